// Shapes of one series: all-or-none orders, re-priced orders and deep levels.

#include "tests/bench/shapes.h"

namespace outcry::bench {
namespace {

constexpr int kMost = kMaxQuantity.value;
constexpr std::string_view kSlide = "reprice=multi-slide";

using Each = std::function<void(Scene&, int)>;

/// A shape that is an away quote with its offer at 0, or none, and then some runs of n commands.
Shape runs(std::string name, std::vector<Each> each, bool away = false) {
  return {std::move(name), [writers = std::move(each), away](Scene& s) {
            if (away) s.away(-100, 0);
            for (const Each& write : writers) s.repeat([&](int i) { write(s, i); });
          }};
}

/// An offer that comes and goes.
Each flicker(int qty, int cents, std::string_view rest = "") {
  return [=](Scene& s, int) { s.cancel(s.sell(qty, cents, rest)); };
}
/// An away offer that goes back and forth.
Each wobble(int low, int high) {
  return [=](Scene& s, int i) { s.away(-100 - (i % 3), i % 2 == 0 ? high : low); };
}

}  // namespace

std::vector<Shape> allOrNoneShapes() {
  const Each fifties = [](Scene& s, int) { s.buy(50, 0, "aon"); };
  const Each varied = [](Scene& s, int i) { s.buy(50 + s.shuffled(i), i, "aon"); };
  const Each sevens = [](Scene& s, int) { s.sell(7, 0, "aon"); };
  const Each twos = [](Scene& s, int i) { s.sell(2, -i, "aon"); };
  const Each odd = [](Scene& s, int i) { s.buy(3 + (2 * s.shuffled(i)), 0, "aon"); };
  const Each steps = [](Scene& s, int i) { s.sell(1, i); };
  const Each oneLot = [](Scene& s, int i) {
    if (i == 0) s.sell(1, -1);
  };
  const Each ladder = [](Scene& s, int i) { s.sell(50 + i, i, "aon"); };
  const auto takers = [](int qty, std::string_view rest) -> Each {
    return [=](Scene& s, int) { s.buy(qty, s.n, rest); };
  };
  return {
      runs("aon-idle", {fifties, flicker(1, 800)}),
      runs("aon-starved", {oneLot, fifties}),
      runs("aon-starved-varied", {oneLot, varied, flicker(2, -2)}),
      runs("aon-away", {oneLot, varied, wobble(-2, 50)}),
      runs("aon-fed", {oneLot, [](Scene& s, int i) { s.buy(3, s.shuffled(i), "aon"); },
                       [](Scene& s, int) { s.sell(1, -1); }}),
      runs("aon-staircase",
           {steps, [](Scene& s, int i) { s.buy(i + 3, i, "aon"); }, flicker(1, -1)}),
      runs("aon-skipped", {[](Scene& s, int) { s.sell(50, 0, "aon"); }, takers(1, "ioc")}),
      runs("aon-skipped-levels", {ladder, takers(49, "ioc")}),
      runs("aon-skipped-to-fit",
           {[](Scene& s, int i) { s.sell(50 + i, 0, "aon"); }, sevens, takers(7, "ioc")}),
      runs("aon-crossed", {sevens, [](Scene& s, int) { s.buy(5, 0, "aon"); }}),
      runs("aon-near-fit",
           {sevens, [](Scene& s, int i) { s.buy(8 + (i % 6), i, "aon"); }, flicker(7, -1, "aon")}),
      runs("aon-odd-after-even", {twos, odd}),
      runs("aon-even-after-odd", {odd, twos, flicker(2, -1, "aon")}),
      runs("aon-interleaved",
           {[](Scene& s, int i) { s.sell(600'000 + (2 * s.shuffled(i)), 0, "aon"); },
            [](Scene& s, int i) { s.buy(600'001 + (2 * (s.n - i)), 0, "aon"); },
            [](Scene& s, int i) { s.cancel(cat('o', s.n + 1 + s.shuffled(i))); }}),
      runs("aon-alternating", {[](Scene& s, int i) { s.sell(i % 2 == 0 ? 1 : kMost, 0, "aon"); },
                               takers(kMost / 2, "fok")}),
      runs("aon-cascade", {varied,
                           [](Scene& s, int i) {
                             if (i == 0) s.away(-3 * s.n, -2 * s.n);
                             s.sell(50 + i, -1 - i);
                             if (i == s.n - 1) s.away(-3 * s.n, s.n);
                           }}),
      runs("fok-killed", {[](Scene& s, int) { s.sell(1, 0); }, takers(kMost, "fok")}),
      runs("fok-levels", {steps, [](Scene& s, int) { s.buy(s.n + 1, s.n, "fok"); }}),
      runs("min-unmet",
           {steps, twos, [](Scene& s, int) { s.buy(kMost, s.n, cat("ioc min=", (3 * s.n) + 1)); }}),
  };
}

std::vector<Shape> slidShapes() {
  const Each slid = [](Scene& s, int i) { s.buy(5, 5 + i, kSlide); };
  const Each adjusted = [](Scene& s, int i) { s.buy(5, 5 + i, "reprice=multi-adjust"); };
  const auto heldByOffer = [](int cap, std::string_view rest) -> Each {
    return [=](Scene& s, int i) {
      if (i == 0) s.sell(1'000, -10);
      s.buy(20, cap, rest);
    };
  };
  return {
      runs("slid-idle", {slid, flicker(1, 800)}, true),
      runs("slid-away-bid", {slid, wobble(0, 0)}, true),
      runs("slid-away-offer", {adjusted, wobble(-5, 0)}, true),
      runs("slid-one-moves",
           {adjusted,
            [](Scene& s, int i) {
              if (i == 0) s.buy(5, 5, kSlide);
              wobble(-1, 0)(s, i);
            }},
           true),
      runs("slid-adjusted-aon",
           {adjusted, [](Scene& s, int) { s.sell(kMost, 0, "aon"); }, wobble(-1, 0)}, true),
      runs("slid-post-only", {heldByOffer(50, "post-only reprice=multi-adjust"), wobble(5, 9)},
           true),
      runs("slid-partial",
           {heldByOffer(-10, "partial-post-only max-remove=50 reprice=multi-adjust"), wobble(5, 9)},
           true),
      runs("slid-come-and-go", {slid, [](Scene& s, int) { s.cancel(s.buy(5, 5, kSlide)); }}, true),
      runs("slid-fall-by-time", {[](Scene& s, int i) {
             s.buy(100 + s.shuffled(i), 5, cat("show=", 1 + (i % 7), ' ', kSlide));
             s.buy(1, -1);
             if (i % 3 == 0) s.sell(2, 0);
             if (i == s.n - 1) s.away(-100, -1);
           }},
           true),
  };
}

std::vector<Shape> depthShapes() {
  const Each deep = [](Scene& s, int i) { s.sell(10 + s.shuffled(i), 0); };
  const Each hidden = [](Scene& s, int i) { s.sell(100 + i, 0, "show=2"); };
  const auto takers = [](int qty) -> Each { return [=](Scene& s, int) { s.buy(qty, 0, "ioc"); }; };
  const auto declining = [](int percent, std::string_view rest) -> Each {
    return [=](Scene& s, int) {
      s.buy(kMost, 0, cat("partial-post-only max-remove=", percent, rest));
    };
  };
  const Each ones = [](Scene& s, int) { s.sell(1, 0); };
  return {
      runs("deep-one-lot", {deep, takers(1)}),
      runs("deep-reserve", {hidden, takers(3)}),
      runs("deep-one-giant", {[](Scene& s, int i) { s.sell(i == 9 ? kMost : 1, 0); }, takers(2)}),
      runs("deep-cancels", {deep, [](Scene& s, int i) { s.line("replace o", i + 1, " qty=9"); },
                            [](Scene& s, int i) { s.cancel(cat('o', s.shuffled(i) + 1)); }}),
      runs("deep-bbo", {[](Scene& s, int i) {
             s.sell(5, 0, "show=2");
             const std::string top = cat(2 * (i + 1), '@', s.price(0));
             s.line("expect bbo S0 ", s.side(Side::Buy) == Side::Buy ? "- " + top : top + " -");
           }}),
      runs("partial-declines", {ones, declining(0, "")}),
      runs("partial-cannot-post", {ones, declining(100, " reprice=cancel-back")}, true),
      runs("post-only-refused", {deep, [](Scene& s, int) { s.buy(kMost, 0, "post-only"); }}),
  };
}

}  // namespace outcry::bench
