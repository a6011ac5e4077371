#include "app/store/side_files.h"

#include <filesystem>
#include <fstream>
#include <system_error>

#include "floor/format.h"

namespace outcry {
namespace {

namespace fs = std::filesystem;
using namespace std::string_view_literals;

constexpr std::array kSuffixes{"-wal"sv, "-shm"sv, "-journal"sv};

}  // namespace

std::string resolved(const std::string& path) {
  constexpr int kMostLinks = 40;
  std::error_code failed;
  fs::path found = fs::absolute(path, failed);
  if (failed) return path;
  for (int links = 0; links < kMostLinks; ++links) {
    const fs::path target = fs::read_symlink(found, failed);
    if (failed) break;
    found = found.parent_path() / target;
  }
  const fs::path real = fs::weakly_canonical(found, failed);
  return failed ? found : real;
}

bool sameFile(const std::string& a, const std::string& b) {
  std::error_code ignored;
  if (fs::exists(a, ignored) && fs::exists(b, ignored)) return fs::equivalent(a, b, ignored);
  return resolved(a) == resolved(b);
}

std::uintmax_t sizeOf(const std::string& path) {
  std::error_code failed;
  const std::uintmax_t size = fs::file_size(path, failed);
  return failed ? 0 : size;
}

bool markedWritable(const std::string& path) {
  std::error_code ignored;
  return (fs::status(path, ignored).permissions() &
          (fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write)) !=
         fs::perms::none;
}

std::string headOf(const std::string& path, std::size_t bytes) {
  if (sizeOf(path) == 0) return {};
  std::ifstream file{path, std::ios::binary};
  std::string head(bytes, '\0');
  head.resize(static_cast<std::size_t>(file.read(head.data(), std::ssize(head)).gcount()));
  return head;
}

std::array<std::string, 3> sideFiles(const std::string& database) {
  const std::string file = resolved(database);
  return {cat(file, kSuffixes[0]), cat(file, kSuffixes[1]), cat(file, kSuffixes[2])};
}

std::optional<std::string> databaseBeside(const std::string& path) {
  const std::string file = resolved(path);
  for (const std::string_view suffix : kSuffixes) {
    if (!file.ends_with(suffix)) continue;
    std::string database = file.substr(0, file.size() - suffix.size());
    if (isDatabaseHeader(headOf(database, kHeaderBytes))) return database;
  }
  return std::nullopt;
}

bool isDatabaseHeader(std::string_view head) { return head.starts_with("SQLite format 3"); }

bool keepsLog(std::string_view head) {
  constexpr std::size_t kWriteVersion = 18;
  return isDatabaseHeader(head) && head.size() > kWriteVersion && head[kWriteVersion] == 2;
}

bool isLogHeader(std::string_view head) {
  return head.starts_with("\x37\x7F\x06\x82") || head.starts_with("\x37\x7F\x06\x83") ||
         head.starts_with("\x18\xE2\x2D\0"sv);
}

std::string unusedName(const std::string& stem, std::string_view suffix) {
  std::error_code ignored;
  std::string name = cat(stem, suffix);
  for (int number = 2; fs::exists(fs::symlink_status(name, ignored)); ++number) {
    name = cat(stem, '-', number, suffix);
  }
  return name;
}

}  // namespace outcry
