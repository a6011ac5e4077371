#pragma once

#include "floor/floor.h"
#include "widgets/kit/table_model.h"

namespace outcry {

std::vector<Column> deckColumns();
/// An order as one workstation's deck lists it, whether or not it is still there.
RowModel::Row deckRow(const Floor& floor, OrderId id, std::optional<WorkstationId> deck);

/// "Net delta -187 shares (-0.19 a unit)", for what is open. Empty if the quotes imply none.
QString deltaOf(const Floor& floor, const OrderRecord& record);

/// "filled", "cancelled", "booked" or "routed"; empty while the order waits on that deck.
QString fateOf(const OrderRecord& record, std::optional<WorkstationId> deck);

}  // namespace outcry
