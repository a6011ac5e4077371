#include "app/seats/outbox.h"

#include <utility>

namespace outcry::seats {

using Fate = Verdict::Fate;

void Outbox::add(wire::Request request, std::size_t kind, Seat::Reply reply) {
  if (waiting_.size() >= most_) {
    settle(std::move(reply), {Fate::Refused, "too many requests are waiting for the host"});
    return;
  }
  request.number = ++number_;
  waiting_.push_back({std::move(request), kind, std::move(reply)});
}

void Outbox::settle(Seat::Reply reply, Verdict verdict) {
  settled_.emplace_back(std::move(reply), std::move(verdict));
}

std::size_t Outbox::unanswered() const {
  return waiting_.size() + (flight_ ? 1 : 0) + settled_.size();
}

std::optional<wire::Request> Outbox::launch() {
  if (!ready() || !pace_.take()) return std::nullopt;
  flight_ = std::move(waiting_.front());
  waiting_.pop_front();
  return flight_->request;
}

void Outbox::land(Verdict verdict) {
  if (flight_) settle(std::move(flight_->reply), std::move(verdict));
  flight_.reset();
}

void Outbox::hear(const wire::Answer& answer) {
  if (!flight_ || answer.number != flight_->request.number) {
    throw wire::Malformed{"the host answered what was not asked"};
  }
  flight_->step = answer.step;
  if (!answer.refusal.empty()) {
    land({Fate::Refused, answer.refusal});
  } else if (answer.rejection) {
    land({.outcome = {.events = {*answer.rejection}, .touched = {}}});
  } else if (answer.step == 0) {
    land({});
  }
}

void Outbox::hear(const wire::Welcome& welcome) {
  if (!flight_) return;
  if (welcome.number == flight_->request.number) {
    hear(wire::Answer{.number = welcome.number, .step = welcome.step});
  } else if (flight_->request.steer) {
    land({Fate::Unknown, "the link dropped before the host answered; look at the floor"});
  } else {
    land({Fate::Refused, "the link dropped, and it was not done"});
  }
}

bool Outbox::played(std::int64_t step, const AnyCommand& command, const Outcome& outcome) {
  if (!flight_ || flight_->step != step || flight_->kind != command.index()) return false;
  land({.outcome = outcome, .step = step});
  return true;
}

void Outbox::stopAwaiting() {
  if (flight_ && flight_->step != 0) land({.step = flight_->step});
}

void Outbox::drop(bool forGood) {
  if (forGood) {
    stopAwaiting();
    land({Fate::Unknown, "the seat ended before the host answered"});
  }
  for (Entry& entry : std::exchange(waiting_, {})) {
    settle(std::move(entry.reply), {Fate::Refused, "the link was lost, and it was not sent"});
  }
}

void Outbox::deliver() {
  // Those that a reply causes wait for the next turn, so that a refusal cannot loop.
  for (std::size_t left = settled_.size(); left != 0 && !settled_.empty(); --left) {
    const auto [reply, verdict] = std::move(settled_.front());
    settled_.pop_front();
    if (reply) reply(verdict);
  }
}

}  // namespace outcry::seats
