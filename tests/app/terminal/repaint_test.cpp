#include <QApplication>
#include <QMessageBox>
#include <QPaintEvent>
#include <QScreen>
#include <QScrollBar>
#include <QSlider>

#include "app/terminal/session.h"
#include "tests/widgets/terminal.h"

using namespace outcry;
using namespace outcry::test;

namespace {

/// Where the screen differs from the window drawn afresh. Empty if nowhere.
QString staleIn(const Terminal& t) {
  for (int pass = 0; pass < 4; ++pass) QApplication::processEvents();
  QWidget& window = t.window();
  const auto pixels = [](const QPixmap& picture) {
    return picture.toImage().convertToFormat(QImage::Format_RGB32);
  };
  const QImage shown = pixels(window.screen()->grabWindow(window.winId()));
  window.repaint();
  const QImage fresh = pixels(window.screen()->grabWindow(window.winId()));
  if (shown.size() != window.size()) return "no picture";
  if (shown == fresh) return {};
  for (QPoint at; at.y() < shown.height(); ++at.ry()) {
    for (at.setX(0); at.x() < shown.width(); ++at.rx()) {
      if (shown.pixel(at) != fresh.pixel(at)) return QString{"%1,%2"}.arg(at.x()).arg(at.y());
    }
  }
  return {};
}

/// Notes the tables' painting, and each time that the window is laid out.
struct Spy : QObject {
  Spy() { QCoreApplication::instance()->installEventFilter(this); }
  bool eventFilter(QObject* watched, QEvent* event) override {
    if (event->type() == QEvent::LayoutRequest && watched->inherits("QMainWindow")) ++layouts;
    const auto* paint = dynamic_cast<QPaintEvent*>(event);
    if (paint != nullptr && qobject_cast<Table*>(watched->parent()) != nullptr) {
      heights[watched->parent()->objectName()] += paint->rect().height();
    }
    return false;
  }
  int layouts = 0;
  QMap<QString, int> heights;
};

const QByteArray kDeep = R"(class X
series A X 2027-01-15 100 call
order c1 sell 30 A 1.05 customer
order f1 sell 30 A 1.05 firm
order f2 sell 40 A 1.10 firm
order c2 sell 50 A 1.10 customer show=10
order f3 sell 60 A 1.15 firm
order b1 buy 10 A 1.00 firm
order p buy 160 A 1.20 customer par=W001
)";

}  // namespace

class RepaintTest : public QObject {
  Q_OBJECT

 private slots:
  void initTestCase() { QApplication::setCursorFlashTime(0); }

  void nothingIsLeftStale() {
    const Terminal t;
    t.window().move(0, 0);
    t.goLive();
    int round = 0;
    for (const char* tab : {"Ctrl+1", "Ctrl+2", "Ctrl+3", "Ctrl+5", "Ctrl+6", "Ctrl+8"}) {
      t.key(tab);
      for (const char* button : {"tbButton", "taButton", "sweepButton"}) {
        t.session().advanceMarket(25);
        QCOMPARE(staleIn(t), "");
        t.type("quantity", "1");
        t.hover(button);
        QCOMPARE(staleIn(t), "");
        clickAt(t.window(), t.placeOf(button));
        for (const Table* table : t.window().findChildren<Table*>()) {
          table->verticalScrollBar()->setValue(table->verticalScrollBar()->value() + (++round % 3) -
                                               1);
        }
        t.session().advanceMarket(5);
        QCOMPARE(staleIn(t), "");
      }
    }
    t.key("Alt+Left");
    QCOMPARE(staleIn(t), "");
  }

  void aPressPaintsOnlyWhatItChanged() {
    const Terminal t{kDeep};
    t.type("quantity", "1");
    t.key("F1");
    t.keys("1");
    QCOMPARE(staleIn(t), "");
    const Spy spy;
    t.key("F1");
    const int row = t.find<Table>("ladder")->sizeHintForRow(0);
    QCOMPARE(spy.layouts, 0);
    QCOMPARE(spy.heights.value("ladder"), row);
    QCOMPARE(spy.heights.value("queue"), row);
    QCOMPARE(spy.heights.value("voices"), 0);
  }

  void aSweepMarksAQueueBehindTheBest() {
    const Terminal t{kDeep};
    t.clickRow("ladder", "1.10");
    t.hover("sweepButton");
    QCOMPARE(t.rows("queue", 4, 4), (QStringList{"◀ 50", "◀ 40"}));
    t.type("quantity", "120");
    t.hover("sweepButton");
    QCOMPARE(t.rows("queue", 4, 4), (QStringList{"◀ 50", "◀ 10"}));
  }

  void theCountOfStepsLeavesOutTheClock() {
    const Terminal t{"class X\nclock 09:00\nclass Y\nclock 09:01\nclock 09:02\nclass Z\n"};
    QCOMPARE(t.text("position"), "step 3 of 3");
    t.key("Alt+Left");
    QCOMPARE(t.text("position"), "step 2 of 3");
    t.find<QSlider>("stepSlider")->setValue(1);
    QCOMPARE(t.session().timeline().position(), 1U);
    t.find<QSlider>("stepSlider")->setValue(2);
    QCOMPARE(t.session().timeline().position(), 3U);
    t.key("Ctrl+5");
    QCOMPARE(t.rows("script", 0, 0), (QStringList{"1", "2", "3"}));
  }

  void quittingAsksAboutAnUnsavedDrill() {
    const Terminal t{kDeep};
    t.key("Ctrl+Shift+M");
    t.key("Escape");
    for (const auto choice : {QMessageBox::Cancel, QMessageBox::Discard}) {
      QVERIFY(!t.window().close());
      const auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
      QVERIFY(box != nullptr);
      box->button(choice)->click();
      QTRY_COMPARE(t.window().isVisible(), choice == QMessageBox::Cancel);
    }
  }
};

QTEST_MAIN(RepaintTest)
#include "repaint_test.moc"
