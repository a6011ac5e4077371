#pragma once

#include "floor/coach/drill.h"

namespace outcry {

// A file can run only one of a drill's answer and an attempt at it. The other is kept in comments.

/// The title of a floor until the user gives it one.
inline constexpr std::string_view kUntitled = "New floor";

/// Whether a note is the hint that release 1.0 stored with every new floor.
bool isStale(std::string_view note);

/// A floor up to its present position. With a drill, the file is that drill, and any attempt
/// follows as comments.
std::string savedFloor(const Timeline& timeline, std::string_view title, const Drill* drill,
                       const Progress& progress = {});

/// The two parts of a drill's script that go before and after an attempt in an exported session.
struct DrillFrame {
  std::string task;
  std::string answer;
};
/// `attempt` is the journal since the task. If it is not the answer, the answer is put in comments
/// that takeAnswer() takes back.
DrillFrame frameOf(std::string_view script, std::span<const std::string> attempt = {});
/// A drill's briefing and task as notes, for a session that has gone on beyond it.
std::string asNotes(std::string_view script);

/// Puts an exported drill's answer in the place of the attempt. Every line keeps its number.
/// Returns whether the text was such a drill.
bool takeAnswer(std::string& text);

}  // namespace outcry
