#pragma once

#include <QElapsedTimer>
#include <QTimer>

namespace outcry {

/// The clock of the live market: once a frame, it says how many commands are due.
class Pacer : public QObject {
  Q_OBJECT

 public:
  Pacer();

  /// The first frame gets `headStart` commands more.
  void start(std::size_t headStart);
  void stop() { timer_.stop(); }
  [[nodiscard]] bool running() const { return timer_.isActive(); }
  void setSpeed(int commandsPerSecond) { speed_ = commandsPerSecond; }

 signals:
  void due(std::size_t commands);

 private:
  void tick();

  int speed_ = 1;
  double owed_ = 0;
  QTimer timer_;
  QElapsedTimer sinceTick_;
};

}  // namespace outcry
