#pragma once

#include <QByteArray>
#include <optional>
#include <string>

namespace outcry::seats {

inline constexpr std::size_t kCodeLength = 20;

/// 100 random bits in Crockford's base 32, as 7G2K-QX4M-90BD-TRW5-H3ZC.
std::string makeCode();

/// What TLS is given in a code's place. Neither part reveals the other, or the code.
struct Key {
  QByteArray identity;  ///< It crosses the wire in the clear, and tells the host the role.
  QByteArray secret;
};

/// It forgives case, dashes and spaces, O for 0, I and L for 1, and U for V. None if what is left
/// is not the shape of a code.
std::optional<Key> keyOf(std::string_view typed);

}  // namespace outcry::seats
