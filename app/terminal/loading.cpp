#include "app/terminal/loading.h"

#include "widgets/wording.h"

namespace outcry {
namespace {

Onlooker onlookerFor(Trail& trail, const Progress& progress) {
  return {progress,
          [&trail](const AnyStep& /*step*/, const Outcome& outcome, const Timeline& timeline) {
            trail.history.record(timeline.position(), outcome, timeline.floor());
            trail.log.highlights(outcome);
          }};
}

QString noticeFor(const ScenarioFile& file, std::size_t failures) {
  if (failures != 0) {
    return qcat(failures, failures == 1 ? " expectation" : " expectations",
                " of this scenario failed. The Script tab marks each.");
  }
  if (file.notices.empty()) return {};
  if (file.notices.size() == 1) return sentence(qcat(file.notices.front()));
  return qcat("The import has ", file.notices.size(),
              " notices of what it skipped or made up. The Log tab lists them.");
}

}  // namespace

std::unique_ptr<OpenFloor> loadScenario(Store& store, const ScenarioFile& file,
                                        const Progress& progress) {
  auto open = std::make_unique<OpenFloor>();
  for (const std::string& notice : file.notices) open->trail.log.say(qcat(notice), Tone::Warning);
  open->hosted = startSession(store, file.title, file.text, onlookerFor(open->trail, progress));
  if (!open->hosted) return {};
  open->hosted->notice = noticeFor(file, open->hosted->timeline.failures()).toStdString();
  return open;
}

std::unique_ptr<OpenFloor> loadSession(Store& store, SessionId id, const Progress& progress) {
  auto open = std::make_unique<OpenFloor>();
  open->hosted = resumeSession(store, id, onlookerFor(open->trail, progress));
  if (!open->hosted) return {};
  return open;
}

}  // namespace outcry
