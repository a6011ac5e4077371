#include "tests/floor/reference/crowd.h"

#include <algorithm>

#include "tests/floor/reference/spreads.h"

namespace outcry::reference {
namespace {

using enum Rejection;

bool tradesThrough(const State& state, Index instrument, Side side, Cents price) {
  if (!state.instruments[instrument].isStrategy()) {
    return price > state.awayOffer(instrument, side) ||
           price > state.workingOffer(instrument, side);
  }
  return !withinLegMarkets(state, instrument, side, price) ||
         std::ranges::any_of(state.offerPrices(instrument, side), [&](Cents offer) {
           return offer < price && withinLegMarkets(state, instrument, side, offer);
         });
}

bool owesCustomer(const State& state, Index order, Side side, Cents price) {
  const Index instrument = state.orders[order].instrument;
  const auto owed = [&](const Ticket& maker) {
    // Size is owed at its display price, so none is owed where an order only works, even in a leg.
    const bool seen = maker.firm() && maker.display == maker.working;
    return seen && maker.customer && std::ranges::count(maker.paidBy, order) == 0 ? maker.shown : 0;
  };
  const auto owedHere = [&](const Ticket& maker) {
    return owed(maker) > 0 && -maker.display == price;
  };
  if (!state.resting(instrument, other(side), owedHere).empty()) return true;
  return state.instruments[instrument].isStrategy() &&
         legMarket(state, instrument, side) == price && legUnits(state, instrument, side, owed) > 0;
}

bool outsideMarket(const State& state, const Ticket& order, Cents price) {
  return tradesThrough(state, order.instrument, order.side, price) ||
         tradesThrough(state, order.instrument, other(order.side), -price);
}

bool owedAt(const State& state, Index order, Cents price) {
  const Side side = state.orders[order].side;
  return owesCustomer(state, order, side, price) || owesCustomer(state, order, other(side), -price);
}

bool faces(const Shout& voice, const Ticket& order) {
  return voice.instrument == order.instrument && voice.side != order.side;
}

Cents crowdBid(const State& state, const Ticket& order) {
  return -crowdOffer(state, order.instrument, other(order.side));
}

/// What one voice would trade.
struct Answer {
  Index voice = 0;
  Count qty = 0;
};

std::vector<Answer> answersAt(const State& state, const Ticket& order, Cents price, Count qty) {
  std::vector<Answer> answers;
  for (Index i = 0; i < state.voices.size(); ++i) {
    const Shout& voice = state.voices[i];
    if (!faces(voice, order) || voice.lower || -voice.price != price || qty == 0) continue;
    answers.push_back({i, std::min(voice.qty, qty)});
    qty -= answers.back().qty;
  }
  return answers;
}

void tradeWith(State& state, Taker& taker, const std::vector<Answer>& answers, Cents price) {
  for (const auto& [voice, qty] : answers) {
    state.print(state.orders[taker.order], state.voices[voice].firm, qty, price, taker.source);
    state.voices[voice].qty -= qty;
    noteFill(state, taker, qty);
  }
}

std::optional<Rejection> crowdRefusal(const State& state, Index index) {
  const Ticket& order = state.orders[index];
  const Cents price = crowdOffer(state, order.instrument, order.side);
  if (price == kNone) return NoCrowd;
  if (price > order.limit) return BeyondLimit;
  if (outsideMarket(state, order, price)) return TradeThrough;
  if (owedAt(state, index, price)) return CustomerFirst;
  return std::nullopt;
}

std::optional<Rejection> crossRefusal(const State& state, Index index, const Press& press) {
  const Ticket& order = state.orders[index];
  const Ticket& contra = state.orders[indexNamed(state.orders, press.contra)];
  if (contra.side == order.side || contra.instrument != order.instrument ||
      contra.workstation != order.workstation) {
    return BadCombination;
  }
  if (!press.price || !isOnTick(state.instruments[order.instrument], *press.price)) return BadPrice;
  const Cents price = mirror(order.side, centsOf(*press.price));
  if (order.represented < press.qty.value_or(order.leaves)) return NotRepresented;
  if (price > order.limit || -price > contra.limit) return BeyondLimit;
  if (outsideMarket(state, order, price) ||
      crowdOffer(state, order.instrument, order.side) < price || crowdBid(state, order) >= price) {
    return TradeThrough;
  }
  if (owedAt(state, index, price)) return CustomerFirst;
  return std::nullopt;
}

void cross(State& state, Taker& taker, Ticket& contra, Cents price) {
  const Ticket& order = state.orders[taker.order];
  const Instrument& instrument = state.instruments[order.instrument];
  Count ratio = 1;
  for (const auto& leg : instrument.legs) ratio = std::max(ratio, leg.ratio);
  const bool large = (order.leaves + order.taken) * ratio >= instrument.rules.crossSize;
  const Count entitled =
      large ? std::min(taker.left * instrument.rules.crossShare / 100, contra.leaves) : 0;

  const std::vector<Answer> answers = answersAt(state, order, price, taker.left - entitled);
  Count part = taker.left;
  for (const Answer& answer : answers) part -= answer.qty;
  part = std::min(part, contra.leaves);
  if (part > 0) state.print(order, contra.name, part, price, Source::Cross);
  noteFill(contra, part);
  noteFill(state, taker, part);
  tradeWith(state, taker, answers, price);
}

/// The best split price that an order faces, and what each voice would trade at each half of it.
struct SplitOffer {
  Cents low = kNone;
  Cents high = kNone;
  std::vector<Answer> answers{};
};

SplitOffer splitOffer(const State& state, const Ticket& order, Count qty) {
  SplitOffer best;
  for (const Shout& voice : state.voices) {
    if (faces(voice, order) && voice.lower && -voice.price < best.low) {
      best = {-voice.price, -*voice.lower};
    }
  }
  for (Index i = 0; i < state.voices.size(); ++i) {
    const Shout& voice = state.voices[i];
    const Count each = std::min(voice.qty / 2, qty / 2);
    if (!faces(voice, order) || !voice.lower || -voice.price != best.low || each == 0) continue;
    best.answers.push_back({i, each});
    qty -= 2 * each;
  }
  return best;
}

std::optional<Rejection> splitRefusal(const State& state, Index index, Count qty) {
  const Ticket& order = state.orders[index];
  if (state.instruments[order.instrument].isStrategy()) return SimpleOnly;
  if (qty == 1) return BadQuantity;
  const auto [low, high, answers] = splitOffer(state, order, qty);
  if (low == kNone) return NoCrowd;
  if (high > order.limit) return BeyondLimit;
  if (outsideMarket(state, order, low) || outsideMarket(state, order, high) ||
      crowdOffer(state, order.instrument, order.side) < high || crowdBid(state, order) > low) {
    return TradeThrough;
  }
  const bool owedLow = owedAt(state, index, low);
  const bool owedHigh = owedAt(state, index, high);
  const bool small = std::ranges::any_of(answers, [](const Answer& each) { return each.qty < 50; });
  if ((owedLow && owedHigh) || ((owedLow || owedHigh) && small)) return CustomerFirst;
  return std::nullopt;
}

void split(State& state, Taker& taker) {
  const auto [low, high, answers] = splitOffer(state, state.orders[taker.order], taker.left);
  const bool highFirst = owedAt(state, taker.order, low);
  tradeWith(state, taker, answers, highFirst ? high : low);
  tradeWith(state, taker, answers, highFirst ? low : high);
}

}  // namespace

Cents crowdOffer(const State& state, Index instrument, Side side) {
  Cents best = kNone;
  for (const Shout& voice : state.voices) {
    if (voice.instrument == instrument && voice.side != side && !voice.lower) {
      best = std::min(best, -voice.price);
    }
  }
  return best;
}

std::optional<Rejection> openOutcryRefusal(const State& state, const Press& press) {
  const Index order = indexNamed(state.orders, press.order);
  if (press.button == Button::Crowd) return crowdRefusal(state, order);
  if (press.button == Button::Cross) return crossRefusal(state, order, press);
  return splitRefusal(state, order, press.qty.value_or(state.orders[order].leaves));
}

void tradeInOpenOutcry(State& state, Taker& taker, const Press& press) {
  const Ticket& order = state.orders[taker.order];
  if (press.button == Button::Crowd) {
    const Cents price = crowdOffer(state, order.instrument, order.side);
    tradeWith(state, taker, answersAt(state, order, price, taker.left), price);
  } else if (press.button == Button::Split) {
    split(state, taker);
  } else if (press.price) {
    cross(state, taker, state.orders[indexNamed(state.orders, press.contra)],
          mirror(order.side, centsOf(*press.price)));
  }
  std::erase_if(state.voices, [](const Shout& voice) { return voice.qty == 0; });
}

}  // namespace outcry::reference
