#pragma once

#include "app/store/store.h"

namespace outcry {

enum class ExportFormat : std::uint8_t { Csv, JsonLines, Floor };

/// "csv", "jsonl" or "floor", in any letter case.
std::optional<ExportFormat> exportFormatFor(std::string_view word);

/// A text cell, which a spreadsheet must never take for a formula.
std::string csvText(std::string_view text);

using TextSink = std::function<void(std::string_view)>;

/// Writes a session's trades, or its journal as a scenario that expects those trades. With no
/// session named, it writes every trade in the store once, or the last session's journal. A
/// scenario has the session's title unless it is given another.
void exportTo(const TextSink& write, const Store& store, std::optional<SessionId> session,
              ExportFormat format, std::string_view title = {});

}  // namespace outcry
