// The cases that a plain book does not have. Each runs through the Exchange at a size and at ten
// times that size: a ratio near 10 is linear, near 1 is constant, and near 100 would be quadratic.

#include <cstdio>
#include <functional>
#include <random>

#include "floor/exchange.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/steps.h"
#include "tests/bench/bench.h"

namespace outcry::bench {
namespace {

/// Lines that set a floor up, and lines to time on it.
struct Case {
  std::string setUp;
  std::string timed;
  int operations = 1;
};

constexpr std::string_view kSeries = "series A X 2027-01-15 100 call\n";

std::vector<AnyCommand> parsed(const std::string& text) {
  std::vector<AnyCommand> commands;
  StepReader reader{text};
  for (AnyStep step; reader.next(step);) commands.push_back(*step.command);
  return commands;
}

void submitAll(Exchange& exchange, const std::vector<AnyCommand>& commands) {
  for (const AnyCommand& command : commands) {
    if (const Rejected* rejected = exchange.submit(command).rejection()) {
      throw std::runtime_error{rejected->why};
    }
  }
}

double microseconds(const Case& test) {
  const std::vector<AnyCommand> setUp = parsed(test.setUp);
  const std::vector<AnyCommand> timed = parsed(test.timed);
  std::vector<double> runs;
  for (int run = 0; run < 7; ++run) {
    Exchange exchange;
    submitAll(exchange, setUp);
    runs.push_back(secondsFor([&] { submitAll(exchange, timed); }));
  }
  return percentile(runs, 0.5) * 1e6 / test.operations;
}

Case proRata(int orders) {
  Case test{cat("class X algo=pro-rata\n", kSeries), "", 20};
  for (int i = 0; i < orders; ++i) {
    appendAll(test.setUp, "order s", i, " sell ", 500 + (i * 37 % 900), " A 1.00 firm\n");
  }
  for (int i = 0; i < test.operations; ++i) {
    appendAll(test.timed, "order b", i, " buy ", (3 * orders) + 1, " A 1.00 firm\n");
  }
  return test;
}

Case sweep(int orders) {
  Case test{cat("class X\n", kSeries, "order p buy 999999 A 2.00 firm par=W\n"), "sweep p\n"};
  for (int i = 0; i < orders; ++i) {
    appendAll(test.setUp, "order s", i, " sell 10 A ", Price{100 + (i % 10)},
              i % 3 == 0 ? " customer\n" : " firm\n");
  }
  return test;
}

Case awayMove(int slid, int plain) {
  Case test{cat("class X ticks=nickel\n", kSeries, "away A 0.50 1.05\n"), "", 20};
  for (int i = 0; i < slid; ++i) {
    appendAll(test.setUp, "order s", i, " buy 10 A 2.00 firm reprice=multi-slide\n");
  }
  // Later orders at the price that the slid ones fall back to, so that each must be placed by time.
  for (int i = 0; i < plain; ++i) appendAll(test.setUp, "order p", i, " buy 10 A 1.00 firm\n");
  for (int i = 0; i < test.operations; ++i) {
    appendAll(test.timed, "away A 0.50 ", i % 2 == 0 ? "1.00\n" : "1.05\n");
  }
  return test;
}

Case legUpdate(int holding, int others) {
  Case test{listing(holding + others + 2), "", 100};
  for (int i = 0; i < holding + others + 2; ++i) {
    appendAll(test.setUp, "quote M S", i, " 10@1.00 10@1.10\n");
  }
  for (int i = 2; i < holding + others + 2; ++i) {
    appendAll(test.setUp, "strategy V", i, " buy 1 S", i < holding + 2 ? 0 : 1, " sell 1 S", i,
              "\norder v", i, " buy 5 V", i, " -0.05 firm\n");
  }
  for (int i = 0; i < test.operations; ++i) {
    appendAll(test.timed, "order u", i, " sell 1 S0 1.09 firm\n");
  }
  return test;
}

Case wildPrices(int orders) {
  Case test{cat("class X ticks=penny-all\n", kSeries), "", 2 * orders};
  std::mt19937 random{1};
  const auto half = static_cast<std::uint32_t>(kMaxPrice.value / 2);
  for (int i = 0; i < orders; ++i) {
    const auto cents = static_cast<std::int32_t>(1 + (random() % half) + (i % 2 == 0 ? 0 : half));
    appendAll(test.timed, "order o", i, i % 2 == 0 ? " buy" : " sell", " 1 A ", Price{cents},
              " firm\n");
  }
  for (int i = 0; i < orders; ++i) appendAll(test.timed, "cancel o", i, '\n');
  return test;
}

void report(const char* name, int size, const std::function<Case(int)>& make) {
  const double small = microseconds(make(size));
  const double large = microseconds(make(10 * size));
  std::printf("%-48s n=%-6d %9.2f us   10n %10.2f us   ratio %5.1f\n", name, size, small, large,
              large / small);
}

/// The most that the book holds for each order, at any count from 10,000 to 200,000.
double bytesPerOrder() {
  const std::size_t before = heapInUse();
  Book book{{.ticks = Ticks::PennyAll}};
  Report report;
  double most = 0;
  for (std::uint32_t i = 1; i <= 200'000; ++i) {
    book.enter({OrderId{i}, Quantity{1}, Price{4000 + static_cast<std::int32_t>(i % 1000)}, {}},
               report);
    if (i >= 10'000 && i % 100 == 0) {
      most = std::max(most, static_cast<double>(heapInUse() - before) / i);
    }
  }
  return most;
}

}  // namespace

void engine() {
  report("pro-rata at a level of n orders", 1000, proRata);
  report("Sweep through ten levels holding n orders", 1000, sweep);
  report("away move with n slid orders among n others", 1000, [](int n) { return awayMove(n, n); });
  report("away move with 10 slid orders among n others", 10'000,
         [](int n) { return awayMove(10, n); });
  report("leg update under n strategies", 1000, [](int n) { return legUpdate(n, 0); });
  report("leg update under 10 strategies, beside n", 1000, [](int n) { return legUpdate(10, n); });
  report("add or cancel, n orders across all prices", 10'000, wildPrices);
  std::printf("bytes_per_resting_order=%.0f bytes_per_empty_book=%zu\n", bytesPerOrder(),
              sizeof(Book));
}

}  // namespace outcry::bench
