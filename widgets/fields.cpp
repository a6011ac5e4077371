#include "widgets/fields.h"

#include "floor/scenario/text.h"

namespace outcry {
namespace {

template <class Read>
auto readField(const QLineEdit* field, Read read) -> std::optional<decltype(read(""))> {
  const std::string text = field->text().toStdString();
  if (trim(text).empty()) return std::nullopt;
  try {
    return read(trim(text));
  } catch (const FieldError& error) {
    throw FieldError{cat(field->accessibleName().toStdString(), ": ", error.what())};
  }
}

}  // namespace

std::optional<Count> countIn(const QLineEdit* field) { return readField(field, readCount); }

std::optional<Decimal> priceIn(const QLineEdit* field, Side side) {
  return readField(field, [side](std::string_view text) {
    if (sameWord(text, "even")) return Decimal{};
    for (const std::string_view word : {"debit", "credit"}) {
      if (text.size() <= word.size() || !sameWord(text.substr(text.size() - word.size()), word)) {
        continue;
      }
      const std::int64_t amount = readDecimal(text.substr(0, text.size() - word.size())).millionths;
      if (amount < 0) throw FieldError{cat("a ", word, " is written without a minus sign")};
      return Decimal::fromMillionths(sign(side) * (word == "debit" ? amount : -amount));
    }
    return readDecimal(text);
  });
}

std::optional<std::pair<Decimal, std::optional<Decimal>>> splitPriceIn(const QLineEdit* field) {
  using Pair = std::pair<Decimal, std::optional<Decimal>>;
  if (!field->text().contains('/')) {
    const std::optional<Decimal> price = priceIn(field);
    return price ? std::optional{Pair{*price, std::nullopt}} : std::nullopt;
  }
  return readField(field, [](std::string_view text) {
    const std::size_t slash = text.find('/');
    return Pair{readDecimal(trim(text.substr(0, slash))),
                readDecimal(trim(text.substr(slash + 1)))};
  });
}

std::string nameIn(const QLineEdit* field) {
  return needed(readField(field,
                          [](std::string_view text) {
                            for (std::size_t i = 0; i < text.size(); ++i) {
                              if (spaceAt(text.substr(i)) != 0) {
                                throw FieldError{"a name is one word"};
                              }
                            }
                            return std::string{text};
                          }),
                field);
}

}  // namespace outcry
