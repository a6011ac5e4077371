#pragma once

#include <memory>
#include <string>
#include <vector>

// QuickFIX's headers compile only as C++14, and so must this one.
namespace outcry {  // NOLINT(modernize-concat-nested-namespaces)
namespace test {

/// QuickFIX's own socket initiator, which validates all that it gets against Outcry's dictionary.
/// Its sequence numbers and what it has sent outlast a connection. It works only inside poll().
class Initiator {
 public:
  Initiator(const std::string& compId, const std::string& password);
  ~Initiator();
  Initiator(const Initiator&) = delete;
  Initiator(Initiator&&) = delete;
  Initiator& operator=(const Initiator&) = delete;
  Initiator& operator=(Initiator&&) = delete;

  /// On loopback. With `reset`, both sides' numbers start again.
  void connect(int port, bool reset);
  void logOut();
  /// Closes the socket with no Logout.
  void drop();
  /// Makes the next logon ask for everything again.
  void forget();
  bool loggedOn();

  /// The fields from 35 on, each ended by SOH. The session adds the rest.
  void send(const std::string& fields);
  /// The messages that the session has accepted since the last call. One that it would not accept
  /// appears as its complaint, in tag 0.
  std::vector<std::string> poll();

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace test
}  // namespace outcry
