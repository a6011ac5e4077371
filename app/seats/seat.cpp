#include "app/seats/seat.h"

#include "app/seats/seat_parts.h"
#include "floor/objection.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/print.h"

namespace outcry::seats {
namespace {

/// A command with a space in a name, say, prints as a line that means something else.
bool survives(const AnyCommand& command, const std::string& line) {
  try {
    return parseAnyCommand(line) == command;
  } catch (const ParseError&) {
    return false;
  }
}

}  // namespace

Seat::Seat(Ticket ticket, const Bounds& bounds, QObject* parent)
    : QObject(parent), parts_(std::make_unique<Parts>(*this, std::move(ticket), bounds)) {}

Seat::~Seat() { parts_->sayGoodbye(); }

Seat::State Seat::state() const { return parts_->state_; }
const std::string& Seat::cause() const { return parts_->cause_; }
Ending Seat::ending() const { return parts_->ending_; }
std::int64_t Seat::hostSteps() const { return parts_->hostSteps_; }
const std::string& Seat::name() const { return parts_->ticket_.name; }
std::optional<Role> Seat::role() const { return parts_->role_; }
const Roster& Seat::roster() const { return parts_->room_.roster; }
const std::string& Seat::title() const { return parts_->room_.title; }
const std::string& Seat::trouble() const { return parts_->room_.trouble; }
const Timeline& Seat::timeline() const { return parts_->replica_.timeline; }
Preview Seat::preview(const Press& press) { return parts_->replica_.timeline.preview(press); }
bool Seat::live() const { return parts_->beat_.live; }
bool Seat::paused() const { return parts_->beat_.paused; }
void Seat::setSight(Sight sight) { parts_->sight_ = sight; }
std::size_t Seat::unanswered() const { return parts_->outbox_.unanswered(); }

TimeOfDay Seat::now() const {
  const TimeOfDay last = timeline().floor().day.time;
  return parts_->caughtUp_ ? std::max(last, parts_->beat_.now) : last;
}

void Seat::send(const AnyCommand& command, Reply reply) {
  const Floor& floor = timeline().floor();
  wire::Request request{.line = toLine(command)};
  if (state() == State::Seated && !survives(command, request.line)) {
    if (const std::optional<Rejected> rejected = objectionTo(floor, command)) {
      parts_->settle(std::move(reply), {.outcome = {.events = {*rejected}, .touched = {}}});
      return;
    }
  }
  if (const auto* press = std::get_if<Press>(&command)) {
    const auto previewing = [this](const Press& each) { return preview(each); };
    request.promise = promiseOf(floor, previewing, *press, parts_->sight_);
  }
  parts_->ask(std::move(request), command.index(), std::move(reply));
}

void Seat::steer(const Steer& steer, Reply reply) {
  parts_->ask({.steer = steer}, 0, std::move(reply));
}

void Seat::leave() {
  parts_->sayGoodbye();
  parts_->end(Ending::Left, "this seat has left");
}

}  // namespace outcry::seats
