#include "app/seats/door.h"

#include <QNetworkProxy>
#include <utility>

#include "floor/format.h"
#include "floor/scenario/text.h"

namespace outcry::seats {

Door::Door(const Endpoint& endpoint, const Bounds& bounds, Calls calls)
    : bounds_(bounds), calls_(std::move(calls)) {
  if (const std::optional<std::string> why = Link::unavailable()) throw std::runtime_error{*why};
  setProxy(QNetworkProxy::NoProxy);
  setListenBacklogSize(static_cast<int>(bounds.seats));
  if (!listen(endpoint.address, endpoint.port)) {
    throw std::runtime_error{
        cat("cannot listen for seats on ", endpoint.text(), ": ", errorString().toStdString())};
  }
}

void Door::setCode(Role role, std::string_view code) {
  if (const std::optional<Key> key = keyOf(code)) keys_[role] = *key;
  // They may have shown the code that this one replaces.
  std::erase_if(strangers_, [&](const Stranger& each) { return each.role == role; });
}

void Door::incomingConnection(qintptr descriptor) {
  if (strangers_.size() >= bounds_.strangers) makeRoom();
  const auto place = strangers_.emplace(strangers_.end());
  const auto keyring = [this, place](const QByteArray& identity) {
    return secretFor(*place, identity);
  };
  place->link = Link::accept(descriptor, keyring, bounds_.requestBytes, this);
  connect(place->link.get(), &Link::secured, this,
          [this, place] { triesOf(*place->link).giveBack(); });
  connect(place->link.get(), &Link::stirred, this, [this, place] { hear(place); });
}

/// The address that holds the most connections loses its oldest.
void Door::makeRoom() {
  std::map<QString, int> held;
  for (const Stranger& each : strangers_) ++held[each.link->address()];
  strangers_.erase(std::ranges::max_element(
      strangers_, {}, [&](const Stranger& each) { return held[each.link->address()]; }));
}

Allowance& Door::triesOf(const Link& link) {
  return tries_.try_emplace(link.address(), bounds_.failedJoinsPerSecond, bounds_.failedJoins)
      .first->second;
}

/// Each try is charged before it is looked at, and given back if it proves right. An address with
/// none left is answered with a secret that nobody has, whatever it showed, and so learns nothing.
QByteArray Door::secretFor(Stranger& stranger, const QByteArray& identity) {
  if (!triesOf(*stranger.link).take()) return QByteArray::fromStdString(makeCode());
  for (const auto& [role, key] : keys_) {
    if (key.identity != identity) continue;
    stranger.role = role;
    return key.secret;
  }
  calls_.noted(cat("a wrong code came from ", stranger.link->address().toStdString()));
  return {};
}

void Door::hear(Place place) {
  Stranger& stranger = *place;
  bool waits = true;
  try {
    while (waits) {
      const std::optional<QByteArray> message = stranger.link->next();
      if (!message) break;
      waits = greet(stranger, wire::readAtHost(*message));
    }
  } catch (const wire::Malformed&) {
    triesOf(*stranger.link).take();
    waits = false;
  }
  if (!waits || stranger.link->fault() != Link::Fault::None) strangers_.erase(place);
}

bool Door::greet(Stranger& stranger, const wire::ToHost& message) {
  const auto* rules = std::get_if<wire::Rules>(&message);
  if (rules != nullptr && !stranger.sameRules) {
    stranger.sameRules = rules->rules == ownRules();
    if (stranger.sameRules) return true;
    turnAway(std::move(stranger.link), Ending::OtherRules,
             cat("the host's rules differ from this program's: it runs Outcry ", ownRules(),
                 ", and every seat must run the same"));
    return false;
  }
  const auto* hello = std::get_if<wire::Hello>(&message);
  if (hello == nullptr || !stranger.sameRules || !stranger.role) {
    throw wire::Malformed{"it did not say who it is"};
  }
  stranger.link->disconnect(this);
  calls_.arrived({std::move(stranger.link), *stranger.role, *hello});
  return false;
}

void Door::turnAway(Link::Owned link, Ending ending, const std::string& why) {
  triesOf(*link).take();
  link->send(wire::encode(wire::Farewell{ending, why}));
  calls_.noted(cat("a seat from ", link->address().toStdString(), " was told: ", why));
}

void Door::beat() {
  strangers_.remove_if([this](Stranger& each) { return ++each.beats > bounds_.greetingBeats; });
  for (auto at = tries_.begin(); at != tries_.end();) {
    at = at->second.full() ? tries_.erase(at) : std::next(at);
  }
  // Qt stops accepting when the process has run out of files.
  resumeAccepting();
}

}  // namespace outcry::seats
