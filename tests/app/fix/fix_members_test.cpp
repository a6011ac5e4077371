// Quotes, market data, port defaults, and what one client can know of another.

#include <csignal>

#include "tests/app/fix/wire.h"
#include "tests/support/dice.h"

using namespace outcry::test;

namespace {

const QByteArray kMembers = R"([DEFAULT]
CancelOnDisconnect=N

[SESSION]
TargetCompID=ACME
Password=acme-s3cret
DisplayIndicator=R
PreventMatch=NM
FloorDestination=W001

[SESSION]
TargetCompID=ZETA
Password=zeta-s3cret
)";

QString subscription(const QString& terms, const QString& series = "55=A") {
  return "35=V|" + terms + "|267=3|269=0|269=1|269=2|146=1|" + series;
}

/// Sizes by "TYPE PRICE", as a client would keep them from W and X.
class Ladder {
 public:
  void apply(const QString& message) {
    const bool snapshot = valueOf(message, 35) == "W";
    if (snapshot) sizes.clear();
    const QString first = snapshot ? "269=" : "279=";
    for (const QString& rest : message.split('|' + first).mid(1)) {
      const QString entry = first + rest;
      const QString key =
          valueOf(entry, 269) + ' ' + QString::number(valueOf(entry, 270).toDouble());
      if (valueOf(entry, 269) == "2") {
        traded += snapshot ? 0 : valueOf(entry, 271).toInt();
      } else if (valueOf(entry, 279) == "2") {
        sizes.remove(key);
      } else {
        sizes[key] = valueOf(entry, 271).toInt();
      }
    }
  }

  QMap<QString, int> sizes;
  int traded = 0;
};

/// Three firms' flow in three series and a spread, both as messages and as scenario lines.
class TwinFlow {
 public:
  TwinFlow(FixServer& server, std::uint64_t seed) : server_(server), dice_(seed) {
    for (const QString& id : kFirms) firms_.push_back(std::make_unique<Firm>(id, server.port()));
  }

  void step() {
    const int roll = dice_.between(1, 100);
    if (roll <= 50 || orders_.empty()) {
      enterSimple();
    } else if (roll <= 62) {
      enterSpread();
    } else if (roll <= 85) {
      amend(orders_[static_cast<std::size_t>(dice_.between(std::max(0, last() - 12), last()))]);
    } else if (roll <= 92 || deck_.isEmpty()) {
      both("away A " + price(95, 99) + ' ' + price(101, 105));
    } else {
      both(dice_.oneOf<QString>({"tb ", "ta ", "sweep ", "book "}) + deck_.last());
    }
  }

  /// Every report so far.
  QStringList reports() {
    for (const auto& firm : firms_) reports_ += firm->news();
    return reports_;
  }

  QStringList lines;

 private:
  using Choice = std::pair<QString, QString>;
  struct Placed {
    std::size_t firm = 0;
    QString id;
    QString name;
    int sign = 1;  ///< Of its prices by FIX, against the strategy as it is listed.
    int around = 100;
  };
  inline static const QStringList kFirms{"ACME", "ZETA", "OMNI"};

  [[nodiscard]] int last() const { return static_cast<int>(orders_.size()) - 1; }
  QString price(int low, int high) {
    return QString::number(dice_.between(low, high) / 100.0, 'f', 2);
  }
  static QString times(int sign, const QString& price) {
    return QString::number(sign * price.toDouble(), 'f', 2);
  }

  void both(const QString& line) {
    server_.type(line);
    lines += line;
  }

  void enter(const QString& message, const QString& words, Placed placed) {
    const auto capacity = dice_.oneOf<Choice>(
        {{"C", "customer"}, {"U", "professional"}, {"F", "firm"}, {"M", "market-maker"}});
    placed.firm = static_cast<std::size_t>(dice_.between(0, 2));
    placed.id = 'o' + QString::number(lines.size());
    const QStringList got =
        firms_[placed.firm]->send(message + "|47=" + capacity.first + "|11=" + placed.id);
    reports_ += got;
    // An order that FIX refuses is in the scenario all the same, and must be refused there too.
    const QStringList accepted = only(got, "150=0|11=" + placed.id);
    placed.name = accepted.isEmpty() ? placed.id : valueOf(accepted[0], 37);
    lines += "order " + placed.name + ' ' + words + ' ' + capacity.second +
             " efid=" + kFirms[static_cast<qsizetype>(placed.firm)];
    if (words.contains("par=")) deck_ += placed.name;
    orders_.push_back(placed);
  }

  void enterSimple() {
    const bool buy = dice_.percent(50);
    const auto series = dice_.oneOf<QString>({"A", "A", "B"});
    const QString size = QString::number(dice_.between(4, 30));
    const QString limit = buy ? price(96, 102) : price(98, 104);
    const auto more = dice_.oneOf<Choice>({{"59=0", ""},
                                           {"59=0", ""},
                                           {"59=3", "ioc"},
                                           {"59=4", "fok"},
                                           {"18=G", "aon"},
                                           {"111=3", "show=3"},
                                           {"59=3|110=4", "ioc min=4"},
                                           {"59=3|18=f", "ioc iso"},
                                           {"99=1.00", "stop=1.00"},
                                           {"9303=P", "post-only"},
                                           {"9303=Q|9618=50", "partial-post-only max-remove=50"},
                                           {"9479=M", "reprice=multi-slide"},
                                           {"9479=m", "reprice=multi-adjust"},
                                           {"9479=R", "reprice=cancel-back"},
                                           {"7928=DM", "prevent=decrement"},
                                           {"7928=OF", "prevent=oldest"},
                                           {"59=4|111=3", "fok show=3"},
                                           {"22303=D|22100=W001", "par=W001"}});
    enter(QString{"35=D|54=%1|38=%2|55=%3|44=%4|40=%5|%6"}.arg(
              buy ? "1" : "2", size, series, limit, more.first.startsWith("99") ? "4" : "2",
              more.first),
          QStringList{buy ? "buy" : "sell", size, series, limit, more.second}.join(' '), {});
  }

  void enterSpread() {
    const bool buy = dice_.percent(50);
    const bool reverse = dice_.percent(50);
    const QString size = QString::number(dice_.between(1, 9));
    const QString net = price(-4, 4);
    const QString leg = "|654=%1|600=XYZ|608=OC|611=20270115|612=%1|623=1|624=%2";
    const int sign = reverse ? -1 : 1;
    enter(QString{"35=AB|40=2|54=%1|38=%2|44=%3|555=2"}.arg(buy != reverse ? "1" : "2", size,
                                                            times(sign, net)) +
              leg.arg(100).arg(reverse ? 2 : 1) + leg.arg(105).arg(reverse ? 1 : 2),
          QStringList{buy ? "buy" : "sell", size, "V", net}.join(' '), {0, {}, {}, sign, 0});
  }

  void amend(Placed& placed) {
    Firm& firm = *firms_[placed.firm];
    const QString id = 'a' + QString::number(lines.size());
    if (dice_.percent(35)) {
      reports_ += firm.send("35=F|11=" + id + "|41=" + placed.id);
      lines += "cancel " + placed.name;
      return;
    }
    reports_ += firm.news();
    int filled = 0;
    for (const QString& fill : fillsOf(placed.name)) filled += valueOf(fill, 32).toInt();
    const int open = dice_.between(4, 30);
    const QString limit = price(placed.around - 3, placed.around + 3);
    const QStringList got = firm.send(QString{"35=G|11=%1|41=%2|44=%3|38=%4"}
                                          .arg(id, placed.id, times(placed.sign, limit))
                                          .arg(filled + open));
    reports_ += got;
    if (!only(got, "150=5|11=" + id).isEmpty()) placed.id = id;
    lines += QString{"replace %1 price=%2 qty=%3"}.arg(placed.name, limit).arg(open);
  }

  [[nodiscard]] QStringList fillsOf(const QString& name) const {
    QStringList fills = reports_.filter("|37=" + name + '|').filter("|9730=");
    fills.removeIf([](const QString& fill) { return fill.contains("|442=2|"); });
    return fills;
  }

  FixServer& server_;
  Dice dice_;
  std::vector<std::unique_ptr<Firm>> firms_;
  std::vector<Placed> orders_;
  QStringList deck_;
  QStringList reports_;
};

}  // namespace

class MembersTest : public QObject {
  Q_OBJECT

 private slots:
  void theSameFlowGivesTheSameTrades() {
    const QByteArray floor = kListing + "strategy V buy 1 A sell 1 B\n";
    const QString trades =
        "SELECT instrument, buyer, seller, qty, price_cents, source, reason FROM trades ORDER BY "
        "id";
    for (const std::uint64_t seed : seeds(2)) {
      FixServer server{floor};
      TwinFlow flow{server, seed};
      for (int i = 0; i < 300; ++i) flow.step();
      const Scratch& scratch = server.scratch();
      scratch.run({"run", scratch.write("twin.floor", floor + flow.lines.join('\n').toUtf8()),
                   "--db", "twin.db"});
      const QStringList wanted = scratch.rows("twin.db", trades, 7);
      QVERIFY(wanted.size() > 50);
      QVERIFY2(scratch.rows("floor.db", trades, 7) == wanted,
               qPrintable(QString{"seed %1"}.arg(seed)));

      // Each side of each trade in a series was told of it, at its price.
      const QStringList reports = flow.reports();
      COMPARE_FIX(only(reports, "35="));
      QStringList told;
      for (const QString& fill : only(reports.filter("|9730="), "442=")) {
        told += QString{"%1|%2|%3"}
                    .arg(valueOf(fill, 37), valueOf(fill, 32))
                    .arg(qRound(valueOf(fill, 31).toDouble() * 100));
      }
      told.sort();
      const QString side =
          "SELECT %1 || '|' || qty || '|' || price_cents FROM trades WHERE instrument != 'V' AND "
          "(strategy IS NULL OR taker_side != '%2')";
      QCOMPARE(told, scratch.rows("twin.db", side.arg("buyer", "buy") + " UNION ALL " +
                                                 side.arg("seller", "sell") + " ORDER BY 1"));
    }
  }

  void twoClientsMayShareAClOrdId() {
    const FixServer server{kListing + "order theirs buy 1 B 1 firm\n"};
    Firm acme{"ACME", server.port()};
    Firm zeta{"ZETA", server.port()};
    const QString ours = acme.enter(order("1 buy 10 A 1"));
    COMPARE_FIX(zeta.send(order("1 sell 4 A 1")), "11=1|150=0|54=2", "11=1|150=2|54=2|337=");
    COMPARE_FIX(acme.news(), "11=1|150=1|54=1|37=" + ours);
    acme.enter(order("mine buy 1 B 0.5"));
    for (const QString& id : {QString{"mine"}, ours, QString{"theirs"}}) {
      COMPARE_FIX(zeta.send("35=F|11=c|41=" + id + "|37=" + ours), "35=9|102=1");
      COMPARE_FIX(zeta.send("35=G|11=c|38=1|44=1|41=" + id + "|37=" + ours), "35=9|102=1");
      COMPARE_FIX(zeta.send("35=H|55=A|54=1|11=" + id + "|37=" + ours), "150=8|14=0|37=NONE");
    }
    COMPARE_FIX(acme.news());
  }

  void anOrderOverridesItsPortsDefaults() {
    const FixServer server{kListing + "away A 0.90 1.10\nstrategy V buy 1 A sell 1 B\n", kMembers};
    Firm acme{"ACME", server.port(), "acme-s3cret"};
    Firm zeta{"ZETA", server.port(), "zeta-s3cret"};
    COMPARE_FIX(acme.send(order("1 buy 1 A 1.10")), "150=0", "150=4|58=L:*");
    COMPARE_FIX(acme.send(order("2 buy 1 A 1.10", "9479=V")), "150=0", "150=4|58=L:*");
    COMPARE_FIX(acme.send(order("3 buy 1 A 1.10", "9479=P")), "150=0|9690=1.09|9691=1.09");
    COMPARE_FIX(zeta.send(order("1 buy 1 A 1.10")), "150=0|9690=1.10|9691=1.09");
    acme.enter(order("4 buy 1 B 1"));
    COMPARE_FIX(acme.send(order("5 sell 1 B 1")), "150=0", "11=5|150=4|58=V:*");
    COMPARE_FIX(acme.send(order("6 sell 1 B 1", "7928=OM")), "150=0", "11=4|150=4|58=V:*");

    // What an order cannot carry is left off it.
    int number = 10;
    for (const QString tags :
         {"59=3", "59=4", "18=G", "59=3|110=1", "9303=Q|9618=5", "40=4|99=9", "22303=D"}) {
      const QString id = QString::number(++number);
      COMPARE_FIX(acme.send(order(id + " buy 1 P 1", tags)).mid(0, 1), "150=0|11=" + id);
    }
    QVERIFY(server.journal("order").last().contains("par=W001"));
    acme.enter(order("7 buy 1 P 1", "22303=D|22100=W002"));
    QVERIFY(server.journal("order").last().contains("par=W002"));
    COMPARE_FIX(acme.send(order("8 buy 1 V 0.01")), "150=0");
    COMPARE_FIX(acme.send(order("9 buy 1 P")), "150=0", "150=4|58=N:*");
  }

  void aQuoteReplacesTheOneBefore() {
    FixServer server;
    Firm maker{"MAKER", server.port()};
    COMPARE_FIX(maker.send("35=S|117=q1|55=A|132=1.00|133=1.10|134=10|135=20"),
                "35=b|117=q1|297=0");
    COMPARE_FIX(
        maker.send("35=S|117=q2|55=XYZ|200=202701|205=15|201=1|202=100|132=1.01|134=5|9303=P"),
        "35=b|117=q2|297=0");
    QCOMPARE(server.journal("quote"),
             (QStringList{"quote MAKER A 10@1.00 20@1.10", "quote MAKER post-only A 5@1.01 -"}));
    server.type("order s sell 2 A 1 firm");
    COMPARE_FIX(maker.news(), "35=8|11=q2|37=MAKER.A.bid|150=1|54=1|31=1.01|32=2|151=3|9730=A");
    COMPARE_FIX(maker.send("35=S|117=q3|55=A|132=1.10|133=1.10|134=1|135=1"), "35=b|117=q3|297=5");
    COMPARE_FIX(maker.send("35=S|117=q4|55=NOSUCH|132=1|134=1"), "35=b|297=5|300=1|58=Y:*");
    COMPARE_FIX(maker.send("35=S|117=q5|301=1|55=A|132=0|133=0|134=0|135=0"));
    server.type("order t sell 2 A 1 firm");
    COMPARE_FIX(maker.news());
  }

  void marketDataShowsOnlyWhatIsDisplayed() {
    FixServer server{kListing +
                     "away A 0.90 1.10\norder r sell 90 A 1.20 firm show=10\n"
                     "order h sell 50 A 1.15 firm aon\norder slid buy 7 A 1.10 firm\n"
                     "order deep buy 3 A 1.00 firm\norder p buy 9 A 1.05 firm par=W001\n"};
    Firm acme{"ACME", server.port()};
    COMPARE_FIX(acme.send(subscription("262=top|263=0|264=1")),
                "35=W|262=top|55=A|269=0|269=1|270=1.09|270=1.20|271=7|271=10");
    COMPARE_FIX(acme.send(subscription("262=m|263=1|264=0|265=1|266=Y")), "35=W|262=m|268=3");
    server.type("order hidden buy 99 A 0.95 firm aon\norder elsewhere buy 1 B 1 firm");
    COMPARE_FIX(acme.news());
    server.type("cancel deep");
    COMPARE_FIX(acme.news(), "35=X|262=m|279=2|269=0|270=1.00");
    COMPARE_FIX(acme.send(subscription("262=m|263=1|264=0")), "35=Y|262=m|281=1");
    COMPARE_FIX(acme.send(subscription("262=n|263=1|264=0", "55=NOSUCH")), "35=Y|262=n|281=0");
    COMPARE_FIX(acme.send("35=V|262=n|263=1|264=0|267=1|269=7|146=1|55=A"), "35=Y|281=8");
    COMPARE_FIX(acme.send(subscription("262=m|263=2|264=0")));
    server.type("cancel slid");
    COMPARE_FIX(acme.news());
  }

  void updatesAddUpToTheNextSnapshot() {
    for (const QString terms : {"264=0|265=1", "264=2|265=1", "264=0|265=0"}) {
      FixServer server{kListing + "strategy V buy 1 A sell 1 B\n"};
      Firm watcher{"WATCHER", server.port()};
      Ladder kept;
      TwinFlow flow{server, 7};
      watcher.post(
          subscription("262=kept|263=1|" + terms, "55=XYZ|200=202701|205=15|201=1|202=100"));
      for (int i = 0; i < 80; ++i) {
        flow.step();
        Ladder fresh;
        for (const QString& message : watcher.send(subscription("262=now|263=0|" + terms))) {
          QVERIFY2(message.contains("|262="), qPrintable(message));
          (valueOf(message, 262) == "now" ? fresh : kept).apply(message);
        }
        QCOMPARE(kept.sizes, fresh.sizes);
      }
      QVERIFY(!kept.sizes.isEmpty());
      if (terms.endsWith('0')) continue;
      QCOMPARE(
          QStringList{QString::number(kept.traded)},
          server.scratch().rows("floor.db", "SELECT sum(qty) FROM trades WHERE instrument = 'A'"));
    }
  }

  void passwordsAreKeptNowhere() {
    FixServer server{kListing, kMembers};
    Firm acme{"ACME", server.port(), "acme-s3cret"};
    acme.enter(order("1 buy 1 A 1"));
    QStringList said = acme.send(order("2 buy 1 A 1", "554=acme-s3cret"));
    for (const auto& [id, fields] : {std::pair{"ZETA", "108=30|554=wrong-s3cret"},
                                     {"NOBODY", "108=30|554=zeta-s3cret"},
                                     {"ACME", "108=30|554=acme-s3cret"},
                                     {"ZETA", "554=zeta-s3cret|108=soon"},
                                     {"ZETA", "108=30|554=zeta-s3cret|554=zeta-s3cret|x"},
                                     {"ZETA", "108=30|95=11|96=zeta-s3cret"}}) {
      RawClient client{id, server.port()};
      said += client.logOn(fields);
      QVERIFY2(valueOf(said.last(), 35) != "A", fields);
    }
    QVERIFY(!said.join("").contains("s3cret"));
    server.endWith(SIGKILL);
    QStringList files = filesIn(server.scratch());
    QVERIFY(files.removeOne("members.cfg") && files.contains("floor.db-wal"));
    for (const QString& file : files) {
      QVERIFY2(!server.scratch().read(file).contains("s3cret"), qPrintable(file));
    }
  }
};

QTEST_GUILESS_MAIN(MembersTest)
#include "fix_members_test.moc"
