#pragma once

#include <QStringList>

#include "floor/floor.h"

namespace outcry {

// How calls, crosses and split prices read on screen.

/// "12.30", or "12.30/12.40" for a split voice.
QString voicePriceText(const Listing& listing, InstrumentId instrument, const Voice& voice);
/// "bids 12.30 for 150", "offers 150 at 12.30" or "asks for a market in 150". Empty unless the
/// order is represented.
QString callText(const Floor& floor, OrderId id);

// These take all the trades of one press.

/// The contra order's part of a cross: "f 260: share 200, 60 back".
QString contraText(std::span<const Trade> trades);
/// What each voice gets in all: "ABC 100, DEF 140".
QString voicesText(std::span<const Trade> trades);
/// The average price of a split: "12.35".
QString splitAverageText(std::span<const Trade> trades);
/// The whole of a cross or a split, in sentences. Empty for any other press.
QStringList wholeText(const Listing& listing, std::span<const Trade> trades);

}  // namespace outcry
