#pragma once

#include <deque>

#include "app/seats/allowance.h"
#include "app/seats/seat.h"
#include "app/seats/wire.h"

namespace outcry::seats {

/// A seat's requests, from when they are made until each has its verdict.
///
/// One is in flight at a time, and none is ever sent twice: after a drop the host says which was
/// the last that it stored, and any later one was not done.
class Outbox {
 public:
  explicit Outbox(const Bounds& bounds)
      : most_(bounds.waiting), pace_(bounds.requestsPerSecond, bounds.requestsPerSecond) {}

  /// `kind` is a command's index in AnyCommand.
  void add(wire::Request request, std::size_t kind, Seat::Reply reply);
  /// Gives a verdict without asking the host.
  void settle(Seat::Reply reply, Verdict verdict);
  [[nodiscard]] std::size_t unanswered() const;

  /// Whether there is a request that only its pace holds back.
  [[nodiscard]] bool ready() const { return !flight_ && !waiting_.empty(); }
  /// The request to send now, which is then in flight.
  std::optional<wire::Request> launch();

  void hear(const wire::Answer& answer);
  void hear(const wire::Welcome& welcome);
  /// Returns whether that step is the command in flight.
  bool played(std::int64_t step, const AnyCommand& command, const Outcome& outcome);
  /// No step that is still awaited will come.
  void stopAwaiting();
  /// Refuses what was never sent. With `forGood`, it also gives up on what was.
  void drop(bool forGood);

  /// Calls the replies that have their verdicts.
  void deliver();

 private:
  struct Entry {
    wire::Request request;
    std::size_t kind = 0;
    Seat::Reply reply;
    std::int64_t step = 0;  ///< Once the host has said so.
  };

  void land(Verdict verdict);

  std::size_t most_;
  Allowance pace_;
  std::int64_t number_ = 0;
  std::deque<Entry> waiting_;
  std::optional<Entry> flight_;
  std::deque<std::pair<Seat::Reply, Verdict>> settled_;
};

}  // namespace outcry::seats
