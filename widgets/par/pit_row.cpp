#include "widgets/par/pit_row.h"

#include <QAbstractItemView>

#include "floor/par/crowd.h"
#include "widgets/fields.h"
#include "widgets/par/deck_rows.h"

namespace outcry {
namespace {

/// The order that the ticket paired with this one; else the oldest of a firm's; else the oldest.
OrderId likeliest(const Orders& orders, OrderId order, const std::vector<OrderId>& contras) {
  const std::optional<OrderId> paired = orders.find(cat(orders.name(order), 'f'));
  return std::ranges::min(contras, {}, [&](OrderId id) {
    return std::pair{id != paired, orders[id].capacity != Capacity::Firm};
  });
}

/// The broker's own price; else the contra order's limit; else the order's.
std::optional<Price> usualPrice(const Floor& floor, OrderId order, std::optional<OrderId> contra) {
  const Representation* call = floor.representation(order);
  if (call != nullptr && call->price) return call->price;
  if (contra && floor.orders[*contra].limit) return floor.orders[*contra].limit;
  return floor.orders[order].limit;
}

}  // namespace

PitRow::PitRow(QWidget* cross, QWidget* split)
    : contras_(makeChoice("crossContra", "Order to cross with")),
      price_(makeField("crossPrice", "Cross price")),
      cross_(new QWidget),
      split_(split) {
  contras_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  contras_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  price_->setAlignment(Qt::AlignRight);
  cross_->setLayout(
      rowOf({{columnOf({{contras_}, {rowOf({{"at"}, {price_, 1}})}}), 6}, {cross, 7}}));
  for (QWidget* part : {cross_, split_}) {
    QSizePolicy policy{QSizePolicy::Ignored, QSizePolicy::Fixed};
    policy.setRetainSizeWhenHidden(true);
    part->setSizePolicy(policy);
  }
  setLayout(rowOf({{cross_, 13}, {split_, 7}}));
  hide();
  connect(contras_, &QComboBox::activated, this, &PitRow::pick);
}

void PitRow::startAfresh() {
  contra_.clear();
  price_->clear();
}

void PitRow::pick(int item) {
  contra_ = contras_->itemData(item).toString().toStdString();
  emit contraPicked();
}

void PitRow::nextContra() {
  if (cross_->isVisible()) pick((contras_->currentIndex() + 1) % contras_->count());
}

void PitRow::typePrice() {
  if (cross_->isVisible()) focusOn(price_);
}

void PitRow::follow(const Floor& floor, std::optional<OrderId> order) {
  std::vector<OrderId> contras;
  bool splits = false;
  if (order) {
    const OrderRecord& record = floor.orders[*order];
    side_ = record.how.side;
    contras = crossableWith(floor, *order);
    splits =
        std::ranges::count(floor.pit.splits(record.instrument), opposite(side_), &Voice::side) != 0;
  }
  if (order && !contras.empty()) {
    listContras(floor, *order, contras);
    usual_ = usualPrice(floor, *order, floor.orders.find(contra_));
    price_->setPlaceholderText(
        usual_ ? priceText(floor.listing, floor.orders[*order].instrument, usual_, side_)
               : "price");
  } else {
    startAfresh();
  }
  cross_->setVisible(!contras.empty());
  split_->setVisible(splits);
  setVisible(splits || !contras.empty());
}

void PitRow::listContras(const Floor& floor, OrderId order, const std::vector<OrderId>& contras) {
  // An open list holds still under the pointer.
  if (contras_->view()->isVisible()) return;
  const Orders& orders = floor.orders;
  const OrderId chosen = orders.find(contra_).value_or(likeliest(orders, order, contras));
  contra_ = orders.name(chosen);
  std::vector<OrderId> listed = contras;
  if (std::ranges::count(listed, chosen) == 0) listed.push_back(chosen);
  QStringList items;
  for (const OrderId id : listed) {
    const OrderRecord& record = orders[id];
    const QString fate = fateOf(record, orders[order].workstation);
    items += qcat(orders.name(id), ": ") + (fate.isEmpty() ? sizeText(record.open.value) + " @ " +
                                                                 limitText(floor.listing, record)
                                                           : fate);
  }
  setChoices(contras_, items);
  for (int i = 0; i < items.size(); ++i) {
    const OrderId id = listed[static_cast<std::size_t>(i)];
    contras_->setItemData(i, qcat(orders.name(id)));
    if (id == chosen) contras_->setCurrentIndex(i);
  }
  contras_->setToolTip(plainTip("Cross with " + contras_->currentText()));
}

std::optional<Press> PitRow::completed(Press press) const {
  if (press.button == Button::Split && split_->isHidden()) return std::nullopt;
  if (press.button != Button::Cross) return press;
  if (cross_->isHidden()) return std::nullopt;
  press.contra = contra_;
  press.price = priceIn(price_, side_);
  if (!press.price) press.price = usual_;
  return press;
}

}  // namespace outcry
