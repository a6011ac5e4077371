// outcry-screenshots FOLDER [WIDTH HEIGHT] draws the manual's pictures from the real window.

#include <QApplication>

#include "app/terminal/session.h"
#include "floor/market/brokers.h"
#include "tests/widgets/terminal.h"

namespace {

/// Works a shift as the careful broker does, until the crowd is answering a large order.
void workAShift(outcry::test::Terminal& t) {
  using namespace outcry;
  t.open(":/floors/01-opening-bell.floor");
  Session& session = t.session();
  const auto wall = std::make_shared<std::chrono::milliseconds>();
  session.host().keepTime([wall] { return *wall; });
  session.beginShift({10, 3, ShiftLevel::Fast});
  Broker broker{BrokerStyle::Careful, "W001"};
  for (int second = 0; session.inShift(); ++second) {
    *wall += std::chrono::seconds{1};
    session.host().playFrame();
    t.key("F10");
    const std::optional<InstrumentId> inView = session.instrument();
    const Floor& floor = session.floor();
    if (second > 90 && inView && floor.pit.voices(*inView).size() >= 5 &&
        floor.orders.deck(WorkstationId{}).size() >= 2) {
      break;
    }
    if (const std::optional<AnyCommand> command = broker.act(floor)) session.submit(*command);
  }
  t.key("Ctrl+8");
  t.key("Ctrl+T");
  t.key("Escape");
}

}  // namespace

int main(int argc, char** argv) {
  const QApplication application{argc, argv};
  const QStringList arguments = QApplication::arguments();
  outcry::test::Terminal t;
  t.resize(arguments.value(2, "1366").toInt(), arguments.value(3, "768").toInt());
  t.find<QLabel>("storage")->hide();
  bool saved = true;
  const auto shoot = [&](const QString& name) {
    QTest::qWait(100);
    saved &= t.window().grab().save(arguments.value(1, ".") + '/' + name + ".png");
  };

  t.hover("tbButton");
  shoot("terminal");

  t.clickRow("deck", "debit");
  t.key("Ctrl+3");
  t.key("Ctrl+B");
  t.click("applyTemplateButton");
  t.hover("taButton");
  shoot("spread");

  t.key("Ctrl+1");
  t.key("Ctrl+T");
  for (const char* line :
       {"order p7 buy 500 JAN5950P 4.00 customer par=W001",
        "order p7f sell 500 JAN5950P 3.80 firm par=W001", "represent p7 price=3.90",
        "voice ABC sell 100 JAN5950P 3.90", "voice DEF sell 140 JAN5950P 3.90",
        "voice GHI sell 200 JAN5950P 3.80/3.90"}) {
    t.command(line);
  }
  t.clickRow("deck", "BUY|500");
  shoot("cross");

  t.clickRow("deck", "BUY|150");
  t.goLive();
  t.key("Ctrl+8");
  t.key("F1");
  for (const char* line :
       {"represent p1", "clock 08:30:04", "voice ALDER sell 60 JAN6000P 12.40",
        "voice ALDER buy 60 JAN6000P 12.10", "clock 08:30:07",
        "voice BIRCH sell 100 JAN6000P 12.30/12.40", "voice CEDAR sell 25 JAN6000P 12.40",
        "order p8 sell 30 JAN6025P 21.00 customer par=W001"}) {
    t.command(line);
  }
  t.key("Escape");
  shoot("pit");
  t.session().setLive(false);

  {
    using outcry::Role;
    const outcry::test::Guest ann{t, Role::Broker, "Ann"};
    const outcry::test::Guest mia{t, Role::Maker, "Mia"};
    t.turnTo();
    t.command("order a1 buy 80 JAN6025P 21.00 customer par=Ann");
    ann.turnTo();
    ann.command("represent a1");
    mia.turnTo();
    saved &= QTest::qWaitFor([&] { return mia.rows("calls").size() > 2; });
    mia.key("F10");
    mia.key("F3");
    ann.turnTo();
    ann.command("crowd a1 qty=30");
    mia.turnTo();
    mia.resize(t.window().width(), t.window().height());
    mia.widget("storage")->hide();
    QTest::qWait(300);
    saved &= mia.window().grab().save(arguments.value(1, ".") + "/class.png");
  }
  t.session().dismissClass();
  t.turnTo();

  t.key("Ctrl+Shift+L");
  t.key("Ctrl+1");
  t.key("Ctrl+Shift+D");
  t.key("Ctrl+F9");
  t.type("quantity", "60");
  t.key("F1");
  t.clickCell("tape", 0);
  t.hover("guide");
  shoot("drill");

  t.key("Ctrl+Shift+L");
  workAShift(t);
  shoot("shift");
  return saved ? 0 : 1;
}
