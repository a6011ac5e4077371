#include "tests/floor/reference/commands.h"

#include <algorithm>

#include "tests/floor/reference/buttons.h"
#include "tests/floor/reference/day.h"
#include "tests/floor/reference/simple.h"

namespace outcry::reference {
namespace {

std::string asFirstWritten(std::vector<std::string>& known, const std::string& name) {
  for (const std::string& old : known) {
    if (sameWord(old, name)) return old;
  }
  return known.emplace_back(name);
}

Index instrumentNamed(const State& state, std::string_view name) {
  return indexNamed(state.instruments, name);
}
Index orderNamed(const State& state, std::string_view name) {
  return indexNamed(state.orders, name);
}

Reprice repriceOf(const State& state, Index instrument, std::optional<Reprice> given) {
  const bool bzx = state.instruments[instrument].rules.venue == Venue::Bzx;
  return given.value_or(bzx ? Reprice::Slide : Reprice::Adjust);
}

void deck(State& state, Ticket& order, const std::string& workstation) {
  order.state = OrderState::OnPar;
  order.represented = 0;
  order.workstation = asFirstWritten(state.workstations, workstation);
  state.events.emplace_back(Decked{order.name, quantity(order.leaves), order.workstation});
}

void wait(State& state, Ticket& order) {
  order.state = OrderState::Waiting;
  state.notify(Waiting{order.name, quantity(order.leaves), realPrice(order.side, order.stop)});
}

void run(State& state, const DefineClass& command) { state.classes.push_back(command); }

void run(State& state, const DefineSeries& command) {
  const Index optionClass = indexNamed(state.classes, command.optionClass);
  state.instruments.push_back({command.name, state.classes[optionClass], command});
}

void run(State& state, const DefineStrategy& command) {
  Instrument strategy{command.name};
  for (const auto& leg : command.legs) {
    strategy.legs.push_back({instrumentNamed(state, leg.series), leg.side, leg.ratio});
  }
  strategy.rules = state.instruments[strategy.legs.front().series].rules;
  state.instruments.push_back(strategy);
}

void run(State& state, const SetAway& command) {
  const Index series = instrumentNamed(state, command.series);
  state.instruments[series].awayBids = {command.bid ? centsOf(*command.bid) : -kNone,
                                        command.offer ? -centsOf(*command.offer) : -kNone};
  retreatFromAway(state, series);
}

void run(State& state, const NewOrder& command) {
  const Index instrument = instrumentNamed(state, command.instrument);
  state.orders.push_back(
      {.name = command.id,
       .instrument = instrument,
       .side = command.side,
       .customer = command.capacity == Capacity::Customer,
       .limit = command.limit ? mirror(command.side, centsOf(*command.limit)) : kNone,
       .timeInForce = command.timeInForce,
       .allOrNone = command.allOrNone,
       .show = command.show.value_or(0),
       .postOnly = command.postOnly,
       .maxRemove = command.maxRemove.value_or(0),
       .reprice = repriceOf(state, instrument, command.reprice),
       .efid = command.efid.empty() ? "" : asFirstWritten(state.firms, command.efid),
       .stop = mirror(command.side, centsOf(command.stop.value_or(Decimal{}))),
       .minimum = command.minimum.value_or(0),
       .iso = command.iso,
       .prevent = command.prevent,
       .arrived = state.time,
       .leaves = command.qty});
  if (command.stop) {
    wait(state, state.orders.back());
  } else if (command.workstation.empty()) {
    enter(state, state.orders.size() - 1);
  } else {
    deck(state, state.orders.back(), command.workstation);
  }
}

void run(State& state, const BulkQuote& command) {
  const std::string firm = asFirstWritten(state.firms, command.firm);
  for (const auto& line : command.lines) {
    const Index series = instrumentNamed(state, line.series);
    const auto nameOf = [&](Side side) {
      return firm + "." + state.instruments[series].name + (side == Side::Buy ? ".bid" : ".ask");
    };
    for (const Side side : {Side::Buy, Side::Sell}) {
      const auto old = findNamed(state.orders, nameOf(side));
      if (old && state.orders[*old].live()) state.cancel(*old, CancelReason::User);
    }
    settle(state);
    for (const Side side : {Side::Buy, Side::Sell}) {
      const auto& interest = side == Side::Buy ? line.bid : line.offer;
      if (!interest) continue;
      const Index index = findNamed(state.orders, nameOf(side)).value_or(state.orders.size());
      if (index == state.orders.size()) state.orders.emplace_back();
      state.orders[index] = {.name = nameOf(side),
                             .instrument = series,
                             .side = side,
                             .limit = mirror(side, centsOf(interest->price)),
                             .postOnly = command.postOnly ? PostOnly::Full : PostOnly::No,
                             .reprice = repriceOf(state, series, command.reprice),
                             .bulkQuote = true,
                             .efid = firm,
                             .prevent = command.prevent,
                             .arrived = state.time,
                             .leaves = interest->qty};
      enter(state, index);
      settle(state);
    }
  }
}

void run(State& state, const Replace& command) {
  const Index index = orderNamed(state, command.order);
  Ticket& order = state.orders[index];
  const Count qty = command.qty.value_or(order.leaves);
  const Cents limit = command.price ? mirror(order.side, centsOf(*command.price)) : order.limit;
  const bool keepsPlace = limit == order.limit && qty <= order.leaves;
  order.leaves = qty;
  order.limit = limit;
  if (order.state == OrderState::OnPar) {
    deck(state, order, order.workstation);
  } else if (order.state == OrderState::Waiting) {
    wait(state, order);
  } else if (keepsPlace && order.state == OrderState::Queued) {
    state.notify(Queued{order.name, quantity(qty)});
  } else if (keepsPlace) {
    order.shown = std::min(order.shown, qty);
    state.events.emplace_back(Posted{order.name, quantity(qty), order.prices()});
  } else {
    enter(state, index);
  }
}

void run(State& state, const Cancel& command) {
  state.cancel(orderNamed(state, command.order), CancelReason::User);
}

void run(State& state, const Press& command) {
  pressButton(state, orderNamed(state, command.order), command);
}

void run(State& state, const CallOut& command) {
  Shout voice{asFirstWritten(state.firms, command.firm), instrumentNamed(state, command.instrument),
              command.side, command.qty, mirror(command.side, centsOf(command.price))};
  if (command.high) {
    const Cents second = mirror(command.side, centsOf(*command.high));
    voice.lower = std::min(voice.price, second);
    voice.price = std::max(voice.price, second);
  }
  std::erase_if(state.voices, [&](const Shout& old) {
    return old.firm == voice.firm && old.instrument == voice.instrument && old.side == voice.side;
  });
  if (voice.qty > 0) state.voices.push_back(voice);
}

void run(State& state, const SendToBook& command) {
  enter(state, orderNamed(state, command.order));
}

void run(State& state, const Route& command) {
  deck(state, state.orders[orderNamed(state, command.order)], command.workstation);
}

void run(State& state, const Represent& command) {
  Ticket& order = state.orders[orderNamed(state, command.order)];
  order.represented = command.qty.value_or(order.leaves);
  Represented call{order.name, state.instruments[order.instrument].name, order.side,
                   quantity(order.represented)};
  if (command.price) call.price = realPrice(Side::Buy, centsOf(*command.price));
  state.notify(call);
}

void run(State& state, const SetClock& command) { state.time = command.time; }

void run(State& state, const SetDate& command) { state.date = command.date; }

/// No trading rule reads it.
void run(State& /*state*/, const BeginShift& /*command*/) {}

void run(State& state, const ChangePhase& command) {
  const std::string name = state.classes[indexNamed(state.classes, command.optionClass)].name;
  state.notify(PhaseChanged{name, command.phase});
  switch (command.phase) {
    case Phase::Open: openClass(state, name); break;
    case Phase::Halted: haltClass(state, name); break;
    case Phase::Closed: closeClass(state, name); break;
  }
}

}  // namespace

Outcome carryOut(State& state, const AnyCommand& command) {
  state.events.clear();
  state.notices.clear();
  std::visit([&](const auto& alternative) { run(state, alternative); }, command);
  settle(state);
  runStops(state);
  return {state.events, {}, state.notices};
}

}  // namespace outcry::reference
