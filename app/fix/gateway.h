#pragma once

#include <QDateTime>
#include <QObject>
#include <deque>
#include <memory>

#include "app/endpoint.h"
#include "app/fix/members.h"

namespace outcry {
class Host;
class Store;
}  // namespace outcry

namespace outcry::fix {

/// A client that is logged on.
struct Peer {
  std::string compId;
  Endpoint from;
  QDateTime since;
  std::int64_t received = 0;  ///< Messages, on this connection.
  std::int64_t sent = 0;
  std::size_t liveOrders = 0;
};

/// A message, or a remark about a connection.
struct Logged {
  enum class Kind : std::uint8_t { In, Out, Remark };
  std::int64_t ms = 0;  ///< Since 1970.
  Kind kind = Kind::Remark;
  std::string who;   ///< A CompID, or an address before the logon.
  std::string text;  ///< A message is as on the wire, but with *** for a password.
};

/// The FIX 4.2 way in to a host.
///
/// It follows the floor whether or not it is listening, and stores what its clients must be told
/// when they return. So whoever has a host with a store keeps one beside it, for the host's life.
class Gateway : public QObject {
  Q_OBJECT

 public:
  static constexpr std::size_t kMostLogged = 2000;

  /// Both must outlast it.
  Gateway(Host& host, Store& store, QObject* parent = nullptr);
  /// Stops it.
  ~Gateway() override;
  Gateway(const Gateway&) = delete;
  Gateway(Gateway&&) = delete;
  Gateway& operator=(const Gateway&) = delete;
  Gateway& operator=(Gateway&&) = delete;

  /// Throws GatewayError if it cannot listen there, or may not: beyond loopback, there must be
  /// members, and each must have a password.
  void start(const Endpoint& endpoint, Members members = {});
  /// Logs every client out. Not to be called from inside a round.
  void stop();
  /// Where it is listening, with the port that it was given. Nothing while it is stopped.
  [[nodiscard]] std::optional<Endpoint> listening() const;
  [[nodiscard]] const Members& members() const;
  /// In order of CompID.
  [[nodiscard]] std::vector<Peer> peers() const;

  /// Messages are logged only from when this is called. Remarks always are.
  void keepMessages();
  /// The last kMostLogged entries, oldest first.
  [[nodiscard]] const std::deque<Logged>& log() const;
  /// How many entries there have ever been.
  [[nodiscard]] std::uint64_t logged() const;

 signals:
  /// It started or stopped, or a client logged on or left.
  void changed();
  /// The log has grown. It comes at most ten times a second.
  void logGrew();
  /// A logon, a logout or a refusal, in words: "ACME logged on from 127.0.0.1:50312".
  void remarked(const QString& words);

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace outcry::fix
