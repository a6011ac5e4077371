// What the manual says of each order message and its reports, as a QuickFIX initiator sees it.

#include "tests/app/fix/wire.h"

using namespace outcry::test;

namespace {

const QString kCall = "200=202701|205=15|201=1|202=100";

/// Buys A and sells B, or the reverse.
QString legs(bool reverse = false) {
  return QString{
      "555=2|654=L1|600=XYZ|608=OC|611=20270115|612=100|623=1|624=%1"
      "|654=L2|600=XYZ|608=OC|611=20270115|612=105|623=1|624=%2"}
      .arg(reverse ? 2 : 1)
      .arg(reverse ? 1 : 2);
}

QString spread(const QString& terms, const QString& itsLegs = legs()) {
  return "35=AB|40=2|47=F|" + terms + '|' + itsLegs;
}

/// The words of a journal line, in an order of their own, without the order's name.
QStringList termsOf(const QString& line) {
  QStringList words = line.split(' ').mid(2);
  words.sort();
  return words;
}

}  // namespace

class OrdersTest : public QObject {
  Q_OBJECT

 private slots:
  void theExampleGetsItsFills() {
    const Ran ran =
        shell(Scratch{}, "OUTCRY=$program '" OUTCRY_SOURCE_DIR "/docs/fix-example/run'");
    QVERIFY2(ran.status == 0, qPrintable(ran.out + ran.err));
    QCOMPARE(ran.lines("client: filled"),
             (QStringList{"client: filled 12 at 12.50 in the book, 38 left",
                          "client: filled 8 at 12.50 in the book, 30 left",
                          "client: filled 30 at 12.50 in the crowd with ABC, 0 left"}));
  }

  void anOrderIsAcknowledgedAndThenFilled() {
    FixServer server{kListing + "order s1 sell 4 A 1.00 firm\norder s2 sell 2 A 1.03 firm\n"};
    Firm acme{"ACME", server.port()};
    const QStringList reports = acme.send(
        order("b buy 10 XYZ 1.05", kCall + "|167=OPT|77=O|21=1|60=20270112-14:30:00|1=K7"));
    COMPARE_FIX(reports, "35=8|11=b|20=0|150=0|39=0|55=XYZ|54=1|38=10|14=0|151=10|6=0|9690=|9691=",
                "150=1|39=1|31=1.00|32=4|14=4|151=6|6=1.00|9730=R|142=|337=",
                "150=1|39=1|31=1.03|32=2|14=6|151=4|6=1.01|9730=R");
    server.type("order s3 sell 9 A 1.00 firm");
    COMPARE_FIX(acme.news(), "11=b|150=2|39=2|31=1.05|32=4|14=10|151=0|6=1.026|9730=A");
    QCOMPARE(server.scratch().rows("floor.db", "SELECT DISTINCT buyer FROM trades"),
             QStringList{valueOf(reports[0], 37)});
  }

  void eachTagBecomesItsInstruction() {
    FixServer server;
    Firm acme{"ACME", server.port()};
    const QList<std::pair<QString, QString>> cases{
        {"47=C", "customer"},
        {"47=U", "professional"},
        {"47=B", "broker-dealer"},
        {"47=M", "market-maker"},
        {"59=0|9303=B|9479=V|22303=E|111=0", "firm"},
        {"9303=R", "firm"},
        {"59=3", "firm ioc"},
        {"59=4", "firm fok"},
        {"18=G", "firm aon"},
        {"18=f|59=3", "firm ioc iso"},
        {"110=4|59=3", "firm ioc min=4"},
        {"111=3", "firm show=3"},
        {"40=4|99=1.20", "firm stop=1.20"},
        {"9303=P", "firm post-only"},
        {"9303=Q|9618=25", "firm partial-post-only max-remove=25"},
        {"9479=S", "firm reprice=slide"},
        {"9479=M", "firm reprice=multi-slide"},
        {"9479=P", "firm reprice=adjust"},
        {"9479=m", "firm reprice=multi-adjust"},
        {"9479=R", "firm reprice=cancel-back"},
        {"7928=NF", "firm prevent=newest"},
        {"7928=OM", "firm prevent=oldest"},
        {"7928=BF", "firm prevent=both"},
        {"7928=SM", "firm prevent=smallest"},
        {"7928=DM", "firm prevent=decrement"},
        {"22303=D|22100=W007|18=1", "firm par=W007"},
    };
    int number = 0;
    for (const auto& [tags, words] : cases) {
      const QString id = QString::number(++number);
      COMPARE_FIX(acme.send(order(id + " buy 10 A 1.05", tags)).mid(0, 1), "150=0|11=" + id);
      QCOMPARE(termsOf(server.journal("order").last()),
               termsOf("order x buy 10 A 1.05 efid=ACME " + words));
    }
    COMPARE_FIX(acme.send(order("m buy 10 A")), "150=0", "150=4|39=4|41=|58=N:*");
    QCOMPARE(termsOf(server.journal("order").last()),
             termsOf("order x buy 10 A market firm efid=ACME"));
    COMPARE_FIX(acme.send(order("stop buy 3 B", "40=3|99=2")), "150=0|9690=");
    server.type("order s sell 9 B 2.00 firm\norder t buy 1 B 2.00 firm");
    COMPARE_FIX(only(acme.news(), "150=2"), "11=stop|31=2.00|32=3|9730=R");
  }

  void aSeriesHasThreeSpellings() {
    const FixServer server;
    Firm acme{"ACME", server.port()};
    acme.enter(order("1 buy 1 P 1"));
    acme.enter(order("2 buy 1 XYZ 1", "200=202701|205=15|201=0|202=100.000"));
    acme.enter("35=D|11=3|54=1|38=1|40=2|44=1|47=F|55=XYZ   270115P00100000");
    QCOMPARE(server.journal("order % buy 1 P 1.00").size(), 3);
  }

  void whatIsNotModelledIsRejectedByName() {
    const FixServer server;
    Firm acme{"ACME", server.port()};
    for (const QString field :
         {"59=1", "59=6", "40=P", "47=J", "18=M", "18=G w", "9303=A", "9479=N", "7928=CF",
          "7928=NX", "22303=X", "167=FUT", "201=2", "126=20270115-00:00:00"}) {
      const QStringList reports = acme.send(order("x buy 1 A 1", field));
      COMPARE_FIX(reports, "35=8|11=x|150=8|39=8|14=0|151=0");
      QVERIFY2(valueOf(reports[0], 58).contains(field.section('=', 0, 0)), qPrintable(reports[0]));
    }
    COMPARE_FIX(acme.send("35=D|11=x|54=5|38=1|40=2|44=1|47=F|55=A"), "150=8|58=A:*");
    COMPARE_FIX(acme.send("35=E|66=list"), "35=j|372=E|380=3");
    QCOMPARE(server.journal("order"), QStringList{});
  }

  void aRejectionHasItsLetter() {
    FixServer server;
    Firm acme{"ACME", server.port()};
    acme.enter(order("live buy 1 A 1"));
    server.type("class H\nseries HA H 2027-01-15 1 call\nhalt H");
    const QList<std::pair<QString, QString>> cases{
        {order("live buy 1 A 1"), "D"},
        {order("x buy 1 HA 1", "59=3"), "H"},
        {order("x buy 0 A 1"), "M"},
        {order("x buy 1000000 A 1"), "M"},
        {order("x buy 1 NOSUCH 1"), "Y"},
        {order("x buy 1 XYZ 1", "200=202701|205=16|201=1|202=100"), "Y"},
        {order("x buy 1 A 1.005"), "A"},
        {order("x buy 1 A -1"), "A"},
        {order("x buy 1 A", "40=2"), "A"},
        {order("x buy 1 A 1", "40=4"), "A"},
        {order("x buy 1 A 1", "59=3|111=1"), "A"},
        {order("x buy 1 A 1", "22303=D"), "A"},
        {order("123456789012345678901 buy 1 A 1"), "A"},
    };
    for (const auto& [message, letter] : cases) {
      COMPARE_FIX(acme.send(message),
                  "35=8|150=8|11=" + valueOf(message, 11) + "|58=" + letter + ":*");
    }
    COMPARE_FIX(acme.send(order("x buy 1.5 A 1")), "150=8");
    QCOMPARE(server.journal("order").size(), 1);
    COMPARE_FIX(acme.send(order("LIVE buy 1 A 1")), "150=0");
    COMPARE_FIX(acme.send(order("12345678901234567890 buy 1 A 1")), "150=0");
    COMPARE_FIX(acme.send("35=D|11=a #=@b|54=1|38=2.0|40=2|44=1.1000|47=F|55=A"), "150=0|38=2");
  }

  void aCancelByTheFloorHasItsLetter() {
    FixServer server{kListing + "away A 0.90 1.10\norder s sell 5 B 1.00 firm\n"};
    Firm acme{"ACME", server.port()};
    COMPARE_FIX(acme.send(order("l buy 1 A 1.10", "9479=R")), "150=0", "150=4|41=|58=L:*");
    COMPARE_FIX(acme.send(order("w buy 1 B 1.00", "9303=P")), "150=0", "150=4|58=W:*");
    COMPARE_FIX(acme.send(order("n buy 8 B 1.00", "59=3")), "150=0", "150=1|32=5",
                "150=4|39=4|38=8|14=5|6=1|58=N:*");
    acme.enter(order("own sell 10 P 2", "7928=DM"));
    COMPARE_FIX(acme.send(order("v buy 1 P 2", "7928=NM")), "150=0", "11=v|150=4|58=V:*");
    const QStringList cut = acme.send(order("d buy 3 P 2", "7928=DM"));
    COMPARE_FIX(only(cut, "11=d"), "150=0", "150=4|58=V:*");
    COMPARE_FIX(only(cut, "11=own"), "150=D|378=4|39=0|151=7|58=V:*");
    server.type("close XYZ");
    COMPARE_FIX(acme.news(), "11=own|150=4|58=X:*");
  }

  void aSlidOrderReportsBothPrices() {
    FixServer server{kListing + "away A 0.90 1.10\n"};
    Firm acme{"ACME", server.port()};
    COMPARE_FIX(acme.send(order("b buy 5 A 1.20", "9479=M")), "150=0|9690=1.10|9691=1.09");
    server.type("away A 0.90 1.15");
    COMPARE_FIX(acme.news(), "11=b|150=D|39=0|378=6|9690=1.15|9691=1.14");
  }

  void cancelFollowsTheOrderStateTables() {
    FixServer server;
    Firm acme{"ACME", server.port()};
    const QString name = acme.enter(order("x buy 10 A 1"));
    server.type("order s1 sell 4 A 1 firm");
    COMPARE_FIX(acme.send("35=F|11=y|41=x|55=A|54=1|38=10|60=20270112-14:30:00"), "150=1",
                "35=8|11=y|41=x|150=4|39=4|38=10|14=4|151=0|6=1|58=U:*|37=" + name);
    COMPARE_FIX(acme.send("35=F|11=z|41=nobody"),
                "35=9|37=NONE|11=z|41=nobody|39=8|434=1|102=1|58=O:*");
    acme.enter(order("f buy 1 A 1"));
    server.type("order s2 sell 1 A 1 firm");
    COMPARE_FIX(acme.send("35=F|11=g|41=f"), "150=2", "35=9|11=g|41=f|39=2|434=1|102=0|58=J:*");
    COMPARE_FIX(acme.send("35=G|11=h|41=f|38=5|44=1"), "35=9|11=h|41=f|39=2|434=2|102=0|58=J:*");
    COMPARE_FIX(acme.send(order("f buy 2 A 1")), "11=f|150=0|38=2|14=0");
  }

  void replaceTakesTheNewTotal() {
    FixServer server;
    Firm acme{"ACME", server.port()};
    const QString name = acme.enter(order("x buy 10 A 1"));
    COMPARE_FIX(acme.send("35=G|11=y|41=x|38=12|44=1.01|55=A|54=1|40=2|21=1"),
                "11=y|41=x|150=5|39=5|38=12|151=12|37=" + name);
    server.type("order s1 sell 5 A 1 firm\norder s2 sell 1 A 1.05 firm");
    COMPARE_FIX(acme.news(), "11=y|150=1|31=1.01|14=5|151=7");
    COMPARE_FIX(acme.send("35=F|11=old|41=x"), "35=9|434=1");
    COMPARE_FIX(acme.send("35=G|11=bad|41=y|38=9|44=1.001"), "35=9|11=bad|41=y|39=1|434=2");
    COMPARE_FIX(acme.send("35=G|11=bad|41=y|38=9|44=1|54=2"), "35=9|39=1|434=2");
    acme.enter(order("other buy 1 B 1"));
    COMPARE_FIX(acme.send("35=G|11=other|41=y|38=9|44=1"), "35=9|434=2|58=D:*");
    COMPARE_FIX(acme.send("35=G|11=z|41=y|38=9|44=1.05"), "11=z|41=y|150=5|39=1|38=9|14=5|151=4",
                "11=z|150=1|31=1.05|32=1|14=6|151=3|9730=R");
    COMPARE_FIX(acme.send("35=G|11=end|41=z|38=6|44=1.05"), "11=end|41=z|150=4|39=4|14=6");
  }

  void aFillThatCrossesAReplaceIsTakenOff() {
    const FixServer server;
    Firm acme{"ACME", server.port()};
    acme.enter(order("x buy 10 A 1"));
    acme.post(order("s sell 4 A 1"));
    acme.post("35=G|11=y|41=x|38=8|44=1");
    const QStringList reports = acme.send("35=G|11=z|41=y|38=7|44=1");
    COMPARE_FIX(only(reports, "54=1"), "11=x|150=1|151=6", "11=y|150=5|151=4", "11=z|150=5|151=3");
  }

  void statusSaysWhereAnOrderStands() {
    const FixServer server{kListing + "order s sell 4 A 1 firm\n"};
    Firm acme{"ACME", server.port()};
    const QString name = acme.enter(order("x buy 10 A 1"));
    COMPARE_FIX(acme.send("35=H|11=x|55=A|54=1"), "11=x|20=3|150=1|39=1|14=4|151=6|6=1|37=" + name);
    acme.send("35=F|11=y|41=x");
    COMPARE_FIX(acme.send("35=H|11=y|55=A|54=1"), "11=y|20=3|39=4|14=4|37=" + name);
    COMPARE_FIX(acme.send("35=H|11=q|55=A|54=1"), "37=NONE|11=q|20=3|150=8|39=8|103=5|58=O:*");
  }

  void theBrokerWorksADeckOrder() {
    FixServer server{kListing + "order c sell 10 A 1.05 customer\nvoice ABC sell 15 A 1.05\n"};
    Firm acme{"ACME", server.port()};
    const QStringList entered = acme.send(order("p buy 50 A 1.05", "47=C|22303=D|22100=W001"));
    COMPARE_FIX(entered, "150=0|151=50|9690=");
    const QString name = valueOf(entered[0], 37);
    server.type(QString{"tb %1\nrepresent %1\ncrowd %1\nreplace %1 qty=20"}.arg(name));
    COMPARE_FIX(acme.news(), "150=1|31=1.05|32=10|9730=R|142=", "150=D|378=4|39=1|151=40",
                "150=1|32=15|142=F|337=ABC|151=25", "11=p|150=D|378=4|38=45|14=25|151=20");
    COMPARE_FIX(acme.send("35=G|11=p2|41=p|38=30|44=1.06"), "150=5|151=5");
    server.type("cancel " + name);
    COMPARE_FIX(acme.news(), "11=p2|150=4|41=|14=25");
  }

  void aSpreadReportsItsPackageAndThenItsLegs() {
    const FixServer server{kListing + "quote MM A 10@3.00 10@3.10 B 10@1.00 10@1.10\n"};
    Firm acme{"ACME", server.port()};
    const QStringList reports = acme.send(spread("11=k|38=4|44=2.10|167=MLEG"));
    COMPARE_FIX(reports, "11=k|150=0|54=1|38=4", "442=3|150=2|31=2.10|32=4|14=4|6=2.10",
                "442=2|654=L1|54=1|31=3.10|32=4|527=" + valueOf(reports.value(1), 17),
                "442=2|654=L2|54=2|31=1.00|32=4|527=" + valueOf(reports.value(1), 17));
    // Buying the reverse for a credit is selling the strategy that is now listed.
    COMPARE_FIX(acme.send(spread("11=r|38=2|44=-1.90", legs(true))), "150=0|54=1",
                "442=3|54=1|31=-1.90|32=2|6=-1.90", "654=L1|54=2|31=3.00", "654=L2|54=1|31=1.10");
    COMPARE_FIX(acme.send(spread("11=s|54=2|38=1|44=1.90")), "150=0|54=2", "442=3|54=2|31=1.90",
                "654=L1|54=2|31=3.00", "654=L2|54=1|31=1.10");
    QCOMPARE(server.journal("strategy").size(), 1);
  }

  void twoSpreadsMeetAndTheirLegsAddUp() {
    const FixServer server{
        kListing + "strategy V sell 1 B buy 1 A\nquote MM A 9@3.00 9@3.10 B 9@1.00 9@1.10\n"};
    Firm acme{"ACME", server.port()};
    Firm zeta{"ZETA", server.port()};
    acme.enter(spread("11=k|38=5|44=-2.05", legs(true)));
    COMPARE_FIX(acme.send("35=G|11=k2|41=k|38=5|44=-2.00"), "150=5");
    COMPARE_FIX(only(zeta.send(order("v buy 3 V 2.05")), "442=3"), "150=2|31=2.00|32=3|9730=R");
    const QStringList reports = acme.news();
    COMPARE_FIX(reports.mid(0, 1), "11=k2|442=3|150=1|31=-2.00|32=3|151=2|9730=A");
    double paid = 0;
    for (const QString& leg : only(reports, "442=2")) {
      QCOMPARE(valueOf(leg, 54), valueOf(leg, 654) == "L1" ? "2" : "1");
      paid += valueOf(leg, 31).toDouble() * valueOf(leg, 32).toInt() *
              (valueOf(leg, 54) == "1" ? 1 : -1);
    }
    QCOMPARE(qRound(paid * 100), -600);
    COMPARE_FIX(acme.send("35=F|11=k3|41=k2"), "150=4|14=3");
    QCOMPARE(server.journal("strategy").size(), 1);
  }

  void aSpreadOnADeckIsFilledByTb() {
    FixServer server{kListing + "order a sell 9 A 3 customer\norder b buy 9 P 1 customer\n"};
    Firm acme{"ACME", server.port()};
    const QString name =
        acme.enter(spread("11=k|38=10|44=1|22303=D|22100=W001",
                          "555=2|654=1|600=XYZ|608=OC|611=20270115|612=100|623=1|624=1|564=O"
                          "|654=2|600=XYZ|608=OP|611=20270115|612=100|623=2|624=2|564=C"));
    server.type("tb " + name);
    COMPARE_FIX(acme.news(), "442=3|150=1|31=1|32=4|151=6", "442=2|654=1|31=3|32=4",
                "442=2|654=2|31=1|32=8");
  }

  void aRejectedSpreadListsNothing() {
    const FixServer server;
    Firm acme{"ACME", server.port()};
    COMPARE_FIX(acme.send(spread("11=k|38=1|44=1", legs().replace("612=105", "612=999"))),
                "150=8|58=Y:*");
    COMPARE_FIX(acme.send(spread("11=k|38=1|44=1", legs().replace("612=105", "612=100"))), "150=8");
    COMPARE_FIX(acme.send(spread("11=k|38=1|44=1", legs().replace("608=OC", "608=ES"))), "150=8");
    COMPARE_FIX(acme.send(spread("11=k|38=1|44=1|59=4")), "150=8");
    COMPARE_FIX(acme.send(spread("11=k|38=0|44=1")), "150=8|58=M:*");
    QCOMPARE(server.journal("strategy"), QStringList{});
  }
};

QTEST_GUILESS_MAIN(OrdersTest)
#include "fix_orders_test.moc"
