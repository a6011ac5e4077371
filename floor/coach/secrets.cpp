#include "floor/coach/secrets.h"

#include <algorithm>
#include <cctype>
#include <set>
#include <utility>

#include "floor/format.h"
#include "floor/scenario/parse.h"

namespace outcry {
namespace {

/// How many steps either way a note is taken to speak of.
constexpr std::size_t kReach = 200;

constexpr auto kTelltales = wordList("reserve", "reserves", "hidden", "hide", "hides", "hiding",
                                     "aon", "iceberg", "undisplayed", "unseen", "stop", "stops");

using Words = std::set<std::string>;

/// Words in lower case, and numbers without their commas. A price is one word.
Words wordsOf(std::string_view text) {
  const auto digit = [&](std::size_t at) {
    return at < text.size() && std::isdigit(static_cast<unsigned char>(text[at])) != 0;
  };
  Words words;
  std::string word;
  for (std::size_t i = 0; i <= text.size(); ++i) {
    const auto c = static_cast<unsigned char>(i < text.size() ? text[i] : ' ');
    const bool inNumber = !word.empty() && digit(i - 1) && digit(i + 1);
    if (std::isalnum(c) != 0 || (c == '.' && inNumber)) {
      word += static_cast<char>(std::tolower(c));
    } else if (!word.empty() && (c != ',' || !inNumber)) {
      words.insert(std::exchange(word, {}));
    }
  }
  return words;
}

/// The figures of a booked order that the book does not display. None if it hides nothing.
Words secretsOf(std::string_view line) {
  const auto has = [&](std::string_view part) { return line.find(part) != std::string_view::npos; };
  if (!line.starts_with("order ") || has(" par=")) return {};
  if (!has(" show=") && !has(" aon") && !has(" stop=")) return {};
  const NewOrder order = std::get<NewOrder>(parseAnyCommand(line));
  if (order.show) {
    if (*order.show >= order.qty) return {};
    Words figures{cat(order.qty), cat(order.qty - *order.show)};
    figures.erase(cat(*order.show));
    return figures;
  }
  return order.allOrNone || has(" stop=") ? Words{cat(order.qty)} : Words{};
}

bool noted(const Timeline& timeline, std::size_t step) {
  return std::ranges::count(timeline.remarks(step), Remark::Kind::Note, &Remark::kind) != 0;
}

}  // namespace

bool givesAway(const Timeline& timeline, std::size_t step, std::string_view note) {
  const std::size_t first = step > kReach ? step - kReach : 1;
  const std::size_t last = std::min(step + kReach, timeline.size());
  Words introduced;  // The secrets of the orders between this note and the next.
  Words nearby;
  std::vector<std::string_view> open;
  bool introducing = false;
  for (std::size_t at = first; at <= last; ++at) {
    introducing = at == step || (introducing && !noted(timeline, at));
    const Words secrets = secretsOf(timeline.line(at));
    if (secrets.empty()) open.push_back(timeline.line(at));
    if (introducing) introduced.insert(secrets.begin(), secrets.end());
    nearby.insert(secrets.begin(), secrets.end());
  }
  const Words said = wordsOf(note);
  // A price that is finer than the ticks is hidden too, and no instruction marks it.
  if (said.contains("dark") && step != 0 && step <= last &&
      timeline.line(step).starts_with("order ")) {
    return true;
  }
  if (nearby.empty()) return false;
  if (said.contains("all") && said.contains("or") && said.contains("none")) return true;
  return std::ranges::any_of(said, [&](const std::string& word) {
    if (introduced.contains(word) || std::ranges::count(kTelltales, word) != 0) return true;
    const auto shows = [&](std::string_view line) { return wordsOf(line).contains(word); };
    return nearby.contains(word) && std::ranges::none_of(open, shows);
  });
}

}  // namespace outcry
