#include "app/seats/digest.h"

#include "floor/explain.h"

namespace outcry::seats {
namespace {

/// A step of FNV-1a, with the high half folded back so that it serves for whole numbers too.
Digest mix(Digest digest, std::int64_t value) {
  digest = (digest ^ static_cast<Digest>(value)) * 0x100000001B3U;
  return digest ^ (digest >> 32U);
}

Digest mix(Digest digest, std::string_view text) {
  digest = mix(digest, static_cast<std::int64_t>(text.size()));
  for (const char each : text) digest = mix(digest, static_cast<unsigned char>(each));
  return digest;
}

}  // namespace

Digest digestOf(Digest before, std::string_view line, std::int64_t trades) {
  return mix(mix(before, line), trades);
}

Digest digestOf(std::int64_t step, const Outcome& outcome) {
  std::string text;
  outcome.visit([&](const auto& each) { appendEvent(text, each); });
  return mix(mix(0, step), text);
}

Digest digestOf(const Floor& floor) {
  Digest digest = mix(0, floor.day.time.value);
  for (std::uint32_t i = 0; i < floor.orders.size(); ++i) {
    const OrderRecord& order = floor.orders[OrderId{i}];
    digest = mix(mix(digest, static_cast<std::int64_t>(order.state)), order.open.value);
    digest = mix(mix(digest, order.notional), order.limit.value_or(Price{}).value);
  }
  return digest;
}

}  // namespace outcry::seats
