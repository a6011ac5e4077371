#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace outcry {

inline constexpr std::size_t kMaxNameLength = 64;
/// A bulk quote's order is named FIRM.SERIES.bid.
inline constexpr std::size_t kMaxOrderNameLength = (2 * kMaxNameLength) + 5;

/// Why a word cannot be a name, or nothing if it can.
std::optional<std::string> nameFault(std::string_view name, std::size_t limit = kMaxNameLength);

/// Numbers names from zero, and finds them in any ASCII letter case.
///
/// The table is open-addressed so that a day's million order names cost one cache miss each, and a
/// copy of the floor costs no allocation for each name.
class Names {
 public:
  [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const;
  /// The name must be new.
  std::uint32_t add(std::string_view name);
  std::uint32_t findOrAdd(std::string_view name);

  /// As it was first written. The view lasts until the next name is added.
  [[nodiscard]] std::string_view operator[](std::size_t number) const {
    return std::string_view{text_}.substr(starts_[number], starts_[number + 1] - starts_[number]);
  }
  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }

 private:
  struct Bucket {
    std::uint32_t hash = 0;  ///< Zero while it is empty.
    std::uint32_t number = 0;
  };
  void place(Bucket bucket);

  std::string text_;
  std::vector<std::size_t> starts_{0};
  std::vector<Bucket> buckets_ = std::vector<Bucket>(8);
};

}  // namespace outcry
