#pragma once

#include "book/index/mirror.h"

namespace outcry::indexing {

/// The prices that an electronic taker can trade at.
struct Scope {
  Side side = Side::Buy;  ///< The taker's.
  Price nearest;          ///< All-or-none orders at better prices than this are skipped.
  Price furthest;

  bool operator==(const Scope&) const = default;
  [[nodiscard]] std::int64_t rank(Price price) const { return rankOf(opposite(side), price); }
  [[nodiscard]] Scope upTo(Price cap) const {
    return {side, nearest, meekest(side, cap, furthest)};
  }
};

/// Each side of a book in the order that an electronic taker meets it. It tells what a walk would
/// give in O(log n), with no fills to undo.
class Supply {
 public:
  /// A change on one side. It makes no difference to a taker that gets to it with less than `size`.
  struct Change {
    Key key;
    Quantity size;
    bool newAllOrNone = false;
  };

  /// A run of firm levels and all-or-none orders.
  ///
  /// What a taker gets depends on what it has left at each all-or-none order, so a run is summed
  /// up for each scale of taker, from 4^k to 4^(k+1). Such a taker takes all that is `small`, and
  /// nothing else unless it has `enough`. It can take only three larger orders before it is of a
  /// lower scale, so few runs have to be looked into.
  struct Run {
    static constexpr std::size_t kScales = 10;
    static constexpr std::int32_t kPlenty = 1'000'000'000;
    static constexpr Volume kNoMargin = std::numeric_limits<Volume>::min() / 2;

    std::array<std::int32_t, kScales> small{};
    std::array<std::int32_t, kScales> enough = plenty();
    Volume firm = 0;
    Volume volume = 0;
    /// The most by which the volume ahead of an all-or-none taker's limit exceeds its size.
    Volume margin = kNoMargin;
    // Of the sizes of its all-or-none orders:
    std::int32_t least = kPlenty;
    std::int32_t most = 0;
    std::int32_t divisor = 0;

    void add(const Run& next);
    static std::size_t scaleOf(Quantity qty);
    static constexpr std::array<std::int32_t, kScales> plenty() {
      std::array<std::int32_t, kScales> all{};
      all.fill(kPlenty);
      return all;
    }
  };

  void note(Slot slot) { mirror_.note(slot); }
  /// The rest is as of the last call to this.
  void catchUp(const Depth& depth, bool customerPriority);

  /// What a walk would give a taker. No taker of a size between the two would be filled whole.
  [[nodiscard]] Quantity yield(const Scope& scope, Quantity qty) const;
  /// What a taker meets from its nearest all-or-none price on, up to a key if one is given.
  [[nodiscard]] Run within(const Scope& scope, std::optional<Key> before = {}) const;
  /// The firm quantity that it meets before that.
  [[nodiscard]] Volume firmAhead(const Scope& scope) const;

  /// The all-or-none orders of a side that have at least their size within their limits; nothing
  /// if there are more than `most`.
  [[nodiscard]] std::optional<std::vector<Slot>> covered(Side side, std::size_t most) const;

  /// What a side's takers would find changed since they were last forgotten.
  [[nodiscard]] std::span<const Change> changesFor(Side taker) const {
    return changes_[indexOf(opposite(taker))];
  }
  void addChangeFor(Side taker, const Change& change);
  void forgetChangesFor(Side taker) { changes_[indexOf(opposite(taker))].clear(); }

 private:
  /// The minor part of a key. A taker is the limit of an all-or-none order of the other side.
  enum Kind : std::uint8_t { Firm, FirstAllOrNone, SecondAllOrNone, Taker };

  struct Lot {
    Key key;
    Volume size = 0;
    Slot slot = kNoSlot;
    [[nodiscard]] Run summary() const;
  };

  void refileLevel(const Depth& depth, const Card& card);
  void refileAllOrNone(Slot slot, const Card& card, bool present);

  Mirror mirror_;
  std::array<Tree<Lot>, 2> sides_;
  std::array<std::vector<Change>, 2> changes_;
};

}  // namespace outcry::indexing
