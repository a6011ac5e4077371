#include "floor/coach/twist.h"

#include <algorithm>
#include <functional>

#include "floor/format.h"

namespace outcry {
namespace {

Price centsOf(Decimal price) {
  return Price{static_cast<std::int32_t>(std::clamp<std::int64_t>(
      price.millionths / Decimal::kCent, -kMaxPrice.value, kMaxPrice.value))};
}

std::optional<InstrumentId> instrumentOfOrder(const Floor& floor, std::string_view name) {
  const std::optional<OrderId> order = floor.orders.find(name);
  return order ? std::optional{floor.orders[*order].instrument} : std::nullopt;
}

/// Hands each quantity and price of a command to a function that may change it.
struct Walker {
  const Floor& floor;
  std::function<void(Count&)> onSize;
  std::function<void(InstrumentId, Decimal&)> onPrice;

  void size(std::optional<Count>& qty) const {
    if (qty) onSize(*qty);
  }
  void price(std::optional<InstrumentId> instrument, Decimal& value) const {
    if (instrument) onPrice(*instrument, value);
  }
  void price(std::optional<InstrumentId> instrument, std::optional<Decimal>& value) const {
    if (value) price(instrument, *value);
  }

  void operator()(SetAway& away) const {
    price(floor.listing.find(away.series), away.bid);
    price(floor.listing.find(away.series), away.offer);
  }
  void operator()(NewOrder& order) const {
    onSize(order.qty);
    size(order.show);
    size(order.minimum);
    price(floor.listing.find(order.instrument), order.limit);
    price(floor.listing.find(order.instrument), order.stop);
  }
  void operator()(BulkQuote& quote) const {
    for (BulkQuote::Line& line : quote.lines) {
      for (std::optional<BulkQuote::Interest>* side : {&line.bid, &line.offer}) {
        if (!side->has_value()) continue;
        onSize((*side)->qty);
        price(floor.listing.find(line.series), (*side)->price);
      }
    }
  }
  void operator()(CallOut& voice) const {
    onSize(voice.qty);
    price(floor.listing.find(voice.instrument), voice.price);
    price(floor.listing.find(voice.instrument), voice.high);
  }
  template <class Other>
  void operator()(Other& command) const {
    if constexpr (requires { command.order, command.qty, command.price; }) {
      size(command.qty);
      price(instrumentOfOrder(floor, command.order), command.price);
    }
  }
};

/// A quote's bid becomes its offer, which has another name.
std::string mirrorName(std::string name) {
  if (name.ends_with(".bid")) return name.replace(name.size() - 3, 3, "ask");
  if (name.ends_with(".ask")) return name.replace(name.size() - 3, 3, "bid");
  return name;
}

void mirror(AnyCommand& command) {
  std::visit(Overloaded{[](SetAway& away) { std::swap(away.bid, away.offer); },
                        [](NewOrder& order) { order.side = opposite(order.side); },
                        [](BulkQuote& quote) {
                          for (BulkQuote::Line& line : quote.lines) std::swap(line.bid, line.offer);
                        },
                        [](CallOut& voice) {
                          voice.side = opposite(voice.side);
                          if (voice.high) std::swap(voice.price, *voice.high);
                        },
                        [](auto& other) {
                          if constexpr (requires { other.order; }) {
                            other.order = mirrorName(other.order);
                          }
                        }},
             command);
}

}  // namespace

Price Twist::price(InstrumentId instrument, Price old) const {
  const Listing& listing = floor->listing;
  const auto offsetOf = [&](SeriesId series) {
    const auto found = offsets.find(series);
    return Price{found == offsets.end() ? 0 : found->second};
  };
  std::int64_t cents = mirrored ? -old.value : old.value;
  if (listing.isStrategy(instrument)) {
    for (const Leg& leg : listing.book(listing.asStrategy(instrument)).legs()) {
      cents += leg.weigh(offsetOf(leg.series));
    }
  } else {
    cents += offsetOf(listing.asSeries(instrument)).value;
  }
  return Price{static_cast<std::int32_t>(std::clamp<std::int64_t>(cents, -kFar.value, kFar.value))};
}

AnyCommand Twist::of(AnyCommand command) const {
  std::visit(Walker{*floor, [this](Count& qty) { qty = size(qty); },
                    [this](InstrumentId instrument, Decimal& value) {
                      value = price(instrument, centsOf(value));
                    }},
             command);
  if (mirrored) mirror(command);
  return command;
}

std::vector<std::string> Twist::of(const Events& events) const {
  const auto name = [this](const std::string& order) {
    return mirrored ? mirrorName(order) : order;
  };
  const auto trade = [&](const Trade& t) {
    return cat("trade ", name(mirrored ? t.seller : t.buyer), ' ',
               name(mirrored ? t.buyer : t.seller), ' ', size(t.qty.value), ' ',
               price(floor->listing.require(t.instrument), t.price));
  };
  const auto posted = [&](const Posted& p) {
    const InstrumentId instrument = instrumentOfOrder(*floor, p.order).value_or(InstrumentId{});
    return cat("posted ", name(p.order), ' ', size(p.leaves.value), ' ',
               price(instrument, p.prices.working), ' ', price(instrument, p.prices.display));
  };
  std::vector<std::string> lines;
  for (const Event& event : events) {
    lines.push_back(std::visit(
        Overloaded{trade, posted,
                   [&](const Cancelled& c) {
                     return cat("cancelled ", name(c.order), ' ', size(c.qty.value), c.reason);
                   },
                   [](const Warning& warning) { return cat(warning.caution); },
                   [](const Rejected& rejected) { return cat(rejected.reason); },
                   [&](const auto& other) { return name(other.order); }},
        event));
  }
  std::ranges::sort(lines);
  return lines;
}

void Figures::add(const Floor& floor, AnyCommand command) {
  std::visit(Walker{floor, [this](const Count& qty) { sizes.insert(qty); },
                    [this](InstrumentId instrument, const Decimal& value) {
                      prices[instrument].insert(centsOf(value));
                    }},
             command);
}

void Figures::add(const Floor& floor, const Events& events) {
  for (const Event& event : events) {
    if (const auto* trade = std::get_if<Trade>(&event)) {
      sizes.insert(trade->qty.value);
      prices[floor.listing.require(trade->instrument)].insert(trade->price);
    }
  }
}

}  // namespace outcry
