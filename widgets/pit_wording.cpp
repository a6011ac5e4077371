#include "widgets/pit_wording.h"

#include <QHash>

#include "floor/par/crowd.h"
#include "widgets/wording.h"

namespace outcry {

QString voicePriceText(const Listing& listing, InstrumentId instrument, const Voice& voice) {
  return voice.high ? qcat(voice.price, '/', voice.high)
                    : priceText(listing, instrument, voice.price);
}

QString callText(const Floor& floor, OrderId id) {
  const Representation* call = floor.representation(id);
  if (call == nullptr) return {};
  const OrderRecord& record = floor.orders[id];
  const QString qty = sizeText(std::min(call->qty, record.open).value);
  if (!call->price) return "asks for a market in " + qty;
  const QString price = priceText(floor.listing, record.instrument, call->price, record.how.side);
  return record.how.side == Side::Buy ? "bids " + price + " for " + qty
                                      : "offers " + qty + " at " + price;
}

QString contraText(std::span<const Trade> trades) {
  const auto part = std::ranges::find_if(trades, isContraPart);
  if (part == trades.end()) return "No share, and none goes back";
  const Quantity share = part->basis.size;
  const Quantity back = part->qty - share;
  return qcat(part->maker(), ' ', Grouped{part->qty}, ": ",
              share ? cat("share ", Grouped{share}) : "no share",
              back ? cat(", ", Grouped{back}, " back") : "");
}

QString voicesText(std::span<const Trade> trades) {
  QStringList firms;
  QHash<QString, Volume> parts;
  for (const Trade& trade : trades) {
    if (isContraPart(trade)) continue;
    const QString firm = qcat(trade.maker());
    if (!parts.contains(firm)) firms += firm;
    parts[firm] += trade.qty.value;
  }
  for (QString& firm : firms) firm += ' ' + sizeText(parts[firm]);
  return firms.join(", ");
}

QString splitAverageText(std::span<const Trade> trades) {
  const Trade& trade = trades.front();
  return qcat(
      Decimal::fromMillionths(Decimal{trade.price + trade.basis.stop.price}.millionths / 2));
}

QStringList wholeText(const Listing& listing, std::span<const Trade> trades) {
  if (trades.empty()) return {};
  const Trade& first = trades.front();
  Volume qty = 0;
  for (const Trade& trade : trades) qty += trade.qty.value;
  const QString voices = voicesText(trades);
  if (first.source == Source::Split) {
    return {qcat("The whole split: ", Grouped{qty}, " at ") + splitAverageText(trades) + ", with " +
            voices + '.'};
  }
  const std::optional<InstrumentId> instrument = listing.find(first.instrument);
  if (first.source != Source::Cross || !instrument) return {};
  const ClassRules& rules = listing.rules(*instrument);
  return {qcat("The whole cross: ", Grouped{qty}, ". ") + contraText(trades) +
              ". The crowd: " + (voices.isEmpty() ? "none" : voices) + '.',
          qcat("In this class the contra order's share is ", int{rules.crossShare},
               "%, on an order of ", Grouped{rules.crossSize}, " contracts or more.")};
}

}  // namespace outcry
