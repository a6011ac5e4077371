#pragma once

#include "app/import/body.h"
#include "app/import/dates.h"

namespace outcry::importing {

/// How one file writes numbers and dates. A cell that could be read two ways, such as 1,050 or
/// 01/06/2016, is read as the file's other cells show.
class Spelling {
 public:
  /// Throws Unsettled if the file needs dates whose order, or strikes whose unit, nothing shows.
  Spelling(const Header& header, Body body, const ImportOptions& options);

  // These throw FieldError.
  [[nodiscard]] Decimal number(std::string_view cell) const;
  [[nodiscard]] Moment moment(std::string_view cell) const { return readMoment(cell, order_); }

  [[nodiscard]] DateOrder order() const { return order_; }
  [[nodiscard]] StrikeUnit strikes() const { return strikes_; }

 private:
  DecimalMark mark_ = DecimalMark::Unknown;
  DateOrder order_ = DateOrder::Unknown;
  StrikeUnit strikes_ = StrikeUnit::Dollars;
};

}  // namespace outcry::importing
