#include "floor/market/brokers.h"

#include "floor/coach/scorer.h"
#include "floor/coach/standing.h"
#include "floor/market/shift.h"
#include "floor/objection.h"

namespace outcry {
namespace {

constexpr TimeOfDay kSecond{1'000};
constexpr TimeOfDay kTimeToRead{2'000};
constexpr TimeOfDay kTimeToListen{2'000};
constexpr std::int32_t kMostCalls = 3;

using Move = std::optional<AnyCommand>;

Move hastyMove(const Floor& floor, OrderId id) {
  const OrderRecord& record = floor.orders[id];
  const Prospect seen = prospectOf(floor, record.instrument, record.how.side);
  const std::string name{floor.orders.name(id)};
  if (!seen.open || floor.day.time == record.arrived) return std::nullopt;
  if (seen.reaches(record.limit, seen.book)) return Press{Button::Ta, name};
  if (!record.limit || record.capacity == Capacity::Firm) return std::nullopt;
  return SendToBook{name};
}

/// A good broker's thinking about one order. Written for a buyer.
class Careful {
 public:
  Careful(const Floor& floor, OrderId id, Broker::Work& work)
      : floor_(floor),
        record_(floor.orders[id]),
        name_(floor.orders.name(id)),
        side_(record_.how.side),
        ticks_(pitTicks(floor.listing, record_.instrument)),
        standing_(standingOf(floor, id)),
        seen_(standing_.market),
        contra_(contraFor(floor, id)),
        work_(work) {}

  Move move() {
    if (!seen_.open || standing_.age < kTimeToRead || floor_.day.time < work_.listensUntil) {
      return std::nullopt;
    }
    // A firm's order is there to facilitate a customer's.
    if (record_.capacity == Capacity::Firm) return std::nullopt;
    if (contra_ && floor_.orders[*contra_].capacity == Capacity::Firm) {
      if (Move crossing = cross(*contra_)) return crossing;
    }
    if (record_.open.value + record_.filled >= kCrowdSize && seen_.inside(record_.limit)) {
      if (Move bargaining = bargain()) return bargaining;
    }
    if (standing_.button) return take();
    const bool hopeful = seen_.marketable(record_.limit) && work_.calls <= kMostCalls;
    if (record_.limit && !hopeful) return SendToBook{name_};
    return call(std::nullopt);
  }

 private:
  Move call(std::optional<Price> price) {
    work_.listensUntil = floor_.day.time + kTimeToListen;
    if (!price) {
      ++work_.calls;
      work_.filledAtCall = record_.filled;
    }
    Represent represent{name_};
    if (price) represent.price = *price;
    return represent;
  }

  [[nodiscard]] Move take() const {
    const Button button = standing_.button.value_or(Button::Ta);
    Press press{button, name_};
    // No further than the best price, since the crowd may be next.
    if (button == Button::Ta) press.qty = atMost(record_.open, seen_.book.qty).value;
    if (button == Button::Tb) press.qty = atMost(record_.open, standing_.customersFirst).value;
    if (!objectionTo(floor_, press)) return press;
    return Press{Button::Ta, name_};
  }

  [[nodiscard]] Price withinLimit(Price price) const {
    return tickBehind(ticks_, side_, meekest(side_, price, record_.limit.value_or(price)));
  }

  /// Asks for a market without showing the side, then bids inside it, then asks again for the rest.
  Move bargain() {
    if (work_.calls == 0) return call(std::nullopt);
    if (!seen_.own || !seen_.contra) return std::nullopt;
    const auto fair = static_cast<std::int32_t>((seen_.width() + 3) / 4);
    const Price aim = withinLimit(backOff(side_, *seen_.contra, fair));
    const bool inPit = standing_.button == Button::Crowd || standing_.button == Button::Split;
    if (inPit && !ahead(side_, standing_.price, aim)) return std::nullopt;
    if (!work_.bid && ahead(side_, aim, *seen_.own)) {
      work_.bid = true;
      return call(aim);
    }
    const bool gave = record_.filled > work_.filledAtCall;
    const bool again =
        !inPit && gave && work_.calls < kMostCalls && record_.open.value >= kCrowdSize;
    return again ? call(std::nullopt) : std::nullopt;
  }

  /// Bids the middle of the market, gives the crowd its chance, and crosses.
  Move cross(OrderId contra) {
    if (!work_.cross) {
      if (!seen_.own || !seen_.contra) return std::nullopt;
      const Price middle =
          backOff(side_, *seen_.contra, static_cast<std::int32_t>(seen_.width() / 2));
      const Price asked = floor_.orders[contra].limit.value_or(middle);
      const Price least = boldest(side_, asked, nextBehind(ticks_, opposite(side_), *seen_.own));
      work_.cross = withinLimit(boldest(side_, tickBehind(ticks_, side_, middle),
                                        tickBehind(ticks_, opposite(side_), least)));
      work_.bid = true;
      return call(work_.cross);
    }
    if (standing_.button && ahead(side_, *work_.cross, standing_.price)) return take();
    Press press{Button::Cross, name_, std::nullopt, *work_.cross,
                std::string{floor_.orders.name(contra)}};
    const std::optional<Rejected> objection = objectionTo(floor_, press);
    if (!objection) return press;
    if (objection->owed) return Press{Button::Tb, name_, objection->owed.value};
    return std::nullopt;
  }

  const Floor& floor_;
  const OrderRecord& record_;
  std::string name_;
  Side side_;
  Ticks ticks_;
  OrderStanding standing_;
  const Prospect& seen_;
  std::optional<OrderId> contra_;
  Broker::Work& work_;
};

}  // namespace

std::optional<AnyCommand> Broker::act(const Floor& floor) {
  const std::optional<std::uint32_t> deck = floor.orders.workstations().find(workstation_);
  if (style_ == BrokerStyle::Idle || !deck) return std::nullopt;
  std::erase_if(work_, [&](const auto& each) {
    return indexOf(each.first) >= floor.orders.size() ||
           floor.orders[each.first].state != OrderState::OnPar;
  });
  for (const OrderId id : byUrgency(floor, WorkstationId{*deck})) {
    Move move =
        style_ == BrokerStyle::Hasty ? hastyMove(floor, id) : Careful{floor, id, work_[id]}.move();
    if (move && !objectionTo(floor, *move)) return move;
  }
  return std::nullopt;
}

void playShift(Exchange& exchange, BrokerStyle style, const std::stop_token& stop) {
  const Floor& floor = exchange.floor();
  Shift shift{floor};
  std::vector<Broker> brokers;
  const ShiftRecord record = floor.day.shift.value_or(ShiftRecord{});
  brokers.reserve(record.terms.decks.size());
  for (const std::string& deck : record.terms.decks) brokers.emplace_back(style, deck);
  for (TimeOfDay now = floor.day.time; floor.day.inShift(); now += kSecond) {
    while (const std::optional<AnyCommand> command = shift.due(floor, now)) {
      exchange.submit(*command);
    }
    if (!floor.day.inShift() || stop.stop_requested()) return;
    for (Broker& broker : brokers) {
      if (const std::optional<AnyCommand> command = broker.act(floor)) exchange.submit(*command);
    }
  }
}

double carefulScore(const Floor& opening, const std::string& workstation,
                    const std::stop_token& stop) {
  Exchange exchange;
  exchange.restore(opening);
  Scorer scorer{workstation};
  if (opening.day.shift) scorer.add(opening.day.shift->terms, {}, opening);
  exchange.listen([&](const AnyCommand& command, const Outcome& outcome) {
    scorer.add(command, outcome, exchange.floor());
  });
  playShift(exchange, BrokerStyle::Careful, stop);
  return scorer.card().score;
}

}  // namespace outcry
