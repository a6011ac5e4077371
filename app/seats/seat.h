#pragma once

#include <QObject>
#include <functional>
#include <memory>

#include "app/seats/terms.h"
#include "floor/scenario/timeline.h"
#include "floor/views.h"

namespace outcry::seats {

/// Where to join, and as whom.
struct Ticket {
  QString host{};  ///< A name or an address.
  quint16 port = 0;
  std::string name{};
  std::string code{};  ///< As it was typed.
};

/// A step of the journal that a replica has just played. Its timeline stands just after it.
struct Played {
  const AnyCommand& command;
  const Outcome& outcome;
  std::int64_t step = 0;  ///< From 1. It is the timeline's position too.
  bool own = false;       ///< This seat sent it.
  bool past = false;      ///< It happened before this seat first caught up with this floor.
};

/// A place on a floor that is hosted elsewhere: a replica that plays the host's journal, and a way
/// to send it commands. After a drop it comes back by itself.
///
/// Its replies come only from the event loop. A slot or a reply may call anything here, but must
/// not destroy the seat except by deleteLater().
class Seat : public QObject {
  Q_OBJECT

 public:
  enum class State : std::uint8_t { Connecting, CatchingUp, Seated, Dropped, Ended };
  using Reply = std::function<void(const Verdict&)>;

  /// Starts to join when the event loop next runs.
  explicit Seat(Ticket ticket, const Bounds& bounds = {}, QObject* parent = nullptr);
  /// Leaves. No reply is called.
  ~Seat() override;
  Seat(const Seat&) = delete;
  Seat(Seat&&) = delete;
  Seat& operator=(const Seat&) = delete;
  Seat& operator=(Seat&&) = delete;

  [[nodiscard]] State state() const;
  /// Why it has dropped or ended, or is still connecting. It may be empty while it connects.
  [[nodiscard]] const std::string& cause() const;
  /// Of a seat that has ended.
  [[nodiscard]] Ending ending() const;
  /// The steps in the host's journal, as last heard. timeline().size() of them have been played.
  [[nodiscard]] std::int64_t hostSteps() const;

  [[nodiscard]] const std::string& name() const;
  /// None until it has been admitted.
  [[nodiscard]] std::optional<Role> role() const;
  [[nodiscard]] const Roster& roster() const;
  [[nodiscard]] const std::string& title() const;
  /// What is wrong with the host's store, if anything. After a failure, only a command that is
  /// stored clears it.
  [[nodiscard]] const std::string& trouble() const;

  /// One step for each of the journal's, and no notes. Its position is the class's.
  [[nodiscard]] const Timeline& timeline() const;
  Preview preview(const Press& press);
  /// The floor's running time.
  [[nodiscard]] TimeOfDay now() const;
  /// As Host::live(): the market or a shift is running.
  [[nodiscard]] bool live() const;
  /// A shift is under way and not running, or the host is holding the time still.
  [[nodiscard]] bool paused() const;

  /// The host refuses a press that has become worse than it is on this replica when it is sent,
  /// as seen with this sight. At first that is Sight::Displayed.
  void setSight(Sight sight);

  // Each has exactly one reply. That of an accepted command comes once the replica has played it,
  // which after a drop is when the seat is back. Unless it is seated, it refuses without waiting.
  // One request is in flight at a time, and those behind it grow stale while they wait.

  void send(const AnyCommand& command, Reply reply = {});
  void steer(const Steer& steer, Reply reply = {});
  /// How many have no reply yet.
  [[nodiscard]] std::size_t unanswered() const;

  void leave();

 signals:
  void stateChanged();
  /// Each step, when it is first played. After a branch the numbers go on from the branch.
  void played(const outcry::seats::Played& step);
  /// Some steps have been played while catching up.
  void progressed();
  /// The timeline was stepped through or cut back for a branch; or it was emptied, and a floor
  /// will be played from its first step. A slot only forgets.
  void jumped(bool anotherFloor);
  /// Unless it is catching up: steps were played, or something else here is different.
  void changed();
  void rosterChanged();

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace outcry::seats
