#include <QTest>

#include "tests/app/import/importing.h"

using namespace outcry;
using namespace samples;

namespace {

QString european(const QString& text) { return edited(edited(text, ",", ";"), "\\.", ","); }

}  // namespace

class ImportTest : public QObject {
  Q_OBJECT

 private slots:
  void everyFormGivesTheSameChain_data() {
    QTest::addColumn<QString>("text");
    for (const auto& [name, text] : {std::pair{"oldest", kOldest}, std::pair{"middle", kMiddle},
                                     std::pair{"newest", kNewest}, std::pair{"shop", kDataShop}}) {
      QTest::addRow("%s", name) << text;
      QTest::addRow("%s, semicolons", name) << "sep=;\n" + european(text);
      QTest::addRow("%s, tabs", name) << edited(text, ",", "\t");
      QTest::addRow("%s, padded", name) << edited(text, "\n", ",,\r\n,,,,\r\n\r\n");
      QTest::addRow("%s, quoted", name) << edited(text, "([^,\n\"]+)", R"( "\1" )");
      QTest::addRow("%s, one cell a row", name) << edited(text, "^([^\"\n]+)$", R"("\1")");
      QTest::addRow("%s, lower case", name) << text.toLower().trimmed();
    }
    const QString iso = R"(20(\d\d)-(\d\d)-(\d\d))";
    QTest::newRow("day first") << edited(kDataShop, iso, R"(\3.\2.20\1)");
    QTest::newRow("month first") << edited(kDataShop, iso, R"(\2/\3/\1 0:00)");
    QTest::newRow("day count") << edited(kDataShop, "2027-02-05", "46423");
    QTest::newRow("day first, by symbol") << edited(kMiddle, R"(^02/(\d\d))", R"(\1/02)");
    QTest::newRow("number formats")
        << edited(edited(kDataShop, "105.000", "1.05E+02"), "4.8000", "$ 4.7999999999");
    QTest::newRow("reversed") << QString{
        "Ask,Bid,Puts,Ask,Bid,Calls\n0.41,0,ZED270205P00097500,4.25,4.1,ZED270205C00097500\n"
        "5,4.8,ZED270219P00105000,1.12,1.07,ZED   270219C00105000"};
  }
  void everyFormGivesTheSameChain() {
    QFETCH(const QString, text);
    QVERIFY(looksLikeChain(decodeText(text.toStdString())));
    const ImportedChain chain = imported(text);
    QCOMPARE(linesOf(chain, "class|series|away"), kListing);
    QCOMPARE(edited(linesOf(chain, "#"),
                    "^.*(made up every size|used the columns|the date|no date).*\n?", ""),
             "");
    QVERIFY(runsIntact(chain));
  }

  void sizesAreTheFilesOrTheSeeds() {
    const ImportedChain shop = imported(edited(european(kDataShop), "1200", "1.200"));
    QVERIFY(linesOf(shop, "quote").startsWith("quote MM1 ZED270205C00097500 1200@4.10 35@4.25\n"));
    QCOMPARE(linesOf(shop, "title|note"),
             "title ZED option chain\n"
             "note Quotes are from the columns bid_eod and ask_eod, on 2027-01-04.");

    QCOMPARE(imported(kNewest, {5}).scenario, imported(kNewest, {5}).scenario);
    QVERIFY(linesOf(imported(kNewest, {5}), "quote") != linesOf(imported(kNewest, {6}), "quote"));
    QVERIFY(linesOf(imported(kNewest, {5}), "note").endsWith("Sizes are made up, from seed 5."));
  }

  void eachRootIsAClassWithTheCoarsestTicks() {
    const ImportedChain chain = imported(
        "Calls,Bid,Ask,Puts,Bid,Ask\n"
        "ZED270205C00097500,2.95,3.10,ZED270205P00097500,0,0\n"
        "ZED1270205C00097500,2.95,3.05,ZED1270205P00097500,0,0\n"
        "27 Feb (ZED72705B97.5),2.99,3.01,27 Feb (ZED72705N97.5),0,0\n");
    QCOMPARE(linesOf(chain, "class"),
             "class ZED ticks=nickel\nclass ZED1\nclass ZED7 ticks=penny-all");
  }

  void saysWhatItDidAndWhere_data() {
    QTest::addColumn<QString>("text");
    QTest::addColumn<QString>("notice");
    QTest::addColumn<QString>("outcome");
    const auto row = [](const char* name, const QString& text, const char* notice,
                        const char* outcome) { QTest::newRow(name) << text << notice << outcome; };
    const QString venue = "(ZED2705B97.5-E),0,0,4.15,4.40,0,0,(ZED2705N97.5-E),0,0,0,0.5,0,0,\n";
    const QString call = "^ZED,2027-01-04,ZED,2027-02-05,97.500,C,0,0,1200,4.1,35,4.25,\n";
    const char* const intact = "away ZED270205C00097500 4.10 4.25";

    row("single exchanges", edited(kOldest, "^(?=27 Feb 97)", venue) + venue,
        "lines 4, 7: skipped the quotes of single exchanges", intact);
    row("no composite", edited(kOldest, R"(97\.5\))", "97.5-4)") + venue,
        "lines 4, 6: took the best quote", "away ZED270205C00097500 4.15 4.25");
    row("repeat", kDataShop + call + call, "lines 6-7: skipped a repeated quote", intact);
    row("conflict", kDataShop + edited(call, "4.25", "9"),
        "line 6: skipped ZED270205C00097500: line 2 quotes it differently", intact);
    row("later day", kDataShop + edited(edited(call, "4.25", "9"), "01-04", "01-05"),
        "line 2: skipped an earlier quote", "away ZED270205C00097500 4.10 9.00");
    row("locked", edited(kNewest, "4.25", "4.1"), "line 5: left the offer of ZED270205C00097500",
        "away ZED270205C00097500 4.10 4.10");
    row("crossed", edited(kNewest, "4.25", "4"), "line 5: left the offer of ZED270205C00097500",
        "away ZED270205C00097500 4.10 4.00");
    row("sub-penny", edited(kNewest, "1.07,1.12", "1.0699,1.115"),
        "line 6: rounded the offer 1.115 to 1.12", "away ZED270219C00105000 1.07 1.12");
    row("placeholder", edited(kNewest, "4.8", "N/A"), "line 6: read 'N/A' as no bid",
        "away ZED270219P00105000 - 5.00");
    row("no size", edited(kDataShop, "1200", "0"), "line 2: made up the size of the bid", intact);
    row("huge size", edited(kDataShop, "1200", "1200000"), "line 2: cut the size", "999999@4.10");
    row("negative", edited(kNewest, "4.8", "-4.8"), "line 6: skipped the put: a price runs",
        intact);
    row("not a number", edited(kNewest, "1.07", "\"1.\nJul\""),
        "line 6: skipped the call: '1. Jul' is not a number", intact);
    row("digit lost", edited(kNewest, "C00105000", "C0010500"),
        "line 6: skipped the call: 'ZED270219C0010500' is not an option symbol", intact);
    row("wrong right", edited(kNewest, "C00105000", "P00105000"),
        "line 6: skipped the call: 'ZED270219P00105000' is a put", intact);
    row("other expiry", edited(kNewest, "Feb 05", "Feb 04"),
        "line 5: took the expiry 2027-02-05 from the symbol", intact);
    row("other strike", edited(kNewest, "97.50", "975"), "line 5: took the strike 97.5", intact);
    row("extra cell", edited(kNewest, "1.07", "1,07"), "line 6: skipped the row: it has 11",
        intact);
    row("no calls", edited(kOldest, R"(^27 Feb[^,]*)", ""),
        "lines 4-5: skipped the call: it has no symbol", "away ZED270219P00105000 4.80 5.00");
    row("cut short", kMiddle.chopped(3), "line 5: skipped the put: the file ends within", intact);
    row("second header", kMiddle + kMiddle, "lines 9-10: skipped a repeated quote", intact);
    row("stray quote", edited(kMiddle, "^02/05", "\"02/06"), "line 4: took the expiry",
        "away ZED270219P00105000 4.80 5.00");
  }
  void saysWhatItDidAndWhere() {
    QFETCH(const QString, text);
    QFETCH(const QString, notice);
    QFETCH(const QString, outcome);
    const ImportedChain chain = imported(text);
    const QString comments = linesOf(chain, "#");
    QVERIFY2(comments.contains("# " + notice), chain.scenario.c_str());
    QCOMPARE(comments.count('\n') + 1, std::ssize(chain.notices));
    QVERIFY2(linesOf(chain, "away|quote").contains(outcome), chain.scenario.c_str());
    QVERIFY(runsIntact(chain));
  }

  void refusesWithTheCause_data() {
    QTest::addColumn<QString>("text");
    QTest::addColumn<QString>("message");
    QTest::newRow("empty") << " \n" << "f:1:1: the file is empty";
    QTest::newRow("share prices") << "Date,Bid,Ask\n1,2,3\n" << "f:1:1: this is no option chain";
    QTest::newRow("header alone") << "Calls,Bid,Ask,Puts,Bid,Ask" << "f:1:1: the chain has no rows";
    QTest::newRow("no put offer")
        << "Calls,Bid,Ask,Puts,Bid\nZED270205C00097500,1,2,ZED270205P00097500,3\n"
        << "f:1:1: the header has no column for the put-ask";
    QTest::newRow("no strike") << edited(kDataShop, "strike", "level")
                               << "f:1:1: the header has no column 'strike'";
    QTest::newRow("two strikes") << edited(kDataShop, "bid_1545", "strike")
                                 << "f:1:65: the header has two columns 'strike'";
    QTest::newRow("no good row") << edited(kDataShop, ",[CP],", ",X,")
                                 << "f:2:39: no row of the chain can be read; in the first, the op";
    QTest::newRow("dates two ways") << edited(kDataShop, "2027-02-..", "02/05/2027")
                                    << "f:2:21: '02/05/2027' could be 2027-02-05 or 2027-05-02";
    QTest::newRow("endless line") << kMiddle + QString(kMaxLineBytes + 1, 'x')
                                  << "f:6:1: a line has at most";
  }
  void refusesWithTheCause() {
    QFETCH(const QString, text);
    QFETCH(const QString, message);
    QString refusal;
    try {
      imported(text);
    } catch (const ParseError& error) {
      refusal = QString::fromStdString(error.in("f"));
    }
    QCOMPARE(refusal.left(message.size()), message);
  }

  void noScenarioLooksLikeAChain() {
    QVERIFY(!looksLikeChain(""));
    QVERIFY(!looksLikeChain("# Calls,Bid,Ask,Puts,Bid,Ask\nnote ,Calls,Bid,Ask,Puts,Bid,Ask\n"));
    QVERIFY(!looksLikeChain("order\tcalls\tbuy\t1\tputs\t1.00\tfirm\t#\tbid\task\n"));
    QVERIFY(!looksLikeChain(imported(kOldest).scenario));
  }
};

QTEST_APPLESS_MAIN(ImportTest)
#include "import_test.moc"
