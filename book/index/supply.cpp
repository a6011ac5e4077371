#include "book/index/supply.h"

#include <numeric>

namespace outcry::indexing {
namespace {

constexpr std::size_t kMostChanges = 4;

}  // namespace

void Supply::Run::add(const Run& next) {
  margin = std::max(margin, next.margin == kNoMargin ? kNoMargin : volume + next.margin);
  if (next.volume == 0) return;
  for (std::size_t k = 0; k < kScales; ++k) {
    enough[k] = std::min(enough[k], small[k] + next.enough[k]);
    small[k] = std::min(small[k] + next.small[k], kPlenty);
  }
  firm += next.firm;
  volume += next.volume;
  least = std::min(least, next.least);
  most = std::max(most, next.most);
  if (divisor != 1 && divisor != next.divisor) divisor = std::gcd(divisor, next.divisor);
}

std::size_t Supply::Run::scaleOf(Quantity qty) {
  const auto bits = static_cast<std::size_t>(std::bit_width(static_cast<unsigned>(qty.value) | 1U));
  return std::min((bits - 1) / 2, kScales - 1);
}

Supply::Run Supply::Lot::summary() const {
  Run run;
  if (key.minor == Taker) {
    run.margin = -size;
    return run;
  }
  const Quantity qty = atMost(Quantity{Run::kPlenty}, size);
  run.volume = size;
  if (key.minor == Firm) {
    run.firm = size;
    run.small.fill(qty.value);
    return run;
  }
  run.least = run.most = run.divisor = qty.value;
  const std::size_t scale = Run::scaleOf(qty);
  for (std::size_t k = 0; k < Run::kScales; ++k)
    (k > scale ? run.small : run.enough)[k] = qty.value;
  return run;
}

void Supply::catchUp(const Depth& depth, bool customerPriority) {
  const auto cardOf = [&](Slot slot) -> Card {
    const Order& order = depth[slot];
    if (!order.how.allOrNone) return {order.leaves, order.working, 0, Firm, order.how.side};
    const Kind kind = customerPriority && order.how.customer ? FirstAllOrNone : SecondAllOrNone;
    return {order.leaves, order.working, order.time, kind, order.how.side};
  };
  mirror_.catchUp(depth, cardOf, [&](Slot slot, const Card& before, const Card& now) {
    for (const Card* card : {&before, &now}) {
      if (!card->size) continue;
      if (card->group == Firm) {
        refileLevel(depth, *card);
      } else {
        refileAllOrNone(slot, *card, card == &now);
      }
    }
  });
}

void Supply::refileLevel(const Depth& depth, const Card& card) {
  const Ladder& ladder = depth.firm(card.side);
  const Ladder::Index at = ladder.from(card.price);
  const Lot level{{card.rank(), Firm}, ladder.priceAt(at) == card.price ? ladder[at].open() : 0};
  Tree<Lot>& tree = sides_[indexOf(card.side)];
  const Lot* filed = tree.find(level.key);
  if (level.size == (filed != nullptr ? filed->size : 0)) return;
  if (level.size == 0) {
    tree.erase(level.key);
  } else {
    tree.put(level);
  }
  addChangeFor(opposite(card.side), {level.key, Quantity{1}});
}

void Supply::refileAllOrNone(Slot slot, const Card& card, bool present) {
  const Key asMaker{card.rank(), card.group, card.time};
  const Key asTaker{-card.rank(), Taker, card.time};
  Tree<Lot>& own = sides_[indexOf(card.side)];
  Tree<Lot>& contra = sides_[indexOf(opposite(card.side))];
  if (present) {
    own.put({asMaker, card.size.value, slot});
    contra.put({asTaker, card.size.value, slot});
  } else {
    own.erase(asMaker);
    contra.erase(asTaker);
  }
  addChangeFor(opposite(card.side), {asMaker, card.size, present});
}

void Supply::addChangeFor(Side taker, const Change& change) {
  std::vector<Change>& changes = changes_[indexOf(opposite(taker))];
  if (changes.size() < kMostChanges) {
    changes.push_back(change);
    return;
  }
  // Any taker that gets to the later of two changes gets to the earlier with something left.
  changes.back() = {std::min(changes.back().key, change.key), Quantity{1}};
}

Volume Supply::firmAhead(const Scope& scope) const {
  const std::int64_t last = std::min(scope.rank(scope.nearest) - 1, scope.rank(scope.furthest));
  return sides_[indexOf(opposite(scope.side))].sum({.to = Keys::at(last).to}).firm;
}

Supply::Run Supply::within(const Scope& scope, std::optional<Key> before) const {
  Keys keys = Keys::between(scope.rank(scope.nearest), scope.rank(scope.furthest));
  if (before) keys.to = std::min(keys.to, *before);
  return sides_[indexOf(opposite(scope.side))].sum(keys);
}

Quantity Supply::yield(const Scope& scope, Quantity qty) const {
  Quantity left = qty - atMost(qty, firmAhead(scope));
  sides_[indexOf(opposite(scope.side))].scan(
      Keys::between(scope.rank(scope.nearest), scope.rank(scope.furthest)),
      [&](const Run& run) {
        const std::size_t k = Run::scaleOf(left);
        const bool plain = run.small[k] <= left.value && run.enough[k] > left.value;
        if (plain) left -= Quantity{run.small[k]};
        return plain;
      },
      [&](const Lot& lot) {
        const bool fits = lot.key.minor != Taker && lot.size <= left.value;
        if (fits || lot.key.minor == Firm) left -= atMost(left, lot.size);
        return static_cast<bool>(left);
      });
  return qty - left;
}

std::optional<std::vector<Slot>> Supply::covered(Side side, std::size_t most) const {
  std::vector<Slot> found;
  Volume volume = 0;
  sides_[indexOf(opposite(side))].scan(
      {},
      [&](const Run& run) {
        if (volume + run.margin >= 0) return false;
        volume += run.volume;
        return true;
      },
      [&](const Lot& lot) {
        if (lot.key.minor != Taker) {
          volume += lot.size;
        } else if (lot.size <= volume) {
          found.push_back(lot.slot);
        }
        return found.size() <= most;
      });
  return found.size() <= most ? std::optional{std::move(found)} : std::nullopt;
}

}  // namespace outcry::indexing
