#pragma once

#include <memory>

#include "app/seats/terms.h"
#include "app/terminal/logbook.h"
#include "floor/coach/scorecard.h"

namespace outcry {

class RunningScores;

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
  explicit TerminalDesk(QObject* parent = nullptr);
  ~TerminalDesk() override;
  Q_DISABLE_COPY_MOVE(TerminalDesk)

  [[nodiscard]] const History& history() const override { return trail_.history; }
  [[nodiscard]] const std::deque<LogEntry>& log() const override { return trail_.log.entries(); }
  Reply enter(const AnyStatement& statement) override;

  /// Where the floor is kept, for the corner of the window.
  struct Whereabouts {
    QString text;
    Tone tone = Tone::Dim;
    QString who{};  ///< For the title, on a floor that was joined.
  };
  [[nodiscard]] virtual Whereabouts whereabouts() const = 0;
  /// The user's own, in the shift under way.
  [[nodiscard]] virtual std::optional<Scorecard> shiftCard() = 0;
  virtual void setLive(bool live) = 0;

  // A class.

  [[nodiscard]] virtual Role role() const = 0;
  [[nodiscard]] virtual seats::Roster roster() const = 0;
  /// The names that have been removed, as far as they are known here.
  [[nodiscard]] virtual std::vector<std::string> removed() const { return {}; }
  [[nodiscard]] QStringList seatedDecks() const override;
  /// As submit().
  virtual Reply steer(const seats::Steer& request) = 0;
  /// A seat's own, or everyone's. They are kept from when they are first asked for.
  [[nodiscard]] RunningScores& scores();

 signals:
  /// Something that concerns the whole session, and not one control.
  void alert(const QString& text, outcry::Tone tone);
  void liveChanged(bool live);
  /// Also when hosting starts or stops.
  void rosterChanged();
  /// A class's shift has run to its end.
  void shiftEnded();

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
  std::unique_ptr<RunningScores> scores_;
};

}  // namespace outcry
