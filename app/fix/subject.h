#pragma once

#include "app/fix/tables.h"
#include "app/fix/tags.h"

namespace outcry::fix {

/// What a message is about: its legs, or a listed instrument.
struct Subject {
  std::optional<InstrumentId> instrument{};
  bool reversed = false;
  Legs legs{};  ///< As the client gave them.
  std::vector<std::string> references{};
};

/// Throws Denial.
Subject subjectIn(Fields fields, const Listing& listing);
/// A cancel or a replace need not repeat the series, and may give the root alone. Throws Denial.
void checkSameInstrument(Fields fields, const Ticket& ticket, const Listing& listing,
                         InstrumentId own);

/// For Ticket::legs.
std::string referencesFor(const Subject& subject, const Legs& listed);
/// Under a name that is free.
DefineStrategy strategyFor(const Legs& legs, ClassId optionClass, const Listing& listing);

}  // namespace outcry::fix
