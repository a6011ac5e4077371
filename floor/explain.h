#pragma once

#include <string>
#include <vector>

#include "floor/event.h"

namespace outcry {

// The engine's figures, put into words.

/// "TB", "TA", "Sweep", "Crowd" or "Electronic".
std::string_view labelOf(Source source);

/// The tier that earned a fill, such as "customer shown", or "crowd".
std::string tierOf(const Trade& trade);

/// A few words for the tape: "customer, first in time".
std::string summarise(const Trade& trade);

/// Why that order got that quantity at that price, a sentence for each step.
/// Without `reserveSizes`, it does not say how large a reserve was.
std::vector<std::string> explain(const Trade& trade, bool reserveSizes = true);

/// Why a taker on `side` went no further.
std::string explain(const Bound& stop, Side side);

std::string explain(const Removal& removal, const Instructions& how, const ClassRules& rules);
std::string_view explain(RepriceCause cause);

/// An event as one line of output. Only a trade's begins with "trade".
void appendEvent(std::string& out, const Event& event);

}  // namespace outcry
