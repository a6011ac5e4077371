#pragma once

#include <QTimer>

#include "widgets/panel.h"

namespace outcry {

/// The pit of the instrument in view, drawn: sellers on the upper step and buyers on the lower, the
/// best first, each with its place in the order of speaking and the time that it has left. It is on
/// screen only while the clock runs and somebody is speaking.
class PitPicture : public Panel {
  Q_OBJECT

 public:
  explicit PitPicture(Desk& desk);

  /// What a step says, from the left: "2 ALDER, 50 at 12.50, 9s".
  [[nodiscard]] QStringList said(Side side) const;

 protected:
  void refresh() override;
  void paintEvent(QPaintEvent* event) override;

 private:
  struct Speaker {
    Voice voice;
    QString firm;
    int place = 0;
    bool best = false;
  };

  [[nodiscard]] std::vector<Speaker> speakers(InstrumentId instrument, Side side) const;
  [[nodiscard]] int millisecondsLeft(const Speaker& speaker) const;
  [[nodiscard]] QString timeLeft(const Speaker& speaker) const;
  void drawStep(QPainter& painter, const QRect& step, Side side, int rows) const;
  void drawSpeaker(QPainter& painter, const QRect& box, const Speaker& speaker) const;

  std::array<std::vector<Speaker>, 2> steps_;
  QString call_;
  QStringList words_;  ///< All that the steps show.
  QRect between_;      ///< Where the call is written.
  TimeOfDay drawnAt_{};
  QTimer ticker_;
};

}  // namespace outcry
