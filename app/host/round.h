#pragma once

#include <future>

#include "app/host/class_roles.h"
#include "app/host/client.h"
#include "app/host/clock.h"
#include "app/host/hosted_floor.h"

namespace outcry {

/// The host's one way to change its floor: check the sender, apply, store, and only then tell.
///
/// A round takes all that was waiting. That is one commit, unless it is long: then it is cut into
/// groups, and another thread stores each while the next one trades. So nothing that runs
/// inside a round may use the store, except through a Parcel's rows.
class Round {
 public:
  /// Commands to a group: enough to make the wait for the disk a small part of the whole.
  static constexpr std::size_t kGroup = 8192;

  [[nodiscard]] const Floor& floor() const { return open_.timeline.floor(); }

  /// The floor's running time when the round began, or as a `clock` line in it has set it since.
  [[nodiscard]] TimeOfDay now() const { return std::max(now_, floor().day.time); }
  /// Gives the rest of this job's commands an exact time, as a feed with a timetable needs. The
  /// floor's time never goes back for it.
  void at(TimeOfDay time) { exact_ = std::min(time, kLastInstant); }

  /// Carries out a command of the present sender's, after a `clock` line if one is due. The
  /// outcome, which may be a rejection, lasts until the next. Throws Forbidden.
  const Outcome& apply(const AnyCommand& command);
  /// Whether apply() would take it to the floor.
  [[nodiscard]] bool allows(const AnyCommand& command) const { return !whyNot(command); }
  /// Throws Forbidden if the floor takes no command from anyone.
  void checkOpen() const;
  /// Whether there are steps ahead, which the next command would branch from.
  [[nodiscard]] bool steppedBack() const;
  /// Adds a note after the commands so far, or gives the session a title. Throws Forbidden.
  void note(const Prose& prose);
  void endDrill();
  /// Only stores a note or a drill's script, as Recorder::annotate() does.
  void annotate(std::string text, bool drill);
  /// Stores a new session even if no command is accepted.
  void keepSession() { filling_.due = true; }
  /// Adds to the commit that holds the commands so far.
  void add(Parcel parcel);
  /// A job's commands share a commit, except across a call of this, which a long job makes often.
  /// It throws if an earlier group could not be stored, and the job must let that pass.
  void mayCommit(std::size_t group = kGroup);
  /// Waits until the groups before this one are stored. From then until mayCommit(), or its own
  /// end, a job may read the store. It throws as mayCommit() does.
  void awaitStoring();

 private:
  friend class Host;

  struct Group {
    Batch batch;
    std::vector<Annotation> notes;
    std::vector<Parcel> parcels;
    std::string title;          ///< The session's new one, if any.
    std::size_t applied = 0;    ///< Rejected commands too.
    bool due = false;           ///< It has something to write.
    std::int64_t lastStep = 0;  ///< In the journal.
    std::size_t position = 0;   ///< In the timeline, at its end.
    std::size_t jobs = 0;       ///< How many of the round's were over by its end.
  };
  /// A shift that the host is running.
  struct Refereed {
    bool paused = false;
    TimeOfDay played{};  ///< The time of a broker's command.
  };
  using Announce = std::function<void(const Commit&)>;

  Round(HostedFloor& open, Store* store, const std::vector<Client*>& clients, RunningClock* clock,
        Announce announce);

  /// Runs one sender's job, and returns why it was cut short, if it was.
  std::optional<std::string> run(const Sender& sender, const std::function<void(Round&)>& job);
  /// Returns when all is stored and told. Throws StoreError.
  void finish();
  /// After an exception: takes the floor back to the last stored command.
  void undo();

  [[nodiscard]] std::optional<std::string> whyNot(const AnyCommand& command) const;
  [[nodiscard]] std::optional<std::string> whyNotInShift(const AnyCommand& command) const;
  /// The sender as the rules see it: in a class's shift the owner is an instructor.
  [[nodiscard]] const Sender& acting() const;
  const Outcome& carryOut(const Sender& sender, const AnyCommand& command);
  void stamp(const AnyCommand& command);
  void setClock(TimeOfDay time);
  void setFutureAside();
  void branchIfBehind(const Tally& before);
  void seal();
  void write(const Group& group) const;
  void markStored(const Group& group);
  void tell(Group& group);

  HostedFloor& open_;
  Store* store_;
  const std::vector<Client*>& clients_;
  RunningClock* clock_;  ///< Null if the host keeps no time.
  Announce announce_;
  TimeOfDay now_;
  std::optional<TimeOfDay> exact_;
  std::optional<Refereed> shift_;
  const People* people_ = nullptr;  ///< Null unless there is a class.
  const Sender* sender_ = nullptr;
  std::int64_t step_ = 0;
  bool behind_ = false;               ///< The session has commands beyond the floor's position.
  std::unique_ptr<Recorder> branch_;  ///< A new session, until its first commit.
  /// Where undo() goes back to, with the steps that lay ahead there.
  std::optional<Timeline::Future> fallback_;
  std::size_t jobs_ = 0;
  std::size_t jobsStored_ = 0;
  bool eventful_ = false;  ///< There is something new to show.
  bool wrote_ = false;
  Group filling_;
  Group storing_;
  std::future<void> stored_;  ///< Last, so that it is waited for before the rest is destroyed.
};

}  // namespace outcry
