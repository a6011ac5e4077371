// Scenarios in which a command could pay for orders that it cannot affect, each at two sizes.

#include <malloc.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>

#include "floor/exchange.h"
#include "floor/scenario/expect.h"
#include "tests/bench/bench.h"
#include "tests/bench/shapes.h"

namespace outcry::bench {
namespace {

constexpr double kMostRatio = 20;

std::vector<Shape> everyShape() {
  std::vector<Shape> all;
  for (const auto kind :
       {allOrNoneShapes, slidShapes, depthShapes, spreadShapes, pitShapes, dayShapes}) {
    std::ranges::move(kind(), std::back_inserter(all));
  }
  return all;
}

std::string scenarioOf(const Shape& shape, const Variant& variant, int size) {
  Scene scene{variant, size};
  shape.write(scene);
  return scene.text();
}

/// Reads, carries out and checks every line, as `outcry run` does. Returns whether all held.
bool play(const std::string& text) {
  Exchange exchange;
  StepReader reader{text};
  for (AnyStep step; reader.next(step);) {
    if (!step.command) continue;
    const Events& events = exchange.submit(*step.command).events;
    const std::vector<Failure> failures = check(step, events, exchange.floor());
    if (failures.empty()) continue;
    std::fprintf(stderr, "line %zu: %s\n", failures[0].line, failures[0].message.c_str());
    return false;
  }
  return true;
}

/// Processor time, in a process of its own so that every run has to touch its memory afresh.
double secondsToPlay(const std::string& text) {
  malloc_trim(0);
  const pid_t child = fork();
  if (child == 0) _exit(play(text) ? 0 : 1);
  int status = 0;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0) {
    throw std::runtime_error{"a shape did not run to its end"};
  }
  const auto seconds = [](const timeval& time) {
    return static_cast<double>(time.tv_sec) + (static_cast<double>(time.tv_usec) / 1e6);
  };
  return seconds(usage.ru_utime) + seconds(usage.ru_stime);
}

/// At n and at 10n. Noise only adds, so a high ratio is tried again and the least of each is kept.
std::pair<double, double> timesOf(const Shape& shape, const Variant& variant) {
  const std::string small = scenarioOf(shape, variant, shape.size);
  const std::string large = scenarioOf(shape, variant, 10 * shape.size);
  std::pair times{secondsToPlay(small), secondsToPlay(large)};
  for (int again = 0; again < 2 && times.second > 0.75 * kMostRatio * times.first; ++again) {
    times = {std::min(times.first, secondsToPlay(small)),
             std::min(times.second, secondsToPlay(large))};
  }
  return times;
}

/// Prints the variant that grows most, and returns its ratio.
double report(const Shape& shape) {
  double small = 1;
  double large = 0;
  Variant worst;
  for (unsigned bits = 0; bits < 8; ++bits) {
    const Variant variant{(bits & 1U) != 0, (bits & 2U) != 0, (bits & 4U) != 0};
    const auto [once, tenfold] = timesOf(shape, variant);
    if (tenfold / once <= large / small) continue;
    std::tie(small, large, worst) = std::tuple{once, tenfold, variant};
  }
  std::printf("%-26s n=%-6d %7.1f ms   10n %7.1f ms   ratio %5.1f   %s %s%s\n", shape.name.c_str(),
              shape.size, small * 1e3, large * 1e3, large / small,
              worst.proRata ? "pro-rata" : "price-time", worst.customers ? "customer" : "firm",
              worst.mirrored ? " mirrored" : "");
  std::fflush(stdout);
  return large / small;
}

}  // namespace

std::string Scene::text() const {
  std::string head = listing(series_);
  if (variant_.proRata) head.insert(head.find('\n'), " algo=pro-rata");
  return head + lines_;
}

std::string Scene::order(Side plain, int qty, int cents, std::string_view rest,
                         std::string_view in) {
  std::string name = cat('o', ++orders_);
  const bool hasCapacity = rest.starts_with("firm") || rest.starts_with("customer");
  const std::string_view capacity = variant_.customers ? "customer " : "firm ";
  line("order ", name, ' ', side(plain), ' ', qty, ' ', in, ' ',
       in.starts_with('S') ? price(cents) : net(cents), ' ', hasCapacity ? "" : capacity, rest);
  return name;
}

void Scene::away(int bid, int offer) {
  if (variant_.mirrored) std::swap(bid, offer);
  line("away S0 ", price(bid), ' ', price(offer));
}

bool growth(std::string_view prefix) {
  int shapes = 0;
  int over = 0;
  for (const Shape& shape : everyShape()) {
    if (!shape.name.starts_with(prefix)) continue;
    ++shapes;
    over += report(shape) > kMostRatio ? 1 : 0;
  }
  if (shapes == 0) throw std::runtime_error{cat("no shape begins with ", prefix)};
  std::printf("shapes=%d over_%.0f=%d\n", shapes, kMostRatio, over);
  return over == 0;
}

void printShape(std::string_view name, int size) {
  const std::vector<Shape> shapes = everyShape();
  const auto found = std::ranges::find(shapes, name, &Shape::name);
  if (found == shapes.end()) throw std::runtime_error{cat("there is no shape ", name)};
  std::fputs(scenarioOf(*found, {}, size).c_str(), stdout);
}

}  // namespace outcry::bench
