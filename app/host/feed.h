#pragma once

#include "app/host/round.h"

namespace outcry {

/// A source of commands that the host plays, once a frame, while the floor is live.
class Feed {
 public:
  Feed() = default;
  virtual ~Feed() = default;
  Feed(const Feed&) = delete;
  Feed(Feed&&) = delete;
  Feed& operator=(const Feed&) = delete;
  Feed& operator=(Feed&&) = delete;

  [[nodiscard]] virtual Sender sender() const = 0;
  /// The floor has gone live. It may have been stepped through, or rolled back, since play().
  virtual void start(const Floor& floor) = 0;
  /// Applies whatever has fallen due by round.now().
  virtual void play(Round& round) = 0;
};

}  // namespace outcry
