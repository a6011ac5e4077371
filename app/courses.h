#pragma once

#include <QStringList>

#include "floor/coach/course.h"

namespace outcry {

// Courses on the disk. Every failure is a FileError that gives the file and the line.

inline constexpr const char* kBundledCourse = ":/course.txt";

struct CourseFile {
  QString index;
  Course course;

  [[nodiscard]] QString pathOf(const Course::Lesson& lesson) const;
  /// Whether its file is there.
  [[nodiscard]] bool has(const Course::Lesson& lesson) const;
  /// A lesson's text, which has been checked to be a drill that can be marked.
  [[nodiscard]] std::string drill(const Course::Lesson& lesson) const;
  /// The text of each lesson, for an exam. A shift has none.
  [[nodiscard]] std::vector<std::string> drills() const;
};

/// The index, if `path` is one or is a folder that has one.
std::optional<QString> indexAt(const QString& path);
CourseFile readCourse(const QString& index);
/// The paths, with each course as its index and then those of its drills that exist.
QStringList withLessons(const QStringList& paths);

/// Adds a drill to the end of the course in its own folder, which is begun if need be.
/// Returns the index.
QString listInCourse(const QString& drill);

}  // namespace outcry
