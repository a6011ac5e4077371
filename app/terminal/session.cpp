#include "app/terminal/session.h"

#include "floor/scenario/expect.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

/// Enough for the market to list and quote a chain of its own on an empty floor.
constexpr std::size_t kOpeningCommands = 200;

}  // namespace

Session::Session(Store& store, QObject* parent)
    : Desk(parent), store_(store), open_(std::make_unique<OpenFloor>()) {
  open_->recorder = std::make_unique<Recorder>(store, SessionInfo{.title = "New floor"});
  connect(&pacer_, &Pacer::due, this, &Session::advanceMarket);
}

void Session::adopt(std::unique_ptr<OpenFloor> open) {
  setLive(false);
  open_ = std::move(open);
  lookAway();
  afterJump(true);
  emit alert(open_->notice, open_->readOnly ? Tone::Bad : Tone::Warning);
}

void Session::seek(std::size_t position) {
  setLive(false);
  open_->timeline.seek(position);
  afterJump();
}

void Session::afterJump(bool anotherFloor) {
  market_.reset();
  lastEvents_.clear();
  try {
    const auto position = static_cast<std::int64_t>(timeline().position());
    if (readOnly()) storedTrades_ = store_.tradesWithin(info().id, position);
  } catch (const StoreError& error) {
    emit alert(error.what(), Tone::Bad);
  }
  emit jumped();
  if (anotherFloor) emit replaced();
  // With no deck order to look at, the book follows the scenario.
  if (floor().orders.workstations().size() == 0) {
    if (const auto touched = history().lastTouched(timeline().position())) look(*touched, side());
  }
  emit changed();
}

std::int64_t Session::tradeCount() const {
  return readOnly() ? storedTrades_ : timeline().tally().trades;
}

std::vector<RecordedTrade> Session::trades(const TradeRange& range) {
  try {
    return store_.trades(info().id, range);
  } catch (const StoreError& error) {
    emit alert(error.what(), Tone::Bad);
    return {};
  }
}

const Events& Session::apply(const AnyCommand& command) {
  Timeline& timeline = open_->timeline;
  const Tally before = timeline.tally();
  const Outcome& outcome = timeline.act(command);
  if (outcome.rejection() != nullptr) return outcome.events;
  if (!branch_ && before.commands < info().total.commands) {
    branch_ = std::make_unique<Recorder>(
        store_,
        SessionInfo{
            .title = info().title, .parent = info().id, .inherited = before, .total = before});
  }
  recorder().record(command, outcome.events, timeline.floor());
  open_->history.record(timeline.position(), outcome, timeline.floor(), instrument());
  return outcome.events;
}

Reply Session::transact(const std::function<void(Reply&)>& work) {
  if (readOnly()) return {"this session is read-only; open a scenario or a new floor to trade"};
  const std::size_t start = timeline().position();
  Timeline::Future future = open_->timeline.takeFuture();
  Reply reply;
  try {
    work(reply);
    if (timeline().position() != start) recorder().commit();
  } catch (const StoreError& error) {
    branch_.reset();
    open_->timeline.restore(std::move(future));
    const QString problem = qcat(error.what(), ". Nothing trades until it can be stored.");
    open_->log.say(problem, Tone::Bad);
    halted_ = true;
    afterJump();
    setLive(false);
    emit alert(problem, Tone::Bad);
    return {"not done: " + problem};
  }
  if (timeline().position() == start) {
    open_->timeline.restore(std::move(future));
    return reply;
  }
  if (branch_) open_->recorder = std::move(branch_);
  if (open_->drill && start < open_->drill->start()) open_->drill.reset();
  if (open_->drill) open_->drill->observe(start + 1, reply.events);
  if (std::exchange(halted_, false)) emit alert({}, Tone::Plain);
  return reply;
}

Reply Session::submit(const AnyCommand& command) {
  Reply reply = transact([&](Reply& made) { made.events = apply(command); });
  if (!reply.done()) return reply;
  lastEvents_ = reply.events;
  if (const auto* order = std::get_if<NewOrder>(&command)) reply.own = order->id;
  open_->log.command(command, reply.events, sight());
  if (const Rejected* rejected = rejectionIn(reply.events)) {
    reply.problem = rejectionText(*rejected, sight());
  }
  emit changed();
  return reply;
}

Reply Session::enter(const AnyStatement& statement) {
  return std::visit(
      Overloaded{[](std::monostate /*blank*/) { return Reply{}; },
                 [this](const Prose& prose) { return addNote(prose); },
                 [this](const AnyCommand& command) { return submit(command); },
                 [this](const AnyExpectation& expectation) { return check(expectation); }},
      statement);
}

Reply Session::check(const AnyExpectation& expectation) const {
  AnyStep step;
  step.expected.push_back({1, expectation});
  // Typed one at a time, an expected trade need only be among the last command's.
  const Events& events = lastEvents_;
  const std::vector<Failure> failures = outcry::check(step, events, floor());
  const auto held = [&](const Event& event) {
    return outcry::check(step, {event}, floor()).empty();
  };
  if (failures.empty() ||
      (std::holds_alternative<ExpectTrade>(expectation) && std::ranges::any_of(events, held))) {
    return {};
  }
  return {sight() == Sight::XRay ? qcat(failures.back().message) : "the expectation failed"};
}

Reply Session::addNote(const Prose& prose) {
  if (prose.kind != Prose::Kind::Note) {
    return {qcat("a ", prose.kind, " line belongs in a scenario file")};
  }
  if (readOnly() || timeline().position() != timeline().size()) {
    return {"a note can be added only at the end of a session that is still trading"};
  }
  AnyStep step;
  step.prose.push_back(prose);
  const Reply reply = transact([&](Reply& /*made*/) {
    recorder().annotate(prose.text, false);
    open_->timeline.play(step);
  });
  emit changed();
  return reply;
}

Market& Session::market() {
  if (!market_) market_.emplace(seed_);
  return *market_;
}

void Session::setSeed(std::uint64_t seed) {
  seed_ = seed;
  market_.reset();
}

Reply Session::callForMarket(InstrumentId instrument, Quantity size) {
  const auto voices = market().callForMarket(floor(), instrument, size);
  if (voices.empty()) return {"the crowd has no market to give here"};
  const Reply reply = transact([&](Reply& /*made*/) {
    for (const auto& voice : voices) apply(voice);
  });
  if (!reply.done()) return reply;
  for (const auto& voice : voices) open_->log.command(voice, {}, sight());
  emit changed();
  return reply;
}

Reply Session::advanceMarket(std::size_t commands) {
  market().watch(instrument());
  const Reply reply = transact([&](Reply& /*made*/) {
    for (std::size_t i = 0; i < commands; ++i) apply(market().next(floor()));
    // A drill is marked against a market that holds still, so this ends it.
    if (open_->drill) recorder().annotate("", true);
  });
  if (!reply.done()) return reply;
  open_->drill.reset();
  emit changed();
  return reply;
}

void Session::setLive(bool live) {
  if (live == this->live()) return;
  if (live && readOnly()) {
    emit alert("This session is read-only, so its market cannot run.", Tone::Bad);
  } else if (live) {
    pacer_.start(floor().listing.seriesCount() == 0 ? kOpeningCommands : 0);
  } else {
    pacer_.stop();
  }
  emit liveChanged(this->live());
  emit changed();
}

}  // namespace outcry
