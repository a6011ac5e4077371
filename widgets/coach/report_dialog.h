#pragma once

#include <QDialog>

#include "widgets/coach/score_charts.h"

class QBoxLayout;

namespace outcry {

class Label;

/// A scorecard on the screen. It only shows it, and says what the broker wants next.
class ReportDialog : public QDialog {
  Q_OBJECT

 public:
  ReportDialog(QWidget* parent, Scorecard card, std::vector<PastScore> trend);

  [[nodiscard]] const Scorecard& card() const { return card_; }
  /// For a shift, once it has been worked out.
  void setCareful(double score);
  /// Leaves out what would start another shift and, unless it `steps` the class, going back.
  void setForClass(bool steps);
  void say(const QString& text, Tone tone);

 signals:
  void retryWanted(const outcry::Mistake& mistake);
  void anotherWanted(bool sameSeed);
  void savingWanted();

 private:
  QBoxLayout* makeSummary(std::vector<PastScore> trend);
  QBoxLayout* makeMistakes();
  QBoxLayout* makeOrders();
  QBoxLayout* makeButtons();

  Scorecard card_;
  Label* careful_;
  Label* status_;
};

}  // namespace outcry
