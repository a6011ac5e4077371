#include "widgets/par/order_heading.h"

#include "widgets/kit/controls.h"
#include "widgets/par/deck_rows.h"
#include "widgets/wording.h"

namespace outcry {

OrderHeading::OrderHeading()
    : terms_(new Label{"orderHeading", 1, 1.5}),
      progress_(new Label{"orderProgress"}),
      market_(new Label{"orderMarket"}) {
  market_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
  setLayout(columnOf({{terms_}, {rowOf({{progress_, 3}, {market_, 2}})}}));
}

void OrderHeading::describe(const Floor& floor, std::optional<OrderId> order,
                            std::optional<WorkstationId> deck, bool held) {
  if (!order) {
    terms_->say("No order selected", Tone::Dim);
    progress_->clear();
    market_->clear();
    return;
  }
  const OrderRecord& record = floor.orders[*order];
  const QString fate = fateOf(record, deck);
  QStringList forms = namesOf(floor.listing, record.instrument);
  for (QString& form : forms) {
    form = orderText(floor.listing, record, form) + (fate.isEmpty() ? "" : ", " + fate);
  }
  terms_->sayOneOf(forms, fate.isEmpty() && !held ? toneOf(record.how.side) : Tone::Dim);

  const QString average = performanceOf(record).average;
  progress_->say(qcat(floor.orders.name(*order), ", ", record.capacity, ": ",
                      Grouped{record.filled}, " filled") +
                 (average.isEmpty() ? "" : " at " + average) +
                 (record.cancelled ? qcat(", ", Grouped{record.cancelled}, " cancelled")
                                   : qcat(", ", Grouped{record.open}, " open")));
  market_->say(marketText(floor, record.instrument, record.how.side));
}

}  // namespace outcry
