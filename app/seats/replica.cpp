#include "app/seats/replica.h"

#include "floor/format.h"
#include "floor/scenario/parse.h"

namespace outcry::seats {
namespace {

AnyCommand commandOf(std::string_view line, std::int64_t step) {
  try {
    return parseAnyCommand(line);
  } catch (const ParseError& error) {
    throw Divergence{cat("step ", step, " cannot be read here: ", error.what())};
  }
}

}  // namespace

void Replica::play(const wire::Lines& lines, const Onlooker& onlooker) {
  const bool branch = lines.first <= steps();
  if (!branch && lines.before != journal) throw Divergence{"the journal has a gap"};
  const bool moved = seek(lines.first - 1);
  if (branch) timeline.takeFuture();
  if (moved || branch) onlooker.jumped();
  journal = lines.before;
  Digest outcomes = 0;
  for (std::string_view rest = lines.text; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(line.size() + 1);
    const std::int64_t step = steps() + 1;
    const AnyCommand command = commandOf(line, step);
    const Outcome& outcome = timeline.act(command);
    if (const Rejected* rejected = outcome.rejection()) {
      throw Divergence{cat("step ", step, " is rejected here: ", rejected->why)};
    }
    journal = digestOf(journal, line, timeline.tally().trades);
    if (step >= lines.witnessed) outcomes += digestOf(step, outcome);
    onlooker.played(command, outcome);
  }
  if (journal != lines.after || outcomes != lines.outcomes) {
    throw Divergence{cat("steps ", lines.first, " to ", steps(), " went otherwise here")};
  }
}

bool Replica::seek(std::int64_t position) {
  if (position < 0 || position > steps()) throw Divergence{"the journal has a gap"};
  if (timeline.position() == static_cast<std::size_t>(position)) return false;
  timeline.seek(static_cast<std::size_t>(position));
  return true;
}

void Replica::check(const wire::Audit& audit) const {
  if (digestOf(timeline.floor()) != audit.floor) {
    throw Divergence{cat("the orders stand otherwise here after step ", timeline.position())};
  }
}

}  // namespace outcry::seats
