#include "app/seats/server.h"

#include "app/seats/hall.h"
#include "floor/format.h"
#include "floor/scenario/text.h"

namespace outcry::seats {
namespace {

Verdict refused(std::string why) { return {Verdict::Fate::Refused, std::move(why)}; }

Verdict runShift(Host& host, bool on) {
  if (!host.inShift()) return refused("no shift is under way");
  if (on) host.setPaused(false);
  host.setLive(on);
  // The Classroom's note of it is stored before anyone is answered.
  host.flush();
  return host.live() == on ? Verdict{} : refused("the shift cannot go on on this floor");
}

Verdict runMarket(Host& host, bool on) {
  if (host.inShift()) return refused("a shift runs the market itself; pause it, or end it");
  if (on && host.hosted().drill) return refused("the market holds still in a drill");
  host.setLive(on);
  return host.live() == on ? Verdict{} : refused("the market cannot run on this floor");
}

Verdict seek(Host& host, const Journal& journal, std::int64_t position) {
  host.flush();
  if (position < 0 || position > journal.steps()) {
    return refused(cat("the journal has steps 0 to ", Grouped{journal.steps()}));
  }
  if (!host.seek(journal.positionOf(position))) return refused("it was cancelled at the host");
  return {};
}

}  // namespace

Verdict verdictOf(const Answer& answer) {
  if (answer.fate == Answer::Fate::Taken) return {.outcome = answer.outcome, .step = answer.step};
  // A store's error names the host's files, which are no business of a seat's.
  return refused(answer.fate == Answer::Fate::Lost ? "not done: the host could not store it"
                                                   : answer.why);
}

Server::Server(Host& host, Store& store, const Bounds& bounds, QObject* parent)
    : QObject(parent), host_(host), store_(store), bounds_(bounds) {}

Server::~Server() = default;

void Server::checkFree(const Endpoint& endpoint) { const Door door{endpoint, {}, {}}; }

void Server::listen(const Endpoint& endpoint) {
  if (hall_) throw std::runtime_error{"seats are being served already"};
  auto hall = std::make_unique<Hall>(*this, host_, store_, endpoint, bounds_);
  codes_ = SeatBook{store_}.codes();
  const auto known = [&](Role role) {
    return keyOf(codes_[std::string{roleWord(role)}]).has_value();
  };
  if (!std::ranges::all_of(kRoles, known)) makeCodes();
  hall_ = std::move(hall);
  for (const Role role : kRoles) hall_->door().setCode(role, code(role));
}

void Server::makeCodes() {
  std::map<std::string, std::string> codes;
  for (const Role role : kRoles) codes.emplace(roleWord(role), makeCode());
  SeatBook{store_}.replaceCodes(codes);
  codes_ = std::move(codes);
}

void Server::renewCodes() {
  makeCodes();
  if (!hall_) return;
  hall_->forgetRemovals();
  for (const Role role : kRoles) hall_->door().setCode(role, code(role));
}

void Server::dismiss() {
  if (!hall_) return;
  hall_->dismiss();
  hall_.reset();
  emit rosterChanged();
}

std::optional<Endpoint> Server::endpoint() const {
  if (!hall_) return std::nullopt;
  return hall_->door().endpoint();
}

std::string Server::code(Role role) const {
  return hall_ ? codes_.at(std::string{roleWord(role)}) : std::string{};
}

std::string Server::invitation() const {
  std::string lines = cat("listening seats ", endpoint().value_or(Endpoint{}).text(), '\n');
  for (const Role role : kRoles) lines += cat("code ", roleWord(role), ' ', code(role), '\n');
  return lines;
}

Roster Server::roster() const { return hall_ ? hall_->roster() : Roster{}; }

std::vector<std::string> Server::removed() const {
  return hall_ ? hall_->removed() : std::vector<std::string>{};
}

Classroom* Server::classroom() const { return hall_ ? &hall_->classroom() : nullptr; }

Verdict Server::steer(const Steer& steer, const Sender& sender) {
  if (!hall_) return refused("no class is being hosted");
  const bool leads = sender.role == Role::Owner || sender.role == Role::Instructor;
  if (!leads && steer.kind != Steer::Kind::AskCrowd) {
    return refused("only the instructor may ask for that");
  }
  try {
    Verdict verdict = carryOut(steer, sender);
    if (verdict.fate == Verdict::Fate::Taken) emit steered();
    return verdict;
  } catch (const Forbidden& forbidden) {
    return refused(forbidden.what());
  }
}

Verdict Server::carryOut(const Steer& steer, const Sender& sender) {
  using enum Steer::Kind;
  switch (steer.kind) {
    case Pause:
    case GoOn: return runShift(host_, steer.kind == GoOn);
    case EndShift: return verdictOf(host_.endShift());
    case RunMarket:
    case StopMarket: return runMarket(host_, steer.kind == RunMarket);
    case Remove:
      if (hall_->remove(steer.name)) return {};
      return refused(cat("nobody in the class is called ", inQuotes(steer.name)));
    case Readmit:
      if (hall_->readmit(steer.name)) return {};
      return refused(cat("nobody called ", inQuotes(steer.name), " has been removed"));
    case Seek: return seek(host_, hall_->journal(), steer.position);
    case MoveMarket: return verdictOf(hall_->classroom().moveMarket(steer.position));
    case AskCrowd: break;
  }
  if (host_.timeline().position() != host_.timeline().size()) return refused(kLookingBack);
  return verdictOf(hall_->classroom().askCrowd(sender, steer.name, steer.position));
}

Verdict Server::beginShift(BeginShift terms) {
  const bool findsDecks = terms.decks.empty();
  const bool findsPeople = terms.people.empty();
  for (const Person& person : roster()) {
    if (person.presence == Presence::Dropped) continue;
    if (findsDecks && person.role == Role::Broker) terms.decks.push_back(person.name);
    if (findsPeople && person.role == Role::Maker) terms.people.push_back(person.name);
  }
  if (terms.decks.empty()) return refused("no broker is seated, so a shift has no deck to deal to");
  try {
    Verdict verdict = verdictOf(host_.beginShift(terms));
    if (verdict.fate == Verdict::Fate::Taken) emit steered();
    return verdict;
  } catch (const Forbidden& forbidden) {
    return refused(forbidden.what());
  }
}

}  // namespace outcry::seats
