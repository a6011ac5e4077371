#include "app/host/hosted_floor.h"

#include <utility>

#include "app/store/replay.h"
#include "floor/format.h"

namespace outcry {
namespace {

constexpr std::size_t kStepsPerReport = 2048;

struct LoadCancelled : std::exception {};

const Events& play(HostedFloor& open, const AnyStep& step, const Onlooker& onlooker) {
  const Outcome& outcome = open.timeline.play(step);
  if (onlooker.played) onlooker.played(step, outcome, open.timeline);
  if (open.drill && step.command) open.drill->observe(open.timeline.position(), outcome.events);
  return outcome.events;
}

bool goOn(const HostedFloor& open, const Onlooker& onlooker, std::size_t done, std::size_t total) {
  if (!onlooker.progress || open.timeline.position() % kStepsPerReport != 0) return true;
  return onlooker.progress(static_cast<double>(done) /
                           static_cast<double>(std::max<std::size_t>(total, 1)));
}

/// Takes the annotations that stand before a journal step: its notes go into `step`, and a drill
/// begins or ends.
void annotate(HostedFloor& open, AnyStep& step, std::span<const Annotation>& waiting) {
  for (; !waiting.empty() && std::cmp_less(waiting.front().afterStep, step.line);
       waiting = waiting.subspan(1)) {
    const Annotation& annotation = waiting.front();
    if (!annotation.drill) {
      step.prose.push_back({Prose::Kind::Note, annotation.text});
      continue;
    }
    open.drill.reset();
    StepReader reader{annotation.text};
    if (AnyStep first; reader.next(first)) {
      open.drill =
          std::make_unique<Drill>(open.timeline.floor(), open.timeline.position(), first, reader);
    }
  }
}

}  // namespace

std::unique_ptr<HostedFloor> emptyFloor(Store* store, const SessionInfo& session) {
  auto open = std::make_unique<HostedFloor>();
  if (store != nullptr) open->recorder = std::make_unique<Recorder>(*store, session);
  return open;
}

std::unique_ptr<HostedFloor> startSession(Store& store, const std::string& title,
                                          std::string_view scenario, const Onlooker& onlooker) {
  auto open = emptyFloor(&store, {.title = title});
  const Timeline& timeline = open->timeline;
  StepReader reader{scenario};
  for (AnyStep step; reader.next(step);) {
    if (Drill::startsAt(step)) {
      open->drill = std::make_unique<Drill>(timeline.floor(), timeline.position(), step, reader);
      open->recorder->annotate(open->drill->script(), true);
      break;
    }
    for (const Prose& prose : step.prose) {
      if (prose.kind == Prose::Kind::Note) open->recorder->annotate(prose.text, false);
    }
    const Events& events = play(*open, step, onlooker);
    if (step.command) open->recorder->record(*step.command, events, timeline.floor());
    if (!goOn(*open, onlooker, scenario.size() - reader.remaining(), scenario.size())) return {};
  }
  open->recorder->commit();
  return open;
}

std::unique_ptr<HostedFloor> resumeSession(Store& store, SessionId id, const Onlooker& onlooker) {
  auto open = std::make_unique<HostedFloor>();
  const SessionInfo info = store.session(id);
  const std::vector<Annotation> annotations = store.annotations(id);
  std::span waiting{annotations};
  try {
    const auto difference = replay(store, id, [&](AnyStep step) -> const Events& {
      if (!goOn(*open, onlooker, step.line, static_cast<std::size_t>(info.total.commands))) {
        throw LoadCancelled{};
      }
      annotate(*open, step, waiting);
      return play(*open, step, onlooker);
    });
    AnyStep last;
    last.line = std::numeric_limits<std::size_t>::max();
    annotate(*open, last, waiting);
    if (!last.prose.empty()) play(*open, last, onlooker);
    if (difference) {
      open->closed = "this session is read-only; open a scenario or a new floor to trade";
      open->notice = cat("Session ", id,
                         " is open read-only, because its journal no longer gives its "
                         "stored trades: ",
                         *difference, ". The tape shows the stored trades.");
    }
  } catch (const LoadCancelled&) {
    return {};
  }
  open->recorder = std::make_unique<Recorder>(store, info);
  try {
    store.verify();  // Now, rather than at the first click.
    if (store.lastUsed() != id) store.markUsed(id);
  } catch (const StoreError& error) {
    appendAll(open->notice, open->notice.empty() ? "" : " ", error.what(),
              ". The session can still be read.");
  }
  return open;
}

}  // namespace outcry
