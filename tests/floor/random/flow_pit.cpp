// The flow's representing, crossing and split prices.

#include "floor/format.h"
#include "tests/floor/random/flow.h"

namespace outcry::test {

AnyCommand Flow::facilitation(const Floor& floor) {
  NewOrder first = order(floor, true);
  const Listed& listed = listedAs(floor, floor.listing.require(first.instrument));
  const Price price = pitPrice(floor, listed);
  if (first.limit && dice_.percent(85)) first.limit = price;

  NewOrder contra = first;
  contra.id += 'c';
  contra.side = opposite(first.side);
  contra.capacity = Capacity::Firm;
  if (dice_.percent(40)) contra.qty = size();
  planned_.emplace_back(contra);

  Represent call{first.id};
  if (dice_.percent(30)) call.price = price;
  planned_.emplace_back(call);
  for (const char* firm : {"ABC", "DEF"}) {
    if (dice_.percent(50)) continue;
    planned_.emplace_back(
        CallOut{firm, dice_.percent(90) ? contra.side : first.side, size(), listed.name, price});
  }
  if (dice_.percent(25)) planned_.emplace_back(Press{Button::Tb, first.id});
  if (dice_.percent(30)) {
    planned_.emplace_back(Press{Button::Cross, first.id, 1 + (first.qty / 3), price, contra.id});
  }
  planned_.emplace_back(Press{Button::Cross, first.id, std::nullopt, price, contra.id});
  return first;
}

AnyCommand Flow::splitting(const Floor& floor) {
  const Listed& listed = dice_.from(series_);
  NewOrder made{cat("o", issued_), side(), dice_.oneOf<Count>({size(), 99, 100, 201, 300}),
                listed.name};
  made.workstation = "W1";
  Price low = pitPrice(floor, listed);
  if (low > Price{5} && dice_.percent(50)) low = floorToTick(listed.ticks, low - Price{1});
  const CallOut voice = splitVoice(listed, opposite(made.side), low);
  if (dice_.percent(40)) made.limit = dice_.percent(50) ? voice.high : voice.price;

  planned_.emplace_back(voice);
  if (dice_.percent(50)) planned_.emplace_back(splitVoice(listed, voice.side, low));
  if (dice_.percent(50)) {
    // A customer at the edge of the split price, whom it may outrank.
    const Side at = side();
    planned_.emplace_back(NewOrder{made.id + 'c', at, size(), listed.name,
                                   at == Side::Buy ? voice.price : voice.high});
  }
  planned_.emplace_back(Press{Button::Split, made.id});
  return made;
}

Represent Flow::represent(const Floor& floor) {
  const std::optional<OrderId> id = anyOrder(floor, dice_.percent(95));
  Represent made{nameOf(floor, id)};
  if (!id) return made;
  const OrderRecord& record = floor.orders[*id];
  if (dice_.percent(40)) made.qty = std::min<Count>(size(), record.open.value);
  if (dice_.percent(40)) made.price = pitPrice(floor, listedAs(floor, record.instrument));
  return made;
}

void Flow::aimCross(const Floor& floor, OrderId id, Press& press) {
  const OrderRecord& record = floor.orders[id];
  std::optional<OrderId> contra = anyOrder(floor, true);
  for (const OrderId each : floor.orders.deck(record.workstation.value_or(WorkstationId{}))) {
    const OrderRecord& other = floor.orders[each];
    const bool fits = other.instrument == record.instrument && other.how.side != record.how.side;
    if (fits && dice_.percent(80)) contra = each;
  }
  press.contra = nameOf(floor, contra);
  press.price = pitPrice(floor, listedAs(floor, record.instrument));
  if (record.limit && dice_.percent(50)) press.price = *record.limit;
}

CallOut Flow::splitVoice(const Listed& listed, Side side, Price low) {
  return {dice_.oneOf({"ABC", "DEF", "GHI"}),
          side,
          2 * dice_.oneOf<Count>({size(), 49, 50, 50, 100}),
          listed.name,
          low,
          tickBehind(listed.ticks, Side::Sell, low + Price{1})};
}

/// Mostly a tick that is at or within the market.
Price Flow::pitPrice(const Floor& floor, const Listed& listed) {
  if (listed.strategy) return priceNearLegs(floor, listed, side());
  const Book& book = floor.listing.book(floor.listing.requireSeries(listed.name));
  const Price wanted = tick(listed, side());
  if (dice_.percent(15)) return wanted;
  return std::min(std::max(wanted, book.nationalBest(Side::Buy)), book.nationalBest(Side::Sell));
}

}  // namespace outcry::test
