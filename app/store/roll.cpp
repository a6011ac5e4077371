#include "app/store/roll.h"

namespace outcry {

void writeRoll(const Database& database, SessionId session, const Roll& roll) {
  Query{database, "INSERT OR REPLACE INTO classes(session, paused) VALUES(?, ?)"}
      .bind(session, std::int64_t{roll.paused ? 1 : 0})
      .next();
  Query add{database, "INSERT OR IGNORE INTO class_people(session, name) VALUES(?, ?)"};
  for (const std::string& name : roll.people) add.bind(session, name).next();
}

Roll readRoll(const Store& store, SessionId session) {
  Roll roll;
  Query paused{store.database(), "SELECT paused FROM classes WHERE session = ?"};
  paused.bind(session);
  while (paused.next()) roll.paused = paused.number() != 0;
  Query names{store.database(), "SELECT name FROM class_people WHERE session = ?"};
  names.bind(session);
  while (names.next()) roll.people.emplace_back(names.text());
  return roll;
}

}  // namespace outcry
