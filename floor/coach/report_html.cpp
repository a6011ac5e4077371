#include "floor/coach/report_html.h"

#include <algorithm>

#include "floor/coach/report.h"
#include "floor/format.h"

namespace outcry::scoring {
namespace {

constexpr std::string_view kStyle = R"(
:root{color-scheme:light dark;--bid:#2f7fd1;--offer:#c9563c;--soft:#8884}
body{font:15px/1.45 system-ui,sans-serif;max-width:70em;margin:2em auto;padding:0 1em}
h1{font-size:1.4em;margin-bottom:0}h2{font-size:1.1em;margin-top:1.6em}h3{font-size:1em;margin:0}
.score{font-size:3em;font-weight:600}small,.note{opacity:.75}li{margin-bottom:.4em}
td,th{padding:.1em 1em .1em 0;text-align:left;font-weight:400}td{text-align:right}
meter{width:14em}
.orders{display:grid;grid-template-columns:repeat(auto-fill,minmax(21em,1fr));gap:1em}
section{border:1px solid var(--soft);border-radius:6px;padding:.7em;overflow-wrap:anywhere;
break-inside:avoid}section:target{outline:2px solid}section p{margin:.2em 0}
svg{width:100%;font-size:10px}svg text,svg circle{fill:currentColor}
path{fill:none;stroke-width:1.5}.bid{stroke:var(--bid)}.offer{stroke:var(--offer)}
.limit{stroke:#888;stroke-dasharray:4 3}
)";

std::string escaped(std::string_view text) {
  std::string out;
  for (const char c : text) {
    if (std::string_view{"&<>\"'"}.find(c) != std::string_view::npos) {
      appendAll(out, "&#", static_cast<int>(c), ';');
    } else {
      out += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
  }
  return out;
}

/// An order's market from its arrival to its end, with its limit and its fills.
class Chart {
 public:
  explicit Chart(const OrderCard& order) : order_(order) {
    for (const OrderCard::Quote& quote : order.chart) {
      include(quote.bid);
      include(quote.offer);
    }
    for (const OrderCard::Fill& fill : order.fills) include(fill.price);
    include(order.limit);
  }

  [[nodiscard]] std::string svg() const {
    if (low_ > high_) return {};
    std::string out = R"(<svg viewBox="0 0 340 124" role="img" aria-label="Its market and fills">)";
    appendAll(out, line(&OrderCard::Quote::bid, "bid"), line(&OrderCard::Quote::offer, "offer"));
    if (order_.limit) {
      appendAll(out, R"(<path class="limit" d="M)", kLeft, ' ', y(*order_.limit), 'H', kRight,
                R"("/>)");
    }
    for (const OrderCard::Fill& fill : order_.fills) {
      appendAll(out, R"(<circle r="3.5" cx=")", x(fill.at), R"(" cy=")", y(fill.price),
                R"("><title>)", Grouped{fill.qty}, " at ", fill.price, " with ", escaped(fill.with),
                " (", fill.source, ")</title></circle>");
    }
    appendAll(out, label(kLeft - 5, y(high_) + 3, "end", cat(high_)),
              label(kLeft - 5, y(low_) + 3, "end", cat(low_)),
              label(kLeft, kBottom + 18, "start", inSeconds(order_.arrived.time)),
              label(kRight, kBottom + 18, "end", inSeconds(order_.ended.time)));
    return out + "</svg>";
  }

 private:
  static constexpr std::int64_t kLeft = 52;
  static constexpr std::int64_t kRight = 332;
  static constexpr std::int64_t kTop = 8;
  static constexpr std::int64_t kBottom = 102;

  void include(std::optional<Price> price) {
    if (!price) return;
    low_ = std::min(low_, *price);
    high_ = std::max(high_, *price);
  }

  /// By the clock, or by steps if the clock stood still.
  [[nodiscard]] std::int64_t x(JournalMoment at) const {
    const bool timed = order_.ended.time != order_.arrived.time;
    const auto since = [&](JournalMoment moment) {
      return timed ? std::int64_t{(moment.time - order_.arrived.time).value}
                   : static_cast<std::int64_t>(moment.step - order_.arrived.step);
    };
    return kLeft + ((kRight - kLeft) * since(at) / std::max<std::int64_t>(1, since(order_.ended)));
  }

  [[nodiscard]] std::int64_t y(Price price) const {
    const std::int64_t span = std::int64_t{high_.value} - low_.value;
    if (span == 0) return (kTop + kBottom) / 2;
    return kBottom - ((kBottom - kTop) * (std::int64_t{price.value} - low_.value) / span);
  }

  [[nodiscard]] std::string line(std::optional<Price> OrderCard::Quote::* side,
                                 std::string_view kind) const {
    std::string path;
    bool drawing = false;
    for (const OrderCard::Quote& quote : order_.chart) {
      const std::optional<Price> price = quote.*side;
      if (drawing) appendAll(path, 'H', x(quote.at));
      if (price) appendAll(path, drawing ? "V" : cat('M', x(quote.at), ' '), y(*price));
      drawing = price.has_value();
    }
    if (drawing) appendAll(path, 'H', kRight);
    return cat(R"(<path class=")", kind, R"(" d=")", path, R"("/>)");
  }

  static std::string label(std::int64_t x, std::int64_t y, std::string_view anchor,
                           std::string_view text) {
    return cat(R"(<text x=")", x, R"(" y=")", y, R"(" text-anchor=")", anchor, R"(">)", text,
               "</text>");
  }

  const OrderCard& order_;
  Price low_ = kFar;
  Price high_ = -kFar;
};

void appendMistakes(std::string& out, const Scorecard& card) {
  if (card.mistakes.empty()) return;
  out += "<h2>Costliest mistakes</h2>\n<ol>\n";
  for (const Mistake& mistake : card.mistakes) {
    appendAll(out, "<li>", escaped(mistake.words), "<br><small>", costOf(mistake));
    const auto order = std::ranges::find(card.orders, mistake.order, &OrderCard::id);
    if (order != card.orders.end()) {
      appendAll(out, R"(; <a href="#order)", order - card.orders.begin(), R"(">its chart</a>)");
    }
    out += "</small></li>\n";
  }
  out += "</ol>\n";
}

void appendOrders(std::string& out, const Scorecard& card) {
  out +=
      "<h2>Orders</h2>\n<p class=\"note\">The upper line is the best offer and the lower the best "
      "bid. Dashes mark the limit, and dots the fills.</p>\n<div class=\"orders\">\n";
  std::size_t index = 0;
  for (const OrderCard& order : card.orders) {
    appendAll(out, R"(<section id="order)", index++, R"("><h3>)", escaped(order.id), ": ",
              order.weight > 0 ? inTenths(order.mark) : "not scored", ", ",
              inDollars(order.dollars), "</h3><p>", escaped(termsOf(order)),
              R"(</p><p class="note">)", resultOf(order), "</p>", Chart{order}.svg(),
              "</section>\n");
  }
  out += "</div>\n";
}

}  // namespace

std::string htmlReport(const Scorecard& card, std::string_view title) {
  const std::string heading = escaped(headingOf(card));
  std::string out = cat("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n",
                        R"(<meta name="viewport" content="width=device-width">)", "\n<title>",
                        heading, "</title>\n<style>", kStyle, "</style>\n</head>\n<body>\n<h1>",
                        heading, "</h1>\n<p class=\"note\">", escaped(title),
                        "</p>\n<p><span class=\"score\">", inTenths(card.score), "</span> of 100.");
  if (card.careful) appendAll(out, " The careful broker scores ", inTenths(*card.careful), '.');
  if (card.orders.empty()) return out + " No order came to the deck.</p>\n</body>\n</html>\n";

  appendAll(out, "</p>\n<p>", moneyOf(card), "</p>\n<h2>Points lost</h2>\n<table>\n");
  for (std::size_t i = 0; i < card.lost.size(); ++i) {
    const std::string points = inTenths(card.lost[i]);
    appendAll(out, "<tr><th>", describe(static_cast<ScorePart>(i)), "</th><td>", points,
              R"(</td><td><meter max="100" value=")", points, "\"></meter></td></tr>\n");
  }
  out += "</table>\n";
  appendMistakes(out, card);
  appendOrders(out, card);
  return out + "</body>\n</html>\n";
}

}  // namespace outcry::scoring
