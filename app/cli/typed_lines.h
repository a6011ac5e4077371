#pragma once

#include <QSocketNotifier>
#include <functional>

#include "floor/scenario/statement.h"
#include "floor/scenario/text.h"

namespace outcry {

/// Reads scenario lines from a descriptor as they come, and never waits for more. At the end of
/// the input it just stops.
class TypedLines {
 public:
  struct Listener {
    std::function<void(std::size_t number, AnyStatement)> read;
    std::function<void(const ParseError&)> unreadable;
    /// Sees each line first, and returns whether it took it. It may throw ParseError.
    std::function<bool(std::size_t number, std::string_view)> intercept{};
    std::function<void()> ended{};
  };

  TypedLines(int descriptor, Listener listener);

  void setPaused(bool paused) { notifier_.setEnabled(!paused && !ended_); }

 private:
  void readSome();
  void endLine();

  Listener listener_;
  QSocketNotifier notifier_;
  std::string line_;  ///< Only as much of it as shows that it is too long.
  std::size_t number_ = 0;
  bool afterReturn_ = false;
  bool ended_ = false;
};

}  // namespace outcry
