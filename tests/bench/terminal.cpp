// The real window at 1920x1080, on whichever Qt platform is set.

#include <QApplication>
#include <QComboBox>
#include <QLineEdit>
#include <QScrollBar>
#include <QTabWidget>
#include <QTemporaryDir>
#include <QTest>
#include <QTreeView>
#include <cstdio>

#include "app/import/chain.h"
#include "app/terminal/main_window.h"
#include "floor/model/black.h"
#include "tests/bench/bench.h"

namespace outcry::bench {
namespace {

struct Application {
  Application() {
    if (qEnvironmentVariableIsEmpty("DISPLAY")) qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("XDG_CONFIG_HOME", folder.path().toLocal8Bit());
    application.emplace(count, words.data());
  }
  [[nodiscard]] std::string database(const char* file) const {
    return folder.filePath(file).toStdString();
  }

  QTemporaryDir folder;
  std::string name = "outcry-bench";
  std::array<char*, 2> words{name.data(), nullptr};
  int count = 1;
  std::optional<QApplication> application;
};

/// Delivers the pending layout and paint events, so the window is drawn when it returns.
void repaint() {
  for (int pass = 0; pass < 2; ++pass) QApplication::processEvents();
}

struct Terminal {
  explicit Terminal(const std::string& database) : store(database, Access::Write) {
    window.setWindowState(Qt::WindowNoState);
    window.resize(1920, 1080);
    window.show();
    if (!QTest::qWaitForWindowExposed(&window)) {
      throw std::runtime_error{"the window did not appear"};
    }
    repaint();
  }
  void open(std::string text) {
    session.open([&] { return loadScenario(store, {std::move(text), "Benchmark", {}}, {}); });
    repaint();
  }

  Store store;
  Session session{store};
  MainWindow window{session};
};

void printMilliseconds(const char* name, const std::vector<double>& seconds) {
  std::printf("%s: samples=%zu p50_ms=%.1f p99_ms=%.1f max_ms=%.1f\n", name, seconds.size(),
              percentile(seconds, 0.5) * 1e3, percentile(seconds, 0.99) * 1e3,
              percentile(seconds, 1) * 1e3);
}

/// A table with a call and a put in each row, in 25 expiries.
std::string chainFile(int series) {
  constexpr int kExpiries = 25;
  const int strikes = series / (2 * kExpiries);
  const Date today = std::chrono::year{2027} / 1 / 4;
  std::string text = "root,date,expiry,call bid,call ask,strike,put bid,put ask\n";
  for (int week = 1; week <= kExpiries; ++week) {
    const Date expiry{std::chrono::sys_days{today} + std::chrono::weeks{week}};
    for (int strike = 5000 - (strikes / 2); strike < 5000 + (strikes / 2); ++strike) {
      const auto quote = [&](Right right) {
        const double value = black::value({right, 5000, 1.0 * strike, week / 52.0}, 0.4);
        const Price bid{static_cast<std::int32_t>(100 * value)};
        return cat(bid, ',', bid + Price{10});
      };
      appendAll(text, "X,", today, ',', expiry, ',', quote(Right::Call), ',', strike, ',',
                quote(Right::Put), '\n');
    }
  }
  return text;
}

/// One series with 100,000 resting orders, after 1,000,000 trades.
std::string busyDay() {
  std::string text = listing(1);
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

void clicks(const Application& app) {
  Terminal terminal{app.database("busy.db")};
  terminal.open(busyDay());
  auto* quantity = terminal.window.findChild<QLineEdit*>("quantity");
  const std::array buttons{terminal.window.findChild<QWidget*>("tbButton"),
                           terminal.window.findChild<QWidget*>("taButton"),
                           terminal.window.findChild<QWidget*>("sweepButton")};
  std::vector<double> seconds;
  for (std::size_t i = 0; i < 1000; ++i) {
    quantity->setText("5");
    QTest::qWait(2);
    const std::int64_t before = terminal.session.tradeCount();
    seconds.push_back(secondsFor([&] {
      QTest::mouseClick(buttons.at(i % buttons.size()), Qt::LeftButton);
      repaint();
    }));
    if (terminal.session.tradeCount() == before) throw std::runtime_error{"a click did not trade"};
  }
  printMilliseconds("click to repaint, 100,000 resting, 1,000,000 stored", seconds);
}

/// How long a user's input would wait: the gaps between the firings of an idle timer.
void liveMarket(Terminal& terminal, const char* name, int tab) {
  terminal.window.findChild<QTabWidget*>("records")->setCurrentIndex(tab);
  std::vector<double> gaps;
  QElapsedTimer clock;
  QTimer probe;
  QObject::connect(&probe, &QTimer::timeout, [&] {
    if (const double gap = static_cast<double>(clock.nsecsElapsed()) / 1e9; gap > 0.0025) {
      gaps.push_back(gap);
    }
    clock.start();
  });
  const std::size_t before = terminal.session.timeline().size();
  terminal.session.setSpeed(10'000);
  terminal.session.setLive(true);
  clock.start();
  probe.start(1);
  QEventLoop loop;
  QTimer::singleShot(4000, Qt::PreciseTimer, &loop, &QEventLoop::quit);
  const double seconds = secondsFor([&] { loop.exec(); });
  terminal.session.setLive(false);
  std::printf("live, %s tab: commands_per_s=%.0f, ", name,
              static_cast<double>(terminal.session.timeline().size() - before) / seconds);
  gaps.push_back(0);
  printMilliseconds("frame", gaps);
}

void stepping(const Application& app) {
  Terminal terminal{app.database("steps.db")};
  terminal.window.documents().openEmpty();
  // The worst case is just short of a snapshot, so every thousandth position is tried.
  while (terminal.session.timeline().size() < 100'000) terminal.session.advanceMarket(1000);
  std::vector<double> seconds;
  for (std::size_t position = 100'000; position > 0; position -= 1000) {
    terminal.session.seek(position);
    repaint();
    seconds.push_back(secondsFor([&] {
      terminal.session.seek(position - 1);
      repaint();
    }));
  }
  printMilliseconds("step back in a 100,000-command session", seconds);
  terminal.session.seek(terminal.session.timeline().size());
  int tab = 0;
  for (const char* name : {"Trades", "Orders", "Chain", "Chart", "Script"}) {
    liveMarket(terminal, name, tab++);
  }
}

}  // namespace

void terminal() {
  std::optional<Application> app;
  std::optional<Terminal> first;
  const double start = secondsFor([&] {
    first.emplace(app.emplace().database("first.db"));
    first->window.documents().resume();
    repaint();
  });
  first.reset();
  std::printf("platform=%s first_window_ms=%.0f\n", qPrintable(QApplication::platformName()),
              start * 1e3);
  stepping(*app);
  clicks(*app);
}

void chain() {
  const Application app;
  for (const int series : {19'000, 190'000}) {
    Terminal terminal{app.database(cat(series, ".db").c_str())};
    const std::string file = chainFile(series);
    std::string text;
    const double reading = secondsFor([&] { text = importChain(file).scenario; });
    const double opening = secondsFor([&] { terminal.open(std::move(text)); });
    std::printf("series=%d import_ms=%.0f open_ms=%.0f\n", series, reading * 1e3, opening * 1e3);

    auto* view = terminal.window.findChild<QComboBox*>("chainView");
    QScrollBar* bar = terminal.window.findChild<QTreeView*>("chain")->verticalScrollBar();
    view->setCurrentText("Greeks");
    std::vector<double> pages;
    std::vector<double> smiles;
    constexpr int kSamples = 20;
    pages.reserve(kSamples);
    smiles.reserve(kSamples);
    for (int i = 0; i < kSamples; ++i) {
      pages.push_back(secondsFor([&] {
        bar->setValue(bar->maximum() * i / kSamples);
        repaint();
      }));
    }
    view->setCurrentText("Smile");
    for (int i = 0; i < kSamples; ++i) {
      smiles.push_back(secondsFor([&] {
        terminal.window.findChild<QComboBox*>("chainExpiry")->setCurrentIndex(i + 1);
        repaint();
      }));
    }
    printMilliseconds("a page of greeks", pages);
    printMilliseconds("a smile", smiles);
  }
}

void terminalMemory() {
  constexpr int kSeries = 20'000;
  const Application app;
  Terminal terminal{app.database("chain.db")};
  terminal.window.findChild<QTabWidget*>("records")->setCurrentIndex(2);
  std::string text = listing(kSeries);
  for (int i = 0; i < kSeries; ++i) {
    appendAll(text, "away S", i, " 5.00 5.40\nquote MM S", i, " 10@5.00 10@5.40\n");
  }
  const double seconds = secondsFor([&] { terminal.open(std::move(text)); });
  std::printf("series=%d open_ms=%.0f peak_mb=%.0f\n", kSeries, seconds * 1e3, peakMegabytes());
}

}  // namespace outcry::bench
