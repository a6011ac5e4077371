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
    for (const QString& key : listed) QVERIFY2(listed.count(key) == 1, qPrintable(key));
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

  void aSqueezedDockGrowsBack() {
    Terminal t;
    const auto widths = [&] {
      return QList{t.widget("deckDock")->width(), t.widget("bookDock")->width(),
                   t.widget("entryDock")->width(), t.widget("recordsDock")->height()};
    };
    t.resize(1920, 1080);
    const int usual = t.widget("bookDock")->width();
    const QPoint edge = t.widget("bookDock")->geometry().topLeft() + QPoint{-3, 200};
    drag(t.window(), edge, edge - QPoint{100, 0});
    t.pointAway();
    const QList<int> dragged = widths();
    QCOMPARE(dragged[1], usual + 100);
    t.resize(300, 200);
    t.key("Ctrl+F11");
    t.key("Ctrl+F11");
    t.resize(1920, 1080);
    QCOMPARE(widths(), dragged);
    t.resize(300, 200);
    t.restart();
    t.resize(1920, 1080);
    QCOMPARE(widths(), dragged);
  }

  void thePanelsFitEverySize_data() {
    QTest::addColumn<QSize>("size");
    for (const QSize size : {QSize{933, 550}, QSize{1080, 600}, QSize{1200, 660}, QSize{1366, 700},
                             QSize{1750, 950}, QSize{2300, 1250}}) {
      QTest::addRow("%dx%d", size.width(), size.height()) << size;
    }
  }
  void thePanelsFitEverySize() {
    QFETCH(const QSize, size);
    const Terminal t;
    t.resize(size.width(), size.height());
    QCOMPARE(t.window().minimumSizeHint().expandedTo(size), size);
  }

  void theStrikeAndTheRightAreNeverCut() {
    const Terminal t{R"(class SPXW
series SPXW270115P06002500 SPXW 2027-01-15 6002.5 put
series SPXW270219C06002500 SPXW 2027-02-19 6002.5 call
strategy K buy 1 SPXW270115P06002500 sell 1 SPXW270219C06002500
order c sell 1 SPXW270115P06002500 1 customer
order p buy 2 SPXW270115P06002500 1 firm par=W
order q buy 2 SPXW270219C06002500 1 firm par=W
order s buy 2 K 1 firm par=W
tb p
)"};
    const auto endings = [&](const QString& name, int column) {
      auto* table = t.find<Table>(name);
      QStringList found;
      for (const int width : {table->columnWidth(column), 60, 16}) {
        table->setColumnWidth(column, width);
        found += table->shownText(table->model()->index(0, column)).right(8);
      }
      return QSet(found.begin(), found.end());
    };
    const QSet<QString> put{"6002.5 P"};
    for (const QSize size : {QSize{1280, 720}, QSize{933, 550}}) {
      t.resize(size.width(), size.height());
      t.clickCell("deck", 0);
      for (const char* name : {"orderHeading", "bookHeading", "crowdHeading"}) {
        auto* label = t.find<Label>(name);
        label->resize(60, label->height());
        VERIFY_HAS(label->shownForm(), "15-Jan 6002.5 P");
      }
      QCOMPARE(endings("deck", 2), put);
      t.key("Ctrl+1");
      QCOMPARE(endings("tape", 1), put);
      t.clickCell("deck", 2);
      QCOMPARE(endings("legs", 0), put);
    }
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
    QApplication::processEvents();
    QCOMPARE(t.window().minimumSizeHint().expandedTo({1366, 700}), QSize(1366, 700));
  }
};

QTEST_MAIN(WindowTest)
#include "window_test.moc"
