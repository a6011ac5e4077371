#include <QDir>
#include <QRegularExpression>
#include <QTest>

#include "tests/app/support.h"

using namespace outcry::test;

/// Runs the examples in the README and the manual.
class DocsTest : public QObject {
  Q_OBJECT

  /// Adds a row for the first group of each match in each page.
  static void addMatches(const QString& pattern) {
    QTest::addColumn<QString>("page");
    QTest::addColumn<QString>("text");
    QFileInfoList pages = QDir{OUTCRY_SOURCE_DIR "/docs"}.entryInfoList({"*.md"});
    pages += QFileInfo{OUTCRY_SOURCE_DIR "/README.md"};
    int rows = 0;
    for (const QFileInfo& page : pages) {
      QFile file{page.filePath()};
      QVERIFY(file.open(QFile::ReadOnly));
      const QString all = file.readAll();
      for (const QRegularExpressionMatch& match :
           QRegularExpression{pattern, QRegularExpression::DotMatchesEverythingOption}.globalMatch(
               all)) {
        const qsizetype line = all.left(match.capturedStart()).count('\n') + 1;
        QTest::addRow("%s:%lld (%d)", qPrintable(page.fileName()), line, ++rows)
            << page.filePath() << match.captured(1);
      }
    }
    QVERIFY(rows > 0);
  }

 private slots:
  void scenariosPass_data() { addMatches("```floor\n(.*?)```"); }
  void scenariosPass() {
    QFETCH(const QString, text);
    const Scratch scratch;
    const Ran ran = scratch.run({"run", scratch.write("example.floor", text.toUtf8())});
    QVERIFY2(ran.status == 0, qPrintable(ran.err));
  }

  void queriesReturnRows_data() { addMatches("```sql\n(.*?)```"); }
  void queriesReturnRows() {
    QFETCH(const QString, text);
    const Scratch scratch;
    scratch.run({"run", scratch.write("a.floor", kSimple), scratch.write("b.floor", kSpread),
                 "--db", "a.db"});
    QVERIFY(!scratch.rows("a.db", text).isEmpty());
  }

  void linksLeadSomewhere_data() { addMatches(R"(\]\((?!https?:)([^)]+))"); }
  void linksLeadSomewhere() {
    QFETCH(const QString, page);
    QFETCH(const QString, text);
    const QString name = text.section('#', 0, 0);
    QFile target{name.isEmpty() ? page : QFileInfo{page}.dir().filePath(name)};
    QVERIFY2(target.exists(), qPrintable(text));
    if (!text.contains('#')) return;
    QVERIFY(target.open(QFile::ReadOnly));
    QStringList anchors;
    for (const QString& line : QString{target.readAll()}.toLower().split('\n')) {
      if (!line.startsWith('#')) continue;
      anchors += line.section(' ', 1).remove(QRegularExpression{R"([^\w -])"}).replace(' ', '-');
    }
    QVERIFY2(anchors.contains(text.section('#', 1)), qPrintable(text));
  }
};

QTEST_GUILESS_MAIN(DocsTest)
#include "docs_test.moc"
