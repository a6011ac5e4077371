#pragma once

#include "app/terminal/terminal_desk.h"
#include "widgets/kit/table_model.h"

namespace outcry {

/// A row of the instructor's table: a person, or a deck that nobody is sitting at.
struct ClassMember {
  std::string name{};
  std::optional<seats::Person> person{};
  bool removed = false;
  bool scored = false;            ///< It has a deck that counts.
  std::optional<double> score{};  ///< None until it has worked an order.
  Volume filled = 0;
  std::int64_t cents = 0;  ///< What a deck's fills gained, or a maker's profit.

  [[nodiscard]] bool is(Role role) const { return person && person->role == role; }
  [[nodiscard]] bool hasDeck() const { return is(Role::Broker) || (scored && !person); }
};

/// The decks by score, then the makers by profit, then everyone else.
std::vector<ClassMember> membersOf(TerminalDesk& desk, const std::vector<std::string>& removed);

std::vector<Column> classColumns();
/// `place` is its rank among the decks.
std::vector<Cell> classCells(const ClassMember& member, int place, const Floor& floor);

/// "3 brokers, 1 maker", of those who are connected.
QString headcountText(const seats::Roster& roster);
Cell presenceCell(seats::Presence presence);

}  // namespace outcry
