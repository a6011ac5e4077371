#include "app/terminal/loading.h"

#include "app/store/replay.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr std::size_t kStepsPerReport = 2048;

struct LoadCancelled : std::exception {};

const Events& play(OpenFloor& open, const AnyStep& step) {
  const Outcome& outcome = open.timeline.play(step);
  open.history.record(open.timeline.position(), outcome, open.timeline.floor());
  open.log.warnings(outcome.events);
  if (open.drill && step.command) open.drill->observe(open.timeline.position(), outcome.events);
  return outcome.events;
}

bool goOn(const OpenFloor& open, const Progress& progress, std::size_t done, std::size_t total) {
  if (!progress || open.timeline.position() % kStepsPerReport != 0) return true;
  return progress(static_cast<double>(done) / static_cast<double>(std::max<std::size_t>(total, 1)));
}

/// Takes the annotations that stand before a journal step: its notes go into `step`, and a drill
/// begins or ends.
void annotate(OpenFloor& open, AnyStep& step, std::span<const Annotation>& waiting) {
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

std::unique_ptr<OpenFloor> loadScenario(Store& store, const ScenarioFile& file,
                                        const Progress& progress) {
  auto open = std::make_unique<OpenFloor>();
  open->recorder = std::make_unique<Recorder>(store, SessionInfo{.title = file.title});
  for (const std::string& notice : file.notices) open->log.say(qcat(notice), Tone::Warning);
  const Timeline& timeline = open->timeline;
  StepReader reader{file.text};
  for (AnyStep step; reader.next(step);) {
    if (Drill::startsAt(step)) {
      open->drill = std::make_unique<Drill>(timeline.floor(), timeline.position(), step, reader);
      open->recorder->annotate(open->drill->script(), true);
      break;
    }
    for (const Prose& prose : step.prose) {
      if (prose.kind == Prose::Kind::Note) open->recorder->annotate(prose.text, false);
    }
    const Events& events = play(*open, step);
    if (step.command) open->recorder->record(*step.command, events, timeline.floor());
    if (!goOn(*open, progress, file.text.size() - reader.remaining(), file.text.size())) return {};
  }
  open->recorder->commit();

  if (const std::size_t failures = timeline.failures(); failures != 0) {
    open->notice = qcat(failures, failures == 1 ? " expectation" : " expectations",
                        " of this scenario failed. The Script tab marks each.");
  } else if (file.notices.size() == 1) {
    open->notice = sentence(qcat(file.notices.front()));
  } else if (!file.notices.empty()) {
    open->notice = qcat("The import has ", file.notices.size(),
                        " notices of what it skipped or made up. The Log tab lists them.");
  }
  return open;
}

std::unique_ptr<OpenFloor> loadSession(Store& store, SessionId id, const Progress& progress) {
  auto open = std::make_unique<OpenFloor>();
  const SessionInfo info = store.session(id);
  const std::vector<Annotation> annotations = store.annotations(id);
  std::span waiting{annotations};
  try {
    const auto difference = replay(store, id, [&](AnyStep step) -> const Events& {
      if (!goOn(*open, progress, step.line, static_cast<std::size_t>(info.total.commands))) {
        throw LoadCancelled{};
      }
      annotate(*open, step, waiting);
      return play(*open, step);
    });
    AnyStep last;
    last.line = std::numeric_limits<std::size_t>::max();
    annotate(*open, last, waiting);
    if (!last.prose.empty()) play(*open, last);
    if (difference) {
      open->readOnly = true;
      open->notice = qcat("Session ", id,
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
    open->notice +=
        qcat(open->notice.isEmpty() ? "" : " ", error.what(), ". The session can still be read.");
  }
  return open;
}

}  // namespace outcry
