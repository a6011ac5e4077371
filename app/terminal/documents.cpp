#include "app/terminal/documents.h"

#include <QDateTime>
#include <QDir>
#include <QFileDialog>
#include <QSettings>

#include "app/courses.h"
#include "app/paths.h"
#include "app/store/backup.h"
#include "app/store/export.h"
#include "app/terminal/chain_dialog.h"
#include "app/terminal/dialogs.h"
#include "app/terminal/waiting.h"
#include "floor/coach/saving.h"
#include "floor/scenario/text.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr int kMostRecent = 10;
constexpr const char* kFolderKey = "savingFolder";
constexpr const char* kRecentKey = "recentFiles";

QStringList bundled(const QString& group) {
  QStringList paths;
  for (const QFileInfo& file : QDir{":/" + group}.entryInfoList(QDir::Files, QDir::Name)) {
    paths += file.filePath();
  }
  return paths;
}

QString menuText(QString text) { return text.replace("&", "&&"); }

QString askWhatToRead(QWidget& window, const QString& caption, const QString& filter) {
  const QFileInfo latest{QSettings{}.value(kRecentKey).toStringList().value(0)};
  return QFileDialog::getOpenFileName(&window, caption, latest.path(), filter + ";;All files (*)");
}

ScenarioFile readToOpen(const QString& path, const ImportOptions& options,
                        const Progress& progress) {
  const Reading reading = options.columns.empty() ? Reading::Either : Reading::Chain;
  ScenarioFile file = readScenario(path, reading, options, progress);
  try {
    if (takeAnswer(file.text)) proofread(file.text, progress);
  } catch (const ParseError& error) {
    throw FileError{error.in(nativePath(path))};
  }
  return file;
}

}  // namespace

QString savingFolder() { return QSettings{}.value(kFolderKey, QDir::homePath()).toString(); }

QString askWhereToWrite(QWidget& window, const QString& caption, const QString& name,
                        const QStringList& filters) {
  QFileDialog dialog{&window, caption, savingFolder()};
  dialog.selectFile(name);
  dialog.setAcceptMode(QFileDialog::AcceptSave);
  dialog.setNameFilters(filters);
  const auto useSuffixOf = [&](const QString& filter) {
    dialog.setDefaultSuffix(filter.section("*.", 1).chopped(1));
  };
  useSuffixOf(filters.first());
  QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, useSuffixOf);
  if (dialog.exec() != QDialog::Accepted) return {};
  QSettings{}.setValue(kFolderKey, dialog.directory().absolutePath());
  return dialog.selectedFiles().value(0);
}

Documents::Documents(QWidget& window, Session& session)
    : QObject(&window), window_(window), session_(session) {}

bool Documents::guarded(const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const std::runtime_error& error) {
    emit alert(error.what(), Tone::Bad);
    return false;
  }
}

bool Documents::load(const Load& loader) {
  const auto make = [&] {
    std::unique_ptr<OpenFloor> made;
    waitFor("Opening the floor", [&](const Progress& progress) { made = loader(progress); });
    if (made) path_.clear();
    return made;
  };
  bool done = false;
  if (!guarded([&] { done = session_.open(make); }) || !done) return false;
  const Drill* drill = session_.drill();
  if (const std::optional<Drill::Flaw> flaw = drill == nullptr ? std::nullopt : drill->flaw()) {
    emit alert(qcat("This drill cannot be marked: ", describe(*flaw), '.'), Tone::Bad);
  }
  return true;
}

// NOLINTNEXTLINE(misc-no-recursion): resume() opens a floor, never a course, so it ends there.
bool Documents::open(const QString& path, const ImportOptions& options) {
  if (auto* asking = window_.findChild<ChainDialog*>(); asking != nullptr && asking->isVisible()) {
    asking->reject();
  }
  if (const std::optional<QString> index = session_.examining() ? std::nullopt : indexAt(path)) {
    if (session_.info().id == 0) resume();
    emit courseWanted(*index);
    return true;
  }
  bool unsettled = false;
  const bool done = load([&](const Progress& progress) {
    ScenarioFile file;
    try {
      if (!waitAside("Reading " + QFileInfo{path}.fileName(),
                     [&](const Progress& told) { file = readToOpen(path, options, told); })) {
        throw Abandoned{};
      }
    } catch (const UnsettledChain&) {
      unsettled = QFileInfo{path}.isFile();
      throw;
    }
    return loadScenario(session_.store(), file, progress);
  });
  if (unsettled) askAboutColumns(path);
  if (!done) return false;
  path_ = path;
  remember(path);
  emit opened(path);
  return true;
}

bool Documents::openText(const std::string& scenario, const std::string& title) {
  const ScenarioFile file{scenario, title, {}};
  return load(
      [&](const Progress& progress) { return loadScenario(session_.store(), file, progress); });
}

void Documents::askAboutColumns(const QString& path) {
  guarded([&] {
    const QString name = QFileInfo{path}.fileName();
    std::string text;
    std::optional<ChainPreview> preview;
    const auto read = [&](const Progress& progress) {
      text = readText(path, progress);
      preview = previewChain(text, name.toStdString());
      proceed(progress, 1, 1);
    };
    if (!waitAside("Reading " + name, read)) return;
    if (!preview)
      throw FileError{cat(path.toStdString(), ": this is no option chain: it holds no table")};
    auto* dialog = new ChainDialog{window_, name, std::move(text), *std::move(preview)};
    connect(dialog, &QDialog::finished, dialog, &QObject::deleteLater);
    connect(dialog, &QDialog::accepted, this,
            [this, dialog, path] { open(path, dialog->options()); });
    dialog->open();
  });
}

bool Documents::openSession(SessionId id) {
  return load(
      [&](const Progress& progress) { return loadSession(session_.store(), id, progress); });
}

// NOLINTNEXTLINE(misc-no-recursion): see open().
void Documents::resume() {
  if (session_.examining()) return;
  std::optional<SessionId> last;
  if (!guarded([&] { last = session_.store().lastUsed(); })) return;
  last ? openSession(*last) : open(bundled("floors").first());
}

void Documents::openEmpty() { openText({}, std::string{kUntitled}); }

void Documents::leaveDrill() {
  const Reply reply = session_.leaveDrill();
  emit alert(sentence(reply.problem), Tone::Bad);
}

std::string Documents::titleFor(const QString& path) const {
  const std::string name = QFileInfo{path}.completeBaseName().toStdString();
  return session_.info().title == kUntitled && !name.empty() ? name : session_.info().title;
}

bool Documents::mayWrite() {
  if (session_.examining()) emit alert("Nothing is saved or exported during an exam.", Tone::Bad);
  return !session_.examining();
}

bool Documents::writeOut(const QString& path, const QString& news, const LongWork& work) {
  bool done = false;
  const QString what = "Writing " + QFileInfo{path}.fileName();
  if (!mayWrite() || !guarded([&] { done = waitFor(what, work); }) || !done) return false;
  emit alert(news + path, Tone::Good);
  return true;
}

bool Documents::save(const QString& path) {
  const bool done = writeOut(path, "Saved ", [&](const Progress& progress) {
    const Output place = output(path, Output::Kind::Scenario, {});
    const std::string text = savedFloor(session_.timeline(), titleFor(path), session_.drill(),
                                        whileOnFloor(session_, progress));
    Aside{[&](const Progress& told) {
      told(1);
      place.write([&](const TextSink& write) { write(text); });
    }}.follow(progress);
  });
  if (done) remember(path);
  return done;
}

bool Documents::exportTo(const QString& path) {
  const ExportFormat format =
      exportFormatFor(QFileInfo{path}.suffix().toStdString()).value_or(ExportFormat::Csv);
  const bool journal = format == ExportFormat::Floor;
  return writeOut(path, "Exported ", [&](const Progress& progress) {
    const Output place =
        output(path, journal ? Output::Kind::Scenario : Output::Kind::Other, {path_});
    const SessionInfo info = session_.info();
    const std::string title = titleFor(path);
    const auto lines =
        static_cast<std::size_t>(info.total.trades + (journal ? info.total.commands : 0));
    const auto read = [&](const Store& store, const Progress& told) {
      store.verify(told);
      place.write([&](const TextSink& write) {
        std::size_t done = 0;
        const auto counting = [&](std::string_view line) {
          proceedAt(told, ++done, lines);
          write(line);
        };
        outcry::exportTo(counting, store, info.id, format, title);
      });
    };
    session_.store().readAside(read, progress);
  });
}

bool Documents::backUp(const QString& path) {
  return writeOut(path, "Backed up to ", [&](const Progress& progress) {
    const Output place = output(path, Output::Kind::Database, {path_});
    const auto read = [&](const Store& store, const Progress& told) {
      place.fill([&](const std::string& draft) {
        copyDatabase(store.database(), draft, nativePath(path), told);
      });
    };
    session_.store().readAside(read, progress);
  });
}

Output Documents::output(const QString& path, Output::Kind kind, const QStringList& inputs) const {
  return {path, kind, {inputs, session_.store().database().path()}};
}

void Documents::askToOpen() {
  const QString path =
      askWhatToRead(window_, "Open a scenario, a course or an option chain",
                    "Scenarios, courses and chains (*.floor *.csv *.dat *.tsv *.txt)");
  if (!path.isEmpty()) open(path);
}

void Documents::askToImport() {
  const QString path = askWhatToRead(window_, "Pick the columns of an option chain",
                                     "Option chains (*.csv *.dat *.tsv *.txt)");
  if (!path.isEmpty()) askAboutColumns(path);
}

void Documents::askToSave() {
  if (!mayWrite()) return;
  const QString path = askWhereToWrite(
      window_, "Save the floor", qcat("session-", session_.info().id), {"Scenario (*.floor)"});
  if (!path.isEmpty()) save(path);
}

void Documents::askToExport() {
  if (!mayWrite()) return;
  const QString path =
      askWhereToWrite(window_, "Export the session", qcat("session-", session_.info().id),
                      {"Trades as CSV (*.csv)", "Trades as JSON Lines (*.jsonl)",
                       "Session as a scenario (*.floor)"});
  if (!path.isEmpty()) exportTo(path);
}

void Documents::askToBackUp() {
  if (!mayWrite()) return;
  const QString name = QDateTime::currentDateTime().toString("'floor'-yyyy-MM-dd-HHmmss");
  const QString path = askWhereToWrite(window_, "Back up the database", name, {"Database (*.db)"});
  if (!path.isEmpty()) backUp(path);
}

void Documents::askForSession() {
  std::vector<SessionInfo> sessions;
  if (!guarded([&] { sessions = session_.store().sessions(); })) return;
  if (const std::optional<SessionId> id = chooseSession(window_, sessions, session_.info().id)) {
    openSession(*id);
  }
}

void Documents::remember(const QString& path) {
  if (path.startsWith(':') || path == "-") return;
  QSettings settings;
  const QString whole = pathAsText(absolutePath(path));
  QStringList recent = settings.value(kRecentKey).toStringList();
  recent.removeAll(whole);
  recent.prepend(whole);
  settings.setValue(kRecentKey, recent.mid(0, kMostRecent));
}

void Documents::listBundled(QMenu& menu) {
  for (const auto& [group, title] :
       {std::pair{"floors", "&Floors"}, {"drills", "&Drills"}, {"examples", "&Worked examples"}}) {
    QMenu* submenu = menu.addMenu(title);
    for (const QString& path : bundled(group)) {
      const QString text = menuText(qcat(readScenario(path, Reading::Scenario).title));
      submenu->addAction(text, this, [this, path] { open(path); })->setData(path);
    }
  }
}

void Documents::listRecent(QMenu& menu) {
  menu.clear();
  for (const QString& path : QSettings{}.value(kRecentKey).toStringList()) {
    menu.addAction(menuText(path), this, [this, path] { open(pathFromText(path)); });
  }
  if (menu.isEmpty()) menu.addAction("No recent files")->setEnabled(false);
}

}  // namespace outcry
