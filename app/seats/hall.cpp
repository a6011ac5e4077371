#include "app/seats/hall.h"

#include <QDateTime>

#include "app/seats/server.h"
#include "floor/format.h"
#include "floor/scenario/text.h"

namespace outcry::seats {
namespace {

std::string keyFor(std::string_view name) {
  std::string key{name};
  std::ranges::transform(key, key.begin(), lowerCase);
  return key;
}

wire::Farewell removal() { return {Ending::Removed, "the instructor has removed this seat"}; }

}  // namespace

Hall::Hall(Server& server, Host& host, Store& store, const Endpoint& endpoint, const Bounds& bounds)
    : server_(server),
      host_(host),
      book_(store),
      bounds_(bounds),
      door_(endpoint, bounds,
            {[this](Arrival arrival) { admit(std::move(arrival)); },
             [this](const std::string& line) { note(line); }}),
      classroom_(host, store),
      journal_(host),
      teller_(server, host, bounds),
      removals_(book_.removals()),
      position_(host.timeline().tally().commands) {
  follow();
}

Roster Hall::roster() const {
  Roster roster;
  roster.reserve(places_.size());
  for (const auto& [key, place] : places_) roster.push_back(place.person);
  return roster;
}

// A slot may remove a seat or stop the server, so these two signals wait for the event loop.

void Hall::note(const std::string& line) {
  QTimer::singleShot(0, &server_, [server = &server_, text = QString::fromStdString(line)] {
    emit server->noted(text);
  });
}

void Hall::announce(const std::string& line) {
  if (!line.empty()) note(line);
  // Even if it changes back, a newcomer may have been sent it as it is now.
  room_ = {};
  roomMessage_.clear();
  QTimer::singleShot(0, &server_, &Server::rosterChanged);
}

std::optional<wire::Farewell> Hall::objection(const wire::Hello& hello) {
  if (std::optional<std::string> fault = seatNameFault(hello.name)) {
    return wire::Farewell{Ending::BadName, std::move(*fault)};
  }
  if (classroom().isMembers(hello.name)) {
    return wire::Farewell{Ending::BadName, cat("the name ", hello.name, " is a FIX client's")};
  }
  const std::string key = keyFor(hello.name);
  if (std::ranges::count(removed(), key) != 0) return removal();
  if (const auto found = places_.find(key); found != places_.end()) {
    const std::shared_ptr<Guest>& sitting = found->second.guest;
    if (!sitting || sitting->terminal == hello.terminal) return std::nullopt;
    return wire::Farewell{Ending::BadName, cat("the name ", hello.name, " is connected already")};
  }
  if (places_.size() < bounds_.seats) return std::nullopt;
  const auto vacant =
      std::ranges::find_if(places_, [](const auto& each) { return !each.second.guest; });
  if (vacant == places_.end()) {
    return wire::Farewell{Ending::Full, cat("the floor is full, with ", bounds_.seats, " seats")};
  }
  places_.erase(vacant);
  return std::nullopt;
}

void Hall::admit(Arrival arrival) {
  const wire::Hello& hello = arrival.hello;
  if (const std::optional<wire::Farewell> farewell = objection(hello)) {
    door_.turnAway(std::move(arrival.link), farewell->ending, farewell->why);
    return;
  }
  const std::string key = keyFor(hello.name);
  const int rate = bounds_.requestsPerSecond;
  const auto guest = std::make_shared<Guest>(Guest{std::move(arrival.link),
                                                   Sender{arrival.role, hello.name},
                                                   hello.terminal,
                                                   {rate, 2 * rate},
                                                   {3 * rate, 6 * rate}});
  places_[key] = {{hello.name, arrival.role}, guest};
  connect(guest->link.get(), &Link::stirred, this, [this, key] { hear(key); });
  guest->link->stir();
  announce(cat(hello.name, " has joined as ", roleWord(arrival.role), ", from ",
               guest->link->address().toStdString()));
  // In its turn, whatever its last connection sent has been stored or never will be.
  host_.post(
      guest->sender, [](Round& /*round*/) {},
      [this, weak = std::weak_ptr{guest}, hello](const Answer& /*answer*/) {
        if (const std::shared_ptr<Guest> still = weak.lock()) welcome(*still, hello);
      });
}

void Hall::welcome(Guest& guest, const wire::Hello& hello) {
  wire::Welcome welcome{guest.sender.role, !journal_.beginsWith(hello.steps, hello.journal),
                        journal_.steps()};
  try {
    if (const std::optional<SeatReceipt> last = book_.lastReceipt(guest.terminal)) {
      welcome.number = guest.lastNumber = last->number;
      welcome.step = last->session == host_.session().id ? last->step : 0;
    }
  } catch (const StoreError& error) {
    drop(places_.at(keyFor(hello.name)), error.what());
    return;
  }
  guest.welcomed = true;
  guest.steps = welcome.afresh ? 0 : hello.steps;
  guest.send(welcome);
  classroom_.seat(guest.sender);
  feed(guest);
}

void Hall::hear(const std::string& key) {
  Place& place = places_.at(key);
  try {
    while (const std::optional<QByteArray> bytes = place.guest->link->next()) {
      const wire::ToHost message = wire::readAtHost(*bytes);
      if (std::holds_alternative<wire::Leave>(message)) {
        classroom_.unseat(place.person.name);
        announce(cat(place.person.name, " has left"));
        places_.erase(key);
        return;
      }
      hear(place, message);
    }
  } catch (const wire::Malformed& error) {
    drop(place, error.what());
    return;
  }
  const Link& link = *place.guest->link;
  if (link.fault() != Link::Fault::None) {
    drop(place, link.cause());
    return;
  }
  feed(*place.guest);
}

void Hall::hear(Place& place, const wire::ToHost& message) {
  Guest& guest = *place.guest;
  const auto window = static_cast<std::int64_t>(bounds_.windowBytes);
  const auto* ack = std::get_if<wire::Ack>(&message);
  if (ack != nullptr && (ack->bytes < guest.bytesAcked || ack->bytes > guest.link->bytesSent())) {
    throw wire::Malformed{"it claimed what it was never sent"};
  }
  // A seat that is catching up acknowledges as fast as it can play.
  const bool earned = ack != nullptr && ack->bytes - guest.bytesAcked >= window / 4;
  if (!earned && !guest.messages.take()) throw wire::Malformed{"it sent too many messages"};
  if (guest.link->bytesHeld() > 2 * window + std::int64_t{kMaxLineBytes}) {
    throw wire::Malformed{"it does not read its answers"};
  }
  if (const auto* request = std::get_if<wire::Request>(&message)) {
    teller_.take(place.guest, *request);
    return;
  }
  if (ack == nullptr) throw wire::Malformed{"a message came out of turn"};
  guest.bytesAcked = ack->bytes;
  const Presence presence = ack->seated ? Presence::Seated : Presence::CatchingUp;
  if (std::exchange(place.person.presence, presence) != presence) announce({});
}

void Hall::drop(Place& place, const std::string& cause) {
  announce(cat(place.person.name, " has dropped: ", cause));
  place.guest.reset();
  place.person.presence = Presence::Dropped;
  classroom_.unseat(place.person.name);
}

bool Hall::remove(std::string_view name) {
  const auto found = places_.find(keyFor(name));
  if (found == places_.end()) return false;
  const std::string person = found->second.person.name;
  if (found->second.guest) found->second.guest->send(removal());
  removals_[found->first] =
      QDateTime::currentMSecsSinceEpoch() + std::chrono::milliseconds{bounds_.removal}.count();
  places_.erase(found);
  storeRemovals();
  announce(cat(person, " has been removed"));
  classroom_.remove(person);
  return true;
}

bool Hall::readmit(std::string_view name) {
  if (removals_.erase(keyFor(name)) == 0) return false;
  storeRemovals();
  announce(cat(name, " may join again"));
  return true;
}

std::vector<std::string> Hall::removed() const {
  std::vector<std::string> names;
  for (const auto& [name, until] : removals_) {
    if (until > QDateTime::currentMSecsSinceEpoch()) names.push_back(name);
  }
  return names;
}

void Hall::storeRemovals() {
  const std::int64_t now = QDateTime::currentMSecsSinceEpoch();
  std::erase_if(removals_, [now](const auto& each) { return each.second <= now; });
  try {
    book_.replaceRemovals(removals_);
  } catch (const StoreError& error) {
    announce(cat("who is removed will not outlast a restart: ", error.what()));
  }
}

void Hall::dismiss() {
  for (const auto& [key, place] : places_) {
    if (place.guest)
      place.guest->send(wire::Farewell{Ending::Dismissed, "the host has ended the class"});
  }
}

}  // namespace outcry::seats
