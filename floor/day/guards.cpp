#include "floor/day/guards.h"

#include "floor/checks.h"

namespace outcry {
namespace {

/// How far through the market a limit may be. Cboe's figures, in hundredths of a cent so that 4%
/// needs no rounding.
std::int64_t toleranceFor(Price limit) {
  constexpr std::array<std::pair<std::int32_t, std::int64_t>, 6> kBands{
      {{199, 50}, {500, 75}, {1000, 100}, {2000, 150}, {5000, 200}, {10'000, 300}}};
  for (const auto& [upTo, cents] : kBands) {
    if (limit.value <= upTo) return 100 * cents;
  }
  return std::int64_t{4} * limit.value;
}

[[gnu::noinline]] void checkLimit(const Book& book, Side side, Price limit) {
  const std::optional<Price> best = ifPresent(book.nationalBest(opposite(side)));
  if (!best) return;
  const Price through{sign(side) * (limit - *best).value};
  const std::int64_t tolerance = toleranceFor(limit);
  if (std::int64_t{100} * through.value <= tolerance) return;
  refuse(Rejection::PriceCheck, "the limit of ", limit, " is ", through,
         " through the national best ", quoteWord(opposite(side)), " of ", *best, ", and at most ",
         Decimal::fromMillionths(tolerance * Decimal::kCent / 100), " is allowed");
}

[[gnu::noinline]] void checkWidth(const Book& book) {
  const std::optional<Price> offer = ifPresent(book.nationalBest(Side::Sell));
  if (!offer) refuse(Rejection::PriceCheck, "a market order needs a national best offer");
  const Price bid = ifPresent(book.nationalBest(Side::Buy)).value_or(Price{});
  const Price widest = std::clamp(Price{(bid + *offer).value / 2}, Price{500}, Price{1000});
  if (*offer - bid <= widest) return;
  refuse(Rejection::PriceCheck, "the market of ", bid, " by ", *offer,
         " is too wide for a market order; at most ", widest, " is allowed");
}

}  // namespace

void checkOpen(const Floor& floor, InstrumentId instrument, std::string_view what) {
  const ClassId optionClass = floor.listing.classOf(instrument);
  const Phase phase = floor.day.phase(optionClass);
  if (phase == Phase::Open) return;
  refuse(Rejection::Halted, floor.listing.name(optionClass),
         phase == Phase::Halted ? " is halted" : " is closed", ", and ", what,
         " must wait until it opens");
}

void checkProtections(const Floor& floor, const OrderRecord& record, std::optional<Price> limit) {
  const Listing& listing = floor.listing;
  const InstrumentId instrument = record.instrument;
  if (!listing.rules(instrument).protections || listing.isStrategy(instrument) ||
      floor.queuing(instrument) || record.how.bulkQuote) {
    return;
  }
  const Book& book = listing.book(listing.asSeries(instrument));
  if (limit) {
    checkLimit(book, record.how.side, *limit);
  } else {
    checkWidth(book);
  }
}

}  // namespace outcry
