#pragma once

// C++14, as QuickFIX's headers need.

#include <memory>

namespace outcry {  // NOLINT(modernize-concat-nested-namespaces)
namespace bench {

/// QuickFIX and nothing else: it acknowledges each order, with its messages in memory and no data
/// dictionary. Its clients are C0, C1 and so on.
class BareAcceptor {
 public:
  /// As QuickFIX's SocketAcceptor has one thread, and its ThreadedSocketAcceptor one for each.
  BareAcceptor(int clients, bool oneThread);
  /// Waits for its clients to close.
  ~BareAcceptor();
  BareAcceptor(const BareAcceptor&) = delete;
  BareAcceptor(BareAcceptor&&) = delete;
  BareAcceptor& operator=(const BareAcceptor&) = delete;
  BareAcceptor& operator=(BareAcceptor&&) = delete;

  /// Takes over an accepted connection. QuickFIX's own listener cannot keep to loopback.
  void serve(int descriptor);

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace bench
}  // namespace outcry
