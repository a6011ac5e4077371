#include "floor/par/visible.h"

#include "floor/checks.h"
#include "floor/par/crowd.h"

namespace outcry {
namespace {

/// Copies what can be seen of a floor. Orders go straight into the books, so nothing trades.
class Mask {
 public:
  Mask(const Floor& real, OrderId deckOrder, Quantity qty, Sight sight, bool summed)
      : real_(real),
        sight_(sight),
        summed_(summed),
        realOrder_(deckOrder),
        wanted_(std::min(qty, real.orders[deckOrder].open).value),
        className_(real.listing.name(real.listing.classOf(real.orders[deckOrder].instrument))) {
    const Listing& listing = real.listing;
    const OrderRecord& record = real.orders[deckOrder];
    const InstrumentId instrument = record.instrument;
    deckOrder_ = copyToDeck(deckOrder);

    const ClassRules& rules = listing.rules(instrument);
    seen_.listing.add(DefineClass{.name = className_,
                                  .algorithm = rules.algorithm,
                                  .cobAlgorithm = rules.cobAlgorithm,
                                  .customerPriority = rules.customerPriority,
                                  .ticks = rules.ticks,
                                  .venue = rules.venue,
                                  .crossShare = rules.crossShare,
                                  .crossSize = rules.crossSize.value},
                      kRoom);
    seen_.day.time = real.day.time;
    seen_.day.setPhase(ClassId{}, real.day.phase(listing.classOf(instrument)));
    const InstrumentId copy = listing.isStrategy(instrument)
                                  ? copyStrategy(instrument)
                                  : copySeries({listing.asSeries(instrument)});
    seen_.orders[deckOrder_].instrument = copy;
    for (const std::span<const Voice> voices :
         {real.pit.voices(instrument), real.pit.splits(instrument)}) {
      for (Voice voice : voices) {
        voice.firm = FirmId{seen_.firms.findOrAdd(real.firms[indexOf(voice.firm)])};
        seen_.pit.callOut(copy, voice);
      }
    }
    if (summed) return;
    for (const OrderId contra : crossableWith(real, deckOrder)) {
      seen_.orders[copyToDeck(contra)].instrument = copy;
    }
  }

  Floor take() { return std::move(seen_); }

 private:
  static constexpr std::size_t kRoom = kMaxLegs + 1;

  OrderId copyToDeck(OrderId real) {
    OrderRecord record = real_.orders[real];
    record.state = OrderState::Resting;
    record.efid.reset();
    const OrderId id = seen_.orders.add(real_.orders.name(real), record);
    seen_.orders.putOnDeck(id, "deck");
    if (const Representation* how = real_.representation(real)) seen_.pit.represent(id, *how);
    return id;
  }

  /// A series is copied as a strategy's only leg would be.
  InstrumentId copySeries(const Leg& leg) {
    const SeriesId series = leg.series;
    const Listing& listing = real_.listing;
    const Contract& contract = listing.series(series).contract;
    const InstrumentId copy =
        seen_.listing.add(DefineSeries{std::string{listing.name(series)}, className_,
                                       contract.expiry, contract.strike, contract.right},
                          kRoom);
    const Book& book = listing.book(series);
    Report unused;
    seen_.listing.book(seen_.listing.asSeries(copy))
        .setAway(ifPresent(book.away(Side::Buy)), ifPresent(book.away(Side::Sell)), unused);
    const Side side = leg.sideFor(real_.orders[realOrder_].how.side);
    copyOrders(book.depth(), copy, side, 0);
    copyOrders(book.depth(), copy, opposite(side), wanted_ * leg.ratio);
    return copy;
  }

  InstrumentId copyStrategy(InstrumentId strategy) {
    const Listing& listing = real_.listing;
    const ComplexBook& book = listing.book(listing.asStrategy(strategy));
    DefineStrategy definition{std::string{listing.name(strategy)}};
    for (const Leg& leg : book.legs()) {
      copySeries(leg);
      definition.legs.push_back({leg.side, leg.ratio, std::string{listing.name(leg.series)}});
    }
    const InstrumentId copy = seen_.listing.add(definition, kRoom);
    // Complex orders outside the legs' range are skipped, so no amount of them is known to suffice.
    for (const Side side : {Side::Buy, Side::Sell}) {
      copyOrders(book.depth(), copy, side, std::numeric_limits<Volume>::max());
    }
    return copy;
  }

  /// Copies whole display prices of a side until they show more than is wanted.
  void copyOrders(const Depth& depth, InstrumentId copy, Side side, Volume wanted) {
    const Ladder& ladder = depth.firm(side);
    std::vector<Order> orders;
    Volume shown = 0;
    Price last = unbounded(side);
    for (auto at = ladder.top(); at != Ladder::kEnd; at = ladder.after(at)) {
      const bool needed = shown <= wanted;
      if (!needed && ahead(side, last, ladder.priceAt(at))) break;
      const std::size_t before = orders.size();
      addLevel(orders, depth, ladder, at);
      for (const Order& order : std::span{orders}.subspan(before)) {
        shown += order.shown.value;
        if (needed) last = meekest(side, last, order.display);
      }
    }
    std::ranges::sort(orders, {}, &Order::time);
    for (const Order& order : orders) copyOrder(order, copy);
  }

  void addLevel(std::vector<Order>& orders, const Depth& depth, const Ladder& ladder,
                Ladder::Index at) const {
    if (!summed_ || ladder[at].dark != 0) {
      depth.forEach(ladder[at], Who::Everyone, [&](Slot slot) {
        orders.push_back(depth[slot]);
        return true;
      });
      return;
    }
    for (const bool customer : {true, false}) {
      const Queue& queue = ladder[at].queue(customer);
      if (queue.open == 0) continue;
      const Volume reserve = ladder.unshown(at, customer).withheld;
      Order& sum = orders.emplace_back(depth[queue.head]);
      sum.shown = atMost(kMaxQuantity, queue.open - reserve);
      sum.leaves = sum.shown + atMost(kMaxQuantity, reserve);
    }
  }

  void copyOrder(const Order& order, InstrumentId copy) {
    const bool whole = sight_ == Sight::XRay;
    const Quantity open = whole ? order.leaves : order.shown;
    const Price working = whole ? order.working : order.display;
    const Instructions how{.show = open == order.shown ? Quantity{} : order.shown,
                           .side = order.how.side,
                           .customer = order.how.customer};
    const OrderId id = seen_.orders.add(real_.orders.name(order.id),
                                        {.instrument = copy, .how = how, .open = open});
    seen_.orders[id].slot = seen_.listing.depth(copy).add({id, open, working, how}, open,
                                                          {working, order.display}, working);
    if (!real_.pit.owes(real_.debt(realOrder_, order.id))) {
      seen_.pit.discharge(seen_.debt(deckOrder_, id));
    }
  }

  const Floor& real_;
  Sight sight_;
  bool summed_;
  OrderId realOrder_;
  Volume wanted_;
  std::string className_;
  Floor seen_;
  OrderId deckOrder_{};
};

}  // namespace

Floor visibleFloor(const Floor& floor, OrderId deckOrder, Quantity qty) {
  return Mask{floor, deckOrder, qty, Sight::Displayed, false}.take();
}

std::optional<Floor> summedFloor(const Floor& floor, OrderId deckOrder, Quantity qty, Sight sight) {
  const OrderRecord& record = floor.orders[deckOrder];
  if (floor.listing.isStrategy(record.instrument)) return std::nullopt;
  const Ladder* hidden =
      floor.listing.depth(record.instrument).allOrNone(opposite(record.how.side));
  if (sight == Sight::XRay && hidden != nullptr && hidden->top() != Ladder::kEnd) {
    return std::nullopt;
  }
  return Mask{floor, deckOrder, qty, sight, true}.take();
}

}  // namespace outcry
