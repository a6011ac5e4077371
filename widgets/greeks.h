#pragma once

#include <QString>

#include "floor/floor.h"
#include "floor/model/implied.h"

namespace outcry {

// How the model's figures read on screen. None reads as "-".

inline Implied impliedOn(const Floor& floor) { return {floor.listing, floor.day.date}; }

/// "23.4%".
QString volatilityText(std::optional<double> volatility);
QString greekText(std::optional<double> greek, int decimals);
/// "+0.12".
QString deltaText(double delta);
/// What so many contracts or units are like in shares: "+5,250".
QString sharesText(double delta, Quantity qty);

}  // namespace outcry
