#include "app/cli/chain_options.h"

#include "app/import/symbol.h"
#include "floor/format.h"

namespace outcry {
namespace {

/// Whether a word is the first of two.
bool isFirst(std::string_view word, std::string_view first, std::string_view second) {
  if (sameWord(word, first) || sameWord(word, second)) return sameWord(word, first);
  throw FieldError{cat(inQuotes(word), " is neither ", first, " nor ", second)};
}

}  // namespace

ImportOptions chainOptionsOf(const Arguments& arguments) {
  ImportOptions options{static_cast<std::uint64_t>(arguments.number("seed").value_or(1))};
  const auto read = [&](const char* name, auto& into, const auto& reader) {
    try {
      if (const std::optional<QString> text = arguments.text(name)) {
        into = reader(text->toStdString());
      }
    } catch (const FieldError& error) {
      throw UsageError{cat("--", name, ": ", error.what())};
    }
  };
  read("dates", options.dateOrder, [](std::string_view word) {
    return isFirst(word, "month-first", "day-first") ? DateOrder::MonthFirst : DateOrder::DayFirst;
  });
  read("strikes", options.strikes, [](std::string_view word) {
    return isFirst(word, "dollars", "thousandths") ? StrikeUnit::Dollars : StrikeUnit::Thousandths;
  });
  const auto date = [&](std::string_view text) { return readDate(text, options.dateOrder); };
  read("columns", options.columns, readColumnChoices);
  read("root", options.root, importing::readRoot);
  read("expiry", options.expiry, date);
  read("right", options.right, importing::readRight);
  read("date", options.date, date);
  return options;
}

}  // namespace outcry
