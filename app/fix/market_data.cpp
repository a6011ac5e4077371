#include "app/fix/market_data.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "app/fix/tags.h"
#include "floor/views.h"

namespace outcry::fix {
namespace {

constexpr std::array kRequestTags{146, 262, 263, 264, 265, 266, 267, 269};
constexpr std::size_t kTrades = 2;

std::vector<Lot> displayed(const Floor& floor, InstrumentId instrument, Side side,
                           std::size_t depth) {
  std::vector<Lot> levels;
  if (depth == 1) {
    if (const auto top = bbo(floor, instrument, side)) levels.push_back({top->size, top->price});
    return levels;
  }
  for (const Rung& rung : rungs(floor, instrument, side, Sight::Displayed, depth)) {
    levels.push_back({rung.customer + rung.other, rung.price});
  }
  return levels;
}

/// The entries of an X.
class Increments {
 public:
  explicit Increments(std::string_view echo) : echo_(echo) {}

  void add(char action, std::size_t type, const Lot& lot) {
    put(fields_, 279, action);
    put(fields_, 269, type);
    fields_ += echo_;
    put(fields_, 270, lot.price);
    put(fields_, 271, lot.qty);
    ++count_;
  }

  /// Both are best first. Deletions come first, so that the book is never deeper than was asked.
  void addChanges(Side side, std::span<const Lot> before, std::span<const Lot> after) {
    const auto find = [side](std::span<const Lot> levels, Price price) -> const Lot* {
      const auto at = std::ranges::partition_point(
          levels, [&](const Lot& lot) { return ahead(side, lot.price, price); });
      return at != levels.end() && at->price == price ? &*at : nullptr;
    };
    for (const Lot& lot : before) {
      if (find(after, lot.price) == nullptr) add('2', indexOf(side), {0, lot.price});
    }
    for (const Lot& lot : after) {
      const Lot* old = find(before, lot.price);
      if (old == nullptr || old->qty != lot.qty)
        add(old == nullptr ? '0' : '1', indexOf(side), lot);
    }
  }

  [[nodiscard]] bool empty() const { return count_ == 0; }
  [[nodiscard]] std::string body(std::string_view id) const {
    return cat("262=", id, kSoh, "268=", count_, kSoh, fields_);
  }

 private:
  std::string_view echo_;
  std::string fields_;
  std::size_t count_ = 0;
};

}  // namespace

void MarketData::request(const Message& message, Outlet& outlet, const Floor& floor) {
  // MDReqRejReason (281), which each step sets to its own.
  char reason = 0;
  try {
    publish(floor);
    addWatches(message, outlet, floor, reason);
  } catch (const Denial& denial) {
    std::string body;
    put(body, 262, message[262]);
    if (reason != 0) put(body, 281, reason);
    put(body, 58, denial.what());
    outlet.send('Y', body);
  }
}

void MarketData::addWatches(const Message& message, Outlet& outlet, const Floor& floor,
                            char& reason) {
  const Fields fields = message.fields();
  checkTags(fields, kRequestTags);
  Watch watch{.outlet = &outlet, .id = std::string{echoIn(fields, 262)}};
  Requests& requests = requests_[&outlet];
  const auto earlier = requests.find(watch.id);
  reason = '4';
  const std::size_t kind = required(choiceIn(fields, 263, "012"), 263);
  if (kind == 2) {
    if (earlier == requests.end()) throw Denial{Cause::Other, "you have no such subscription"};
    dropWatches(outlet, *earlier);
    requests.erase(earlier);
    return;
  }
  reason = '1';
  if (earlier != requests.end()) throw Denial{Cause::Duplicate, "that MDReqID is in use"};
  reason = '5';
  const Count depth = countIn(fields, 264).value_or(0);
  if (depth < 0) throw Denial{Cause::Other, nameOf(264), " is 0 for the whole book, or more"};
  watch.depth = depth == 0 ? std::numeric_limits<int>::max() : static_cast<std::size_t>(depth);
  reason = '6';
  watch.incremental = choiceIn(fields, 265, "01") != 0U;
  reason = '7';
  choiceIn(fields, 266, "Y");
  reason = '8';
  const auto types = groupIn(fields, 267, std::array{269});
  if (types.empty()) watch.wants.fill(true);
  for (const auto& type : types) watch.wants.at(required(choiceIn(type, 269, "012"), 269)) = true;
  reason = '0';
  std::vector<std::pair<InstrumentId, std::string_view>> named;
  for (const std::vector<Field>& entry : groupIn(fields, 146, kSeriesTags)) {
    named.emplace_back(instrumentIn(entry, floor.listing), valueOf(entry, 55));
  }
  if (named.empty()) throw Denial{Cause::Symbol, nameOf(55), " is missing"};
  reason = '2';
  std::size_t count = named.size();
  for (const auto& [id, instruments] : requests) count += instruments.size();
  if (kind == 1 && count > kMostSubscriptions) {
    throw Denial{Cause::Size, "a client may follow at most ", kMostSubscriptions, " instruments"};
  }

  for (const auto& [instrument, symbol] : named) {
    watch.echo.clear();
    putInstrument(watch.echo, symbol, floor.listing, instrument);
    for (const Side side : {Side::Buy, Side::Sell}) {
      if (!watch.wants[indexOf(side)]) continue;
      watch.told[indexOf(side)] = displayed(floor, instrument, side, watch.depth);
    }
    sendSnapshot(watch, {});
    if (kind == 0) continue;
    watches_[instrument].push_back(watch);
    requests[watch.id].push_back(instrument);
  }
}

void MarketData::dropWatches(const Outlet& outlet, const Requests::value_type& request) {
  for (const InstrumentId instrument : request.second) {
    std::erase_if(watches_[instrument], [&](const Watch& watch) {
      return watch.outlet == &outlet && watch.id == request.first;
    });
    if (!watches_[instrument].empty()) continue;
    watches_.erase(instrument);
    changed_.erase(instrument);
  }
}

void MarketData::forget(const Outlet& outlet) {
  for (const auto& request : requests_[&outlet]) dropWatches(outlet, request);
  requests_.erase(&outlet);
}

void MarketData::observe(const Outcome& outcome, const Floor& floor) {
  if (watches_.empty()) return;
  for (const InstrumentId instrument : outcome.touched) {
    if (watches_.contains(instrument)) changed_.try_emplace(instrument);
  }
  for (const Event& event : outcome.events) {
    const auto* trade = std::get_if<Trade>(&event);
    if (trade == nullptr) continue;
    const InstrumentId instrument = floor.listing.require(trade->instrument);
    if (watches_.contains(instrument))
      changed_[instrument].push_back({trade->qty.value, trade->price});
  }
}

void MarketData::publish(const Floor& floor) {
  for (const auto& [instrument, trades] : std::exchange(changed_, {})) {
    for (Watch& watch : watches_.at(instrument)) {
      update(watch, instrument, floor, watch.wants[kTrades] ? trades : std::span<const Lot>{});
    }
  }
}

void MarketData::update(Watch& watch, InstrumentId instrument, const Floor& floor,
                        std::span<const Lot> trades) {
  if (watch.outlet->overflowing()) return;
  Increments increments{watch.echo};
  for (const Lot& trade : trades) increments.add('0', kTrades, trade);
  for (const Side side : {Side::Buy, Side::Sell}) {
    if (!watch.wants[indexOf(side)]) continue;
    Levels now = displayed(floor, instrument, side, watch.depth);
    increments.addChanges(side, watch.told[indexOf(side)], now);
    watch.told[indexOf(side)] = std::move(now);
  }
  if (increments.empty()) return;
  if (watch.incremental) {
    watch.outlet->send('X', increments.body(watch.id));
  } else {
    sendSnapshot(watch, trades);
  }
}

void MarketData::sendSnapshot(const Watch& watch, std::span<const Lot> trades) {
  std::string body;
  put(body, 262, watch.id);
  body += watch.echo;
  put(body, 268, watch.told[0].size() + watch.told[1].size() + trades.size());
  const std::array<std::span<const Lot>, 3> entries{watch.told[0], watch.told[1], trades};
  for (std::size_t type = 0; type < entries.size(); ++type) {
    std::size_t place = 0;
    for (const Lot& lot : entries[type]) {
      put(body, 269, type);
      put(body, 270, lot.price);
      put(body, 271, lot.qty);
      if (type != kTrades) put(body, 290, ++place);
    }
  }
  watch.outlet->send('W', body);
}

}  // namespace outcry::fix
