// Enters orders, presses TB and prints the events.

#include <iostream>

#include "floor/exchange.h"
#include "floor/explain.h"
#include "floor/scenario/parse.h"

// NOLINTNEXTLINE(bugprone-exception-escape): its lines are known to parse.
int main() {
  using namespace outcry;

  Exchange exchange;
  exchange.subscribe([](const Command& /*command*/, const Outcome& outcome) {
    for (const Event& event : outcome.events) {
      std::string line;
      appendEvent(line, event);
      std::cout << line << '\n';
    }
  });

  // A command is a scenario line or a plain value.
  exchange.submit(parseCommand("class XYZ"));
  exchange.submit(parseCommand("series A XYZ 2027-01-15 100 call"));
  exchange.submit(parseCommand("order mm sell 100 A 1.05 market-maker"));
  exchange.submit(parseCommand("order c sell 20 A 1.05 customer"));
  exchange.submit(NewOrder{.id = "p",
                           .side = Side::Buy,
                           .qty = 50,
                           .instrument = "A",
                           .limit = Price{105},
                           .workstation = "W001"});
  exchange.submit(Press{.button = Button::Tb, .order = "p"});
}
