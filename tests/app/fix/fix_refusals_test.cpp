// Bad input is refused quickly and in words, at the manual's limits, while others go on trading.

#include <QElapsedTimer>

#include "tests/app/fix/wire.h"

using namespace outcry::test;

namespace {

const QByteArray kMembers = R"([SESSION]
TargetCompID=ACME
Password=right
[SESSION]
TargetCompID=GOOD
Password=good
)";

constexpr qint64 kMostGrowthKiB = 100'000;

}  // namespace

class RefusalsTest : public QObject {
  Q_OBJECT

  std::unique_ptr<FixServer> server_;
  std::unique_ptr<Firm> good_;
  qint64 memory_ = 0;

  [[nodiscard]] std::unique_ptr<RawClient> loggedOn(const QString& heartbeat = "300") const {
    auto client = std::make_unique<RawClient>("ACME", server_->port());
    client->logOn("141=Y|554=right|108=" + heartbeat);
    return client;
  }

 private slots:
  void init() {
    server_ = std::make_unique<FixServer>(kListing + "order s sell 999 P 1 firm\n", kMembers);
    good_ = std::make_unique<Firm>("GOOD", server_->port(), "good");
    memory_ = server_->peakMemory();
  }

  void cleanup() {
    const std::unique_ptr<Firm> good = std::move(good_);
    COMPARE_FIX(good->send(order("after buy 1 P 1")), "150=0", "150=2");
    QVERIFY(server_->peakMemory() < memory_ + kMostGrowthKiB);
  }

  void aBadLogonIsToldWhy_data() {
    QTest::addColumn<QString>("compId");
    QTest::addColumn<QString>("message");
    QTest::addColumn<QString>("word");
    const QString logon = "35=A|98=0|108=30";
    QTest::addRow("wrong password") << "ACME" << logon + "|554=good" << "password";
    QTest::addRow("part of the password") << "ACME" << logon + "|554=righ" << "password";
    QTest::addRow("no password") << "ACME" << logon << "password";
    QTest::addRow("unknown CompID") << "NOBODY" << logon + "|554=right" << "CompID";
    QTest::addRow("second logon") << "GOOD" << logon + "|141=Y|554=good" << "already";
    QTest::addRow("no logon") << "ACME" << order("x buy 1 A 1") << "Logon";
    QTest::addRow("heartbeat") << "ACME" << "35=A|98=0|108=-1|554=right" << "108";
    QTest::addRow("encryption") << "ACME" << "35=A|98=1|108=30|554=right" << "98";
  }
  void aBadLogonIsToldWhy() {
    QFETCH(const QString, compId);
    QFETCH(const QString, message);
    QFETCH(const QString, word);
    RawClient client{compId, server_->port()};
    const QByteArray first = client.frame(message);
    client.write(first + client.frame(order("y buy 1 A 1")));
    const QStringList said = client.rest();
    COMPARE_FIX(said, "35=5");
    QVERIFY2(valueOf(said[0], 58).contains(word, Qt::CaseInsensitive), qPrintable(said[0]));
    QCOMPARE(server_->journal("order % A "), QStringList{});
    // It has cost the real member nothing, not even a number.
    COMPARE_FIX({RawClient("ACME", server_->port()).logOn("108=30|554=right")}, "35=A|34=1");
  }

  void garbageEndsTheConnection_data() {
    QTest::addColumn<QByteArray>("from");
    QTest::addColumn<QByteArray>("to");
    const auto row = [](const char* name, const QByteArray& from, const QByteArray& to) {
      QTest::addRow("%s", name) << QByteArray{from}.replace('|', '\1')
                                << QByteArray{to}.replace('|', '\1');
    };
    row("checksum", "|44=1|", "|44=2|");
    row("too short a length", "|44=1|", "|44=1.00|");
    row("no number for a length", "|9=", "|9=x");
    row("a negative length", "|9=", "|9=-");
    row("a huge length", "|9=", "|9=99999999999999999999");
    row("a length past the limit", "|9=", "|9=90");
    row("another version", "FIX.4.2", "FIX.4.4");
    row("not FIX", "8=FIX", "GET / HTTP/1.1\r\n\r\n");
    row("no end", "|9=", QByteArray(100'000, 'x'));
  }
  void garbageEndsTheConnection() {
    QFETCH(const QByteArray, from);
    QFETCH(const QByteArray, to);
    const std::unique_ptr<RawClient> client = loggedOn();
    client->write(client->frame(order("x buy 1 A 1")).replace(from, to));
    const QStringList said = client->rest();
    COMPARE_FIX(said, "35=5");
    QVERIFY(!valueOf(said[0], 58).isEmpty());
    RawClient stranger{"ACME", server_->port()};
    stranger.write(stranger.frame(order("x buy 1 A 1")).replace(from, to));
    COMPARE_FIX(only(stranger.rest(), "35="));
    QCOMPARE(server_->journal("order % A "), QStringList{});
  }

  void aMessageMayComeInPiecesAndFillTheLimit() {
    const std::unique_ptr<RawClient> client = loggedOn();
    client->socket.setSocketOption(QAbstractSocket::LowDelayOption, 1);
    for (const char byte : client->frame(order("x buy 1 A 1"))) client->write({1, byte});
    COMPARE_FIX({client->next()}, "150=0");
    client->post(order("y buy 1 A 1", "58=" + QString(8000, 'x')));
    COMPARE_FIX({client->next()}, "11=y|150=0");
    client->post(order("z buy 1 A 1", "58=" + QString(8192, 'x')));
    const QStringList said = client->rest();
    COMPARE_FIX(said, "35=5");
    QVERIFY2(valueOf(said[0], 58).remove(',').contains("8192"), qPrintable(said[0]));
  }

  void aMalformedOrderIsRejectedAndTheSessionGoesOn() {
    const std::unique_ptr<RawClient> client = loggedOn();
    const QList<std::pair<QString, QString>> cases{
        {"35=D|54=1|38=1|55=A|40=1", "35=3|45=2|371=11|373=1"},
        {order("x buy 1 A 1", "38=2"), "35=3|371=38"},
        {"35=F|11=x", "35=3|371=41"},
        {order("x buy ten A 1"), "150=8"},
        {order("x buy 99999999999999999999 A 1"), "150=8"},
        {order("x buy 1 A 1e2"), "150=8"},
        {order("x buy 1 A 1,05"), "150=8"},
        {order("x buy 1 A\nclose 1"), "150=8"},
        {"35=AB|11=x|38=1|40=2|44=1|555=2000000000", "150=8"},
        {order("x buy 1 A 1"), "150=0"},
    };
    for (const auto& [message, answer] : cases) {
      client->post(message);
      COMPARE_FIX({client->next()}, answer);
    }
  }

  void silenceEndsTheConnection() {
    QElapsedTimer waited;
    waited.start();
    RawClient mute{"ACME", server_->port()};
    RawClient slow{"ACME", server_->port()};
    slow.write("8=FIX.4.2\1");
    const QStringList said = loggedOn("1")->rest();
    QVERIFY(!only(said, "35=1").isEmpty());
    COMPARE_FIX(only(said + mute.rest() + slow.rest(), "35="));
    QVERIFY(waited.elapsed() > 4500);
  }

  void idleConnectionsKeepNobodyOut() {
    std::vector<std::unique_ptr<RawClient>> idle(600);
    for (auto& client : idle) client = std::make_unique<RawClient>("ACME", server_->port());
    COMPARE_FIX({RawClient("ACME", server_->port()).logOn("108=30|554=right")}, "35=A");
  }

  void aFloodIsLoggedOut() {
    const std::unique_ptr<RawClient> client = loggedOn();
    QByteArray flood;
    for (int i = 0; i < 20'000; ++i) flood += client->frame("35=0");
    client->write(flood);
    const QStringList said = client->rest();
    COMPARE_FIX(said, "35=5");
    QVERIFY2(valueOf(said[0], 58).remove(',').contains("2000"), qPrintable(said[0]));
  }

  void aClientThatStopsReadingIsDropped() {
    QStringList book;
    for (int cents = 1; cents <= 1000; ++cents) {
      book += QString{"order d%1 buy 1 A %2 firm"}.arg(cents).arg(cents / 100.0);
    }
    server_->type(book.join('\n'));
    const std::unique_ptr<RawClient> client = loggedOn();
    client->socket.setReadBufferSize(1);
    client->post(order("x buy 1 B 1"));
    QByteArray requests;
    for (int i = 0; i < 600; ++i) requests += client->frame("35=V|262=m|263=0|264=0|146=1|55=A");
    client->write(requests);
    COMPARE_FIX(good_->send(order("meanwhile buy 1 P 1")), "150=0", "150=2");
    QVERIFY(eventually([&] { return !server_->journal("cancel").isEmpty(); }));
    QVERIFY2(server_->output().contains("read"), qPrintable(server_->output().right(300)));
  }

  void theServerWillNotStartUnsafely_data() {
    QTest::addColumn<QByteArray>("members");
    QTest::addColumn<QString>("word");
    const QByteArray acme = "[SESSION]\nTargetCompID=ACME\nPassword=s3cret\n";
    QTest::addRow("no members") << QByteArray{} << "members";
    QTest::addRow("no password") << acme + "[SESSION]\nTargetCompID=LAX\n" << "LAX";
    QTest::addRow("bad default") << acme + "DisplayIndicator=Z\n" << "DisplayIndicator";
    QTest::addRow("misspelt key") << acme + "CancelOnDisconect=N\n" << "m.cfg:4";
    QTest::addRow("twice") << acme + acme << "already";
  }
  void theServerWillNotStartUnsafely() {
    QFETCH(const QByteArray, members);
    QFETCH(const QString, word);
    const Scratch scratch;
    QStringList arguments{"serve", "--db", "a.db", "--fix", "0"};
    if (word == "members" || word == "LAX") arguments << "--listen" << "0.0.0.0";
    if (!members.isEmpty()) arguments << "--members" << scratch.write("m.cfg", members);
    const Ran ran = scratch.run(arguments);
    QCOMPARE(ran.status, 2);
    QVERIFY2(ran.err.contains(word) && !ran.err.contains("s3cret"), qPrintable(ran.err));
  }
};

QTEST_GUILESS_MAIN(RefusalsTest)
#include "fix_refusals_test.moc"
