#include <QTest>
#include <boost/signals2/shared_connection_block.hpp>

#include "floor/scenario/expect.h"
#include "floor/scenario/fields.h"
#include "floor/scenario/print.h"
#include "tests/support/dice.h"
#include "tests/support/script.h"

using namespace outcry;
using namespace outcry::test;

namespace {

/// A command's events and notices, as they are printed.
Lines told(Script& script, std::string_view command) {
  Lines lines;
  script.exchange.submit(parseAnyCommand(command)).visit([&](const auto& each) {
    std::string line;
    appendEvent(line, each);
    lines << text(line);
  });
  return lines;
}

}  // namespace

/// What a program that embeds the engine relies on.
class EmbeddingTest : public QObject {
  Q_OBJECT

 private slots:
  void aListenerCannotChangeItsExchange_data() {
    QTest::addColumn<bool>("restores");
    QTest::newRow("submit") << false;
    QTest::newRow("restore") << true;
  }
  void aListenerCannotChangeItsExchange() {
    QFETCH(const bool, restores);
    Script script;
    Exchange& exchange = script.exchange;
    int refusals = 0;
    exchange.listen([&](const AnyCommand& /*command*/, const Outcome& /*outcome*/) {
      try {
        if (restores) exchange.restore({});
        exchange.submit(Cancel{"a"});
      } catch (const std::logic_error&) {
        ++refusals;
      }
    });
    std::vector<Events> heard;
    exchange.subscribe([&](const Command& /*command*/, const Outcome& outcome) {
      heard.push_back(outcome.events);
    });

    script.given("order a buy 5 A 1.00 firm");
    QCOMPARE(refusals, 1);
    const Posted posted{"a", Quantity{5}, {Price{100}, Price{100}}};
    QVERIFY(heard == std::vector<Events>{{posted}});
    QVERIFY(script.floor().resting(OrderId{}) != nullptr);
  }

  void anExchangeOutlivesAListenerThatThrows() {
    Script script;
    const auto connection =
        script.exchange.listen([&](const AnyCommand& command, const Outcome& /*outcome*/) {
          script.exchange.submit(command);
        });
    QVERIFY_THROWS_EXCEPTION(std::logic_error, script.given("order a buy 5 A 1.00 firm"));
    connection.disconnect();
    QCOMPARE(script.run("cancel a"), Lines{"cancelled a 5 user: on request"});
  }

  void aConnectionCanBeBlockedScopedAndCut() {
    Exchange exchange;
    std::string heard;
    const auto hears = [&](char who) {
      return [&heard, who](const AnyCommand& /*command*/, const Outcome& /*outcome*/) {
        heard += who;
      };
    };
    const auto round = [&] {
      heard.clear();
      exchange.submit(Cancel{"none"});
      return heard;
    };
    const boost::signals2::connection first = exchange.listen(hears('a'));
    boost::signals2::connection once;
    once = exchange.listen([&](const AnyCommand& /*command*/, const Outcome& /*outcome*/) {
      once.disconnect();
      exchange.listen(hears('c'));
      heard += 'b';
    });
    QCOMPARE(round(), "ab");
    {
      const boost::signals2::shared_connection_block block{first};
      const boost::signals2::scoped_connection brief{exchange.listen(hears('d'))};
      QCOMPARE(round(), "cd");
      QVERIFY(first.connected() && first.blocked() && !once.connected());
    }
    QCOMPARE(round(), "ac");
    exchange = Exchange{};
    QVERIFY(!first.connected());
  }

  void eachListenerHearsACommandInWhateverFormItCame() {
    Exchange exchange;
    std::vector<AnyCommand> wide;
    std::vector<Command> closed;
    exchange.listen([&](const AnyCommand& each, const Outcome& /*of*/) { wide.push_back(each); });
    exchange.subscribe([&](const Command& each, const Outcome& /*of*/) { closed.push_back(each); });
    const Cancel cancel{"a"};
    exchange.submit(cancel);
    exchange.submit(Command{cancel});
    exchange.submit(AnyCommand{cancel});
    exchange.submit({Cancel{"a"}});
    exchange.submit(SetClock{kLastInstant});
    QVERIFY(closed == std::vector<Command>(4, cancel));
    QVERIFY(
        (wide == std::vector<AnyCommand>{cancel, cancel, cancel, cancel, SetClock{kLastInstant}}));
  }

  void aCopyOfNamesHasRoomForTwoNewFamilies() {
    Names names;
    for (const char* name : {"o3", "o4", "o11"}) names.add(name);
    Names copy = names;
    QCOMPARE(copy.add("o14"), 3U);
    QCOMPARE(copy.numberOf("o14"), 3U);
    QCOMPARE(copy.numberOf("o11"), 2U);
  }

  void namesAgreeWithAMap() {
    for (const std::uint64_t seed : seeds(4)) {
      Dice dice{seed};
      Names names;
      std::map<std::string, std::uint32_t> numbers;
      for (int step = 0; step < 20'000; ++step) {
        // Around each length at which a name is kept or read in another way.
        std::string name{dice.oneOf({"", "o", "Ab", "[x{", "ACME-", "é@`", "ACME.2027-01.",
                                     "ABCDEFGHIJKLMNOP", "a-very-long-name-of-a-firm/"})};
        if (dice.percent(90)) append(name, dice.between(0, dice.oneOf({12, 150, 100'000})));
        if (dice.percent(20)) name += static_cast<char>(dice.between('-', '~'));
        std::string lower = name;
        for (char& c : lower) c = lowerCase(c);
        if (dice.percent(30)) name = lower;
        const auto [at, added] = numbers.try_emplace(lower, names.size());
        QCOMPARE(names.find(name).has_value(), !added);
        QCOMPARE(names.findOrAdd(name), at->second);
        QVERIFY(added ? names[at->second] == name : sameWord(names[at->second], name));
        QVERIFY(names.copy(at->second) == names[at->second]);
        if (step < 200 || step % 5'000 == 0) names = Names{names};
      }
    }
  }

  void theClosedFormsKnowOnlyTheirOwnKinds() {
    QVERIFY(std::get<NewOrder>(parseCommand("order a buy 1 A market firm stop=2")).stop);
    QVERIFY_THROWS_EXCEPTION(ParseError, parseCommand("halt X"));
    QVERIFY_THROWS_EXCEPTION(ParseError, parseLine("expect class X open"));

    Script script;
    Lines closed;
    Lines wide;
    script.exchange.subscribe([&](const Command& command, const Outcome& /*outcome*/) {
      closed << text(toLine(command));
    });
    script.exchange.listen([&](const AnyCommand& command, const Outcome& /*outcome*/) {
      wide << text(toLine(command));
    });
    script.given("halt X\naway A - 1.00");
    QCOMPARE(closed, Lines{"away A - 1.00"});
    QCOMPARE(wide, (Lines{"halt X", "away A - 1.00"}));
  }

  void aClosedStepIsReadAndChecked() {
    Script script;
    StepReader reader{"note Why\norder a buy 5 A 1.00 firm\nexpect bbo A 4@1.00 -\nopen X"};
    Step step;
    QVERIFY(reader.next(step));
    QCOMPARE(text(step.prose.at(0).text), "Why");
    const std::vector<Failure> failures =
        check(step, script.exchange.submit(*step.command).events, script.floor());
    QCOMPARE(text(failures.at(0).message), "expected bbo A 4@1.00 -, got bbo A 5@1.00 -");
    QCOMPARE(failures.at(0).line, 3U);
    QVERIFY_THROWS_EXCEPTION(ParseError, reader.next(step));
  }

  void noticesFallAmongTheEventsInOrder() {
    Script script;
    QCOMPARE(told(script, "order s buy 2 A market firm stop=1.05"), Lines{"waiting s 2 stop 1.05"});
    QCOMPARE(told(script, "halt X"), Lines{"halted X"});
    QCOMPARE(told(script, "order a sell 9 A 1.05 firm"), Lines{"queued a 9"});
    script.given("order b buy 4 A 1.05 firm");
    QCOMPARE(told(script, "open X"),
             (Lines{"opened X", "auction A 4@1.05 imbalance -5",
                    "trade b a 4@1.05 A opening (opening)", "posted a 5 working 1.05 display 1.05",
                    "triggered s: a trade at 1.05 reached its stop price of 1.05",
                    "trade s a 2@1.05 A electronic (other shown)"}));
  }

  void timesAreReadAsPeopleWriteThem_data() {
    QTest::addColumn<QString>("line");
    for (const auto& [written, line] : {std::pair{"9:30", "clock 09:30:00"},
                                        {"09:30:05.25", "clock 09:30:05.250"},
                                        {"23:59:59,999", "clock 23:59:59.999"},
                                        {"24:00:00", ""},
                                        {"09:60", ""},
                                        {"9:30pm", ""},
                                        {"9:30.5", ""},
                                        {"09:30:00.0001", ""},
                                        {"930", ""}}) {
      QTest::newRow(written) << QString{line};
    }
  }
  void timesAreReadAsPeopleWriteThem() {
    QFETCH(const QString, line);
    if (line.isEmpty()) {
      QVERIFY_THROWS_EXCEPTION(FieldError, readTime(QTest::currentDataTag()));
    } else {
      QCOMPARE(text(toLine(SetClock{readTime(QTest::currentDataTag())})), line);
    }
  }
};

QTEST_GUILESS_MAIN(EmbeddingTest)
#include "embedding_test.moc"
