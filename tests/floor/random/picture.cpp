#include "tests/floor/random/picture.h"

#include "floor/format.h"
#include "floor/par/press.h"
#include "floor/views.h"
#include "tests/floor/reference/buttons.h"

namespace outcry::test {
namespace {

constexpr std::array kSides{Side::Buy, Side::Sell};

void addPrices(std::string& out, Prices prices) {
  appendAll(out, " working ", prices.working, " display ", prices.display);
}

void addResting(std::string& out, std::string_view name, Count leaves, Count shown, Prices prices) {
  appendAll(out, "  ", name, ' ', leaves, " showing ", shown);
  addPrices(out, prices);
  out += '\n';
}

void addVoice(std::string& out, std::string_view firm, Count qty, Price price, Price high) {
  appendAll(out, "  voice ", firm, ' ', qty, '@', price);
  if (high) appendAll(out, '/', high);
  out += '\n';
}

void addDay(std::string& out, TimeOfDay time, std::optional<Date> date) {
  if (date) appendAll(out, *date, ' ');
  appendAll(out, time, '\n');
}

void addQueues(std::string& out, const Floor& floor, const Depth& depth, const Ladder* ladder) {
  if (ladder == nullptr) return;
  for (auto at = ladder->top(); at != Ladder::kEnd; at = ladder->after(at)) {
    depth.forEach((*ladder)[at], Who::Everyone, [&](Slot slot) {
      const Order& order = depth[slot];
      addResting(out, floor.orders.name(order.id), order.leaves.value, order.shown.value,
                 {order.working, order.display});
      return true;
    });
  }
}

void addSide(std::string& out, const Floor& floor, InstrumentId instrument, Side side) {
  appendAll(out, floor.listing.name(instrument), ' ', side);
  if (const auto top = bbo(floor, instrument, side)) {
    appendAll(out, ' ', top->size, '@', top->price);
  }
  out += '\n';
  const Depth& depth = floor.listing.depth(instrument);
  addQueues(out, floor, depth, &depth.firm(side));
  addQueues(out, floor, depth, depth.allOrNone(side));
  for (const auto voices : {floor.pit.voices(instrument), floor.pit.splits(instrument)}) {
    for (const Voice& voice : voices) {
      if (voice.side != side) continue;
      addVoice(out, floor.firms[indexOf(voice.firm)], voice.qty.value, voice.price, voice.high);
    }
  }
}

void addSide(std::string& out, const reference::State& state, std::size_t instrument, Side side) {
  using namespace reference;
  std::vector<Index> queue = state.resting(instrument, side, &Ticket::resting);
  std::ranges::sort(queue, {}, [&](Index i) {
    return std::tuple{state.orders[i].allOrNone, -state.orders[i].working, state.orders[i].time};
  });
  const Cents best = -state.displayedOffer(instrument, other(side));
  Count size = 0;
  for (const Index i : queue) {
    if (state.orders[i].firm() && state.orders[i].display == best) size += state.orders[i].shown;
  }
  appendAll(out, state.instruments[instrument].name, ' ', side);
  if (size > 0) appendAll(out, ' ', size, '@', realPrice(side, best));
  out += '\n';
  for (const Index i : queue) {
    const Ticket& order = state.orders[i];
    addResting(out, order.name, order.leaves, order.shown, order.prices());
  }
  for (const bool split : {false, true}) {
    for (const Shout& voice : state.voices) {
      if (voice.instrument != instrument || voice.side != side || voice.lower.has_value() != split)
        continue;
      const Price one = realPrice(side, voice.price);
      const Price two = realPrice(side, voice.lower.value_or(voice.price));
      addVoice(out, voice.firm, voice.qty, std::min(one, two),
               split ? std::max(one, two) : Price{});
    }
  }
}

void addAuction(std::string& out, const Auction& auction) {
  appendAll(out, " at ", auction.price, " buys ", auction.buys, " sells ", auction.sells);
  for (const auto& kept : {auction.candidates, auction.mostTraded, auction.leastImbalanced}) {
    appendAll(out, " kept ", kept.low, '-', kept.high);
  }
  if (auction.heavier) {
    appendAll(out, " heavier ", *auction.heavier);
  } else {
    appendAll(out, auction.referenceIsAway ? " amid away " : " amid ", auction.reference.low, '-',
              auction.reference.high);
  }
}

void addLine(std::string& out, const Event& event) {
  const Overloaded add{
      [&](const Trade& e) {
        appendAll(out, "trade ", e.buyer, ' ', e.seller, ' ', e.qty, '@', e.price, ' ',
                  e.instrument, ' ', e.source, " taker ", e.takerSide, ' ', e.basis.tier.who, ' ',
                  e.basis.tier.part, " net ", e.net, ' ', e.strategy, ' ', e.time);
      },
      [&](const Posted& e) {
        appendAll(out, "posted ", e.order, ' ', e.leaves);
        addPrices(out, e.prices);
      },
      [&](const Decked& e) {
        appendAll(out, "decked ", e.order, ' ', e.leaves, ' ', e.workstation);
      },
      [&](const Repriced& e) {
        appendAll(out, "repriced ", e.order);
        addPrices(out, e.from);
        addPrices(out, e.to);
      },
      [&](const Cancelled& e) { appendAll(out, "cancelled ", e.order, ' ', e.qty, ' ', e.reason); },
      [&](const Warning& e) { appendAll(out, "warning ", e.order, ' ', e.caution); },
      [&](const Rejected& e) { appendAll(out, "rejected ", e.reason); }};
  std::visit(add, event);
  out += '\n';
}

void addLine(std::string& out, const Notice& notice) {
  const Overloaded add{
      [&](const Represented& e) {
        appendAll(out, "represented ", e.order, ' ', e.instrument, ' ', e.side, ' ', e.qty);
        if (e.price) appendAll(out, '@', *e.price);
      },
      [&](const Queued& e) { appendAll(out, "queued ", e.order, ' ', e.leaves); },
      [&](const Waiting& e) {
        appendAll(out, "waiting ", e.order, ' ', e.leaves, " stop ", e.stop);
      },
      [&](const Triggered& e) {
        appendAll(out, "triggered ", e.order, ' ', e.side, " stop ", e.stop,
                  e.byTrade ? " by a trade at " : " by a quote at ", e.price);
      },
      [&](const Cut& e) { appendAll(out, "cut ", e.order, ' ', e.qty, " to ", e.leaves); },
      [&](const PhaseChanged& e) { appendAll(out, e.phase, ' ', e.optionClass); },
      [&](const Opened& e) {
        appendAll(out, "opened ", e.series);
        addAuction(out, e.auction);
      }};
  std::visit(add, notice);
  out += '\n';
}

}  // namespace

std::string digest(const Events& events) {
  std::string out;
  for (const Event& event : events) addLine(out, event);
  return out;
}

std::string digest(const Outcome& outcome) {
  std::string out;
  outcome.visit([&](const auto& each) { addLine(out, each); });
  return out;
}

std::string picture(const Floor& floor, InstrumentId instrument) {
  std::string out;
  for (const Side side : kSides) addSide(out, floor, instrument, side);
  if (floor.queuing(instrument)) out += "queuing\n";
  for (const auto& [ticket, id] : floor.day.queues.of(instrument)) {
    appendAll(out, "  queued ", floor.orders.name(id), '\n');
  }
  std::vector<OrderId> stops = floor.day.stops.in(instrument);
  std::ranges::sort(stops);
  for (const OrderId id : stops) {
    appendAll(out, "  stop ", floor.orders.name(id), ' ', floor.orders[id].stop, '\n');
  }
  return out;
}

std::string picture(const Floor& floor) {
  std::string out = cat(floor.listing.classCount(), " classes, ", floor.firms.size(), " firms, ",
                        floor.orders.workstations().size(), " workstations\n");
  addDay(out, floor.day.time, floor.day.date);
  for (std::uint32_t i = 0; i < floor.listing.instrumentCount(); ++i) {
    out += picture(floor, InstrumentId{i});
  }
  for (std::uint32_t i = 0; i < floor.orders.size(); ++i) {
    const OrderId id{i};
    const OrderRecord& record = floor.orders[id];
    appendAll(out, floor.orders.name(id), ' ', record.state, ' ', record.open, ' ',
              record.arrived.value);
    for (std::uint32_t deck = 0; deck < floor.orders.workstations().size(); ++deck) {
      if (!floor.orders.deck(WorkstationId{deck}).contains(id)) continue;
      appendAll(out, ' ', floor.orders.name(WorkstationId{deck}),
                tbLight(floor, id).enabled ? " lit" : " dark");
    }
    if (const auto* called = floor.representation(id)) appendAll(out, " represented ", called->qty);
    out += '\n';
  }
  return out;
}

std::string picture(const reference::State& state) {
  std::string out = cat(state.classes.size(), " classes, ", state.firms.size(), " firms, ",
                        state.workstations.size(), " workstations\n");
  addDay(out, state.time, state.date);
  for (std::size_t i = 0; i < state.instruments.size(); ++i) {
    for (const Side side : kSides) addSide(out, state, i, side);
    if (state.queuing(state.instruments[i])) out += "queuing\n";
    for (const std::size_t queued : state.inState(i, OrderState::Queued)) {
      appendAll(out, "  queued ", state.orders[queued].name, '\n');
    }
    for (const reference::Ticket& order : state.orders) {
      if (order.instrument != i || order.state != OrderState::Waiting) continue;
      appendAll(out, "  stop ", order.name, ' ', reference::realPrice(order.side, order.stop),
                '\n');
    }
  }
  for (const reference::Ticket& order : state.orders) {
    appendAll(out, order.name, ' ', order.state, ' ', order.leaves, ' ', order.arrived.value);
    if (order.state == OrderState::OnPar) {
      appendAll(out, ' ', order.workstation, reference::tbEnabled(state, order) ? " lit" : " dark");
      if (order.represented > 0) appendAll(out, " represented ", order.represented);
    }
    out += '\n';
  }
  return out;
}

}  // namespace outcry::test
