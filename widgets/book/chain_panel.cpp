#include "widgets/book/chain_panel.h"

#include <QHeaderView>
#include <QKeyEvent>

#include "floor/scenario/text.h"
#include "widgets/fields.h"
#include "widgets/greeks.h"

namespace outcry {

ChainPanel::ChainPanel(Desk& desk)
    : Panel(desk, "chainPanel"),
      model_(new ChainModel{desk, this}),
      table_(new Table{"chain", "Option chain", model_}),
      expiry_(makeChoice("chainExpiry", "Expiry")),
      search_(makeField("chainSearch", "Search the chain", "strike or symbol")),
      view_(makeChoice("chainView", "What the chain shows", {"Quotes", "Greeks", "Smile"})),
      date_(makeField("chainDate", "Date of the quotes", "date, for IV")),
      hint_(new Label{"chainHint"}),
      smile_(new SmilePlot) {
  hint_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
  date_->setToolTip("The date of the quotes. Type another and press Enter.");
  date_->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
  date_->setFixedWidth(fontMetrics().horizontalAdvance("0000-00-00000"));
  expiry_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  table_->setSelectionBehavior(Table::SelectItems);
  table_->setAllColumnsShowFocus(false);
  table_->installEventFilter(this);
  table_->viewport()->installEventFilter(this);
  fill(columnOf({{table_, 1},
                 {smile_, 1},
                 {rowOf({{expiry_}, {search_, 1}, {view_}, {date_}, {hint_, 3}})}}));
  setFocusProxy(search_);
  arrange();

  makeAction(this, "nextChainView", "In the chain: show quotes, greeks or the smile",
             Qt::CTRL | Qt::ALT | Qt::Key_V,
             [this] { view_->setCurrentIndex((view_->currentIndex() + 1) % view_->count()); });
  connect(view_, &QComboBox::currentIndexChanged, this, [this] {
    arrange();
    renew();
  });
  connect(date_, &QLineEdit::returnPressed, this, &ChainPanel::takeDate);
  connect(date_, &Field::abandoned, this, &ChainPanel::renew);
  // A field that is emptied shows the floor's date again.
  connect(date_, &QLineEdit::editingFinished, this, [this] {
    if (!date_->hasFocus() || date_->text().isEmpty()) date_->setModified(false);
    refreshDate();
  });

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
    date_->setModified(false);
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
  } else if (index.column() != ChainModel::kStrikeColumn &&
             quote->field < ChainModel::Field::Volatility) {
    const std::optional<Top> top = bbo(floor, instrument, quote->side);
    emit quotePicked(instrument, side,
                     top ? top->price : nationalBest(floor, instrument, quote->side));
  }
}

// The greeks take the place of the sizes and the customers, so that neither view is crowded.
void ChainPanel::arrange() {
  using Shown = ChainModel::Field;
  const auto view = chosen<View>(view_);
  QHeaderView* header = table_->header();
  int place = 0;
  const auto put = [&](int column, bool hidden) {
    header->moveSection(header->visualIndex(column), place++);
    table_->setColumnHidden(column, hidden);
  };
  for (const Right right : {Right::Call, Right::Put}) {
    if (right == Right::Put) put(ChainModel::kStrikeColumn, false);
    for (std::size_t i = 0; i <= indexOf(Shown::Vega); ++i) {
      const auto field = static_cast<Shown>(i);
      const bool depth =
          field == Shown::BidSize || field == Shown::OfferSize || field == Shown::Customers;
      put(ChainModel::columnOf(right, field), view == View::Greeks ? depth : field > Shown::Delta);
    }
  }
  table_->setShares({});
  if (view == View::Smile && table_->hasFocus()) view_->setFocus();
  table_->setHidden(view == View::Smile);
  smile_->setHidden(view != View::Smile);
}

void ChainPanel::takeDate() {
  if (!date_->isModified() || date_->text().trimmed().isEmpty()) return;
  if (!attempt(hint_, [&] { return SetDate{readDate(date_->text().toStdString())}; })) return;
  date_->setModified(false);
  renew();
}

void ChainPanel::refreshDate() {
  const std::optional<Date> today = desk().floor().day.date;
  const QString text = today ? qcat(*today) : QString{};
  if (date_->isModified() || date_->text() == text) return;
  date_->setText(text);
  if (date_->hasFocus()) date_->selectAll();
}

void ChainPanel::refreshModel(const std::optional<Contract>& expiry) {
  const std::optional<Date> today = desk().floor().day.date;
  Implied& implied = model_->implied();
  std::optional<Forward> found;
  if (expiry) found = implied.forward(expiry->optionClass, expiry->expiry);
  const bool known = found.has_value();
  const Forward forward = found.value_or(Forward{});
  QString lack;
  if (!today) lack = "Implied volatility needs the date of the quotes.";
  if (!known) lack = "No forward: no strike has both its call and its put quoted.";
  if (expiry && today && expiry->expiry < *today) lack = "This expiry is before the date.";

  const auto view = chosen<View>(view_);
  QString words;
  if (known) {
    words = "Forward " + greekText(forward.price, 2) +
            (forward.fromOneRight ? ", from deep options. " : ". ");
  }
  if (view == View::Quotes) words += "Click a quote for the ticket, Ctrl-click for a spread.";
  if (view == View::Greeks) words += lack;
  // What was wrong with a date stays in view while the date does.
  if (!date_->isModified()) hint_->say(words, Tone::Dim);

  if (view != View::Smile) return;
  smile_->plot(
      expiry ? implied.smile(expiry->optionClass, expiry->expiry) : std::vector<Implied::Point>{},
      forward.price, lack.isEmpty() ? "No quote in this expiry implies a volatility." : lack);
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
  table_->setPlaceholder(expiries_.empty()
                             ? "No series are listed. File > Open also takes an option chain."
                             : "No strike in this expiry, and no symbol, matches the search.");
  const auto chosenExpiry = static_cast<std::size_t>(expiry_->currentIndex());
  const std::optional<Contract> expiry =
      chosenExpiry < expiries_.size() ? std::optional{expiries_[chosenExpiry]} : std::nullopt;
  model_->list(expiry, strikeSearch_);
  refreshDate();
  refreshModel(expiry);
  if (std::exchange(recentre_, false)) {
    table_->scrollTo(model_->index(rowAtTheMoney(), 0), Table::PositionAtCenter);
  }
}

}  // namespace outcry
