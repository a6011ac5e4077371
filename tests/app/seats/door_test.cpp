// Who is let in, and what a connection may do: codes, TLS, limits and the reading of messages.

#include <QSslCipher>
#include <QSslConfiguration>
#include <QSslPreSharedKeyAuthenticator>
#include <random>
#include <set>

#include "app/seats/link.h"
#include "app/seats/replica.h"
#include "app/seats/teller.h"
#include "tests/app/seats/class_rig.h"

using namespace outcry;
using namespace outcry::seats;
using namespace outcry::test;

namespace {

using State = Seat::State;

constexpr const char* kOtherCode = "0000-1111-2222-3333-4444";

Key keyFor(const std::string& code) { return keyOf(code).value_or(Key{}); }

bool endsWith(const Seat& seat, Ending ending, std::string_view why) {
  return soon([&] { return ClassRig::ended(seat); }) && mentions(seat.cause(), why) &&
         seat.ending() == ending;
}

/// A seat that says whatever the test makes it say.
struct Raw {
  Raw(const ClassRig& rig, const Key& key)
      : link(Link::dial("127.0.0.1", rig.hosting->port(), key, 1'000'000, &parent)) {
    std::ignore = soon([&] { return link->secure() || cut(); });
  }
  explicit Raw(const ClassRig& rig) : Raw(rig, keyFor(rig.hosting->server.code(Role::Broker))) {}

  void say(const wire::ToHost& message) const { link->send(wire::encode(message)); }
  void greet(const std::string& name) const {
    say(wire::Rules{std::string{ownRules()}});
    say(wire::Hello{name, 7});
  }
  /// Passes over other kinds. A blank one if the link is cut first.
  template <class Message>
  [[nodiscard]] Message await() const {
    std::optional<Message> found;
    std::ignore = soon([&] {
      while (!found) {
        const std::optional<QByteArray> bytes = link->next();
        if (!bytes) return cut();
        const wire::ToSeat message = wire::readAtSeat(*bytes);
        if (const auto* each = std::get_if<Message>(&message)) found = *each;
      }
      return true;
    });
    return found.value_or(Message{});
  }
  [[nodiscard]] bool cut() const { return link->fault() != Link::Fault::None; }
  [[nodiscard]] bool isCutOff() const {
    return soon([&] { return cut(); });
  }

  QObject parent;
  Link::Owned link;
};

QByteArray mutated(QByteArray bytes, std::mt19937& dice) {
  const auto below = [&](qsizetype limit) {
    return static_cast<qsizetype>(dice() % static_cast<std::size_t>(std::max<qsizetype>(limit, 1)));
  };
  for (qsizetype edits = 1 + below(3); edits != 0 && !bytes.isEmpty(); --edits) {
    const qsizetype at = below(bytes.size());
    switch (below(6)) {
      case 0: bytes.truncate(at); break;
      case 1: bytes.insert(at, static_cast<char>(dice())); break;
      case 2: bytes.remove(at, 1); break;
      case 3: bytes[at] = below(2) == 0 ? '\xFF' : '\x80'; break;
      default: bytes[at] = static_cast<char>(bytes[at] ^ (1 << below(8)));
    }
  }
  return bytes;
}

std::vector<wire::ToHost> requests(std::int64_t number, std::int64_t stamp) {
  const Promise promise{Sight::Displayed, Quantity{50000}, {{5, Price{105}}, {2, Price{108}}}};
  return {wire::Request{number, stamp, "sweep a qty=7 1.08", promise},
          wire::Request{number, stamp, "order x buy 5 A 1.00 firm show=2"},
          wire::Request{
              .number = number, .stamp = stamp, .steer = Steer{Steer::Kind::AskCrowd, "A", 5}},
          wire::Request{.number = number, .stamp = stamp, .steer = Steer{Steer::Kind::Seek, "", 3}},
          wire::Ack{0, true}};
}

/// How many mutants could be read. Each of those must be written back as the very same bytes.
template <class Message, class Read>
int readable(const std::vector<Message>& samples, Read read, int mutants) {
  std::mt19937 dice{static_cast<unsigned>(mutants)};
  int count = 0;
  for (int i = 0; i < mutants; ++i) {
    const QByteArray whole = wire::encode(samples[dice() % samples.size()]);
    const QByteArray bytes = mutated(whole, dice);
    if (wire::encode(read(whole)) != whole) return -1;
    try {
      if (wire::encode(read(bytes)) != bytes) return -1;
      ++count;
    } catch (const wire::Malformed&) {
      continue;
    }
  }
  return count;
}

}  // namespace

class DoorTest : public QObject {
  Q_OBJECT

 private slots:
  void codesAreRandomInEverySymbol() {
    std::array<std::set<char>, 24> seen;
    std::set<std::string> codes;
    for (int i = 0; i < 2000; ++i) {
      const std::string code = *codes.insert(makeCode()).first;
      QCOMPARE(code.size(), seen.size());
      for (std::size_t at = 0; at < seen.size(); ++at) seen.at(at).insert(code[at]);
    }
    QCOMPARE(codes.size(), 2000U);
    for (std::size_t at = 0; at < seen.size(); ++at)
      QCOMPARE(seen.at(at).size(), at % 5 == 4 ? 1U : 32U);
  }

  void aCodeForgivesHowItIsTyped() {
    const Key key = keyFor("01V1-ABCD-EFGH-JKMN-PQRS");
    QCOMPARE(key.secret.size(), 32);
    for (const char* typed : {"01v1abcdefghjkmnpqrs", " OIUL abcd\u2013efgh JKMN-PQRS\r\n"}) {
      QCOMPARE(keyFor(typed).secret, key.secret);
    }
    QVERIFY(keyFor("01V1-ABCD-EFGH-JKMN-PQRT").secret != key.secret);
    for (const char* typed : {"", "01V1-ABCD-EFGH-JKMN-PQR", "01V1-ABCD-EFGH-JKMN-PQRSS",
                              "01V1-ABCD-EFGH-JKMN-PQR!", "01V1-ABCD-EFGH-JKMN-PQR\u0416"}) {
      QVERIFY(!keyOf(typed));
    }
  }

  void codesLastUntilTheyAreRenewed() {
    ClassRig rig;
    const auto codes = [&] {
      std::set<std::string> all;
      for (const Role role : kRoles) all.insert(rig.hosting->server.code(role));
      return all;
    };
    const std::set<std::string> first = codes();
    QCOMPARE(first.size(), 3U);
    rig.restart(kPit);
    QVERIFY(codes() == first);
    Seat& ann = rig.join("ANN");
    rig.hosting->server.renewCodes();
    QVERIFY(Asking(ann, "ta a qty=1").done());
    for (const std::string& old : first)
      QVERIFY(endsWith(rig.knock("BOB", old), Ending::WrongCode, "wrong code"));
    rig.restart();
    QVERIFY(endsWith(ann, Ending::WrongCode, "no longer"));
  }

  void nothingCrossesInTheClear() {
    ClassRig rig;
    QVERIFY(Asking(rig.join("ANNABELLE"), "order secret buy 1 A 1.00 firm").done());
    const std::string code = rig.hosting->server.code(Role::Broker);
    QByteArray spelt = QByteArray::fromStdString(code);
    QVERIFY(rig.proxy.overheard.contains(keyFor(code).identity));
    for (const QByteArray& hidden : {QByteArray{spelt}, spelt.replace('-', ""), keyFor(code).secret,
                                     QByteArray{"ANNABELLE"}, QByteArray{"secret"}}) {
      QVERIFY(!rig.proxy.overheard.contains(hidden));
    }
  }

  void anOverheardIdentityIsNotEnough() {
    const ClassRig rig;
    const Raw raw{
        rig,
        {keyFor(rig.hosting->server.code(Role::Instructor)).identity, keyFor(kOtherCode).secret}};
    QVERIFY(raw.cut() && !raw.link->secure());
  }

  void aHostMustProveTheCodeToo() {
    struct Pretender : QTcpServer {
      void incomingConnection(qintptr descriptor) override {
        links.push_back(
            Link::accept(descriptor, [](const QByteArray&) { return "guess"; }, 1000, this));
      }
      std::vector<Link::Owned> links;
    } host;
    QVERIFY(host.listen(QHostAddress::LocalHost));
    const Seat seat{{"127.0.0.1", host.serverPort(), "ANN", kOtherCode},
                    {.beat = 2ms, .silentBeats = 20000}};
    QVERIFY(endsWith(seat, Ending::Unreachable, "cannot join"));
    QVERIFY(std::ranges::none_of(host.links, &Link::secure));
  }

  void noOtherKindOfTlsIsSpoken_data() {
    QTest::addColumn<QString>("suite");
    QTest::addColumn<bool>("spoken");
    QTest::newRow("its own") << "ECDHE-PSK-CHACHA20-POLY1305" << true;
    QTest::newRow("no forward secrecy") << "PSK-AES128-GCM-SHA256" << false;
    QTest::newRow("a certificate") << "ECDHE-RSA-AES128-GCM-SHA256" << false;
    QTest::newRow("1.3") << "TLS_AES_128_GCM_SHA256" << false;
  }
  void noOtherKindOfTlsIsSpoken() {
    QFETCH(const QString, suite);
    QFETCH(const bool, spoken);
    const ClassRig rig;
    QSslSocket socket;
    QSslConfiguration tls;
    QVERIFY(!QSslCipher{suite}.isNull());
    tls.setCiphers({QSslCipher{suite}});
    tls.setProtocol(suite.startsWith("TLS_") ? QSsl::TlsV1_3 : QSsl::TlsV1_2);
    tls.setPeerVerifyMode(QSslSocket::VerifyNone);
    socket.setSslConfiguration(tls);
    const Key key = keyFor(rig.hosting->server.code(Role::Broker));
    connect(&socket, &QSslSocket::preSharedKeyAuthenticationRequired,
            [&](QSslPreSharedKeyAuthenticator* asked) {
              asked->setIdentity(key.identity);
              asked->setPreSharedKey(key.secret);
            });
    socket.connectToHostEncrypted("127.0.0.1", rig.hosting->port());
    QVERIFY(soon([&] {
      return socket.isEncrypted() || socket.state() == QAbstractSocket::UnconnectedState;
    }));
    QCOMPARE(socket.isEncrypted(), spoken);
  }

  void aJoinIsRefusedWithItsCause() {
    Bounds bounds = ClassRig::patient();
    bounds.seats = 2;
    ClassRig rig{bounds};
    const Seat& ann = rig.join("ANN");
    QVERIFY(endsWith(rig.knock("BOB", kOtherCode), Ending::WrongCode, "wrong code"));
    QVERIFY(endsWith(rig.knock("BOB", "1234"), Ending::WrongCode, "20 letters and digits"));
    QVERIFY(endsWith(rig.join("ann", Role::Maker), Ending::BadName, "connected already"));
    for (const char* name : {"", "A B", "A=B", "A\xFF", "alder", "MM1"}) {
      QVERIFY(endsWith(rig.join(name), Ending::BadName, "name"));
      const Raw raw{rig};
      raw.greet(name);
      QCOMPARE(raw.await<wire::Farewell>().ending, Ending::BadName);
    }
    const Raw other{rig};
    other.say(wire::Rules{"9.9-0123456789abcdef"});
    other.link->send("a Hello of some later release");
    const auto farewell = other.await<wire::Farewell>();
    QVERIFY(farewell.ending == Ending::OtherRules && mentions(farewell.why, ownRules()));
    QCOMPARE(rig.join("BOB").state(), State::Seated);
    QVERIFY(endsWith(rig.join("CAT"), Ending::Full, "full"));
    QCOMPARE(ann.state(), State::Seated);

    const Seat lost{{"127.0.0.1", rig.hosting->port(), "DAN", kOtherCode}};
    rig.hosting.reset();
    QVERIFY(endsWith(lost, Ending::Unreachable, "nothing is listening"));
  }

  void failedJoinsAreLimitedForAWhile() {
    Bounds bounds = ClassRig::patient();
    bounds.failedJoins = 3;
    bounds.failedJoinsPerSecond = 1;
    ClassRig rig{bounds};
    // Right codes cost nothing.
    for (int i = 0; i < 8; ++i) QVERIFY(Raw{rig}.link->secure());
    Seat& ann = rig.join("ANN");
    const QDeadlineTimer limit{30s};
    const auto began = std::chrono::steady_clock::now();
    int looked = 0;
    while (Raw{rig, keyFor(kOtherCode)}.link->fault() == Link::Fault::UnknownKey &&
           !limit.hasExpired()) {
      ++looked;
    }
    QVERIFY(looked >= 3 && looked <= 3 + (std::chrono::steady_clock::now() - began) / 1s + 1);
    QVERIFY(!limit.hasExpired());
    QVERIFY(Asking(ann, "ta a qty=1").done());
    rig.bounds.beat = 100ms;
    QCOMPARE(rig.join("BOB").state(), State::Seated);
  }

  void aWholeClassCanArriveAtOnce() {
    Bounds bounds = ClassRig::patient();
    bounds.failedJoins = 1;
    const ClassRig rig{bounds};
    const Key key = keyFor(rig.hosting->server.code(Role::Broker));
    QObject parent;
    std::array<Link::Owned, 30> links;
    for (Link::Owned& link : links)
      link = Link::dial("127.0.0.1", rig.hosting->port(), key, 1000, &parent);
    const auto over = [](const Link::Owned& link) {
      return link->secure() || link->fault() != Link::Fault::None;
    };
    QVERIFY(soon([&] { return std::ranges::all_of(links, over); }));
    QVERIFY(std::ranges::all_of(links, &Link::secure));
  }

  void connectionsThatNeverFinishAreClosed() {
    Bounds bounds = ClassRig::patient();
    bounds.strangers = 3;
    ClassRig rig{bounds};
    std::array<QTcpSocket, 5> idle;
    const auto open = [&] {
      return std::ranges::count(idle, QAbstractSocket::ConnectedState, &QTcpSocket::state);
    };
    for (QTcpSocket& socket : idle) {
      socket.connectToHost(QHostAddress::LocalHost, rig.hosting->port());
      QVERIFY(socket.waitForConnected());
    }
    QVERIFY(soon([&] { return open() == 3; }));
    QCOMPARE(rig.join("ANN").state(), State::Seated);
    idle.back().write("GET / HTTP/1.1\r\n\r\n");
    QVERIFY(soon([&] { return open() == 1; }));

    rig.bounds.greetingBeats = 8;
    rig.restart();
    QVERIFY(Raw{rig}.isCutOff());
  }

  void aSeatThatBreaksTheProtocolIsCutOff_data() {
    QTest::addColumn<QByteArrayList>("messages");
    QTest::addColumn<QString>("cause");
    const auto bytes = [](const wire::ToHost& message) { return wire::encode(message); };
    const QByteArray request = bytes(wire::Request{1, 0, "ta a qty=1"});
    QTest::newRow("long") << QByteArrayList{QByteArray{65'537, 'x'}} << "longer than 65,536 bytes";
    QTest::newRow("empty") << QByteArrayList{""} << "could not be read";
    QTest::newRow("hello again") << QByteArrayList{bytes(wire::Hello{"BOB"})} << "out of turn";
    QTest::newRow("two at once") << QByteArrayList{request, request} << "out of turn";
    QTest::newRow("false ack") << QByteArrayList{bytes(wire::Ack{1'000'000'000})} << "never sent";
    QTest::newRow("flood") << QByteArrayList(20'000, bytes(wire::Ack{})) << "too many messages";
  }
  void aSeatThatBreaksTheProtocolIsCutOff() {
    QFETCH(const QByteArrayList, messages);
    QFETCH(const QString, cause);
    ClassRig rig;
    QString log;
    connect(&rig.hosting->server, &Server::noted, [&](const QString& line) { log += line; });
    Seat& bob = rig.join("BOB");
    const Raw raw{rig};
    raw.greet("ANN");
    QVERIFY(raw.await<wire::Beat>().stamp != 0);
    for (const QByteArray& message : messages) raw.link->send(message);
    QVERIFY(raw.isCutOff());
    QTRY_VERIFY2(log.contains(cause), qPrintable(log));
    QVERIFY(Asking(bob, "ta b qty=1").done());
    QCOMPARE(rig.stored("ta a qty=1"), 0);
  }

  void aNumberIsGoodOnlyOnceEvenAfterARestart() {
    ClassRig rig;
    for (const bool first : {true, false}) {
      const Raw raw{rig};
      raw.greet("ANN");
      raw.say(wire::Ack{});
      QCOMPARE(raw.await<wire::Welcome>().number, first ? 0 : 5);
      raw.say(wire::Request{5, raw.await<wire::Beat>().stamp, "ta a qty=1"});
      QCOMPARE(raw.await<wire::Answer>().step != 0, first);
      QCOMPARE(rig.stored("ta a qty=1"), 1);
      rig.restart();
    }
  }

  void requestsAreLimitedInRateAndSize() {
    Bounds bounds = ClassRig::patient();
    bounds.beat = 250ms;
    bounds.requestsPerSecond = 5;
    ClassRig rig{bounds};
    const Raw raw{rig};
    raw.greet("ANN");
    const std::int64_t stamp = raw.await<wire::Beat>().stamp;
    std::int64_t number = 0;
    const auto refusalOf = [&](const char* line) {
      raw.say(wire::Request{++number, stamp, line});
      return raw.await<wire::Answer>().refusal;
    };
    QVERIFY(mentions(refusalOf("ta a qyt=1"), "did you mean"));
    QVERIFY(mentions(refusalOf("order \xC3 buy 1 A 1"), "UTF-8"));
    std::string why;
    while (why.empty() && number < 100) why = refusalOf("tb a");
    QVERIFY(mentions(why, "at most 5 requests a second") && number > 10 && !raw.cut());

    // A real seat keeps to the pace, and to the size.
    Seat& bob = rig.join("BOB");
    QVERIFY(Asking(bob, Steer{Steer::Kind::AskCrowd, std::string(70'000, 'A')})
                .refused("65,536 bytes"));
    for (int i = 0; i < 13; ++i) QVERIFY(Asking(bob, "ta b qty=1").done());
    rig.bounds.waiting = 2;
    rig.bounds.requestsPerSecond = 100;
    Seat& kit = rig.join("CAT");
    for (int i = 0; i < 3; ++i) kit.send(Cancel{"x"});
    QVERIFY(Asking(kit, "cancel x").refused("too many requests"));
  }

  void aMutatedMessageIsReadExactlyOrNotAtAll() {
    std::vector<wire::ToHost> up = requests(3, 99);
    up.insert(up.end(), {wire::Rules{"1.0"}, wire::Hello{"ANN", 5, 6, 7}, wire::Leave{}});
    const std::vector<wire::ToSeat> down{
        wire::Farewell{Ending::Full, "why"},
        wire::Welcome{Role::Maker, true, 1, 2, 3},
        wire::Clear{},
        wire::Lines{1, 2, "class A\nclass B\n", 3, 4, 5, 6},
        wire::Beat{1, 2, kDayStart, true, false},
        wire::Audit{9},
        wire::Room{"title", "trouble", {{"ANN"}, {"MAX", Role::Maker, Presence::Dropped}}},
        wire::Answer{1, "no", 2, Rejected{Rejection::BadTime, "why", Quantity{3}}}};
    for (const int count :
         {readable(up, wire::readAtHost, 20'000), readable(down, wire::readAtSeat, 20'001)}) {
      QVERIFY2(count > 1000 && count < 15'000, qPrintable(QString::number(count)));
    }
  }

  void mutatedLinesNeverPassForTheJournal() {
    const ClassRig rig;
    const Raw raw{rig};
    raw.greet("ANN");
    const QByteArray whole = wire::encode(raw.await<wire::Lines>());
    std::mt19937 dice{1};
    int caught = 0;
    for (int i = 0; i < 3000; ++i) {
      Replica replica;
      try {
        const wire::ToSeat message = wire::readAtSeat(mutated(whole, dice));
        const auto* lines = std::get_if<wire::Lines>(&message);
        if (lines == nullptr) continue;
        replica.play(*lines, {[] {}, [](const AnyCommand&, const Outcome&) {}});
        QVERIFY(pictureOf(replica.timeline) == pictureOf(rig.hosting->host.timeline()));
      } catch (const wire::Malformed&) {
        continue;
      } catch (const Divergence&) {
        ++caught;
      }
    }
    QVERIFY(caught > 300);
  }

  void mutatedRequestsLeaveTheHostSound() {
    Bounds bounds = ClassRig::patient();
    bounds.requestsPerSecond = 100'000;
    ClassRig rig{bounds};
    const Seat& bob = rig.join("BOB");
    std::mt19937 dice{2};
    const Raw raw{rig, keyFor(rig.hosting->server.code(Role::Instructor))};
    raw.greet("IVY");
    QCOMPARE(raw.await<wire::Welcome>().role, Role::Instructor);
    for (std::int64_t number = 1; number <= 300;) {
      const std::vector<wire::ToHost> samples = requests(number, 0);
      try {
        const wire::ToHost message =
            wire::readAtHost(mutated(wire::encode(samples[dice() % 4]), dice));
        if (!std::holds_alternative<wire::Request>(message)) continue;
        wire::Request request = std::get<wire::Request>(message);
        request.number = number++;
        request.stamp = Teller::stamp();
        raw.say(wire::Ack{raw.link->bytesTaken()});
        raw.say(request);
        QCOMPARE(raw.await<wire::Answer>().number, request.number);
      } catch (const wire::Malformed&) {
        continue;
      }
    }
    rig.hosting->host.setLive(false);
    QVERIFY(rig.comesToAgree(bob));
  }
};

QTEST_GUILESS_MAIN(DoorTest)
#include "door_test.moc"
