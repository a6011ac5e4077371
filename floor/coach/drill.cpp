#include "floor/coach/drill.h"

#include <algorithm>

#include "floor/coach/lines.h"
#include "floor/coach/marking.h"
#include "floor/coach/picture.h"
#include "floor/format.h"
#include "floor/scenario/expect.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/print.h"

namespace outcry {
namespace {

/// Whether a command can change nothing that a drill marks.
bool harmless(const AnyCommand& command) {
  return isDefinition(command) || std::holds_alternative<SetClock>(command) ||
         std::holds_alternative<SetDate>(command);
}

/// Whether a command is the market's doing, and not a broker's.
bool isCue(const AnyCommand& command) {
  return subjectOf(command) == nullptr && !harmless(command);
}

}  // namespace

bool Drill::startsAt(const AnyStep& step) {
  return std::ranges::count(step.prose, Prose::Kind::Task, &Prose::kind) != 0;
}

std::string Drill::scriptOf(AnyStep first, StepReader rest) {
  std::string script;
  std::size_t written = 0;
  const auto put = [&](const std::string& text, std::size_t line) {
    for (++written; written < line; ++written) script += '\n';
    appendAll(script, text, '\n');
  };
  AnyStep step = std::move(first);
  do {
    for (const Prose& prose : step.prose) put(toLine(prose), 0);
    if (step.command) put(toLine(*step.command), step.line);
    for (const auto& [line, what] : step.expected) put(toLine(what), line);
  } while (rest.next(step));
  return script;
}

Drill::Drill(const Floor& floor, std::size_t start, AnyStep first, StepReader& rest)
    : start_(start), script_(scriptOf(first, rest)) {
  // Release 1.0 stored a script from line 1, without the expectations that excuse a rejection.
  const bool checkable = !first.command || first.line > start;
  auto model = std::make_shared<ModelAnswer>(floor);
  AnyStep step = std::move(first);
  do {
    read(step.prose);
    const Events none;
    const Events& events = step.command ? model->play(*step.command) : none;
    const std::vector<Failure> failures = check(step, events, model->floor());
    if (checkable && !flaw_ && !failures.empty()) {
      flaw_ = Flaw{failures.front().line, failures.front().message};
    }
    if (!step.command) continue;
    answer_.push_back(toLine(*step.command));
    if (isCue(*step.command) && rejectionIn(events) == nullptr) cues_.push_back(answer_.back());
    entersOrders_ = entersOrders_ || std::holds_alternative<NewOrder>(*step.command);
    if (const std::string* order = subjectOf(*step.command); order != nullptr && subject_.empty()) {
      subject_ = *order;
    }
  } while (rest.next(step));
  if (!flaw_ && answer_.empty()) flaw_ = Flaw{0, "no answer follows the task"};
  if (!flaw_ && model->compare({}, &floor).standing == Standing::Passed) {
    flaw_ = Flaw{0, "the answer makes no trade and moves no order"};
  }
  model_ = std::move(model);
}

void Drill::read(const std::vector<Prose>& prose) {
  for (const Prose& each : prose) {
    if (each.kind == Prose::Kind::Task) {
      appendAll(task_, handedOver_ ? " " : "", each.text);
      handedOver_ = true;
    } else if (const auto hint = after(kHint, each.text); hint && handedOver_) {
      hints_.emplace_back(*hint);
    } else if (each.kind == Prose::Kind::Note) {
      (handedOver_ ? lesson_ : briefing_).push_back(each.text);
    }
  }
}

std::span<const std::string> Drill::cuesLeft(const Timeline& timeline) const {
  std::span left{cues_};
  for (std::size_t step = start_ + 1; step <= timeline.position() && !left.empty(); ++step) {
    if (sameWord(timeline.line(step), left.front())) left = left.subspan(1);
  }
  return left;
}

std::optional<std::string> Drill::forbids(const AnyCommand& command,
                                          const Timeline& timeline) const {
  if (timeline.position() < start_) {
    return "this is before the drill's task; step forward to it, or leave the drill";
  }
  if (flaw_ || harmless(command)) return std::nullopt;
  if (std::holds_alternative<NewOrder>(command)) {
    if (entersOrders_) return std::nullopt;
    return "this drill needs no new order; leave the drill to enter one";
  }
  if (const std::string* name = subjectOf(command)) {
    const std::optional<OrderId> order = timeline.floor().orders.find(*name);
    if (!order || model_->marks(*order)) return std::nullopt;
    return cat(*name, " is not yours in this drill; leave the drill to change it");
  }
  const std::span left = cuesLeft(timeline);
  if (!left.empty() && sameWord(toLine(command), left.front())) return std::nullopt;
  return "the market holds still in a drill; leave the drill to change it";
}

std::vector<AnyCommand> Drill::replies(const Timeline& timeline, InstrumentId instrument) const {
  std::vector<AnyCommand> voices;
  if (timeline.position() < start_) return voices;
  for (const std::string& line : cuesLeft(timeline)) {
    const AnyCommand command = parseAnyCommand(line);
    const auto* voice = std::get_if<CallOut>(&command);
    if (voice == nullptr || timeline.floor().listing.find(voice->instrument) != instrument) break;
    // A firm that speaks again is answering the next call.
    const auto same = [&](const AnyCommand& earlier) {
      const auto& said = std::get<CallOut>(earlier);
      return said.side == voice->side && sameWord(said.firm, voice->firm);
    };
    if (std::ranges::any_of(voices, same)) break;
    voices.push_back(command);
  }
  return voices;
}

void Drill::observe(std::size_t step, const Events& events) {
  attempt_.erase(attempt_.lower_bound(step), attempt_.end());
  attempt_.emplace(step, events);
}

Drill::Verdict Drill::judge(const Timeline& timeline) const {
  if (flaw_ || timeline.position() < start_) return {};
  return judge(timeline.position(), &timeline.floor());
}

Drill::Verdict Drill::judge(std::size_t position) const { return judge(position, nullptr); }

Drill::Verdict Drill::judge(std::size_t position, const Floor* floor) const {
  Events events;
  const auto end = attempt_.upper_bound(position);
  for (auto at = attempt_.begin(); at != end; ++at) {
    events.insert(events.end(), at->second.begin(), at->second.end());
  }
  Verdict verdict = model_->compare(events, floor);
  const bool idle = events.empty() && verdict.standing == Standing::UnderWay;
  if (attempt_.begin() == end || idle) verdict.standing = Standing::NotStarted;
  return verdict;
}

std::string describe(const Drill::Flaw& flaw) {
  return flaw.line == 0 ? flaw.why : cat("the answer fails at line ", flaw.line, ": ", flaw.why);
}

}  // namespace outcry
