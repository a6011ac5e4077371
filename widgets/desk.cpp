#include "widgets/desk.h"

#include <QScopedValueRollback>

#include "floor/format.h"
#include "floor/par/press.h"
#include "floor/par/visible.h"

namespace outcry {

void Desk::look(InstrumentId instrument, Side side, std::string_view order) {
  const bool turned = std::exchange(side_, side) != side || this->instrument() != instrument;
  if (!turned && picked_ == order) return;
  instrument_ = floor().listing.name(instrument);
  picked_ = order;
  if (turned) emit looked();
  emit changed();
}

void Desk::work(std::string_view order) {
  if (std::exchange(worked_, order) != order) emit workChanged();
}

bool Desk::elsewhere() const {
  const std::optional<OrderId> order = worked();
  return order && instrument() != floor().orders[*order].instrument;
}

bool Desk::aside() const { return elsewhere() || (!picked_.empty() && picked_ != worked_); }

void Desk::setExamining(bool examining) {
  examining_ = examining;
  hover(std::nullopt);
  if (examining) setSight(Sight::Displayed);
  emit changed();
}

void Desk::announceJump() {
  const QScopedValueRollback during{jumping_, true};
  emit jumped();
}

void Desk::lookAway() {
  instrument_.clear();
  own_ = {};
}

bool Desk::owns(OrderId order) const {
  const Orders& orders = floor().orders;
  return orders[order].workstation || own_.find(orders.name(order));
}

void Desk::whenAnswered(const Reply& reply, const QObject* context,
                        const std::function<void(const Reply&)>& then) const {
  if (reply.pending) connect(this, &Desk::answered, context, then, Qt::SingleShotConnection);
}

std::string Desk::freshId(std::string_view stem) const {
  constexpr qsizetype kLetters = 12;
  std::string prefix = QString::fromStdString(seat()).left(kLetters).toStdString();
  prefix += cat(prefix.empty() ? "" : ".", stem);
  const auto taken = [&](std::size_t number) { return floor().orders.find(cat(prefix, number)); };
  // A scenario may have used a million, so it doubles to a free number and halves back.
  std::size_t used = 0;
  std::size_t unused = 1;
  while (taken(unused)) used = std::exchange(unused, 2 * unused);
  while (unused - used > 1) {
    const std::size_t middle = (used + unused) / 2;
    (taken(middle) ? used : unused) = middle;
  }
  return cat(prefix, unused);
}

void Desk::setSight(Sight sight) {
  if (!offersXRay()) sight = Sight::Displayed;
  if (std::exchange(sight_, sight) == sight) return;
  emit sightChanged();
  emit changed();
}

void Desk::hover(std::optional<Press> press) {
  if (examining_) press.reset();
  if (press == hovered_) return;
  hovered_ = std::move(press);
  emit hoverChanged();
}

Previewer::Previewer(Desk& desk, OrderId order, Sight sight, std::optional<Count> qty,
                     Detail detail)
    : desk_(desk), order_(order) {
  const Quantity most = atMost(kMaxQuantity, std::max<Count>(0, qty.value_or(kMaxQuantity.value)));
  if (detail == Detail::Sums) visible_ = summedFloor(desk.floor(), order, most, sight);
  if (!visible_ && sight != Sight::XRay) visible_ = visibleFloor(desk.floor(), order, most);
  if (visible_) order_ = visible_->orders.requireOnDeck(desk.floor().orders.name(order));
}

Preview Previewer::operator()(const Press& press) {
  return visible_ ? previewOn(*visible_, press) : desk_.preview(press);
}

}  // namespace outcry
