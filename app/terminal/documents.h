#pragma once

#include <QMenu>

#include "app/output.h"
#include "app/terminal/session.h"

namespace outcry {

/// Opening, saving and exporting, with their dialogs. A failure or a Cancel leaves the floor on
/// screen as it was. A failure is reported through alert().
class Documents : public QObject {
  Q_OBJECT

 public:
  Documents(QWidget& window, Session& session);

  /// A scenario, a drill, a course or an option chain. For a chain that leaves a doubt, it returns
  /// false and asks the user about its columns.
  bool open(const QString& path, const ImportOptions& options = {});
  /// Shows the first rows of a chain, and opens it once the user has settled its columns.
  void askAboutColumns(const QString& path);
  bool openText(const std::string& scenario, const std::string& title);
  bool openSession(SessionId id);
  /// The last session, or on first start the opening floor.
  void resume();
  void openEmpty();
  void leaveDrill();
  /// An untitled floor takes the file's name as its title, here and in an export as a scenario.
  bool save(const QString& path);
  /// The format follows the suffix.
  bool exportTo(const QString& path);
  bool backUp(const QString& path);

  void askToOpen();
  void askToImport();
  void askToSave();
  void askToExport();
  void askToBackUp();
  void askForSession();

  /// Fills a menu with the bundled scenarios, in groups.
  void listBundled(QMenu& menu);
  void listRecent(QMenu& menu);

  /// Returns whether `work` was done. What it throws becomes an alert.
  bool guarded(const std::function<void()>& work);
  [[nodiscard]] Output output(const QString& path, Output::Kind kind,
                              const QStringList& inputs) const;

 signals:
  void opened(const QString& path);
  /// What was to be opened is a course.
  void courseWanted(const QString& index);
  void alert(const QString& text, outcry::Tone tone);

 private:
  using Load = std::function<std::unique_ptr<OpenFloor>(const Progress&)>;
  bool load(const Load& loader);
  /// Runs the work that writes a file, and says `news` and the path if it is done.
  bool writeOut(const QString& path, const QString& news, const LongWork& work);
  /// Whether the floor may be written out now. If not, it says why.
  bool mayWrite();
  [[nodiscard]] std::string titleFor(const QString& path) const;
  static void remember(const QString& path);

  QWidget& window_;
  Session& session_;
  QString path_;
};

/// Where the user last saved.
QString savingFolder();
/// Empty if the user cancels. A name with no suffix gets that of the chosen filter.
QString askWhereToWrite(QWidget& window, const QString& caption, const QString& name,
                        const QStringList& filters);

}  // namespace outcry
