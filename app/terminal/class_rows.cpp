#include "app/terminal/class_rows.h"

#include "app/terminal/running_scores.h"
#include "floor/coach/report.h"
#include "widgets/coach/score_charts.h"
#include "widgets/holdings.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

auto rankOf(const ClassMember& member) {
  if (member.is(Role::Broker) || member.score)
    return std::tuple{0, -member.score.value_or(-1), member.name};
  if (member.is(Role::Maker)) return std::tuple{1, -static_cast<double>(member.cents), member.name};
  return std::tuple{2, 0.0, member.name};
}

}  // namespace

std::vector<ClassMember> membersOf(TerminalDesk& desk, const std::vector<std::string>& removed) {
  std::vector<ClassMember> members;
  Names names;
  const auto memberFor = [&](const std::string& name) -> ClassMember& {
    const std::size_t number = names.findOrAdd(name);
    if (number == members.size()) members.push_back({name});
    return members[number];
  };
  const RunningScores& scores = desk.scores();
  for (const seats::Person& person : desk.roster()) {
    ClassMember& member = memberFor(person.name);
    member.person = person;
    if (person.role != Role::Maker) continue;
    const Account account = scores.account(person.name);
    member.filled = account.traded;
    member.cents = account.profit;
  }
  for (const DeckScore& deck : scores.board().table()) {
    ClassMember& member = memberFor(deck.workstation);
    if (member.is(Role::Maker)) continue;
    member.scored = true;
    if (deck.orders > deck.waiting || deck.filled != 0) member.score = deck.score;
    if (desk.inShift() && desk.timeline().position() == desk.timeline().size()) {
      member.score = deck.soFar;
    }
    member.filled = deck.filled;
    member.cents = deck.dollars * 100;
  }
  for (const std::string& name : removed) {
    ClassMember& member = memberFor(name);
    member.removed = !member.person;
  }
  std::ranges::sort(members, {}, rankOf);
  return members;
}

std::vector<Column> classColumns() {
  return {{"#", 3, true},       {"Name", 14},        {"Role", 9},           {"Seat", 10},
          {"On deck", 7, true}, {"Filled", 6, true}, {"Dollars", 11, true}, {"Score", 6, true}};
}

std::vector<Cell> classCells(const ClassMember& member, int place, const Floor& floor) {
  Cell presence{member.removed ? "removed" : "empty", member.removed ? Tone::Bad : Tone::Dim};
  if (member.person) presence = presenceCell(member.person->presence);
  const std::string_view unseated = member.scored ? "deck" : "";
  Cell waiting;
  if (const auto deck = floor.orders.workstations().find(member.name)) {
    waiting.text = qcat(floor.orders.deck(WorkstationId{*deck}).size());
  }
  Cell score;
  if (member.score) {
    const Tone tone = toneOfScore(*member.score);
    score = {qcat(inTenths(*member.score)), tone, tone};
  }
  const bool trades = member.hasDeck() || member.is(Role::Maker);
  return {{member.score ? qcat(place) : QString{}, Tone::Dim},
          {qcat(member.name)},
          {qcat(member.person ? seats::roleWord(member.person->role) : unseated), Tone::Dim},
          presence,
          waiting,
          {sizeText(member.filled)},
          {trades ? qcat(inDollars(member.cents / 100)) : QString{}, toneOfMoney(member.cents)},
          score};
}

QString headcountText(const seats::Roster& roster) {
  QStringList parts;
  for (const Role role : seats::kRoles) {
    const auto count = std::ranges::count_if(roster, [role](const seats::Person& person) {
      return person.role == role && person.presence != seats::Presence::Dropped;
    });
    if (count != 0) parts += qcat(count, ' ', seats::roleWord(role), count == 1 ? "" : "s");
  }
  return parts.isEmpty() ? "Nobody is seated yet" : parts.join(", ");
}

Cell presenceCell(seats::Presence presence) {
  if (presence == seats::Presence::Seated) return {"seated", Tone::Good};
  if (presence == seats::Presence::Dropped) return {"dropped", Tone::Bad};
  return {"catching up", Tone::Accent};
}

}  // namespace outcry
