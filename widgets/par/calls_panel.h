#pragma once

#include <QTimer>

#include "widgets/kit/table.h"
#include "widgets/panel.h"

namespace outcry {

/// What a market maker hears: every order that is represented, oldest call first, and which of them
/// is being answered. It never shows more of an order than its broker has called out.
class CallsPanel : public Panel {
  Q_OBJECT

 public:
  explicit CallsPanel(Desk& desk);

  /// None once it is no longer represented.
  [[nodiscard]] std::optional<OrderId> selected() const;
  void moveSelection(bool forward);
  /// Selects the newest call that has no voice of the maker's, or else the newest.
  void selectUnanswered();
  /// Selects the newest call, which has just been heard, if the maker is not in the middle of
  /// another.
  void takeNewest();

 signals:
  /// Someone has just called out. It is in the list.
  void heard(outcry::OrderId order);
  void selectionChanged();

 protected:
  void refresh() override;

 private:
  /// A call is another if any of these is.
  using Terms = std::tuple<TimeOfDay, Quantity, std::optional<Price>>;

  [[nodiscard]] bool answered(OrderId order) const;
  [[nodiscard]] RowModel::Row rowFor(OrderId order) const;
  std::optional<OrderId> listen();
  void select(OrderId order);

  RowModel* model_;
  Table* table_;
  std::vector<OrderId> calls_;
  std::optional<std::map<OrderId, Terms>> known_;  ///< None after a jump.
  std::optional<OrderId> selected_;
  QTimer ageing_;
};

/// The desk's own voice on one side of an instrument, at one price or a split one.
std::optional<Voice> ownVoice(const Desk& desk, InstrumentId instrument, Side side);
/// "Ann asks for a market in 150".
QString hailText(const Floor& floor, OrderId order);

}  // namespace outcry
