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
  for (const Voice& voice : floor.pit.voices(instrument)) {
    if (voice.side != side) continue;
    appendAll(out, "  voice ", floor.firms[indexOf(voice.firm)], ' ', voice.qty, '@', voice.price,
              '\n');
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
  for (const Shout& voice : state.voices) {
    if (voice.instrument != instrument || voice.side != side) continue;
    appendAll(out, "  voice ", voice.firm, ' ', voice.qty, '@', realPrice(side, voice.price), '\n');
  }
}

}  // namespace

std::string digest(const Events& events) {
  std::string out;
  const Overloaded add{
      [&](const Trade& e) {
        appendAll(out, "trade ", e.buyer, ' ', e.seller, ' ', e.qty, '@', e.price, ' ',
                  e.instrument, ' ', e.source, " taker ", e.takerSide, ' ', e.basis.tier.who, ' ',
                  e.basis.tier.part, " net ", e.net, ' ', e.strategy);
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
  for (const Event& event : events) {
    std::visit(add, event);
    out += '\n';
  }
  return out;
}

std::string picture(const Floor& floor, InstrumentId instrument) {
  std::string out;
  for (const Side side : kSides) addSide(out, floor, instrument, side);
  return out;
}

std::string picture(const Floor& floor) {
  std::string out = cat(floor.listing.classCount(), " classes, ", floor.firms.size(), " firms, ",
                        floor.orders.workstations().size(), " workstations\n");
  for (std::uint32_t i = 0; i < floor.listing.instrumentCount(); ++i) {
    out += picture(floor, InstrumentId{i});
  }
  for (std::uint32_t i = 0; i < floor.orders.size(); ++i) {
    const OrderId id{i};
    const OrderRecord& record = floor.orders[id];
    appendAll(out, floor.orders.name(id), ' ', record.state, ' ', record.open);
    for (std::uint32_t deck = 0; deck < floor.orders.workstations().size(); ++deck) {
      if (!floor.orders.deck(WorkstationId{deck}).contains(id)) continue;
      appendAll(out, ' ', floor.orders.name(WorkstationId{deck}),
                tbLight(floor, id).enabled ? " lit" : " dark");
    }
    out += '\n';
  }
  return out;
}

std::string picture(const reference::State& state) {
  std::string out = cat(state.classes.size(), " classes, ", state.firms.size(), " firms, ",
                        state.workstations.size(), " workstations\n");
  for (std::size_t i = 0; i < state.instruments.size(); ++i) {
    for (const Side side : kSides) addSide(out, state, i, side);
  }
  for (const reference::Ticket& order : state.orders) {
    appendAll(out, order.name, ' ', order.state, ' ', order.leaves);
    if (order.state == OrderState::OnPar) {
      appendAll(out, ' ', order.workstation, reference::tbEnabled(state, order) ? " lit" : " dark");
    }
    out += '\n';
  }
  return out;
}

}  // namespace outcry::test
