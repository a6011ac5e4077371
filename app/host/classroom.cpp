#include "app/host/classroom.h"

#include <algorithm>
#include <utility>

#include "floor/checks.h"
#include "floor/format.h"

namespace outcry {
namespace {

/// After a store fault.
constexpr int kRetryMs = 5000;

Answer refused(std::string why) { return {Answer::Fate::Forbidden, std::move(why)}; }

void checkAtEnd(const Round& round) {
  round.checkOpen();
  if (round.steppedBack())
    throw Forbidden{"the class is looking back; go to the end of the day first"};
}

bool holds(const Floor& floor, std::string_view workstation, InstrumentId instrument) {
  const std::optional<std::uint32_t> deck = floor.orders.workstations().find(workstation);
  return deck && std::ranges::any_of(floor.orders.deck(WorkstationId{*deck}), [&](OrderId id) {
           return floor.orders[id].instrument == instrument;
         });
}

std::vector<AnyCommand> withdrawalsOf(const Floor& floor, const std::string& name) {
  std::vector<AnyCommand> commands;
  const std::optional<std::uint32_t> firm = floor.firms.find(name);
  if (!firm) return commands;
  for (std::uint32_t i = 0; i < floor.orders.size(); ++i) {
    const OrderId id{i};
    if (floor.orders[id].live() && isOwnOrder({Role::Maker, name}, id, floor)) {
      commands.emplace_back(Cancel{std::string{floor.orders.name(id)}});
    }
  }
  for (const InstrumentId instrument : floor.pit.loud()) {
    for (const std::span<const Voice> kind :
         {floor.pit.voices(instrument), floor.pit.splits(instrument)}) {
      for (const Voice& voice : kind) {
        if (voice.firm != FirmId{*firm}) continue;
        commands.emplace_back(
            CallOut{name, voice.side, 0, std::string{floor.listing.name(instrument)}, voice.price});
      }
    }
  }
  return commands;
}

}  // namespace

Classroom::Classroom(Host& host, Store& store, QObject* parent)
    : QObject(parent), host_(host), store_(store) {
  host_.runShifts();
  takeUp();
  host_.join(*this);
  host_.setPeople(&people_);
  retry_.setSingleShot(true);
  connect(&retry_, &QTimer::timeout, this, [this] { host_.setLive(true); });
  connect(&host_, &Host::liveChanged, this, &Classroom::follow);
  connect(&host_, &Host::shiftEnded, this, [this] { host_.setLive(market_); });
  connect(&host_, &Host::changed, this, [this] {
    // A branch needs a roll of its own.
    const SessionId session = host_.session().id;
    if (std::exchange(session_, session) != session) ++edits_;
  });
  connect(&host_, &Host::jumped, this, [this](bool anotherFloor) {
    if (!host_.halted()) retry_.stop();
    try {
      if (anotherFloor) takeUp();
    } catch (const StoreError&) {
      ++edits_;  // The names that it has will do, and the next commit reports the fault.
    }
    waiting_ = false;
  });
}

Classroom::~Classroom() {
  host_.setPeople(nullptr);
  host_.leave(*this);
}

void Classroom::takeUp() {
  const Roll roll = readRoll(store_, host_.session().id);
  session_ = host_.session().id;
  people_.names = {};
  for (const std::string& name : roll.people) people_.names.findOrAdd(name);
  count();
  paused_ = roll.paused && host_.inShift();
  waiting_ = host_.inShift() && !host_.live() && !paused_;
}

bool Classroom::isMembers(std::string_view name) const {
  return !people_.names.find(name) && std::ranges::any_of(host_.clients(), [&](const Client* each) {
    return each->serves(name);
  });
}

void Classroom::seat(const Sender& sender) {
  unseat(sender.name);
  seats_.push_back(sender);
  count();
  if (std::exchange(waiting_, false)) host_.setLive(true);
}

void Classroom::unseat(std::string_view name) {
  std::erase_if(seats_, [&](const Sender& each) { return sameWord(each.name, name); });
  count();
}

void Classroom::count() {
  people_.decks.clear();
  people_.makers = 0;
  for (const Sender& each : seats_) {
    if (each.role == Role::Broker) people_.decks.push_back(each.name);
    if (each.role == Role::Maker) ++people_.makers;
    if (people_.names.find(each.name)) continue;
    people_.names.add(each.name);
    ++edits_;
  }
}

void Classroom::remove(std::string_view name) {
  const std::string who{name};
  unseat(who);
  host_.post({Role::Instructor}, [who](Round& round) {
    checkAtEnd(round);
    for (const AnyCommand& command : withdrawalsOf(round.floor(), who)) round.apply(command);
  });
}

void Classroom::follow(bool live) {
  waiting_ = false;
  if (!live && host_.halted()) {
    retry_.start(kRetryMs);
    return;
  }
  retry_.stop();
  const bool paused = host_.inShift() && !live;
  if (std::exchange(paused_, paused) == paused) return;
  ++edits_;
  host_.post({}, [](Round& /*round*/) {});
}

Parcel Classroom::seal() {
  if (edits_ == editsStored_) return {};
  Roll now{.paused = paused_};
  now.people.reserve(people_.names.size());
  for (std::size_t i = 0; i < people_.names.size(); ++i) now.people.emplace_back(people_.names[i]);
  return {
      .rows = [roll = std::move(now)](const Database& database,
                                      SessionId session) { writeRoll(database, session, roll); },
      .tell = [this, edits = edits_] { editsStored_ = edits; }};
}

void Classroom::keepMarket() {
  market_ = true;
  if (!paused_) host_.setLive(true);
}

Answer Classroom::moveMarket(Count widths) {
  if (widths == 0 || widths < -kFurthestMove || widths > kFurthestMove) {
    return refused(cat("a move is 1 to ", kFurthestMove, " widths of a market, up or down"));
  }
  const auto by = static_cast<double>(widths);
  if (host_.inShift()) {
    if (!inClassShift(host_.floor()))
      return refused("this is one broker's shift, and it runs its own market");
    if (!host_.live()) return refused("the shift is paused; go on first");
    host_.shift().move(by);
    return {};
  }
  return host_.submit({Role::Market}, [&](Round& round) {
    checkAtEnd(round);
    if (round.floor().listing.seriesCount() == 0) throw Forbidden{"no series is listed yet"};
    host_.market().move(round, by);
  });
}

Answer Classroom::askCrowd(const Sender& sender, const std::string& instrument, Count size) {
  if (sender.role == Role::Maker) return refused("a broker asks for a market; you make one");
  if (host_.live()) return {};
  if (host_.inShift()) return refused("the shift is paused, and nothing trades until it goes on");
  return host_.submit({Role::Market}, [&](Round& round) {
    checkAtEnd(round);
    const Floor& floor = round.floor();
    std::vector<Command> voices;
    try {
      const InstrumentId id = floor.listing.require(instrument);
      if (sender.role == Role::Broker && !holds(floor, sender.name, id)) {
        throw Forbidden{cat("you have no order in ", instrument, " on your deck")};
      }
      voices = host_.market().voices(floor, id, checkedQuantity(size));
    } catch (const Refusal& refusal) {
      throw Forbidden{refusal.what()};
    }
    if (voices.empty() && people_.makers == 0)
      throw Forbidden{"the crowd has no market to give here"};
    for (const Command& voice : voices) round.apply(voice);
  });
}

}  // namespace outcry
