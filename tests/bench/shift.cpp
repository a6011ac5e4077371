// A whole day as one shift: simulated, then parsed, played again and scored.

#include "floor/market/shift.h"

#include <iomanip>
#include <iostream>

#include "floor/coach/report.h"
#include "floor/coach/scorer.h"
#include "floor/market/brokers.h"
#include "floor/scenario/print.h"
#include "floor/scenario/steps.h"
#include "tests/bench/bench.h"

namespace outcry::bench {
namespace {

std::string simulate(const BeginShift& terms, BrokerStyle style) {
  std::string journal;
  Exchange exchange;
  exchange.listen([&](const AnyCommand& command, const Outcome& /*outcome*/) {
    appendLine(journal, command);
    journal += '\n';
  });
  for (const AnyCommand& command : openShift(exchange.floor(), terms)) exchange.submit(command);
  playShift(exchange, style);
  return journal;
}

/// As `outcry report` does, with the careful broker's own run of the day.
Scorecard score(std::string_view journal) {
  Scorer scorer;
  Exchange exchange;
  StepReader reader{journal};
  for (AnyStep step; reader.next(step);) {
    if (step.command) scorer.add(*step.command, exchange.submit(*step.command), exchange.floor());
  }
  Scorecard card = scorer.card();
  if (const Floor* opening = scorer.opening())
    card.careful = carefulScore(*opening, card.workstation);
  return card;
}

}  // namespace

void shift() {
  constexpr Count kDay = 405;
  std::cout << "broker\tminutes\tcommands\torders\tscore\tsimulate s\treport s\tus a command\n"
            << std::fixed << std::setprecision(2);
  for (const BrokerStyle style : {BrokerStyle::Idle, BrokerStyle::Careful}) {
    for (const Count minutes : {kDay / 10, kDay}) {
      std::string journal;
      Scorecard card;
      std::string html;
      const double simulating =
          secondsFor([&] { journal = simulate({minutes, 1, ShiftLevel::Fast}, style); });
      const double scoring = secondsFor([&] {
        card = score(journal);
        html = reportOf(card, ReportFormat::Html);
      });
      const auto commands = std::ranges::count(journal, '\n');
      std::cout << wordFor(style) << '\t' << minutes << '\t' << commands << '\t'
                << card.orders.size() << '\t' << card.score << '\t' << simulating << '\t' << scoring
                << '\t' << 1e6 * (simulating + scoring) / static_cast<double>(commands) << '\n';
    }
  }
}

}  // namespace outcry::bench
