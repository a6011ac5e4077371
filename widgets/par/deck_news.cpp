#include "widgets/par/deck_news.h"

#include "widgets/par/deck_rows.h"
#include "widgets/wording.h"

namespace outcry {

void DeckNews::forget() {
  reading_ = false;
  known_.clear();
  unseen_.clear();
}

QStringList DeckNews::read(const Floor& floor, std::optional<WorkstationId> deck,
                           std::optional<OrderId> hushed) {
  const bool telling = std::exchange(reading_, true);
  QStringList news;
  if (!deck) return news;
  const auto tell = [&](const QString& what, OrderId id) {
    if (!telling || id == hushed) return false;
    const OrderRecord& record = floor.orders[id];
    news += what + qcat(' ', floor.orders.name(id), ": ") +
            orderText(floor.listing, record, briefName(floor.listing, record.instrument));
    return true;
  };
  std::erase_if(known_, [&](const auto& known) {
    const QString fate = fateOf(floor.orders[known.first], deck);
    if (fate == "cancelled") tell("Cancelled", known.first);
    if (fate == "routed") tell("Routed away", known.first);
    if (!fate.isEmpty()) see(known.first);
    return !fate.isEmpty();
  });
  for (const OrderId id : floor.orders.deck(*deck)) {
    const OrderRecord& record = floor.orders[id];
    const Terms terms{record.open.value + record.filled, record.limit};
    const auto [at, arrived] = known_.try_emplace(id, terms);
    const bool changed = std::exchange(at->second, terms) != terms;
    if ((arrived || changed) && tell(arrived ? "New" : "Changed", id)) unseen_.insert(id);
  }
  return news;
}

}  // namespace outcry
