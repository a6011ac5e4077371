#include "complex/alarms.h"

namespace outcry {
namespace {

constexpr std::int64_t kAnyLevel = std::numeric_limits<std::int64_t>::min();
constexpr std::array kSides{Side::Buy, Side::Sell};

std::int64_t boldness(Side side, Price price) { return std::int64_t{sign(side)} * price.value; }

/// The contracts that a spread could take from one side of a book.
Volume tradable(const Book& book, Side side) {
  const Leg alone{SeriesId{}, Side::Buy, 1};
  return legMarket({&alone, 1}, {&book, 1}, opposite(side)).units;
}

/// How far each leg may move before, together, they could have closed a gap in the net price.
std::int64_t leeway(const Legs& legs, const Leg& leg, std::int64_t gap) {
  return std::max<std::int64_t>(gap - 1, 0) / (std::ssize(legs) * leg.ratio);
}

}  // namespace

void Alarms::set(std::size_t strategy, const ComplexBook& book, ConstBooks books) {
  if (strategy >= byStrategy_.size()) byStrategy_.resize(strategy + 1);
  clear(strategy);
  std::vector<Alarm>& own = byStrategy_[strategy];
  for (const Side side : kSides) watchLegMarket(own, book, books, side);
  watchRange(own, book, books);
  for (Alarm& alarm : own) {
    alarm.strategy = static_cast<std::uint32_t>(strategy);
    alarms_.insert(alarm);
  }
}

void Alarms::watchLegMarket(std::vector<Alarm>& alarms, const ComplexBook& book, ConstBooks books,
                            Side taker) {
  const Price limit = book.depth().best(taker);
  if (limit == absent(taker)) return;
  const std::optional<Price> net = legMarket(book.legs(), books, taker).net;
  const std::int64_t gap = net ? boldness(taker, *net) - boldness(taker, limit) : 0;
  for (const Leg& leg : book.legs()) {
    const Book& series = books[indexOf(leg.series)];
    const Side side = opposite(leg.sideFor(taker));
    if (gap > 0) {
      const std::int64_t now = boldness(side, series.bestWorking(side));
      alarms.push_back({leg.series, side, leg.ratio, now + leeway(book.legs(), leg, gap) + 1});
    } else if (tradable(series, side) < leg.ratio) {
      alarms.push_back({leg.series, side, leg.ratio, kAnyLevel});
      return;
    }
  }
}

// Complex orders that rest crossed can trade only if the legs' range widens.
void Alarms::watchRange(std::vector<Alarm>& alarms, const ComplexBook& book, ConstBooks books) {
  if (book.depth().best(Side::Buy) < book.depth().best(Side::Sell)) return;
  const NetRange range = netRange(book.legs(), books);
  const auto gap = [&](Side side) {
    return boldness(side, range.edge(side)) - boldness(side, book.depth().best(side));
  };
  for (const Side edge : kSides) {
    if (range.edge(edge) == absent(edge) || (gap(edge) <= 0 && gap(opposite(edge)) > 0)) continue;
    for (const Leg& leg : book.legs()) {
      const Side side = leg.sideFor(edge);
      const std::int64_t now = -boldness(side, books[indexOf(leg.series)].bestWorking(side));
      alarms.push_back({leg.series, side, 0, now + leeway(book.legs(), leg, gap(edge)) + 1});
    }
  }
}

std::vector<std::uint32_t> Alarms::ring(SeriesId series, const Book& book) {
  std::vector<std::uint32_t> woken;
  for (const Side side : kSides) {
    const std::int64_t best = boldness(side, book.bestWorking(side));
    const Volume size = tradable(book, side);
    auto at = alarms_.lower_bound({series, side, 0, kAnyLevel});
    while (at != alarms_.end() && at->series == series && at->side == side && at->ratio <= size) {
      if (at->level <= (at->ratio == 0 ? -best : best)) {
        woken.push_back(at->strategy);
        at = alarms_.erase(at);
      } else {
        at = alarms_.lower_bound({series, side, at->ratio + 1, kAnyLevel});
      }
    }
  }
  for (const std::uint32_t strategy : woken) clear(strategy);
  return woken;
}

void Alarms::clear(std::size_t strategy) {
  for (const Alarm& alarm : byStrategy_[strategy]) alarms_.erase(alarm);
  byStrategy_[strategy].clear();
}

}  // namespace outcry
