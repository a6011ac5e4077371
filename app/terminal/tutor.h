#pragma once

#include "app/courses.h"
#include "app/store/progress.h"
#include "app/terminal/documents.h"

namespace outcry {

class GuidePanel;

/// Takes a learner through a course, and records each try at its lessons.
class Tutor : public QObject {
  Q_OBJECT

 public:
  Tutor(QWidget& window, Session& session, Documents& documents, GuidePanel& guide);

  /// The last that was opened, or else the bundled one. It is read afresh. Throws FileError.
  [[nodiscard]] static CourseFile course();

  /// Makes it the course, and shows it.
  void openCourse(const QString& index);
  void showCourse();
  /// Opens the next thing to learn.
  void advance();
  void dealAgain();
  void showPrimer(QWidget* parent);

 private:
  /// Returns whether it opened.
  bool start(const CourseFile& file, std::size_t lesson, bool varied);
  void begin(const Course& course, std::size_t lesson, std::int64_t seed);
  void recognise(const QString& path);
  void recall();
  void follow();
  void save();
  [[nodiscard]] std::vector<Standing> standings(const Course& course) const;
  [[nodiscard]] std::optional<std::size_t> placeIn(const Course& course) const;

  QWidget& window_;
  Session& session_;
  Documents& documents_;
  GuidePanel& guide_;
  ProgressBook book_;
  std::optional<StoredTry> try_;  ///< At the drill on the screen, if that is a lesson.
  std::int64_t jumpedMs_ = 0;     ///< When the user last stepped, and so when a retry began.
  QString path_;                  ///< Of the drill on the screen, if that is known.
};

}  // namespace outcry
