#pragma once

#include "widgets/panel.h"

class QCheckBox;
class QComboBox;
class QLineEdit;

namespace outcry {

class PriceQuery;

/// Enters an order, in the book or on a deck. It asks the floor which instructions go together,
/// and disables the rest with the floor's own reason.
class TicketPanel : public Panel {
  Q_OBJECT

 public:
  explicit TicketPanel(Desk& desk);

  void prepare(InstrumentId instrument, Side side, std::optional<Price> price);
  [[nodiscard]] QLineEdit* digitsField() const override { return quantity_; }

 protected:
  void refresh() override;

 private:
  using Change = std::function<void(NewOrder&)>;

  /// The instructions as they are set, without reading any number.
  [[nodiscard]] NewOrder outline() const;
  [[nodiscard]] NewOrder order() const;
  /// Why the order could not also carry a change; empty if it could.
  [[nodiscard]] QString faultWith(const Change& change) const;
  void offer(QWidget* control, bool inUse, const Change& change) const;
  void offer(QComboBox* choice, const std::function<void(NewOrder&, int)>& change) const;
  void listDestinations();
  void offerCapacities();
  void edited();
  void pair(bool on);
  void send();
  /// The firm's own order on the other side of `first`.
  [[nodiscard]] NewOrder facilitation(const NewOrder& first) const;

  QComboBox* side_;
  QLineEdit* quantity_;
  QLineEdit* instrument_;
  QLineEdit* price_;
  QCheckBox* market_;
  QComboBox* capacity_;
  QComboBox* destination_;
  QComboBox* timeInForce_;
  QCheckBox* allOrNone_;
  QLineEdit* show_;
  QComboBox* postOnly_;
  QLineEdit* maxRemove_;
  QComboBox* reprice_;
  QLineEdit* stop_;
  QLineEdit* minimum_;
  QCheckBox* iso_;
  QLineEdit* efid_;
  QComboBox* prevent_;
  QLineEdit* id_;
  QCheckBox* pair_;
  Label* message_;
  PriceQuery* query_;
  QAction* send_ = nullptr;
  bool barred_ = false;  ///< The message says why nothing can be sent.
  std::string sent_;     ///< The ID of the order that these very fields have sent.
  /// How many workstations, and which seated ones, the destinations were made from.
  std::optional<std::pair<std::size_t, QStringList>> listed_;
};

}  // namespace outcry
