#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "book/storage.h"

namespace outcry {

inline constexpr std::size_t kMaxNameLength = 64;
/// A bulk quote's order is named FIRM.SERIES.bid.
inline constexpr std::size_t kMaxOrderNameLength = (2 * kMaxNameLength) + 5;

/// Why a word cannot be a name, or nothing if it can.
std::optional<std::string> nameFault(std::string_view name, std::size_t limit = kMaxNameLength);

/// A quick test that most good names pass, and no bad one: ASCII letters, digits and a few signs.
inline bool isPlainName(std::string_view name, std::size_t limit = kMaxNameLength) {
  for (const char c : name) {
    if ((c < '-' || c > '9') && (c < 'A' || c > '~')) return false;
  }
  return !name.empty() && name.size() <= limit;
}

/// Numbers names from zero, and finds them in any ASCII letter case.
///
/// The table is open-addressed, and a copy of the floor costs no allocation for each name. Order
/// systems count their IDs, so names that differ only in their last two digits share a bucket,
/// with a small tree below it: a day's million of them then have a table that stays in the cache.
class Names {
 public:
  static constexpr std::uint32_t kNone = ~std::uint32_t{};

  /// A name made ready for the table, for one who will both look for it and add it.
  struct Key {
    explicit Key(std::string_view text);

    std::string_view name;
    std::uint32_t hash = 0;    ///< In lower case, and without its last digits. It is never zero.
    std::uint32_t digits = 0;  ///< How many it ends in, up to two.
    std::uint32_t tens = 0;
    std::uint32_t units = 0;
  };

  [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const {
    const std::uint32_t number = numberOf(name);
    return number == kNone ? std::nullopt : std::optional{number};
  }
  /// The same, or kNone.
  [[nodiscard]] std::uint32_t numberOf(std::string_view name) const;
  [[nodiscard]] bool has(const Key& key) const { return search(key) != kNone; }
  /// The name must be new.
  std::uint32_t add(std::string_view name) { return addKey(Key{name}); }
  std::uint32_t addKey(const Key& key);
  std::uint32_t findOrAdd(std::string_view name);

  /// As it was first written. The view lasts until the next name is added.
  [[nodiscard]] std::string_view operator[](std::size_t number) const {
    const Spelling& spelling = spellings_[number];
    if (spelling.size > Spelling::kShort) return longName(spelling);
    return {spelling.text.data(), spelling.size};
  }
  /// The same, as a string of its own.
  [[nodiscard]] std::string copy(std::size_t number) const {
    const Spelling& spelling = spellings_[number];
    const bool fits = spelling.size <= Spelling::kShort;
    // A copy of a fixed length is two moves; any other is a call.
    std::string name = fits ? std::string(spelling.text.data(), Spelling::kShort)
                            : std::string{longName(spelling)};
    if (fits) name.erase(spelling.size);
    return name;
  }
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  /// A short name itself, or else where a long one is.
  struct Spelling {
    static constexpr std::size_t kShort = 15;
    std::array<char, kShort> text{};
    std::uint8_t size = 0;
  };
  /// A name's number, or with kFamily a family's, or kNone.
  using Member = std::uint32_t;
  static constexpr Member kFamily = 1U << 31U;
  /// Names of one hash, by their next digit.
  using Family = std::array<Member, 10>;
  struct Bucket {
    std::uint32_t hash = 0;  ///< Zero while it is empty.
    Member member = kNone;
  };

  static bool isFamily(Member member) { return member >= kFamily && member != kNone; }
  [[nodiscard]] std::uint32_t search(const Key& key) const;
  [[nodiscard]] std::string_view longName(const Spelling& spelling) const;
  void spell(std::string_view name);
  void spellLong(std::string_view name);
  /// Puts a family in a lone name's place. It must end in as many digits as those that will join.
  bool foundFamily(Member& place, std::size_t digits, bool byTens);
  void growFamilies();
  void growTable();

  Shelf<Spelling> spellings_;
  std::string longNames_;
  LargeVector<Family> families_;
  LargeVector<Bucket> buckets_ = LargeVector<Bucket>(8);
  std::size_t size_ = 0;
  std::size_t used_ = 0;  ///< Of the buckets.
};

}  // namespace outcry
