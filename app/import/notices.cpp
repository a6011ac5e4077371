#include "app/import/notices.h"

#include <algorithm>

#include "floor/format.h"
#include "floor/scenario/text.h"

namespace outcry::importing {
namespace {

constexpr std::size_t kMaxStories = 100'000;
/// A longer list of lines goes on in another notice.
constexpr std::size_t kMaxPlaceBytes = 400;

}  // namespace

void Notices::add(std::size_t line, std::string what) {
  if (lines_.size() >= kMaxStories) {
    throw ParseError{
        line, 1, cat("the file has more than ", Grouped{Volume{kMaxStories}}, " faults: ", what)};
  }
  // A quoted cell can hold a line end, which would end the comment that repeats the notice.
  std::ranges::replace(what, '\n', ' ');
  lines_[std::move(what)].push_back(line);
}

std::vector<std::string> Notices::list() const {
  std::multimap<std::size_t, std::string> byFirstLine;
  for (auto [what, lines] : lines_) {
    std::ranges::sort(lines);
    for (auto at = lines.begin(); at != lines.end();) {
      const std::size_t first = *at;
      std::string place;
      while (at != lines.end() && place.size() < kMaxPlaceBytes) {
        const std::size_t from = *at;
        std::size_t to = from;
        while (at != lines.end() && *at <= to + 1) to = *at++;
        appendAll(place, place.empty() ? "" : ", ", from, to == from ? "" : cat('-', to));
      }
      byFirstLine.emplace(first, cat(at[-1] == first ? "line " : "lines ", place, ": ", what));
    }
  }
  std::vector<std::string> notices;
  notices.reserve(byFirstLine.size());
  for (auto& [line, notice] : byFirstLine) notices.push_back(std::move(notice));
  return notices;
}

}  // namespace outcry::importing
