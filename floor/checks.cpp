#include "floor/checks.h"

namespace outcry {
namespace {

template <class Instruction>
Rejected notOffered(Venue venue, Instruction instruction) {
  return {Rejection::NotOnVenue, cat("the venue ", venue, " does not offer ", instruction)};
}

/// The first instruction that only an order resting firm in a series' book can use.
inline std::string_view restingInstruction(const NewOrder& order) {
  if (order.show) return "show";
  if (order.postOnly != PostOnly::No) return wordFor(order.postOnly);
  return order.reprice ? "reprice" : "";
}

std::string repeatFault(std::string_view repeated) {
  return cat("'", repeated, "' is a second instruction of one kind");
}

/// The first instruction, if any, that is only for an electronic order in a series.
inline std::string_view simpleInstruction(const NewOrder& order) {
  if (order.allOrNone) return "aon";
  if (const std::string_view resting = restingInstruction(order); !resting.empty()) return resting;
  if (order.stop) return "stop";
  if (order.minimum) return "min";
  if (order.iso) return "iso";
  return order.prevent ? "prevent" : "";
}

std::optional<std::string> stopFault(const NewOrder& order) {
  if (!order.stop) return std::nullopt;
  std::string_view other = order.allOrNone ? "aon" : restingInstruction(order);
  if (order.timeInForce != TimeInForce::Day) other = wordFor(order.timeInForce);
  if (other.empty()) return std::nullopt;
  return cat("stop does not combine with ", other);
}

std::optional<std::string> immediateFault(const NewOrder& order) {
  const bool ioc = order.timeInForce == TimeInForce::Ioc;
  if (order.minimum && !ioc) return "min needs ioc";
  if (order.minimum && order.allOrNone) return "min does not combine with aon";
  if (order.iso && !ioc) return "iso needs ioc";
  if (order.iso && !order.limit) return "a market order cannot carry iso";
  return std::nullopt;
}

std::optional<std::string> preventFault(const NewOrder& order) {
  if (!order.prevent) return std::nullopt;
  std::string_view other;
  if (order.postOnly == PostOnly::Partial) other = wordFor(order.postOnly);
  if (order.minimum) other = "min";
  if (order.timeInForce == TimeInForce::Fok) other = "fok";
  if (order.allOrNone) other = "aon";
  if (!other.empty()) return cat("prevent does not combine with ", other);
  if (order.efid.empty()) return "prevent needs an efid";
  return std::nullopt;
}

/// Whether it has no instruction but its time in force, and so none that could clash.
bool isPlain(const NewOrder& order, bool complex) {
  return !complex && order.workstation.empty() && order.repeated.empty() && !order.maxRemove &&
         simpleInstruction(order).empty();
}

std::optional<std::string> combinationFault(const NewOrder& order, bool complex) {
  if (!order.repeated.empty()) return repeatFault(order.repeated);
  if (order.maxRemove && order.postOnly != PostOnly::Partial) {
    return "max-remove needs partial-post-only";
  }
  const bool immediate = order.timeInForce != TimeInForce::Day;
  const std::string_view resting = restingInstruction(order);
  const std::string_view simple = simpleInstruction(order);
  if (!order.workstation.empty() && (immediate || !simple.empty())) {
    return cat("a deck order cannot carry ", immediate ? wordFor(order.timeInForce) : simple);
  }
  if (complex && (order.timeInForce == TimeInForce::Fok || !simple.empty())) {
    return cat("a complex order cannot carry ", simple.empty() ? "fok" : simple);
  }
  if (auto fault = stopFault(order)) return fault;
  if (auto fault = immediateFault(order)) return fault;
  if (auto fault = preventFault(order)) return fault;
  if (resting.empty()) return std::nullopt;
  if (!order.limit) return cat("a market order cannot carry ", resting);
  if (immediate) return cat(order.timeInForce, " does not combine with ", resting);
  if (order.allOrNone) return cat("aon does not combine with ", resting);
  return std::nullopt;
}

}  // namespace

void checkName(std::string_view name) {
  if (isPlainName(name)) return;
  if (const auto fault = nameFault(name)) refuse(Rejection::BadName, *fault);
}

[[gnu::noinline]] void checkAddable(const Names& names, std::string_view name, std::size_t limit,
                                    std::string_view plural) {
  checkName(name);
  if (names.size() >= limit && !names.find(name)) {
    refuse(Rejection::LimitReached, "a floor holds at most ", Grouped{static_cast<Volume>(limit)},
           ' ', plural);
  }
}

Quantity checkedQuantity(Count qty, std::string_view what) {
  if (qty < 1 || qty > kMaxQuantity.value) {
    refuse(Rejection::BadQuantity, what, " runs from 1 to 999,999, not ", Grouped{qty});
  }
  return Quantity{static_cast<std::int32_t>(qty)};
}

Price checkedPrice(Decimal price, bool net) {
  const Price least = net ? -kMaxPrice : kMinPrice;
  if (price.millionths % Decimal::kCent != 0) {
    refuse(Rejection::BadPrice, price, " is not a whole number of cents");
  }
  if (price < Decimal{least} || price > Decimal{kMaxPrice}) {
    refuse(Rejection::BadPrice, "a price runs from ", least, " to ", kMaxPrice, ", not ", price);
  }
  return Price{static_cast<std::int32_t>(price.millionths / Decimal::kCent)};
}

Price checkedTick(Decimal price, Ticks ticks) {
  const Price cents = checkedPrice(price);
  if (!onTick(ticks, cents)) {
    refuse(Rejection::BadPrice, cents, " is not on a tick of this ", ticks,
           " class: it lies between ", tickBehind(ticks, Side::Buy, cents), " and ",
           tickBehind(ticks, Side::Sell, cents));
  }
  return cents;
}

bool isListable(Date date) {
  const int year = static_cast<int>(date.year());
  return date.ok() && year >= 1900 && year <= 9999;
}

std::optional<std::string> strikeFault(Decimal strike) {
  constexpr std::int64_t kStep = Decimal::kOne / 1000;
  const std::int64_t value = strike.millionths;
  if (value >= kStep && value < 100'000 * Decimal::kOne && value % kStep == 0) return std::nullopt;
  return cat("a strike runs from 0.001 to 99999.999, in steps of 0.001, not ", Strike{strike});
}

std::string quoteName(std::string_view firm, std::string_view series, Side side) {
  return cat(firm, '.', series, side == Side::Buy ? ".bid" : ".ask");
}

[[gnu::noinline]] std::optional<Rejected> instructionFault(const NewOrder& order, bool complex,
                                                           Venue venue) {
  if (auto why = combinationFault(order, complex)) {
    return Rejected{Rejection::BadCombination, std::move(*why)};
  }
  if (!offers(venue, order.postOnly)) return notOffered(venue, order.postOnly);
  if (order.reprice && !offers(venue, *order.reprice)) return notOffered(venue, *order.reprice);
  return std::nullopt;
}

Instructions checkedInstructions(const NewOrder& order, bool complex, Venue venue) {
  const Count maxRemove = order.maxRemove.value_or(0);
  const Quantity show = order.show ? checkedQuantity(*order.show, "show") : Quantity{};
  if (maxRemove < 0 || maxRemove > 100) {
    refuse(Rejection::BadQuantity, "max-remove runs from 0 to 100, not ", maxRemove);
  }
  if (!isPlain(order, complex)) {
    if (const auto fault = instructionFault(order, complex, venue)) throw Refusal{*fault};
  }
  return {.show = show,
          .side = order.side,
          .customer = order.capacity == Capacity::Customer,
          .timeInForce = order.timeInForce,
          .allOrNone = order.allOrNone,
          .postOnly = order.postOnly,
          .maxRemove = static_cast<std::uint8_t>(maxRemove),
          .reprice = order.reprice.value_or(defaultReprice(venue))};
}

Instructions checkedInstructions(const BulkQuote& quote, Venue venue) {
  if (!quote.repeated.empty()) refuse(Rejection::BadCombination, repeatFault(quote.repeated));
  if (quote.prevent && *quote.prevent > Prevent::Both) {
    refuse(Rejection::BadCombination, "a quote cannot carry prevent=", *quote.prevent);
  }
  const Reprice reprice = quote.reprice.value_or(defaultReprice(venue));
  if (!offers(venue, reprice)) throw Refusal{notOffered(venue, reprice)};
  return {.show = {},
          .postOnly = quote.postOnly ? PostOnly::Full : PostOnly::No,
          .reprice = reprice,
          .bulkQuote = true};
}

}  // namespace outcry
