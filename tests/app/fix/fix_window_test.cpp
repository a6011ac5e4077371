// The gateway in the terminal: its dialog, its options, and a floor that clients hold.

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QRegularExpression>
#include <csignal>

#include "app/fix/gateway.h"
#include "app/terminal/fix_names.h"
#include "tests/app/fix/wire.h"
#include "tests/widgets/terminal.h"

using namespace outcry;
using namespace outcry::test;

namespace {

const QByteArray kFloor = kListing + "order c sell 4 A 1.05 customer\n";
const QByteArray kMembers = "[SESSION]\nTargetCompID=ACME\nPassword=s3cret\nCancelOnDisconnect=N\n";

void showDialog(const Terminal& terminal) {
  terminal.key("Ctrl+Shift+F");
  QWidget* dialog = terminal.widget("fixDialog");
  for (const Table* table : dialog->findChildren<Table*>()) {
    new QAbstractItemModelTester{table->model(), table->model()};
  }
  if (!QTest::qWaitForWindowActive(dialog)) qFatal("the dialog did not become active");
}

/// Opens the dialog and starts the gateway on a free port, which it returns.
quint16 startIn(const Terminal& terminal, const QString& members = {}) {
  showDialog(terminal);
  terminal.keys("0");
  if (!members.isEmpty()) terminal.type("fixMembers", members);
  terminal.key("Return");
  return QRegularExpression{R"(127\.0\.0\.1:(\d+))"}
      .match(terminal.text("fixState"))
      .captured(1)
      .toUShort();
}

bool shows(const Terminal& terminal, const QString& table, const QString& part) {
  return eventually([&] { return terminal.rows(table).join('\n').contains(part); });
}

}  // namespace

class FixWindowTest : public QObject {
  Q_OBJECT

 private slots:
  void anOrderReachesTheDeckAndItsFillCanBeRead() {
    const Terminal terminal{kFloor};
    const quint16 port = startIn(terminal, terminal.scratch().write("members.cfg", kMembers));
    VERIFY_HAS(terminal.text("fixState"), "for 1 member.");
    Firm acme{"ACME", port, "s3cret"};
    acme.enter(order("p buy 10 A 1.05", "47=C|22303=D|22100=W001"));
    QVERIFY(shows(terminal, "fixClients", "ACME|127.0.0.1:"));
    QVERIFY(shows(terminal, "fixMessages", "ACME|in|NewOrderSingle: p, buy 10 A at 1.05"));
    QCOMPARE(terminal.rows("fixClients", 5), QStringList{"1"});
    terminal.clickRow("fixMessages", "in|Logon");
    QVERIFY(terminal.rows("fixFields").contains("554|Password|***"));
    terminal.key("Return");
    terminal.key("Escape");

    terminal.clickRow("deck", "BUY|10");
    terminal.key("F1");
    COMPARE_FIX(acme.news(), "11=p|150=1|31=1.05|32=4|151=6");
    showDialog(terminal);
    QVERIFY(shows(terminal, "fixMessages", "out|ExecutionReport: p, partial fill, buy 4 A"));
    terminal.clickRow("fixMessages", "partial fill");
    QVERIFY(terminal.rows("fixFields").contains("9730|TradeLiquidityIndicator|R|removed"));
    QVERIFY(!terminal.rows("fixFields").join("").contains("unknown"));

    terminal.click("fixToggle");
    VERIFY_HAS(terminal.text("fixState"), "Stopped");
    QCOMPARE(terminal.rows("fixClients"), QStringList{});
    QVERIFY(eventually([&] { return !only(acme.take(), "35=5").isEmpty(); }));
    VERIFY_HAS(terminal.text("fixMembers"), "members.cfg");
  }

  void theMessageBeingReadOutlastsTheLog() {
    const Terminal terminal{kFloor};
    Firm acme{"ACME", startIn(terminal)};
    acme.enter(order("first buy 1 B 1"));
    QVERIFY(shows(terminal, "fixMessages", "NewOrderSingle: first"));
    // The tester would take minutes over so many rows.
    qDeleteAll(terminal.widget("fixDialog")->findChildren<QAbstractItemModelTester*>());
    terminal.clickRow("fixMessages", "NewOrderSingle: first");
    for (int i = 0; i < 1100; ++i) acme.post(order(QString{"o%1 buy 1 B 1"}.arg(i)));
    acme.news();
    QVERIFY(shows(terminal, "fixMessages", "o1099, new"));
    QCOMPARE(terminal.rows("fixMessages").size(), fix::Gateway::kMostLogged + 1);
    VERIFY_HAS(terminal.selected("fixMessages"), "NewOrderSingle: first");
  }

  void aSlipIsExplainedAndStartsNothing() {
    const Terminal terminal{kFloor};
    const FixServer other;
    showDialog(terminal);
    const auto tryWith = [&](const QString& field, const QString& text) {
      terminal.type(field, text);
      terminal.click("fixToggle");
      return terminal.session().gateway().listening() ? "started" : terminal.text("fixState");
    };
    const auto says = [](const QString& text, const QString& part) { VERIFY_HAS(text, part); };
    says(tryWith("fixPort", "70000"), "65535");
    QCOMPARE(Terminal::focus(), "fixPort");
    says(tryWith("fixPort", QString::number(other.port())), "in use");
    terminal.type("fixPort", "0");
    says(tryWith("fixAddress", "here"), "IP address");
    says(tryWith("fixAddress", "0.0.0.0"), "members");
    terminal.type("fixAddress", "127.0.0.1");
    says(tryWith("fixMembers", terminal.scratch().path("absent.cfg")), "absent.cfg");
    says(tryWith("fixMembers", terminal.scratch().write("bad.cfg", kMembers + "PreventMatch=Q\n")),
         "PreventMatch");
  }

  void nothingStepsOrOpensWhileAClientIsOn() {
    Terminal terminal{kFloor};
    Firm acme{"ACME", startIn(terminal)};
    terminal.key("Escape");
    acme.enter(order("b buy 10 A 1.05"));
    const SessionId session = terminal.session().info().id;
    const std::size_t position = terminal.session().timeline().position();
    const auto keys = [&](const QStringList& all) {
      return [&terminal, all] {
        for (const QString& each : all) terminal.key(each);
      };
    };
    const QList<std::pair<const char*, std::function<void()>>> ways{
        {"step back", keys({"Alt+Left"})},
        {"start", keys({"Alt+Home"})},
        {"slider", [&] { terminal.click("stepSlider"); }},
        {"script", [&] { terminal.key("Ctrl+5"), terminal.clickCell("script", 0); }},
        {"new", keys({"Ctrl+N"})},
        {"file", [&] { terminal.open(kFloor); }},
        {"session", [&] { terminal.window().documents().openSession(session); }},
        {"course", keys({"Ctrl+Shift+D"})},
        {"making a drill", keys({"Ctrl+Shift+M"})},
        {"shift", [&] { terminal.key("Ctrl+Shift+N"), terminal.click("beginShift"); }},
        {"exam", [&] { terminal.key("Ctrl+Alt+X"), terminal.keys("Ann"), terminal.key("Return"); }},
    };
    for (const auto& [name, way] : ways) {
      way();
      const QString alert = terminal.text("alert");
      QVERIFY2(alert.contains("ACME"), qPrintable(name + (": " + alert)));
      QCOMPARE(terminal.session().info().id, session);
      QCOMPARE(terminal.session().timeline().position(), position);
      QVERIFY(!terminal.session().examining());
      terminal.click("dismissButton");
    }
    COMPARE_FIX(acme.send("35=H|11=b|55=A|54=1"), "39=1|14=4|151=6");
  }

  void aBranchDoesNotReviveWhatAClientWasTold() {
    const Terminal terminal{kFloor};
    const quint16 port = startIn(terminal, terminal.scratch().write("members.cfg", kMembers));
    terminal.key("Escape");
    Firm acme{"ACME", port, "s3cret"};
    acme.enter(order("x buy 10 B 1"));
    terminal.command("order s sell 3 B 1 firm");
    COMPARE_FIX(acme.news(), "150=1|32=3");
    acme.logOut();
    QVERIFY(eventually([&] { return terminal.session().gateway().peers().empty(); }));

    terminal.key("Alt+Left");
    RawClient early{"ACME", port};
    early.post("35=A|98=0|108=30|554=s3cret");
    QVERIFY(eventually([&] { return !early.connected(); }));
    VERIFY_HAS(early.next(), "step");

    terminal.command("order t sell 10 B 1 firm");
    QVERIFY(acme.logOn(port));
    COMPARE_FIX(acme.news(), "11=x|150=4|14=3|58=z:*");
  }

  void anExamShutsTheGateway() {
    const Terminal terminal{kFloor};
    QVERIFY(startIn(terminal) != 0);
    terminal.key("Escape");
    terminal.key("Ctrl+Alt+X");
    terminal.keys("Ann");
    terminal.key("Return");
    QVERIFY(terminal.session().examining());
    QCOMPARE(startIn(terminal), 0);
    VERIFY_HAS(terminal.text("fixState"), "exam");
  }

  void anyBytesCanBeNamed() {
    const std::vector<NamedField> fields =
        namedFields("35=D\00118=G f\001777=a=b\001\001junk\n\001=");
    QStringList rows;
    for (const NamedField& field : fields) {
      rows += QStringList{field.tag, field.name, field.value, field.meaning}.join('|');
    }
    QCOMPARE(rows, (QStringList{"35|MsgType|D|NewOrderSingle",
                                "18|ExecInst|G f|all or none, intermarket sweep", "777||a=b|",
                                "||junk\uFFFD|", "|||"}));
  }

  void theProgramTakesTheServersOptions() {
    const Scratch scratch;
    const QString offscreen = "export QT_QPA_PLATFORM=offscreen";
    const QString floor = scratch.write("a.floor", kFloor);
    Running program{scratch,
                    {floor, "--db", "a.db", "--fix", "0", "--listen", "127.0.0.1", "--members",
                     scratch.write("m.cfg", kMembers)}};
    QVERIFY(eventually([&] { return program.canReadLine(); }));
    const QString line = program.readLine().trimmed();
    QVERIFY2(line.startsWith("listening fix 127.0.0.1:"), qPrintable(line));
    const QString port = line.section(':', 1);
    Firm acme{"ACME", port.toUShort(), "s3cret"};
    COMPARE_FIX(acme.send(order("b buy 4 A 1.05")), "150=0", "150=2");

    for (const auto& [arguments, word] : QList<std::pair<QStringList, QString>>{
             {{"--db", "b.db", "--fix", port}, "in use"},
             {{"--db", "a.db", floor, "--fix", "0"}, "a.db"},
             {{"--db", "b.db", "--fix", "0", "--members", "absent"}, "absent"},
             {{"--db", "b.db", "--members", "m.cfg"}, "--fix"}}) {
      const Ran ran = scratch.run(arguments, offscreen);
      QCOMPARE(ran.status, 2);
      VERIFY_HAS(ran.err, word);
    }
    QCOMPARE(program.endWith(SIGTERM), 0);
    QVERIFY(eventually([&] { return !only(acme.take(), "35=5").isEmpty(); }));
  }
};

QTEST_MAIN(FixWindowTest)
#include "fix_window_test.moc"
