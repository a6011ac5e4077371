#include "book/allocation.h"

#include <tuple>

#include "book/index/indexes.h"

namespace outcry {

using namespace indexing;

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

/// A pass over this many orders costs less than an index.
constexpr std::size_t kShallow = 48;
/// So does one in which every so many get a fill.
constexpr std::size_t kOrdersPerFill = 8;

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
    // A spread comes back to a level at each net price, and finds the front of it drawn empty.
    std::size_t empty = 0;
    Time reached = 0;
    depth_.forEach(level, tier_.who, [&](Slot slot) {
      reached = depth_[slot].time;
      const Quantity size = sizeOf(depth_[slot], tier_.part);
      if (!size) return ++empty <= kShallow;
      serve(slot, size, place);
      return static_cast<bool>(taker_.left);
    });
    if (empty > kShallow) Sharing{*this}.inTimeOrderAfter(reached, place);
  }

  /// In time order, each all-or-none order that the taker has enough left to fill.
  [[gnu::noinline]] void whole() {
    const Tree<Queued>& queue = queues();
    forEachWithin(queue, 0, [&](Slot slot) {
      const Order& order = depth_[slot];
      give(slot, order.leaves, placeIn(queue, order, tier_.who), order.leaves);
    });
  }

  [[gnu::noinline]] void proRata(const Level& level) {
    // A taker reaches reserve only past every shown part, so it has met its own orders by then.
    if (tier_.part == Shown && taker_.prevention != nullptr) meetOwnShares();
    const Quantity wanted = taker_.left;
    if (!wanted) return;
    Claims claims;
    const std::size_t looked = gatherAll(level, claims);
    if (looked == 0) claims = gatherLargest();
    if (claims.total == 0) return;

    const std::size_t first = fills_.size();
    divide(claims.shares, atMost(wanted, claims.total), claims.total);
    for (const Share& share : claims.shares) {
      if (!share.qty) continue;
      Basis& basis = give(share.slot, share.qty, share.place, share.size);
      basis.proRata = true;
      basis.leftover = share.leftover;
      basis.wanted = wanted;
      basis.tierSize = claims.total;
    }
    if (looked == 0 || looked > kShallow) {
      depth_.indexes().passCredit = kOrdersPerFill * (fills_.size() - first);
    }
  }

 private:
  struct Share {
    Slot slot = kNoSlot;
    Quantity size;
    std::int32_t place = 0;
    Quantity qty{};
    bool leftover = false;
  };
  struct Claims {
    std::vector<Share> shares;  ///< In time order. Some that get nothing may be left out.
    Volume total = 0;
  };

  [[nodiscard]] Pool pool() const {
    return {opposite(taker_.side), price_, tier_.part, taker_.left};
  }
  const Tree<Queued>& queues() { return queuesOf(depth_, opposite(taker_.side), tier_.part); }

  void serve(Slot slot, Quantity size, std::int32_t& place) {
    if (isOwn(slot)) {
      taker_.prevention->meet(slot, taker_);
    } else {
      give(slot, std::min(size, taker_.left), ++place, size);
    }
  }

  [[gnu::noinline]] void inTimeOrderAfter(Time reached, std::int32_t place) {
    forEachWithin(queues(), reached,
                  [&](Slot slot) { serve(slot, sizeOf(depth_[slot], tier_.part), place); });
  }

  /// Visits in turn the orders after a time that the taker can still trade with.
  template <class Visit>
  void forEachWithin(const Tree<Queued>& queue, Time after, Visit visit) {
    const std::int64_t rank = rankOf(opposite(taker_.side), price_);
    Keys rest{{rank, 0, after + 1}, Keys::at(rank).to};
    while (const Queued* next = firstWithin(queue, rest, tier_.who, taker_.left)) {
      visit(next->slot);
      rest.from = next->key.next();
    }
  }

  /// No share stands while one falls to an order of the taker's own.
  void meetOwnShares() {
    Prevention& prevention = *taker_.prevention;
    Shares& shares = depth_.indexes().shares;
    while (taker_.left) {
      const Slot own = shares.firstOwn(depth_, prevention.guards(), prevention.firm(), pool());
      if (own == kNoSlot) return;
      prevention.meet(own, taker_);
    }
  }

  /// Returns how many orders it looked at, or zero if it gave up on a pass that might not pay.
  std::size_t gatherAll(const Level& level, Claims& claims) {
    const bool allTrade = openFor(level, tier_.who) <= taker_.left.value;
    std::size_t looked = 0;
    depth_.forEach(level, tier_.who, [&](Slot slot) {
      ++looked;
      if (looked > kShallow && !allTrade && looked > depth_.indexes().passCredit) looked = 0;
      const Quantity size = sizeOf(depth_[slot], tier_.part);
      const auto place = static_cast<std::int32_t>(claims.shares.size()) + 1;
      if (size) claims.shares.push_back({slot, size, place});
      claims.total += size.value;
      return looked != 0;
    });
    return looked;
  }

  Claims gatherLargest() {
    Shares::Contenders found = depth_.indexes().shares.contenders(depth_, pool());
    std::ranges::sort(found.slots, {}, [this](Slot slot) { return depth_[slot].time; });
    const Tree<Queued>& queue = queues();
    Claims claims{{}, found.total};
    for (const Slot slot : found.slots) {
      const Order& order = depth_[slot];
      claims.shares.push_back({slot, sizeOf(order, tier_.part), placeIn(queue, order, tier_.who)});
    }
    return claims;
  }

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

[[gnu::flatten]] void allocate(Depth& depth, Algorithm algorithm, const Offering& offering,
                               Taker& taker, Fills& fills) {
  for (const Tier tier : tiersOf(taker.mode)) {
    if (!taker.left) return;
    const Level* level = tier.part == AllOrNone ? offering.allOrNone : offering.firm;
    if (level == nullptr || openFor(*level, tier.who) == 0) continue;
    const auto sharing = [&] { return Sharing{depth, offering.price, tier, taker, fills}; };
    if (tier.part == AllOrNone) {
      sharing().whole();
    } else if (algorithm == Algorithm::ProRata && tier.who != Customers) {
      sharing().proRata(*level);
    } else {
      sharing().inTimeOrder(*level);
    }
  }
}

}  // namespace outcry
