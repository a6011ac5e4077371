#pragma once

#include "app/import/quotes.h"
#include "app/import/titles.h"

namespace outcry::importing {

/// What the rows of a table leave unsaid, from the titles above them or from the user.
class Context {
 public:
  Context(const Header& header, const ImportOptions& options, DateOrder order, Notices& notices);

  /// Takes in a title between blocks. Returns whether it said anything.
  bool read(const Row& row);

  /// Gives a contract the parts that `columns` lack. Throws Unsettled if nothing else has them.
  void complete(Symbol& symbol, const QuoteColumns& columns);
  /// The block's expiry, if `cell` is that date without its year, or is empty.
  [[nodiscard]] std::optional<Date> expiryMeantBy(std::string_view cell) const;

  /// Notes a column's count of the days to an expiry.
  void countBack(Date expiry, Decimal days, std::size_t line);
  /// The day of the quotes, with a notice of where it came from or that there is none.
  std::optional<Date> date(const std::vector<Quote>& quotes, const Layout& layout);
  /// Says which options the file had no use for.
  void finish();

 private:
  template <class Value>
  struct Given {
    std::optional<Value> value{};
    std::size_t line = 0;  ///< Zero if it is the user's.
    bool used = false;
  };
  struct Clue {
    std::string text{};
    std::size_t line = 0;
  };

  void take(const Title& title, std::size_t line);
  template <class Value>
  bool use(Given<Value>& given, ChainField field, Value& into);
  [[noreturn]] void refuse(const std::vector<ChainField>& missing) const;
  [[nodiscard]] std::optional<Date> dateOfTitle(const Clue& clue, Date firstExpiry) const;

  std::size_t headerLine_;
  const ImportOptions& options_;
  DateOrder order_;
  Notices& notices_;
  Given<std::string> root_;
  Given<Date> expiry_;
  Given<Right> right_;
  std::vector<ChainField> optionsUsed_;
  Clue quotedOn_;
  Clue looseDate_;  ///< In a title that does not say what it is.
  Given<Date> byTitlesDays_;
  Given<Date> byColumnsDays_;
};

}  // namespace outcry::importing
