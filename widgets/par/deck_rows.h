#pragma once

#include "floor/floor.h"
#include "widgets/kit/table_model.h"

namespace outcry {

std::vector<Column> deckColumns();
/// An order as one workstation's deck lists it, whether or not it is still there.
RowModel::Row deckRow(const Floor& floor, OrderId id, std::optional<WorkstationId> deck);

/// "filled", "cancelled", "booked" or "routed"; empty while the order waits on that deck.
QString fateOf(const OrderRecord& record, std::optional<WorkstationId> deck);

}  // namespace outcry
