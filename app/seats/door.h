#pragma once

#include <QTcpServer>
#include <list>
#include <map>

#include "app/endpoint.h"
#include "app/seats/allowance.h"
#include "app/seats/link.h"
#include "app/seats/wire.h"

namespace outcry::seats {

/// Someone who has proved a code, runs the same rules, and has said who they are.
struct Arrival {
  Link::Owned link;
  Role role = Role::Broker;
  wire::Hello hello{};
};

/// Listens, and keeps each connection until it is an Arrival or has been turned away.
class Door : private QTcpServer {
 public:
  struct Calls {
    std::function<void(Arrival)> arrived;
    std::function<void(const std::string&)> noted;
  };

  /// Throws std::runtime_error if it cannot listen.
  Door(const Endpoint& endpoint, const Bounds& bounds, Calls calls);

  [[nodiscard]] Endpoint endpoint() const { return {serverAddress(), serverPort()}; }
  void setCode(Role role, std::string_view code);
  /// Tells a link why, and counts a failed join against its address.
  void turnAway(Link::Owned link, Ending ending, const std::string& why);
  void beat();

 private:
  struct Stranger {
    Link::Owned link{};
    std::optional<Role> role{};  ///< Claimed, and proved once the link is secure.
    bool sameRules = false;
    int beats = 0;
  };
  using Place = std::list<Stranger>::iterator;

  void incomingConnection(qintptr descriptor) override;
  QByteArray secretFor(Stranger& stranger, const QByteArray& identity);
  void hear(Place place);
  /// False once the stranger is one no longer.
  bool greet(Stranger& stranger, const wire::ToHost& message);
  void makeRoom();
  Allowance& triesOf(const Link& link);

  Bounds bounds_;
  Calls calls_;
  std::map<Role, Key> keys_;
  std::list<Stranger> strangers_;  ///< Oldest first.
  std::map<QString, Allowance> tries_;
};

}  // namespace outcry::seats
