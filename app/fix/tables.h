#pragma once

#include <map>

#include "app/fix/session_layer.h"
#include "app/store/store.h"
#include "floor/command.h"

namespace outcry::fix {

/// OrdStatus (39), and a mark for a ClOrdID that its order no longer goes by.
enum class Status : char {
  New = '0',
  PartlyFilled = '1',
  Filled = '2',
  Cancelled = '4',
  Rejected = '8',
  Renamed = 'R',
};

/// A client's order, or one side of its quote, in the client's own terms.
struct Ticket {
  std::string id{};    ///< Its ClOrdID, or its QuoteID.
  std::string name{};  ///< On the floor.
  std::string echo{};  ///< The fields that each report repeats: the series, the side, the account.
  std::string legs{};  ///< Each LegRefID and a SOH, in the order of the strategy's legs.
  std::optional<Decimal> price{};
  std::optional<Decimal> stop{};
  Count qty = 0;  ///< With what has filled.
  Count filled = 0;
  std::int64_t notional = 0;  ///< Quantity times cents.
  Status status = Status::New;
  bool quote = false;
  bool reversed = false;  ///< The floor lists the opposite strategy, so sides and signs turn.
  bool here = true;       ///< It belongs to the open session. This is not stored.

  [[nodiscard]] bool live() const {
    return status == Status::New || status == Status::PartlyFilled;
  }
  [[nodiscard]] Count leaves() const { return live() ? qty - filled : 0; }
  /// What finds it among its client's. No ClOrdID holds a tab.
  [[nodiscard]] std::string key() const { return quote ? '\t' + name : id; }
  /// Turns the floor's price into the client's, or back.
  [[nodiscard]] Decimal turned(Decimal net) const {
    return reversed ? Decimal::fromMillionths(-net.millionths) : net;
  }
};

/// What is stored of a client, apart from its orders and messages.
struct Standing {
  std::string compId{};
  Numbers numbers{};
  SessionId session = 0;  ///< Where its live orders are.
  bool here = false;      ///< That is the open session, which may have no ID yet.
  bool online = false;    ///< It has logged on, and its leaving has not been acted on.
  bool cancelOnDisconnect = true;
  bool quotes = false;  ///< It has quoted in that session.
};

/// Messages that share a row.
struct Chunk {
  std::int64_t key = 0;
  std::string text{};
};

/// What one commit writes for one client.
struct Changes {
  std::map<std::string, Ticket> tickets{};
  bool restarted = false;      ///< What was sent before is forgotten.
  std::vector<Chunk> sent{};   ///< Whole messages, by the number of the last.
  std::vector<Chunk> owed{};   ///< Reports that have no number yet, in the order of their keys.
  std::int64_t delivered = 0;  ///< The stored ones up to this key have been numbered.
};

/// The gateway's tables. Every failure is a StoreError.
class Tables {
 public:
  explicit Tables(const Database& database);

  /// Within a transaction. `serial` is the last number given to an ExecID or a key.
  void write(SessionId session, const Standing& standing, std::size_t liveOrders,
             std::int64_t serial, const Changes& changes);

  [[nodiscard]] std::int64_t lastSerial() const;
  /// In any letter case.
  [[nodiscard]] std::optional<Standing> standing(std::string_view compId, SessionId open) const;
  /// Those that have live orders or quotes in a session, or never left it.
  [[nodiscard]] std::vector<Standing> present(SessionId session) const;
  [[nodiscard]] std::vector<Ticket> liveTickets(std::string_view compId, SessionId open) const;
  std::optional<Ticket> ticket(std::string_view compId, std::string_view key, SessionId open);
  /// The first with a message numbered `number` or later.
  std::optional<Chunk> sent(std::string_view compId, int number);
  std::optional<Chunk> owed(std::string_view compId, std::int64_t after);

 private:
  void writeTickets(SessionId session, const Standing& standing, const Changes& changes);

  const Database& database_;
  Query putStanding_;
  Query putTicket_;
  Query putTickets_;
  Query putSent_;
  Query putOwed_;
  Query getTicket_;
  Query getSent_;
  Query getOwed_;
};

}  // namespace outcry::fix
