#pragma once

#include "app/store/database.h"

namespace outcry {

/// Copies one moment of a database, which may be in use, into the empty file `path`, and checks
/// the copy. It is a single file that keeps no log. A StoreError calls it `name`.
void copyDatabase(const Database& source, const std::string& path, const std::string& name,
                  const Progress& progress = {});

}  // namespace outcry
