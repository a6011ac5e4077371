#include "app/terminal/seat_desk.h"

#include <QEventLoop>
#include <QTimer>

#include "app/host/class_roles.h"
#include "app/terminal/running_scores.h"
#include "floor/scenario/print.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

using seats::Seat;
using seats::Steer;

RecordedTrade recordOf(const Listing& listing, std::int64_t number, std::int64_t step,
                       const Trade& trade) {
  const auto symbolOf = [&](std::string_view series) {
    return occSymbol(listing, listing.requireSeries(series));
  };
  RecordedTrade recorded{.id = number, .number = number, .step = step, .trade = trade};
  if (trade.legs.empty()) recorded.symbol = symbolOf(trade.instrument);
  for (const Trade::Leg& leg : trade.legs) recorded.legSymbols.push_back(symbolOf(leg.series));
  return recorded;
}

/// What everyone in the pit would hear of.
Outcome publicPart(const Outcome& outcome) {
  Outcome heard;
  for (const auto& [place, notice] : outcome.notices) {
    if (std::holds_alternative<PhaseChanged>(notice) || std::holds_alternative<Opened>(notice)) {
      heard.notify(notice);
    }
  }
  return heard;
}

}  // namespace

SeatDesk::SeatDesk(const seats::Ticket& ticket, const seats::Bounds& bounds)
    : address_(addressText(ticket.host, ticket.port)), seat_(ticket, bounds) {
  setSight(Sight::Displayed);
  connect(this, &Desk::sightChanged, this, [this] { seat_.setSight(sight()); });
  connect(&seat_, &Seat::played, this, &SeatDesk::take);
  connect(&seat_, &Seat::jumped, this, &SeatDesk::afterJump);
  connect(&seat_, &Seat::changed, this, &SeatDesk::afterChange);
  connect(&seat_, &Seat::progressed, this, &SeatDesk::giveNotice);
  connect(&seat_, &Seat::rosterChanged, this, &TerminalDesk::rosterChanged);
  connect(&seat_, &Seat::stateChanged, this, [this] {
    if (seat_.state() == Seat::State::Seated) return;
    giveNotice();
    emit changed();
  });
}

std::string SeatDesk::seat() const { return role() == Role::Instructor ? "" : seat_.name(); }

SeatDesk::Whereabouts SeatDesk::whereabouts() const {
  const QString who = qcat(seat_.name(), ", ", seats::roleWord(role()));
  if (absence()) return {who + ": away from " + address_, Tone::Bad, who};
  return {who + ", at " + address_, Tone::Dim, who};
}

QStringList SeatDesk::briefing() const {
  if (role() == Role::Broker) {
    return {
        "The instructor's orders arrive on your deck. F8 calls one out to the makers, and F4 "
        "trades with the best voices.",
        "Small order: take the best price at once. 20 or more: call for a market, and try the "
        "crowd before the book. A limit that cannot trade: book it."};
  }
  if (role() != Role::Maker) return {};
  return {
      "When a broker calls, F3 answers with both sides, and F1 or F2 with one. The best price "
      "trades, and then whoever spoke first.",
      "Type a size, and nudge your prices with Alt+Up and Alt+Down. F7 takes your voice back."};
}

std::optional<Scorecard> SeatDesk::shiftCard() {
  if (role() != Role::Broker) return std::nullopt;
  const RunningScores& kept = scores();
  if (timeline().position() != timeline().size()) return std::nullopt;
  return kept.own();
}

// The replica.

void SeatDesk::take(const seats::Played& played) {
  trail().history.record(timeline(), played.outcome, instrument());
  const auto isTrade = [](const Event& event) { return std::holds_alternative<Trade>(event); };
  const std::int64_t before = tradeCount() - std::ranges::count_if(played.outcome.events, isTrade);
  tape_.resize(static_cast<std::size_t>(before));
  for (const Event& event : played.outcome.events) {
    if (isTrade(event)) tape_.emplace_back(played.step, std::get<Trade>(event));
  }
  if (!played.own && Logbook::hasHighlights(played.outcome)) {
    trail().log.highlights(seat().empty() ? played.outcome : publicPart(played.outcome));
  }
  // A shift has cleared the decks, so the panels start afresh, as on another floor.
  afresh_ = afresh_ || std::holds_alternative<BeginShift>(played.command);
  if (std::exchange(inShift_, inShift()) && !inShift_ && !played.past) shiftOver_ = true;
}

std::vector<RecordedTrade> SeatDesk::trades(const TradeRange& range) {
  std::vector<RecordedTrade> found;
  const std::int64_t last = std::min(range.upTo, tradeCount());
  for (std::int64_t i = 0; i < last - range.after && found.size() < range.limit; ++i) {
    const std::int64_t number = range.newestFirst ? last - i : range.after + 1 + i;
    const auto& [step, trade] = tape_.at(static_cast<std::size_t>(number - 1));
    if (range.floorOnly && !byButton(trade.source)) continue;
    found.push_back(recordOf(floor().listing, number, step, trade));
  }
  return found;
}

void SeatDesk::afterJump(bool anotherFloor) {
  ++jumps_;
  inShift_ = inShift();
  shiftOver_ = false;
  if (anotherFloor) {
    trail() = {};
    tape_.clear();
    afresh_ = true;
  }
  showJump(anotherFloor);
}

void SeatDesk::afterChange() {
  giveNotice();
  if (std::exchange(live_, live()) != live()) emit liveChanged(live_);
  if (std::exchange(afresh_, false)) {
    showJump(true);
  } else {
    emit changed();
  }
  if (std::exchange(shiftOver_, false)) emit shiftEnded();
}

std::optional<Desk::Standstill> SeatDesk::absence() const {
  const QString cause = sentence(qcat(seat_.cause()));
  switch (seat_.state()) {
    case Seat::State::Seated: return std::nullopt;
    case Seat::State::CatchingUp: return Standstill{"Catching up", "The floor is on its way."};
    case Seat::State::Ended:
      return Standstill{seat_.ending() == seats::Ending::Removed ? "Removed" : "Off the floor",
                        cause};
    case Seat::State::Connecting:
    case Seat::State::Dropped: break;
  }
  return Standstill{"No host", "The link has dropped, and will come back by itself."};
}

void SeatDesk::giveNotice() {
  QString text;
  Tone tone = Tone::Bad;
  const auto played = static_cast<Volume>(timeline().size());
  if (seat_.state() == Seat::State::Ended) {
    text = sentence(qcat(seat_.cause())) + " You can still read the floor as you left it.";
  } else if (seat_.state() == Seat::State::CatchingUp) {
    text = qcat("Catching up with the floor: step ", Grouped{played}, " of ",
                Grouped{seat_.hostSteps()}, '.');
    tone = Tone::Accent;
  } else if (seat_.state() != Seat::State::Seated) {
    text = sentence(qcat("the link to the host has dropped: ", seat_.cause())) +
           " Nothing can be sent until it is back. It is being tried again.";
  } else if (!seat_.trouble().empty()) {
    text = sentence(qcat(seat_.trouble()));
  } else if (timeline().position() != timeline().size() && !seat().empty()) {
    text = "The instructor has stepped the class back. Trading goes on at the end of the day.";
    tone = Tone::Accent;
  }
  if (std::exchange(notice_, text) != text) emit alert(text, tone);
}

void SeatDesk::repeatNotice() {
  notice_.clear();
  giveNotice();
}

// What it may send.

bool SeatDesk::owns(OrderId order) const {
  return seat().empty() ? Desk::owns(order) : isOwnOrder(sender(), order, floor());
}

QString SeatDesk::whyNot(const AnyCommand& command) const {
  std::optional<std::string> why = prohibition(sender(), command, floor());
  if (!why && inClassShift(floor())) why = prohibitionInClassShift(sender(), command, floor());
  return qcat(why.value_or(""));
}

std::optional<Desk::Standstill> SeatDesk::standstill() const {
  if (std::optional<Standstill> away = absence()) return away;
  if (!asked_ || waiting()) return std::nullopt;
  return Standstill{"Waiting", "The host has not answered yet."};
}

Reply SeatDesk::ask(std::optional<AnyCommand> command,
                    const std::function<void(Seat::Reply)>& send) {
  if (asked_) return {"not sent: the host has not answered what you sent before"};
  if (const std::optional<Standstill> away = absence()) return {"Not sent. " + away->why};
  asked_ = Asked{std::move(command), jumps_};
  QEventLoop loop;
  waiting_ = &loop;
  send([this](const seats::Verdict& verdict) { hear(verdict); });
  QTimer::singleShot(patience_, &loop, &QEventLoop::quit);
  loop.exec(QEventLoop::ExcludeUserInputEvents);
  waiting_ = nullptr;
  if (asked_ && asked_->verdict) {
    const Asked asked = std::exchange(asked_, std::nullopt).value_or(Asked{});
    return settle(asked, asked.verdict.value_or(seats::Verdict{}));
  }
  emit changed();
  return {.problem = "Sent. Waiting for the host to answer.", .pending = true};
}

void SeatDesk::hear(const seats::Verdict& verdict) {
  if (!asked_) return;
  if (waiting()) {
    asked_->verdict = verdict;
    waiting_->quit();
    return;
  }
  const Asked asked = std::exchange(asked_, std::nullopt).value_or(Asked{});
  emit answered(settle(asked, verdict));
}

Reply SeatDesk::settle(const Asked& asked, const seats::Verdict& verdict) {
  Reply reply{qcat(verdict.why)};
  if (verdict.fate == seats::Verdict::Fate::Taken && asked.command) {
    trail().log.command(*asked.command, verdict.outcome, sight());
    trail().last = verdict.outcome.events;
    reply = replyTo(*asked.command, verdict.outcome);
    // Whoever asked may hold the IDs of a floor that has gone.
    if (reply.done() && jumps_ != asked.jumps) {
      reply = {"the host took it, and has since moved to another floor or moment"};
    }
  } else if (asked.command) {
    trail().log.say(qcat("> ", toLine(*asked.command), ": ", verdict.why), Tone::Bad);
  }
  emit changed();
  return reply;
}

Reply SeatDesk::submit(const AnyCommand& command) {
  return ask(command, [&](Seat::Reply reply) { seat_.send(command, std::move(reply)); });
}

Reply SeatDesk::steer(const Steer& request) {
  return ask({}, [&](Seat::Reply reply) { seat_.steer(request, std::move(reply)); });
}

Reply SeatDesk::callForMarket(InstrumentId instrument, Quantity size) {
  if (live()) return {};
  return steer({Steer::Kind::AskCrowd, std::string{floor().listing.name(instrument)}, size.value});
}

Reply SeatDesk::addNote(const Prose& /*prose*/) {
  return {"a note can be added only where the floor is hosted"};
}

void SeatDesk::steerAloud(const Steer& request) {
  const auto show = [this](const Reply& reply) {
    if (!reply.done() && !reply.pending) emit alert(sentence(reply.problem), Tone::Bad);
    emit liveChanged(live());
    emit changed();
  };
  const Reply reply = steer(request);
  show(reply);
  whenAnswered(reply, this, show);
}

void SeatDesk::setLive(bool live) {
  using enum Steer::Kind;
  const Steer::Kind shift = live ? GoOn : Pause;
  const Steer::Kind market = live ? RunMarket : StopMarket;
  steerAloud({inShift() ? shift : market});
}

void SeatDesk::seek(std::size_t position) {
  // A key that is held down steps again as soon as the host has answered.
  if (!asked_) steerAloud({Steer::Kind::Seek, {}, static_cast<std::int64_t>(position)});
}

QString addressText(const QString& host, quint16 port) {
  return (host.contains(':') ? '[' + host + ']' : host) + qcat(':', int{port});
}

}  // namespace outcry
