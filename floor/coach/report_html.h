#pragma once

#include "floor/coach/scorecard.h"

namespace outcry::scoring {

std::string htmlReport(const Scorecard& card, std::string_view title);

}  // namespace outcry::scoring
