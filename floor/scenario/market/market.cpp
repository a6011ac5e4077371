#include "floor/scenario/market/market.h"

#include "floor/format.h"

namespace outcry {

struct Market::Parts {};

Market::Market(std::uint64_t /*seed*/) {}
Market::~Market() = default;
Market::Market(Market&&) noexcept = default;
Market& Market::operator=(Market&&) noexcept = default;

Command Market::next(const Floor& floor) {
  return DefineClass{cat("SIM", floor.listing.classCount())};
}

void Market::watch(std::optional<InstrumentId> /*instrument*/) {}

void Market::tendDecks(bool /*on*/) {}

std::vector<Command> Market::callForMarket(const Floor& /*floor*/, InstrumentId /*instrument*/,
                                           Quantity /*size*/) {
  return {};
}

}  // namespace outcry
