#pragma once

#include <QTimer>
#include <exception>

#include "app/host/live_market.h"
#include "app/host/scorekeeper.h"
#include "app/host/shift_feed.h"

namespace outcry {

/// What became of a command or a job. By now it is stored, or it never will be.
struct Answer {
  enum class Fate : std::uint8_t {
    Taken,      ///< To the floor, which may still have rejected it.
    Forbidden,  ///< What a job applied before that stands.
    Lost,       ///< The store failed, and it was undone.
  };
  Fate fate = Fate::Taken;
  std::string why{};           ///< Unless it was taken.
  Outcome outcome{};           ///< Of a command.
  std::int64_t step = 0;       ///< Of an accepted command, in the journal.
  std::exception_ptr fault{};  ///< The StoreError by which it was lost.
};

/// The one owner of a running floor, its stored session and its market.
///
/// Whenever control is outside the host, the floor holds nothing that the store lacks.
class Host : public QObject {
  Q_OBJECT

 public:
  /// Work that must see the floor as it is when its turn comes, or that has several commands.
  using Job = std::function<void(Round&)>;
  using Work = std::variant<AnyCommand, Job>;
  using Reply = std::function<void(const Answer&)>;
  using Loader = std::function<std::unique_ptr<HostedFloor>()>;
  /// Runs long work, showing what it is, and may run the event loop meanwhile. Returns false if the
  /// work was given up.
  using Waiter = std::function<bool(const QString& what, const LongWork&)>;

  /// Starts with an empty floor. With a null store, nothing is kept.
  explicit Host(Store* store, QObject* parent = nullptr);

  [[nodiscard]] const HostedFloor& hosted() const { return *open_; }
  [[nodiscard]] const Timeline& timeline() const { return open_->timeline; }
  [[nodiscard]] const Floor& floor() const { return timeline().floor(); }
  /// As of the last commit. Its ID is zero if nothing is stored.
  [[nodiscard]] const SessionInfo& session() const;
  Preview preview(const Press& press) { return open_->timeline.preview(press); }

  /// A client must leave before it is destroyed. Neither may be called from inside a round.
  void join(Client& client) { clients_.push_back(&client); }
  void leave(Client& client) { std::erase(clients_, &client); }

  [[nodiscard]] std::span<const Client* const> clients() const { return clients_; }

  /// Queues work. All that is posted in one turn of the event loop shares one round.
  void post(Sender sender, Work work, Reply reply = {});
  /// Does it now, after all that is queued, and returns once it is stored.
  Answer submit(Sender sender, Work work);
  /// Does all that is queued.
  void flush();

  /// From now on a long jump, the taking up of a shift and the check of a large store go through
  /// it.
  void setWaiter(Waiter waiter) { waiter_ = std::move(waiter); }
  /// Whether that or an opening is under way. Meanwhile the floor stays as it was and may be read,
  /// what is posted waits, submit() and the two below are Forbidden, and nobody may write to the
  /// store.
  [[nodiscard]] bool waiting() const { return waiting_; }

  // These two finish what is queued and stop the feed. They throw Forbidden if a client holds the
  // floor, and return false if they were given up, in which case the feed goes on.

  /// Takes the floor that `loader` makes; if that is null or throws, the old one stays.
  bool open(const Loader& loader);
  bool seek(std::size_t position);

  /// For a floor that only a store fault will ever take back: it trades faster, in less memory.
  void forgoSnapshots() { open_->timeline.forgoSnapshots(); }

  /// From now on time passes: an accepted command follows a `clock` line if the floor's time has
  /// reached another second since the last. Nothing is written while nothing happens.
  void keepTime(RunningClock::Wall wall = RunningClock::steadyWall);
  [[nodiscard]] TimeOfDay now() const { return timeOn(*open_, runningClock()); }
  /// Holds the time and the feed still, until it is called again or another floor is opened.
  void setPaused(bool paused);
  [[nodiscard]] bool paused() const { return paused_; }

  [[nodiscard]] LiveMarket& market() { return market_; }
  /// Plays `feed` in the market's place, until this is called with null. It stops the one before.
  void setFeed(Feed* feed);
  [[nodiscard]] bool live() const { return frames_.isActive(); }
  /// A closed floor does not go live.
  void setLive(bool live);
  /// Plays the feed once, as the host's timer does while the floor is live.
  void playFrame();
  /// Keeps the market fresh in the instrument that a broker is looking at.
  void watch(std::optional<InstrumentId> instrument);

  /// From now on a shift on the floor is the host's to run. It is the feed, it is paused unless the
  /// floor is live, and a broker may only work its orders. Otherwise `shift` is just a line.
  void runShifts() { runsShifts_ = true; }
  [[nodiscard]] bool inShift() const {
    return runsShifts_ && !open_->drill && floor().day.inShift();
  }
  /// Makes the floor ready for a shift, begins it and goes live.
  Answer beginShift(const BeginShift& terms);
  /// Ends the shift now, even in a pause.
  Answer endShift();
  [[nodiscard]] ShiftFeed& shift() { return shift_; }
  /// A Classroom's, or null. They must last until the next call.
  void setPeople(const People* people);
  /// The last attempt to store failed.
  [[nodiscard]] bool halted() const { return halted_; }
  /// Of every deck in the shift under way, whenever there is a shiftCard(). Otherwise null.
  [[nodiscard]] const Scoreboard* scoreboard() const { return scorekeeper_.board(); }
  /// Of the shift under way. There is none between stepping and going live again.
  [[nodiscard]] std::optional<Scorecard> shiftCard() const { return scorekeeper_.card(); }

 signals:
  /// Each commit's journal lines, in order. A slot may post, but not submit.
  void stored(const outcry::Commit& commit);
  /// A round that did something is over.
  void changed();
  /// The floor was stepped through, rolled back or replaced.
  void jumped(bool anotherFloor);
  /// The store failed. The floor is back at its last stored command, and the feed has stopped.
  void failed(const QString& problem);
  /// The first commit after a failure.
  void recovered();
  void liveChanged(bool live);
  /// A shift has run to its end. Its score is stored, and the floor is no longer live.
  void shiftEnded();

 private:
  struct Request {
    Sender sender;
    Work work;
    Reply reply;
    Answer answer{};
  };

  static void take(Round& round, Request& request);
  void playRound(std::vector<Request>& requests);
  void fail(const StoreError& error, std::span<Request> lost);
  void afterShift();
  /// Runs `work` while everything else waits.
  void alone(const std::function<void()>& work);
  bool wait(const QString& what, const LongWork& work);
  bool checkStore(std::vector<Request>& requests);
  bool takeUpShift();
  void checkNotHeld() const;
  void prepareToJump();
  void afterJump(bool anotherFloor);
  void checkIdle() const;
  /// Null while time stands still.
  [[nodiscard]] RunningClock* runningClock() const;

  Store* store_;
  std::unique_ptr<HostedFloor> open_;
  std::vector<Client*> clients_;
  std::vector<Request> queue_;
  LiveMarket market_;
  ShiftFeed shift_;
  Scorekeeper scorekeeper_;
  Feed* feed_ = &market_;
  const People* people_ = nullptr;
  std::unique_ptr<RunningClock> clock_;
  QTimer turn_;
  QTimer frames_;
  Waiter waiter_;
  bool runsShifts_ = false;
  bool paused_ = false;
  bool busy_ = false;  ///< In a round, or waiting.
  bool waiting_ = false;
  bool halted_ = false;
};

}  // namespace outcry
