#include <QTest>
#include <iostream>

#include "tests/floor/random/comparison.h"
#include "tests/floor/random/flow.h"
#include "tests/floor/random/invariants.h"

using namespace outcry;
using namespace outcry::test;

class ReferenceTest : public QObject {
  Q_OBJECT

 private slots:
  void engineAgreesWithTheReference() {
    for (const std::uint64_t seed : seeds(kUsualSeeds)) {
      Flow flow{seed};
      Comparison comparison;
      std::vector<Command> commands;
      try {
        while (commands.size() < Flow::kLength) {
          const Command& command = commands.emplace_back(flow.next(comparison.floor()));
          noteKinds(command, comparison.submit(command), reached_);
        }
      } catch (const Violation&) {
        std::cerr << shortestFailure(commands) << '\n';
        QFAIL(cat("seed ", seed, ", cut down to the scenario above").c_str());
      }
      ++passed_;
    }
  }

  void flowReachesEveryKindOfEvent() {
    if (passed_ < kUsualSeeds) QSKIP("Too few seeds ran to expect everything.");
    QStringList missed;
    for (const std::string& kind : everyKind()) {
      if (!reached_.contains(kind)) missed << QString::fromStdString(kind);
    }
    QCOMPARE(missed.join(", "), "");
  }

 private:
  static constexpr std::uint64_t kUsualSeeds = 400;
  std::set<std::string> reached_;
  std::uint64_t passed_ = 0;
};

QTEST_APPLESS_MAIN(ReferenceTest)
#include "reference_test.moc"
