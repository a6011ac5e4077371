#include "app/terminal/session.h"

#include <QDir>

#include "app/terminal/waiting.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

Reply replyFor(const Answer& answer) {
  return {qcat(answer.fate == Answer::Fate::Lost ? "not done: " : "", answer.why)};
}

}  // namespace

Session::Session(Store& store, QObject* parent)
    : TerminalDesk(parent), store_(store), host_(&store), server_(host_, store) {
  host_.join(*this);
  host_.runShifts();
  host_.setWaiter(waitFor);
  connect(this, &Desk::changed, this, [this] { host_.watch(instrument()); });
  connect(&host_, &Host::changed, this, &Session::afterChange);
  connect(&host_, &Host::shiftEnded, this, [this] {
    if (shared()) emit shiftEnded();
  });
  connect(&server_, &seats::Server::rosterChanged, this, [this] {
    emit rosterChanged();
    emit changed();
  });
  connect(&server_, &seats::Server::noted, this,
          [this](const QString& line) { trail().log.say(line, Tone::Dim); });
  connect(&host_, &Host::jumped, this, &Session::afterJump);
  connect(&host_, &Host::recovered, this, [this] { emit alert({}, Tone::Plain); });
  connect(&host_, &Host::failed, this, [this](const QString& problem) {
    trail().log.say(problem, Tone::Bad);
    emit changed();
    emit alert(problem, Tone::Bad);
  });
  connect(&host_, &Host::liveChanged, this, [this](bool live) {
    if (live && host_.inShift()) emit alert({}, Tone::Plain);
    emit liveChanged(live);
    emit changed();
  });
}

bool Session::open(const std::function<std::unique_ptr<OpenFloor>()>& loader) {
  const bool opened = host_.open([&]() -> std::unique_ptr<HostedFloor> {
    const std::unique_ptr<OpenFloor> made = loader();
    if (!made) return {};
    trail() = std::move(made->trail);
    return std::move(made->hosted);
  });
  if (!opened) return false;
  QString notice = qcat(host_.hosted().notice);
  if (notice.isEmpty() && host_.inShift()) {
    notice = "This shift is paused where it stopped. Press Ctrl+M, or click Go on, when ready.";
  }
  emit alert(notice, readOnly() ? Tone::Bad : Tone::Warning);
  return true;
}

Session::Whereabouts Session::whereabouts() const {
  QString path = QDir{qcat(store_.database().path())}.absolutePath();
  if (const QString home = QDir::homePath() + '/'; path.startsWith(home)) {
    path.replace(0, home.size(), "~/");
  }
  const QString kept = qcat("session ", info().id, readOnly() ? " read-only in " : " saved to ");
  const std::optional<Endpoint> at = server_.endpoint();
  return {(at ? qcat("hosting at ", at->text(), "; ") : QString{}) +
              (info().id == 0 ? "saving to " : kept) + path,
          readOnly() ? Tone::Warning : Tone::Dim};
}

void Session::hostClass(const Endpoint& endpoint) {
  if (examining()) throw std::runtime_error{"hand in the exam first"};
  if (host_.waiting()) throw std::runtime_error{"wait until the floor has opened"};
  server_.listen(endpoint);
  if (drill() != nullptr) leaveDrill();
  emit rosterChanged();
  emit changed();
}

void Session::renewCodes() {
  server_.renewCodes();
  emit rosterChanged();
}

void Session::dismissClass() {
  // Nobody is left to work a class's shift.
  if (inShift()) setLive(false);
  server_.dismiss();
}

Reply Session::steer(const seats::Steer& request) { return {qcat(server_.steer(request).why)}; }

std::optional<Scorecard> Session::shiftCard() {
  if (shared()) return std::nullopt;
  return host_.shiftCard();
}

void Session::afterChange() {
  if (std::exchange(classBegan_, false)) {
    showJump(true);
  } else {
    emit changed();
  }
}

Reply Session::beginShift(const BeginShift& terms) {
  if (examining()) return {"hand in the exam first"};
  if (shared()) return {qcat(server_.beginShift(terms).why)};
  Reply reply = replyFor(host_.beginShift(terms));
  // Its deck has been cleared, so the panels start afresh, as on another floor.
  if (reply.done()) showJump(true);
  return reply;
}

void Session::seek(std::size_t position) {
  try {
    if (!host_.seek(position)) emit changed();
  } catch (const Forbidden& forbidden) {
    emit alert(sentence(forbidden.what()), Tone::Bad);
    emit changed();
  }
}

void Session::afterJump(bool anotherFloor) {
  try {
    const auto position = static_cast<std::int64_t>(timeline().position());
    if (readOnly()) storedTrades_ = store_.tradesWithin(info().id, position);
  } catch (const StoreError& error) {
    emit alert(error.what(), Tone::Bad);
  }
  showJump(anotherFloor);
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

void Session::prepare(const Applied& applied) {
  if (applied.step != 0) {
    trail().history.record(timeline(), applied.outcome, instrument());
    if (std::holds_alternative<BeginShift>(applied.command)) classBegan_ = shared();
  }
  if (applied.sender.role == Role::Owner) {
    unlogged_.push_back({applied.command, applied.outcome});
  } else if (Logbook::hasHighlights(applied.outcome)) {
    unlogged_.push_back({std::nullopt, applied.outcome});
  }
}

Parcel Session::seal() {
  return {.tell = [this, commands = std::exchange(unlogged_, {})] {
    for (const auto& [own, outcome] : commands) {
      if (own) {
        trail().log.command(*own, outcome, sight());
        trail().last = outcome.events;
      } else {
        trail().log.highlights(outcome);
      }
    }
  }};
}

Reply Session::leaveDrill() {
  Reply reply = replyFor(host_.submit({Role::Owner}, [](Round& round) { round.endDrill(); }));
  if (inShift()) setSight(Sight::Displayed);
  return reply;
}

Reply Session::submit(const AnyCommand& command) {
  if (const auto why = drill() == nullptr ? std::nullopt : drill()->forbids(command, timeline())) {
    return {qcat(*why)};
  }
  if (const auto* terms = std::get_if<BeginShift>(&command)) return beginShift(*terms);
  const Answer answer = host_.submit({Role::Owner}, command);
  return answer.fate == Answer::Fate::Taken ? replyTo(command, answer.outcome) : replyFor(answer);
}

Reply Session::addNote(const Prose& prose) {
  return replyFor(host_.submit({Role::Owner}, [&](Round& round) { round.note(prose); }));
}

Reply Session::callForMarket(InstrumentId instrument, Quantity size) {
  // A live crowd answers a represented order by itself, and in its own time.
  if (live()) return {};
  return replyFor(host_.submit({Role::Market}, [&](Round& round) {
    std::vector<AnyCommand> voices;
    if (drill() != nullptr) {
      voices = drill()->replies(timeline(), instrument);
      if (voices.empty()) throw Forbidden{"in this drill the crowd has nothing to add"};
    } else {
      for (const auto& voice : host_.market().voices(round.floor(), instrument, size))
        voices.emplace_back(voice);
    }
    if (voices.empty()) throw Forbidden{"the crowd has no market to give here"};
    for (const auto& voice : voices) round.apply(voice);
    round.add({.tell = [this, voices] {
      for (const auto& voice : voices) trail().log.command(voice, {}, sight());
    }});
  }));
}

Reply Session::advanceMarket(std::size_t commands) {
  return replyFor(
      host_.submit({Role::Market}, [&](Round& round) { host_.market().advance(round, commands); }));
}

void Session::setLive(bool live) {
  if (live && readOnly()) {
    emit alert("This session is read-only, so its market cannot run.", Tone::Bad);
  } else if (live && drill() != nullptr) {
    emit alert("The market holds still in a drill. Leave the drill to start it.", Tone::Warning);
    emit liveChanged(false);
    return;
  }
  host_.setLive(live);
}

}  // namespace outcry
