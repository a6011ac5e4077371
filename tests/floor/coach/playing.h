#pragma once

#include "floor/coach/attempt.h"
#include "floor/scenario/print.h"
#include "tests/support/script.h"

namespace outcry::test {

/// Returns why the line was refused, if it was.
inline QString play(Attempt& attempt, const QString& line) {
  return text(attempt.play(parseAnyCommand(line.toStdString())).value_or(""));
}

inline QString standing(const Attempt& attempt) {
  const Drill::Verdict verdict = attempt.verdict();
  if (verdict.standing == Drill::Standing::UnderWay && !verdict.detours.empty()) return "astray";
  return text(
      wordList("not started", "under way", "passed", "failed").at(indexOf(verdict.standing)));
}

}  // namespace outcry::test
