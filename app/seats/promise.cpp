#include "app/seats/promise.h"

#include "floor/format.h"
#include "floor/par/press.h"
#include "floor/par/visible.h"
#include "floor/par/worse.h"

namespace outcry::seats {
namespace {

std::string textOf(const std::vector<Lot>& lots) {
  constexpr std::size_t kMost = 3;
  std::string text = lots.empty() ? "nothing" : "";
  for (std::size_t i = 0; i < std::min(lots.size(), kMost); ++i) {
    appendAll(text, i == 0 ? "" : ", ", Grouped{lots[i].qty}, " @ ", lots[i].price);
  }
  return lots.size() > kMost ? text + " and more" : text;
}

}  // namespace

std::optional<Promise> promiseOf(const Floor& floor, const Previewing& preview, const Press& press,
                                 Sight sight) {
  const std::optional<OrderId> order = floor.orders.find(press.order);
  if (!order || floor.orders[*order].state != OrderState::OnPar) return std::nullopt;
  const Quantity open = floor.orders[*order].open;
  if (sight == Sight::XRay) return Promise{sight, open, preview(press).lots};
  const Count most = std::max<Count>(0, press.qty.value_or(kMaxQuantity.value));
  Floor visible = visibleFloor(floor, *order, atMost(kMaxQuantity, most));
  return Promise{sight, open, previewOn(visible, press).lots};
}

std::optional<std::string> breach(const Floor& floor, const Previewing& preview, const Press& press,
                                  const Promise& shown) {
  const std::optional<Promise> now = promiseOf(floor, preview, press, shown.sight);
  if (!now) return std::nullopt;
  if (!press.qty && shown.open < now->open) {
    return cat(press.order, " grew from ", Grouped{shown.open}, " to ", Grouped{now->open},
               " as you pressed. Nothing traded");
  }
  const Side side = floor.orders[floor.orders.requireOnDeck(press.order)].how.side;
  if (!worseThan(now->lots, shown.lots, side)) return std::nullopt;
  return cat("the market moved: the press showed ", textOf(shown.lots), ", and now has ",
             textOf(now->lots), ". Nothing traded");
}

}  // namespace outcry::seats
