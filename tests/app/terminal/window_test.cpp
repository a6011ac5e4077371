#include <QAbstractSpinBox>
#include <QApplication>
#include <QComboBox>
#include <QDockWidget>
#include <QHeaderView>
#include <QLineEdit>
#include <QMimeData>
#include <QScrollBar>
#include <QTextDocumentFragment>

#include "tests/widgets/terminal.h"

using namespace outcry;
using namespace outcry::test;

class WindowTest : public QObject {
  Q_OBJECT

 private slots:
  void everyActionHasItsOwnKeyListedUnderHelp() {
    const Terminal t;
    t.key("F12");
    const QStringList listed = t.rows("keys", 0, 0);
    QCOMPARE(QSet(listed.begin(), listed.end()).size(), listed.size());
    const auto* second = t.window().findChild<QWidget*>("station2");
    int actions = 0;
    for (const QAction* action : t.window().findChildren<QAction*>()) {
      // The second workstation takes the first one's keys while it is active.
      if (action->objectName().isEmpty() ||
          second->isAncestorOf(qobject_cast<QWidget*>(action->parent())))
        continue;
      QVERIFY2(listed.contains(action->shortcut().toString(QKeySequence::NativeText)),
               qPrintable(action->objectName()));
      ++actions;
    }
    QVERIFY(actions > 50);
  }

  void aTextFieldNeverSwallowsAKey() {
    const Terminal t;
    // What a field does with an editing key of its platform.
    struct Greedy : QObject {
      bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::ShortcutOverride) event->accept();
        return event->type() == QEvent::ShortcutOverride;
      }
    } greedy;
    t.widget("quantity")->installEventFilter(&greedy);
    t.type("quantity", "50");
    t.key("Ctrl+U");
    QCOMPARE(t.text("quantity"), "20");
  }

  void aLayoutFromASmallScreenGrowsWithTheWindow() {
    Terminal t;
    t.resize(1366, 768);
    const int small = t.widget("deckDock")->width();
    t.restart();
    t.resize(2049, 1152);
    QVERIFY2(qAbs(t.widget("deckDock")->width() - (small * 3 / 2)) < 20,
             qPrintable(QString::number(t.widget("deckDock")->width())));
  }

  void everyControlHasAnAccessibleName() {
    const Terminal t;
    int controls = 0;
    for (const QWidget* widget : t.window().findChildren<QWidget*>()) {
      const QWidget* parent = widget->parentWidget();
      const bool partOfAnother = widget->window() != &t.window() ||
                                 widget->objectName().startsWith("qt_") ||
                                 parent->inherits("QTabBar") || widget->inherits("QHeaderView");
      const bool control = widget->inherits("QAbstractButton") || widget->inherits("QLineEdit") ||
                           widget->inherits("QComboBox") ||
                           widget->inherits("QAbstractScrollArea") || widget->inherits("QSlider") ||
                           widget->inherits("QSpinBox") || widget->inherits("QTabBar");
      if (partOfAnother || !control) continue;
      QVERIFY2(!widget->accessibleName().isEmpty(),
               qPrintable(widget->metaObject()->className() + widget->objectName()));
      ++controls;
    }
    QVERIFY(controls > 80);
  }

  void docksColumnsAndThemeAreRememberedAndReset() {
    Terminal t;
    const auto light = [] {
      return QApplication::palette().color(QPalette::Base).lightness() > 128;
    };
    const auto firstColumn = [&] { return t.find<Table>("tape")->columnWidth(0); };
    const auto crowdShown = [&] {
      return t.window().findChild<QDockWidget*>("crowdDock")->isVisible();
    };
    t.resize(1280, 700);
    const int usual = firstColumn();
    const QPoint edge = t.find<Table>("tape")->header()->mapTo(&t.window(), QPoint{usual - 1, 5});
    drag(t.window(), edge, edge + QPoint{150, 0});
    t.widget("crowdDock")->close();
    t.key("Ctrl+Shift+L");
    t.restart();
    t.resize(1280, 700);
    QVERIFY(light() && !crowdShown() && firstColumn() > usual + 60);
    t.key("Ctrl+Shift+R");
    QVERIFY(!light() && crowdShown() && firstColumn() < usual + 20);
  }

  void aDroppedFileOpensAndBecomesRecent() {
    const Terminal t;
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(t.scratch().write("größe.floor", kSimple))});
    QDragEnterEvent enter{{600, 300}, Qt::CopyAction, &data, Qt::LeftButton, {}};
    QDropEvent drop{{600, 300}, Qt::CopyAction, &data, Qt::LeftButton, {}};
    QApplication::sendEvent(&t.window(), &enter);
    QApplication::sendEvent(&t.window(), &drop);
    QCOMPARE(t.session().title(), "Simple");

    t.window()
        .findChild<QMenu*>("scenarios")
        ->actions()
        .first()
        ->menu()
        ->actions()
        .first()
        ->trigger();
    VERIFY_HAS(t.session().title(), "Opening bell");
    auto* recent = t.window().findChild<QMenu*>("recent");
    emit recent->aboutToShow();
    QCOMPARE(recent->actions().size(), 1);
    recent->actions().first()->trigger();
    QCOMPARE(t.session().title(), "Simple");
  }

  void namesAndNotesAreNeverMarkup() {
    const Terminal t{
        "class X\nseries A X 2027-01-15 1 call\norder <b>x</b> sell 1 A 1 firm\n"
        "order <i>p</i> buy 2 A 1 firm par=W\nnote <b>bold</b>\nta <i>p</i>\n"};
    VERIFY_HAS(t.text("guide"), "<b>bold</b>");
    VERIFY_HAS(t.text("orderProgress"), "<i>p</i>");
    QCOMPARE(t.find<QLabel>("orderProgress")->textFormat(), Qt::PlainText);
    const QString tip =
        t.find<Table>("tape")->model()->index(0, 5).data(Qt::ToolTipRole).toString();
    QCOMPARE(QTextDocumentFragment::fromHtml(tip).toPlainText(), "<b>x</b>");
  }

  void selectionAndScrollSurviveUpdates() {
    const Terminal t;
    t.clickRow("ladder", "12.70");
    QScrollBar* bar = t.find<Table>("ladder")->verticalScrollBar();
    const int scrolled = bar->value() - 3;
    bar->setValue(scrolled);
    t.click("taButton");
    QApplication::processEvents();
    QCOMPARE(bar->value(), scrolled);
    const Table* ladder = t.find<Table>("ladder");
    QCOMPARE(ladder->model()->index(ladder->selectedRow(), 1).data(), "12.70");
    QCOMPARE(t.rows("queue", 0, 0).first(), "c3");
  }

  void fitsASmallScreenAndTheButtonsStayPut() {
    const Terminal t;
    t.resize(1366, 700);
    const auto place = [&] {
      QApplication::processEvents();
      return QRect{t.widget("tbButton")->mapTo(&t.window(), QPoint{}),
                   t.widget("tbButton")->size()};
    };
    const QRect before = place();
    t.clickRow("deck", "debit");
    t.click("taButton");
    t.window().documents().open("missing.floor");
    QCOMPARE(place(), before);
    t.key("Ctrl+F11");
    QCOMPARE(t.window().size(), QSize(1366, 700));
  }
};

QTEST_MAIN(WindowTest)
#include "window_test.moc"
