#pragma once

#include "app/terminal/logbook.h"
#include "floor/coach/scorecard.h"

namespace outcry {

/// What the screen remembers of a floor, beyond its timeline.
struct Trail {
  History history;
  Logbook log;
  Events last;  ///< Of the user's last command.
};

/// The part of the terminal's Desk that is the same wherever the floor is hosted. It knows of no
/// store and no host: a subclass supplies the timeline, and carries commands to its owner.
class TerminalDesk : public Desk {
  Q_OBJECT

 public:
  using Desk::Desk;

  [[nodiscard]] const History& history() const override { return trail_.history; }
  [[nodiscard]] const std::deque<LogEntry>& log() const override { return trail_.log.entries(); }
  Reply enter(const AnyStatement& statement) override;

  /// Where the floor is kept, for the corner of the window.
  struct Whereabouts {
    QString text;
    Tone tone = Tone::Dim;
  };
  [[nodiscard]] virtual Whereabouts whereabouts() const = 0;
  /// The user's own, in the shift under way.
  [[nodiscard]] virtual std::optional<Scorecard> shiftCard() const = 0;

  virtual void setLive(bool live) = 0;
  virtual void setSpeed(int commandsPerSecond) = 0;
  virtual void setSeed(std::uint64_t seed) = 0;

 signals:
  /// Something that concerns the whole session, and not one control.
  void alert(const QString& text, outcry::Tone tone);
  void liveChanged(bool live);

 protected:
  [[nodiscard]] Trail& trail() { return trail_; }
  virtual Reply addNote(const Prose& prose) = 0;
  /// What to tell the user of a command that reached the floor.
  [[nodiscard]] Reply replyTo(const AnyCommand& command, const Outcome& outcome);
  /// Tells the panels that the floor was stepped through, rolled back or replaced.
  void showJump(bool anotherFloor);

 private:
  [[nodiscard]] Reply check(const AnyExpectation& expectation) const;

  Trail trail_;
};

}  // namespace outcry
