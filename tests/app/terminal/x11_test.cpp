// The real program on an X server of its own, worked by real X events from xdotool.

#include <QApplication>
#include <QProcess>
#include <QRegularExpression>

#include "tests/widgets/terminal.h"

using namespace outcry;
using namespace outcry::test;

namespace {

constexpr int kPatience = 60'000;

/// A child that ends with its scope.
class Child : public QProcess {
 public:
  Child() = default;
  Q_DISABLE_COPY_MOVE(Child)
  ~Child() override {
    terminate();
    waitForFinished(kPatience);
  }
};

class Desktop {
 public:
  Desktop(const QString& size, const QString& scale) {
    server_.start("Xvfb", {"-displayfd", "1", "-nolisten", "tcp", "-noreset", "-dpi", "96",
                           "-screen", "0", size + "x24"});
    while (!server_.canReadLine()) {
      if (!server_.waitForReadyRead(kPatience))
        qFatal("Xvfb did not start; ./run test installs it");
    }
    environment_.insert("PATH", qEnvironmentVariable("PATH"));
    environment_.insert("HOME", scratch_.path(""));
    environment_.insert("DISPLAY", ':' + server_.readLine().trimmed());
    environment_.insert("QT_SCALE_FACTOR", scale);
    program_.setProcessEnvironment(environment_);
    program_.start(OUTCRY_PROGRAM, {"--db", scratch_.path("floor.db")});
    window_ = xdotool({"search", "--sync", "--onlyvisible", "--name", "Opening bell"}).trimmed();
    xdotool({"windowfocus", "--sync", window_});
  }

  QString xdotool(const QStringList& words) const {
    Child tool;
    tool.setProcessEnvironment(environment_);
    tool.start("xdotool", words);
    if (!tool.waitForFinished(kPatience)) qWarning() << "xdotool did not finish:" << words;
    return tool.readAllStandardOutput();
  }

  void click(QPoint at) const {
    xdotool({"mousemove", "--window", window_, QString::number(at.x()), QString::number(at.y()),
             "click", "1"});
  }

  [[nodiscard]] QRect geometry() const {
    const QString lines = xdotool({"getwindowgeometry", "--shell", window_});
    const auto value = [&](const QString& name) {
      return QRegularExpression{"\n" + name + "=(-?\\d+)"}.match(lines).captured(1).toInt();
    };
    return {value("X"), value("Y"), value("WIDTH"), value("HEIGHT")};
  }

  [[nodiscard]] QStringList floorTrades() const {
    return scratch_.rows(
        "floor.db", "SELECT source, buyer, seller, qty FROM trades WHERE source <> 'electronic'",
        4);
  }

 private:
  Scratch scratch_;
  QProcessEnvironment environment_;
  Child server_;
  Child program_;
  QString window_;
};

}  // namespace

class X11Test : public QObject {
  Q_OBJECT

 private slots:
  void theManualsFirstSteps() {
    // A window of the same size in this process says where things are.
    const Terminal twin;
    const QPoint tb = twin.placeOf("tbButton");
    const QPoint order = twin.placeOf("deck", twin.rowWith("deck", "SELL|40"), 2);
    const Desktop desktop{"1366x768", "1"};
    QCOMPARE(desktop.geometry().size(), twin.window().size());

    desktop.click(tb);
    QStringList trades{"tb|p1|c1|12", "tb|p1|c2|8"};
    QTRY_COMPARE_WITH_TIMEOUT(desktop.floorTrades(), trades, kPatience);
    desktop.click(order);
    desktop.xdotool({"key", "1", "0", "F1"});
    QTRY_VERIFY_WITH_TIMEOUT(desktop.floorTrades().size() > 2, kPatience);
    trades += "tb|res1|p2|10";
    QCOMPARE(desktop.floorTrades(), trades);
    desktop.xdotool({"key", "ctrl+Up", "5", "F4"});
    QTRY_VERIFY_WITH_TIMEOUT(desktop.floorTrades().size() > 3, kPatience);
    trades += "crowd|p1|ABC|5";
    QCOMPARE(desktop.floorTrades(), trades);
  }

  void theWindowFitsTheScreen_data() {
    QTest::addColumn<QSize>("screen");
    QTest::addColumn<QString>("scale");
    QTest::newRow("1400x900 at 1.5") << QSize{1400, 900} << "1.5";
    QTest::newRow("1366x768 at 2") << QSize{1366, 768} << "2";
    QTest::newRow("1024x600") << QSize{1024, 600} << "1";
  }
  void theWindowFitsTheScreen() {
    QFETCH(const QSize, screen);
    QFETCH(const QString, scale);
    const Desktop desktop{QString{"%1x%2"}.arg(screen.width()).arg(screen.height()), scale};
    desktop.xdotool({"key", "ctrl+F11", "F1"});
    QTRY_COMPARE_WITH_TIMEOUT(desktop.floorTrades().size(), 2, kPatience);
    const QRect window = desktop.geometry();
    QVERIFY(window.width() > screen.width() * 9 / 10);
    QVERIFY2(QRect(QPoint{}, screen).contains(window), QTest::toString(window));
  }
};

QTEST_MAIN(X11Test)
#include "x11_test.moc"
