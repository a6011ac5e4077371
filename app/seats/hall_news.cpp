// The half of Hall that keeps the seats up to date.

#include "app/seats/hall.h"

namespace outcry::seats {
namespace {

constexpr std::int64_t kBeatsPerAudit = 40;
constexpr std::int64_t kSeatsPerBeat = 50;
constexpr auto kLongestRest = 10ms;

}  // namespace

void Hall::follow() {
  connect(&host_, &Host::stored, this, &Hall::afterCommit);
  connect(&host_, &Host::jumped, this, &Hall::afterJump);
  connect(&host_, &Host::failed, this, [this] { storeFailed_ = true; });
  connect(&host_, &Host::recovered, this, [this] { storeFailed_ = false; });
  connect(&host_, &Host::liveChanged, this, [this] {
    mark(&Guest::dueBeat);
    spread();
  });
  spread_.setSingleShot(true);
  spread_.setTimerType(Qt::PreciseTimer);
  connect(&spread_, &QTimer::timeout, this, &Hall::spread);
  connect(&beat_, &QTimer::timeout, this, &Hall::beat);
  beat_.start(bounds_.beat);
}

void Hall::mark(bool Guest::* due) {
  for (const auto& [key, place] : places_) {
    if (place.guest) (*place.guest).*due = true;
  }
}

void Hall::afterCommit(const Commit& commit) {
  journal_.add(commit);
  position_ = journal_.steps();
  for (const auto& [key, place] : places_) {
    if (place.guest) place.guest->steps = std::min(place.guest->steps, commit.firstStep - 1);
  }
  // The host rests from sending for as long as it last took, so that fast commits share a message.
  const auto rest = restedAt_ - std::chrono::steady_clock::now();
  if (rest <= 0ms) {
    spread();
  } else if (!spread_.isActive()) {
    spread_.start(std::chrono::ceil<std::chrono::milliseconds>(rest));
  }
}

void Hall::afterJump(bool anotherFloor) {
  const std::int64_t position = host_.timeline().tally().commands;
  if (std::exchange(position_, position) == position && !anotherFloor) return;
  teller_.outdate();
  if (anotherFloor) {
    journal_.takeUp();
    for (const auto& [key, place] : places_) {
      if (!place.guest || !place.guest->welcomed) continue;
      place.guest->steps = 0;
      place.guest->dueClear = place.guest->dueRoom = true;
    }
    roomMessage_.clear();
  }
  mark(&Guest::dueBeat);
  mark(&Guest::dueAudit);
  spread();
}

void Hall::beat() {
  door_.beat();
  for (auto& [key, place] : places_) {
    if (place.guest && place.guest->welcomed && place.guest->link->beat() > bounds_.silentBeats) {
      drop(place, "it fell silent");
    }
  }
  ++beats_;
  // Telling everyone of everyone costs the square of the class, so a large one hears less often.
  if (beats_ % (1 + std::ssize(places_) / kSeatsPerBeat) == 0) checkRoom();
  mark(&Guest::dueBeat);
  if (beats_ % kBeatsPerAudit == 0) mark(&Guest::dueAudit);
  spread();
  audit();
}

void Hall::checkRoom() {
  wire::Room now = roomNow();
  if (now == room_) return;
  room_ = std::move(now);
  roomMessage_.clear();
  mark(&Guest::dueRoom);
}

wire::Room Hall::roomNow() const {
  return {host_.session().title,
          storeFailed_ ? "the host could not store its last command" : host_.hosted().closed,
          roster()};
}

void Hall::spread() {
  spread_.stop();
  const auto began = std::chrono::steady_clock::now();
  for (const auto& [key, place] : places_) {
    if (place.guest) feed(*place.guest);
  }
  const auto ended = std::chrono::steady_clock::now();
  restedAt_ = ended + std::min<std::chrono::nanoseconds>(ended - began, kLongestRest);
}

bool Hall::hasRoom(const Guest& guest) const {
  const auto window = static_cast<std::int64_t>(bounds_.windowBytes);
  return guest.link->fault() == Link::Fault::None &&
         std::max(guest.link->bytesSent() - guest.bytesAcked, guest.link->bytesHeld()) < window;
}

void Hall::feed(Guest& guest) {
  if (!guest.welcomed || !journal_.readable() || !hasRoom(guest)) return;
  if (std::exchange(guest.dueClear, false)) guest.send(wire::Clear{});
  if (std::exchange(guest.dueRoom, false)) {
    if (roomMessage_.isEmpty()) roomMessage_ = wire::encode(roomNow());
    guest.link->send(roomMessage_);
  }
  while (guest.steps < journal_.steps() && hasRoom(guest)) {
    const Journal::Stretch& stretch = journal_.from(guest.steps + 1);
    guest.link->send(stretch.message);
    guest.steps = stretch.last;
  }
  if (guest.steps < journal_.steps()) {
    guest.dueBeat = true;
  } else if (std::exchange(guest.dueBeat, false)) {
    const bool paused = host_.paused() || (host_.inShift() && !host_.live());
    guest.send(wire::Beat{Teller::stamp(), position_, host_.now(), host_.live(), paused});
  }
  guest.link->flush();
}

/// Reading every order is slow on a large floor, so it is done at most once a beat, for everyone.
void Hall::audit() {
  if (!journal_.readable() || host_.timeline().tally().commands != position_) return;
  std::optional<wire::Audit> audit;
  for (const auto& [key, place] : places_) {
    if (!place.guest || place.guest->dueBeat || !std::exchange(place.guest->dueAudit, false)) {
      continue;
    }
    if (!audit) audit = wire::Audit{digestOf(host_.floor())};
    place.guest->send(*audit);
  }
}

}  // namespace outcry::seats
