#include "widgets/book/chain_panel.h"

#include <QKeyEvent>

#include "floor/scenario/text.h"
#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {

ChainPanel::ChainPanel(Desk& desk)
    : Panel(desk, "chainPanel"),
      model_(new ChainModel{desk, this}),
      table_(new Table{"chain", "Option chain", model_}),
      expiry_(makeChoice("chainExpiry", "Expiry")),
      search_(makeField("chainSearch", "Search the chain", "strike or symbol")) {
  auto* hint = new Label{"chainHint"};
  hint->say("Click a quote to fill the ticket; Ctrl-click to add it to a spread.", Tone::Dim);
  hint->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
  expiry_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  table_->setSelectionBehavior(Table::SelectItems);
  table_->setAllColumnsShowFocus(false);
  table_->installEventFilter(this);
  table_->viewport()->installEventFilter(this);
  fill(columnOf({{table_, 1}, {rowOf({{expiry_}, {search_, 1}, {hint, 3}})}}));
  setFocusProxy(search_);

  connect(expiry_, &QComboBox::currentIndexChanged, this, [this] {
    recentre_ = true;
    renew();
  });
  connect(search_, &QLineEdit::textChanged, this, &ChainPanel::search);
  connect(search_, &QLineEdit::returnPressed, table_, qOverload<>(&QWidget::setFocus));
  connect(&desk, &Desk::jumped, this,
          [this] { listed_ = std::numeric_limits<std::size_t>::max(); });
  connect(&desk, &Desk::replaced, this, [this] {
    const QSignalBlocker quiet{search_};
    search_->clear();
    strikeSearch_.clear();
    recentre_ = true;
  });
}

QLineEdit* ChainPanel::digitsField() const {
  return table_->hasFocus() && digits_ != nullptr && digits_->isVisible() ? digits_ : search_;
}

bool ChainPanel::eventFilter(QObject* watched, QEvent* event) {
  if (const auto* mouse = dynamic_cast<QMouseEvent*>(event);
      mouse != nullptr && mouse->button() == Qt::LeftButton && watched == table_->viewport()) {
    // A click ends on the cell where it began, and the second half of a double click is none.
    const QModelIndex at = table_->indexAt(mouse->pos());
    if (event->type() == QEvent::MouseButtonRelease && pressed_ == at) {
      pick(at, mouse->modifiers().testFlag(Qt::ControlModifier));
    }
    pressed_ = event->type() == QEvent::MouseButtonPress ? at : QModelIndex{};
  }
  if (const auto* key = dynamic_cast<QKeyEvent*>(event);
      key != nullptr && event->type() == QEvent::KeyPress) {
    const bool enter = key->key() == Qt::Key_Return || key->key() == Qt::Key_Enter;
    if (enter || key->key() == Qt::Key_Space) {
      pick(table_->currentIndex(), !enter);
      return true;
    }
  }
  return Panel::eventFilter(watched, event);
}

void ChainPanel::pick(const QModelIndex& index, bool asLeg) {
  const std::optional<ChainModel::Quote> quote = model_->quoteAt(index);
  if (!quote) return;
  const Floor& floor = desk().floor();
  const InstrumentId instrument = floor.listing.instrument(quote->series);
  const Side side = opposite(quote->side);
  desk().look(instrument, side);
  if (asLeg) {
    emit legPicked(quote->series, side);
  } else if (index.column() != ChainModel::kStrikeColumn) {
    const std::optional<Top> top = bbo(floor, instrument, quote->side);
    emit quotePicked(instrument, side,
                     top ? top->price : nationalBest(floor, instrument, quote->side));
  }
}

void ChainPanel::search() {
  const Listing& listing = desk().floor().listing;
  const std::string typed = search_->text().simplified().remove(' ').toStdString();
  const std::optional<InstrumentId> named = listing.find(typed);
  const bool strike = typed.find_first_not_of("0123456789.") == std::string::npos;
  strikeSearch_ = strike || !named ? typed : "";
  recentre_ = true;
  renew();
  if (strike || !named) return;
  desk().look(*named, desk().side());
  if (!listing.isStrategy(*named)) reveal(listing.asSeries(*named));
}

void ChainPanel::reveal(SeriesId series) {
  const Contract& contract = desk().floor().listing.series(series).contract;
  const auto expiry = std::ranges::find(expiries_, Contract{contract.optionClass, contract.expiry});
  expiry_->setCurrentIndex(static_cast<int>(expiry - expiries_.begin()));
  const QModelIndex index =
      model_->index(model_->rowOf(contract.strike.millionths),
                    ChainModel::kStrikeColumn + (contract.right == Right::Call ? -3 : 3));
  table_->setCurrentIndex(index);
  table_->scrollTo(index, Table::PositionAtCenter);
}

void ChainPanel::listExpiries() {
  const Listing& listing = desk().floor().listing;
  listed_ = listing.seriesCount();
  expiries_.clear();
  for (const auto& [contract, series] : listing.contracts()) {
    const Contract expiry{contract.optionClass, contract.expiry};
    if (expiries_.empty() || expiries_.back() != expiry) expiries_.push_back(expiry);
  }
  std::ranges::sort(expiries_, {},
                    [](const Contract& each) { return std::pair{each.expiry, each.optionClass}; });
  QStringList names;
  for (const Contract& each : expiries_) {
    names += qcat(listing.name(each.optionClass), ' ', shortDate(each.expiry));
  }
  setChoices(expiry_, names);
}

// The first strike where the put is worth as much as the call.
int ChainPanel::rowAtTheMoney() const {
  const Floor& floor = desk().floor();
  const auto offer = [&](int row, int column) {
    const auto quote = model_->quoteAt(model_->index(row, column));
    return quote ? nationalBest(floor, floor.listing.instrument(quote->series), Side::Sell)
                 : std::nullopt;
  };
  for (int row = 0; row < model_->rowCount(); ++row) {
    const std::optional<Price> call = offer(row, 0);
    const std::optional<Price> put = offer(row, ChainModel::kStrikeColumn + 1);
    if (call && put && *put >= *call) return row;
  }
  return 0;
}

void ChainPanel::refresh() {
  if (listed_ != desk().floor().listing.seriesCount()) listExpiries();
  table_->setPlaceholder(
      expiries_.empty() ? "No series are listed. File > Open also takes an option chain from Cboe."
                        : "No strike in this expiry, and no symbol, matches the search.");
  const auto chosenExpiry = static_cast<std::size_t>(expiry_->currentIndex());
  model_->list(
      chosenExpiry < expiries_.size() ? std::optional{expiries_[chosenExpiry]} : std::nullopt,
      strikeSearch_);
  if (std::exchange(recentre_, false)) {
    table_->scrollTo(model_->index(rowAtTheMoney(), 0), Table::PositionAtCenter);
  }
}

}  // namespace outcry
