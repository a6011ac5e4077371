#include "app/cli/steering.h"

#include <algorithm>

#include "floor/scenario/line_reader.h"

namespace outcry {
namespace {

using Kind = seats::Steer::Kind;
using Origin = Steering::Origin;

/// 3, +3 or -3.
Count signedCount(const LineReader& in, std::string_view word) {
  const bool minus = word.starts_with('-');
  if (word.size() > 1 && (minus || word.starts_with('+'))) word.remove_prefix(1);
  const Count count = in.count(word);
  return minus ? -count : count;
}

Steering readStep(LineReader& in) {
  const std::string_view word = in.next("a step, such as 120, -1, +1 or last");
  if (sameWord(word, "last")) return {{Kind::Seek}, Origin::Last};
  const bool relative = word.starts_with('-') || word.starts_with('+');
  return {{Kind::Seek, {}, signedCount(in, word)}, relative ? Origin::Here : Origin::Start};
}

std::optional<Steering> read(LineReader& in) {
  const std::string_view word = in.next("a command");
  if (sameWord(word, "pause")) return Steering{{Kind::Pause}};
  if (sameWord(word, "go")) return Steering{{Kind::GoOn}};
  if (sameWord(word, "end")) return Steering{{Kind::EndShift}};
  if (sameWord(word, "remove")) return Steering{{Kind::Remove, in.nextName("a seat's name")}};
  if (sameWord(word, "readmit")) return Steering{{Kind::Readmit, in.nextName("a seat's name")}};
  if (sameWord(word, "step")) return readStep(in);
  if (sameWord(word, "market")) {
    return Steering{{in.nextKeyword<bool>("on or off") ? Kind::RunMarket : Kind::StopMarket}};
  }
  if (sameWord(word, "move")) {
    return Steering{{Kind::MoveMarket, {}, signedCount(in, in.next("a number of widths"))}};
  }
  if (sameWord(word, "ask"))
    return Steering{{Kind::AskCrowd, in.nextName("an instrument"), in.nextCount()}};
  return std::nullopt;
}

}  // namespace

seats::Steer Steering::at(Count here, Count last) const {
  seats::Steer made = steer;
  if (origin == Origin::Here) made.position = here + std::clamp(steer.position, -here, last - here);
  if (origin == Origin::Last) made.position = last;
  return made;
}

std::optional<Steering> parseSteering(std::string_view line, std::size_t number) {
  LineReader in{line, number};
  if (in.done()) return std::nullopt;
  std::optional<Steering> steering = read(in);
  if (steering) in.finish();
  return steering;
}

}  // namespace outcry
