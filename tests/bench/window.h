#pragma once

// The real window at 1920x1080, on whichever Qt platform is set.

#include <QAbstractEventDispatcher>
#include <QApplication>
#include <QTemporaryDir>
#include <QTest>
#include <cstdio>

#include "app/terminal/main_window.h"
#include "app/terminal/session.h"
#include "tests/bench/bench.h"

namespace outcry::bench {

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

/// Runs the event loop until it has nothing to do, so the window is drawn when it returns.
inline void repaint() {
  constexpr int kMostPasses = 20;
  QAbstractEventDispatcher* loop = QAbstractEventDispatcher::instance();
  for (int pass = 0; pass < kMostPasses; ++pass) {
    if (!loop->processEvents(QEventLoop::AllEvents) && pass > 0) break;
  }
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

inline void printMilliseconds(const char* name, const std::vector<double>& seconds) {
  std::printf("%s: samples=%zu p50_ms=%.1f p99_ms=%.1f max_ms=%.1f\n", name, seconds.size(),
              percentile(seconds, 0.5) * 1e3, percentile(seconds, 0.99) * 1e3,
              percentile(seconds, 1) * 1e3);
}

/// `baseline`, unless it is empty, is another build's benchmark to run afterwards.
void clicks(const Application& app, const std::string& baseline);

}  // namespace outcry::bench
