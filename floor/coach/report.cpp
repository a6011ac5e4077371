#include "floor/coach/report.h"

#include <algorithm>
#include <cmath>

#include "floor/coach/report_html.h"
#include "floor/format.h"

namespace outcry {
namespace {

std::string padded(std::string text, std::size_t width) {
  return text.insert(0, width - std::min(width, text.size()), ' ');
}

std::string textReport(const Scorecard& card, std::string_view title) {
  std::string out = title.empty() ? "" : cat(title, '\n');
  appendAll(out, headingOf(card), "\n\nScore ", inTenths(card.score), " of 100\n");
  if (card.careful) appendAll(out, "The careful broker scores ", inTenths(*card.careful), ".\n");
  if (card.orders.empty()) return out + "No order came to the deck.\n";

  appendAll(out, moneyOf(card), "\n\nPoints lost\n");
  for (std::size_t i = 0; i < card.lost.size(); ++i) {
    appendAll(out, padded(inTenths(card.lost[i]), 7), "  ", describe(static_cast<ScorePart>(i)),
              '\n');
  }
  if (!card.mistakes.empty()) out += "\nCostliest mistakes\n";
  std::size_t rank = 0;
  for (const Mistake& mistake : card.mistakes) {
    appendAll(out, "  ", ++rank, ". ", mistake.words, "\n     ", costOf(mistake), '\n');
  }
  out += "\nArrived    Mark    Dollars  Order\n";
  for (const OrderCard& order : card.orders) {
    appendAll(out, inSeconds(order.arrived.time),
              padded(order.weight > 0 ? inTenths(order.mark) : "-", 7),
              padded(inDollars(order.dollars), 11), "  ", order.id, ' ', termsOf(order), ": ",
              resultOf(order), '\n');
  }
  return out;
}

/// JSON text. Its functions take and return values that are JSON already.
namespace json {

std::string text(std::string_view plain) {
  constexpr std::string_view kHex = "0123456789abcdef";
  std::string out = "\"";
  for (const char c : plain) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < ' ') {
      appendAll(out, "\\u00", kHex[byte / 16U], kHex[byte % 16U]);
    } else {
      appendAll(out, c == '"' || c == '\\' ? "\\" : "", c);
    }
  }
  return out + '"';
}

std::string price(std::optional<Price> value) { return value ? cat(*value) : "null"; }
std::string time(TimeOfDay value) { return text(cat(value)); }

std::string object(std::initializer_list<std::pair<std::string_view, std::string>> fields,
                   std::string_view gap = " ") {
  std::string out = "{";
  for (const auto& [key, value] : fields) {
    if (out.size() > 1) appendAll(out, ',', gap);
    appendAll(out, text(key), ": ", value);
  }
  return out + '}';
}

template <class Item>
std::string list(const std::vector<Item>& items, std::string (*each)(const Item&),
                 std::string_view gap = "") {
  std::string out = "[";
  for (const Item& item : items) appendAll(out, out.size() > 1 ? "," : "", gap, each(item));
  return out + ']';
}

std::string parts(const PointsLost& lost) {
  const auto part = [&](ScorePart each) {
    return std::pair{wordFor(each), inTenths(lost[indexOf(each)])};
  };
  return object({part(ScorePart::Cost), part(ScorePart::Delay), part(ScorePart::Missed),
                 part(ScorePart::Left), part(ScorePart::Priority)});
}

std::string fill(const OrderCard::Fill& each) {
  return object({{"step", cat(each.at.step)},
                 {"time", time(each.at.time)},
                 {"qty", cat(each.qty)},
                 {"price", cat(each.price)},
                 {"source", text(wordFor(each.source))},
                 {"with", text(each.with)}});
}

std::string quote(const OrderCard::Quote& each) {
  return object({{"step", cat(each.at.step)},
                 {"time", time(each.at.time)},
                 {"bid", price(each.bid)},
                 {"offer", price(each.offer)}});
}

std::string order(const OrderCard& each) {
  return object({{"id", text(each.id)},
                 {"side", text(wordFor(each.side))},
                 {"qty", cat(each.size)},
                 {"instrument", text(each.instrument)},
                 {"limit", price(each.limit)},
                 {"step", cat(each.arrived.step)},
                 {"arrived", time(each.arrived.time)},
                 {"ended", time(each.ended.time)},
                 {"fate", text(wordFor(each.fate))},
                 {"filled", cat(each.filled)},
                 {"benchmark", price(each.benchmark)},
                 {"waited", inTenths(each.waited.value / 1000.0)},
                 {"dollars", cat(each.dollars)},
                 {"forgone", cat(each.forgone)},
                 {"mark", each.weight > 0 ? inTenths(each.mark) : "null"},
                 {"weight", cat(Decimal::fromMillionths(std::llround(each.weight * 1e3) * 1000))},
                 {"parts", parts(each.lost)},
                 {"fills", list(each.fills, fill)},
                 {"market", list(each.chart, quote)}});
}

std::string mistake(const Mistake& each) {
  return object({{"part", text(wordFor(each.part))},
                 {"order", each.order.empty() ? "null" : text(each.order)},
                 {"step", cat(each.retry.step)},
                 {"time", time(each.retry.time)},
                 {"points", inTenths(each.points)},
                 {"dollars", cat(each.dollars)},
                 {"words", text(each.words)}});
}

std::string shift(const ShiftRecord& each, double worked) {
  return object({{"minutes", cat(each.terms.minutes)},
                 {"seed", cat(each.terms.seed)},
                 {"level", text(wordFor(each.terms.level))},
                 {"began", time(each.began)},
                 {"worked", inTenths(100 * worked)}});
}

std::string report(const Scorecard& card, std::string_view title) {
  return object({{"score", inTenths(card.score)},
                 {"parts", parts(card.lost)},
                 {"title", text(title)},
                 {"workstation", card.workstation.empty() ? "null" : text(card.workstation)},
                 {"shift", card.shift ? shift(*card.shift, card.worked) : "null"},
                 {"careful", card.careful ? inTenths(*card.careful) : "null"},
                 {"dollars", cat(card.dollars)},
                 {"forgone", cat(card.forgone)},
                 {"mistakes", list(card.mistakes, mistake, "\n  ")},
                 {"orders", list(card.orders, order, "\n  ")}},
                "\n ") +
         '\n';
}

}  // namespace json

/// To a hundredth of a cent.
Decimal averageOf(const OrderCard& order) {
  std::int64_t notional = 0;
  for (const OrderCard::Fill& fill : order.fills) notional += fill.qty * fill.price.value;
  const double cents = static_cast<double>(notional) / static_cast<double>(order.filled);
  return Decimal::fromMillionths(std::llround(cents * 100) * (Decimal::kCent / 100));
}

}  // namespace

std::string reportOf(const Scorecard& card, ReportFormat format, std::string_view title) {
  if (format == ReportFormat::Html) return scoring::htmlReport(card, title);
  return format == ReportFormat::Json ? json::report(card, title) : textReport(card, title);
}

std::string inTenths(double number) {
  const std::int64_t tenths = std::llround(std::abs(number) * 10);
  return cat(number < 0 && tenths != 0 ? "-" : "", tenths / 10, '.', tenths % 10);
}

std::string inDollars(std::int64_t dollars) {
  if (dollars == 0) return "$0";
  return cat(dollars > 0 ? "+$" : "-$", Grouped{std::abs(dollars)});
}

std::string inSeconds(TimeOfDay time) { return cat(time).substr(0, 8); }

std::string_view describe(ShiftLevel level) {
  return wordList("a quiet morning", "a busy open", "a fast market")[indexOf(level)];
}

std::string_view describe(ScorePart part) {
  return wordList("Price", "Time to act", "Markets missed", "Orders left or thrown away",
                  "Breaches of priority or terms")[indexOf(part)];
}

std::string headingOf(const Scorecard& card) {
  if (card.workstation.empty()) return "No workstation";
  if (!card.shift) return card.workstation;
  const BeginShift& terms = card.shift->terms;
  const bool early = (card.shift->ends - card.shift->began).value < terms.minutes * 60'000;
  return cat(card.workstation, ", ", terms.minutes, terms.minutes == 1 ? " minute" : " minutes",
             " of ", describe(terms.level), ", seed ", terms.seed,
             early ? cat(", ended at ", inSeconds(card.shift->ends)) : "");
}

std::string termsOf(const OrderCard& order) {
  return cat(order.side, ' ', Grouped{order.size}, ' ', order.instrument, " at ",
             order.limit ? cat(*order.limit) : "the market");
}

std::string resultOf(const OrderCard& order) {
  constexpr auto kFates = wordList("", "booked", "left on the deck", "withdrawn by its sender",
                                   "cancelled", "routed away");
  const std::string_view fate = kFates[indexOf(order.fate)];
  if (order.filled == 0) return std::string{fate};
  return cat(Grouped{order.filled}, " at ", averageOf(order), fate.empty() ? "" : ", and the rest ",
             fate);
}

std::string costOf(const Mistake& mistake) {
  return cat(inTenths(mistake.points), " points",
             mistake.dollars > 0 ? cat(" and $", Grouped{mistake.dollars}) : "", "; step ",
             mistake.retry.step, ", ", inSeconds(mistake.retry.time));
}

std::string moneyOf(const Scorecard& card) {
  const bool traded =
      std::ranges::any_of(card.orders, [](const OrderCard& each) { return each.filled > 0; });
  std::string out = traded ? "The fills matched the market on arrival." : "Nothing was filled.";
  if (card.dollars != 0) {
    out = cat("The fills were $", Grouped{std::abs(card.dollars)},
              card.dollars < 0 ? " worse" : " better", " than the market on arrival.");
  }
  if (card.forgone > 0) {
    appendAll(out, " Where a chance to trade was missed, the market then ran $",
              Grouped{card.forgone}, " against the senders.");
  }
  return out;
}

}  // namespace outcry
