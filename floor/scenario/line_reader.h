#pragma once

#include "floor/format.h"
#include "floor/names.h"
#include "floor/scenario/fields.h"
#include "floor/scenario/statement.h"
#include "floor/scenario/text.h"

namespace outcry {

/// Reads the words of one line in turn. Every failure is a ParseError at the word's column.
class LineReader {
 public:
  /// A word of the line: always a view into it, which is how it knows its column.
  using Word = std::string_view;

  /// KEY=VALUE, or a bare KEY. The key of the first kind keeps its "=".
  struct Option {
    Word whole;
    Word key;
    Word value;
    [[nodiscard]] bool is(std::string_view keyword) const { return sameWord(key, keyword); }
  };

  LineReader(std::string_view line, std::size_t number);

  [[nodiscard]] bool done() const { return rest_.empty(); }
  [[nodiscard]] Word peek() const;
  /// `what` names the missing word in the message.
  Word next(std::string_view what);
  Option nextOption();
  std::string restOfLine();
  void finish() const;

  [[noreturn]] void fail(Word at, const std::string& cause) const;
  [[noreturn]] void failUnknown(Word word, std::string_view what,
                                std::span<const std::string_view> keywords) const;

  [[nodiscard]] std::string name(Word word, std::size_t limit = kMaxNameLength) const;
  [[nodiscard]] Count count(Word word) const;
  [[nodiscard]] Decimal decimal(Word word) const;
  [[nodiscard]] Date date(Word word) const;
  [[nodiscard]] TimeOfDay time(Word word) const;
  template <class Enum>
  [[nodiscard]] Enum keyword(Word word, std::string_view what) const {
    const std::optional<Enum> value = fromWord<Enum>(word);
    if (!value) failUnknown(word, what, kWords<Enum>);
    return *value;
  }

  std::string nextName(std::string_view what) { return name(next(what)); }
  /// Of an order that exists already, which a bulk quote may have named at length.
  std::string nextOrder() { return name(next("an order ID"), kMaxOrderNameLength); }
  Count nextCount(std::string_view what = "a quantity") { return count(next(what)); }
  template <class Enum>
  Enum nextKeyword(std::string_view what) {
    return keyword<Enum>(next(what), what);
  }
  /// QTY@PRICE.
  Sized nextSized(std::string_view what);
  /// Passes over a "-", which stands for an empty side.
  bool skipDash();

  /// Sets an option that may be given once.
  template <class Value>
  void once(const Option& option, std::optional<Value>& field, Value value) const {
    if (field) fail(option.whole, cat(inQuotes(option.key), " is given twice"));
    field = std::move(value);
  }

 private:
  template <class Read>
  auto field(Word word, Read read) const;

  std::string_view line_;
  std::string_view rest_;
  std::size_t number_;
};

}  // namespace outcry
