// What happens to an order. charges.cpp says what that costs.

#include "floor/coach/docket.h"

#include <algorithm>
#include <utility>

#include "floor/format.h"
#include "floor/views.h"

namespace outcry::scoring {
namespace {

constexpr TimeOfDay kTimeToAnswer{1'500};
constexpr std::size_t kMostQuotes = 400;

}  // namespace

Docket::Docket(const Floor& floor, OrderId id, JournalMoment now, bool inShift)
    : inShift_(inShift),
      forCrossing_(inShift && floor.orders[id].capacity == Capacity::Firm),
      ticks_(pitTicks(floor.listing, floor.orders[id].instrument)),
      seen_(prospectOf(floor, floor.orders[id].instrument, floor.orders[id].how.side)),
      before_(now),
      now_(now),
      lastFill_(now.time) {
  const OrderRecord& record = floor.orders[id];
  card_ = {.id = std::string{floor.orders.name(id)},
           .instrument = describe(floor.listing, record.instrument),
           .side = record.how.side,
           .size = record.open.value,
           .limit = record.limit,
           .arrived = now};
  setBenchmark();
  plot();
}

bool Docket::asked(TimeOfDay now) const { return askedAt_ && now - *askedAt_ >= kTimeToAnswer; }

bool Docket::haggled() const { return bidAt_ && now_.time - *bidAt_ >= kTimeToAnswer; }

bool Docket::canTrade() const { return !booked_ && !forCrossing_ && seen_.within(card_.limit) > 0; }

void Docket::advance(JournalMoment before, JournalMoment now) {
  const TimeOfDay from = seen_.open ? now_.time : std::max(now_.time, pardon_);
  const std::int64_t passed = std::max(0, (now.time - from).value);
  before_ = before;
  now_ = now;
  // Putting an order out of reach does not stop its clock.
  const bool hidden = away_ || altered_ || (!seen_.open && (inShift_ || haltedLive_));
  if (hidden || canTrade()) {
    waited_ += passed;
    stood_ += passed;
  } else if (seen_.open && !booked_) {
    waited_ += passed / 2;
  }
}

void Docket::observe(const Prospect& seen, bool byBroker, TimeOfDay pardon) {
  const bool could = canTrade();
  const Prospect was = std::exchange(seen_, seen);
  pardon_ = pardon;
  if (was.open && !seen.open) haltedLive_ = could;
  if (!card_.benchmark) setBenchmark();
  if (was.own != seen.own || was.contra != seen.contra) plot();

  if (canTrade()) {
    chance_ = std::max(chance_, card_.filled + std::min(open(), seen.within(card_.limit)));
    if (!firstChance_) firstChance_ = now_;
  }
  const bool pardoned = !(was.open && seen.open) && now_.time <= pardon;
  if (byBroker || pardoned) return;
  if (was.contra && seen.contra) drift_ += worseBy(*seen.contra, *was.contra);
  if (!could) return;
  if (was.contra != seen.contra || !canTrade()) ++moves_;
  if (canTrade() || !seen.open || seen.marketable(card_.limit)) return;

  const bool inBook = was.reaches(card_.limit, was.book);
  const Price price = inBook ? was.book.price : (was.crowd.qty > 0 ? was.crowd : was.split).price;
  missed_ = {Cause::Missed, blame(), firstChance_.value_or(card_.arrived),
             cat(name(), " could have traded at ", price, inBook ? " in the book" : " in the crowd",
                 ", and the market left it.")};
}

void Docket::represent(const Representation& how) {
  if (2 * Volume{how.qty.value} < open()) return;
  const bool inside = how.price && seen_.inside(how.price) && !seen_.marketable(how.price);
  if (inside && askedForMarket_ && asked(now_.time) && !bidAt_) bidAt_ = now_.time;
  askedForMarket_ |= !how.price;
  if (!askedAt_) askedAt_ = now_.time;
}

void Docket::book() {
  if (away_) return;
  bookedLive_ = canTrade();
  bookedUnasked_ = needsCrowd() && seen_.open && seen_.inside(card_.limit) && !asked(now_.time);
  booked_ = true;
  leftDeck_ = before_;
}

void Docket::route(bool away) {
  if (away && !away_) leftDeck_ = before_;
  away_ = away;
}

void Docket::replace(std::optional<Count> qty, std::optional<Price> limit, bool bySender) {
  if (!bySender) {
    const bool changed = limit != card_.limit || qty.value_or(open()) != open();
    if (changed && !altered_ && !away_) altered_ = before_;
    return;
  }
  if (qty) card_.size = card_.filled + *qty;
  chance_ = std::min(chance_, card_.size);
  const bool repriced = std::exchange(card_.limit, limit) != limit;
  // A new limit is a fresh start, but not for an order that has let its market go.
  if (repriced && chance_ <= card_.filled) setBenchmark();
}

void Docket::fill(const Execution& execution) {
  if (away_) return;
  const OrderCard::Fill& fill = execution.fill;
  const auto owed = static_cast<double>(std::min(fill.qty, open()));
  if (card_.limit && ahead(side(), fill.price, *card_.limit)) {
    const std::int64_t dollars = fill.qty * worseBy(fill.price, *card_.limit);
    lose(owed, {Cause::Altered, 0, altered_.value_or(before_),
                cat(name(), " traded at ", fill.price, ", past the limit that its sender gave."),
                dollars});
  } else {
    Charges charges = handling();
    chargeForPrice(charges, execution);
    if (execution.taken) chargeForCrowd(charges, execution);
    if (execution.taken && needsCrowd()) chargeForBargain(charges, execution);
    earn(owed, charges);
  }
  if (card_.benchmark) card_.dollars -= fill.qty * worseBy(fill.price, *card_.benchmark);
  card_.filled += fill.qty;
  card_.fills.push_back(fill);
  lastFill_ = now_.time;
}

void Docket::end(OrderFate fate) {
  if (fate == OrderFate::Cancelled && !away_) leftDeck_ = before_;
  card_.fate = away_ ? OrderFate::Routed : fate;
  if (open() == 0) card_.fate = OrderFate::Filled;
  card_.ended = now_;
  card_.waited = TimeOfDay{static_cast<std::int32_t>(waited_)};
  settleRest();
  over_ = true;
}

void Docket::setBenchmark() {
  if (seen_.contra) {
    card_.benchmark = meekest(side(), *seen_.contra, card_.limit.value_or(*seen_.contra));
  }
  width_ = seen_.width();
  drift_ = 0;
}

void Docket::plot() {
  std::vector<OrderCard::Quote>& chart = card_.chart;
  // Where a clock runs, a quote that stood for no time was never seen.
  const bool fleeting = chart.size() > 1 && chart.back().at.time == now_.time;
  if (fleeting && now_.time != card_.arrived.time) chart.pop_back();
  if (chart.size() == kMostQuotes) {
    for (std::size_t i = 1; 2 * i < kMostQuotes; ++i) chart[i] = chart[2 * i];
    chart.resize(kMostQuotes / 2);
  }
  chart.push_back({now_, seen_.best(Side::Buy), seen_.best(Side::Sell)});
}

std::int64_t Docket::worseBy(Price price, Price than) const {
  return sign(side()) * (std::int64_t{price.value} - than.value);
}

std::string Docket::name() const {
  return cat(card_.id, " (", side(), ' ', Grouped{card_.size}, ' ', card_.instrument, ')');
}

}  // namespace outcry::scoring
