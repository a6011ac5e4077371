#include "app/terminal/loading.h"

#include "app/terminal/waiting.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

/// Under its own heading, in the dialog of the load.
bool tellOfCheck(double done) {
  return waitFor("Checking the database", [done](const Progress& progress) {
    if (!progress(done)) throw Abandoned{};
  });
}

Onlooker onlookerFor(Trail& trail, const Progress& progress) {
  return {progress,
          [&trail](const AnyStep& /*step*/, const Outcome& outcome, const Timeline& timeline) {
            trail.history.record(timeline, outcome);
            trail.log.highlights(outcome);
          },
          progress ? tellOfCheck : Progress{}};
}

QString noticeFor(const ScenarioFile& file, std::size_t failures) {
  if (failures != 0) {
    return qcat(failures, failures == 1 ? " expectation" : " expectations",
                " of this scenario failed. The Script tab marks each.");
  }
  if (file.notices.empty()) return {};
  const auto columns = std::ranges::find_if(file.notices, [](const std::string& notice) {
    return notice.find("used the columns") != std::string::npos;
  });
  QString first = sentence(qcat(columns == file.notices.end() ? file.notices[0] : *columns));
  const std::size_t more = file.notices.size() - 1;
  if (more == 0) return first;
  return first + qcat(" The Log tab has ", more, more == 1 ? " more notice" : " more notices",
                      " of what the import skipped, assumed or made up.");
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
