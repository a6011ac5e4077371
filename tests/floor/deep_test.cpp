// The book's indexes, on flow that piles orders up far deeper than the ordinary random flow does.

#include <QTest>
#include <iostream>
#include <sstream>

#include "floor/scenario/parse.h"
#include "floor/views.h"
#include "tests/floor/random/comparison.h"
#include "tests/floor/random/invariants.h"
#include "tests/floor/random/picture.h"
#include "tests/support/deep_flow.h"

using namespace outcry;
using namespace outcry::test;

namespace {

std::vector<std::string> linesOf(DeepFlow flow, int length) {
  std::vector<std::string> lines;
  std::istringstream listing{flow.listing()};
  for (std::string line; std::getline(listing, line);) lines.push_back(line);
  while (length-- > 0) lines.push_back(flow.next());
  return lines;
}

std::vector<Basis> basesIn(const Events& events) {
  std::vector<Basis> bases;
  for (const Event& event : events) {
    if (const auto* trade = std::get_if<Trade>(&event)) bases.push_back(trade->basis);
  }
  return bases;
}

}  // namespace

class DeepTest : public QObject {
  Q_OBJECT

 private slots:
  void engineAgreesWithTheReference() {
    for (const std::uint64_t seed : seeds(12)) {
      Comparison comparison;
      std::string done;
      try {
        for (const std::string& line : linesOf(DeepFlow{seed, seed % 2 == 0}, 250)) {
          appendAll(done, line, '\n');
          comparison.submit(parseAnyCommand(line));
        }
      } catch (const Violation& violation) {
        std::cerr << done << violation.what() << '\n';
        QFAIL(cat("seed ", seed, ", in the scenario above").c_str());
      }
    }
  }

  // A copy has no indexes: it builds them anew, and shares a level pro rata by a pass over it.
  void aCopyDoesAsTheOriginalDoes() {
    for (const std::uint64_t seed : seeds(12)) {
      Exchange original;
      Exchange copy;
      std::size_t count = 0;
      for (const std::string& line : linesOf(DeepFlow{seed, true}, 1'200)) {
        const AnyCommand command = parseAnyCommand(line);
        if (++count % 16 == 0) copy.restore(original.floor());
        const Events& events = original.submit(command).events;
        const Events& copied = copy.submit(command).events;
        QVERIFY2(digest(events) == digest(copied) && basesIn(events) == basesIn(copied),
                 cat("seed ", seed, ", command ", count).c_str());
      }
    }
  }

  void theBboIsTheSumOfWhatIsShown() {
    for (const std::uint64_t seed : seeds(12)) {
      Exchange exchange;
      for (const std::string& line : linesOf(DeepFlow{seed, true}, 400)) {
        exchange.submit(parseAnyCommand(line));
        if (exchange.floor().listing.instrumentCount() == 0) continue;
        for (const Side side : {Side::Buy, Side::Sell}) {
          std::optional<Top> counted;
          for (const Rung& rung : rungs(exchange.floor(), {}, side, Sight::Displayed, 1)) {
            counted = Top{rung.price, rung.customer + rung.other, rung.customer};
          }
          QVERIFY2(bbo(exchange.floor(), {}, side) == counted, cat("seed ", seed).c_str());
        }
      }
    }
  }
};

QTEST_APPLESS_MAIN(DeepTest)
#include "deep_test.moc"
