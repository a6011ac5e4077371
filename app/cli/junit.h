#pragma once

#include <QString>
#include <span>
#include <string>
#include <vector>

#include "app/output.h"

namespace outcry {

/// How one scenario file fared.
struct FileResult {
  QString path;
  std::string title{};
  std::string error{};                  ///< Why it could not be run to its end.
  std::vector<std::string> failures{};  ///< The first of them, if there are very many.
  std::size_t failureCount = 0;
  double seconds = 0;
};

/// Writes one test case for each file. Throws FileError.
void writeJUnit(const Output& output, std::span<const FileResult> results);

}  // namespace outcry
