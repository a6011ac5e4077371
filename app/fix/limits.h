#pragma once

#include <chrono>
#include <cstddef>

namespace outcry {  // NOLINT(modernize-concat-nested-namespaces): C++14 reads this too.
namespace fix {

// Every limit of the gateway. docs/fix.md states them.

constexpr std::size_t kLongestMessage = 8192;
constexpr std::size_t kLongestCompId = 32;
constexpr std::size_t kLongestClOrdId = 20;
/// Any other value that is sent back, such as an account or an MDReqID.
constexpr std::size_t kLongestEcho = 64;
constexpr int kLongestHeartbeat = 3600;
constexpr int kLastSequenceNumber = 2'000'000'000;

constexpr std::size_t kMostLoggedOn = 256;
/// Connections that are not logged on. One more closes the oldest.
constexpr std::size_t kMostStrangers = 512;
constexpr std::size_t kMostLiveOrders = 500'000;
constexpr std::size_t kMostSubscriptions = 1000;

/// Messages that ask nothing of the floor, one after another within a second.
constexpr int kMostIdleMessages = 2000;
/// Messages kept while a gap before them is filled. Later ones come again with the resend.
constexpr int kMostAheadOfGap = 1000;
/// What one turn reads from all clients together, and the least that is each one's share.
constexpr std::size_t kReadPerTurn = std::size_t{1} << 20U;
constexpr std::size_t kLeastShare = 2 * kLongestMessage;
/// With this much unsent, a client's reports wait in the store instead.
constexpr std::size_t kCongested = std::size_t{1} << 20U;
/// With this much, which only market data can reach, it is dropped.
constexpr std::size_t kMostUnsent = std::size_t{8} << 20U;

/// Waits are counted in ticks, so that a host that was busy blames no client.
constexpr std::chrono::milliseconds kTick{250};
constexpr std::chrono::seconds kLogonWait{5};
/// For a client to take any of what waits for it.
constexpr std::chrono::seconds kReadWait{5};
/// For the answer to a Logout, and for the other end to close.
constexpr std::chrono::seconds kLogoutWait{1};

}  // namespace fix
}  // namespace outcry
