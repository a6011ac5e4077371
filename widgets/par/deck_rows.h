#pragma once

#include "floor/floor.h"
#include "widgets/kit/table_model.h"

namespace outcry {

/// While time counts, the columns from Age on take the place of those between it and Limit.
inline constexpr int kLimitColumn = 3;
inline constexpr int kAgeColumn = 7;

std::vector<Column> deckColumns(bool timed);
/// An order as one workstation's deck lists it, whether or not it is still there.
RowModel::Row deckRow(const Floor& floor, OrderId id, std::optional<WorkstationId> deck);
/// Adds a waiting order's age, its market, and what it can do now.
void addStanding(RowModel::Row& row, const Floor& floor, TimeOfDay now, bool advice);

/// "Net delta -187 shares (-0.19 a unit)", for what is open. Empty if the quotes imply none.
QString deltaOf(const Floor& floor, const OrderRecord& record);

/// "filled", "cancelled", "booked" or "routed"; empty while the order waits on that deck.
QString fateOf(const OrderRecord& record, std::optional<WorkstationId> deck);

}  // namespace outcry
