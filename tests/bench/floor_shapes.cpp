// Shapes of the whole floor: spreads, the buttons and the crowd, and the trading day.

#include "tests/bench/shapes.h"

namespace outcry::bench {
namespace {

constexpr int kMost = kMaxQuantity.value;

void oneSpread(Scene& s) {
  s.list(2);
  s.line("strategy V buy 1 S0 sell 1 S1");
}

/// n strategies that all hold S0, each with a bid, and their other legs bid for `size`. Then offers
/// of `qty` come and go at the top of S0, each `step` cents better than the last.
void spreadsOnOneSeries(Scene& s, int size, int limit, int qty, int step) {
  s.list((2 * s.n) + 1);
  s.sell(10, 0);
  s.repeat([&](int i) {
    const std::array legs{cat('S', (2 * i) + 1), cat('S', (2 * i) + 2)};
    s.line("strategy V", i, " buy 5 S0 sell 3 ", legs[0], " sell 2 ", legs[1]);
    for (const std::string& leg : legs) s.buy(size, 0, "", leg);
    s.buy(5, limit, "", cat('V', i));
  });
  s.repeat([&](int i) { s.cancel(s.sell(qty, -2 - (step * i))); });
}

void ownOrders(Scene& s, std::string_view kind, bool varied) {
  const std::string guard = cat("efid=F prevent=", kind);
  // Others stand among them, so that pro rata there are shares to work out after each cancel.
  s.repeat([&](int i) {
    s.sell(varied ? 1 + (s.shuffled(i) % 9) : 5, 0, guard);
    if (varied && i % 10 == 0) s.sell(1 + (i % 90), 0, "firm");
  });
  if (kind == "newest" || kind == "both") {
    s.repeat([&](int) { s.buy(kMost, 0, cat("ioc ", guard)); });
  } else {
    s.buy(varied ? s.n : kMost, 0, guard);
  }
}

}  // namespace

std::vector<Shape> spreadShapes() {
  return {
      {"spreads-far", [](Scene& s) { spreadsOnOneSeries(s, 10, -1'000'000, 10, 1); }},
      {"spreads-thin-leg", [](Scene& s) { spreadsOnOneSeries(s, 1, 100, 10, 1); }},
      {"spreads-thin-top", [](Scene& s) { spreadsOnOneSeries(s, 10, -1, 1, 0); }},
      {"spread-sweeps-levels",
       [](Scene& s) {
         oneSpread(s);
         s.repeat([&](int i) { s.sell(1, i, "", "V"); });
         s.buy(kMost, s.n, "", "V");
       }},
      {"spread-legs-in",
       [](Scene& s) {
         oneSpread(s);
         s.repeat([&](int i) { s.sell(2, i); });
         s.repeat([&](int) { s.buy(2, 0, "show=1", "S1"); });
         s.buy(kMost, s.n, "", "V");
       }},
      {"spread-deep-one-lot",
       [](Scene& s) {
         oneSpread(s);
         s.repeat([&](int i) { s.sell(10 + i, 0, "", "V"); });
         s.repeat([&](int) { s.buy(1, 0, "", "V"); });
       }},
      {"spread-out-of-range",
       [](Scene& s) {
         oneSpread(s);
         s.buy(1, 0);
         s.sell(1, 0, "", "S1");
         s.away(10, 20);
         s.repeat([&](int i) { s.sell(1, -5 - i, "", "V"); });
         s.repeat([&](int) { s.buy(1, 0, "", "V"); });
       }},
  };
}

std::vector<Shape> pitShapes() {
  const auto voice = [](Scene& s, int firm, int qty, int cents) {
    s.line("voice F", firm, ' ', s.side(Side::Sell), ' ', qty, " S0 ", s.price(cents));
  };
  return {
      {"tb-past-others",
       [](Scene& s) {
         const std::string deck = s.buy(kMost, 0, "par=W");
         s.repeat([&](int) { s.sell(5, 0, "firm"), s.sell(5, 0, "firm aon"); });
         s.repeat([&](int) { s.sell(1, 0, "customer"), s.line("tb ", deck); });
       }},
      {"ta-one-lot",
       [](Scene& s) {
         const std::string deck = s.buy(kMost, 0, "par=W");
         s.repeat([&](int i) { s.sell(5 + i, 0), s.sell(5, -1 - i, "aon"); });
         s.repeat([&](int) { s.line("ta ", deck, " qty=1"); });
       }},
      {"tb-dark-spread",
       [](Scene& s) {
         oneSpread(s);
         const std::string deck = s.buy(kMost, 0, "par=W", "V");
         s.repeat([&](int i) { s.sell(1, i, "firm", "V"); });
         s.repeat([&](int) { s.line("tb ", deck, "\nexpect rejected tb-not-enabled"); });
       }},
      {"crowd-voices",
       [=](Scene& s) {
         const std::string deck = s.buy(kMost, s.n, "par=W");
         s.repeat([&](int i) { voice(s, i, 2, i % 2 * i); });
         s.repeat([&](int i) { voice(s, s.shuffled(i), 2, i % 2 * i); });
         s.repeat([&](int) { s.line("crowd ", deck, " qty=1"); });
       }},
      {"crowd-owed",
       [=](Scene& s) {
         const std::string deck = s.buy(kMost, 0, "par=W");
         voice(s, 0, kMost, 0);
         s.repeat([&](int) { s.sell(9, 0, "customer show=1"); });
         s.repeat([&](int) {
           s.line("crowd ", deck, "\nexpect rejected customer-first\ntb ", deck, " qty=1");
         });
         s.repeat([&](int) { s.line("crowd ", deck, " qty=1"); });
       }},
      {"crowd-many-decks",
       [=](Scene& s) {
         voice(s, 0, kMost, 0);
         s.sell(kMost, 0, "customer show=1");
         s.repeat([&](int) {
           const std::string deck = s.buy(5, 0, "par=W");
           s.line("tb ", deck, " qty=1\ncrowd ", deck, " qty=1");
         });
       }},
  };
}

std::vector<Shape> dayShapes() {
  std::vector<Shape> shapes{
      {"stops-idle",
       [](Scene& s) {
         s.repeat([&](int i) { s.buy(1, 5, cat("stop=", s.price(1 + i))); });
         s.repeat([&](int) { s.sell(1, 0), s.buy(1, 0); });
       },
       10'000},
      {"stops-cascade",
       [](Scene& s) {
         s.repeat([&](int i) { s.sell(1, i + 1), s.buy(1, s.n, cat("stop=", s.price(i))); });
         s.sell(1, 0);
         const std::string last = cat('o', 2 * s.n);
         s.buy(1, 0);
         s.line("expect order ", last, " state=filled");
       },
       10'000},
      {"opening-orders",
       [](Scene& s) {
         s.line("halt X");
         s.repeat([&](int i) {
           const int cents = (s.shuffled(i) * (9'999'990 / s.n)) - 4'999'995;
           i % 2 == 0 ? s.buy(1 + (i % 50), cents) : s.sell(1 + (i % 70), cents);
         });
         s.line("open X");
       },
       10'000},
      {"opening-series",
       [](Scene& s) {
         s.list(s.n);
         s.line("halt X");
         s.repeat([&](int i) { s.buy(10, 5, "", cat('S', i)), s.sell(7, -5, "", cat('S', i)); });
         s.line("open X");
       },
       2'000},
      {"own-all-sizes",
       [](Scene& s) {
         s.repeat([&](int i) { s.sell(1 + i, 0, "efid=F prevent=oldest"); });
         s.buy(kMost, 0, "efid=F prevent=oldest");
       },
       10'000},
  };
  for (const std::string_view kind : {"newest", "oldest", "both", "smallest", "decrement"}) {
    shapes.push_back({cat("own-", kind), [=](Scene& s) { ownOrders(s, kind, false); }, 10'000});
    shapes.push_back(
        {cat("own-", kind, "-mixed"), [=](Scene& s) { ownOrders(s, kind, true); }, 10'000});
  }
  return shapes;
}

}  // namespace outcry::bench
