#pragma once

#include "app/fix/members.h"
#include "app/fix/tables.h"
#include "app/fix/tags.h"
#include "floor/floor.h"

namespace outcry::fix {

// A client's messages as commands. Nothing here changes a floor, and each throws Denial.

/// A ClOrdID (11) that an order can be given.
std::string newIdIn(Fields fields);

struct OrderRequest {
  std::optional<DefineStrategy> strategy;  ///< To be listed first.
  NewOrder order;
  Ticket ticket;
};
/// D or AB.
OrderRequest orderIn(Fields fields, const Member& member, const Floor& floor);

/// F or H, which may repeat an order's terms to no effect, but only in values that an order can
/// have.
void checkRepeatedTerms(Fields fields);
/// F.
void checkCancel(Fields fields, const Ticket& ticket, const Floor& floor, OrderId order);
/// G. Returns the ticket with its new quantity and price, which are all that may change.
Ticket replacementIn(Fields fields, const Member& member, const Ticket& ticket, const Floor& floor,
                     OrderId order);

struct QuoteRequest {
  BulkQuote quote;
  InstrumentId instrument{};
  std::vector<Ticket> tickets{};  ///< Of the sides that it has.
};
/// S.
QuoteRequest quoteIn(Fields fields, const Member& member, const Floor& floor);

}  // namespace outcry::fix
