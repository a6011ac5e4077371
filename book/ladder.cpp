#include "book/ladder.h"

#include <algorithm>

namespace outcry {

Ladder::Index Ladder::from(Price price) const {
  if (top_ == kEnd || !ahead(side_, topPrice_, price)) return top_;
  const Key key = keyOf(price);
  if (key >> rootShift_ >= kWidth) return kEnd;
  Index at = kRoot;
  for (std::uint32_t shift = rootShift_;; shift -= kBits) {
    const Node& node = nodes_[at];
    if ((node.occupied & bitOf(key >> shift)) == 0) return next(at, key, shift, &Node::occupied);
    at = node.branches[(key >> shift) % kWidth];
    if (shift == 0) return at;
  }
}

Ladder::Index Ladder::next(Index node, Key key, std::uint32_t shift, Marks marks) const {
  for (; shift <= rootShift_; shift += kBits, node = nodes_[node].parent) {
    const std::uint32_t rest = nodes_[node].*marks & beyond(key >> shift);
    if (rest != 0) return firstBelow(node, rest, shift, marks);
  }
  return kEnd;
}

Ladder::Index Ladder::firstBelow(Index node, std::uint32_t among, std::uint32_t shift,
                                 Marks marks) const {
  Index at = nodes_[node].first(among);
  for (; shift != 0; shift -= kBits) at = nodes_[at].first(nodes_[at].*marks);
  return at;
}

bool Ladder::hasCustomerWithin(Price price) const {
  if (top_ == kEnd || nodes_[kRoot].customers == 0) return false;
  Index at = firstBelow(kRoot, nodes_[kRoot].customers, rootShift_, &Node::customers);
  while (at != kEnd && !ahead(side_, price, priceAt(at))) {
    if ((*this)[at].queue(true).open > 0) return true;
    at = next(rungs_[at].leaf, keyOf(priceAt(at)), 0, &Node::customers);
  }
  return false;
}

void Ladder::markCustomers(Index index, bool any) {
  Index at = rungs_[index].leaf;
  Key key = keyOf(rungs_[index].price);
  if (((nodes_[at].customers & bitOf(key)) != 0) == any) return;
  if (!any) {
    unmark(index, &Node::customers);
    return;
  }
  for (std::uint32_t shift = 0; shift <= rootShift_; shift += kBits, key >>= kBits) {
    nodes_[at].customers |= bitOf(key);
    at = nodes_[at].parent;
  }
}

void Ladder::addUnshown(Index index, bool customer, const Unshown& more) {
  const std::size_t at = (2 * std::size_t{index}) + (customer ? 1 : 0);
  if (at >= unshown_.size()) unshown_.resize(at + 1);
  unshown_[at].withheld += more.withheld;
  unshown_[at].behind += more.behind;
}

inline Ladder::Index Ladder::openLeaf(Key key) {
  Index at = kRoot;
  for (std::uint32_t shift = rootShift_; shift != 0; shift -= kBits) {
    Node& node = nodes_[at];
    node.occupied |= bitOf(key >> shift);
    const Index branch = node.branches[(key >> shift) % kWidth];
    at = branch != kRoot ? branch : addNode(at, key >> shift);
  }
  return at;
}

Ladder::Index Ladder::findOrAdd(Price price) {
  if (keyOf(price) >= span_ || free_ == kEnd) makeRoom(price);
  const Key key = keyOf(price);
  const Index at = openLeaf(key);
  Node& leaf = nodes_[at];
  Index index = leaf.branches[key % kWidth];
  if ((leaf.occupied & bitOf(key)) == 0) {
    index = free_;
    Rung& rung = rungs_[index];
    free_ = rung.leaf;
    rung.leaf = at;
    rung.price = price;
    leaf.occupied |= bitOf(key);
    leaf.branches[key % kWidth] = index;
    if (ahead(side_, price, topPrice_)) {
      top_ = index;
      topPrice_ = price;
    }
  }
  if (recentMask_ != 0) recent_[placeOf(price)] = index;
  return index;
}

[[gnu::noinline]] Ladder::Index Ladder::addNode(Index parent, Key digit) {
  const auto added = static_cast<Index>(nodes_.size());
  nodes_.push_back({.parent = parent});
  nodes_[parent].branches[digit % kWidth] = added;
  if (nodes_.size() > nodeLimit_ + (2 * rungs_.size())) span_ = 0;
  return added;
}

[[gnu::noinline]] void Ladder::makeRoom(Price price) {
  if (free_ == kEnd) {
    free_ = static_cast<Index>(rungs_.size());
    rungs_.emplace_back();
    // It is a cache: an entry that names the wrong rung is corrected on first use.
    constexpr std::size_t kFew = 4;
    if (rungs_.size() > std::max(kFew, recent_.size() / 2)) {
      recent_.assign(std::bit_ceil(2 * rungs_.size()), 0);
      recentMask_ = static_cast<std::uint32_t>(recent_.size() - 1);
    }
  }
  if (keyOf(price) < span_) return;
  // A price out of range always makes the trie taller, so that few can cost a rebuilding.
  const bool outgrown = span_ != 0 && top_ != kEnd;
  rebuild(price, outgrown ? rootShift_ + kBits : 0);
}

void Ladder::rebuild(Price price, std::uint32_t leastShift) {
  struct Kept {
    Index index = kEnd;
    bool customers = false;
  };
  std::vector<Kept> kept;
  std::int64_t best = rankOf(price);
  std::int64_t worst = best;
  for (Index at = top_; at != kEnd; at = after(at)) {
    const Rung& rung = rungs_[at];
    kept.push_back({at, (nodes_[rung.leaf].customers & bitOf(keyOf(rung.price))) != 0});
    best = std::min(best, rankOf(rung.price));
    worst = std::max(worst, rankOf(rung.price));
  }
  // The prices take at most half of the range, in its middle.
  rootShift_ = leastShift;
  while (std::int64_t{kWidth} << rootShift_ < 2 * (worst - best + 1)) rootShift_ += kBits;
  const std::int64_t span = std::int64_t{kWidth} << rootShift_;
  origin_ = best - ((span - (worst - best)) / 2);
  nodes_.assign(1, {});
  for (const auto& [index, customers] : kept) {
    const Key key = keyOf(rungs_[index].price);
    const Index leaf = openLeaf(key);
    nodes_[leaf].occupied |= bitOf(key);
    nodes_[leaf].branches[key % kWidth] = index;
    rungs_[index].leaf = leaf;
    markCustomers(index, customers);
  }
  nodeLimit_ = 2 * nodes_.size();
  span_ = static_cast<Key>(span);
}

}  // namespace outcry
