#include "widgets/holdings.h"

#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr std::size_t kPage = 1000;

std::string partyTo(const Trade& trade, Side side, const Floor& floor) {
  const std::string& name = side == Side::Buy ? trade.buyer : trade.seller;
  const bool voice = isWithVoice(trade) && side != trade.takerSide;
  const std::optional<OrderId> order = floor.orders.find(name);
  if (voice || !order) return name;
  if (const auto deck = floor.orders[*order].workstation)
    return std::string{floor.orders.name(*deck)};
  const std::string_view firm = firmOf(trade, side, floor);
  return firm.empty() ? name : std::string{firm};
}

}  // namespace

Holdings::Holdings(Desk& desk, QObject* parent) : QObject(parent), desk_(desk) {
  connect(&desk, &Desk::jumped, this, [this] {
    positions_ = {};
    fills_.clear();
    read_.reset();
  });
  connect(&desk, &Desk::changed, this, &Holdings::read);
  read();
}

void Holdings::read() {
  const auto latest = [this] { return fills_.empty() ? 0 : fills_.back().number; };
  const std::int64_t before = latest();
  const std::int64_t count = desk_.tradeCount();
  const std::optional<std::int64_t> from = std::exchange(read_, count);
  for (std::int64_t after = from.value_or(0); after < count; after += std::int64_t{kPage}) {
    for (const RecordedTrade& each : desk_.trades({after, count, kPage})) add(each.trade);
  }
  if (from && latest() != before) emit filled(fills_.back());
}

void Holdings::add(const Trade& trade) {
  const Floor& floor = desk_.floor();
  positions_.add({{trade}, {}}, floor);
  for (const Side side : {Side::Buy, Side::Sell}) {
    if (!sameWord(firmOf(trade, side, floor), desk_.seat())) continue;
    fills_.push_back({fills_.empty() ? 1 : fills_.back().number + 1, trade.time,
                      floor.listing.require(trade.instrument), side, trade.qty, trade.price,
                      isWithVoice(trade), partyTo(trade, opposite(side), floor)});
    if (fills_.size() > kKept) fills_.pop_front();
  }
}

Tone toneOfMoney(std::int64_t amount) {
  if (amount == 0) return Tone::Dim;
  return amount > 0 ? Tone::Good : Tone::Bad;
}

QString holdingText(Volume net) {
  return net == 0 ? "flat" : qcat(net > 0 ? "long " : "short ", Grouped{std::abs(net)});
}

}  // namespace outcry
