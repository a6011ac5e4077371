#pragma once

#include "app/store/database.h"

namespace outcry {

/// Checks that a database file can be used. For writing it also creates the file, and holds it
/// against other Outcry writers until the process ends or this is destroyed. Readers are never
/// held off.
///
/// It must outlive the Database: closing any descriptor of a file drops SQLite's own locks on it.
class Claim {
 public:
  Claim(const std::string& path, Access access);
  ~Claim();
  Claim(const Claim&) = delete;
  Claim(Claim&&) = delete;
  Claim& operator=(const Claim&) = delete;
  Claim& operator=(Claim&&) = delete;

 private:
  int descriptor_ = -1;
};

}  // namespace outcry
