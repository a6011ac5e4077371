#include "app/fix/tables.h"

#include "floor/format.h"

namespace outcry::fix {
namespace {

/// Most of the cost of a single insert is starting it.
constexpr std::size_t kTicketsAtOnce = 32;

constexpr std::string_view kSelectStanding =
    "SELECT member, next_in, next_out, session, online, cancel_on_disconnect, quotes "
    "FROM fix_members WHERE ";
constexpr std::string_view kSelectTicket =
    "SELECT coalesce(quote_id, key), quote_id IS NOT NULL, name, echo, legs, price IS NOT NULL, "
    "price, stop IS NOT NULL, stop, qty, filled, notional_cents, status, reversed, session "
    "FROM fix_orders WHERE member = ?1 AND ";

std::string insertTickets(std::size_t count) {
  std::string sql =
      "INSERT OR REPLACE INTO fix_orders(member, key, session, quote_id, name, echo, legs, price, "
      "stop, qty, filled, notional_cents, status, reversed) VALUES";
  for (std::size_t i = 0; i < count; ++i) {
    appendAll(sql, i == 0 ? "" : ",", "(?,?,?,?,?,?,?,?,?,?,?,?,?,?)");
  }
  return sql;
}

std::int64_t flag(bool value) { return value ? 1 : 0; }

std::optional<std::int64_t> millionths(const std::optional<Decimal>& number) {
  if (!number) return std::nullopt;
  return number->millionths;
}

Standing readStanding(Query& row, SessionId open) {
  Standing standing{.compId = std::string{row.text()}};
  standing.numbers = {static_cast<int>(row.number()), static_cast<int>(row.number())};
  standing.session = row.number();
  standing.here = open != 0 && standing.session == open;
  standing.online = row.number() != 0;
  standing.cancelOnDisconnect = row.number() != 0;
  standing.quotes = row.number() != 0;
  return standing;
}

Ticket readTicket(Query& row, SessionId open) {
  Ticket ticket{.id = std::string{row.text()}};
  ticket.quote = row.number() != 0;
  ticket.name = row.text();
  ticket.echo = row.text();
  ticket.legs = row.text();
  for (std::optional<Decimal>* number : {&ticket.price, &ticket.stop}) {
    const bool given = row.number() != 0;
    const Decimal value = Decimal::fromMillionths(row.number());
    if (given) *number = value;
  }
  ticket.qty = row.number();
  ticket.filled = row.number();
  ticket.notional = row.number();
  const std::string_view status = row.text();
  ticket.status = status.empty() ? Status::Rejected : static_cast<Status>(status.front());
  ticket.reversed = row.number() != 0;
  ticket.here = row.number() == open;
  return ticket;
}

/// Of a query for at most one row, which is run to its end.
std::optional<Chunk> readChunk(Query& query) {
  std::optional<Chunk> chunk;
  while (query.next()) chunk = Chunk{query.number(), std::string{query.text()}};
  return chunk;
}

}  // namespace

Tables::Tables(const Database& database)
    : database_(database),
      putStanding_(database, R"sql(
INSERT OR REPLACE INTO fix_members(member, next_in, next_out, session, online,
                                   cancel_on_disconnect, quotes, live_orders, serial)
VALUES(?1, ?2, ?3, ?4, ?5, ?6, ?7,
       coalesce(?8, (SELECT live_orders FROM fix_members WHERE member = ?1), 0), ?9))sql"),
      putTicket_(database, insertTickets(1)),
      putTickets_(database, insertTickets(kTicketsAtOnce)),
      putSent_(database, "INSERT INTO fix_sent(member, last, messages) VALUES(?, ?, ?)"),
      putOwed_(database, "INSERT INTO fix_owed(member, serial, reports) VALUES(?, ?, ?)"),
      getTicket_(database, cat(kSelectTicket, "key = ?2")),
      getSent_(database,
               "SELECT last, messages FROM fix_sent WHERE member = ? AND last >= ? "
               "ORDER BY last LIMIT 1"),
      getOwed_(database,
               "SELECT serial, reports FROM fix_owed WHERE member = ? AND serial > ? "
               "ORDER BY serial LIMIT 1") {}

void Tables::write(SessionId session, const Standing& standing, std::size_t liveOrders,
                   std::int64_t serial, const Changes& changes) {
  const std::string& member = standing.compId;
  std::optional<std::int64_t> live;
  if (standing.here) live = static_cast<std::int64_t>(liveOrders);
  putStanding_
      .bind(member, standing.numbers.in, standing.numbers.out,
            standing.here ? session : standing.session, flag(standing.online),
            flag(standing.cancelOnDisconnect), flag(standing.quotes), live, serial)
      .next();
  writeTickets(session, standing, changes);
  if (changes.restarted) {
    Query{database_, "DELETE FROM fix_sent WHERE member = ?"}.bind(member).next();
  }
  for (const auto& [last, text] : changes.sent) putSent_.bind(member, last, text).next();
  if (changes.delivered != 0) {
    Query{database_, "DELETE FROM fix_owed WHERE member = ? AND serial <= ?"}
        .bind(member, changes.delivered)
        .next();
  }
  for (const auto& [key, text] : changes.owed) putOwed_.bind(member, key, text).next();
}

void Tables::writeTickets(SessionId session, const Standing& standing, const Changes& changes) {
  auto next = changes.tickets.begin();
  for (std::size_t left = changes.tickets.size(); left != 0;) {
    const std::size_t count = left >= kTicketsAtOnce ? kTicketsAtOnce : 1;
    Query& query = (count == 1 ? putTicket_ : putTickets_).bind();
    const auto bind = [&](const auto&... values) { (query.bindMore(values), ...); };
    for (std::size_t i = 0; i < count; ++i, ++next) {
      const auto& [key, ticket] = *next;
      std::optional<std::string_view> quoteId;
      if (ticket.quote) quoteId = ticket.id;
      bind(standing.compId, key, ticket.here ? session : 0, quoteId, ticket.name, ticket.echo,
           ticket.legs, millionths(ticket.price), millionths(ticket.stop), ticket.qty,
           ticket.filled, ticket.notional,
           std::string_view{reinterpret_cast<const char*>(&ticket.status), 1},
           flag(ticket.reversed));
    }
    query.next();
    left -= count;
  }
}

std::int64_t Tables::lastSerial() const {
  return database_.number("SELECT max(serial) FROM fix_members");
}

std::optional<Standing> Tables::standing(std::string_view compId, SessionId open) const {
  Query row{database_, cat(kSelectStanding, "member = ?")};
  if (!row.bind(compId).next()) return std::nullopt;
  return readStanding(row, open);
}

std::vector<Standing> Tables::present(SessionId session) const {
  Query rows{database_, cat(kSelectStanding, "session = ? AND (live_orders OR online OR quotes)")};
  rows.bind(session);
  std::vector<Standing> found;
  while (rows.next()) found.push_back(readStanding(rows, session));
  return found;
}

std::vector<Ticket> Tables::liveTickets(std::string_view compId, SessionId open) const {
  std::vector<Ticket> found;
  // No index finds them, since each order would pay for it. The count saves most searches.
  Query count{database_, "SELECT 1 FROM fix_members WHERE member = ? AND live_orders"};
  if (!count.bind(compId).next()) return found;
  Query rows{database_, cat(kSelectTicket, "status IN ('0', '1')")};
  rows.bind(compId);
  while (rows.next()) found.push_back(readTicket(rows, open));
  return found;
}

std::optional<Ticket> Tables::ticket(std::string_view compId, std::string_view key,
                                     SessionId open) {
  std::optional<Ticket> found;
  getTicket_.bind(compId, key);
  while (getTicket_.next()) found = readTicket(getTicket_, open);
  return found;
}

std::optional<Chunk> Tables::sent(std::string_view compId, int number) {
  return readChunk(getSent_.bind(compId, number));
}

std::optional<Chunk> Tables::owed(std::string_view compId, std::int64_t after) {
  return readChunk(getOwed_.bind(compId, after));
}

}  // namespace outcry::fix
