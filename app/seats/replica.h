#pragma once

#include "app/seats/wire.h"
#include "floor/scenario/timeline.h"

namespace outcry::seats {

/// A replica no longer agrees with its host. The message says where.
class Divergence : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A floor made by playing a host's journal, and checked against the host as it goes.
struct Replica {
  struct Onlooker {
    /// The timeline has been moved, to where the lines begin.
    std::function<void()> jumped;
    std::function<void(const AnyCommand&, const Outcome&)> played;
  };

  [[nodiscard]] std::int64_t steps() const { return static_cast<std::int64_t>(timeline.size()); }

  // These throw Divergence.

  void play(const wire::Lines& lines, const Onlooker& onlooker);
  /// False if it is there already.
  bool seek(std::int64_t position);
  void check(const wire::Audit& audit) const;

  Timeline timeline;
  Digest journal = 0;
};

}  // namespace outcry::seats
