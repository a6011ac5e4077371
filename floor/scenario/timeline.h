#pragma once

#include <map>

#include "floor/exchange.h"
#include "floor/recorded.h"
#include "floor/scenario/progress.h"
#include "floor/scenario/steps.h"

namespace outcry {

/// Something said about a step: its prose, or the verdict on an expectation.
struct Remark {
  enum class Kind : std::uint8_t { Note, Held, Failed };
  Kind kind = Kind::Note;
  std::string text;
};

/// A floor with its history, which can be stepped through and branched from.
///
/// A position is the number of steps that have been applied. Going back restores a snapshot and
/// plays the lines after it again. The snapshots are spread over the whole history, in bounded
/// memory.
class Timeline {
 public:
  [[nodiscard]] const Floor& floor() const { return exchange_.floor(); }
  Preview preview(const Press& press) { return exchange_.preview(press); }

  [[nodiscard]] std::size_t size() const { return ends_.size() - 1; }
  [[nodiscard]] std::size_t position() const { return position_; }
  [[nodiscard]] Tally tally() const { return ends_[position_].tally; }
  [[nodiscard]] Tally tallyAt(std::size_t position) const { return ends_[position].tally; }
  [[nodiscard]] std::size_t failures() const;
  /// How many of the steps up to a position are more than a bare `clock` line.
  [[nodiscard]] std::size_t movesTo(std::size_t position) const { return ends_[position].moves; }

  // Steps count from 1. The line is empty for a step that has only remarks.
  [[nodiscard]] std::string_view line(std::size_t step) const;
  [[nodiscard]] std::span<const Remark> remarks(std::size_t step) const;
  /// The last step up to the present position that has a note, or 0.
  [[nodiscard]] std::size_t lastNoted() const;

  /// Adds a scenario's step at the present position, even if its command is rejected.
  const Outcome& play(const AnyStep& step);
  /// Adds a command, unless it is rejected. Any steps ahead are dropped.
  const Outcome& act(const AnyCommand& command);
  /// Carries out a command and keeps no step of it, on a timeline that will never be stepped.
  const Outcome& pass(const AnyCommand& command) { return exchange_.submit(command); }

  void seek(std::size_t position) { seek(position, {}); }
  /// The floor and the position stay as they are until it is done, and for good if it is given up.
  /// `progress` may read the timeline, but not add to it.
  void seek(std::size_t position, const Progress& progress);

  /// From now on, steps are added without copying the floor. The first step back is then slow.
  void forgoSnapshots() { takesSnapshots_ = false; }

  struct End {
    std::size_t offset = 0;  ///< Of the end of a step's line.
    Tally tally{};
    std::size_t moves = 0;
  };
  /// The steps after a position, set aside.
  struct Future {
    std::size_t position = 0;
    std::string lines;
    std::vector<End> ends;
    std::map<std::size_t, std::vector<Remark>> remarks;
  };
  Future takeFuture();
  /// Goes back to where a future was taken, and puts it in the place of any steps added since.
  void restore(Future future);

  /// The history up to the present position, as a scenario with its expectations filled in.
  [[nodiscard]] std::string toScenario(std::string_view title) const {
    return toScenario(title, position_);
  }
  [[nodiscard]] std::string toScenario(std::string_view title, std::size_t position,
                                       const Progress& progress = {}) const;

 private:
  void append(const AnyCommand* command, const Events& events);
  /// The last position up to this one that has a snapshot, or 0.
  [[nodiscard]] std::size_t snapshotBefore(std::size_t position) const;
  void snapshotIfDue(std::size_t position, const Floor& floor, std::size_t leastGap);
  void makeRoomFor(std::size_t position, const Floor& floor);
  void playOn(Exchange& exchange, std::size_t from, std::size_t to, const Progress& progress);

  Exchange exchange_;
  Outcome nothing_;
  std::string lines_;
  std::vector<End> ends_{End{}};
  std::map<std::size_t, std::vector<Remark>> remarks_;
  std::map<std::size_t, Floor> snapshots_;
  std::size_t position_ = 0;
  bool takesSnapshots_ = true;
};

}  // namespace outcry
