#include "app/terminal/terminal_desk.h"

#include "app/host/typed.h"
#include "app/terminal/running_scores.h"
#include "widgets/wording.h"

namespace outcry {

TerminalDesk::TerminalDesk(QObject* parent) : Desk(parent) {}

TerminalDesk::~TerminalDesk() = default;

QStringList TerminalDesk::seatedDecks() const {
  QStringList decks;
  for (const seats::Person& person : roster()) {
    if (person.role == Role::Broker) decks += qcat(person.name);
  }
  return decks;
}

RunningScores& TerminalDesk::scores() {
  if (!scores_) scores_ = std::make_unique<RunningScores>(*this, seat());
  return *scores_;
}

Reply TerminalDesk::enter(const AnyStatement& statement) {
  return std::visit(
      Overloaded{[](std::monostate /*blank*/) { return Reply{}; },
                 [this](const Prose& prose) { return addNote(prose); },
                 [this](const AnyCommand& command) { return submit(command); },
                 [this](const AnyExpectation& expectation) { return check(expectation); }},
      statement);
}

Reply TerminalDesk::check(const AnyExpectation& expectation) const {
  if (examining()) return {"an exam takes no expectations"};
  const std::optional<std::string> failure = checkTyped(expectation, trail_.last, floor());
  if (!failure) return {};
  return {sight() == Sight::XRay ? qcat(*failure) : "the expectation failed"};
}

Reply TerminalDesk::replyTo(const AnyCommand& command, const Outcome& outcome) {
  Reply reply{.events = outcome.events, .notices = outcome.notices};
  if (const auto* order = std::get_if<NewOrder>(&command)) reply.own = order->id;
  if (const Rejected* rejected = outcome.rejection()) {
    reply.problem = rejectionText(*rejected, sight());
  } else if (!reply.own.empty()) {
    own(reply.own);
    if (sight() == Sight::Displayed) emit changed();
  }
  return reply;
}

void TerminalDesk::showJump(bool anotherFloor) {
  trail_.last.clear();
  if (anotherFloor) lookAway();
  announceJump();
  if (anotherFloor) emit replaced();
  if (inShift()) setSight(Sight::Displayed);
  // With no deck order to look at, the book follows the scenario. A shift is about to deal one.
  if (floor().orders.workstations().size() == 0 && !inShift() && seat().empty()) {
    if (const auto touched = history().lastTouched(timeline().position())) look(*touched, side());
  }
  emit changed();
}

}  // namespace outcry
