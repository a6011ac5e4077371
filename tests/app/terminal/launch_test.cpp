#include <QApplication>
#include <QDropEvent>
#include <QFileDialog>
#include <QMimeData>
#include <QRegularExpression>
#include <QScopeGuard>
#include <QStandardPaths>
#include <QTimer>
#include <csignal>

#include "app/paths.h"
#include "tests/app/running.h"
#include "tests/widgets/terminal.h"

using namespace outcry;
using namespace outcry::test;

namespace {

constexpr int kPatienceMs = 60'000;

QStringList titlesIn(const Scratch& scratch, const QString& database = "f.db") {
  return shell(scratch, "outcry sessions --db " + database + " | cut -f6").lines().mid(1);
}

/// Chooses a menu item, and gives its dialog a name.
void answerDialog(const Terminal& t, const QString& action, const QString& name) {
  QTimer::singleShot(0, &t.window(), [&] {
    auto* dialog = t.window().findChild<QFileDialog*>();
    dialog->setOption(QFileDialog::DontConfirmOverwrite);
    dialog->setDefaultSuffix({});
    dialog->selectFile(t.scratch().path(name));
    static_cast<QDialog*>(dialog)->accept();
  });
  t.window().findChild<QAction*>(action)->trigger();
}

}  // namespace

/// The terminal among files, signals and other copies of itself.
class LaunchTest : public QObject {
  Q_OBJECT

 private slots:
  void theTerminalHostsAndWindowsJoinWithNoDatabase() {
    const Scratch scratch;
    Running host{scratch, {scratch.write("a.floor", kSimple), "--db", "f.db", "--seats", "0"}};
    QString printed;
    const auto whole = [&] { return (printed += host.readAllStandardOutput()).count('\n') >= 4; };
    QVERIFY(QTest::qWaitFor(whole, kPatienceMs));
    const QRegularExpressionMatch lines =
        QRegularExpression{R"(^listening seats (127\.0\.0\.1:(\d+))\ncode broker (\S+)\n)"
                           R"(code maker \S+\ncode instructor \S+\n$)"}
            .match(printed);
    QVERIFY2(lines.hasMatch(), qPrintable(printed));
    const QString offscreen = "export QT_QPA_PLATFORM=offscreen OUTCRY_CODE=";
    const auto join = [&](const QString& code, const QString& name) {
      return shell(scratch,
                   offscreen + code + "; outcry join " + lines.captured(1) + " --name " + name);
    };
    const Ran wrong = join("0000-0000-0000-0000-0000", "Ann");
    QCOMPARE(wrong.status, 2);
    VERIFY_HAS(wrong.err, "wrong code");

    Running ann{
        scratch, {"join", lines.captured(1), "--name", "Ann"}, offscreen + lines.captured(3)};
    QTRY_VERIFY_WITH_TIMEOUT(scratch.read(".config/outcry/outcry.conf").contains("name=Ann"),
                             kPatienceMs);
    const Ran twin = join(lines.captured(3), "Ann");
    QCOMPARE(twin.status, 2);
    VERIFY_HAS(twin.err, "connected already");
    const Ran taken = shell(scratch, offscreen + "; outcry --db g.db --seats " + lines.captured(2));
    QCOMPARE(taken.status, 2);
    VERIFY_HAS(taken.err, lines.captured(1));
    QCOMPARE(ann.endWith(SIGTERM), 0);
    QCOMPARE(host.endWith(SIGTERM), 0);
    QVERIFY(!QFileInfo::exists(scratch.path(".local/share/outcry")));
  }

  void aSignalLeavesOneWholeFile_data() {
    QTest::addColumn<int>("signal");
    QTest::newRow("INT") << SIGINT;
    QTest::newRow("TERM") << SIGTERM;
    QTest::newRow("HUP") << SIGHUP;
  }
  void aSignalLeavesOneWholeFile() {
    QFETCH(const int, signal);
    const Scratch scratch;
    Running terminal{scratch,
                     {scratch.write("a.floor", kSimple), "--db", "f.db"},
                     "export QT_QPA_PLATFORM=offscreen; exec <&- >&- 2>&-"};
    QTRY_COMPARE_WITH_TIMEOUT(titlesIn(scratch), QStringList{"Simple"}, kPatienceMs);
    QCOMPARE(terminal.endWith(signal), 0);
    QCOMPARE(filesIn(scratch, "f.db*"), QStringList{"f.db"});
    QCOMPARE(scratch.rows("f.db", "SELECT sum(qty) FROM trades"), QStringList{"25"});
    QVERIFY(scratch.read(".config/outcry/outcry.conf").contains("geometry"));
  }

  void aSecondOutcryPassesItsFileToTheWindow() {
    const Scratch scratch;
    const QString home = "export QT_QPA_PLATFORM=offscreen HOME=$PWD/$'caf\\xe9'";
    const QString database = "caf*/.local/share/outcry/floor.db";
    const auto tidy = qScopeGuard([&] { shell(scratch, "rm -r caf*"); });
    scratch.write("b.floor", kSpread);
    Running terminal{scratch, {scratch.write("a.floor", kSimple)}, home};
    QTRY_COMPARE_WITH_TIMEOUT(titlesIn(scratch, database), QStringList{"Simple"}, kPatienceMs);
    const Ran second = shell(scratch, home + "; cp b.floor ~/$'\\xff'; cd; outcry $'\\xff'");
    QVERIFY2(second.status == 0, qPrintable(second.err));
    QTRY_COMPARE_WITH_TIMEOUT(titlesIn(scratch, database), (QStringList{"Simple", "Spread"}),
                              kPatienceMs);
    QCOMPARE(terminal.endWith(SIGTERM), 0);
    QCOMPARE(shell(scratch, "ls -d caf* | wc -l; grep -c 'caf%E9/%FF' caf*/.config/outcry/*").out,
             "1\n1\n");
  }

  void anIdleWindowSaysThatItsFileHasGone() {
    const Scratch scratch;
    Running terminal{scratch, {scratch.write("a.floor", kSimple), "--db", "f.db"}};
    QTRY_COMPARE_WITH_TIMEOUT(titlesIn(scratch), QStringList{"Simple"}, kPatienceMs);
    QVERIFY(QFile::remove(scratch.path("f.db")));
    QByteArray said;
    QTRY_VERIFY_WITH_TIMEOUT(said.append(terminal.readAllStandardError()).contains("f-rescued.db"),
                             kPatienceMs);
    terminal.endWith(SIGKILL);
    QCOMPARE(scratch.rows("f-rescued.db", "SELECT sum(qty) FROM trades"), QStringList{"25"});
  }

  void opensUnderWaylandWithNoX() {
    if (QStandardPaths::findExecutable("weston").isEmpty()) QSKIP("weston is not installed");
    const Scratch scratch;
    const QString folder = "export XDG_RUNTIME_DIR=$PWD; ";
    const Running weston{
        scratch, {}, folder + "exec weston -B headless-backend.so --shell=kiosk-shell.so -S way"};
    QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(scratch.path("way")), kPatienceMs);
    Running terminal{scratch,
                     {scratch.write("a.floor", kSimple), "--db", "f.db"},
                     folder + "export WAYLAND_DISPLAY=way WAYLAND_DEBUG=1; exec 2> said"};
    QTRY_VERIFY_WITH_TIMEOUT(scratch.read("said").contains("set_title(\"Outcry – Simple"),
                             kPatienceMs);
    QCOMPARE(terminal.endWith(SIGTERM), 0);
  }

  void aPressOnARenamedFileIsNotDone() {
    const Terminal t{kSimple.left(kSimple.indexOf("ta p")) + "order c2 sell 3 A 1.05 customer\n"};
    shell(t.scratch(), "mv floor.db moved.db");
    t.click("tbButton");
    VERIFY_HAS(t.text("alert"), "was moved while in use. Every trade is in");
    QCOMPARE(t.session().tradeCount(), 1);
    QCOMPARE(t.scratch().rows("moved.db", "SELECT qty FROM trades"), QStringList{"10"});
  }

  void theFileMenuBacksUp() {
    const Terminal t{kSimple};
    answerDialog(t, "backup", "b.db");
    VERIFY_HAS(t.text("alert"), "Backed up to");
    QCOMPARE(filesIn(t.scratch(), "b.db*"), QStringList{"b.db"});
    QCOMPARE(t.scratch().rows("b.db", "SELECT sum(qty) FROM trades"), QStringList{"25"});
  }

  void noDialogWritesOverTheDatabaseOrWhatWasOpened() {
    const Terminal t{kSimple};
    shell(t.scratch(), "ln -s floor.db-wal link.floor; ln floor.db-shm hard.csv");
    for (const QString action : {"save", "export", "backup"}) {
      QStringList names{"floor.db", "floor.db-wal", "floor.db-journal", "link.floor", "hard.csv"};
      if (action != "save") names += "test.floor";
      for (const QString& name : names) {
        answerDialog(t, action, name);
        VERIFY_HAS(t.text("alert"), name + ": this is ");
      }
    }
    QCOMPARE(t.scratch().read("test.floor"), kSimple);
    QCOMPARE(t.sql("SELECT sum(qty) FROM trades"), QStringList{"25"});
  }

  void aNameThatIsNotUtf8IsDroppedAndRemembered() {
    Terminal t{kSimple};
    t.scratch().write("b", kSpread);
    shell(t.scratch(), "mv b $'\\xe9.floor'");
    const auto tidy = qScopeGuard([&] { shell(t.scratch(), "rm *.floor"); });
    QMimeData data;
    data.setData("text/uri-list", "file://" + t.scratch().path("%E9.floor").toUtf8());
    QDropEvent drop{{}, Qt::CopyAction, &data, Qt::LeftButton, {}};
    static_cast<QObject&>(t.window()).event(&drop);
    QCOMPARE(t.session().title(), "Spread");
    t.restart();
    QMenu recent;
    t.window().documents().listRecent(recent);
    recent.actions().first()->trigger();
    QCOMPARE(t.sql("SELECT title FROM sessions"), (QStringList{"Simple", "Spread", "Spread"}));
  }

  void everyNameComesBackFromAString() {
    for (int first = 0x7F; first < 0x100; ++first) {
      for (const char* rest : {"", "a", "\x80", "\xA0\x80", "\xBB\xBF", "\x9F\x98\x80\x80"}) {
        const std::string name = std::string{'/', static_cast<char>(first)} + rest;
        QCOMPARE(nativePath(pathFromNative(name)), name);
        QCOMPARE(nativePath(pathFromText(pathAsText(pathFromNative(name)))), name);
      }
    }
  }
};

QTEST_MAIN(LaunchTest)
#include "launch_test.moc"
