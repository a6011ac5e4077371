#include "app/terminal/documents.h"

#include <QCoreApplication>
#include <QDateTime>
#include <QDir>
#include <QFileDialog>
#include <QProgressDialog>
#include <QSettings>

#include "app/paths.h"
#include "app/store/backup.h"
#include "app/store/export.h"
#include "app/terminal/chain_dialog.h"
#include "app/terminal/dialogs.h"
#include "floor/coach/saving.h"
#include "floor/scenario/text.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr int kMostRecent = 10;
constexpr int kPatienceMs = 700;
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

QString askWhereToWrite(QWidget& window, const QString& caption, const QString& name,
                        const QStringList& filters) {
  QFileDialog dialog{&window, caption, QSettings{}.value(kFolderKey, QDir::homePath()).toString()};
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

}  // namespace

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
  std::optional<QProgressDialog> dialog;
  QElapsedTimer waited;
  waited.start();
  // Events are let through only behind the dialog, so nothing can trade during a load.
  const Progress progress = [&](double done) {
    constexpr int kSteps = 1000;
    if (!dialog && waited.elapsed() < kPatienceMs) return true;
    if (!dialog) {
      dialog.emplace("Opening the floor…", "Cancel", 0, kSteps + 1, &window_);
      dialog->setWindowModality(Qt::ApplicationModal);
      dialog->show();
    }
    if (!dialog->wasCanceled()) dialog->setValue(static_cast<int>(done * kSteps));
    QCoreApplication::processEvents();
    return !dialog->wasCanceled();
  };
  const auto make = [&] {
    std::unique_ptr<OpenFloor> made = loader(progress);
    dialog.reset();
    if (made) path_.clear();
    return made;
  };
  bool opened = false;
  if (!guarded([&] { opened = session_.open(make); }) || !opened) return false;
  const Drill* drill = session_.drill();
  if (const std::optional<Drill::Flaw> flaw = drill == nullptr ? std::nullopt : drill->flaw()) {
    emit alert(qcat("This drill cannot be marked: ", describe(*flaw), '.'), Tone::Bad);
  }
  return true;
}

bool Documents::open(const QString& path, const ImportOptions& options) {
  if (auto* asking = window_.findChild<ChainDialog*>(); asking != nullptr && asking->isVisible()) {
    asking->reject();
  }
  bool unsettled = false;
  const bool opened = load([&](const Progress& progress) {
    ScenarioFile file;
    try {
      file =
          readScenario(path, options.columns.empty() ? Reading::Either : Reading::Chain, options);
    } catch (const UnsettledChain&) {
      unsettled = QFileInfo{path}.isFile();
      throw;
    }
    try {
      if (takeAnswer(file.text)) proofread(file.text);
    } catch (const ParseError& error) {
      throw FileError{error.in(nativePath(path))};
    }
    return loadScenario(session_.store(), file, progress);
  });
  if (opened) path_ = path;
  if (opened) remember(path);
  if (unsettled) askAboutColumns(path);
  return opened;
}

void Documents::askAboutColumns(const QString& path) {
  guarded([&] {
    const QString name = QFileInfo{path}.fileName();
    std::string text = readText(path);
    std::optional<ChainPreview> preview = previewChain(text, name.toStdString());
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

void Documents::resume() {
  std::optional<SessionId> last;
  if (!guarded([&] { last = session_.store().lastUsed(); })) return;
  last ? openSession(*last) : open(bundled("floors").first());
}

void Documents::openEmpty() {
  const ScenarioFile empty{{}, std::string{kUntitled}, {}};
  load([&](const Progress& progress) { return loadScenario(session_.store(), empty, progress); });
}

void Documents::openNextDrill() {
  const QStringList drills = bundled("drills");
  open(drills[(drills.indexOf(path_) + 1) % drills.size()]);
}

void Documents::leaveDrill() {
  const Reply reply = session_.leaveDrill();
  emit alert(sentence(reply.problem), Tone::Bad);
}

std::string Documents::titleFor(const QString& path) const {
  const std::string name = QFileInfo{path}.completeBaseName().toStdString();
  return session_.info().title == kUntitled && !name.empty() ? name : session_.info().title;
}

bool Documents::save(const QString& path) {
  const std::string text = savedFloor(session_.timeline(), titleFor(path), session_.drill());
  const auto produce = [&](const TextSink& write) { write(text); };
  if (!guarded([&] { output(path, Output::Kind::Scenario, {}).write(produce); })) return false;
  remember(path);
  emit alert("Saved " + path, Tone::Good);
  return true;
}

bool Documents::exportTo(const QString& path) {
  const ExportFormat format =
      exportFormatFor(QFileInfo{path}.suffix().toStdString()).value_or(ExportFormat::Csv);
  const bool done = guarded([&] {
    const auto kind = format == ExportFormat::Floor ? Output::Kind::Scenario : Output::Kind::Other;
    output(path, kind, {path_}).write([&](const TextSink& write) {
      outcry::exportTo(write, session_.store(), session_.info().id, format, titleFor(path));
    });
  });
  if (done) emit alert("Exported " + path, Tone::Good);
  return done;
}

bool Documents::backUp(const QString& path) {
  const bool done = guarded([&] {
    output(path, Output::Kind::Database, {path_}).fill([&](const std::string& draft) {
      copyDatabase(session_.store().database(), draft, nativePath(path));
    });
  });
  if (done) emit alert("Backed up to " + path, Tone::Good);
  return done;
}

Output Documents::output(const QString& path, Output::Kind kind, const QStringList& inputs) const {
  return {path, kind, {inputs, session_.store().database().path()}};
}

void Documents::askToOpen() {
  const QString path = askWhatToRead(window_, "Open a scenario or an option chain",
                                     "Scenarios and chains (*.floor *.csv *.dat *.tsv *.txt)");
  if (!path.isEmpty()) open(path);
}

void Documents::askToImport() {
  const QString path = askWhatToRead(window_, "Pick the columns of an option chain",
                                     "Option chains (*.csv *.dat *.tsv *.txt)");
  if (!path.isEmpty()) askAboutColumns(path);
}

void Documents::askToSave() {
  const QString path = askWhereToWrite(
      window_, "Save the floor", qcat("session-", session_.info().id), {"Scenario (*.floor)"});
  if (!path.isEmpty()) save(path);
}

void Documents::askToExport() {
  const QString path =
      askWhereToWrite(window_, "Export the session", qcat("session-", session_.info().id),
                      {"Trades as CSV (*.csv)", "Trades as JSON Lines (*.jsonl)",
                       "Session as a scenario (*.floor)"});
  if (!path.isEmpty()) exportTo(path);
}

void Documents::askToBackUp() {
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
