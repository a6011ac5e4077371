#pragma once

#include <QTest>

#include "floor/exchange.h"
#include "floor/market/market.h"
#include "floor/scenario/print.h"
#include "floor/scenario/steps.h"

namespace outcry {

/// A floor with a simulated market on it.
struct Session {
  explicit Session(std::string_view scenario = {}, std::uint64_t seed = 1) : market(seed) {
    type(scenario);
  }

  [[nodiscard]] const Floor& floor() const { return exchange.floor(); }
  [[nodiscard]] InstrumentId instrument(std::string_view name) const {
    return floor().listing.require(name);
  }

  void submit(const AnyCommand& command) {
    const Outcome& outcome = exchange.submit(command);
    if (const Rejected* rejected = outcome.rejection(); rejected != nullptr && refused.isEmpty()) {
      refused = QString::fromStdString(toLine(command) + ": " + rejected->why);
    }
    if (!recording) return;
    appendAll(journal, toLine(command), '\n');
    for (const Event& event : outcome.events) {
      if (const auto* trade = std::get_if<Trade>(&event)) trades.push_back(*trade);
    }
  }
  void type(std::string_view scenario) {
    StepReader reader{scenario};
    for (AnyStep step; reader.next(step);) {
      if (step.command) submit(*step.command);
    }
  }
  void run(int commands) {
    for (int i = 0; i < commands; ++i) submit(market.next(floor()));
  }

  /// Live orders other than market makers' quotes.
  [[nodiscard]] int liveOrders() const {
    int count = 0;
    for (std::uint32_t i = 0; i < floor().orders.size(); ++i) {
      const OrderRecord& record = floor().orders[OrderId{i}];
      count += record.live() && !record.how.bulkQuote ? 1 : 0;
    }
    return count;
  }
  [[nodiscard]] int mentions(std::string_view text) const {
    return static_cast<int>(QByteArrayView{journal}.count(QByteArrayView{text}));
  }

  Exchange exchange;
  Market market;
  bool recording = true;
  std::string journal;
  std::vector<Trade> trades;
  QString refused;  ///< The first rejection.
};

}  // namespace outcry
