#include "app/import/options.h"

#include <algorithm>

#include "app/import/heading.h"
#include "floor/format.h"

namespace outcry {
namespace {

/// A key is spelt as in the manual, or as any header of that meaning: "offer" or "callBid".
Meaning readMeaning(std::string_view key) {
  for (std::size_t i = 0; i < kWords<ChainField>.size(); ++i) {
    for (const auto right : {std::optional<Right>{}, {Right::Call}, {Right::Put}}) {
      const Meaning meaning{static_cast<ChainField>(i), right};
      if (importing::bare(meaning.name()) == importing::bare(key)) return meaning;
    }
  }
  const importing::Heading heading{key};
  if (const auto senses = heading.senses(); senses.size() == 1 && heading.qualifier().empty()) {
    return {senses.front().field, heading.right()};
  }
  std::string known;
  for (const std::string_view word : kWords<ChainField>) appendAll(known, word, ", ");
  throw FieldError{
      cat(inQuotes(key), " is none of ", known, "nor one such as call-bid or put-ask")};
}

}  // namespace

std::string Meaning::name() const { return right ? cat(*right, '-', field) : cat(field); }

std::vector<ColumnChoice> readColumnChoices(std::string_view text) {
  std::vector<ColumnChoice> choices;
  while (!trim(text).empty()) {
    const std::string_view pair = trim(text.substr(0, text.find(',')));
    text.remove_prefix(std::min(text.find(','), text.size() - 1) + 1);
    const std::size_t equals = pair.find('=');
    if (equals == std::string_view::npos || equals + 1 == pair.size()) {
      throw FieldError{cat(inQuotes(pair), " is not a pair such as bid=Buy or ask=7")};
    }
    const Meaning meaning = readMeaning(trim(pair.substr(0, equals)));
    if (std::ranges::find(choices, meaning, &ColumnChoice::meaning) != choices.end()) {
      throw FieldError{cat(meaning.name(), " is given twice")};
    }
    choices.push_back({meaning, std::string{trim(pair.substr(equals + 1))}});
  }
  return choices;
}

}  // namespace outcry
