#pragma once

#include <map>

#include "app/store/store.h"

namespace outcry {

/// That a step of the journal is a seat's command.
struct SeatReceipt {
  std::string name;
  std::string role;
  std::int64_t terminal = 0;  ///< Random, and the same through all of one seat's connections.
  std::int64_t number = 0;    ///< Among that terminal's requests.
  std::int64_t step = 0;
  SessionId session = 0;  ///< Of one that was read.
};

/// For the transaction that holds its command.
void writeReceipt(const Database& database, SessionId session, const SeatReceipt& receipt);

/// What a class needs in order to outlive its host's process. Every failure is a StoreError.
class SeatBook {
 public:
  explicit SeatBook(Store& store) : store_(store) {}

  /// By role.
  [[nodiscard]] std::map<std::string, std::string> codes() const;
  /// Nobody stays removed.
  void replaceCodes(const std::map<std::string, std::string>& codes);

  /// By name, until when in milliseconds since 1970.
  [[nodiscard]] std::map<std::string, std::int64_t> removals() const;
  void replaceRemovals(const std::map<std::string, std::int64_t>& removals);

  /// Of that terminal's highest number.
  [[nodiscard]] std::optional<SeatReceipt> lastReceipt(std::int64_t terminal) const;

 private:
  Store& store_;
};

}  // namespace outcry
