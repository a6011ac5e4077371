#pragma once

#include <memory>

#include "floor/coach/scorecard.h"
#include "floor/floor.h"
#include "floor/outcome.h"
#include "floor/scenario/progress.h"

namespace outcry {

class Timeline;

/// Whether a shift is a class's, and not one broker's: it has several decks, or a person in its
/// crowd.
inline bool isForClass(const BeginShift& terms) {
  return terms.decks.size() > 1 || !terms.people.empty();
}

/// Scores one workstation from a journal, a command at a time. If the journal holds shifts for
/// that workstation, it scores the last, and nothing before or after it.
class Scorer {
 public:
  /// With no name, it takes the first workstation that the journal names.
  explicit Scorer(std::string workstation = {}, bool keepsOpening = true);
  ~Scorer();
  Scorer(const Scorer&) = delete;
  Scorer(Scorer&&) noexcept;
  Scorer& operator=(const Scorer&) = delete;
  Scorer& operator=(Scorer&&) noexcept;

  /// Passes over the start of a journal, which must not name its workstation.
  void startAt(JournalMoment moment);
  /// Reads the next command, with the floor after it. A rejected one is passed over. Steps count
  /// the accepted commands from 1, unless `step` gives another number.
  void add(const AnyCommand& command, const Outcome& outcome, const Floor& floor,
           std::optional<std::size_t> step = {});

  /// The score if the journal ended here. Its cost grows with the orders, not with the journal.
  [[nodiscard]] Scorecard card() const;
  /// The floor just after the `shift` line, or null if there was none.
  [[nodiscard]] const Floor* opening() const;

 private:
  class Reader;
  std::unique_ptr<Reader> reader_;
};

/// Has read a timeline up to its present position. Its steps are the timeline's positions.
Scorer scorerOf(const Timeline& timeline, std::string workstation = {},
                const Progress& progress = {});

}  // namespace outcry
