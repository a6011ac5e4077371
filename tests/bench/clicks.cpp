// Click to repaint, with each of the panels that a broker may have open.

#include <QComboBox>
#include <QLineEdit>
#include <QProcess>
#include <QRegularExpression>
#include <QTabWidget>

#include "floor/model/black.h"
#include "tests/bench/window.h"

namespace outcry::bench {
namespace {

constexpr int kSeries = 80;
constexpr std::size_t kClicks = 1000;
/// Every release's benchmark prints this line.
constexpr const char* kHeadline = "click to repaint, 100,000 resting, 1,000,000 stored";

/// A quoted expiry, and in one series of it 100,000 resting orders, after 1,000,000 trades.
std::string busyDay() {
  std::string text = listing(kSeries) + "date 2026-07-15\n";
  for (int i = 1; i < kSeries; ++i) {
    const int strike = 100 + (i / 2);
    const Right right = i % 2 == 0 ? Right::Call : Right::Put;
    const double value = black::value({right, 148, 1.0 * strike, 0.5}, 0.45);
    const Price bid{static_cast<std::int32_t>(100 * value)};
    appendAll(text, "quote MM S", i, " 10@", bid, " 10@", bid + Price{10}, '\n');
  }
  for (int i = 0; i < 1000; ++i) appendAll(text, "order d", i, " sell 1000 S0 50.00 firm\n");
  for (int i = 0; i < 1'000'000; ++i) appendAll(text, "order t", i, " buy 1 S0 50.00 firm\n");
  for (int i = 0; i < 100'000; ++i) {
    const Side side = i % 2 == 0 ? Side::Buy : Side::Sell;
    appendAll(text, "order r", i, ' ', side, " 50 S0 ",
              backOff(side, Price{5000}, 1 + (i / 2 % 100)),
              i % 3 == 0 ? " customer\n" : " firm\n");
  }
  return text + "order p buy 999999 S0 51.00 customer par=W001\n";
}

/// What brings up the pit, the Cross and Split buttons, and a halted class on the day strip.
constexpr std::string_view kCrowd = R"(
class H
series H1 H 2027-01-15 100 call
halt H
order contra sell 500 S0 50.00 firm par=W001
represent p
voice ABC sell 50 S0 50.05
voice DEF sell 80 S0 50.06
voice GHI sell 40 S0 50.04/50.05
voice JKL buy 60 S0 49.95
voice MNO buy 30 S0 49.94
)";

class Broker {
 public:
  explicit Broker(const Application& app) : terminal_(app.database("busy.db")) {
    terminal_.open(cat(busyDay(), kCrowd));
    // The pit is drawn while the market is live. Paused, it adds no commands of its own.
    terminal_.session.host().setPaused(true);
    terminal_.session.setLive(true);
  }

  /// Presses TB, TA and Sweep in turn, with a tab of the records up.
  std::vector<double> press(const char* panel, const char* size) {
    find<QTabWidget>("records")->setCurrentWidget(find(panel));
    requireShown({panel, "pit", "crossButton", "splitButton", "queuingClasses", "ladder"});
    const std::array buttons{find("tbButton"), find("taButton"), find("sweepButton")};
    std::vector<double> seconds;
    seconds.reserve(kClicks);
    for (std::size_t i = 0; i < kClicks; ++i) {
      find<QLineEdit>("quantity")->setText(size);
      const std::int64_t before = terminal_.session.tradeCount();
      seconds.push_back(click(buttons.at(i % buttons.size())));
      if (terminal_.session.tradeCount() == before) {
        throw std::runtime_error{"a click did not trade"};
      }
    }
    return seconds;
  }

  /// Sends orders from the ticket to the halted class, with its opening up.
  std::vector<double> queue() {
    Session& session = terminal_.session;
    find<QTabWidget>("records")->setCurrentWidget(find("tapePanel"));
    const std::optional<InstrumentId> halted = session.floor().listing.find("H1");
    if (halted) session.look(*halted, Side::Buy);
    requireShown({"openingPanel", "sendButton"});
    std::vector<double> seconds;
    seconds.reserve(kClicks);
    for (std::size_t i = 0; i < kClicks; ++i) {
      find<QComboBox>("ticketSide")->setCurrentIndex(static_cast<int>(i % 2));
      find<QLineEdit>("ticketInstrument")->setText("H1");
      find<QLineEdit>("ticketQuantity")->setText(QString::number(1 + (i % 9)));
      find<QLineEdit>("ticketPrice")->setText(QString{"1.%1"}.arg(10 + (i % 7 * 10)));
      const std::size_t before = session.timeline().size();
      seconds.push_back(click(find("sendButton")));
      if (session.timeline().size() == before) throw std::runtime_error{"a click sent nothing"};
    }
    return seconds;
  }

  template <class Widget = QWidget>
  Widget* find(const char* name) const {
    for (Widget* each : terminal_.window.findChildren<Widget*>(name)) {
      if (each->isVisible()) return each;
    }
    auto* hidden = terminal_.window.findChild<Widget*>(name);
    if (hidden == nullptr) throw std::runtime_error{cat("there is no ", name)};
    return hidden;
  }

 private:
  static double click(QWidget* button) {
    // With the pointer on it, a button marks its orders in the book.
    const QWidget* window = button->window();
    QTest::mouseMove(window->windowHandle(), button->mapTo(window, button->rect().center()));
    QTest::qWait(2);
    repaint();
    return secondsFor([&] {
      QTest::mouseClick(button, Qt::LeftButton);
      repaint();
    });
  }

  void requireShown(std::initializer_list<const char*> names) const {
    repaint();
    for (const char* name : names) {
      if (!find(name)->isVisible()) throw std::runtime_error{cat(name, " is not on the screen")};
    }
  }

  Terminal terminal_;
};

void compare(const std::vector<double>& own, const std::string& baseline) {
  QProcess other;
  other.start(QString::fromStdString(baseline), {"terminal", "clicks"});
  other.waitForFinished(-1);
  const QRegularExpression line{QString{kHeadline} + R"(: .*p50_ms=(\S+) p99_ms=(\S+).*)"};
  const QRegularExpressionMatch found = line.match(other.readAllStandardOutput());
  if (!found.hasMatch()) throw std::runtime_error{baseline + " gave no figure for clicks"};
  std::printf("baseline, %s\nratio to the baseline: p50=%.2f p99=%.2f\n",
              qPrintable(found.captured()),
              percentile(own, 0.5) * 1e3 / found.captured(1).toDouble(),
              percentile(own, 0.99) * 1e3 / found.captured(2).toDouble());
}

std::vector<double> clickEverywhere(const Application& app) {
  Broker broker{app};
  std::vector<double> headline = broker.press("tapePanel", "5");
  printMilliseconds(kHeadline, headline);
  broker.find<QComboBox>("chainView")->setCurrentText("Greeks");
  printMilliseconds("the same with the greeks up", broker.press("chainPanel", "1"));
  printMilliseconds("the same with the fills up", broker.press("fillsPanel", "1"));
  printMilliseconds("an order queued, with the opening up", broker.queue());
  return headline;
}

}  // namespace

void clicks(const Application& app, const std::string& baseline) {
  const std::vector<double> headline = clickEverywhere(app);
  if (!baseline.empty()) compare(headline, baseline);
}

}  // namespace outcry::bench
