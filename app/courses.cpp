#include "app/courses.h"

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "app/files.h"
#include "app/output.h"
#include "app/paths.h"
#include "floor/coach/attempt.h"
#include "floor/coach/saving.h"
#include "floor/format.h"
#include "floor/scenario/text.h"

namespace outcry {
namespace {

namespace fs = std::filesystem;

constexpr const char* kIndexName = "course.txt";

fs::file_type typeOf(const QString& path) {
  std::error_code ignored;
  return fs::status(nativePath(path), ignored).type();
}

/// With its last slash, or empty.
QString folderOf(const QString& path) { return path.left(path.lastIndexOf('/') + 1); }
QString nameOf(const QString& path) { return path.mid(path.lastIndexOf('/') + 1); }

bool beginsAsIndex(const QString& path) {
  constexpr std::size_t kHead = 4096;
  std::string head(kHead, '\0');
  std::ifstream file{nativePath(path), std::ios::binary};
  file.read(head.data(), kHead);
  head.resize(static_cast<std::size_t>(file.gcount()));
  try {
    return Course::looksLikeIndex(decodeText(head));
  } catch (const ParseError&) {
    return false;
  }
}

}  // namespace

QString CourseFile::pathOf(const Course::Lesson& lesson) const {
  const QString name = QString::fromStdString(lesson.name);
  return name.startsWith('/') ? name : folderOf(index) + name;
}

bool CourseFile::has(const Course::Lesson& lesson) const {
  return index == kBundledCourse || typeOf(pathOf(lesson)) == fs::file_type::regular;
}

std::string CourseFile::drill(const Course::Lesson& lesson) const {
  const std::string place = cat(nativePath(index), ':', lesson.line, ": ");
  const QString path = pathOf(lesson);
  if (!has(lesson)) {
    throw FileError{cat(place, "there is no file ", nativePath(path))};
  }
  try {
    std::string text = readText(path);
    takeAnswer(text);
    const Attempt checked{text};
    return text;
  } catch (const ParseError& error) {
    throw FileError{place + error.in(nativePath(path))};
  } catch (const FileError& error) {
    throw FileError{place + error.what()};
  }
}

std::vector<std::string> CourseFile::drills() const {
  std::vector<std::string> texts;
  texts.reserve(course.lessons.size());
  for (const Course::Lesson& lesson : course.lessons) {
    texts.push_back(ShiftLesson::named(lesson.name) ? "" : drill(lesson));
  }
  return texts;
}

std::optional<QString> indexAt(const QString& path) {
  if (path == kBundledCourse) return path;
  if (path == "-") return std::nullopt;
  const fs::file_type type = typeOf(path);
  if (type == fs::file_type::directory) {
    const QString folder = path.endsWith('/') ? path : path + '/';
    for (const char* name : {kIndexName, "Course.txt", "COURSE.TXT"}) {
      if (typeOf(folder + name) == fs::file_type::regular) return folder + name;
    }
  }
  // Only a plain file can be looked into and still be read afterwards.
  if (type != fs::file_type::regular || path.endsWith(".floor")) return std::nullopt;
  const bool named = nameOf(path).compare(kIndexName, Qt::CaseInsensitive) == 0;
  return named || beginsAsIndex(path) ? std::optional{path} : std::nullopt;
}

CourseFile readCourse(const QString& index) {
  try {
    return {index, Course::read(readText(index))};
  } catch (const ParseError& error) {
    throw FileError{error.in(nativePath(index))};
  }
}

QStringList withLessons(const QStringList& paths) {
  QStringList all;
  for (const QString& path : paths) {
    const std::optional<QString> index = indexAt(path);
    all += index.value_or(path);
    if (!index) continue;
    try {
      const CourseFile file = readCourse(*index);
      for (const Course::Lesson& lesson : file.course.lessons) {
        if (file.has(lesson)) all += file.pathOf(lesson);
      }
    } catch (const FileError&) {
      continue;  // It is reported when the index has its turn.
    }
  }
  return all;
}

QString listInCourse(const QString& drill) {
  const QString folder = folderOf(absolutePath(drill));
  const std::optional<QString> found = indexAt(folder);
  const QString index = found.value_or(folder + kIndexName);
  std::string text =
      found ? readText(index) : cat("course ", nativePath(nameOf(folder.chopped(1))));
  if (!text.ends_with('\n')) text += '\n';
  const std::string name = nativePath(nameOf(drill));
  try {
    // An index with no drill yet cannot be read, so it is read with a stand-in.
    const Course course = Course::read(text + "drill /\n");
    if (std::ranges::count(course.lessons, name, &Course::Lesson::name) != 0) return index;
  } catch (const ParseError& error) {
    throw FileError{error.in(nativePath(index))};
  }
  Output{index, Output::Kind::Course, {}}.write(
      [&](const auto& write) { write(cat(text, "drill ", name, '\n')); });
  return index;
}

}  // namespace outcry
