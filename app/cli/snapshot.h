#pragma once

#include <tuple>

#include "app/cli/arguments.h"
#include "app/signals.h"
#include "app/store/store.h"

namespace outcry {

/// The store at one moment, since a terminal may be writing meanwhile, and known to be sound.
class Snapshot : public Store {
 public:
  explicit Snapshot(const Arguments& arguments) : Store(pathIn(arguments), Access::Read) {
    database().execute("BEGIN");
    verify();
    throwIfStopped();
  }

 private:
  static std::string pathIn(const Arguments& arguments) {
    std::ignore = arguments.files(0, 0);
    catchStopSignals();
    return arguments.database();
  }
};

}  // namespace outcry
