// What each FIX message does on the floor, and what is said of it.

#include <QFile>
#include <QRegularExpression>
#include <QTest>
#include <random>

#include "tests/app/gateway/trial.h"

using namespace outcry;
using namespace outcry::test;

namespace {

constexpr std::string_view kLegs =
    "555=2|654=x|600=XYZ|608=OC|611=20270115|612=100|623=1|624=1|"
    "654=y|600=XYZ|608=OC|611=20270115|612=102.5|623=2|624=2|";
constexpr std::string_view kReversedLegs = "555=2|624=1|623=2|600=B|654=b|624=2|600=A|654=a|";

std::string mutated(const QList<QByteArray>& seed, std::mt19937& dice) {
  const auto pick = [&](const auto& list) {
    return static_cast<qsizetype>(dice() % static_cast<std::size_t>(list.size()));
  };
  const QList<QByteArray> values{"",
                                 "0",
                                 "1",
                                 "2",
                                 "3",
                                 "-1",
                                 "1.555",
                                 "999999",
                                 "99999999999999999999",
                                 "Y",
                                 "a",
                                 "A",
                                 "p",
                                 "a b#=@",
                                 "\xff\xfe",
                                 ".",
                                 QByteArray(300, '7')};
  const QList<QByteArray> fields = seed.join('|').split('|');
  QList<QByteArray> lines = seed;
  for (int change = 0; change < 12; ++change) {
    QByteArray& line = lines[pick(lines)];
    QList<QByteArray> parts = line.split('|');
    const qsizetype at = pick(parts);
    switch (dice() % 6) {
      case 0: parts[at] = parts[at].left(parts[at].indexOf('=') + 1) + values[pick(values)]; break;
      case 1: parts.removeAt(at); break;
      case 2: parts.append(fields[pick(fields)]); break;
      case 3: parts.swapItemsAt(at, pick(parts)); break;
      case 4: parts[at].insert(pick(parts[at] + ' '), static_cast<char>(dice())); break;
      default: parts = {line + '\n' + seed[pick(seed)]};
    }
    line = parts.isEmpty() ? "-" : parts.join('|');
  }
  return lines.join('\n').toStdString();
}

}  // namespace

class TranslationTest : public QObject {
  Q_OBJECT

 private slots:
  void anOrderBecomesALine_data() {
    QTest::addColumn<QByteArray>("fields");
    QTest::addColumn<QByteArray>("line");
    const auto row = [](const char* fields, const char* line) {
      QTest::newRow(fields) << QByteArray{fields} << QByteArray{line};
    };
    row("55=XYZ|200=202702|205=5|201=0|202=100.00|54=1|38=10.0|40=2|44=1.500|47=U",
        "buy 10 P 1.50 professional");
    row("44=.5|38=1|54=2|55=XYZ   270115C00102500|47=B|77=O|21=1|1=x",
        "sell 1 B 0.50 broker-dealer");
    row("55=XYZ270205P00100000|54=1|38=1|40=1|59=3|47=M", "buy 1 P market market-maker ioc");
    row("55=p|54=1|38=5|40=2|44=1|59=3|110=2|18=f|47=F", "buy 5 P 1.00 firm ioc min=2 iso");
    row("55=P|54=1|38=5|40=2|44=1|59=4|111=0|9303=R|9479=V", "buy 5 P 1.00 customer fok");
    row("55=P|54=1|38=5|40=2|44=1|18=1 G", "buy 5 P 1.00 customer aon");
    row("55=P|54=1|38=5|40=2|44=1|111=2|9303=P|9479=m|7928=SM",
        "buy 5 P 1.00 customer show=2 post-only reprice=multi-adjust prevent=smallest");
    row("55=P|54=1|38=5|40=2|44=1|9303=Q|9618=25|9479=R",
        "buy 5 P 1.00 customer partial-post-only max-remove=25 reprice=cancel-back");
    row("55=P|54=1|38=5|40=3|99=2", "buy 5 P market customer stop=2.00");
    row("55=P|54=1|38=5|40=4|99=2|44=2.1", "buy 5 P 2.10 customer stop=2.00");
    row("55=P|54=1|38=5|40=2|44=1|22303=D|22100=W7|18=1", "buy 5 P 1.00 customer par=W7");
  }
  void anOrderBecomesALine() {
    QFETCH(const QByteArray, fields);
    QFETCH(const QByteArray, line);
    Rig rig;
    Caller{rig, "ACME"}.begin().send("D", "11=a|" + fields.toStdString());
    QVERIFY2(parseAnyCommand(rig.lastLine().toStdString()) ==
                 parseAnyCommand("order ACME:a " + line.toStdString() + " efid=ACME"),
             qPrintable(rig.lastLine()));
  }

  void aBadOrderIsRejectedByName_data() {
    QTest::addColumn<QByteArray>("fields");
    QTest::addColumn<QString>("text");
    const auto row = [](const char* fields, const char* text) {
      QTest::newRow(fields) << QByteArray{fields} << QString{text};
    };
    row("55=P|54=1|38=1|44=1|59=1", "A: TimeInForce (59) cannot be '1' here; it is 0, 3 or 4");
    row("55=P|54=5|38=1|44=1", "A: Side (54) cannot be '5'");
    row("55=P|54=1|38=1|44=1|18=GM", "A: ExecInst (18) cannot be 'M'");
    row("55=P|54=1|38=1|44=1|7928=NX", "A: PreventMatch (7928) cannot be 'NX'");
    row("55=P|54=1|38=1|44=1|211=1", "A: Outcry does not model tag 211");
    row("55=P|54=1|38=1|44=1,5", "A: Price (44) cannot be '1,5'");
    row("55=P|54=1|38=1|44=1.005", "A: 1.005 is not a whole number of cents");
    row("55=P|54=1|38=1", "A: OrdType (40) is missing");
    row("55=P|54=1|38=1|40=2", "A: Price (44) is missing");
    row("55=P|54=1|38=1|40=1|44=1", "A: Price (44) does not go with OrdType 1");
    row("55=P|38=1|44=1", "A: Side (54) is missing");
    row("55=P|54=1|38=1.5|44=1", "M: OrderQty (38) cannot be '1.5'");
    row("55=P|54=1|38=0|44=1", "M: a quantity runs from 1");
    row("55=P|54=1|38=1|44=1|22303=D", "A: an order for a deck needs FloorDestination");
    row("55=P|54=1|38=1|44=1|15=EUR", "A: Currency (15) cannot be 'EUR'");
    row("55=P|54=1|38=1|44=1|41=b", "A: a new order has no OrigClOrdID (41)");
    row("38=1|44=1|167=FUT|600=A|624=1|600=B|624=2", "Y: SecurityType (167) cannot be 'FUT'");
    row("38=1|44=1|202=7|600=A|624=1|600=B|624=2", "Y: StrikePrice (202) does not go with legs");
    row("38=1|44=1|600=A|624=1|564=O|600=B|624=2|564=Z", "A: LegPositionEffect (564) cannot be");
    row("55=Q|54=1|38=1|44=1", "Y: there is no class, series or strategy 'Q'");
    row("55=P|201=1|54=1|38=1|44=1", "Y: P does not have the terms");
    row("55=XYZ|200=202701|205=15|201=0|202=7|54=1|38=1|44=1", "Y: XYZ 2027-01-15 7 put is not");
    row("38=1|44=1|555=3|600=A|624=1|600=B|624=2", "A: NoLegs (555) is 3, but there are 2");
    row("38=1|44=1|555=2|600=A|624=1|600=B|624=2|623=4", "A: the ratios must be within 1:3");
    row("38=1|44=1|59=4|555=2|600=A|624=1|600=B|624=2", "A: a complex order cannot carry fok");
  }
  void aBadOrderIsRejectedByName() {
    QFETCH(const QByteArray, fields);
    QFETCH(const QString, text);
    Rig rig;
    const std::size_t steps = rig.host->timeline().size();
    Caller acme{rig, "ACME"};
    const QString heard =
        acme.begin().send("D", "11=a|" + fields.toStdString()).heard({150, 39, 11, 58});
    QVERIFY2(heard.startsWith("150=8 39=8 11=a 58=" + text), qPrintable(heard));
    QCOMPARE(rig.host->timeline().size(), steps);
  }

  void noLaterMessageHasAValueIgnored_data() {
    QTest::addColumn<QByteArray>("message");
    QTest::addColumn<QString>("answer");
    const auto row = [](const char* message, const char* answer) {
      QTest::newRow(message) << QByteArray{message} << QString{answer};
    };
    row("G 41=deck|22303=D|22100=W1|1=K|9479=V|18=1|37=ACME:deck", "35=8 150=5");
    row("G 41=deck|22100=w2", "35=8 150=5");
    row("G 41=deck|22100=W3", "35=9 58=A: a replace cannot change FloorDestination (22100)");
    row("G 41=deck|1=L", "35=9 58=A: a replace cannot change Account (1)");
    row("G 41=book|9479=V|22303=E|22100=W1|55=XYZ|201=0|202=100|37=NONE", "35=8 150=5");
    row("G 41=book|22100=W1", "35=9 58=A: a replace cannot change FloorDestination (22100)");
    row("G 41=slid|9479=V", "35=9 58=A: a replace cannot change DisplayIndicator (9479)");
    row("G 41=aon|18=1 G", "35=8 150=5");
    row("G 41=aon|18=1", "35=9 58=A: a replace cannot change ExecInst (18)");
    row("G 41=book|55=XYZ|201=1", "35=9 58=Y: P does not have the terms");
    row("G 41=book|600=A|624=1|600=B|624=2", "35=9 58=Y: that order is in another instrument");
    row("G 41=book|167=FUT", "35=9 58=Y: SecurityType (167) cannot be 'FUT'");
    row("F 41=book|55=XYZ|200=202702|205=05|54=1|38=5|40=2|44=1|47=C|15=USD", "35=8 150=4");
    row("F 41=book|200=202701|205=15", "35=9 58=Y: P does not have the terms");
    row("F 41=book|37=ACME:deck", "35=9 58=A: that order's OrderID (37) is ACME:book");
    row("F 41=book|59=6", "35=9 58=A: TimeInForce (59) cannot be '6'");
    row("F 41=book|66=list", "35=9 58=A: Outcry does not model tag 66");
    row("H 11=book|55=P|54=1|38=5", "35=8 150=0");
    row("H 11=book|54=5", "35=j 379=book 58=A: Side (54) cannot be '5'");
    row("H 37=ACME:book|66=list", "35=j 58=A: Outcry does not model tag 66");
    row("S 117=q|55=B|132=0.5|134=1|15=EUR", "35=b 58=A: Currency (15) cannot be 'EUR'");
    row("V 262=m|263=0|55=A|167=OPT|55=B|167=FUT", "35=Y 58=Y: SecurityType (167) cannot be");
    row("V 262=m|263=0|264=1|264=0|55=A", "35=3 58=MarketDepth (264) appears more than once");
  }
  void noLaterMessageHasAValueIgnored() {
    QFETCH(const QByteArray, message);
    QFETCH(const QString, answer);
    Rig rig{"[SESSION]\nTargetCompID=ACME\nDisplayIndicator=R\nCancelOnDisconnect=N"};
    Caller acme{rig, "ACME"};
    acme.begin();
    for (const char* terms : {"deck|22303=D|22100=W1|1=K", "book", "slid|9479=S", "aon|18=G"}) {
      acme.send("D", cat("55=P|54=1|38=5|44=1|11=", terms));
    }
    QCOMPARE(acme.heard({150, 22100}), "150=0 22100=W1\n150=0\n150=0\n150=0");
    QVERIFY(rig.type("route ACME:deck W2").step != 0);
    rig.crash();
    const std::string type = message.left(1).toStdString();
    const std::string fields = message.mid(2).toStdString();
    acme.begin().send(type, type == "F" || type == "G" ? "11=next|" + fields : fields);
    const QString heard = acme.heard({35, 150, 379, 58});
    QVERIFY2(heard.startsWith(answer), qPrintable(heard));
  }

  void anyClOrdIdGivesAName() {
    Rig rig;
    Caller acme{rig, "ACME"};
    acme.begin();
    for (const char* id : {"a b#", "A=b@", "123456789012345678901", "a b#"}) {
      acme.send("D", cat("11=", id, "|55=P|54=1|38=1|44=1"));
    }
    QCOMPARE(acme.heard({37, 150, 103}),
             "37=ACME:a_b_ 150=0\n37=ACME:A_b_~5 150=0\n"
             "37=NONE 150=8 103=0\n37=NONE 150=8 103=6");
  }

  void anOrderLivesThroughFillsAndReplaces() {
    Rig rig;
    Caller acme{rig, "ACME"};
    Caller zed{rig, "ZED"};
    const auto tags = {35, 11, 41, 150, 39, 38, 32, 31, 14, 151, 6, 9730, 9690, 102};
    acme.begin().send("D", "11=a|55=P|54=1|38=10|44=1").send("G", "11=b|41=a|38=9|44=1.01");
    QCOMPARE(acme.heard(tags),
             "35=8 11=a 150=0 39=0 38=10 14=0 151=10 6=0.00 9690=1.00\n"
             "35=8 11=b 41=a 150=5 39=5 38=9 14=0 151=9 6=0.00 9690=1.01");
    zed.begin().send("F", "11=x|41=b").send("D", "11=b|55=P|54=2|38=2|44=1");
    QCOMPARE(zed.heard(tags),
             "35=9 11=x 41=b 39=8 102=1\n35=8 11=b 150=0 39=0 38=2 14=0 151=2 6=0.00\n"
             "35=8 11=b 150=2 39=2 38=2 32=2 31=1.01 14=2 151=0 6=1.01 9730=R");
    acme.send("G", "11=c|41=b|38=7|44=1.02").send("F", "11=x|41=a").send("G", "11=x|41=c|54=2");
    rig.type("order s sell 1 P 1.02 firm");
    acme.send("G", "11=d|41=c|38=3").send("F", "11=x|41=d").send("H", "11=a");
    QCOMPARE(acme.heard(tags),
             "35=8 11=b 150=1 39=1 38=9 32=2 31=1.01 14=2 151=7 6=1.01 9730=A\n"
             "35=8 11=c 41=b 150=5 39=1 38=7 14=2 151=5 6=1.01 9690=1.02\n"
             "35=9 11=x 41=a 39=1 102=1\n35=9 11=x 41=c 39=1 102=2\n"
             "35=8 11=c 150=1 39=1 38=7 32=1 31=1.02 14=3 151=4 6=1.013333 9730=A\n"
             "35=8 11=d 41=c 150=4 39=4 38=7 14=3 151=0 6=1.013333\n35=9 11=x 41=d 39=4 102=0\n"
             "35=8 11=a 150=4 39=4 38=7 14=3 151=0 6=1.013333");
  }

  void whatABrokerDoesIsReported() {
    Rig rig;
    Caller acme{rig, "ACME"};
    acme.begin().send("D", "11=p|55=A|54=1|38=50|44=1.6|22303=D|22100=W001").take();
    for (const char* line :
         {"order OAK sell 1 P 9 firm", "represent ACME:p", "voice OAK sell 5 A 1.55",
          "crowd ACME:p", "order f sell 9 A 1.55 firm par=W001 efid=BIG",
          "cross ACME:p f price=1.55 qty=4", "route ACME:p W002", "replace ACME:p qty=30",
          "ta ACME:p qty=1", "cancel ACME:p"}) {
      QVERIFY2(rig.type(line).step != 0, line);
    }
    QCOMPARE(acme.heard({150, 39, 378, 38, 32, 151, 142, 337}),
             "150=D 39=0 378=4 38=50 151=50\n150=1 39=1 38=50 32=5 151=45 142=F 337=OAK\n"
             "150=1 39=1 38=50 32=4 151=41 142=F 337=BIG\n150=D 39=1 378=4 38=39 151=30\n"
             "150=1 39=1 38=39 32=1 151=29\n150=4 39=4 38=39 151=0");
  }

  void whatTheBookDoesIsReported() {
    Rig rig;
    Caller acme{rig, "ACME"};
    const auto heard = [&] {
      return acme.heard({11, 150, 378, 151, 9690, 9691, 58})
          .replace(QRegularExpression{"(58=.):.*"}, "\\1");
    };
    rig.type("away P 1.00 1.10");
    acme.begin().send("D", "11=s|55=P|54=1|38=9|44=1.15|9479=M|7928=DF");
    rig.type("away P 1.00 1.20");
    acme.send("D", "11=d|55=P|54=2|38=4|44=1.15|7928=DF");
    QCOMPARE(heard(),
             "11=s 150=0 151=9 9690=1.10 9691=1.09\n"
             "11=s 150=D 378=6 151=9 9690=1.15 9691=1.15 58=L\n11=d 150=0 151=4\n"
             "11=s 150=D 378=4 151=5 58=V\n11=d 150=4 151=0 58=V");
    acme.send("D", "11=w|55=A|54=1|38=1|44=1.6|9303=P").send("D", "11=n|55=A|54=1|38=1|44=1|59=3");
    QCOMPARE(heard(),
             "11=w 150=0 151=1\n11=w 150=4 151=0 58=W\n11=n 150=0 151=1\n11=n 150=4 151=0 58=N");
    rig.type("halt XYZ");
    acme.send("D", "11=i|55=A|54=1|38=1|40=1|59=3").send("D", "11=q|55=A|54=1|38=1|40=1");
    rig.type("open XYZ");
    rig.type("close XYZ");
    QCOMPARE(heard(),
             "11=i 150=8 151=0 58=H\n11=q 150=0 151=1\n11=q 150=2 151=0\n11=s 150=4 151=0 58=X");
  }

  void aSpreadIsReportedAsItsClientGaveIt() {
    Rig rig;
    Caller acme{rig, "ACME"};
    Caller zed{rig, "ZED"};
    const auto tags = {150, 442, 654, 54, 32, 31, 14};
    rig.type("order c buy 1 B 0.90 customer");
    acme.begin()
        .send("AB", cat(kLegs, "11=a|38=2|44=-0.2"))
        .send("AB", cat(kLegs, "11=b|38=3|44=-0.3"));
    QCOMPARE(acme.heard(tags),
             "150=0 54=1 14=0\n150=2 442=3 54=1 32=2 31=-0.20 14=2\n"
             "150=2 442=2 654=x 54=1 32=2 31=1.60 14=2\n"
             "150=2 442=2 654=y 54=2 32=1 31=0.90 14=2\n"
             "150=2 442=2 654=y 54=2 32=3 31=0.90 14=2\n150=0 54=1 14=0");
    zed.begin().send("AB", cat(kReversedLegs, "11=r|38=1|44=0.25"));
    QCOMPARE(zed.heard({54, 44, 9690}), "54=1 44=0.25 9690=0.25");
    QCOMPARE(zed.send("G", "11=s|41=r|44=0.35").heard({150, 442, 654, 54, 32, 6}),
             "150=5 54=1 6=0.00\n150=2 442=3 54=1 32=1 6=0.30\n"
             "150=2 442=2 654=a 54=2 32=1 6=0.30\n150=2 442=2 654=b 54=1 32=2 6=0.30");
    QCOMPARE(rig.host->floor().listing.strategyCount(), 1U);
    const QStringList ids = acme.heard({527, 17}).split('\n');
    QVERIFY2(ids.value(2).startsWith("527=" + ids[0].mid(3) + ' '), qPrintable(ids.join('\n')));
  }

  void aDefaultIsLeftOffWhatCannotCarryIt() {
    Rig rig{
        "[SESSION]\nTargetCompID=ACME\nDisplayIndicator=R\nPreventMatch=DM\nFloorDestination=W9"};
    Caller acme{rig, "ACME"};
    acme.begin();
    int id = 0;
    const auto line = [&](std::string_view more) {
      acme.send("D", cat("11=", ++id, "|55=P|54=1|38=1|44=1|", more));
      QStringList words = rig.lastLine().split(' ').mid(7);
      words.removeAll("efid=ACME");
      words.sort();
      return words.join(' ');
    };
    QCOMPARE(line(""), "prevent=decrement reprice=cancel-back");
    QCOMPARE(line("9479=S|7928=NF"), "prevent=newest reprice=slide");
    QCOMPARE(line("59=3"), "ioc prevent=decrement");
    QCOMPARE(line("59=4"), "fok");
    QCOMPARE(line("22303=D"), "par=W9");
    acme.send("S", "117=q|55=B|132=0.5|134=1");
    QCOMPARE(rig.lastLine(), "quote ACME reprice=cancel-back B 1@0.50 -");
  }

  void quotesAreTheClientsAlone() {
    Rig rig;
    Caller acme{rig, "ACME"};
    acme.begin()
        .send("S", "117=q|55=P|132=1|134=5|133=1.1|135=6")
        .send("S", "117=r|55=P|133=1.2|135=7");
    rig.type("order b buy 2 P 1.20 firm");
    acme.send("S", "117=x|55=P|132=2|134=5|133=1|135=6");
    QCOMPARE(
        acme.heard({35, 117, 297, 37, 11, 54, 151}),
        "35=b 117=q 297=0\n35=b 117=r 297=0\n35=8 37=ACME.P.ask 11=r 54=2 151=5\n35=b 117=x 297=5");
    acme.send("S", "97=Y|117=r|55=P|133=1.2|135=7");
    QCOMPARE(rig.stateOf("ACME.P.ask"), "resting 5");
    QCOMPARE(rig.stateOf("ACME.P.bid"), "cancelled 0");
    QCOMPARE(rig.type("quote acme P 1@1.00 -", {Role::Market}).why, "a FIX client quotes as ACME");
    Caller maker{rig, "MM"};
    QCOMPARE(maker.begin().send("S", "117=q|55=P|132=1|134=5").heard({297, 58}),
             "297=5 58=D: someone else on this floor quotes as MM");
    for (const char* line :
         {"cancel MM.A.bid", "order x buy 1 P 1 firm", "quote MM P - -", "halt XYZ"}) {
      QCOMPARE(rig.type(line, {Role::Member, "ACME"}).fate, Answer::Fate::Forbidden);
    }
  }

  void marketDataShowsOnlyWhatIsDisplayed() {
    Rig rig;
    Caller acme{rig, "ACME"};
    const auto tags = {35, 262, 279, 269, 270, 271, 281};
    rig.type("order r buy 50 A 1.51 firm show=2");
    rig.type("order h buy 50 A 1.52 firm aon");
    acme.begin().send("V", "262=m|263=1|264=0|146=1|55=A").send("V", "262=m|263=1|55=B");
    acme.send("V", "262=t|263=1|264=1|265=0|267=1|269=1|55=A").send("V", "262=u|263=0|55=Q");
    QCOMPARE(acme.heard(tags),
             "35=W 262=m 269=0 269=0 269=1 270=1.51 270=1.50 270=1.60 271=2 271=20 271=20\n"
             "35=Y 262=m 281=1\n35=W 262=t 269=1 270=1.60 271=20\n35=Y 262=u 281=0");
    rig.type("cancel h");
    rig.type("order t buy 3 A 1.60 firm");
    rig.type("cancel r");
    acme.send("V", "262=m|263=2");
    rig.type("order z buy 1 A 1.55 firm");
    QCOMPARE(acme.heard(tags),
             "35=X 262=m 279=0 279=1 269=2 269=1 270=1.60 270=1.60 271=3 271=17\n"
             "35=W 262=t 269=1 270=1.60 271=17\n35=X 262=m 279=2 269=0 270=1.51 271=0");
  }

  void theMembersFileIsRead() {
    const fix::Members members = fix::parseMembers(
        "\xEF\xBB\xBF[session]\r\n targetcompid = ACME # us\r\nPassword=a#b=c\r\nHeartBtInt=30\r\n"
        "[SESSION]\nTargetCompID=ZED\nCancelOnDisconnect=y\nDisplayIndicator=V\n"
        "[DEFAULT]\nCancelOnDisconnect=N\nDisplayIndicator=m\nSenderCompID=OUTCRY",
        "m");
    QCOMPARE(members.size(), 2U);
    QCOMPARE(members[0].compId + members[0].password + members[1].password, "ACMEa#b=c");
    QVERIFY(!members[0].cancelOnDisconnect && members[1].cancelOnDisconnect);
    QVERIFY(members[0].reprice == Reprice::MultiAdjust && !members[1].reprice);
  }

  void aBadMembersFileIsRefusedWithoutBeingQuoted() {
    const auto fault = [](std::string_view rest) -> QString {
      try {
        fix::parseMembers(cat("[SESSION]\n", rest), "m");
      } catch (const fix::GatewayError& error) {
        return error.what();
      }
      return {};
    };
    QCOMPARE(fault("Password=hush"), "m:1: this [SESSION] has no TargetCompID");
    QCOMPARE(fault("Password hush"), "m:2: expected KEY=VALUE, [DEFAULT] or [SESSION]");
    QCOMPARE(fault("Pasword=hush"), "m:2: Outcry has no such setting; did you mean 'Password'?");
    QCOMPARE(fault("Password=\"hush\""), "m:2: Password is written without quotes");
    QCOMPARE(fault("Password=a\nPassword=b"), "m:3: Password is already set on line 2");
    QCOMPARE(fault("TargetCompID=A\nDisplayIndicator=hush"),
             "m:3: DisplayIndicator is S, M, P, m, R or V");
    QCOMPARE(fault("TargetCompID=A\n[SESSION]\nTargetCompID=a"),
             "m:3: this member is already on line 1");
    QVERIFY_THROWS_EXCEPTION(fix::GatewayError, fix::parseMembers("[DEFAULT]\n", "m"));
  }

  void mutatedMessagesBreakNothing() {
    QFile file{OUTCRY_SOURCE_DIR "/tests/app/gateway/seed.txt"};
    QVERIFY(file.open(QIODevice::ReadOnly));
    const QList<QByteArray> seed = file.readAll().trimmed().split('\n');
    QCOMPARE(Trial::play(seed.join('\n').toStdString()), "");
    const int given = qEnvironmentVariableIntValue("OUTCRY_SEEDS");
    for (int number = 1; number <= (given > 0 ? given : 60); ++number) {
      std::mt19937 dice{static_cast<unsigned>(number)};
      const std::string script = mutated(seed, dice);
      const std::string fault = Trial::play(script);
      QVERIFY2(fault.empty(), cat("seed ", number, ": ", fault, '\n', script).c_str());
    }
  }
};

QTEST_GUILESS_MAIN(TranslationTest)
#include "translation_test.moc"
