#include "widgets/price_query.h"

#include <QScopedValueRollback>

#include "floor/explain.h"
#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

/// The quote that a price has left far behind, in words; empty if there is none.
QString quotePassed(const Floor& floor, InstrumentId instrument, Side side, Decimal price) {
  constexpr std::int64_t kLeastCents = 25;
  // With nothing to trade against, the order's own side is a rougher guide.
  for (const auto& [quoted, slack] : {std::pair{opposite(side), 1}, {side, 5}}) {
    const std::optional<Price> best = nationalBest(floor, instrument, quoted);
    if (!best) continue;
    const std::int64_t allowed =
        slack * std::max(kLeastCents, std::abs(std::int64_t{best->value}) / 10) * Decimal::kCent;
    const std::int64_t edge = Decimal{*best}.millionths + (sign(side) * allowed);
    if (side == Side::Buy ? price.millionths <= edge : price.millionths >= edge) return {};
    return qcat(quoteWord(quoted), " of ") + priceText(floor.listing, instrument, best, side);
  }
  return {};
}

}  // namespace

PriceQuery::PriceQuery(QWidget* owner, const QString& name, const QString& text,
                       const QKeySequence& key, const std::function<void()>& retry) {
  QAction* action = makeAction(owner, name, text + " at a queried price", key, [this, retry] {
    const QScopedValueRollback guard{insisting_, true};
    retry();
  });
  action->setIconText(text + " anyway");
  setDefaultAction(action);
  setObjectName(name + "Button");
  setAccessibleName(action->text());
  withdraw();
}

bool PriceQuery::stops(const Floor& floor, InstrumentId instrument, Side side, Decimal price,
                       Label* message) {
  const QString passed = insisting_ ? QString{} : quotePassed(floor, instrument, side, price);
  if (passed.isEmpty()) {
    withdraw();
    return false;
  }
  message->say("Check the price: it is far through the " + passed + ". " +
                   defaultAction()->shortcut().toString(QKeySequence::NativeText) + " insists.",
               Tone::Warning);
  defaultAction()->setEnabled(true);
  show();
  return true;
}

void PriceQuery::withdraw() {
  defaultAction()->setEnabled(false);
  hide();
}

}  // namespace outcry
