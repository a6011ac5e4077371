#pragma once

#include <string>
#include <vector>

#include "floor/event.h"
#include "floor/notice.h"

namespace outcry {

// The engine's figures, put into words.

/// "TB", "Sweep", "Cross", "Electronic" and so on.
std::string_view labelOf(Source source);

/// The tier that earned a fill, such as "customer shown", or outside the book its source.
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
std::string explain(const SelfTrade& met, std::string_view taker, std::string_view resting);
/// What triggered a stop.
std::string explain(const Triggered& triggered);
/// How an opening price was found, a sentence for each test that it took.
std::vector<std::string> explain(const Auction& auction);

/// An event as one line of output. Only a trade's begins with "trade".
void appendEvent(std::string& out, const Event& event);
void appendEvent(std::string& out, const Notice& notice);

}  // namespace outcry
