#include "app/cli/check_course.h"

#include "app/cli/console.h"
#include "app/courses.h"
#include "app/paths.h"
#include "floor/format.h"

namespace outcry {

void checkCourse(FileResult& result) {
  std::optional<CourseFile> file;
  try {
    file = readCourse(result.path);
  } catch (const FileError& error) {
    result.error = error.what();
    complain(result.error);
    return;
  }
  const Course& course = file->course;
  result.title = course.title;
  for (const Course::Lesson& lesson : course.lessons) {
    try {
      if (!ShiftLesson::named(lesson.name)) std::ignore = file->drill(lesson);
    } catch (const FileError& error) {
      complain(result.failures.emplace_back(error.what()));
      ++result.failureCount;
      // As for any file that `run` is given, one that is missing is worse than one that fails.
      if (result.error.empty() && !file->has(lesson)) result.error = error.what();
    }
  }
  print(cat(result.failureCount == 0 ? "ok " : "FAILED ", nativePath(result.path), ": chapters ",
            course.chapters.size(), ", lessons ", course.lessons.size(), ", failures ",
            result.failureCount, '\n'));
}

}  // namespace outcry
