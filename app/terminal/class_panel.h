#pragma once

#include "app/terminal/class_rows.h"
#include "widgets/kit/bounce.h"
#include "widgets/kit/table.h"
#include "widgets/panel.h"

class QComboBox;
class QToolButton;

namespace outcry {

class PriceQuery;

/// The instructor's screen: who is there and how they are doing, and all that steers a class.
class ClassPanel : public Panel {
  Q_OBJECT

 public:
  /// `borrowed` are the window's own actions that it has buttons for.
  ClassPanel(TerminalDesk& desk, const QList<QAction*>& borrowed);

  /// A name, or nothing.
  [[nodiscard]] std::string selected() const;
  void say(const QString& text, Tone tone) { message_->say(text, tone); }
  [[nodiscard]] QLineEdit* digitsField() const override { return quantity_; }

 signals:
  void shiftWanted();
  void reportWanted();
  void exportWanted();
  void deckPicked(const QString& name);

 protected:
  void refresh() override;

 private:
  QBoxLayout* makeControls(const QList<QAction*>& borrowed);
  QBoxLayout* makeOrderRow();
  QBoxLayout* makePersonRow();
  [[nodiscard]] const ClassMember* chosenMember() const;
  void recount();
  void followDeck();
  void refreshActions();
  /// Returns whether it was done, and says `words` if so.
  bool steer(const seats::Steer& request, const QString& words);
  void endShift();
  void removeOrReadmit();
  [[nodiscard]] NewOrder order() const;
  void send(bool toAll);

  TerminalDesk& class_;
  Label* heading_;
  Label* state_;
  Label* message_;
  RowModel* model_;
  Table* table_;
  QComboBox* side_;
  QLineEdit* quantity_;
  QLineEdit* instrument_;
  QLineEdit* price_;
  PriceQuery* query_;
  QToolButton* start_ = nullptr;
  QToolButton* report_ = nullptr;
  QAction* end_ = nullptr;
  QAction* sendOne_ = nullptr;
  QAction* sendAll_ = nullptr;
  QAction* remove_ = nullptr;
  QAction* export_ = nullptr;
  QList<QAction*> moves_;
  std::vector<ClassMember> members_;
  std::vector<std::string> removed_;
  Names keys_;            ///< Of the rows.
  std::string followed_;  ///< The deck that was last asked for.
  bool stale_ = true;
  bool toAll_ = false;
  Bounce bounce_;
};

}  // namespace outcry
