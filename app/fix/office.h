#pragma once

#include "app/fix/blotter.h"
#include "app/fix/gateway.h"
#include "app/fix/market_data.h"

namespace outcry::fix {

class Link;

/// The gateway without its sockets: a client of the host, with a Link for each connection.
class Office : private Client {
 public:
  /// Is given each remark, and each message if `logsMessages`. It may be inside a round.
  using Log = std::function<void(Logged::Kind, std::string_view who, std::string text)>;

  Office(Host& host, const Store& store, Log log);
  ~Office() override;
  Office(const Office&) = delete;
  Office(Office&&) = delete;
  Office& operator=(const Office&) = delete;
  Office& operator=(Office&&) = delete;

  /// The link must not be used after the office has gone.
  std::shared_ptr<Link> connect(const Endpoint& from);
  [[nodiscard]] std::vector<Peer> peers() const;
  [[nodiscard]] std::size_t loggedOn() const;

  Members members;
  bool logsMessages = false;

 private:
  friend class Link;

  void prepare(const Applied& applied) override;
  Parcel seal() override;
  void discard() override;
  [[nodiscard]] std::optional<std::string> hold() const override;
  [[nodiscard]] std::optional<std::string> bar() const override;
  [[nodiscard]] bool serves(std::string_view firm) const override {
    return accounts_.find(firm) != nullptr;
  }
  [[nodiscard]] std::optional<std::string> veto(const Sender& sender,
                                                const AnyCommand& command) const override;

  void afterJump(bool anotherFloor);
  void load();
  void dropLinks(const std::string& why);
  /// Acts on the leaving of each client that a crash or a fault cut off.
  void postDepartures();
  /// Why nobody can log on just now.
  [[nodiscard]] std::optional<std::string> whyShut(const Round& round) const;

  Host& host_;
  Log log_;
  Accounts accounts_;
  Blotter blotter_{accounts_};
  MarketData marketData_;
  std::vector<std::shared_ptr<Link>> links_;
  /// The session has commands beyond the floor's position, or their branch is not stored yet.
  bool behind_ = false;
  bool branched_ = false;
  SessionId parent_ = 0;
  bool undone_ = false;     ///< What is in memory must be read again.
  std::string unreadable_;  ///< Why that could not be done.
  QTimer retry_;
};

}  // namespace outcry::fix
