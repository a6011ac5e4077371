#pragma once

#include <QStringList>

#include "floor/exchange.h"
#include "floor/explain.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/steps.h"

namespace outcry::test {

using Lines = QStringList;

inline QString text(std::string_view utf8) {
  return QString::fromUtf8(utf8.data(), static_cast<qsizetype>(utf8.size()));
}

/// An Exchange driven by scenario lines. It lists a class X, its calls A and B, and their spread V.
class Script {
 public:
  explicit Script(std::string_view classOptions = "", const Limits& limits = {})
      : exchange(limits) {
    given(cat("class X ", classOptions, R"(
        series A X 2027-01-15 100 call
        series B X 2027-01-15 105 call
        strategy V buy 1 A sell 1 B)"));
  }

  /// Sets the scene. A rejection here is a fault in the test, so it throws.
  void given(std::string_view commands) {
    StepReader reader{commands};
    for (AnyStep step; reader.next(step);) {
      const Rejected* rejected = exchange.submit(step.command.value()).rejection();
      if (rejected != nullptr) throw Refusal{*rejected};
    }
  }

  Events events(std::string_view command) {
    return exchange.submit(parseAnyCommand(command)).events;
  }

  /// A command's events as they are printed.
  Lines run(std::string_view command) {
    Lines lines;
    for (const Event& event : events(command)) {
      std::string line;
      appendEvent(line, event);
      lines << text(line);
    }
    return lines;
  }

  [[nodiscard]] const Floor& floor() const { return exchange.floor(); }
  [[nodiscard]] InstrumentId instrument(std::string_view name) const {
    return floor().listing.require(name);
  }

  Exchange exchange;
};

}  // namespace outcry::test
