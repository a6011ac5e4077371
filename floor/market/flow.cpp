#include "floor/market/flow.h"

#include "floor/format.h"
#include "floor/market/makers.h"
#include "floor/templates.h"

namespace outcry::simulation {
namespace {

constexpr std::size_t kMostResting = 400;
constexpr std::size_t kRestingPerSeries = 12;
constexpr std::size_t kMostStrategies = 24;

constexpr std::array<Count, 10> kSizes{1, 2, 5, 5, 10, 10, 15, 20, 25, 50};
constexpr std::array kDealers{Capacity::Professional, Capacity::BrokerDealer, Capacity::Firm,
                              Capacity::MarketMaker};

enum class Style : std::uint8_t {
  Passive,
  Marketable,
  Market,
  Ioc,
  Fok,
  Reserve,
  AllOrNone,
  PostOnly,
  PartialPostOnly,
  Repricing,
};
/// Per cent of a series' orders. A complex order has one of the first four.
constexpr std::array<std::size_t, 10> kShares{40, 10, 5, 8, 3, 9, 6, 6, 4, 9};

Style rollStyle(Dice& dice, bool complex) {
  std::size_t roll = dice.below(complex ? kShares[0] + kShares[1] + kShares[2] + kShares[3] : 100);
  std::size_t style = 0;
  while (roll >= kShares[style]) roll -= kShares[style++];
  return static_cast<Style>(style);
}

/// Joins the market, improves it or stands behind it.
Price passivePrice(const Scene& scene, InstrumentId instrument, Side side) {
  const std::int32_t percent = scene.dice.percent(40) ? 0 : scene.dice.between(-100, 60);
  return priceAcross(scene, instrument, side, percent);
}

void dress(const Scene& scene, InstrumentId instrument, NewOrder& order) {
  Dice& dice = scene.dice;
  const Venue venue = scene.listing().rules(instrument).venue;
  const auto across = [&](std::int32_t least, std::int32_t most) {
    order.limit = priceAcross(scene, instrument, order.side, dice.between(least, most));
  };
  switch (rollStyle(dice, scene.listing().isStrategy(instrument))) {
    case Style::Passive: order.limit = passivePrice(scene, instrument, order.side); break;
    case Style::Marketable: across(100, 130); break;
    case Style::Market: order.limit.reset(); break;
    case Style::Ioc:
      order.timeInForce = TimeInForce::Ioc;
      across(70, 150);
      break;
    case Style::Fok:
      order.timeInForce = TimeInForce::Fok;
      across(90, 150);
      break;
    case Style::Reserve:
      order.show = order.qty;
      order.qty *= dice.between(3, 8);
      across(-20, 40);
      break;
    case Style::AllOrNone:
      order.allOrNone = true;
      order.qty *= 4;
      across(0, 90);
      break;
    case Style::PartialPostOnly:
      if (offers(venue, PostOnly::Partial)) {
        order.postOnly = PostOnly::Partial;
        order.maxRemove = 25 * dice.between(0, 4);
        order.qty *= 5;
        across(90, 130);
        break;
      }
      [[fallthrough]];
    case Style::PostOnly:
      order.postOnly = PostOnly::Full;
      across(0, 130);
      break;
    case Style::Repricing: {
      const auto kind = static_cast<Reprice>(dice.below(kWords<Reprice>.size()));
      order.reprice = offers(venue, kind) ? kind : defaultReprice(venue);
      order.qty *= 4;
      // A cent off the tick, or through the away quote, is where the instructions differ.
      const Price price = priceAcross(scene, instrument, order.side, dice.between(20, 150));
      order.limit = std::clamp(price + Price{dice.between(-1, 1)}, kMinPrice, kMaxPrice);
    }
  }
}

/// A deck order that a broker has booked is that broker's to cancel.
bool mayAmend(const Scene& scene, OrderId id) {
  const OrderRecord& record = scene.floor.orders[id];
  return record.state == OrderState::Resting &&
         (record.workstation ? scene.tending : Ledger::isOwn(scene.floor.orders.name(id)));
}

}  // namespace

Price priceAcross(const Scene& scene, InstrumentId instrument, Side side, std::int32_t percent) {
  const Spread fair = scene.fair(instrument);
  const std::int64_t cents = std::int64_t{(fair.offer - fair.bid).value} * percent / 100;
  const Price price = backOff(side, fair.at(side), -static_cast<std::int32_t>(cents));
  if (scene.listing().isStrategy(instrument)) return std::clamp(price, -kMaxPrice, kMaxPrice);
  const Ticks ticks = scene.listing().rules(instrument).ticks;
  return tickBehind(
      ticks, side,
      std::clamp(price, tickBehind(ticks, Side::Sell, kMinPrice), floorToTick(ticks, kMaxPrice)));
}

NewOrder plainOrder(const Scene& scene, InstrumentId instrument, Side side) {
  return {.id = scene.ledger.newId(scene.floor),
          .side = side,
          .qty = scene.dice.among(kSizes),
          .instrument = scene.name(instrument),
          .limit = priceAcross(scene, instrument, side, 0)};
}

void sendOrder(const Scene& scene, InstrumentId instrument) {
  freshen(scene, instrument);
  NewOrder order = plainOrder(scene, instrument, scene.dice.percent(50) ? Side::Buy : Side::Sell);
  if (scene.dice.percent(55)) order.capacity = scene.dice.among(kDealers);
  dress(scene, instrument, order);
  scene.plan.emplace_back(std::move(order));
}

void amendOrder(const Scene& scene) {
  if (scene.ledger.resting().empty()) return;
  const OrderId id = scene.dice.among(scene.ledger.resting());
  if (!mayAmend(scene, id)) return;
  const OrderRecord& record = scene.floor.orders[id];
  const std::string name{scene.floor.orders.name(id)};
  if (scene.dice.percent(40)) {
    scene.plan.emplace_back(Cancel{name});
  } else if (scene.dice.percent(35)) {
    scene.plan.emplace_back(Replace{.order = name, .qty = scene.dice.among(kSizes)});
  } else {
    freshen(scene, record.instrument);
    scene.plan.emplace_back(
        Replace{.order = name, .price = passivePrice(scene, record.instrument, record.how.side)});
  }
}

void retireOrders(const Scene& scene) {
  std::deque<OrderId>& resting = scene.ledger.resting();
  const std::size_t most =
      std::min(kMostResting, kRestingPerSeries * scene.listing().seriesCount());
  for (; resting.size() > most; resting.pop_front()) {
    if (!mayAmend(scene, resting.front())) continue;
    scene.plan.emplace_back(Cancel{std::string{scene.floor.orders.name(resting.front())}});
  }
}

void listStrategy(const Scene& scene, SeriesId series) {
  const Listing& listing = scene.listing();
  if (listing.strategyCount() >= kMostStrategies) return;
  using enum Template;
  constexpr std::array kKinds{Vertical, Vertical, Straddle, Calendar, Ratio, Butterfly};
  const Template kind = scene.dice.among(kKinds);
  if (const std::optional<Legs> legs = legsFor(kind, listing, series)) {
    scene.plan.emplace_back(defineStrategy(listing, *legs, cat(kind, '-')));
  }
}

}  // namespace outcry::simulation
