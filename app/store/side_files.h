#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace outcry {

// A database is up to four files, which SQLite pairs by name alone.

inline constexpr std::size_t kHeaderBytes = 100;

/// The absolute path with its links followed, even to a file that is not there yet.
std::string resolved(const std::string& path);
/// Whether two paths lead to one file, or to one place for a file.
bool sameFile(const std::string& a, const std::string& b);
/// Zero if there is no such file.
std::uintmax_t sizeOf(const std::string& path);
/// Root could write to a file regardless, but one marked read-only is meant to stay as it is.
bool markedWritable(const std::string& path);
/// The first bytes of a plain file, or none.
std::string headOf(const std::string& path, std::size_t bytes);

/// Its write-ahead log, the log's index and its rollback journal.
std::array<std::string, 3> sideFiles(const std::string& database);
/// The database that has, or would have, `path` as one of those.
std::optional<std::string> databaseBeside(const std::string& path);

bool isDatabaseHeader(std::string_view head);
/// Whether a database's header says that it keeps a log. A backup's does not.
bool keepsLog(std::string_view head);
/// Whether these are the first bytes of a log or of its index.
bool isLogHeader(std::string_view head);

/// `stem` and `suffix`, with a number between them if that name is taken.
std::string unusedName(const std::string& stem, std::string_view suffix);

}  // namespace outcry
