#include <QDirIterator>
#include <QStringEncoder>
#include <QTest>

#include "floor/scenario/expect.h"
#include "floor/scenario/fields.h"
#include "floor/scenario/print.h"
#include "tests/support/script.h"

using namespace outcry;
using namespace outcry::test;

namespace {

void inputAndResult() {
  QTest::addColumn<QByteArray>("input");
  QTest::addColumn<QString>("result");
}
void row(const char* name, const QByteArray& input, const QString& result) {
  QTest::newRow(name) << input << result;
}
void row(const char* input, const QString& result) { row(input, input, result); }

/// A file's statements as they print, or its ParseError.
QString reprint(const QByteArray& bytes) {
  try {
    const std::string decoded = decodeText(bytes.toStdString());
    Lines lines;
    StepReader reader{decoded};
    for (AnyStep step; reader.next(step);) {
      for (const Prose& prose : step.prose) lines << text(toLine(prose));
      if (step.command) lines << text(toLine(*step.command));
      for (const AnyStep::Expected& expected : step.expected) lines << text(toLine(expected.what));
    }
    return lines.join('\n');
  } catch (const ParseError& error) {
    return text(error.in("f"));
  }
}

void compareReprint() {
  QFETCH(const QByteArray, input);
  QFETCH(const QString, result);
  QCOMPARE(reprint(input), result);
}

/// Runs a scenario, and gives each failure as "LINE: message".
Lines failuresOf(Exchange& exchange, std::string_view scenario) {
  Lines failures;
  StepReader reader{scenario};
  for (AnyStep step; reader.next(step);) {
    const Events events = step.command ? exchange.submit(*step.command).events : Events{};
    for (const Failure& failure : check(step, events, exchange.floor())) {
      failures << text(cat(failure.line, ": ", failure.message));
    }
  }
  return failures;
}

QByteArray encoded(const QString& source, QStringConverter::Encoding encoding, bool mark) {
  using Flag = QStringConverter::Flag;
  return QStringEncoder{encoding, mark ? Flag::WriteBom : Flag::Default}.encode(source);
}

}  // namespace

class ScenarioTest : public QObject {
  Q_OBJECT

 private slots:
  void everyFormPrintsAsItWasRead_data() {
    inputAndResult();
    const Lines forms = QString(R"(title A first TB
note Mind <b>the</b> reserve
task Buy 20
class X
class X algo=pro-rata cob-algo=price-time customer-priority=off ticks=nickel venue=c2
class X take-fee=0.65 make-rebate=0.00
series A X 2027-01-15 102.125 put
strategy V buy 1 A sell 2 B buy 1 C
away A 1.00 -
away A - 1.05
order a buy 5 A market professional ioc aon
order a sell 5 V -0.40 broker-dealer par=W1
order a buy 5 A 1.005 market-maker fok
order a buy 5 A 1.00 firm show=2 partial-post-only max-remove=25 reprice=multi-slide
order a buy 5 A 1.00 customer ioc fok firm
quote M post-only reprice=cancel-back A 1@1.00 - B - 2@1.10
quote M post-only 1@1.00 -
quote M - 1@1.00 - post-only
replace a qty=5 price=1.00
cancel M.A.bid
tb a
ta a qty=5
sweep a qty=5 price=1.10
voice ABC sell 0 A 1.00
crowd a qty=5
book a
route a W2
expect trade a b 5@-0.40
expect no-trade
expect rejected customer-first
expect cancelled a 5 no-display
expect order a state=on-par leaves=5 shown=0 working=1.00 display=0.99 par=W1
expect bbo A - 5@1.00
expect tb a disabled)")
                            .split('\n');
    for (const QString& form : forms) row(qPrintable(form), form);
  }
  void everyFormPrintsAsItWasRead() { compareReprint(); }

  void wordsGoToTheRightFields() {
    QCOMPARE(parseAnyCommand("order a sell 5 A 1.25 par=W show=2 firm reprice=adjust post-only"),
             (AnyCommand{NewOrder{.id = "a",
                                  .side = Side::Sell,
                                  .qty = 5,
                                  .instrument = "A",
                                  .limit = Price{125},
                                  .capacity = Capacity::Firm,
                                  .show = 2,
                                  .postOnly = PostOnly::Full,
                                  .reprice = Reprice::Adjust,
                                  .workstation = "W"}}));
  }

  void fieldsReadAsPeopleWriteThem_data() {
    inputAndResult();
    for (const char* price : {"$1.05", "1,05", "1.050", "+1.05", "01.05"}) {
      row(price, QByteArray{"replace a price="} + price, "replace a price=1.05");
    }
    for (const char* price : {"-.5", "-$0.50", "$-0,5", "\u22120.50"}) {
      row(price, QByteArray{"replace a price="} + price, "replace a price=-0.50");
    }
    for (const char* date : {"2027-01-15", "01/15/2027", "15/01/2027", "15-Jan-2027", "15-JAN-27",
                             "15.01.2027", "20270115"}) {
      row(date, QByteArray{"series A X "} + date + " 5 call", "series A X 2027-01-15 5 call");
    }
    row("replace a price=.5", "replace a price=0.50");
    row("away A 1,050.00 1.050,50", "away A 1050.00 1050.50");
    row("away A \u2013 \u2014", "away A - -");
    row("replace a price=1.0000001", "replace a price=1.000001");
    row("ta a qty=1,000", "ta a qty=1000");
    row("series A X 02/02/2027 5 put", "series A X 2027-02-02 5 put");
    row("ORDER Ab BUY 1 Cd MARKET IOC Firm # why", "order Ab buy 1 Cd market firm ioc");
    row("order a buy 1 A 1 firm max-remove=25%", "order a buy 1 A 1.00 firm max-remove=25");
    row("spaces", "\tcancel\u00A0 a\u00A0\t", "cancel a");
  }
  void fieldsReadAsPeopleWriteThem() { compareReprint(); }

  void aKnownConventionSettlesWhatIsAmbiguous() {
    QCOMPARE(text(cat(readDecimal("1,050", DecimalMark::Point), ' ',
                      readDecimal("1,050", DecimalMark::Comma), ' ',
                      readDate("01/02/2027", DateOrder::MonthFirst), ' ',
                      readDate("01/02/2027", DateOrder::DayFirst))),
             "1050.00 1.05 2027-01-02 2027-02-01");
  }

  void anErrorGivesItsLineColumnAndCause_data() {
    inputAndResult();
    row("third line", "class X\n\n  cancel", "f:3:9: expected an order ID, but the line ends");
    row("cancel \u00E9\u00E9 b", "f:1:11: expected the end of the line, not 'b'");
    row("ordre a", "f:1:1: expected a command, not 'ordre'; did you mean 'order'?");
    row("order a biy", "f:1:9: expected buy or sell, not 'biy'; did you mean 'buy'?");
    row("order a long", "f:1:9: expected buy or sell, not 'long'; use buy, sell");
    row("order a buy 1 A markte",
        "f:1:17: expected a price or market, not 'markte'; did you mean 'market'?");
    row("order a buy 1 A 1 cust",
        "f:1:19: expected a capacity or an instruction, not 'cust'; did you mean 'customer'?");
    row("order a buy 1 A 1 ioc",
        "f:1:22: expected a capacity (customer, professional, broker-dealer, firm or "
        "market-maker), but the line ends");
    row("class X algo=prorata",
        "f:1:14: expected an algorithm, not 'prorata'; did you mean 'pro-rata'?");
    row("quote M postonly A - -",
        "f:1:9: expected a series or an instruction, not 'postonly'; did you mean 'post-only'?");
    row("expect trad", "f:1:8: expected a kind of expectation, not 'trad'; did you mean 'trade'?");
    row("class X venue=c2 venue=bzx", "f:1:18: 'venue=' is given twice");
    row("ta a qty=1 qty=2", "f:1:12: 'qty=' is given twice");
    row("ta a qty= 1", "f:1:6: 'qty=' needs a value, with no space before it");
    row("tb a price=1", "f:1:6: expected an option, not 'price='; use qty=");
    row("ta a qty=1.5", "f:1:10: '1.5' is not a whole number such as 10 or 1,000");
    row("ta a qty=1,00", "f:1:10: '1,00' is not a whole number such as 10 or 1,000");
    row("quote M A 1@x -", "f:1:13: 'x' is not a number such as 1.05");
    row("quote M A 1.00 -", "f:1:11: expected QTY@BID or -, not '1.00'");
    row("away A 1,050 -", "f:1:8: '1,050' could be 1.050 or 1050; write one of those");
    row("series A X 01/02/2027",
        "f:1:12: '01/02/2027' could be 2027-01-02 or 2027-02-01; write one of those");
    row("series A X 2027-02-29", "f:1:12: '2027-02-29' is not a date such as 2027-01-15");
    row("class a@b", "f:1:7: 'a@b': a name cannot hold '@'");
    row("long name", "class " + QByteArray(65, 'x'),
        "f:1:7: '" + QString(40, 'x') + "...': a name has at most 64 characters, not 65");
    row("long line", "\nnote " + QByteArray(kMaxLineBytes, 'x'),
        "f:2:1: a line has at most 1,048,576 bytes");
    row("binary", "\x89PNG\r\n\x1A\n..",
        "f:2:1: this is a binary file, not text: it holds the control byte 26");
    row("zeros", QByteArray(64, '\0'),
        "f:1:1: this is a binary file, not text: it holds the control byte 0");
    row("cut UTF-16", QByteArray("\xFF\xFEt\0b", 5), "f:1:2: the file ends within a character");
    row("false mark", "\xEF\xBB\xBFnote\nnote \xE9",
        "f:2:6: the file is marked as UTF-8, but this byte is not");
    row("false mark, CR", "\xEF\xBB\xBFnote\rnote\r\nnote \xE9",
        "f:3:6: the file is marked as UTF-8, but this byte is not");
  }
  void anErrorGivesItsLineColumnAndCause() { compareReprint(); }

  void everyEncodingReadsAlike_data() {
    using enum QStringConverter::Encoding;
    inputAndResult();
    const QString clean = "note Caf\u00E9 \u20AC5\ncancel a";
    row("no final newline", clean.toUtf8(), clean);
    row("UTF-8 with a mark", encoded(clean, Utf8, true), clean);
    row("UTF-16LE", encoded(clean, Utf16LE, true), clean);
    row("UTF-16BE", encoded(clean, Utf16BE, true), clean);
    row("UTF-32LE", encoded(clean, Utf32LE, true), clean);
    row("UTF-32BE", encoded(clean, Utf32BE, true), clean);
    row("UTF-16LE unmarked", encoded(clean, Utf16LE, false), clean);
    row("UTF-16BE unmarked", encoded(clean, Utf16BE, false), clean);
    row("surrogates", encoded("note \U0001F514", Utf16LE, true), "note \U0001F514");
    row("Windows-1252", "note\xA0\x43\x61\x66\xE9 \x80\x35\ncancel a\n", clean);
    row("CRLF", "note Caf\u00E9 \u20AC5\r\ncancel a\r\n\x1A", clean);
    row("CR", "note Caf\u00E9 \u20AC5\rcancel a\r", clean);
    row("empty", "", "");
  }
  void everyEncodingReadsAlike() { compareReprint(); }

  void proseCannotBreakOutOfItsLine() {
    QCOMPARE(reprint(QByteArray::fromStdString(toLine(Prose{.text = "a\ncancel b #1"}))),
             "note a cancel b \uFF031");
  }

  void proofreadingFindsTheFirstTitle() {
    QCOMPARE(proofread("title One\nclass X\ntitle Two\ntask Go\nclass Y\nexpect no-trade"), "One");
  }

  void aWrongExpectationFailsWithBothValues_data() {
    inputAndResult();
    const auto wrong = [](const char* expectation, const QString& got) {
      row(expectation, QByteArray{"order b buy 5 A 1.00 firm ioc\nexpect "} + expectation,
          "2: expected " + QString{expectation} + ", got " + got);
    };
    for (const char* expectation : {"trade x s 3@1.00", "trade b x 3@1.00", "trade s b 3@1.00",
                                    "trade b s 2@1.00", "trade b s 3@1.01", "no-trade"}) {
      wrong(expectation, "trade b s 3@1.00");
    }
    for (const char* expectation :
         {"order r state=filled", "order r leaves=2", "order r shown=9", "order r working=0.45",
          "order r display=0.47", "order r par=W"}) {
      wrong(expectation, "order r state=resting leaves=9 shown=2 working=0.47 display=0.45");
    }
    wrong("order p par=W2", "order p state=on-par leaves=1 par=W");
    wrong("order s working=1.00", "order s state=filled leaves=0");
    wrong("order x", "no order x");
    wrong("rejected bad-price", "an accepted command");
    wrong("cancelled b 3 unfilled", "cancelled b 2 unfilled");
    wrong("cancelled b 2 user", "cancelled b 2 unfilled");
    wrong("cancelled s 2 unfilled", "no cancel of s");
    for (const char* expectation :
         {"bbo A - -", "bbo A 9@0.45 -", "bbo A 2@0.47 -", "bbo A 2@0.45 3@1.00"}) {
      wrong(expectation, "bbo A 2@0.45 -");
    }
    wrong("bbo Z - -", "no instrument Z");
    wrong("tb p enabled", "tb p disabled");
    row("a missing trade", "cancel s\nexpect trade b s 3@1.00",
        "2: expected trade b s 3@1.00, got no trade");
    row("an extra trade", "quote M A 1@1.00 - A 2@1.00 -\nexpect trade m.a.BID S 1@1.00",
        "2: expected no more trades, got trade M.A.bid s 2@1.00");
    row("another rejection", "cancel x\nexpect rejected not-on-par",
        "2: expected rejected not-on-par, got rejected unknown-order (there is no order x)");
    row("an unexpected rejection", "cancel x\nexpect no-trade",
        "1: expected the command to be accepted, got rejected unknown-order (there is no order x)");
  }
  void aWrongExpectationFailsWithBothValues() {
    QFETCH(const QByteArray, input);
    QFETCH(const QString, result);
    Script script{"ticks=nickel"};
    script.given(R"(order s sell 3 A 1.00 firm
                    order r buy 9 A 0.47 firm show=2
                    order p buy 1 V 1.00 firm par=W)");
    QCOMPARE(failuresOf(script.exchange, input.toStdString()), Lines{result});
  }

  void aScenarioFilePasses_data() {
    QTest::addColumn<QString>("path");
    const QDir root{OUTCRY_SOURCE_DIR};
    Lines paths;
    for (const char* folder : {"tests/scenarios", "resources"}) {
      QDirIterator files{
          root.filePath(folder), {"*.floor"}, QDir::Files, QDirIterator::Subdirectories};
      while (files.hasNext()) paths << files.next();
    }
    QVERIFY(!paths.empty());
    paths.sort();
    for (const QString& path : paths) {
      QTest::newRow(qPrintable(root.relativeFilePath(path))) << path;
    }
  }
  void aScenarioFilePasses() {
    QFETCH(const QString, path);
    QFile file{path};
    QVERIFY(file.open(QFile::ReadOnly));
    try {
      Exchange exchange;
      const Lines failures = failuresOf(exchange, decodeText(file.readAll().toStdString()));
      QVERIFY2(failures.empty(), qUtf8Printable(path + ':' + failures.value(0)));
    } catch (const ParseError& error) {
      QFAIL(error.in(path.toStdString()).c_str());
    }
  }
};

QTEST_APPLESS_MAIN(ScenarioTest)
#include "scenario_test.moc"
