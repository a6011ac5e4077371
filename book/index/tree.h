#pragma once

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "book/order.h"

namespace outcry::indexing {

/// An item's place in a Tree.
struct Key {
  std::int64_t major = 0;
  std::int64_t minor = 0;
  Time time = 0;

  bool operator==(const Key&) const = default;
  bool operator<(const Key& other) const {
    if (major != other.major) return major < other.major;
    return minor != other.minor ? minor < other.minor : time < other.time;
  }
  [[nodiscard]] Key next() const { return {major, minor, time + 1}; }
};

/// From one key up to, but not including, another.
struct Keys {
  Key from{std::numeric_limits<std::int64_t>::min()};
  Key to{std::numeric_limits<std::int64_t>::max()};

  /// Every key whose major part is from `first` to `last`.
  static Keys between(std::int64_t first, std::int64_t last) {
    constexpr std::int64_t kLeast = std::numeric_limits<std::int64_t>::min();
    return {{first, kLeast}, {last + 1, kLeast}};
  }
  static Keys at(std::int64_t major) { return between(major, major); }
};

/// A price as a number that grows as the price gets worse for a side.
constexpr std::int64_t rankOf(Side side, Price price) {
  return -std::int64_t{sign(side)} * price.value;
}

/// An AVL tree in which each node sums up the items under it, so that a search can answer for a
/// whole subtree at once.
///
/// An Item has a `key` and a `summary()`. A Summary starts as that of nothing, and `add` appends
/// the summary of the items that follow.
template <class Item>
class Tree {
 public:
  using Summary = decltype(std::declval<Item>().summary());

  [[nodiscard]] std::size_t size() const { return nodes_.size() - free_.size(); }

  [[nodiscard]] const Item* find(const Key& key) const {
    Path path;
    const Index at = descend(key, path);
    return at == kNone ? nullptr : &nodes_[at].item;
  }

  /// Adds an item, or replaces the one with its key.
  void put(const Item& item) {
    Path path;
    Index at = descend(item.key, path);
    if (at == kNone) at = allocate();
    nodes_[at].item = item;
    update(at);
    ascend(path, at);
  }

  void erase(const Key& key) {
    Path path;
    const Index found = descend(key, path);
    if (found == kNone) return;
    Index gone = found;
    if (nodes_[found].child[1] != kNone) {
      // The next item takes its place, and that item's node goes instead.
      for (std::size_t way = 1; nodes_[gone].child[way] != kNone; way = 0) {
        path.push({gone, way});
        gone = nodes_[gone].child[way];
      }
      nodes_[found].item = nodes_[gone].item;
    }
    free_.push_back(gone);
    ascend(path, nodes_[gone].child[gone == found ? 0 : 1]);
  }

  /// Goes through a range in order. `covers(summary)` may deal with a run of items whole, by
  /// returning true; `visit(item)` gets the others, for as long as it returns true.
  template <class Covers, class Visit>
  void scan(const Keys& keys, Covers covers, Visit visit) const {
    Stack<Pending> waiting;
    Index at = root_;
    // Whether everything under `at` is known to be inside each end of the range.
    bool afterStart = keys.from == Keys{}.from;
    bool beforeEnd = keys.to == Keys{}.to;
    while (true) {
      while (at != kNone && !(afterStart && beforeEnd && covers(nodes_[at].summary))) {
        const Node& node = nodes_[at];
        const bool early = !afterStart && node.item.key < keys.from;
        if (!early && (beforeEnd || node.item.key < keys.to)) {
          waiting.push({at, std::exchange(beforeEnd, true)});
        }
        at = node.child[early ? 1 : 0];
      }
      if (waiting.empty()) return;
      const Pending next = waiting.pop();
      if (!visit(nodes_[next.node].item)) return;
      at = nodes_[next.node].child[1];
      beforeEnd = next.beforeEnd;
      afterStart = true;
    }
  }

  [[nodiscard]] Summary sum(const Keys& keys) const {
    Summary total;
    const auto add = [&](const Summary& part) {
      total.add(part);
      return true;
    };
    scan(keys, add, [&](const Item& item) { return add(item.summary()); });
    return total;
  }

  /// The first item whose summary is `wanted`, which must then hold of each summary that has it.
  template <class Wanted>
  [[nodiscard]] const Item* first(const Keys& keys, Wanted wanted) const {
    const Item* found = nullptr;
    if (root_ == kNone || !wanted(nodes_[root_].summary)) return found;
    scan(
        keys, [&](const Summary& part) { return !wanted(part); },
        [&](const Item& item) {
          if (wanted(item.summary())) found = &item;
          return found == nullptr;
        });
    return found;
  }

  /// Like first(), but of the item whose summary has the least `earliest`.
  template <class Wanted>
  [[nodiscard]] const Item* earliest(Wanted wanted) const {
    const Item* found = nullptr;
    Time best = std::numeric_limits<Time>::max();
    Stack<Index> waiting;
    if (root_ != kNone) waiting.push(root_);
    while (!waiting.empty()) {
      const Node& node = nodes_[waiting.pop()];
      if (node.summary.earliest >= best || !wanted(node.summary)) continue;
      if (const Summary own = node.item.summary(); own.earliest < best && wanted(own)) {
        found = &node.item;
        best = own.earliest;
      }
      auto [sooner, later] = node.child;
      if (sooner == kNone || nodes_[sooner].summary.earliest != node.summary.earliest) {
        std::swap(sooner, later);
      }
      if (later != kNone) waiting.push(later);
      if (sooner != kNone) waiting.push(sooner);
    }
    return found;
  }

 private:
  using Index = std::uint32_t;
  static constexpr Index kNone = std::numeric_limits<Index>::max();

  struct Node {
    std::array<Index, 2> child{kNone, kNone};
    std::int32_t height = 1;
    Item item;
    Summary summary;
  };

  /// As deep as a tree of 2^32 nodes can be.
  template <class Value>
  class Stack {
   public:
    [[nodiscard]] bool empty() const { return size_ == 0; }
    void push(const Value& value) { values_[size_++] = value; }
    Value pop() { return values_[--size_]; }

   private:
    std::array<Value, 48> values_;
    std::size_t size_ = 0;
  };
  struct Turn {
    Index node;
    std::size_t way;
  };
  using Path = Stack<Turn>;
  struct Pending {
    Index node;
    bool beforeEnd;
  };

  Index descend(const Key& key, Path& path) const {
    Index at = root_;
    while (at != kNone && nodes_[at].item.key != key) {
      const std::size_t way = nodes_[at].item.key < key ? 1 : 0;
      path.push({at, way});
      at = nodes_[at].child[way];
    }
    return at;
  }

  /// Hangs a subtree at the end of a path, and mends each node on the way back.
  void ascend(Path& path, Index subtree) {
    while (!path.empty()) {
      const auto [node, way] = path.pop();
      nodes_[node].child[way] = subtree;
      subtree = balance(node);
    }
    root_ = subtree;
  }

  Index allocate() {
    if (free_.empty()) {
      nodes_.emplace_back();
      return static_cast<Index>(nodes_.size() - 1);
    }
    const Index at = free_.back();
    free_.pop_back();
    nodes_[at].child = {kNone, kNone};
    return at;
  }

  [[nodiscard]] std::int32_t height(Index at) const { return at == kNone ? 0 : nodes_[at].height; }
  /// How much taller a node is on one side than on the other.
  [[nodiscard]] std::int32_t lean(Index at, std::size_t way) const {
    return height(nodes_[at].child[way]) - height(nodes_[at].child[1 - way]);
  }

  void update(Index at) {
    Node& node = nodes_[at];
    const auto [left, right] = node.child;
    node.height = 1 + std::max(height(left), height(right));
    node.summary = left == kNone ? Summary{} : nodes_[left].summary;
    node.summary.add(node.item.summary());
    if (right != kNone) node.summary.add(nodes_[right].summary);
  }

  /// Lifts a child above its parent, and returns it.
  Index lift(Index parent, std::size_t way) {
    const Index child = nodes_[parent].child[way];
    nodes_[parent].child[way] = std::exchange(nodes_[child].child[1 - way], parent);
    update(parent);
    update(child);
    return child;
  }

  Index balance(Index at) {
    const std::size_t way = lean(at, 1) > 0 ? 1 : 0;
    if (lean(at, way) < 2) {
      update(at);
      return at;
    }
    Index& taller = nodes_[at].child[way];
    if (lean(taller, way) < 0) taller = lift(taller, 1 - way);
    return lift(at, way);
  }

  std::vector<Node> nodes_;
  std::vector<Index> free_;
  Index root_ = kNone;
};

}  // namespace outcry::indexing
