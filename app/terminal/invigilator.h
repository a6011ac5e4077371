#pragma once

#include <QTimer>

#include "app/store/progress.h"
#include "app/terminal/documents.h"

namespace outcry {

class GuidePanel;

/// Runs an exam: its questions, its clock, and the rule that nothing else is opened meanwhile.
///
/// Each question is a stored session, so an exam is as safe from a crash as any trade.
class Invigilator : public QObject, private Client {
  Q_OBJECT

 public:
  Invigilator(QWidget& window, Session& session, Documents& documents, GuidePanel& guide);
  ~Invigilator() override;
  Invigilator(const Invigilator&) = delete;
  Invigilator(Invigilator&&) = delete;
  Invigilator& operator=(const Invigilator&) = delete;
  Invigilator& operator=(Invigilator&&) = delete;

  /// Goes on with an exam that was not handed in, if there is one.
  void resume();
  void askToBegin();
  /// The previous question, the next, and handing in.
  [[nodiscard]] QList<QAction*> actions() const { return {previous_, next_, handIn_}; }

 private:
  [[nodiscard]] std::optional<std::string> hold() const override;
  [[nodiscard]] std::optional<std::string> bar() const override;

  void sit(Sitting sitting);
  void turn(int by);
  void askToHandIn();
  void refresh();
  [[nodiscard]] std::int64_t millisecondsLeft() const;

  QWidget& window_;
  Session& session_;
  Documents& documents_;
  GuidePanel& guide_;
  ProgressBook book_;
  std::optional<Sitting> sitting_;
  bool turning_ = false;  ///< It is opening a question itself.
  Sight sightBefore_ = Sight::XRay;
  QAction* previous_;
  QAction* next_;
  QAction* handIn_;
  QTimer clock_;
};

}  // namespace outcry
