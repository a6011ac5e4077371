#pragma once

#include "widgets/book/chain_model.h"
#include "widgets/book/smile_plot.h"
#include "widgets/kit/field.h"
#include "widgets/kit/table.h"
#include "widgets/panel.h"

class QComboBox;
class QLineEdit;

namespace outcry {

/// The option chain, one expiry at a time.
class ChainPanel : public Panel {
  Q_OBJECT

 public:
  explicit ChainPanel(Desk& desk);

  /// A click fills the ticket, so digits go on to the ticket's quantity.
  void sendDigitsTo(QLineEdit* field) { digits_ = field; }
  [[nodiscard]] QLineEdit* digitsField() const override;

 signals:
  /// A quote was clicked. `side` is the one that would trade with it.
  void quotePicked(outcry::InstrumentId series, outcry::Side side,
                   std::optional<outcry::Price> price);
  /// The same with Ctrl held.
  void legPicked(outcry::SeriesId series, outcry::Side side);

 protected:
  void refresh() override;
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  enum class View : std::uint8_t { Quotes, Greeks, Smile };

  void arrange();
  void takeDate();
  void refreshDate();
  void refreshModel(const std::optional<Contract>& expiry);
  void listExpiries();
  void search();
  void reveal(SeriesId series);
  void pick(const QModelIndex& index, bool asLeg);
  [[nodiscard]] int rowAtTheMoney() const;

  ChainModel* model_;
  Table* table_;
  QComboBox* expiry_;
  QLineEdit* search_;
  QComboBox* view_;
  Field* date_;
  Label* hint_;
  SmilePlot* smile_;
  std::vector<Contract> expiries_;
  std::size_t listed_ = 0;  ///< How many series `expiries_` was made from.
  std::string strikeSearch_;
  bool recentre_ = true;
  QLineEdit* digits_ = nullptr;
  QPersistentModelIndex pressed_;
};

}  // namespace outcry
