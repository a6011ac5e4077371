#include "widgets/par/par_faces.h"

#include "floor/explain.h"
#include "floor/par/press.h"
#include "widgets/par/refusals.h"
#include "widgets/pit_wording.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr qsizetype kMostLots = 3;

QString whoText(const Preview& preview) {
  Volume customers = 0;
  Volume others = 0;
  for (const Trade& trade : preview.trades) {
    (trade.basis.tier.who == Who::Customers ? customers : others) += trade.qty.value;
  }
  QStringList parts;
  if (customers != 0) parts += qcat(Grouped{customers}, " cust");
  if (others != 0) parts += qcat(Grouped{others}, " other");
  return parts.join(", ");
}

Volume hiddenIn(const Preview& preview) {
  Volume hidden = 0;
  for (const Trade& trade : preview.trades) {
    hidden += trade.basis.tier.part == Part::Shown ? 0 : trade.qty.value;
  }
  return hidden;
}

/// Who gets what in a cross.
QStringList crossLines(const Preview& preview) {
  const QString voices = voicesText(preview.trades);
  return {contraText(preview.trades), voices.isEmpty() ? "The crowd takes none" : voices};
}

QString splitParts(const Preview& preview) {
  return (preview.stop.why == Stop::SplitAhead ? "Outranks the book: " : "") +
         voicesText(preview.trades);
}

/// The face of TB, TA, Sweep or Crowd, given one that lists every lot.
ParButton::Face tallFace(ParButton::Face face, const Floor& floor, OrderId order, Button button,
                         const Preview& preview) {
  QStringList lines;
  if (preview.lots.size() > 1) {
    lines = face.headline.split(", ");
    face.headline = qcat(Grouped{preview.qty()}, " at ", preview.lots.size(), " prices");
    if (lines.size() > kMostLots) lines = {lines.first(), "and on to", lines.last()};
  }
  if (button == Button::Crowd) {
    lines += voicesText(preview.trades);
  } else if (!floor.listing.isStrategy(floor.orders[order].instrument)) {
    lines += whoText(preview);
  } else if (button == Button::Tb) {
    lines += qcat("Lit: ", tbLight(floor, order).why);
  }
  // The cautions go first, where a small button cannot cut them off.
  if (const Volume hidden = hiddenIn(preview); hidden != 0) {
    lines.prepend(qcat("Meets ", Grouped{hidden}, " hidden"));
  }
  if (std::ranges::count(preview.warnings, Caution::CrowdBypassed, &Warning::caution) != 0) {
    lines.prepend("Skips the crowd");
  }
  face.detail = lines.join('\n');
  return face;
}

}  // namespace

QString lotsText(const Floor& floor, OrderId order, std::span<const Lot> lots) {
  const OrderRecord& record = floor.orders[order];
  QStringList parts;
  for (const Lot& lot : lots) {
    parts += sizeText(lot.qty) + " @ " +
             priceText(floor.listing, record.instrument, lot.price, record.how.side);
  }
  return parts.join(", ");
}

ParButton::Face faceFor(const Floor& floor, OrderId order, const Press& press,
                        const Preview& preview) {
  if (preview.rejection) return refusedFace(floor, order, press, *preview.rejection);
  const Side side = floor.orders[order].how.side;
  if (preview.lots.empty()) return {"No trade", sentence(qcat(explain(preview.stop, side)))};

  const QString lots = lotsText(floor, order, preview.lots);
  const Tone tone = preview.warnings.empty() ? toneOf(side) : Tone::Warning;
  if (press.button == Button::Cross) return {lots, crossLines(preview).join('\n'), tone};
  if (press.button == Button::Split) {
    return {sizeText(preview.qty()) + " @ " + splitAverageText(preview.trades),
            lots + '\n' + splitParts(preview), tone};
  }
  return tallFace({lots, {}, tone}, floor, order, press.button, preview);
}

Preview doneBy(const Floor& floor, OrderId order, const Events& events) {
  const Listing& listing = floor.listing;
  Preview done;
  Quantity odd;
  for (const Event& event : events) {
    if (const auto* warning = std::get_if<Warning>(&event)) done.warnings.push_back(*warning);
    const auto* trade = std::get_if<Trade>(&event);
    if (trade == nullptr || !byButton(trade->source)) continue;
    done.trades.push_back(*trade);
    if (trade->strategy.empty()) {
      done.add(trade->qty, trade->price);
      continue;
    }
    // Legging in is a trade in each leg; the first leg counts the units.
    const Leg& leg =
        listing.book(listing.asStrategy(floor.orders[order].instrument)).legs().front();
    if (listing.find(trade->instrument) != listing.instrument(leg.series)) continue;
    odd += trade->qty;
    const auto ratio = static_cast<std::int32_t>(leg.ratio);
    if (odd.value >= ratio) done.add(Quantity{odd.value / ratio}, trade->net);
    odd.value %= ratio;
  }
  return done;
}

QString resultText(const Floor& floor, OrderId order, Button button, const Preview& done,
                   const Bound& stop) {
  const Side side = floor.orders[order].how.side;
  if (done.lots.empty()) return qcat(" traded nothing: ", explain(stop, side), '.');
  QString text = (side == Side::Buy ? " bought " : " sold ") + lotsText(floor, order, done.lots);
  if (button == Button::Cross) text += ". " + crossLines(done).join(". ");
  if (button == Button::Split) {
    text += ", an average of " + splitAverageText(done.trades) + ". " + splitParts(done);
  }
  text += '.';
  for (const Warning& warning : done.warnings) text += qcat(" Warning: ", warning.why, '.');
  return text;
}

}  // namespace outcry
