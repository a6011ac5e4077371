#include "widgets/par/par_faces.h"

#include "floor/explain.h"
#include "floor/par/press.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr qsizetype kMostLots = 3;

QString headlineFor(Rejection reason) {
  switch (reason) {
    case Rejection::SimpleOnly: return "Simple only";
    case Rejection::TbNotEnabled: return "Not enabled";
    case Rejection::BeyondLimit: return "Past limit";
    case Rejection::NoCrowd: return "No voices";
    case Rejection::TradeThrough: return "Trade-through";
    case Rejection::CustomerFirst: return "Customer first";
    case Rejection::BadPrice: return "Needs a price";
    default: return "Check quantity";
  }
}

ParButton::Face refusedFace(const Rejected& rejected) {
  if (!rejected.owed) return {headlineFor(rejected.reason), sentence(qcat(rejected.why))};
  return {headlineFor(rejected.reason),
          qcat(Grouped{rejected.owed}, " owed to the book. Click to fill that in for TB."),
          Tone::Customer};
}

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

QString voicesText(const Preview& preview) {
  QStringList parts;
  for (const Trade& trade : preview.trades) parts += qcat(trade.maker(), ' ', Grouped{trade.qty});
  return parts.join(", ");
}

QString lotsText(const Floor& floor, OrderId order, const Preview& preview) {
  const OrderRecord& record = floor.orders[order];
  QStringList parts;
  for (const Lot& lot : preview.lots) {
    parts += sizeText(lot.qty) + " @ " +
             priceText(floor.listing, record.instrument, lot.price, record.how.side);
  }
  return parts.join(", ");
}

}  // namespace

QString resultText(const Floor& floor, OrderId order, const Preview& done, const Bound& stop) {
  const Side side = floor.orders[order].how.side;
  QString text = side == Side::Buy ? " bought " : " sold ";
  text += lotsText(floor, order, done) + '.';
  if (done.lots.empty()) text = qcat(" traded nothing: ", explain(stop, side), '.');
  for (const Warning& warning : done.warnings) text += qcat(" Warning: ", warning.why, '.');
  return text;
}

ParButton::Face faceFor(const Floor& floor, OrderId order, Button button, const Preview& preview) {
  if (preview.rejection) return refusedFace(*preview.rejection);
  const OrderRecord& record = floor.orders[order];
  const Side side = record.how.side;
  if (preview.lots.empty()) return {"No trade", sentence(qcat(explain(preview.stop, side)))};

  ParButton::Face face{
      lotsText(floor, order, preview), {}, preview.warnings.empty() ? toneOf(side) : Tone::Warning};
  QStringList lines;
  if (preview.lots.size() > 1) {
    lines = face.headline.split(", ");
    face.headline = qcat(Grouped{preview.qty()}, " at ", preview.lots.size(), " prices");
    if (lines.size() > kMostLots) lines = {lines.first(), "and on to", lines.last()};
  }
  if (button == Button::Crowd) {
    lines += voicesText(preview);
  } else if (!floor.listing.isStrategy(record.instrument)) {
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

}  // namespace outcry
