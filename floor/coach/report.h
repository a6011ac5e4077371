#pragma once

#include "floor/coach/scorecard.h"

namespace outcry {

enum class ReportFormat : std::uint8_t { Text, Json, Html };
template <>
inline constexpr auto kWords<ReportFormat> = wordList("text", "json", "html");

/// The HTML is one file with no script, in which the title and every name stay text.
std::string reportOf(const Scorecard& card, ReportFormat format, std::string_view title = {});

// The phrases that every form of the report shares.

/// "87.5".
std::string inTenths(double number);
/// "+$1,250", "-$40" or "$0".
std::string inDollars(std::int64_t dollars);
/// "08:31:05".
std::string inSeconds(TimeOfDay time);
/// "a quiet morning", "a busy open" or "a fast market".
std::string_view describe(ShiftLevel level);
/// "W001, 10 minutes of a busy open, seed 7".
std::string headingOf(const Scorecard& card);
/// "Markets missed".
std::string_view describe(ScorePart part);
/// "buy 50 SPX 15-Jan-27 6000 P at 12.50".
std::string termsOf(const OrderCard& order);
/// "50 at 12.45", or "30 at 12.40, and the rest booked".
std::string resultOf(const OrderCard& order);
/// "4.2 points and $250; step 812, 08:31:05".
std::string costOf(const Mistake& mistake);
/// What the fills gained or lost, and what was forgone, in a sentence or two.
std::string moneyOf(const Scorecard& card);

}  // namespace outcry
