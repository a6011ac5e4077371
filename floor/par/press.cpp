// The PAR buttons. Cboe RG17-039 says whom each trades with and how far it goes.

#include "floor/par/press.h"

#include "floor/checks.h"
#include "floor/day/guards.h"
#include "floor/par/crowd.h"
#include "floor/par/priority.h"
#include "floor/trades.h"

namespace outcry {
namespace {

Source sourceOf(Button button) {
  constexpr std::array kSources{Source::Tb,    Source::Ta,    Source::Sweep,
                                Source::Crowd, Source::Cross, Source::Split};
  return kSources[indexOf(button)];
}

Bound boundFor(const Floor& floor, OrderId id, const Press& press) {
  const Listing& listing = floor.listing;
  const OrderRecord& record = floor.orders[id];
  const Side side = record.how.side;
  const Bound limit = limitBound(side, record.limit);

  if (listing.isStrategy(record.instrument)) {
    if (press.button == Button::Sweep)
      refuse(Rejection::SimpleOnly, "Sweep is not offered for spreads");
    if (press.button == Button::Tb) {
      const TbLight light = tbLight(floor, id);
      if (!light.enabled) refuse(Rejection::TbNotEnabled, light.why);
    }
    const Legs& legs = listing.book(listing.asStrategy(record.instrument)).legs();
    const std::optional<Price> net = legMarket(legs, listing.books(), side).net;
    return tighter(side, limit, {net.value_or(unbounded(side)), Stop::LegMarket});
  }
  if (press.button != Button::Sweep) {
    const Price bbo = listing.book(listing.asSeries(record.instrument)).bestDisplay(opposite(side));
    return tighter(side, limit, {bbo, Stop::Bbo});
  }
  if (!press.price) {
    if (!record.limit) refuse(Rejection::BadPrice, "a market order needs a sweep price");
    return limit;
  }
  const Price price = checkedPrice(*press.price);
  if (ahead(side, price, limit.price)) {
    refuse(Rejection::BeyondLimit, "the sweep price ", price, " is past the limit of ",
           limit.price);
  }
  return {price, Stop::SweepPrice};
}

}  // namespace

TbLight tbLight(const Floor& floor, OrderId id) {
  const Listing& listing = floor.listing;
  const OrderRecord& record = floor.orders[id];
  if (!listing.isStrategy(record.instrument)) return {};
  const Side side = record.how.side;
  const ComplexBook& book = listing.book(listing.asStrategy(record.instrument));
  const LegMarket market = legMarket(book.legs(), listing.books(), side);
  if (market.customerOnEveryLeg) return {true, "every leg has a customer at its best price"};

  const std::string_view contra = quoteWord(opposite(side));
  const Ladder& ladder = book.depth().firm(opposite(side));
  if (ladder.hasCustomerWithin(market.net.value_or(unbounded(side)))) {
    return {true, cat("a customer ", contra, " rests in the complex book")};
  }
  std::string lacking;
  for (const Leg& leg : book.legs()) {
    if (!legMarket({&leg, 1}, listing.books(), side).customerOnEveryLeg) {
      appendAll(lacking, lacking.empty() ? "" : ", ", listing.name(leg.series));
    }
  }
  return {false, cat("no customer is at the best price of ", lacking, ", and no customer ", contra,
                     " in the complex book is at or better than the leg market")};
}

CheckedPress checkPress(const Floor& floor, const Press& press) {
  const Button button = press.button;
  const OrderId id = floor.orders.requireOnDeck(press.order);
  const OrderId contra = button == Button::Cross ? floor.orders.requireOnDeck(press.contra) : id;
  const OrderRecord& record = floor.orders[id];
  checkOpen(floor, record.instrument, "a trade");
  const Quantity qty = checkedPart(record, press.order, press.qty);

  if (button == Button::Cross) {
    if (!press.price) refuse(Rejection::BadPrice, "a cross needs a price");
    return {id, qty, {}, tradeCross(floor, id, contra, qty, *press.price)};
  }
  if (press.price && button != Button::Sweep) {
    refuse(Rejection::BadCombination, "only Sweep takes a price");
  }
  if (!press.contra.empty()) refuse(Rejection::BadCombination, "only Cross takes a contra order");
  if (button == Button::Crowd) return {id, qty, {}, tradeInCrowd(floor, id, qty)};
  if (button == Button::Split) return {id, qty, {}, tradeSplit(floor, id, qty)};
  return {id, qty, boundFor(floor, id, press)};
}

Pressing::Pressing(Floor& floor, const Press& press)
    : Pressing(floor, press.button, checkPress(floor, press)) {}

Pressing::Pressing(Floor& floor, Button button, CheckedPress press)
    : floor_(floor),
      button_(button),
      id_(press.id),
      instrument_(floor.orders[id_].instrument),
      inPit_(press.outcry.has_value()) {
  if (press.outcry) {
    outcome_ = std::move(*press.outcry);
    return;
  }
  const Mode mode = button_ == Button::Tb ? Mode::Customers : Mode::Floor;
  draw({id_, floor.orders[id_].how.side, press.qty, mode}, press.bound);
  warnOfCrowd();
  warnOfHiddenSize();
}

Pressing::~Pressing() {
  if (committed_) return;
  Listing& listing = floor_.listing;
  if (listing.isStrategy(instrument_)) {
    listing.book(listing.asStrategy(instrument_)).undo(fills_, listing.books());
  } else {
    listing.depth(instrument_).undo(drawn_);
  }
}

void Pressing::draw(Taker taker, Bound bound) {
  Listing& listing = floor_.listing;
  if (listing.isStrategy(instrument_)) {
    ComplexBook& book = listing.book(listing.asStrategy(instrument_));
    outcome_.stop = book.walk(taker, bound, listing.books(), fills_);
  } else {
    const SeriesId series = listing.asSeries(instrument_);
    outcome_.stop = listing.book(series).walk(taker, bound, drawn_);
    fills_.reserve(drawn_.size());
    for (const Fill& fill : drawn_) fills_.push_back(inSeries(fill, series));
  }
  outcome_.trades.reserve(fills_.size());
  for (ComplexFill& fill : fills_) {
    fill.fill.basis.stop = outcome_.stop;
    outcome_.trades.push_back(tradeFor(floor_, fill, sourceOf(button_)));
    if (fill.units) outcome_.add(fill.units, fill.net);
  }
}

void Pressing::warnOfCrowd() {
  const Side side = floor_.orders[id_].how.side;
  const Price voice = floor_.pit.best(instrument_, opposite(side));
  const auto bypassed = std::ranges::find_if(fills_, [&](const ComplexFill& fill) {
    return fill.fill.basis.tier.who == Who::Others && !ahead(side, voice, fill.net);
  });
  if (bypassed == fills_.end()) return;
  outcome_.warnings.push_back(
      {std::string{floor_.orders.name(id_)}, Caution::CrowdBypassed,
       cat(button_ == Button::Ta ? "TA" : "Sweep", " traded with a non-customer at ", bypassed->net,
           " while the crowd's ", quoteWord(opposite(side)), " of ", voice,
           " stood; the crowd comes before non-customers in the book")});
}

void Pressing::warnOfHiddenSize() {
  std::array<Volume, kWords<Part>.size()> met{};
  for (const ComplexFill& fill : fills_) {
    met[indexOf(fill.fill.basis.tier.part)] += fill.fill.qty.value;
  }
  const Volume reserve = met[indexOf(Part::Reserve)];
  const Volume allOrNone = met[indexOf(Part::AllOrNone)];
  if (reserve == 0 && allOrNone == 0) return;
  std::string why = "the press met size that was not displayed: ";
  if (reserve != 0) appendAll(why, Grouped{reserve}, " in reserve", allOrNone != 0 ? " and " : "");
  if (allOrNone != 0) appendAll(why, Grouped{allOrNone}, " all-or-none");
  outcome_.warnings.push_back({std::string{floor_.orders.name(id_)}, Caution::HiddenSize, why});
}

Preview Pressing::commit() {
  committed_ = true;
  if (inPit_) {
    settleInCrowd(floor_, id_, outcome_.trades);
    return std::move(outcome_);
  }
  for (const ComplexFill& fill : fills_) {
    const Order* maker = floor_.resting(fill.fill.maker.id);
    // A broker owes a customer's displayed size, not the reserve that refills it.
    if (maker != nullptr && maker->leaves && !maker->shown) {
      floor_.pit.discharge(floor_.debt(id_, maker->id));
    }
    recordFill(floor_.orders, fill);
  }
  Listing& listing = floor_.listing;
  if (listing.isStrategy(instrument_)) {
    listing.book(listing.asStrategy(instrument_)).commit(fills_, listing.books());
  } else {
    listing.depth(instrument_).commit(drawn_);
  }
  return std::move(outcome_);
}

Preview previewOn(Floor& floor, const Press& press) {
  try {
    return Pressing{floor, press}.abandon();
  } catch (const Refusal& refusal) {
    return {refusal.rejected()};
  }
}

}  // namespace outcry
