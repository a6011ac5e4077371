#pragma once

#include "app/store/locked_file.h"

namespace outcry {

/// Another Outcry is writing to the database.
class StoreInUse : public StoreError {
 public:
  using StoreError::StoreError;
};

/// Checks that a database and the files beside it can be used, before SQLite sees them. For
/// writing it also creates the file, and holds it against other Outcry writers. Readers are never
/// held off. It must outlive the Database.
class Claim {
 public:
  Claim(const std::string& path, Access access);

  [[nodiscard]] Approach approach() const { return approach_; }
  /// Whether another Outcry was writing when the claim was made.
  [[nodiscard]] bool shared() const { return shared_; }
  /// What had to be moved out of the way, if anything.
  [[nodiscard]] const std::string& notice() const { return notice_; }

 private:
  void checkHeader() const;
  void checkOtherNames() const;
  [[nodiscard]] bool logIsStray() const;
  [[nodiscard]] Approach approachToRead() const;
  void setLogAside();
  void reclaim(const std::string& side) const;

  std::string path_;
  LockedFile file_;
  std::string head_;
  Approach approach_ = Approach::Write;
  bool shared_ = false;
  std::string notice_;
};

}  // namespace outcry
