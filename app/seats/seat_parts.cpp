#include "app/seats/seat_parts.h"

#include <QDeadlineTimer>
#include <QRandomGenerator>
#include <QScopedValueRollback>
#include <utility>

#include "floor/format.h"

namespace outcry::seats {
namespace {

/// Room for the longest line, and for a full roster.
constexpr std::size_t kLongestMessage = std::size_t{4} << 20U;
/// How long it plays before the screen and the keys have a turn.
constexpr auto kSlice = 15ms;
/// A seat that is further behind than this says so, and takes no command.
constexpr std::int64_t kFarBehind = 20'000;
constexpr int kBeatsPerAck = 3;
constexpr int kMostDivergences = 3;
// Before it has once been admitted.
constexpr int kMostFailures = 3;
constexpr int kMostWaits = 40;

}  // namespace

Seat::Parts::Parts(Seat& seat, Ticket ticket, const Bounds& bounds)
    : seat_(seat),
      ticket_(std::move(ticket)),
      bounds_(bounds),
      terminal_(static_cast<std::int64_t>(QRandomGenerator::system()->generate64() >> 1U)),
      outbox_(bounds) {
  for (QTimer* timer : {&redial_, &pace_, &tell_}) timer->setSingleShot(true);
  connect(&pulse_, &QTimer::timeout, &seat, [this] { beat(); });
  connect(&redial_, &QTimer::timeout, &seat, [this] { dial(); });
  connect(&pace_, &QTimer::timeout, &seat, [this] { launch(); });
  connect(&tell_, &QTimer::timeout, &seat, [this] { tell(); });
  redial_.start(0);
  pulse_.start(bounds.beat);
}

void Seat::Parts::dial() {
  const std::optional<Key> key = keyOf(ticket_.code);
  if (!key) {
    end(Ending::WrongCode,
        cat("wrong code: a code has ", kCodeLength, " letters and digits, in groups of four"));
    return;
  }
  if (auto fault = seatNameFault(ticket_.name)) end(Ending::BadName, std::move(*fault));
  if (auto why = Link::unavailable()) end(Ending::Unreachable, std::move(*why));
  if (state_ == State::Ended) return;
  greeted_ = welcomed_ = false;
  bytesAcked_ = 0;
  link_ = Link::dial(ticket_.host, ticket_.port, *key, kLongestMessage, &seat_);
  connect(link_.get(), &Link::stirred, &seat_, [this] { listen(); });
}

void Seat::Parts::beat() {
  if (!link_ || hearing_) return;
  // A host that is busy opening a floor makes a newcomer wait.
  const int patience = greeted_ && !welcomed_ ? bounds_.greetingBeats : bounds_.silentBeats;
  if (link_->beat() > patience) {
    lose(Link::Fault::Cut, "the host does not answer");
    return;
  }
  if (nextAck_.hasExpired()) acknowledge();
}

void Seat::Parts::acknowledge() {
  if (!link_ || !welcomed_) return;
  bytesAcked_ = link_->bytesTaken();
  nextAck_.setRemainingTime(kBeatsPerAck * bounds_.beat);
  link_->send(wire::encode(wire::Ack{bytesAcked_, state_ == State::Seated}));
  link_->flush();
}

void Seat::Parts::listen() {
  if (hearing_) return;
  try {
    const QScopedValueRollback hearing{hearing_, true};
    hearSome();
  } catch (const wire::Malformed& error) {
    lose(Link::Fault::Cut, error.what());
  } catch (const Divergence& error) {
    const std::string words = cat("this floor does not agree with the host's: ", error.what());
    if (++divergences_ < kMostDivergences) {
      lose(Link::Fault::Cut, words);
      startAfresh();
    } else {
      end(Ending::Diverged, words);
    }
  }
  launch();
  tell();
}

void Seat::Parts::hearSome() {
  if (link_->secure() && !std::exchange(greeted_, true)) {
    link_->send(wire::encode(wire::Rules{std::string{ownRules()}}));
    link_->send(
        wire::encode(wire::Hello{ticket_.name, terminal_, replica_.steps(), replica_.journal}));
  }
  for (const QDeadlineTimer slice{kSlice, Qt::PreciseTimer}; !slice.hasExpired();) {
    const std::optional<QByteArray> bytes = link_->next();
    if (!bytes) {
      if (link_->fault() != Link::Fault::None) lose(link_->fault(), link_->cause());
      return;
    }
    std::visit([this](const auto& message) { hear(message); }, wire::readAtSeat(*bytes));
    if (!link_) return;
    if (std::cmp_greater_equal(link_->bytesTaken() - bytesAcked_, bounds_.windowBytes / 4)) {
      acknowledge();
    }
  }
  link_->stir();
}

void Seat::Parts::hear(const wire::Welcome& welcome) {
  welcomed_ = true;
  role_ = welcome.role;
  hostSteps_ = welcome.steps;
  become(State::CatchingUp);
  outbox_.hear(welcome);
  if (welcome.afresh) startAfresh();
}

void Seat::Parts::hear(const wire::Clear& /*clear*/) {
  outbox_.stopAwaiting();
  hostSteps_ = 0;
  become(State::CatchingUp);
  startAfresh();
}

void Seat::Parts::startAfresh() {
  replica_ = {};
  caughtUp_ = false;
  news_.floor = true;
  emit seat_.jumped(true);
}

void Seat::Parts::hear(const wire::Lines& lines) {
  hostSteps_ = lines.steps;
  if (lines.steps > kFarBehind && lines.steps - kFarBehind > lines.first) become(State::CatchingUp);
  news_.floor = true;
  const auto played = [this](const AnyCommand& command, const Outcome& outcome) {
    const std::int64_t step = replica_.steps();
    emit seat_.played({command, outcome, step, outbox_.played(step, command, outcome), !caughtUp_});
  };
  replica_.play(lines, {[this] { emit seat_.jumped(false); }, played});
}

void Seat::Parts::hear(const wire::Beat& heard) {
  const bool moved = replica_.seek(heard.position);
  news_.floor = news_.floor || moved || heard.live != beat_.live || heard.paused != beat_.paused;
  beat_ = heard;
  hostSteps_ = replica_.steps();
  caughtUp_ = true;
  failures_ = 0;
  outbox_.stopAwaiting();
  become(State::Seated);
  if (moved) emit seat_.jumped(false);
}

void Seat::Parts::hear(const wire::Audit& audit) {
  replica_.check(audit);
  divergences_ = 0;
}

void Seat::Parts::hear(const wire::Room& heard) {
  news_.roster = news_.roster || heard.roster != room_.roster;
  news_.floor = news_.floor || heard.title != room_.title || heard.trouble != room_.trouble;
  room_ = heard;
}

void Seat::Parts::become(State state, std::string words) {
  if (state_ == State::Ended || (state == state_ && words == cause_)) return;
  state_ = state;
  cause_ = std::move(words);
  news_.state = true;
  news_.floor = news_.floor || state == State::Seated;
  acknowledge();
  tell_.start(0);
}

void Seat::Parts::lose(Link::Fault fault, const std::string& words) {
  if (state_ == State::Ended) return;
  if (fault == Link::Fault::UnknownKey) {
    end(Ending::WrongCode, role_ ? "wrong code: the host no longer knows this one"
                                 : "wrong code: the host does not know it");
    return;
  }
  const bool waits = fault == Link::Fault::OtherKey;
  const std::string why =
      waits ? "too many joins have failed from this address, so the host makes it wait" : words;
  ++failures_;
  if (!role_ &&
      (fault == Link::Fault::NobodyThere || failures_ >= (waits ? kMostWaits : kMostFailures))) {
    end(Ending::Unreachable,
        cat("cannot join ", ticket_.host.toStdString(), ':', ticket_.port, ": ", why));
    return;
  }
  link_.reset();
  outbox_.drop(false);
  // The first cause of a drop is the one worth showing.
  if (state_ != State::Dropped) become(role_ ? State::Dropped : State::Connecting, why);
  // Up to four beats, and at random, so that a class does not come back all at once.
  const auto longest = static_cast<int>(bounds_.beat.count()) * std::min(failures_, 4);
  redial_.start(QRandomGenerator::global()->bounded(longest / 2, longest + 1));
}

void Seat::Parts::sayGoodbye() {
  if (link_ && greeted_) link_->send(wire::encode(wire::Leave{}));
  link_.reset();
}

void Seat::Parts::end(Ending why, std::string words) {
  if (state_ == State::Ended) return;
  link_.reset();
  redial_.stop();
  pulse_.stop();
  outbox_.drop(true);
  ending_ = why;
  become(State::Ended, std::move(words));
}

std::optional<std::string> Seat::Parts::whyNotSend(const wire::Request& request) const {
  if (state_ == State::Ended) return cause_;
  if (state_ == State::CatchingUp) return "this seat is catching up with the floor";
  if (state_ != State::Seated) return "this seat is not connected to the host";
  if (std::cmp_less_equal(wire::encode(request).size(), bounds_.requestBytes)) return std::nullopt;
  return cat("a request has at most ", Grouped{static_cast<Volume>(bounds_.requestBytes)},
             " bytes");
}

void Seat::Parts::ask(wire::Request request, std::size_t kind, Reply reply) {
  if (const std::optional<std::string> why = whyNotSend(request)) {
    settle(std::move(reply), {Verdict::Fate::Refused, cat("not sent: ", *why)});
    return;
  }
  request.stamp = beat_.stamp;
  outbox_.add(std::move(request), kind, std::move(reply));
  tell_.start(0);
  launch();
}

void Seat::Parts::settle(Reply reply, Verdict verdict) {
  outbox_.settle(std::move(reply), std::move(verdict));
  tell_.start(0);
}

void Seat::Parts::launch() {
  if (!link_ || !outbox_.ready()) return;
  if (const std::optional<wire::Request> request = outbox_.launch()) {
    link_->send(wire::encode(*request));
    link_->flush();
  } else {
    pace_.start(std::max(1, 1000 / bounds_.requestsPerSecond));
  }
}

void Seat::Parts::tell() {
  if (hearing_) return;
  const News news = std::exchange(news_, {});
  if (news.state) emit seat_.stateChanged();
  if (news.roster) emit seat_.rosterChanged();
  if (news.floor && state_ == State::CatchingUp) {
    emit seat_.progressed();
  } else if (news.floor || (news.roster && state_ == State::Seated)) {
    emit seat_.changed();
  }
  outbox_.deliver();
}

}  // namespace outcry::seats
