#include "app/host/round.h"

#include <utility>

#include "floor/format.h"
#include "floor/objection.h"

namespace outcry {
namespace {

void fallBack(Timeline& timeline, std::optional<Timeline::Future>& fallback) {
  if (!fallback) return;
  timeline.restore(std::move(*fallback));
  fallback.reset();
}

}  // namespace

Round::Round(HostedFloor& open, Store* store, const std::vector<Client*>& clients,
             RunningClock* clock, Announce announce)
    : open_(open),
      store_(store),
      clients_(clients),
      clock_(clock),
      announce_(std::move(announce)),
      now_(timeOn(open, clock)) {
  const std::int64_t stored = open.recorder ? open.recorder->session().total.commands : 0;
  step_ = open.keepsPast ? open.timeline.tally().commands : stored;
  behind_ = step_ < stored;
}

std::optional<std::string> Round::run(const Sender& sender,
                                      const std::function<void(Round&)>& job) {
  mayCommit();
  sender_ = &sender;
  exact_.reset();
  std::optional<std::string> refusal;
  try {
    job(*this);
  } catch (const Forbidden& forbidden) {
    refusal = forbidden.what();
  }
  ++jobs_;
  return refusal;
}

std::optional<std::string> Round::whyNot(const AnyCommand& command) const {
  if (!open_.closed.empty()) return open_.closed;
  for (const Client* client : clients_) {
    if (std::optional<std::string> why = client->bar()) return why;
    if (std::optional<std::string> why = client->veto(*sender_, command)) return why;
  }
  std::optional<std::string> why = prohibition(acting(), command, floor());
  if (!why && people_ != nullptr) why = impersonation(acting(), command, *people_);
  if (!why) why = whyNotInShift(command);
  return why;
}

std::optional<std::string> Round::whyNotInShift(const AnyCommand& command) const {
  const Role role = acting().role;
  if (!shift_ || !floor().day.inShift() || role == Role::Shift) return std::nullopt;
  const bool forClass = inClassShift(floor());
  if (role == Role::Member && std::holds_alternative<Cancel>(command)) return std::nullopt;
  if (role == Role::Member && !forClass)
    return "a broker's shift is being scored, and is closed to you";
  std::optional<std::string> why = forClass ? prohibitionInClassShift(acting(), command, floor())
                                            : prohibitionInShift(command, floor());
  if (why || !shift_->paused || (forClass && role == Role::Instructor)) return why;
  return "the shift is paused, and nothing trades until it goes on";
}

const Sender& Round::acting() const {
  static const Sender instructor{Role::Instructor};
  const bool instructs =
      sender_->role == Role::Owner && people_ != nullptr && inClassShift(floor());
  return instructs ? instructor : *sender_;
}

void Round::checkOpen() const {
  if (!open_.closed.empty()) throw Forbidden{open_.closed};
}

const Outcome& Round::apply(const AnyCommand& command) {
  if (const std::optional<std::string> why = whyNot(command)) throw Forbidden{*why};
  const auto* set = std::get_if<SetClock>(&command);
  const bool branching = steppedBack();
  const std::optional<AnyCommand> own = signedBy(acting(), command, floor());
  const AnyCommand& sent = own ? *own : command;
  if (set == nullptr) stamp(sent);
  const Outcome& outcome = carryOut(*sender_, sent);
  if (outcome.rejection() == nullptr && (set != nullptr || branching)) setClock(floor().day.time);
  return outcome;
}

void Round::stamp(const AnyCommand& command) {
  if (sender_->role == Role::Shift) return;
  const TimeOfDay time = exact_.value_or(shift_ ? shift_->played : secondOf(now_));
  // A command that will be rejected leaves no line, so it needs none before it.
  if (time <= floor().day.time || objectionTo(floor(), command)) return;
  carryOut({Role::Clock}, SetClock{time});
}

void Round::setClock(TimeOfDay time) {
  now_ = time;
  if (clock_ != nullptr) add({.tell = [clock = clock_, time] { clock->set(time); }});
}

bool Round::steppedBack() const {
  const std::size_t position = open_.timeline.position();
  if (!fallback_) return position != open_.timeline.size();
  return !fallback_->ends.empty() && fallback_->position == position;
}

const Outcome& Round::carryOut(const Sender& sender, const AnyCommand& command) {
  Timeline& timeline = open_.timeline;
  setFutureAside();
  const Tally before = timeline.tally();
  const Outcome& outcome = open_.keepsPast ? timeline.act(command) : timeline.pass(command);
  const bool accepted = outcome.rejection() == nullptr;
  eventful_ = true;
  ++filling_.applied;
  if (accepted) {
    branchIfBehind(before);
    ++step_;
    filling_.due = true;
    if (store_ != nullptr) filling_.batch.add(command, outcome.events, floor());
  }
  if (accepted && open_.drill) {
    add({.tell = [&drill = open_.drill, step = timeline.position(), events = outcome.events] {
      if (drill && step <= drill->start()) drill.reset();
      if (drill) drill->observe(step, events);
    }});
  }
  const Applied applied{sender, command, outcome, floor(), accepted ? step_ : 0};
  for (Client* client : clients_) client->prepare(applied);
  return outcome;
}

void Round::note(const Prose& prose) {
  if (prose.kind == Prose::Kind::Task) {
    throw Forbidden{cat("a ", prose.kind, " line belongs in a scenario file")};
  }
  if (sender_->role != Role::Owner && sender_->role != Role::Shift &&
      sender_->role != Role::Instructor) {
    throw Forbidden{"only the floor's owner may add a note"};
  }
  if (prose.kind == Prose::Kind::Title) {
    checkOpen();
    filling_.title = prose.text;
    filling_.due = eventful_ = true;
    return;
  }
  if (!open_.closed.empty() || steppedBack()) {
    throw Forbidden{"a note can be added only at the end of a session that is still trading"};
  }
  setFutureAside();
  AnyStep step;
  step.prose.push_back(prose);
  if (open_.keepsPast) open_.timeline.play(step);
  annotate(prose.text, false);
}

void Round::annotate(std::string text, bool drill) {
  filling_.notes.push_back({step_, drill, std::move(text)});
  filling_.due = eventful_ = true;
}

void Round::endDrill() {
  if (!open_.drill) return;
  setClock(floor().day.time);
  annotate({}, true);
  add({.tell = [&drill = open_.drill] { drill.reset(); }});
}

void Round::add(Parcel parcel) {
  if (parcel.rows) filling_.due = true;
  if (parcel.rows || parcel.tell) filling_.parcels.push_back(std::move(parcel));
}

void Round::setFutureAside() {
  if (!fallback_) fallback_ = open_.timeline.takeFuture();
}

void Round::branchIfBehind(const Tally& before) {
  if (!std::exchange(behind_, false)) return;
  awaitStoring();
  const SessionInfo& parent = open_.recorder->session();
  branch_ = std::make_unique<Recorder>(
      *store_,
      SessionInfo{
          .title = parent.title, .parent = parent.id, .inherited = before, .total = before});
}

void Round::mayCommit(std::size_t group) {
  if (filling_.applied < group) return;
  seal();
  // The disk gets its next group before anyone is told of the last.
  const bool waited = stored_.valid();
  if (waited) {
    stored_.get();
    markStored(storing_);
  }
  Group last = std::exchange(storing_, std::move(filling_));
  stored_ = std::async(std::launch::async, [this] { write(storing_); });
  if (waited) tell(last);
  filling_ = std::move(last);
}

void Round::finish() {
  seal();
  awaitStoring();
  write(filling_);
  markStored(filling_);
  // With no step added, those that lay ahead still do.
  fallBack(open_.timeline, fallback_);
  tell(filling_);
}

void Round::seal() {
  for (Client* client : clients_) add(client->seal());
  filling_.lastStep = step_;
  filling_.position = open_.timeline.position();
  filling_.jobs = jobs_;
}

void Round::write(const Group& group) const {
  if (store_ == nullptr || !group.due) return;
  Recorder& recorder = branch_ ? *branch_ : *open_.recorder;
  recorder.write(group.batch);
  for (const Annotation& note : group.notes) recorder.annotate(note);
  if (!group.title.empty()) recorder.retitle(group.title);
  for (const Parcel& parcel : group.parcels) {
    if (parcel.rows) recorder.write(parcel.rows);
  }
  recorder.commit();
}

void Round::awaitStoring() {
  if (!stored_.valid()) return;
  stored_.get();
  markStored(storing_);
  tell(storing_);
}

void Round::markStored(const Group& group) {
  if (branch_) open_.recorder = std::move(branch_);
  if (fallback_ && fallback_->position != group.position) {
    fallback_ = Timeline::Future{group.position, {}, {}, {}};
  }
  jobsStored_ = group.jobs;
  wrote_ = wrote_ || group.due;
}

void Round::tell(Group& group) {
  for (const Parcel& parcel : group.parcels) {
    if (parcel.tell) parcel.tell();
  }
  if (const auto lines = static_cast<std::int64_t>(group.batch.commands()); lines != 0) {
    announce_({group.lastStep - lines + 1, group.batch});
  }
  // Its room is used again.
  group.batch.clear();
  group.notes.clear();
  group.title.clear();
  group.parcels.clear();
  group.applied = 0;
  group.due = false;
}

void Round::undo() {
  try {
    awaitStoring();
  } catch (const std::runtime_error&) {  // NOLINT(bugprone-empty-catch)
    // The first failure is the one to report.
  }
  branch_.reset();
  for (Client* client : clients_) client->discard();
  if (!open_.keepsPast) {
    open_.closed = "this floor has stopped, because it is ahead of its store";
  } else {
    fallBack(open_.timeline, fallback_);
  }
}

}  // namespace outcry
