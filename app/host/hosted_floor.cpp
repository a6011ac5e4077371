#include "app/host/hosted_floor.h"

#include <utility>

#include "app/store/replay.h"
#include "floor/format.h"

namespace outcry {
namespace {

constexpr std::size_t kStepsPerReport = 256;

const Events& play(HostedFloor& open, const AnyStep& step, const Onlooker& onlooker) {
  const Outcome& outcome = open.timeline.play(step);
  if (onlooker.played) onlooker.played(step, outcome, open.timeline);
  if (open.drill && step.command) open.drill->observe(open.timeline.position(), outcome.events);
  return outcome.events;
}

void goOn(const HostedFloor& open, const Onlooker& onlooker, std::size_t done, std::size_t total) {
  if (open.timeline.position() % kStepsPerReport == 0) proceed(onlooker.progress, done, total);
}

/// The disk may take seconds over a long session, and by then it is too late to give up.
void commit(HostedFloor& open, const Store& store, const Progress& progress) {
  proceed(progress, 1, 1);
  const Progress finishing = [&](double /*done*/) {
    progress(1);
    return true;
  };
  store.database().lend([&](const Progress& /*told*/) { open.recorder->commit(); },
                        progress ? finishing : Progress{});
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
                                          std::string_view scenario, const Onlooker& onlooker) try {
  store.verify(onlooker.checking);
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
    goOn(*open, onlooker, scenario.size() - reader.remaining(), scenario.size());
  }
  commit(*open, store, onlooker.progress);
  return open;
} catch (const Abandoned&) {
  return {};
}

std::unique_ptr<HostedFloor> resumeSession(Store& store, SessionId id, const Onlooker& onlooker) {
  auto open = std::make_unique<HostedFloor>();
  const SessionInfo info = store.session(id);
  const std::vector<Annotation> annotations = store.annotations(id);
  std::span waiting{annotations};
  try {
    const auto difference = replay(store, id, [&](AnyStep step) -> const Events& {
      goOn(*open, onlooker, step.line, static_cast<std::size_t>(info.total.commands));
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
  } catch (const Abandoned&) {
    return {};
  }
  open->recorder = std::make_unique<Recorder>(store, info);
  try {
    // Now, rather than at the first click.
    store.verify(onlooker.checking);
    proceed(onlooker.progress, 1, 1);
    if (store.lastUsed() != id) store.markUsed(id);
  } catch (const Abandoned&) {
    return {};
  } catch (const StoreError& error) {
    appendAll(open->notice, open->notice.empty() ? "" : " ", error.what(),
              ". The session can still be read.");
  }
  return open;
}

}  // namespace outcry
