#include "app/seats/teller.h"

#include <QScopedValueRollback>
#include <QTimer>
#include <ctime>

#include "app/seats/server.h"
#include "app/store/seat_book.h"
#include "floor/format.h"
#include "floor/objection.h"
#include "floor/scenario/parse.h"

namespace outcry::seats {

Teller::Teller(Server& server, Host& host, const Bounds& bounds)
    : server_(server), host_(host), stale_(bounds.stale), perSecond_(bounds.requestsPerSecond) {
  host_.join(*this);
}

std::int64_t Teller::stamp() {
  timespec now{};
  clock_gettime(CLOCK_BOOTTIME, &now);
  return (std::chrono::seconds{now.tv_sec} + std::chrono::nanoseconds{now.tv_nsec}).count();
}

namespace {

/// Calls `then` once the guest has been sent the journal up to a step, so that an answer does not
/// overtake what was done. The timer goes with the guest's link.
void afterLines(const std::weak_ptr<Guest>& guest, const Host& host, std::int64_t step,
                const std::function<void()>& then) {
  const auto sent = [guest, &host, step] {
    const std::shared_ptr<Guest> to = guest.lock();
    return !to || to->steps >= std::min(step, host.timeline().tally().commands);
  };
  if (sent()) {
    then();
    return;
  }
  auto* timer = new QTimer{guest.lock()->link.get()};
  QObject::connect(timer, &QTimer::timeout, [timer, sent, then] {
    if (!sent()) return;
    timer->stop();
    timer->deleteLater();
    then();
  });
  timer->start(std::chrono::milliseconds{5});
}

}  // namespace

void Teller::Asked::answer(wire::Answer answer) const {
  const std::shared_ptr<Guest> to = guest.lock();
  if (!to || to->lastNumber != request.number || std::exchange(to->answered, true)) return;
  answer.number = request.number;
  to->send(answer);
}

void Teller::take(const std::shared_ptr<Guest>& guest, const wire::Request& request) {
  if (!guest->welcomed || !guest->answered) throw wire::Malformed{"a request came out of turn"};
  if (request.number <= guest->lastNumber) throw wire::Malformed{"a request came twice"};
  guest->lastNumber = request.number;
  guest->answered = false;
  const Asked asked{guest, request};
  const Sender sender = guest->sender;
  if (!guest->requests.take()) {
    asked.refuse(cat("a seat may send at most ", perSecond_, " requests a second"));
    return;
  }
  if (const std::optional<Steer> steer = request.steer) {
    inTurn(asked, sender, [this, sender, asks = *steer] { return server_.steer(asks, sender); });
    return;
  }
  if (!QByteArrayView{request.line}.isValidUtf8()) {
    asked.refuse("a line must be in UTF-8");
    return;
  }
  try {
    const AnyCommand command = parseAnyCommand(request.line);
    const auto* shift = std::get_if<BeginShift>(&command);
    if (shift == nullptr || sender.role != Role::Instructor) {
      trade(asked, sender, command);
      return;
    }
    inTurn(asked, sender, [this, asked, terms = *shift] { return beginShift(asked, terms); });
  } catch (const ParseError& error) {
    asked.refuse(error.what());
  }
}

std::optional<std::string> Teller::lateness(const wire::Request& request) const {
  const std::int64_t now = stamp();
  if (request.stamp > now || request.stamp < now - std::chrono::nanoseconds{stale_}.count()) {
    return "it reached the floor too late, and was not done; look again, and send it afresh";
  }
  if (!request.steer && request.stamp < outdated_) {
    return "the host moved to another floor or moment while it was on its way, so it was not done";
  }
  return std::nullopt;
}

void Teller::trade(const Asked& asked, const Sender& sender, const AnyCommand& command) {
  const auto rejection = std::make_shared<std::optional<Rejected>>();
  // While a guest lasts, so does this.
  const Host::Job job = [this, asked, command, rejection](Round& round) {
    if (!asked.guest.expired()) *rejection = apply(round, asked, command);
  };
  host_.post(sender, job, [asked, rejection](const Answer& answer) {
    if (answer.fate == Answer::Fate::Taken) {
      asked.answer({.rejection = *rejection});
      return;
    }
    asked.refuse(verdictOf(answer).why);
  });
}

std::optional<Rejected> Teller::apply(Round& round, const Asked& asked, const AnyCommand& command) {
  if (const std::optional<std::string> why = lateness(asked.request)) throw Forbidden{*why};
  if (round.steppedBack() && asked.guest.lock()->sender.role != Role::Instructor) {
    throw Forbidden{kLookingBack};
  }
  const auto* press = std::get_if<Press>(&command);
  const std::optional<Promise>& shown = asked.request.promise;
  if (press != nullptr && shown && round.allows(command) && !objectionTo(round.floor(), command)) {
    const auto preview = [this](const Press& each) { return host_.preview(each); };
    if (const auto why = breach(round.floor(), preview, *press, *shown)) throw Forbidden{*why};
  }
  if (const Rejected* rejected = round.apply(command).rejection()) return *rejected;
  round.add(receipt(asked, host_.timeline().tally().commands));
  return std::nullopt;
}

Parcel Teller::receipt(const Asked& asked, std::int64_t step) {
  const std::shared_ptr<Guest> guest = asked.guest.lock();
  if (!guest) return {};
  const SeatReceipt row{guest->sender.name, std::string{roleWord(guest->sender.role)},
                        guest->terminal, asked.request.number, step};
  return {
      [row](const Database& database, SessionId session) { writeReceipt(database, session, row); },
      [asked, step] { asked.answer({.step = step}); }};
}

void Teller::inTurn(const Asked& asked, const Sender& sender, std::function<Verdict()> work) {
  const auto turn = [this, asked, task = std::move(work)](const Answer& /*answer*/) {
    if (asked.guest.expired()) return;
    if (const std::optional<std::string> why = lateness(asked.request)) {
      asked.refuse(*why);
      return;
    }
    const wire::Answer answer{.refusal = task().why};
    const std::int64_t done = host_.timeline().tally().commands;
    afterLines(asked.guest, host_, done, [asked, answer] { asked.answer(answer); });
  };
  host_.post(sender, [](Round& /*round*/) {}, turn);
}

Verdict Teller::beginShift(const Asked& asked, const BeginShift& terms) {
  // Nobody else's shift must be taken for this one.
  host_.flush();
  const QScopedValueRollback beginning{beginning_, &asked};
  return server_.beginShift(terms);
}

void Teller::prepare(const Applied& applied) {
  if (beginning_ != nullptr && applied.step != 0 &&
      std::holds_alternative<BeginShift>(applied.command)) {
    shiftReceipt_ = receipt(*beginning_, applied.step);
  }
}

}  // namespace outcry::seats
