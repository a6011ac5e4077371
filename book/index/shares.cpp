#include "book/index/shares.h"

namespace outcry::indexing {
namespace {

constexpr Volume divideUp(Volume a, Volume b) { return (a + b - 1) / b; }

constexpr std::int64_t majorOf(std::int64_t rank, std::uint32_t firm) {
  return (rank * (std::int64_t{1} << 32U)) + firm;
}

}  // namespace

/// Counts who would get what at one price, without working out each share.
class Shares::Division {
 public:
  Division(const Tree<Sized>& tree, const Pool& pool)
      : tree_(tree),
        rank_(rankOf(pool.side, pool.price)),
        level_(Keys::at(rank_)),
        total_(tree.sum(level_).volume),
        qty_(std::min<Volume>(pool.wanted.value, total_)) {}

  [[nodiscard]] bool roundsToNothing(Quantity size) const { return qty_ * size.value < total_; }

  /// The fewest and the most orders that could get something, found at once.
  [[nodiscard]] std::pair<Volume, Volume> bounds() const {
    const Tally sure = atLeast(divideUp(total_, qty_));
    // The others' fractions add up to this, and each of the sure ones adds less than one.
    const Volume leftover = qty_ - divideUp(qty_ * sure.volume, total_);
    return {std::max(sure.orders, leftover), (2 * sure.orders) + leftover + 1};
  }

  /// How many do. It takes a step for each distinct share, of which there are under 1,500.
  [[nodiscard]] Volume receivers() const {
    Volume sure = 0;
    Volume leftover = qty_;
    Volume halves = 0;  // Among the sure ones, those whose fraction is a half or more...
    Volume lesser = 0;  // ...and those whose fraction is less, but not zero.
    for (const Sized* next = at(0); next != nullptr; next = at(sure)) {
      const Volume share = qty_ * -next->key.minor / total_;
      if (share == 0) break;
      const Volume least = divideUp(share * total_, qty_);
      const Volume end = atLeast(least).orders;
      const Volume inexact = least * qty_ == share * total_ ? atLeast(least + 1).orders : end;
      const Volume half = atLeast(divideUp(((2 * share) + 1) * total_, 2 * qty_)).orders;
      leftover -= share * (end - sure);
      halves += half - sure;
      lesser += inexact - half;
      sure = end;
    }
    const Volume nearMisses = atLeast(divideUp(total_, 2 * qty_)).orders - sure;
    leftover -= halves;
    return sure + std::clamp<Volume>(leftover, 0, nearMisses) +
           std::max<Volume>(leftover - nearMisses - lesser, 0);
  }

  /// The order that has so many before it, or null.
  [[nodiscard]] const Sized* at(Volume before) const {
    const Sized* found = nullptr;
    tree_.scan(
        level_,
        [&](const Tally& run) {
          if (run.orders > before) return false;
          before -= run.orders;
          return true;
        },
        [&](const Sized& item) {
          if (before-- == 0) found = &item;
          return found == nullptr;
        });
    return found;
  }

 private:
  [[nodiscard]] Tally atLeast(Volume size) const {
    return tree_.sum({level_.from, {rank_, 1 - size}});
  }

  const Tree<Sized>& tree_;
  std::int64_t rank_;
  Keys level_;
  Volume total_;
  Volume qty_;
};

Card Shares::Sized::cardOf(const Order& order, Part part) {
  return {sizeOf(order, part), order.working, order.time, 0, order.how.side};
}

Shares::Contenders Shares::contenders(const Depth& depth, const Pool& pool) {
  const Tree<Sized>& tree = sized(depth, pool);
  const Keys level = Keys::at(rankOf(pool.side, pool.price));
  Contenders found{{}, tree.sum(level).volume};
  const Volume qty = std::min<Volume>(pool.wanted.value, found.total);
  Volume left = qty;
  tree.scan(
      level, [](const Tally&) { return false; },
      [&](const Sized& item) {
        found.slots.push_back(item.slot);
        left -= std::max<Volume>(1, qty * -item.key.minor / found.total);
        return left > 0;
      });
  return found;
}

const Tree<Shares::Guarded>& Shares::guarded(const Depth& depth, const Guards& guards, Side side) {
  const auto cardOf = [&](Slot slot) {
    const std::optional<Guard> guard = guards.of(depth, slot);
    if (!guard) return Card{};
    Card card = Sized::cardOf(depth[slot], Part::Shown);
    card.group = guard->firm;
    return card;
  };
  const auto keyOf = [](const Card& card) {
    return Key{majorOf(card.rank(), card.group), -card.size.value, card.time};
  };
  guardedMirror_.catchUp(depth, cardOf, [&](Slot slot, const Card& before, const Card& now) {
    if (before.size) guarded_[indexOf(before.side)].erase(keyOf(before));
    if (now.size) guarded_[indexOf(now.side)].put({keyOf(now), slot});
  });
  return guarded_[indexOf(side)];
}

Slot Shares::firstOwn(const Depth& depth, const Guards& guards, std::uint32_t firm,
                      const Pool& pool) {
  const Tree<Guarded>& own = guarded(depth, guards, pool.side);
  const Keys level = Keys::at(majorOf(rankOf(pool.side, pool.price), firm));
  const Slot earliest = own.sum(level).slot;
  if (earliest == kNoSlot) return kNoSlot;
  const Division division{sized(depth, pool), pool};
  if (!division.roundsToNothing(depth[earliest].shown)) return earliest;

  const auto among = [&](Volume orders) {
    const Sized* next = division.at(orders);
    if (next == nullptr) return earliest;
    return own.sum({level.from, {level.from.major, next->key.minor, next->key.time}}).slot;
  };
  const auto [fewest, most] = division.bounds();
  const Slot sure = among(fewest);
  return sure == earliest || sure == among(most) ? sure : among(division.receivers());
}

}  // namespace outcry::indexing
