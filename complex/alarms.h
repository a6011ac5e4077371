#pragma once

#include <set>

#include "complex/complex_book.h"

namespace outcry {

/// Tells which strategies a change in a series may have made marketable, with no look at the rest.
///
/// A settled strategy shares its distance from trading among its legs, and sets an alarm on each.
/// It cannot trade before one of them rings. Strategies go by their number.
class Alarms {
 public:
  /// Replaces the alarms of a strategy whose orders can take nothing as the books stand.
  void set(std::size_t strategy, const ComplexBook& book, ConstBooks books);
  /// The strategies with an alarm that this book rings. They lose all their alarms.
  std::vector<std::uint32_t> ring(SeriesId series, const Book& book);

 private:
  /// With a ratio, it rings when that many contracts can be traded at a best price that is `level`
  /// or bolder. With none, it rings when the best price is that or meeker.
  struct Alarm {
    SeriesId series{};
    Side side = Side::Buy;
    std::int32_t ratio = 0;
    std::int64_t level = 0;  ///< Signed so that the least rings first.
    std::uint32_t strategy = 0;
    friend std::strong_ordering operator<=>(const Alarm&, const Alarm&) = default;
  };

  static void watchLegMarket(std::vector<Alarm>& alarms, const ComplexBook& book, ConstBooks books,
                             Side taker);
  static void watchRange(std::vector<Alarm>& alarms, const ComplexBook& book, ConstBooks books);
  void clear(std::size_t strategy);

  std::set<Alarm> alarms_;
  std::vector<std::vector<Alarm>> byStrategy_;
};

}  // namespace outcry
