#include <malloc.h>
#include <sys/resource.h>

#include <iostream>
#include <map>
#include <span>

#include "floor/format.h"
#include "tests/bench/bench.h"

namespace outcry::bench {

std::size_t heapInUse() {
  const struct mallinfo2 heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

double peakMegabytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) * 1024 / 1e6;
}

std::string listing(int series) {
  constexpr int kPerExpiry = 400;
  std::string text = "class X ticks=penny-all\n";
  for (int i = 0; i < series; ++i) {
    const Date expiry{std::chrono::sys_days{std::chrono::year{2027} / 1 / 15} +
                      std::chrono::weeks{i / kPerExpiry}};
    appendAll(text, "series S", i, " X ", expiry, ' ', 100 + (i % kPerExpiry / 2),
              i % 2 == 0 ? " call\n" : " put\n");
  }
  return text;
}

}  // namespace outcry::bench

int main(int argc, char** argv) {
  using namespace outcry::bench;
  const std::span given{argv, static_cast<std::size_t>(argc)};
  const std::vector<std::string> words{given.begin() + 1, given.end()};
  const std::string name = words.empty() ? "engine" : words[0];
  const auto word = [&](std::size_t at) { return at < words.size() ? words[at] : ""; };
  try {
    const std::map<std::string, void (*)()> plains{
        {"engine", engine}, {"path", wholePath}, {"fix", fixGateway},       {"grade", grading},
        {"shift", shift},   {"chain", chain},    {"memory", terminalMemory}};
    if (const auto plain = plains.find(name); plain != plains.end()) {
      plain->second();
    } else if (name == "flow" && words.size() == 2) {
      flow(words[1]);
    } else if (name == "ratios" && words.size() == 2) {
      ratios(words[1]);
    } else if (name == "growth") {
      return growth(word(1)) ? 0 : 1;
    } else if (name == "shape" && words.size() == 3) {
      printShape(words[1], std::stoi(words[2]));
    } else if (name == "terminal") {
      terminal(word(1), word(2));
    } else if (name == "seats" && words.size() == 4) {
      classSeats(std::stoi(words[1]), std::stoi(words[2]), std::stoi(words[3]));
    } else if (name == "seats") {
      classSeats(40, 1000, 1'000'000);
    } else {
      std::cerr
          << "Usage: outcry-bench [BENCHMARK]\n"
             "  flow FILE.csv  the book alone, on rows of op,id,side,qty,price\n"
             "  ratios FILE.csv  the book and the whole Exchange, beside a plain std::map book\n"
             "  engine         the floor's hard cases, each at two sizes (the default)\n"
             "  growth [NAME]  the shapes that begin with NAME, at n and at ten times that\n"
             "  shape NAME N   print one of those as a scenario\n"
             "  path           'outcry run --db', from parsing to the durable journal\n"
             "  fix            'outcry serve --fix', beside a bare QuickFIX acceptor\n"
             "  grade          'outcry grade' on 200 exam files, and on 2,000\n"
             "  terminal       click to repaint, the live market, stepping back, start-up\n"
             "  terminal clicks [OTHER]  click to repaint alone, and beside another outcry-bench\n"
             "  terminal steps           the live market and stepping back alone\n"
             "  terminal waits           the longest stall in long work, at ten times the size\n"
             "  chain          importing a chain, scrolling its greeks and drawing its smile\n"
             "  shift          a 405-minute shift, simulated and scored\n"
             "  seats [N P C]  P presses to N seats and to ten times as many; joining C commands\n"
             "  memory         the terminal with a quoted chain of 20,000 series\n";
      return name == "--help" ? 0 : 2;
    }
  } catch (const std::exception& error) {
    std::cerr << "outcry-bench: " << error.what() << '\n';
    return 2;
  }
  return 0;
}
