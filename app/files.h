#pragma once

#include <QString>
#include <stdexcept>
#include <string>
#include <vector>

#include "app/import/options.h"
#include "floor/scenario/progress.h"

namespace outcry {

inline constexpr qint64 kMaxFileBytes = qint64{512} << 20U;

/// A file cannot be read or written. The message names the place and the cause.
class FileError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An option chain could be read if the user said more about it.
class UnsettledChain : public FileError {
 public:
  using FileError::FileError;
};

/// A scenario that has been decoded and parsed from end to end, but not run.
struct ScenarioFile {
  std::string text;
  std::string title;                 ///< Its `title` line, or else the file's name.
  std::vector<std::string> notices;  ///< What an import used, skipped or made up.
};

enum class Reading : std::uint8_t { Scenario, Chain, Either };

/// Reads a scenario, or imports an option chain as one. "-" is standard input.
/// Throws FileError as "FILE:LINE:COLUMN: cause".
ScenarioFile readScenario(const QString& path, Reading reading, ImportOptions options = {},
                          const Progress& progress = {});
/// A file as text. Throws FileError.
std::string readText(const QString& path, const Progress& progress = {});

/// Where the terminal keeps its trades unless told otherwise.
QString defaultDatabase();
void makeFolderOfDefaultDatabase();

}  // namespace outcry
