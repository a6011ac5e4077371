#pragma once

#include "app/import/layout.h"
#include "floor/scenario/fields.h"

namespace outcry::importing {

/// When a quote was taken.
struct Moment {
  Date date{};
  std::int32_t second = 0;
  friend std::strong_ordering operator<=>(const Moment&, const Moment&) = default;
};

/// How one file writes numbers and dates. A cell that could be read two ways, such as 1,050 or
/// 01/06/2016, is read as the file's other cells show.
class Spelling {
 public:
  /// Throws ParseError if the file needs its expiry column and no cell shows the order of dates.
  Spelling(TableReader body, const Layout& layout);

  // These throw FieldError.
  [[nodiscard]] Decimal number(std::string_view cell) const;
  [[nodiscard]] Moment moment(std::string_view cell) const;

 private:
  DecimalMark mark_ = DecimalMark::Unknown;
  DateOrder order_ = DateOrder::Unknown;
};

/// Whether a cell gives this date, with day and month in either order.
bool spells(std::string_view cell, Date date);

}  // namespace outcry::importing
