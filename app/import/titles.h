#pragma once

#include "floor/command.h"

namespace outcry::importing {

/// What a line above a table, or a file's name, says of the contracts. Dates are still text, since
/// the order of day and month is the whole file's to settle.
struct Title {
  explicit Title(std::string_view text);

  [[nodiscard]] bool saysNothing() const {
    return expiry.empty() && quotedOn.empty() && !right && root.empty();
  }

  std::string expiry;  ///< A date that is called an expiry, or is not called anything.
  bool calledExpiry = false;
  std::optional<Count> daysLeft;  ///< In brackets after it.
  std::string quotedOn;
  std::optional<Right> right;
  std::string root;
};

/// The word that a file's name begins with, if it could be a root.
std::string rootInFileName(std::string_view name);

}  // namespace outcry::importing
