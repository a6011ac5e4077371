#include "tests/floor/reference/objections.h"

#include <algorithm>
#include <numeric>

#include "tests/floor/reference/buttons.h"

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
    if (!listed) return;
    object(listed->isStrategy() &&
               (posts || command.allOrNone || command.timeInForce == TimeInForce::Fok),
           BadCombination);
    object(partial && listed->rules.venue != Venue::Bzx, NotOnVenue);
    checkVenue(listed, command.reprice);
  }

  void operator()(const BulkQuote& command) {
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
    if (command.price) checkPrice(instrumentOf(order), *command.price);
  }

  void operator()(const Press& command) {
    const Ticket* order = onDeck(command.order);
    if (command.qty) checkQuantity(*command.qty);
    if (command.price) checkPrice(instrumentOf(order), *command.price);
    if (!order) return;
    object(command.qty > order->leaves, BadQuantity);
    if (command.button == Button::Tb) object(!tbEnabled(state_, *order), TbNotEnabled);
    if (command.button == Button::Sweep) {
      object(instrumentOf(order)->isStrategy(), SimpleOnly);
      object(!command.price && order->limit == kNone, BadPrice);
      object(command.price && mirror(order->side, centsOf(*command.price)) > order->limit,
             BeyondLimit);
    }
    if (command.button == Button::Crowd) {
      const auto refusal = crowdRefusal(state_, findNamed(state_.orders, command.order).value());
      if (refusal) reasons_.insert(*refusal);
    }
  }

  void operator()(const CallOut& command) {
    if (command.qty != 0) checkQuantity(command.qty);
    checkTick(instrument(command.instrument), command.price);
  }

  void operator()(const Cancel& command) { live(command.order); }
  void operator()(const SendToBook& command) { onDeck(command.order); }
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
    object(order && order->resting(), NotOnPar);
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
    object(listed && !listed->isStrategy() && !isTick(listed->rules.ticks, centsOf(price)),
           BadPrice);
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

std::set<Rejection> objectionsTo(const State& state, const Command& command) {
  std::set<Rejection> reasons;
  std::visit(Checker{state, reasons}, command);
  return reasons;
}

}  // namespace outcry::reference
