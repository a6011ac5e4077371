#include "app/host/host.h"

#include <QScopeGuard>
#include <QScopedValueRollback>
#include <utility>

#include "floor/format.h"

namespace outcry {
namespace {

constexpr int kFrameMs = 16;
constexpr const char* kBusy = "the floor is busy; try again in a moment";

}  // namespace

Host::Host(Store* store, QObject* parent)
    : QObject(parent), store_(store), open_(emptyFloor(store, {.title = "New floor"})) {
  turn_.setSingleShot(true);
  connect(&turn_, &QTimer::timeout, this, [this] {
    if (!busy_) flush();
  });
  connect(&frames_, &QTimer::timeout, this, &Host::playFrame);
  join(scorekeeper_);
}

void Host::playFrame() {
  if (busy_ || paused_ || !live()) return;
  const bool shift = inShift();
  Feed& feed = shift ? shift_ : *feed_;
  submit(feed.sender(), [&feed](Round& round) { feed.play(round); });
  if (shift && !inShift()) afterShift();
}

void Host::afterShift() {
  shift_.forget();
  setLive(false);
  emit shiftEnded();
}

Answer Host::beginShift(const BeginShift& terms) {
  runShifts();
  // What is queued may still be the market's.
  flush();
  const bool wasLive = live();
  if (!inShift()) setLive(false);
  BeginShift named = terms;
  // The journal tells a class's shift by its terms, so one with a lone broker needs a person too.
  if (people_ != nullptr && !isForClass(named)) named.people.emplace_back("instructor");
  Answer answer =
      submit({Role::Shift}, [&](Round& round) { outcry::beginShift(round, named, people_); });
  if (answer.fate == Answer::Fate::Taken) {
    market_.forget();
    setPaused(false);
    setLive(true);
  } else if (answer.fate == Answer::Fate::Forbidden) {
    setLive(wasLive);
  }
  return answer;
}

Answer Host::endShift() {
  flush();
  const std::optional<ShiftRecord>& shift = floor().day.shift;
  if (!shift || !inShift()) return {Answer::Fate::Forbidden, "no shift is under way"};
  if (waiting_ || !takeUpShift()) return {Answer::Fate::Forbidden, kBusy};
  Answer answer =
      submit({Role::Shift}, [ending = *shift](Round& round) { outcry::endShift(round, ending); });
  if (answer.fate != Answer::Fate::Taken) return answer;
  if (clock_) clock_->set(floor().day.time);
  afterShift();
  return answer;
}

void Host::setPeople(const People* people) {
  people_ = people;
  market_.setPeople(people);
  shift_.setPeople(people);
}

void Host::watch(std::optional<InstrumentId> instrument) {
  market_.watch(instrument);
  shift_.watch(instrument);
}

RunningClock* Host::runningClock() const { return inShift() && !live() ? nullptr : clock_.get(); }

const SessionInfo& Host::session() const {
  static const SessionInfo none;
  return open_->recorder ? open_->recorder->session() : none;
}

void Host::post(Sender sender, Work work, Reply reply) {
  queue_.push_back({std::move(sender), std::move(work), std::move(reply)});
  if (!turn_.isActive()) turn_.start(0);
}

Answer Host::submit(Sender sender, Work work) {
  if (waiting_) return {Answer::Fate::Forbidden, kBusy};
  checkIdle();
  Answer answer;
  queue_.push_back(
      {std::move(sender), std::move(work), [&answer](const Answer& given) { answer = given; }});
  flush();
  return answer;
}

void Host::flush() {
  if (waiting_) return;
  checkIdle();
  if (queue_.empty()) return;
  std::vector<Request> requests = std::exchange(queue_, {});
  if (checkStore(requests)) playRound(requests);
  for (const Request& request : requests) {
    if (request.reply) request.reply(request.answer);
  }
}

void Host::alone(const std::function<void()>& work) {
  const QScopedValueRollback busy{busy_, true};
  const QScopedValueRollback waiting{waiting_, true};
  const QScopeGuard resume{[this] {
    if (!queue_.empty()) turn_.start(0);
  }};
  work();
}

bool Host::wait(const QString& what, const LongWork& work) {
  // Inside a round the floor is ahead of the store, and nothing may look at it.
  if (!waiter_ || (busy_ && !waiting_)) {
    work({});
    return true;
  }
  bool done = false;
  alone([&] { done = waiter_(what, work); });
  return done;
}

// The first write would do this, but inside a round.
bool Host::checkStore(std::vector<Request>& requests) {
  if (!waiter_ || store_ == nullptr || store_->verified()) return true;
  const auto check = [this](const Progress& told) {
    store_->verify(told);
    proceed(told, 1, 1);
  };
  try {
    if (wait("Checking the database", check)) return true;
  } catch (const StoreError& error) {
    fail(error, requests);
    return false;
  }
  for (Request& request : requests) {
    request.answer = {Answer::Fate::Forbidden, "nothing trades until the database is checked"};
  }
  setLive(false);
  return false;
}

void Host::playRound(std::vector<Request>& requests) {
  Round round{*open_, store_, clients_, runningClock(),
              [this](const Commit& commit) { emit stored(commit); }};
  if (inShift()) round.shift_ = Round::Refereed{paused_ || !live(), shift_.played()};
  round.people_ = people_;
  busy_ = true;
  try {
    for (Request& request : requests) take(round, request);
    round.finish();
  } catch (const StoreError& error) {
    round.undo();
    busy_ = false;
    fail(error, std::span{requests}.subspan(round.jobsStored_));
    return;
  } catch (...) {
    round.undo();
    busy_ = false;
    afterJump(false);
    throw;
  }
  busy_ = false;
  if (round.wrote_ && std::exchange(halted_, false)) emit recovered();
  if (round.eventful_) emit changed();
}

void Host::take(Round& round, Request& request) {
  Answer& answer = request.answer;
  const Job one = [&request](Round& turn) {
    request.answer.outcome = turn.apply(std::get<AnyCommand>(request.work));
    if (request.answer.outcome.rejection() == nullptr) request.answer.step = turn.step_;
  };
  const Job* job = std::get_if<Job>(&request.work);
  if (std::optional<std::string> why = round.run(request.sender, job != nullptr ? *job : one)) {
    answer = {Answer::Fate::Forbidden, std::move(*why)};
  }
}

void Host::fail(const StoreError& error, std::span<Request> lost) {
  const std::string problem = cat(error.what(), ". Nothing trades until it can be stored.");
  const Answer answer{
      .fate = Answer::Fate::Lost, .why = problem, .fault = std::make_exception_ptr(error)};
  for (Request& request : lost) request.answer = answer;
  halted_ = true;
  afterJump(false);
  setLive(false);
  emit failed(QString::fromStdString(problem));
}

bool Host::open(const Loader& loader) {
  const bool wasLive = live();
  prepareToJump();
  std::unique_ptr<HostedFloor> made;
  alone([&] { made = loader(); });
  if (!made) {
    setLive(wasLive);
    return false;
  }
  try {
    checkNotHeld();
  } catch (const Forbidden&) {
    if (store_ != nullptr && session().id != 0) store_->markUsed(session().id);
    throw;
  }
  open_ = std::move(made);
  setPaused(false);
  if (clock_) clock_->set(floor().day.time);
  afterJump(true);
  if (inShift() && takeUpShift()) emit changed();
  return true;
}

bool Host::seek(std::size_t position) {
  const bool wasLive = live();
  prepareToJump();
  const bool done = wait("Going to that step", [&](const Progress& told) {
    const Progress watchful = [&](double share) {
      const bool wanted = told(share);
      checkNotHeld();
      return wanted;
    };
    open_->timeline.seek(position, told ? watchful : Progress{});
  });
  done ? afterJump(false) : setLive(wasLive);
  return done;
}

void Host::checkNotHeld() const {
  for (const Client* client : clients_) {
    if (const std::optional<std::string> why = client->hold()) throw Forbidden{*why};
  }
}

void Host::prepareToJump() {
  if (waiting_) throw Forbidden{kBusy};
  checkNotHeld();
  flush();
  setLive(false);
}

bool Host::takeUpShift() {
  return wait("Taking up the shift", [this](const Progress& told) {
    shift_.takeUp(timeline(), stageOf(told, 0, 0.1));
    scorekeeper_.takeUp(timeline(), stageOf(told, 0.1, 1));
  });
}

void Host::afterJump(bool anotherFloor) {
  market_.forget();
  shift_.forget();
  scorekeeper_.forget();
  emit jumped(anotherFloor);
}

void Host::keepTime(RunningClock::Wall wall) {
  shift_.setWall(wall);
  clock_ = std::make_unique<RunningClock>(std::move(wall), floor().day.time);
  clock_->setPaused(paused_);
}

void Host::setPaused(bool paused) {
  if (std::exchange(paused_, paused) && !paused) shift_.start(floor());
  if (clock_) clock_->setPaused(paused);
}

void Host::setFeed(Feed* feed) {
  setLive(false);
  feed_ = feed != nullptr ? feed : &market_;
}

void Host::setLive(bool live) {
  if (live == this->live()) return;
  if (live && !waiting_ && open_->closed.empty() && (!inShift() || takeUpShift())) {
    if (inShift() && clock_) clock_->set(floor().day.time);
    (inShift() ? shift_ : *feed_).start(floor());
    frames_.start(kFrameMs);
  } else {
    frames_.stop();
  }
  emit liveChanged(this->live());
}

void Host::checkIdle() const {
  if (busy_) throw std::logic_error{"the host is busy; post the work instead"};
}

}  // namespace outcry
