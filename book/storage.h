#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace outcry {

inline constexpr std::size_t kHugePage = std::size_t{2} << 20U;

/// Memory for a table that may grow large. From that size on it is asked for in huge pages,
/// since the first touch of each small page costs more than all the orders on it.
void* allocateTable(std::size_t bytes, std::size_t alignment);
void releaseTable(void* table, std::size_t bytes, std::size_t alignment) noexcept;

template <class Item>
struct TableAllocator {
  using value_type = Item;

  TableAllocator() = default;
  template <class Other>
  explicit TableAllocator(const TableAllocator<Other>& /*other*/) {}

  Item* allocate(std::size_t count) {
    return static_cast<Item*>(allocateTable(count * sizeof(Item), alignof(Item)));
  }
  void deallocate(Item* items, std::size_t count) noexcept {
    releaseTable(items, count * sizeof(Item), alignof(Item));
  }
  bool operator==(const TableAllocator&) const = default;
};

template <class Item>
using LargeVector = std::vector<Item, TableAllocator<Item>>;

/// A list that grows in blocks of one size. No command waits while a whole day is copied.
/// A reference lasts until the next item is added.
template <class Item>
class Shelf {
 public:
  [[nodiscard]] std::size_t size() const {
    return blocks_.empty() ? 0 : ((blocks_.size() - 1) * kBlock) + blocks_.back().size();
  }
  Item& operator[](std::size_t at) { return blocks_[at / kBlock][at % kBlock]; }
  const Item& operator[](std::size_t at) const { return blocks_[at / kBlock][at % kBlock]; }

  /// The item must not be one of its own.
  Item& add(const Item& item) {
    if (blocks_.empty() || blocks_.back().size() == blocks_.back().capacity()) grow();
    return blocks_.back().emplace_back(item);
  }

 private:
  static constexpr std::size_t kBlock = std::size_t{1} << 17U;

  /// A small block doubles. One that is a good part of a huge page gets all its room at once.
  [[gnu::noinline]] void grow() {
    if (blocks_.empty() || blocks_.back().size() == kBlock) blocks_.emplace_back();
    const std::size_t doubled = std::max<std::size_t>(2 * size(), 2);
    blocks_.back().reserve(doubled * sizeof(Item) < kHugePage / 4 ? doubled : kBlock);
  }

  std::vector<LargeVector<Item>> blocks_;
};

}  // namespace outcry
