#include <QComboBox>
#include <QDialog>
#include <QScrollBar>
#include <QTabWidget>
#include <QTreeView>
#include <fstream>

#include "app/import/chain.h"
#include "floor/model/black.h"
#include "tests/bench/window.h"

namespace outcry::bench {
namespace {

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

/// Does something as the user would, and prints the longest that the event loop had to wait.
void timeStall(const char* name, const std::function<bool()>& work) {
  QElapsedTimer clock;
  qint64 longest = 0;
  const auto lap = [&] { longest = std::max(longest, clock.restart()); };
  QTimer probe;
  probe.callOnTimeout(lap);
  probe.start(1);
  clock.start();
  const double seconds = secondsFor([&] {
    if (!work()) throw std::runtime_error{cat(name, " failed")};
    repaint();
  });
  lap();
  std::printf("%s: total_ms=%.0f longest_stall_ms=%lld\n", name, seconds * 1e3, longest);
}

/// Long work at ten times the usual size: 1,000,000 commands, and 190,000 series.
void waits(const Application& app) {
  constexpr std::size_t kCommands = 1'000'000;
  const auto file = [&](const char* name) { return app.folder.filePath(name); };
  std::optional<Terminal> terminal{std::in_place, app.database("long.db")};
  const auto documents = [&]() -> Documents& { return terminal->window.documents(); };
  const auto jump = [&](const char* name, std::size_t position) {
    timeStall(name, [&] {
      terminal->session.seek(position);
      return terminal->session.timeline().position() == position;
    });
  };
  documents().openEmpty();
  while (terminal->session.timeline().size() < kCommands) terminal->session.advanceMarket(50'000);
  repaint();
  timeStall("save", [&] { return documents().save(file("long.floor")); });
  timeStall("export", [&] { return documents().exportTo(file("long.csv")); });
  timeStall("open the scenario", [&] { return documents().open(file("long.floor")); });
  timeStall("back up", [&] { return documents().backUp(file("copy.db")); });
  timeStall("report", [&] {
    terminal->window.findChild<QAction*>("showReport")->trigger();
    auto* report = terminal->window.findChild<QDialog*>("report");
    return report != nullptr && report->close();
  });
  jump("jump back to 90%", kCommands * 9 / 10);
  jump("jump back to 60%", kCommands * 6 / 10);
  jump("jump back to 20%", kCommands / 5);
  jump("jump forward to the end", terminal->session.timeline().size());
  terminal.emplace(app.database("long.db"));
  timeStall("resume it, and check the store", [&] {
    documents().resume();
    return terminal->session.timeline().size() >= kCommands;
  });
  std::ofstream{file("chain.csv").toStdString()} << chainFile(190'000);
  timeStall("open a chain of 190,000 series", [&] { return documents().open(file("chain.csv")); });
  std::printf("peak_mb=%.0f\n", peakMegabytes());
}

}  // namespace

void terminal(const std::string& part, const std::string& baseline) {
  if (!part.empty() && part != "clicks" && part != "steps" && part != "waits") {
    throw std::runtime_error{"the terminal's parts are clicks, steps and waits"};
  }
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
  if (part.empty() || part == "steps") stepping(*app);
  if (part.empty() || part == "clicks") clicks(*app, baseline);
  if (part == "waits") waits(*app);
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
