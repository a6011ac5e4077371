#pragma once

// QuickFIX's headers compile only as C++14, so this header keeps to that.

#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace outcry {  // NOLINT(modernize-concat-nested-namespaces)
namespace fix {

/// The next sequence number in each direction.
struct Numbers {
  int in = 1;
  int out = 1;
};

/// QuickFIX's session for one connection: logon, heartbeats, sequence numbers, resends and gap
/// fills. It reads no application message's body, and has no socket and no store of its own.
class SessionLayer {
 public:
  class Owner {
   public:
    Owner() = default;
    virtual ~Owner() = default;
    Owner(const Owner&) = delete;
    Owner(Owner&&) = delete;
    Owner& operator=(const Owner&) = delete;
    Owner& operator=(Owner&&) = delete;

    virtual void transmit(const std::string& wire) = 0;
    /// A message of send()'s has been given its number.
    virtual void numbered(int number, const std::string& wire) = 0;
    /// Both numbers are 1 again.
    virtual void restarted() = 0;
    /// An application message's turn has come. `early` is its Arrival::early. It may throw.
    virtual void deliver(const std::string& early) = 0;
  };

  /// What the session needs of a message whose CompIDs are right.
  struct Arrival {
    std::string type{};
    int number = 0;
    bool possDup = false;
    bool anyNumber = false;  ///< It does not wait its turn: a Logout or a reset.
    std::vector<std::pair<int, std::string>> body{};  ///< Of a session-level message.
    std::string early{};  ///< An application message itself, if it is ahead of its turn.
  };

  /// `numbers` and `owner` must outlast it.
  SessionLayer(const std::string& own, const std::string& client, Numbers& numbers, Owner& owner);
  ~SessionLayer();
  SessionLayer(const SessionLayer&) = delete;
  SessionLayer(SessionLayer&&) = delete;
  SessionLayer& operator=(const SessionLayer&) = delete;
  SessionLayer& operator=(SessionLayer&&) = delete;

  /// Throws what Owner::deliver() threw.
  void receive(const Arrival& arrival);
  /// Answers the ResendRequest with that number, or with 0 goes on answering one. What lies from
  /// `first` to `last` and is not among `messages` is gap-filled.
  void resend(int number, int first, int last, std::vector<std::string> messages);
  /// `body` is whole fields, and is sent as it stands.
  void send(char type, const std::string& body);
  /// Sends a heartbeat or a test request if one is due, and ends a session that has gone silent.
  void tick();
  /// Sends a Logout, unless one has been sent. The session lasts until the answer.
  void logOut(const std::string& why);

  bool loggedOn() const;
  /// Whether a number lies in a gap that the client was asked to fill.
  bool wasMissed(int number) const;
  /// The words of the Logout that was sent. Empty until then, and if it only answered one.
  const std::string& farewell() const;

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace fix
}  // namespace outcry
