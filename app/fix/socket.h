#pragma once

#include <QSocketNotifier>
#include <memory>

namespace outcry::fix {

class Link;

/// Moves a link's bytes through an accepted connection.
///
/// It is no QTcpSocket, which would throw away the answers to a client that has finished writing,
/// and close so abruptly on one that has not that the Logout could be lost.
class Socket {
 public:
  Socket(int descriptor, std::shared_ptr<Link> link);
  ~Socket();
  Socket(const Socket&) = delete;
  Socket(Socket&&) = delete;
  Socket& operator=(const Socket&) = delete;
  Socket& operator=(Socket&&) = delete;

  [[nodiscard]] Link& link() const { return *link_; }
  [[nodiscard]] bool closed() const { return descriptor_ < 0; }

  /// Every kTick.
  void tick();
  /// Reads and writes what it can, without waiting.
  void poll();
  void close();

 private:
  void read();
  void write();

  int descriptor_;
  std::shared_ptr<Link> link_;
  QSocketNotifier readable_;
  QSocketNotifier writable_;
  bool inputEnded_ = false;
  bool outputEnded_ = false;
  int lingered_ = 0;  ///< Ticks since the link finished, or last wrote.
};

}  // namespace outcry::fix
