#include "tests/floor/reference/objections.h"

#include <algorithm>
#include <numeric>

#include "tests/floor/reference/buttons.h"
#include "tests/floor/reference/crowd.h"
#include "tests/floor/reference/protections.h"

namespace outcry::reference {
namespace {

using enum Rejection;

class Checker {
 public:
  Checker(const State& state, std::set<Rejection>& reasons) : state_(state), reasons_(reasons) {}

  void operator()(const DefineClass& command) {
    object(findNamed(state_.classes, command.name).has_value(), DuplicateId);
    checkCents(command.takeFee, -kHighest);
    checkCents(command.makeRebate, -kHighest);
    object(command.crossShare < 0 || command.crossShare > 100, BadQuantity);
    if (command.crossSize != 0) checkQuantity(command.crossSize);
  }

  void operator()(const DefineSeries& command) {
    object(!findNamed(state_.classes, command.optionClass), UnknownInstrument);
    object(findNamed(state_.instruments, command.name).has_value(), DuplicateId);
    const std::int64_t strike = command.strike.millionths;
    object(strike <= 0 || strike >= 100'000 * Decimal::kOne || strike % 1'000 != 0, BadPrice);
    for (const Instrument& listed : state_.instruments) {
      const DefineSeries& old = listed.contract;
      object(sameWord(old.optionClass, command.optionClass) && old.expiry == command.expiry &&
                 old.strike == command.strike && old.right == command.right,
             DuplicateId);
    }
  }

  void operator()(const DefineStrategy& command) {
    object(findNamed(state_.instruments, command.name).has_value(), DuplicateId);
    object(command.legs.size() < 2 || command.legs.size() > 16, BadStrategy);
    Count divisor = 0;
    for (const auto& leg : command.legs) {
      divisor = std::gcd(divisor, leg.ratio);
      object(leg.ratio < 1, BadStrategy);
      const Instrument* mine = series(leg.series);
      for (const auto& sibling : command.legs) {
        const Instrument* theirs = series(sibling.series);
        object(leg.ratio > 3 * sibling.ratio, BadStrategy);
        if (!mine || !theirs || &leg == &sibling) continue;
        object(mine == theirs || mine->rules.name != theirs->rules.name, BadStrategy);
      }
    }
    object(divisor != 1, BadStrategy);
    for (const Instrument& listed : state_.instruments) {
      object(sameLegs(listed, command, false) || sameLegs(listed, command, true), DuplicateId);
    }
  }

  void operator()(const SetAway& command) {
    const Instrument* listed = series(command.series);
    if (command.bid) checkTick(listed, *command.bid);
    if (command.offer) checkTick(listed, *command.offer);
  }

  void operator()(const NewOrder& command) {
    const Instrument* listed = instrument(command.instrument);
    object(findNamed(state_.orders, command.id).has_value(), DuplicateId);
    checkQuantity(command.qty);
    if (command.show) checkQuantity(*command.show);
    object(command.maxRemove && (*command.maxRemove < 0 || *command.maxRemove > 100), BadQuantity);
    if (command.limit) checkPrice(listed, *command.limit);

    const bool posts = command.show || command.reprice || command.postOnly != PostOnly::No;
    const bool timed = command.timeInForce != TimeInForce::Day;
    const bool partial = command.postOnly == PostOnly::Partial;
    object(posts && (!command.limit || timed || command.allOrNone), BadCombination);
    object(command.maxRemove && !partial, BadCombination);
    object(!command.repeated.empty(), BadCombination);
    object(!command.workstation.empty() && (posts || timed || command.allOrNone), BadCombination);
    checkProtective(command, posts);
    if (!listed) return;
    const bool electronic = command.workstation.empty();
    object((command.stop || command.minimum || command.iso || command.prevent) &&
               (listed->isStrategy() || !electronic),
           BadCombination);
    object(timed && state_.queuing(*listed), Halted);
    if (electronic && !command.stop) {
      checkProtections(indexNamed(state_.instruments, listed->name), command.side,
                       command.limit ? mirror(command.side, centsOf(*command.limit)) : kNone);
    }
    object(listed->isStrategy() &&
               (posts || command.allOrNone || command.timeInForce == TimeInForce::Fok),
           BadCombination);
    object(partial && listed->rules.venue != Venue::Bzx, NotOnVenue);
    checkVenue(listed, command.reprice);
  }

  void operator()(const BulkQuote& command) {
    object(command.prevent == Prevent::Smallest || command.prevent == Prevent::Decrement,
           BadCombination);
    object(!command.repeated.empty(), BadCombination);
    for (const auto& line : command.lines) {
      const Instrument* listed = series(line.series);
      checkVenue(listed, command.reprice);
      for (const auto& interest : {line.bid, line.offer}) {
        if (!interest) continue;
        checkQuantity(interest->qty);
        checkPrice(listed, interest->price);
      }
      object(line.bid && line.offer && line.bid->price >= line.offer->price, BadPrice);
    }
  }

  void operator()(const Replace& command) {
    const Ticket* order = live(command.order);
    if (command.qty) checkQuantity(*command.qty);
    if (!command.price) return;
    checkPrice(instrumentOf(order), *command.price);
    if (!order || !order->resting() || order->bulkQuote) return;
    const Cents limit = mirror(order->side, centsOf(*command.price));
    if (limit != order->limit) checkProtections(order->instrument, order->side, limit);
  }

  void operator()(const Press& command) {
    const Ticket* order = onDeck(command.order);
    if (command.button == Button::Cross) onDeck(command.contra);
    const bool onDecks = reasons_.empty();
    if (order && state_.queuing(*instrumentOf(order))) {
      object(onDecks, Halted);
      return;
    }
    checkPart(order, command.qty);
    if (command.button == Button::Sweep && command.price)
      checkPrice(instrumentOf(order), *command.price);
    if (!order || !onDecks) return;
    if (command.button == Button::Tb) object(!tbEnabled(state_, *order), TbNotEnabled);
    if (command.button == Button::Sweep) {
      object(instrumentOf(order)->isStrategy(), SimpleOnly);
      object(!command.price && order->limit == kNone, BadPrice);
      checkLimit(*order, command.price);
    }
    if (!inOpenOutcry(command.button)) return;
    if (const auto refusal = openOutcryRefusal(state_, command)) reasons_.insert(*refusal);
  }

  void operator()(const CallOut& command) {
    const Instrument* listed = instrument(command.instrument);
    if (command.qty != 0) checkQuantity(command.qty);
    checkTick(listed, command.price);
    object(listed && state_.queuing(*listed), Halted);
    if (!command.high) return;
    object(command.qty % 2 != 0, BadQuantity);
    checkTick(listed, *command.high);
    if (!listed) return;
    object(listed->isStrategy(), SimpleOnly);
    Cents next = centsOf(command.price) + 1;
    while (!isTick(listed->rules.ticks, next)) ++next;
    object(!listed->isStrategy() && centsOf(*command.high) != next, BadPrice);
  }

  void operator()(const Represent& command) {
    const Ticket* order = onDeck(command.order);
    checkPart(order, command.qty);
    if (command.price) checkTick(instrumentOf(order), *command.price);
    if (!order) return;
    object(state_.queuing(*instrumentOf(order)), Halted);
    checkLimit(*order, command.price);
  }

  void operator()(const SetClock& command) { object(command.time < state_.time, BadTime); }
  void operator()(const SetDate& /*command*/) {}

  void operator()(const BeginShift& command) {
    const Count end = state_.time.value + (command.minutes * 60'000);
    object(command.minutes < 1 || end > kLastInstant.value, BadTime);
    object(command.seed < 0 || command.seed > BeginShift::kMaxSeed, BadQuantity);
    object(command.decks.empty(), BadCombination);
    for (const std::string& deck : command.decks) {
      const auto same = [&](const std::string& each) { return sameWord(each, deck); };
      object(std::ranges::count_if(command.decks, same) > 1, BadCombination);
    }
  }

  void operator()(const ChangePhase& command) {
    object(!findNamed(state_.classes, command.optionClass), UnknownInstrument);
    if (!reasons_.empty()) return;
    const bool queuing = state_.queuing(command.optionClass);
    object(command.phase == (queuing ? Phase::Halted : Phase::Open), BadState);
  }

  void operator()(const SendToBook& command) {
    if (const Ticket* order = onDeck(command.order)) {
      checkProtections(order->instrument, order->side, order->limit);
    }
  }

  void operator()(const Cancel& command) { live(command.order); }
  void operator()(const Route& command) { onDeck(command.order); }

 private:
  void object(bool holds, Rejection reason) {
    if (holds) reasons_.insert(reason);
  }

  const Instrument* instrument(std::string_view name) {
    const auto found = findNamed(state_.instruments, name);
    object(!found, UnknownInstrument);
    return found ? &state_.instruments[*found] : nullptr;
  }
  const Instrument* series(std::string_view name) {
    const Instrument* found = instrument(name);
    object(found && found->isStrategy(), UnknownInstrument);
    return found;
  }
  const Instrument* instrumentOf(const Ticket* order) const {
    return order ? &state_.instruments[order->instrument] : nullptr;
  }
  const Ticket* live(std::string_view name) {
    const auto found = findNamed(state_.orders, name);
    const bool known = found && state_.orders[*found].live();
    object(!known, UnknownOrder);
    return known ? &state_.orders[*found] : nullptr;
  }
  const Ticket* onDeck(std::string_view name) {
    const Ticket* order = live(name);
    object(order && order->state != OrderState::OnPar, NotOnPar);
    return order;
  }

  void checkQuantity(Count qty) { object(qty < 1 || qty > 999'999, BadQuantity); }
  void checkCents(Decimal number, Cents lowest) {
    const Cents cents = centsOf(number);
    object(number.millionths % Decimal::kCent != 0 || cents < lowest || cents > kHighest, BadPrice);
  }
  void checkPrice(const Instrument* listed, Decimal price) {
    checkCents(price, listed && listed->isStrategy() ? -kHighest : 1);
  }
  void checkTick(const Instrument* listed, Decimal price) {
    checkPrice(listed, price);
    object(listed && !isOnTick(*listed, price), BadPrice);
  }
  void checkPart(const Ticket* order, std::optional<Count> qty) {
    if (qty) checkQuantity(*qty);
    object(order && qty > order->leaves, BadQuantity);
  }
  void checkLimit(const Ticket& order, std::optional<Decimal> price) {
    object(price && mirror(order.side, centsOf(*price)) > order.limit, BeyondLimit);
  }
  void checkProtections(Index instrument, Side side, Cents limit) {
    object(failsPriceCheck(state_, instrument, side, limit), PriceCheck);
  }
  /// Stops, minimums, sweeps and prevention.
  void checkProtective(const NewOrder& order, bool posts) {
    const bool ioc = order.timeInForce == TimeInForce::Ioc;
    if (order.minimum) {
      object(!ioc || order.allOrNone, BadCombination);
      object(*order.minimum < 1 || *order.minimum > order.qty, BadQuantity);
    }
    object(order.iso && (!ioc || !order.limit), BadCombination);
    if (order.stop) {
      checkCents(*order.stop, 1);
      object(posts || order.allOrNone || order.timeInForce != TimeInForce::Day, BadCombination);
    }
    object(order.prevent &&
               (order.efid.empty() || order.allOrNone || order.minimum ||
                order.timeInForce == TimeInForce::Fok || order.postOnly == PostOnly::Partial),
           BadCombination);
  }
  void checkVenue(const Instrument* listed, std::optional<Reprice> reprice) {
    const bool slides = reprice == Reprice::Slide || reprice == Reprice::MultiSlide;
    object(listed && slides && listed->rules.venue != Venue::Bzx, NotOnVenue);
  }

  bool sameLegs(const Instrument& listed, const DefineStrategy& command, bool reversed) const {
    const auto named = [&](const Instrument::Leg& old) {
      return std::ranges::any_of(command.legs, [&](const DefineStrategy::Leg& leg) {
        return sameWord(leg.series, state_.instruments[old.series].name) &&
               leg.ratio == old.ratio && (leg.side != old.side) == reversed;
      });
    };
    return listed.legs.size() == command.legs.size() && std::ranges::all_of(listed.legs, named);
  }

  const State& state_;
  std::set<Rejection>& reasons_;
};

}  // namespace

std::set<Rejection> objectionsTo(const State& state, const AnyCommand& command) {
  std::set<Rejection> reasons;
  std::visit(Checker{state, reasons}, command);
  return reasons;
}

}  // namespace outcry::reference
