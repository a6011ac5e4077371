#pragma once

#include <QString>

#include "floor/format.h"
#include "floor/scenario/timeline.h"
#include "floor/views.h"
#include "widgets/kit/text.h"
#include "widgets/kit/theme.h"

namespace outcry {

// How the floor's values read on screen.

template <class... Parts>
QString qcat(const Parts&... parts) {
  return QString::fromStdString(cat(parts...));
}

constexpr Tone toneOf(Side side) { return side == Side::Buy ? Tone::Buy : Tone::Sell; }

constexpr bool byButton(Source source) {
  return source != Source::Electronic && source != Source::Opening;
}

/// "09:30:00".
QString clockText(TimeOfDay time);
/// "BUY" or "SELL".
QString sideText(Side side);
/// "CUST", "PRO", "BD", "FIRM" or "MM".
QString capacityText(Capacity capacity);
/// Empty for zero.
QString sizeText(Volume size);
/// "12.50", or in a strategy "1.10 debit", for the party on `side`. None reads as "-".
QString priceText(const Listing& listing, InstrumentId instrument, std::optional<Price> price,
                  Side side = Side::Buy);
/// "NBBO 12.00 x 12.50", or for a strategy "Best ...".
QString marketText(const Floor& floor, InstrumentId instrument, Side side);
/// An order's limit as a price, where none reads as "MKT".
QString limitText(const Listing& listing, const OrderRecord& record);
/// "15-Jan 6000 P", or a strategy's name.
QString briefName(const Listing& listing, InstrumentId instrument);
/// An instrument in full, and then ever more briefly. None has part of a strike or lacks its right.
QStringList namesOf(const Listing& listing, InstrumentId instrument);
/// "BUY 150 SPX 15-Jan-27 6000 P @ 12.50", or with another name for the instrument.
QString orderText(const Listing& listing, const OrderRecord& record, const QString& name = {});

/// An order's average price, and by how much it beat the NBBO on arrival. Empty before a fill.
struct Performance {
  QString average;
  QString versus;
  bool worse = false;
};
Performance performanceOf(const OrderRecord& record);

/// In the order of their IDs.
QStringList workstationNames(const Orders& orders);

/// Whether X-ray is off and a scenario line could give away a booked order's terms.
bool masked(std::string_view line, Sight sight);
/// The line, or a stand-in if it is masked.
QString lineText(std::string_view line, Sight sight);
/// An expectation with its mark, and likewise without its figures if X-ray is off.
QString verdictText(const Remark& remark, Sight sight);

}  // namespace outcry
