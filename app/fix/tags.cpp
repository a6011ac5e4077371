#include "app/fix/tags.h"

#include <algorithm>
#include <utility>

#include "floor/scenario/fields.h"
#include "floor/scenario/text.h"

namespace outcry::fix {
namespace {

using TagName = std::pair<int, std::string_view>;
constexpr auto kNames = std::to_array<TagName>({{1, "Account"},
                                                {7, "BeginSeqNo"},
                                                {11, "ClOrdID"},
                                                {15, "Currency"},
                                                {16, "EndSeqNo"},
                                                {18, "ExecInst"},
                                                {21, "HandlInst"},
                                                {36, "NewSeqNo"},
                                                {37, "OrderID"},
                                                {38, "OrderQty"},
                                                {40, "OrdType"},
                                                {41, "OrigClOrdID"},
                                                {44, "Price"},
                                                {47, "Rule80A"},
                                                {54, "Side"},
                                                {55, "Symbol"},
                                                {59, "TimeInForce"},
                                                {77, "OpenClose"},
                                                {99, "StopPx"},
                                                {110, "MinQty"},
                                                {111, "MaxFloor"},
                                                {117, "QuoteID"},
                                                {132, "BidPx"},
                                                {133, "OfferPx"},
                                                {134, "BidSize"},
                                                {135, "OfferSize"},
                                                {146, "NoRelatedSym"},
                                                {167, "SecurityType"},
                                                {200, "MaturityMonthYear"},
                                                {201, "PutOrCall"},
                                                {202, "StrikePrice"},
                                                {205, "MaturityDay"},
                                                {262, "MDReqID"},
                                                {263, "SubscriptionRequestType"},
                                                {264, "MarketDepth"},
                                                {265, "MDUpdateType"},
                                                {266, "AggregatedBook"},
                                                {267, "NoMDEntryTypes"},
                                                {269, "MDEntryType"},
                                                {301, "QuoteResponseLevel"},
                                                {555, "NoLegs"},
                                                {564, "LegPositionEffect"},
                                                {600, "LegSymbol"},
                                                {608, "LegCFICode"},
                                                {611, "LegMaturityDate"},
                                                {612, "LegStrikePrice"},
                                                {623, "LegRatioQty"},
                                                {624, "LegSide"},
                                                {654, "LegRefID"},
                                                {7928, "PreventMatch"},
                                                {9303, "RoutingInst"},
                                                {9479, "DisplayIndicator"},
                                                {9618, "MaxRemovePct"},
                                                {22100, "FloorDestination"},
                                                {22303, "FloorRoutingInst"}});

/// They change nothing about how an order trades.
constexpr std::array kDescriptiveTags{1,   15,  21,  22,  37,  48,  58,  60,  76, 77,
                                      106, 107, 109, 131, 207, 354, 355, 439, 440};

Cause causeOf(Rejection reason) {
  switch (reason) {
    case Rejection::UnknownInstrument: return Cause::Symbol;
    case Rejection::UnknownOrder: return Cause::UnknownOrder;
    case Rejection::DuplicateId: return Cause::Duplicate;
    case Rejection::BadQuantity: return Cause::Size;
    case Rejection::Halted: return Cause::Halted;
    default: return Cause::Other;
  }
}

[[noreturn]] void denyValue(int tag, std::string_view value, std::string_view wanted,
                            Cause cause = Cause::Other) {
  throw Denial{cause, nameOf(tag), " cannot be ", inQuotes(value), " here; it is ", wanted};
}

bool holds(std::span<const int> tags, int tag) {
  return std::ranges::find(tags, tag) != tags.end();
}

/// YYYYMMDD.
std::optional<Date> dateIn(std::string_view text) {
  const std::optional<int> number = text.size() == 8 ? numberIn(text) : std::nullopt;
  if (!number) return std::nullopt;
  const Date date = std::chrono::year{*number / 10000} / (*number / 100 % 100) / (*number % 100);
  if (!date.ok()) return std::nullopt;
  return date;
}

std::optional<SeriesId> findSeries(const Listing& listing, std::string_view root, Contract terms) {
  const std::optional<ClassId> optionClass = listing.findClass(root);
  if (!optionClass) return std::nullopt;
  terms.optionClass = *optionClass;
  return listing.find(terms);
}

/// By its name, or by its OCC symbol with or without the padding.
std::optional<InstrumentId> findNamed(const Listing& listing, std::string_view symbol) {
  if (const std::optional<InstrumentId> named = listing.find(symbol)) return named;
  constexpr std::size_t kTermsLength = 15;
  if (symbol.size() <= kTermsLength) return std::nullopt;
  const std::string_view terms = symbol.substr(symbol.size() - kTermsLength);
  const std::optional<Date> expiry = dateIn(cat("20", terms.substr(0, 6)));
  const std::optional<int> thousandths = numberIn(terms.substr(7));
  if (!expiry || !thousandths || (terms[6] != 'C' && terms[6] != 'P')) return std::nullopt;
  const std::optional<SeriesId> series =
      findSeries(listing, trim(symbol.substr(0, symbol.size() - kTermsLength)),
                 {.expiry = *expiry,
                  .strike = Decimal::fromMillionths(std::int64_t{*thousandths} * 1000),
                  .right = terms[6] == 'C' ? Right::Call : Right::Put});
  if (!series) return std::nullopt;
  return listing.instrument(*series);
}

/// A symbol, and whichever of a contract's terms came with it.
struct Named {
  std::string_view symbol;
  std::optional<Date> expiry;
  std::optional<Decimal> strike;
  std::optional<Right> right;

  [[nodiscard]] bool agreesWith(const Listing& listing, InstrumentId instrument) const {
    if (listing.isStrategy(instrument)) return !expiry && !strike && !right;
    const Contract& terms = listing.series(listing.asSeries(instrument)).contract;
    return expiry.value_or(terms.expiry) == terms.expiry &&
           strike.value_or(terms.strike) == terms.strike &&
           right.value_or(terms.right) == terms.right;
  }

  [[nodiscard]] InstrumentId find(const Listing& listing) const {
    if (expiry && strike && right) {
      const auto series = findSeries(listing, symbol, {{}, *expiry, *strike, *right});
      if (series) return listing.instrument(*series);
    }
    const std::optional<InstrumentId> named = findNamed(listing, symbol);
    if (named && agreesWith(listing, *named)) return *named;
    if (named) throw Denial{Cause::Symbol, symbol, " does not have the terms that came with it"};
    if (!listing.findClass(symbol)) {
      throw Denial{Cause::Symbol, "there is no class, series or strategy ", inQuotes(symbol)};
    }
    if (!expiry || !strike || !right) {
      throw Denial{Cause::Symbol, symbol, " is a class: add an expiry, a strike, and put or call"};
    }
    throw Denial{Cause::Symbol,   symbol, ' ',    *expiry,         ' ',
                 Strike{*strike}, ' ',    *right, " is not listed"};
  }
};

std::optional<Date> expiryIn(Fields fields) {
  const std::string_view day = valueOf(fields, 205);
  std::string text{valueOf(fields, 200)};
  if (text.size() == 6) appendAll(text, day.size() == 1 ? "0" : "", day);
  if (text.size() != 8 && !valueOf(fields, 541).empty()) text = valueOf(fields, 541);
  if (text.empty() && day.empty()) return std::nullopt;
  if (const std::optional<Date> date = dateIn(text)) return date;
  throw Denial{Cause::Symbol, "an expiry is ", nameOf(200), " as YYYYMM, and ", nameOf(205)};
}

}  // namespace

std::string textFor(Cause cause, std::string_view words) {
  return cat(static_cast<char>(cause), ": ", words);
}

Denial::Denial(const Rejected& rejected) : Denial(causeOf(rejected.reason), rejected.why) {}

std::string nameOf(int tag) {
  const auto* const found = std::ranges::find(kNames, tag, &TagName::first);
  return found == kNames.end() ? cat("tag ", tag) : cat(found->second, " (", tag, ')');
}

std::optional<std::size_t> choiceIn(Fields fields, int tag, std::string_view values) {
  const std::string_view value = valueOf(fields, tag);
  if (value.empty()) return std::nullopt;
  if (value.size() == 1 && values.find(value) != std::string_view::npos) return values.find(value);
  std::string wanted{values.front()};
  for (std::size_t i = 1; i < values.size(); ++i) {
    appendAll(wanted, i + 1 == values.size() ? " or " : ", ", values[i]);
  }
  denyValue(tag, value, wanted);
}

std::optional<Decimal> decimalIn(Fields fields, int tag) {
  const std::string_view value = valueOf(fields, tag);
  if (value.empty()) return std::nullopt;
  // People may write "$1,050", and a program may not.
  const bool plain = value.find_first_not_of("+-.0123456789") == std::string_view::npos;
  try {
    if (plain) return readDecimal(value, DecimalMark::Point);
  } catch (const FieldError&) {  // NOLINT(bugprone-empty-catch): it is said below, with the tag.
  }
  denyValue(tag, value, "a number", tag == 38 ? Cause::Size : Cause::Other);
}

std::optional<Count> countIn(Fields fields, int tag) {
  const std::optional<Decimal> number = decimalIn(fields, tag);
  if (!number) return std::nullopt;
  if (number->millionths % Decimal::kOne != 0) {
    denyValue(tag, valueOf(fields, tag), "a whole number", Cause::Size);
  }
  return number->millionths / Decimal::kOne;
}

std::string_view echoIn(Fields fields, int tag) {
  const std::string_view value = valueOf(fields, tag);
  if (value.size() <= kLongestEcho) return value;
  throw Denial{Cause::Other, nameOf(tag), " has at most ", kLongestEcho, " characters"};
}

void checkTags(Fields fields, std::span<const int> known) {
  for (const auto& [tag, value] : fields) {
    if (!isEnvelope(tag) && !holds(kSeriesTags, tag) && !holds(known, tag) &&
        !holds(kDescriptiveTags, tag)) {
      throw Denial{Cause::Other, "Outcry does not model ", nameOf(tag), " in this message"};
    }
    // These may come once for each instrument or leg.
    if (tag == 15 && value != "USD") denyValue(tag, value, "USD");
    if (tag == 167 && value != "OPT" && value != "MLEG") {
      denyValue(tag, value, "OPT or MLEG", Cause::Symbol);
    }
    if (tag == 77 || tag == 564) choiceIn(std::array{Field{tag, value}}, tag, "OCN");
  }
  choiceIn(fields, 21, "123");
}

std::optional<Reprice> repriceIn(Fields fields) {
  const std::optional<Reprice> kind = enumIn<Reprice>(fields, 9479, "SMPmRV");
  if (!kind || *kind > Reprice::CancelBack) return std::nullopt;
  return kind;
}

std::optional<Prevent> preventIn(Fields fields) {
  const std::string_view value = valueOf(fields, 7928);
  if (value.empty()) return std::nullopt;
  const std::size_t kind = std::string_view{"NOBSD"}.find(value.front());
  if (kind == std::string_view::npos || (value.substr(1) != "F" && value.substr(1) != "M")) {
    denyValue(7928, value, "N, O, B, S or D, and then F or M");
  }
  return static_cast<Prevent>(kind);
}

std::vector<std::vector<Field>> groupIn(Fields fields, int countTag, std::span<const int> tags) {
  std::vector<std::vector<Field>> entries;
  for (const Field& field : fields) {
    if (!holds(tags, field.tag)) continue;
    if (entries.empty() || !valueOf(entries.back(), field.tag).empty()) entries.emplace_back();
    entries.back().push_back(field);
  }
  const std::optional<Count> count = countIn(fields, countTag);
  if (count && std::cmp_not_equal(*count, entries.size())) {
    throw Denial{Cause::Other, nameOf(countTag),   " is ",
                 *count,       ", but there are ", entries.size()};
  }
  return entries;
}

InstrumentId instrumentIn(Fields fields, const Listing& listing) {
  const std::string_view symbol = valueOf(fields, 55);
  if (symbol.empty()) throw Denial{Cause::Symbol, nameOf(55), " is missing"};
  Named named{symbol, expiryIn(fields), decimalIn(fields, 202), {}};
  if (const auto call = choiceIn(fields, 201, "01")) named.right = *call ? Right::Call : Right::Put;
  return named.find(listing);
}

SeriesId seriesInLeg(Fields leg, std::string_view root, const Listing& listing) {
  Named named{valueOf(leg, 600), {}, decimalIn(leg, 612), {}};
  if (named.symbol.empty()) named.symbol = root;
  if (named.symbol.empty()) throw Denial{Cause::Symbol, nameOf(600), " is missing"};
  if (const std::string_view expiry = valueOf(leg, 611); !expiry.empty()) {
    named.expiry = dateIn(expiry);
    if (!named.expiry) denyValue(611, expiry, "a date as YYYYMMDD", Cause::Symbol);
  }
  if (const std::string_view code = valueOf(leg, 608); !code.empty()) {
    named.right = code.starts_with("OC") ? Right::Call : Right::Put;
    if (!code.starts_with("OC") && !code.starts_with("OP")) {
      denyValue(608, code, "OC or OP", Cause::Symbol);
    }
  }
  const InstrumentId instrument = named.find(listing);
  if (listing.isStrategy(instrument)) throw Denial{Cause::Symbol, "a leg cannot be a strategy"};
  return listing.asSeries(instrument);
}

void putInstrument(std::string& body, std::string_view symbol, const Listing& listing,
                   InstrumentId instrument) {
  put(body, 55, symbol);
  put(body, 167, listing.isStrategy(instrument) ? "MLEG" : "OPT");
  if (listing.isStrategy(instrument)) return;
  const Contract& terms = listing.series(listing.asSeries(instrument)).contract;
  const auto month = static_cast<int>(static_cast<unsigned>(terms.expiry.month()));
  const auto day = static_cast<unsigned>(terms.expiry.day());
  put(body, 200, (100 * static_cast<int>(terms.expiry.year())) + month);
  appendAll(body, day < 10 ? "205=0" : "205=", day, kSoh);
  put(body, 201, terms.right == Right::Call ? '1' : '0');
  put(body, 202, Strike{terms.strike});
}

}  // namespace outcry::fix
