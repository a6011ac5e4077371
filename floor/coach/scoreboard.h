#pragma once

#include "floor/coach/scorer.h"

namespace outcry {

/// One row of a class's table.
struct DeckScore {
  std::string workstation{};
  double score = 0;               ///< If the journal ended here.
  std::optional<double> soFar{};  ///< Of the orders that are off the deck. Show this in a shift.
  std::size_t orders = 0;         ///< That count for it.
  std::size_t waiting = 0;        ///< Those of them that are still on the deck.
  Volume filled = 0;
  std::int64_t dollars = 0;
  bool operator==(const DeckScore&) const = default;
};

/// Scores every deck from a journal, a command at a time: those of the last shift, or with no shift
/// the first kMostDecks that the journal names. Each gets what its own Scorer would give it.
class Scoreboard {
 public:
  static constexpr std::size_t kMostDecks = 1000;

  /// As Scorer::add.
  void add(const AnyCommand& command, const Outcome& outcome, const Floor& floor,
           std::optional<std::size_t> step = {});

  /// In the order in which the decks were named. Its cost grows with their orders.
  [[nodiscard]] std::vector<DeckScore> table() const;
  [[nodiscard]] std::vector<Scorecard> cards() const;
  /// With no name, the first deck's.
  [[nodiscard]] std::optional<Scorecard> card(std::string_view workstation = {}) const;
  /// The floor just after the `shift` line, or null if there was none.
  [[nodiscard]] const Floor* opening() const;

 private:
  Names decks_;
  std::vector<Scorer> scorers_;
  std::size_t steps_ = 0;
  TimeOfDay time_ = kDayStart;
  bool shift_ = false;
};

/// Has read a timeline up to its present position. Its steps are the timeline's positions.
Scoreboard scoreboardOf(const Timeline& timeline, const Progress& progress = {});

}  // namespace outcry
