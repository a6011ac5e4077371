#include "book/ladder.h"

#include <iterator>
#include <utility>

namespace outcry {

Ladder::Index Ladder::from(Price price) const {
  if (!ahead(side_, topPrice_, price)) return top_;
  const std::uint32_t rank = rankOf(price);
  const auto found = byNumber_.lower_bound(rank / kWidth);
  if (found == byNumber_.end()) return kEnd;
  const auto [number, page] = *found;
  if (number != rank / kWidth) return firstIn(page);
  const Index index = (page * kWidth) + (rank % kWidth);
  return (pages_[page].occupied >> (rank % kWidth) & 1U) != 0 ? index : after(index);
}

bool Ladder::hasCustomerWithin(Price price) const {
  for (const auto& [number, page] : withCustomers_) {
    for (std::uint32_t rest = pages_[page].customers; rest != 0; rest &= rest - 1) {
      const Index at = (page * kWidth) + lowestBit(rest);
      if (ahead(side_, price, priceAt(at))) return false;
      if ((*this)[at].queue(true).open > 0) return true;
    }
  }
  return false;
}

void Ladder::relistCustomers(std::uint32_t page) {
  if (pages_[page].customers == 0) {
    withCustomers_.erase(pages_[page].number);
  } else {
    withCustomers_.emplace(pages_[page].number, page);
  }
}

void Ladder::addUnshown(Index index, bool customer, const Unshown& more) {
  const std::size_t at = (2 * std::size_t{index}) + (customer ? 1 : 0);
  if (at >= unshown_.size()) unshown_.resize(at + 1);
  unshown_[at].withheld += more.withheld;
  unshown_[at].behind += more.behind;
}

std::uint32_t Ladder::findOrAdd(std::uint32_t number) {
  const auto [at, added] = byNumber_.try_emplace(number, kEnd);
  if (added) {
    at->second = allocate();
    Page& page = pages_[at->second];
    page.number = number;
    page.better = at == byNumber_.begin() ? kEnd : std::prev(at)->second;
    page.worse = std::next(at) == byNumber_.end() ? kEnd : std::next(at)->second;
    if (page.better != kEnd) pages_[page.better].worse = at->second;
    if (page.worse != kEnd) pages_[page.worse].better = at->second;
  }
  directory_[number & mask_] = at->second;
  return at->second;
}

std::uint32_t Ladder::allocate() {
  if (free_ != kEnd) {
    const std::uint32_t page = free_;
    free_ = pages_[page].worse;
    return page;
  }
  pages_.emplace_back();
  if (directory_.size() < 2 * pages_.size()) {
    // The directory is a cache: an entry that names the wrong page is corrected on first use.
    directory_.assign(std::bit_ceil(4 * pages_.size()), 0);
    mask_ = static_cast<std::uint32_t>(directory_.size() - 1);
  }
  return static_cast<std::uint32_t>(pages_.size() - 1);
}

void Ladder::release(std::uint32_t page) {
  Page& gone = pages_[page];
  if (std::exchange(gone.customers, 0) != 0) relistCustomers(page);
  if (gone.better != kEnd) pages_[gone.better].worse = gone.worse;
  if (gone.worse != kEnd) pages_[gone.worse].better = gone.better;
  byNumber_.erase(gone.number);
  gone.number = kEnd;
  gone.worse = free_;
  free_ = page;
}

}  // namespace outcry
