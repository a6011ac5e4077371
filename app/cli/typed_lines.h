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
  };

  TypedLines(int descriptor, Listener listener);

 private:
  void readSome();
  void endLine();

  Listener listener_;
  QSocketNotifier notifier_;
  std::string line_;  ///< Only as much of it as shows that it is too long.
  std::size_t number_ = 0;
  bool afterReturn_ = false;
};

}  // namespace outcry
