#pragma once

#include <QTimer>

#include "floor/coach/positions.h"
#include "floor/coach/scoreboard.h"
#include "floor/scenario/progress.h"
#include "widgets/desk.h"

namespace outcry {

/// The scores and profits of a shared floor's whole day, wherever the class has stepped to. It
/// plays the journal on a floor of its own, a slice at a time, so a long day never holds the screen
/// up.
class RunningScores : public QObject {
  Q_OBJECT

 public:
  /// Of one workstation, or with no name of all.
  RunningScores(Desk& desk, std::string workstation);

  /// Reads all that is left. Throws Abandoned.
  void catchUp(const Progress& progress);

  /// The named workstation's, as of the last updated().
  [[nodiscard]] const std::optional<Scorecard>& own() const { return own_; }
  /// Empty if a workstation was named.
  [[nodiscard]] const Scoreboard& board() const { return board_; }
  [[nodiscard]] std::optional<Scorecard> card(std::string_view workstation) const;
  /// The floor on which the last shift began, or null.
  [[nodiscard]] const Floor* opening() const;
  [[nodiscard]] Account account(std::string_view firm) const;

 signals:
  /// It has read to the end.
  void updated();

 private:
  void restart();
  void follow();
  void readSlice();
  /// False at the end.
  bool readStep();

  Desk& desk_;
  std::string workstation_;
  Exchange exchange_;
  Scorer scorer_;
  Scoreboard board_;
  Positions positions_;
  std::optional<Scorecard> own_;
  std::size_t read_ = 0;
  bool behind_ = false;  ///< The desk has stepped back into what was read.
  QTimer timer_;
};

}  // namespace outcry
