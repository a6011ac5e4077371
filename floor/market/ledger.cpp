#include "floor/market/ledger.h"

#include <charconv>

#include "floor/format.h"

namespace outcry::simulation {
namespace {

constexpr std::string_view kPrefix = "sim-";

/// Zero for an ID that is not the market's.
std::uint32_t numberIn(std::string_view id) {
  if (!id.starts_with(kPrefix)) return 0;
  std::uint32_t number = 0;
  const char* const end = id.data() + id.size();
  return std::from_chars(id.data() + kPrefix.size(), end, number).ptr == end ? number : 0;
}

}  // namespace

void Ledger::catchUp(const Floor& floor) {
  makers_.resize(floor.listing.seriesCount());
  for (; read_ < floor.orders.size(); ++read_) {
    const auto id = static_cast<OrderId>(read_);
    const OrderRecord& record = floor.orders[id];
    if (record.how.bulkQuote) {
      addMaker(floor, id);
    } else if (const std::uint64_t number = numberIn(floor.orders.name(id)); number != 0) {
      lastNumber_ = std::max(lastNumber_, number);
      if (record.state == OrderState::Resting) resting_.push_back(id);
    }
  }
}

void Ledger::addMaker(const Floor& floor, OrderId quote) {
  const InstrumentId instrument = floor.orders[quote].instrument;
  std::string_view name = floor.orders.name(quote);
  name.remove_suffix(floor.listing.name(instrument).size() + std::string_view{"..bid"}.size());
  const std::optional<std::uint32_t> firm = floor.firms.find(name);
  std::vector<FirmId>& makers = makers_[indexOf(floor.listing.asSeries(instrument))];
  if (firm && std::ranges::count(makers, FirmId{*firm}) == 0) makers.push_back(FirmId{*firm});
}

std::string Ledger::newId(const Floor& floor) {
  for (;;) {
    std::string id = cat(kPrefix, ++lastNumber_);
    if (!floor.orders.find(id)) return id;
  }
}

bool Ledger::isOwn(std::string_view id) { return numberIn(id) != 0; }

}  // namespace outcry::simulation
