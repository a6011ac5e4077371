#include "tests/floor/random/flow.h"

#include "floor/format.h"

namespace outcry::test {
namespace {

enum Kind : std::uint8_t {
  kOrder,
  kDeck,
  kQuote,
  kAway,
  kReplace,
  kCancel,
  kPress,
  kVoice,
  kBook,
  kRoute,
  kStrategy,
  kClock,
  kFacilitation,
  kSplitting,
  kRepresent,
  kStop,
  kImmediate,
  kBell,
  kReckless,
};
constexpr std::array kUsualWeights{40, 9, 4, 9, 6, 5, 14, 7, 1, 1, 1, 1, 3, 3, 2, 7, 4, 3, 4};

}  // namespace

Flow::Flow(std::uint64_t seed)
    : dice_(seed),
      width_(dice_.oneOf({1, 2, 4, 7, 12, 30})),
      lean_(dice_.oneOf({0, width_ / 2, width_})),
      largest_(dice_.oneOf({3, 10, 10, 40, 40, 999'999})),
      customers_(dice_.oneOf({10, 40, 40, 70, 90})),
      hidden_(dice_.oneOf({0, 15, 30, 50})),
      choosy_(dice_.oneOf({0, 20, 60})),
      complex_(dice_.oneOf({0, 0, 40, 80})),
      guarded_(dice_.oneOf({0, 0, 30, 80})),
      protected_(dice_.percent(25)) {
  defineClass("X", complex_ == 0 ? dice_.oneOf({1, 1, 2}) : dice_.oneOf({2, 2, 3, 4}));
  for (int i = complex_ == 0 ? 0 : dice_.between(1, 3); i > 0; --i) {
    opening_.push_back(defineStrategy());
  }
  if (dice_.percent(15)) defineClass("Y", 1);
  // A spread meets every rule only when all its legs are quoted, and stay so.
  const bool calm = complex_ > 0 && dice_.percent(50);
  if (calm) {
    width_ = dice_.between(1, 4);
    lean_ = width_ + dice_.between(0, 3);
    customers_ = std::max(customers_, 60);
    hidden_ = std::max(hidden_, 30);
  }
  for (std::size_t kind = 0; kind < kUsualWeights.size(); ++kind) {
    int copies = kUsualWeights[kind] * dice_.oneOf({1, 1, 1, 3});
    if (calm && (kind == kPress || kind == kVoice)) copies *= 2;
    if (calm && kind == kAway) copies = 2;
    if (kind == kBell) copies = kUsualWeights[kind];
    if (kind > kClock && (kind == kReckless ? !protected_ : dice_.percent(45))) copies = 0;
    kinds_.insert(kinds_.end(), static_cast<std::size_t>(copies), static_cast<int>(kind));
  }
}

void Flow::defineClass(const std::string& name, int seriesCount) {
  using enum Algorithm;
  DefineClass rules{.name = name,
                    .algorithm = dice_.oneOf({PriceTime, ProRata}),
                    .customerPriority = dice_.percent(60),
                    .ticks = dice_.oneOf({Ticks::Penny, Ticks::Nickel, Ticks::PennyAll}),
                    .venue = dice_.oneOf({Venue::Bzx, Venue::Bzx, Venue::Edgx, Venue::C2}),
                    .takeFee = Price{dice_.oneOf({50, 50, 0, 75, 76, 275, -30})},
                    .makeRebate = Price{dice_.oneOf({25, 25, 0})},
                    .crossShare = dice_.oneOf({40, 40, 0, 33, 100}),
                    .crossSize = dice_.oneOf({50, 1, 6, 20}),
                    .protections = protected_};
  if (dice_.percent(50)) rules.cobAlgorithm = dice_.oneOf({PriceTime, ProRata});
  opening_.emplace_back(rules);
  for (int i = 0; i < seriesCount; ++i) {
    const int centre = dice_.oneOf({2, 6, 105, 105, 298, 302, 1'250, 9'999'990, 9'999'998});
    series_.push_back({cat("S", series_.size()), centre, rules.ticks, rules.venue});
    opening_.emplace_back(DefineSeries{series_.back().name, name, std::chrono::year{2027} / 1 / 15,
                                       Price{10'000 + (250 * i)},
                                       dice_.oneOf({Right::Call, Right::Put})});
  }
}

AnyCommand Flow::defineStrategy() {
  DefineStrategy strategy{cat("V", strategies_.size())};
  std::vector<Listed> unused = series_;
  const bool even = dice_.percent(40);
  int centre = 0;
  while (!unused.empty() && (strategy.legs.size() < 2 || dice_.percent(40))) {
    const auto leg = unused.begin() + dice_.between(0, static_cast<int>(unused.size()) - 1);
    const int ratio = even ? 1 : dice_.oneOf({1, 1, 2, 2, 3, 3, 5});
    strategy.legs.push_back({side(), ratio, leg->name});
    centre += sign(strategy.legs.back().side) * ratio * leg->centre;
    unused.erase(leg);
  }
  strategies_.push_back({.name = strategy.name, .centre = centre, .strategy = true});
  return strategy;
}

AnyCommand Flow::next(const Floor& floor) {
  if (++issued_ <= opening_.size()) return opening_[issued_ - 1];
  // A strategy that was rejected would only draw more rejections.
  for (Listed& listed : strategies_) {
    if (!floor.listing.find(listed.name)) listed = series_.front();
  }
  if (dice_.percent(93)) return valid(floor);
  AnyCommand command = dice_.percent(10) ? dice_.from(opening_) : valid(floor);
  spoil(command, dice_);
  return command;
}

AnyCommand Flow::valid(const Floor& floor) {
  if (!planned_.empty() && dice_.percent(80)) {
    AnyCommand next = std::move(planned_.front());
    planned_.pop_front();
    if (std::holds_alternative<ChangePhase>(next)) return bell(floor);
    return next;
  }
  if (floor.day.queuing(ClassId{}) && dice_.percent(7)) return bell(floor);
  switch (dice_.from(kinds_)) {
    case kDeck: return order(floor, true);
    case kQuote: return quote();
    case kAway: return away();
    case kReplace: return replace(floor);
    case kCancel: return Cancel{nameOf(floor, anyOrder(floor, false)), issued_ % 4 == 0};
    case kPress: {
      const std::optional<Press> made = press(floor);
      return made ? AnyCommand{*made} : order(floor, true);
    }
    case kVoice: return voice(floor);
    case kBook: return SendToBook{nameOf(floor, anyOrder(floor, dice_.percent(90)))};
    case kRoute: return Route{nameOf(floor, anyOrder(floor, true)), dice_.oneOf({"w1", "W3"})};
    case kStrategy: return complex_ > 0 ? defineStrategy() : away();
    case kClock: return tickOfClock(floor);
    case kFacilitation: return facilitation(floor);
    case kSplitting: return splitting(floor);
    case kRepresent: return represent(floor);
    case kStop: return stop(floor);
    case kImmediate: return immediate();
    case kBell: return bell(floor);
    case kReckless: return reckless(floor);
    default: return order(floor, false);
  }
}

NewOrder Flow::order(const Floor& floor, bool onDeck) {
  using enum Capacity;
  const Listed& listed = onDeck || dice_.percent(60) ? anyInstrument() : dice_.from(series_);
  NewOrder made{cat("o", issued_), side(), size(), listed.name};
  if (!dice_.percent(customers_)) {
    made.capacity = dice_.oneOf({Professional, BrokerDealer, Firm, MarketMaker});
  }
  if (onDeck) {
    made.workstation = dice_.oneOf({"W1", "W2"});
    made.qty = std::min<Count>(made.qty * dice_.between(1, 5), kMaxQuantity.value);
    if (dice_.percent(75)) made.limit = priceNearLegs(floor, listed, opposite(made.side));
    if (dice_.percent(10)) made.efid = "MM";
    return made;
  }
  if (dice_.percent(96)) made.limit = priceNearLegs(floor, listed, made.side);
  if (dice_.percent(6)) made.timeInForce = TimeInForce::Ioc;
  if (listed.strategy) return made;
  addInstructions(made, listed.venue);
  addFirm(made);
  return made;
}

void Flow::addInstructions(NewOrder& order, Venue venue) {
  if (dice_.percent(4)) order.timeInForce = TimeInForce::Fok;
  order.allOrNone = dice_.percent(hidden_ / 2);
  if (!order.limit || order.allOrNone || order.timeInForce != TimeInForce::Day) return;
  if (dice_.percent(hidden_)) order.show = 1 + (size() / 3);
  order.reprice = reprice(venue);
  if (!dice_.percent(choosy_)) return;
  order.postOnly = venue == Venue::Bzx && dice_.percent(50) ? PostOnly::Partial : PostOnly::Full;
  if (order.postOnly == PostOnly::Partial && dice_.percent(80)) {
    order.maxRemove = dice_.oneOf({0, 25, 50, 75, 99, 100});
  }
}

BulkQuote Flow::quote() {
  BulkQuote made{.firm = dice_.oneOf({"MM", "mm", "Abc"}), .postOnly = dice_.percent(choosy_)};
  if (dice_.percent(guarded_)) made.prevent = static_cast<Prevent>(dice_.between(0, 2));
  for (int i = dice_.between(1, 3); i > 0; --i) {
    const Listed& listed = dice_.from(series_);
    const Price bid = price(listed, Side::Buy);
    const Price offer = std::min(kMaxPrice, bid + Price{dice_.between(1, 2 * width_)});
    BulkQuote::Line& line = made.lines.emplace_back(BulkQuote::Line{listed.name});
    if (dice_.percent(85)) line.bid = {size(), bid};
    if (dice_.percent(85)) line.offer = {size(), offer};
    made.reprice = reprice(listed.venue);
  }
  return made;
}

SetAway Flow::away() {
  const Listed& listed = dice_.from(series_);
  SetAway made{listed.name};
  if (dice_.percent(80)) made.bid = tick(listed, Side::Buy);
  if (dice_.percent(80)) made.offer = tick(listed, Side::Sell);
  return made;
}

CallOut Flow::voice(const Floor& floor) {
  const Listed& listed = anyInstrument();
  CallOut made{dice_.oneOf({"ABC", "DEF", "def", "MM"}), side(), dice_.percent(20) ? 0 : size(),
               listed.name};
  made.price = listed.strategy ? priceNearLegs(floor, listed, made.side) : tick(listed, made.side);
  if (dice_.percent(listed.strategy ? 2 : 12))
    return splitVoice(listed, made.side, tick(listed, made.side));
  return made;
}

Replace Flow::replace(const Floor& floor) {
  const std::optional<OrderId> id = anyOrder(floor, false);
  Replace made{.order = nameOf(floor, id), .bySender = issued_ % 4 == 0};
  if (dice_.percent(70)) made.qty = size();
  if (id && dice_.percent(50)) {
    const OrderRecord& record = floor.orders[*id];
    made.price = price(listedAs(floor, record.instrument), record.how.side);
    if (protected_ && dice_.percent(20)) {
      made.price = price(listedAs(floor, record.instrument), record.how.side) +
                   Price{sign(record.how.side) * 90};
    }
  }
  return made;
}

std::optional<Press> Flow::press(const Floor& floor) {
  const std::optional<OrderId> id = anyOrder(floor, true);
  if (!id) return std::nullopt;
  const OrderRecord& record = floor.orders[*id];
  const Listed& listed = listedAs(floor, record.instrument);
  Press made{dice_.oneOf({Button::Tb, Button::Ta, Button::Sweep, Button::Crowd}),
             nameOf(floor, id)};
  if (made.button == Button::Sweep && listed.strategy && dice_.percent(90)) {
    made.button = Button::Crowd;
  }
  if (dice_.percent(floor.representation(*id) != nullptr ? 50 : 3)) made.button = Button::Cross;
  if (dice_.percent(floor.pit.splits(record.instrument).empty() ? 2 : 25))
    made.button = Button::Split;
  if (made.button == Button::Cross) aimCross(floor, *id, made);
  if (dice_.percent(70)) made.qty = std::min<Count>(size(), record.open.value);
  if (made.button == Button::Sweep && dice_.percent(record.limit ? 40 : 90)) {
    made.price = price(listed, opposite(record.how.side));
  }
  return made;
}

std::optional<OrderId> Flow::anyOrder(const Floor& floor, bool onDeck) {
  std::vector<OrderId> found;
  for (std::uint32_t i = 0; i < floor.orders.size(); ++i) {
    const OrderRecord& record = floor.orders[OrderId{i}];
    if (onDeck ? record.state == OrderState::OnPar : record.live()) found.push_back(OrderId{i});
  }
  return found.empty() ? std::nullopt : std::optional{dice_.from(found)};
}

std::string Flow::nameOf(const Floor& floor, std::optional<OrderId> id) {
  std::string name{id ? floor.orders.name(*id) : "o0"};
  if (name.front() == 'o' && dice_.percent(10)) name.front() = 'O';
  return name;
}

const Flow::Listed& Flow::listedAs(const Floor& floor, InstrumentId instrument) const {
  for (const auto* list : {&series_, &strategies_}) {
    for (const Listed& listed : *list) {
      if (listed.name == floor.listing.name(instrument)) return listed;
    }
  }
  return series_.front();
}

const Flow::Listed& Flow::anyInstrument() {
  return dice_.from(dice_.percent(complex_) ? strategies_ : series_);
}

Price Flow::price(const Listed& listed, Side side) {
  const Price near{listed.centre - (sign(side) * lean_) + dice_.between(-width_, width_)};
  const Price inRange = std::clamp(near, listed.strategy ? -kMaxPrice : kMinPrice, kMaxPrice);
  const Price round{inRange.value / 5 * 5};
  return round && listed.ticks != Ticks::PennyAll && dice_.percent(40) ? round : inRange;
}

Price Flow::tick(const Listed& listed, Side side) {
  const Price below = floorToTick(listed.ticks, price(listed, side));
  return below ? below : Price{5};
}

Price Flow::priceNearLegs(const Floor& floor, const Listed& listed, Side side) {
  const Listing& listing = floor.listing;
  if (listed.strategy && dice_.percent(40)) {
    const Legs& legs = listing.book(listing.asStrategy(listing.require(listed.name))).legs();
    if (const auto net = legMarket(legs, listing.books(), this->side()).net) {
      return std::clamp(*net + Price{dice_.oneOf({-1, 0, 0, 0, 1})}, -kMaxPrice, kMaxPrice);
    }
  }
  return price(listed, side);
}

Count Flow::size() { return dice_.percent(10) ? largest_ : dice_.between(1, largest_); }

Side Flow::side() { return dice_.oneOf({Side::Buy, Side::Sell}); }

std::optional<Reprice> Flow::reprice(Venue venue) {
  using enum Reprice;
  const Reprice kind =
      dice_.oneOf({Slide, MultiSlide, MultiSlide, Adjust, MultiAdjust, CancelBack});
  return offers(venue, kind) && dice_.percent(70) ? std::optional{kind} : std::nullopt;
}

}  // namespace outcry::test
