#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "book/order.h"

namespace outcry::fix {

/// The gateway cannot start, or its members file cannot be used. The message says where and why.
class GatewayError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A firm that may log on, and the defaults of its port.
struct Member {
  std::string compId{};
  std::string password{};  ///< Empty if it needs none.
  bool cancelOnDisconnect = true;
  std::optional<Reprice> reprice{};
  std::optional<Prevent> prevent{};
  std::string workstation{};  ///< For an order that asks for a deck and names none.
  bool toDeck = false;        ///< Whether an order asks for one unless it says otherwise.
};

/// Who may log on. Anyone may, if it is empty.
using Members = std::vector<Member>;

/// Why a word cannot be a client's CompID, or nothing if it can.
std::optional<std::string> compIdFault(std::string_view compId);

// These two throw GatewayError, whose message never holds a password.

/// Reads QuickFIX's settings format. `path` is only for the errors.
Members parseMembers(std::string_view text, const std::string& path);
Members readMembers(const std::string& path);

}  // namespace outcry::fix
