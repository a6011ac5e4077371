#include "widgets/par/maker_terms.h"

#include <QKeyEvent>

#include "floor/coach/standing.h"
#include "widgets/fields.h"

namespace outcry {
namespace {

constexpr Count kUsualSize = 10;
constexpr Count kLargestOffered = 50;

Price stepped(Ticks ticks, Price price, bool up) {
  return nextBehind(ticks, up ? Side::Sell : Side::Buy, price);
}

/// A tick better than the best of `quote` and the other voices, but short of the middle of `sum`.
Price keenPrice(const Desk& desk, InstrumentId instrument, Side side, Price quote, Price sum) {
  const Floor& floor = desk.floor();
  const Ticks ticks = pitTicks(floor.listing, instrument);
  Price best = quote;
  for (const Voice& voice : floor.pit.voices(instrument)) {
    const bool own = sameWord(floor.firms[indexOf(voice.firm)], desk.seat());
    if (!own && voice.side == side && ahead(side, voice.price, best)) best = voice.price;
  }
  // The last cent before the middle, counted from the quote so that a credit rounds the same way.
  const std::int32_t reach = (std::abs(sum.value - (2 * quote.value)) - 1) / 2;
  const Price limit = tickBehind(ticks, side, quote + Price{sign(side) * reach});
  const Price keen = stepped(ticks, best, side == Side::Buy);
  return ahead(side, keen, limit) ? limit : keen;
}

/// A side that the NBBO lacks is put two ticks from the other.
std::array<std::optional<Price>, 2> usualPrices(const Desk& desk, InstrumentId instrument) {
  const Floor& floor = desk.floor();
  const Ticks ticks = pitTicks(floor.listing, instrument);
  std::optional<Price> bid = nationalBest(floor, instrument, Side::Buy);
  std::optional<Price> offer = nationalBest(floor, instrument, Side::Sell);
  if (bid && offer && *bid < *offer) {
    return {keenPrice(desk, instrument, Side::Buy, *bid, *bid + *offer),
            keenPrice(desk, instrument, Side::Sell, *offer, *bid + *offer)};
  }
  if (bid && !offer) {
    offer = stepped(ticks, stepped(ticks, *bid, true), true);
  } else if (offer && !bid) {
    bid = stepped(ticks, stepped(ticks, *offer, false), false);
    if (*bid <= Price{} && !floor.listing.isStrategy(instrument)) bid.reset();
  }
  return {bid, offer};
}

}  // namespace

MakerTerms::MakerTerms()
    : size_(makeField("makerSize", "Size")),
      prices_{makeField("makerBid", "Bid"), makeField("makerOffer", "Offer")} {
  const auto nudging = [this](QLineEdit* field, int by) {
    auto* button = new QToolButton;
    button->setText(by > 0 ? "+" : "−");
    button->setObjectName(field->objectName() + (by > 0 ? "Up" : "Down"));
    button->setAccessibleName(field->accessibleName() + (by > 0 ? " up" : " down"));
    button->setFocusPolicy(Qt::NoFocus);
    button->setAutoRepeat(true);
    connect(button, &QToolButton::clicked, this, [this, field, by] { step(field, by); });
    return button;
  };
  QBoxLayout* row = rowOf({});
  for (QLineEdit* field : {size_, prices_[0], prices_[1]}) {
    const QByteArray caption = field->accessibleName().toUtf8();
    if (field != size_) row->addSpacing(8);
    row->addLayout(
        rowOf({{caption.constData()}, {field, 1}, {nudging(field, -1)}, {nudging(field, 1)}}), 1);
    field->setAlignment(Qt::AlignRight);
    field->installEventFilter(this);
    connect(field, &QLineEdit::textChanged, this, &MakerTerms::edited);
  }
  setLayout(row);
  setFocusProxy(size_);
}

void MakerTerms::follow(const Desk& desk, std::optional<Quantity> asked) {
  const Floor& floor = desk.floor();
  const std::optional<InstrumentId> instrument = desk.instrument();
  usual_ = {};
  usualSize_ = asked ? std::min<Count>(asked->value, kLargestOffered) : kUsualSize;
  if (instrument) {
    usual_ = usualPrices(desk, *instrument);
    ticks_ = pitTicks(floor.listing, *instrument);
    strategy_ = floor.listing.isStrategy(*instrument);
  }
  size_->setPlaceholderText(qcat(usualSize_));
  for (std::size_t i = 0; i < prices_.size(); ++i) {
    const std::optional<Price> usual = usual_.at(i);
    prices_.at(i)->setPlaceholderText(usual ? qcat(*usual) : "price");
  }
}

void MakerTerms::clear() {
  for (QLineEdit* field : {size_, prices_[0], prices_[1]}) field->setText({});
}

bool MakerTerms::touched() const {
  return !(size_->text() + prices_[0]->text() + prices_[1]->text()).isEmpty();
}

Count MakerTerms::qty() const {
  const Count typed = countIn(size_).value_or(usualSize_);
  // To the floor, a voice for none is a withdrawal.
  if (typed <= 0) throw FieldError{"a size is 1 or more"};
  return typed;
}

std::pair<Decimal, std::optional<Decimal>> MakerTerms::price(Side side) const {
  if (const auto typed = splitPriceIn(priceField(side))) return *typed;
  const std::optional<Price> usual = usual_.at(indexOf(side));
  if (!usual) throw FieldError{"there is no market to go by, so type a price"};
  return {*usual, std::nullopt};
}

void MakerTerms::nudge(int bid, int offer) {
  step(prices_[0], bid);
  step(prices_[1], offer);
}

void MakerTerms::step(QLineEdit* field, int by) {
  try {
    if (field == size_) {
      const Count now = std::min<Count>(qty(), kMaxQuantity.value);
      const Count stride = now + by > kUsualSize ? kUsualSize : 1;
      field->setText(qcat(std::max<Count>(1, now + (by * stride))));
    } else {
      const Count cents =
          price(field == prices_[0] ? Side::Buy : Side::Sell).first.millionths / Decimal::kCent;
      if (std::abs(cents) > kMaxPrice.value) return;
      const Price next = stepped(ticks_, Price{static_cast<std::int32_t>(cents)}, by > 0);
      if (strategy_ || next > Price{}) field->setText(qcat(next));
    }
  } catch (const FieldError&) {
    return;  // The buttons say what is wrong with it.
  }
  field->setModified(true);
  if (field->hasFocus()) field->selectAll();
}

bool MakerTerms::eventFilter(QObject* watched, QEvent* event) {
  const auto* key = event->type() == QEvent::KeyPress ? dynamic_cast<QKeyEvent*>(event) : nullptr;
  if (key == nullptr || (key->key() != Qt::Key_Up && key->key() != Qt::Key_Down)) return false;
  step(qobject_cast<QLineEdit*>(watched), key->key() == Qt::Key_Up ? 1 : -1);
  return true;
}

}  // namespace outcry
