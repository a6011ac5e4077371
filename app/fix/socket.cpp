#include "app/fix/socket.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

#include "app/fix/link.h"

namespace outcry::fix {
namespace {

/// Left to itself the system would hold megabytes, and hide a client that has stopped reading.
constexpr int kSendBuffer = 256 << 10;

bool wouldWait() { return errno == EAGAIN || errno == EINTR; }

}  // namespace

Socket::Socket(int descriptor, std::shared_ptr<Link> link)
    : descriptor_(descriptor),
      link_(std::move(link)),
      readable_(descriptor, QSocketNotifier::Read),
      writable_(descriptor, QSocketNotifier::Write) {
  const int on = 1;
  setsockopt(descriptor_, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
  setsockopt(descriptor_, SOL_SOCKET, SO_KEEPALIVE, &on, sizeof on);
  setsockopt(descriptor_, SOL_SOCKET, SO_SNDBUF, &kSendBuffer, sizeof kSendBuffer);
  writable_.setEnabled(false);
  QObject::connect(&readable_, &QSocketNotifier::activated, [this] { read(); });
  QObject::connect(&writable_, &QSocketNotifier::activated, [this] { write(); });
  link_->wake = [this] { write(); };
}

Socket::~Socket() {
  link_->wake = nullptr;
  close();
}

void Socket::tick() {
  link_->tick();
  if (link_->finished() && ++lingered_ > kLogoutWait / kTick) close();
}

void Socket::poll() {
  read();
  write();
}

void Socket::close() {
  if (closed()) return;
  readable_.setEnabled(false);
  writable_.setEnabled(false);
  ::close(std::exchange(descriptor_, -1));
  link_->close({});
}

void Socket::read() {
  if (closed() || inputEnded_) return;
  static std::array<char, kReadPerTurn> buffer;
  // After the end it is read only to be thrown away: closing on unread bytes resets the connection.
  const std::size_t room = link_->finished() ? buffer.size() : link_->room();
  if (room == 0) {
    readable_.setEnabled(false);
    return;
  }
  const ssize_t count = recv(descriptor_, buffer.data(), room, MSG_DONTWAIT);
  if (count > 0) {
    link_->take({buffer.data(), static_cast<std::size_t>(count)});
  } else if (count == 0 || !wouldWait()) {
    inputEnded_ = true;
    link_->takeEnd();
    write();
  }
}

void Socket::write() {
  if (closed()) return;
  if (const std::string_view bytes = link_->output(); !bytes.empty()) {
    const ssize_t count =
        send(descriptor_, bytes.data(), bytes.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
    if (count < 0 && !wouldWait()) {
      close();
      return;
    }
    if (count > 0) {
      lingered_ = 0;
      link_->wrote(static_cast<std::size_t>(count));
    }
  }
  const bool done = link_->finished() && link_->output().empty();
  if (done && inputEnded_) {
    close();
    return;
  }
  if (done && !std::exchange(outputEnded_, true)) shutdown(descriptor_, SHUT_WR);
  writable_.setEnabled(!link_->output().empty());
  readable_.setEnabled(!inputEnded_);
}

}  // namespace outcry::fix
