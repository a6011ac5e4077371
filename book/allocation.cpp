#include "book/allocation.h"

#include <tuple>

#include "book/prevention.h"

namespace outcry {
namespace {

using enum Who;
using enum Part;

constexpr std::array kFlat{Tier{Everyone, Shown}, Tier{Everyone, Reserve},
                           Tier{Everyone, AllOrNone}};
constexpr std::array kCustomersFirst{Tier{Customers, Shown},     Tier{Others, Shown},
                                     Tier{Customers, Reserve},   Tier{Others, Reserve},
                                     Tier{Customers, AllOrNone}, Tier{Others, AllOrNone}};
// Cboe RG17-039: the buttons put customers first whatever the class's own priority.
constexpr std::array kFloor{Tier{Customers, Shown},     Tier{Customers, Reserve},
                            Tier{Customers, AllOrNone}, Tier{Others, Shown},
                            Tier{Others, Reserve},      Tier{Others, AllOrNone}};

Quantity sizeOf(const Order& order, Part part) {
  return part == Reserve ? order.leaves - order.shown : order.shown;
}

Volume openFor(const Level& level, Who who) {
  return who == Everyone ? level.open() : level.queue(who == Customers).open;
}

/// One tier at one price.
class Sharing {
 public:
  Sharing(Depth& depth, Price price, Tier tier, Taker& taker, Fills& fills)
      : depth_(depth), price_(price), tier_(tier), taker_(taker), fills_(fills) {}

  void inTimeOrder(const Level& level) {
    std::int32_t place = 0;
    depth_.forEach(level, tier_.who, [&](Slot slot) {
      const Quantity size = sizeOf(depth_[slot], tier_.part);
      if (!size) return true;
      if (isOwn(slot)) {
        taker_.prevention->meet(slot, taker_);
        return static_cast<bool>(taker_.left);
      }
      ++place;
      if (tier_.part == AllOrNone && size > taker_.left) return true;
      give(slot, std::min(size, taker_.left), place, size);
      return static_cast<bool>(taker_.left);
    });
  }

  void proRata(const Level& level) {
    while (taker_.left && !tryProRata(level)) {
    }
  }

  /// Returns false if a share fell to one of the taker's own orders, and so none stands.
  bool tryProRata(const Level& level) {
    std::vector<Share> shares;
    Volume total = 0;
    depth_.forEach(level, tier_.who, [&](Slot slot) {
      const Quantity size = sizeOf(depth_[slot], tier_.part);
      if (size) shares.push_back({.slot = slot, .size = size});
      total += size.value;
      return true;
    });
    if (total == 0) return true;
    const Quantity wanted = taker_.left;
    divide(shares, atMost(wanted, total), total);
    for (const Share& share : shares) {
      if (!share.qty || !isOwn(share.slot)) continue;
      taker_.prevention->meet(share.slot, taker_);
      return false;
    }
    std::int32_t place = 0;
    for (const Share& share : shares) {
      ++place;
      if (!share.qty) continue;
      Basis& basis = give(share.slot, share.qty, place, share.size);
      basis.proRata = true;
      basis.leftover = share.leftover;
      basis.wanted = wanted;
      basis.tierSize = total;
    }
    return true;
  }

 private:
  struct Share {
    Slot slot = kNoSlot;
    Quantity size;
    Quantity qty{};
    bool leftover = false;
  };

  [[nodiscard]] bool isOwn(Slot slot) const {
    return taker_.prevention != nullptr && taker_.prevention->isOwn(slot);
  }

  static void divide(std::vector<Share>& shares, Quantity qty, Volume total) {
    // Claims on the leftover contracts: a half or more first, then the largest, then the earliest.
    std::vector<std::tuple<bool, Quantity, std::size_t>> claims;
    claims.reserve(shares.size());
    Quantity left = qty;
    for (std::size_t i = 0; i < shares.size(); ++i) {
      const Volume product = Volume{qty.value} * shares[i].size.value;
      shares[i].qty = atMost(qty, product / total);
      left -= shares[i].qty;
      const Volume fraction = product % total;
      if (fraction != 0) claims.emplace_back(2 * fraction < total, -shares[i].size, i);
    }
    const auto last = claims.begin() + left.value;
    std::ranges::nth_element(claims, last);
    for (auto claim = claims.begin(); claim != last; ++claim) {
      Share& share = shares[std::get<std::size_t>(*claim)];
      share.qty += Quantity{1};
      share.leftover = true;
    }
  }

  Basis& give(Slot slot, Quantity qty, std::int32_t place, Quantity size) {
    Fill& fill = fills_.emplace_back();
    fill.taker = taker_.id;
    fill.maker = {depth_[slot].id, slot};
    fill.price = price_;
    fill.qty = qty;
    fill.takerSide = taker_.side;
    fill.basis.tier = tier_;
    fill.basis.place = place;
    fill.basis.size = size;
    fill.basis.wanted = taker_.left;
    depth_.draw(slot, tier_.part, qty);
    taker_.left -= qty;
    return fill.basis;
  }

  Depth& depth_;
  Price price_;
  Tier tier_;
  Taker& taker_;
  Fills& fills_;
};

}  // namespace

std::span<const Tier> tiersOf(Mode mode) {
  switch (mode) {
    case Mode::Flat: return kFlat;
    case Mode::CustomersFirst: return kCustomersFirst;
    case Mode::Customers: return std::span{kFloor}.first(3);
    case Mode::Floor: break;
  }
  return kFloor;
}

void allocate(Depth& depth, Algorithm algorithm, const Offering& offering, Taker& taker,
              Fills& fills) {
  for (const Tier tier : tiersOf(taker.mode)) {
    if (!taker.left) return;
    const Level* level = tier.part == AllOrNone ? offering.allOrNone : offering.firm;
    if (level == nullptr || openFor(*level, tier.who) == 0) continue;
    Sharing sharing{depth, offering.price, tier, taker, fills};
    if (algorithm == Algorithm::ProRata && tier.who != Customers && tier.part != AllOrNone) {
      sharing.proRata(*level);
    } else {
      sharing.inTimeOrder(*level);
    }
  }
}

}  // namespace outcry
