#include "floor/views.h"

#include <limits>
#include <utility>

#include "floor/format.h"

namespace outcry {
namespace {

/// Calls `visit(order)` for a ladder's orders from `at` on, while `wanted(working price)`.
template <class Wanted, class Visit>
void forEachOrder(const Depth& depth, const Ladder& ladder, Ladder::Index at, Wanted wanted,
                  Visit visit) {
  for (; at != Ladder::kEnd && wanted(ladder.priceAt(at)); at = ladder.after(at)) {
    depth.forEach(ladder[at], Who::Everyone, [&](Slot slot) {
      visit(depth[slot]);
      return true;
    });
  }
}

Price bestDisplay(const Listing& listing, InstrumentId instrument, Side side) {
  return listing.isStrategy(instrument)
             ? listing.depth(instrument).best(side)
             : listing.book(listing.asSeries(instrument)).bestDisplay(side);
}

/// Sums a strategy's legs, each at `quoteOf(series, side)`.
template <class QuoteOf>
std::optional<Lot> netOf(const Legs& legs, Side side, QuoteOf quoteOf) {
  std::int64_t net = 0;
  Volume units = std::numeric_limits<Volume>::max();
  for (const Leg& leg : legs) {
    const std::optional<Lot> lot = quoteOf(leg.series, leg.sideFor(side));
    if (!lot) return std::nullopt;
    net += leg.weigh(lot->price);
    units = std::min(units, lot->qty / leg.ratio);
  }
  return Lot{units, clampNet(net)};
}

bool oneExpiry(const Listing& listing, const Legs& legs) {
  const auto expiryOf = [&](const Leg& leg) { return listing.series(leg.series).contract.expiry; };
  return std::ranges::adjacent_find(legs, std::not_equal_to{}, expiryOf) == legs.end();
}

std::string describeContract(const Contract& contract, bool withExpiry) {
  return cat(withExpiry ? shortDate(contract.expiry) + ' ' : "", Strike{contract.strike},
             contract.right == Right::Call ? " C" : " P");
}

}  // namespace

std::optional<Top> bbo(const Floor& floor, InstrumentId instrument, Side side) {
  const Price price = bestDisplay(floor.listing, instrument, side);
  if (price == absent(side)) return std::nullopt;
  const Depth& depth = floor.listing.depth(instrument);
  const Volume customers = depth.shownAt(side, price, true);
  return Top{price, customers + depth.shownAt(side, price, false), customers};
}

std::optional<Price> nationalBest(const Floor& floor, InstrumentId instrument, Side side) {
  const Listing& listing = floor.listing;
  if (!listing.isStrategy(instrument)) {
    return ifPresent(listing.book(listing.asSeries(instrument)).nationalBest(side));
  }
  const ComplexBook& book = listing.book(listing.asStrategy(instrument));
  const std::optional<Price> legs = netOfNationalBest(listing, book.legs(), side);
  return ifPresent(boldest(side, book.depth().best(side), legs.value_or(absent(side))));
}

std::optional<Price> netOfNationalBest(const Listing& listing, const Legs& legs, Side side) {
  const auto net = netOf(legs, side, [&](SeriesId series, Side legSide) {
    const std::optional<Price> price = ifPresent(listing.book(series).nationalBest(legSide));
    return price ? std::optional{Lot{0, *price}} : std::nullopt;
  });
  return net ? std::optional{net->price} : std::nullopt;
}

std::optional<Lot> legQuote(const Floor& floor, StrategyId strategy, Side side, Sight sight) {
  const Listing& listing = floor.listing;
  const Legs& legs = listing.book(strategy).legs();
  if (sight == Sight::XRay) {
    const LegMarket market = legMarket(legs, listing.books(), opposite(side));
    return market.net ? std::optional{Lot{market.units, *market.net}} : std::nullopt;
  }
  return netOf(legs, side, [&](SeriesId series, Side legSide) {
    const std::optional<Top> top = bbo(floor, listing.instrument(series), legSide);
    return top ? std::optional{Lot{top->size, top->price}} : std::nullopt;
  });
}

std::vector<Rung> rungs(const Floor& floor, InstrumentId instrument, Side side, Sight sight,
                        std::size_t depth) {
  std::vector<Rung> found;
  const auto position = [&](Price price) {
    return std::ranges::partition_point(
        found, [&](const Rung& rung) { return ahead(side, rung.price, price); });
  };
  const auto rungAt = [&](Price price) -> Rung& {
    if (!found.empty() && found.back().price == price) return found.back();
    const auto at = position(price);
    return at != found.end() && at->price == price ? *at : *found.insert(at, Rung{price});
  };
  const auto wanted = [&](Price price) {
    return std::cmp_less(position(price) - found.begin(), depth);
  };

  const Depth& orders = floor.listing.depth(instrument);
  const auto addOrder = [&](Slot slot) {
    const Order& order = orders[slot];
    if (sight == Sight::XRay) {
      Rung& rung = rungAt(order.working);
      rung.reserve += (order.leaves - order.shown).value;
      if (order.working != order.display) rung.working += order.shown.value;
    }
    Rung& rung = rungAt(order.display);
    (order.how.customer ? rung.customer : rung.other) += order.shown.value;
    return true;
  };
  const Ladder& firm = orders.firm(side);
  for (auto at = firm.top(); at != Ladder::kEnd && wanted(firm.priceAt(at)); at = firm.after(at)) {
    // A level's own sums do, unless some of it is displayed at another price.
    if (firm[at].dark != 0) {
      orders.forEach(firm[at], Who::Everyone, addOrder);
      continue;
    }
    Rung& rung = rungAt(firm.priceAt(at));
    const Volume customers = firm.unshown(at, true).withheld;
    const Volume others = firm.unshown(at, false).withheld;
    rung.customer += firm[at].queue(true).open - customers;
    rung.other += firm[at].queue(false).open - others;
    rung.reserve += sight == Sight::XRay ? customers + others : 0;
  }
  if (const Ladder* hidden = orders.allOrNone(side); hidden != nullptr && sight == Sight::XRay) {
    forEachOrder(orders, *hidden, hidden->top(), wanted, [&](const Order& order) {
      rungAt(order.working).allOrNone += order.leaves.value;
    });
  }
  if (found.size() > depth) found.resize(depth);
  return found;
}

std::vector<const Order*> queueAt(const Floor& floor, InstrumentId instrument, Side side,
                                  Price price, Sight sight) {
  const Depth& depth = floor.listing.depth(instrument);
  const bool xRay = sight == Sight::XRay;
  std::vector<const Order*> queue;
  const auto collect = [&](const Ladder& ladder) {
    constexpr std::int32_t kWidestTick = 10;
    forEachOrder(
        depth, ladder, ladder.from(backOff(side, price, -kWidestTick)),
        [&](Price working) { return !ahead(side, price, working); },
        [&](const Order& order) {
          if (order.display == price || (xRay && order.working == price)) queue.push_back(&order);
        });
  };
  collect(depth.firm(side));
  if (const Ladder* hidden = depth.allOrNone(side); hidden != nullptr && xRay) collect(*hidden);
  std::ranges::sort(queue, {}, [&](const Order* order) {
    const std::int32_t rank = xRay ? -sign(side) * order->working.value : 0;
    return std::tuple{rank, !order->how.customer, order->how.allOrNone, order->time};
  });
  return queue;
}

bool customersRest(const Floor& floor, SeriesId series, Side side) {
  return floor.listing.book(series).depth().firm(side).hasCustomerWithin(absent(side));
}

std::string occSymbol(const Listing& listing, SeriesId series) {
  const Contract& contract = listing.series(series).contract;
  return occSymbol(listing.name(contract.optionClass), contract.expiry, contract.right,
                   contract.strike);
}

std::string shortDate(Date date) {
  constexpr auto kMonths =
      wordList("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec");
  const std::string iso = cat(date);
  return cat(iso.substr(8, 2), '-', kMonths[static_cast<unsigned>(date.month()) - 1], '-',
             iso.substr(2, 2));
}

std::string describeLeg(const Listing& listing, const Legs& legs, const Leg& leg) {
  return describeContract(listing.series(leg.series).contract, !oneExpiry(listing, legs));
}

std::string describe(const Listing& listing, InstrumentId instrument) {
  const std::string_view root = listing.name(listing.classOf(instrument));
  if (!listing.isStrategy(instrument)) {
    return cat(root, ' ',
               describeContract(listing.series(listing.asSeries(instrument)).contract, true));
  }
  const Legs& legs = listing.book(listing.asStrategy(instrument)).legs();
  const Date expiry = listing.series(legs.front().series).contract.expiry;
  std::string text = oneExpiry(listing, legs) ? cat(root, ' ', shortDate(expiry)) : cat(root);
  for (const Leg& leg : legs) {
    appendAll(text, leg.side == Side::Buy ? " +" : " -", leg.ratio, ' ',
              describeLeg(listing, legs, leg));
  }
  return text;
}

}  // namespace outcry
