#include "app/store/seat_book.h"

namespace outcry {

void writeReceipt(const Database& database, SessionId session, const SeatReceipt& receipt) {
  Query{database, R"sql(
INSERT INTO seat_commands(session, step, name, role, terminal, number) VALUES(?, ?, ?, ?, ?, ?))sql"}
      .bind(session, receipt.step, receipt.name, receipt.role, receipt.terminal, receipt.number)
      .next();
}

std::map<std::string, std::string> SeatBook::codes() const {
  Query rows{store_.database(), "SELECT role, code FROM seat_codes"};
  std::map<std::string, std::string> found;
  while (rows.next()) {
    const std::string role{rows.text()};
    found[role] = rows.text();
  }
  return found;
}

void SeatBook::replaceCodes(const std::map<std::string, std::string>& codes) {
  store_.transact([&](const Database& database) {
    database.execute("DELETE FROM seat_codes; DELETE FROM seat_removals");
    Query insert{database, "INSERT INTO seat_codes(role, code) VALUES(?, ?)"};
    for (const auto& [role, code] : codes) insert.bind(role, code).next();
  });
}

std::map<std::string, std::int64_t> SeatBook::removals() const {
  Query rows{store_.database(), "SELECT name, until_ms FROM seat_removals"};
  std::map<std::string, std::int64_t> found;
  while (rows.next()) {
    const std::string name{rows.text()};
    found[name] = rows.number();
  }
  return found;
}

void SeatBook::replaceRemovals(const std::map<std::string, std::int64_t>& removals) {
  store_.transact([&](const Database& database) {
    database.execute("DELETE FROM seat_removals");
    Query insert{database, "INSERT INTO seat_removals(name, until_ms) VALUES(?, ?)"};
    for (const auto& [name, until] : removals) insert.bind(name, until).next();
  });
}

std::optional<SeatReceipt> SeatBook::lastReceipt(std::int64_t terminal) const {
  Query row{store_.database(), R"sql(
SELECT name, role, number, step, session FROM seat_commands
WHERE terminal = ? ORDER BY number DESC LIMIT 1)sql"};
  if (!row.bind(terminal).next()) return std::nullopt;
  return SeatReceipt{std::string{row.text()},
                     std::string{row.text()},
                     terminal,
                     row.number(),
                     row.number(),
                     row.number()};
}

}  // namespace outcry
