// Stops, self-trade prevention and the opening, put into words.

#include "floor/explain.h"
#include "floor/format.h"

namespace outcry {
namespace {

std::string pricesIn(Auction::Range range) {
  return range.low == range.high ? cat(range.low) : cat(range.low, " to ", range.high);
}

std::string_view remedyFor(const SelfTrade& met) {
  const bool equal = met.takerOpen == met.restingOpen;
  switch (met.kind) {
    case Prevent::Newest: return "cancels the incoming order";
    case Prevent::Oldest: return "cancels the resting order";
    case Prevent::Both: return "cancels both";
    case Prevent::Smallest:
      return equal ? "cancels both when they are equal" : "cancels the smaller";
    case Prevent::Decrement: break;
  }
  if (equal) return "cancels both when they are equal";
  if (met.takerOpen > met.restingOpen) return "cancels the smaller and cuts the larger by as much";
  return "cancels the smaller, and the larger too unless that also says decrement";
}

std::string explainTieBreak(const Auction& auction) {
  if (auction.heavier) {
    return auction.heavier == Side::Buy
               ? cat("3. Buyers are left over at all of those, so the highest is taken: ",
                     auction.price, '.')
               : cat("3. Sellers are left over at all of those, so the lowest is taken: ",
                     auction.price, '.');
  }
  const Decimal middle = Decimal::fromMillionths(
      Decimal{auction.reference.low + auction.reference.high}.millionths / 2);
  return cat("3. Neither side is left over at all of those. 4. The nearest to ", middle,
             ", the middle of ", auction.referenceIsAway ? "the away quote" : "those prices",
             ", is ", auction.price, '.');
}

}  // namespace

std::string explain(const SelfTrade& met, std::string_view taker, std::string_view resting) {
  return cat(taker, " (", Grouped{met.takerOpen}, " open) would have traded at ", met.price,
             " with its own firm's ", resting, " (", Grouped{met.restingOpen},
             " open), and prevent=", met.kind, ' ', remedyFor(met));
}

std::string explain(const Triggered& triggered) {
  return cat(triggered.byTrade ? "a trade at "
                               : cat("the national best ", quoteWord(triggered.side), " of "),
             triggered.price, " reached its stop price of ", triggered.stop);
}

std::vector<std::string> explain(const Auction& auction) {
  std::vector<std::string> steps{
      cat("The limits and the away quote allow an opening at ", pricesIn(auction.candidates), '.'),
      cat("1. The most that can trade is ", Grouped{auction.volume()}, ", at ",
          pricesIn(auction.mostTraded), '.')};
  if (auction.mostTraded.low != auction.mostTraded.high) {
    steps.push_back(cat("2. Of those, buys and sells differ least, by ",
                        Grouped{std::abs(auction.imbalance())}, ", at ",
                        pricesIn(auction.leastImbalanced), '.'));
  }
  if (auction.leastImbalanced.low != auction.leastImbalanced.high) {
    steps.push_back(explainTieBreak(auction));
  }
  steps.push_back(cat("At ", auction.price, " there are buyers for ", Grouped{auction.buys},
                      " and sellers of ", Grouped{auction.sells}, '.'));
  return steps;
}

void appendEvent(std::string& out, const Notice& notice) {
  constexpr auto kPhases = wordList("opened ", "halted ", "closed ");
  std::visit(
      Overloaded{
          [&](const Represented& n) {
            appendAll(out, "represented ", n.order, ' ', n.qty, ' ', n.instrument);
            if (n.price) appendAll(out, ' ', quoteWord(n.side), ' ', *n.price);
          },
          [&](const Queued& n) { appendAll(out, "queued ", n.order, ' ', n.leaves); },
          [&](const Waiting& n) {
            appendAll(out, "waiting ", n.order, ' ', n.leaves, " stop ", n.stop);
          },
          [&](const Triggered& n) { appendAll(out, "triggered ", n.order, ": ", explain(n)); },
          [&](const Cut& n) {
            appendAll(out, "cut ", n.order, ' ', n.qty, " leaves ", n.leaves, ": ", n.why);
          },
          [&](const PhaseChanged& n) { appendAll(out, kPhases[indexOf(n.phase)], n.optionClass); },
          [&](const Opened& n) {
            appendAll(out, "auction ", n.series, ' ', n.auction.volume(), '@', n.auction.price,
                      " imbalance ", n.auction.imbalance());
          },
      },
      notice);
}

}  // namespace outcry
