#include "app/terminal/doorbell.h"

#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include <QApplication>
#include <QDeadlineTimer>
#include <QLocalSocket>
#include <QThread>
#include <climits>
#include <utility>

#include "app/paths.h"
#include "app/signals.h"
#include "app/terminal/waiting.h"

namespace outcry {
namespace {

constexpr int kLookMs = 50;
/// For a window that has the database but is still starting.
constexpr int kStartingMs = 2000;
/// For one that is busy.
constexpr int kAnswerMs = 30'000;

/// In Linux's abstract namespace, so no file is left behind. Every spelling of a path gives one.
QString nameFor(const std::string& database) {
  struct stat status{};
  ::stat(database.c_str(), &status);
  return QString{"outcry-%1-%2-%3"}.arg(::geteuid()).arg(status.st_dev).arg(status.st_ino);
}

/// Such a name has no permissions, so each end asks who the other is.
bool sameUser(const QLocalSocket& socket) {
  ucred peer{};
  socklen_t size = sizeof peer;
  const auto descriptor = static_cast<int>(socket.socketDescriptor());
  return ::getsockopt(descriptor, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 &&
         peer.uid == ::geteuid();
}

}  // namespace

Doorbell::Doorbell(const std::string& database, std::function<void(const QString&)> open)
    : open_(std::move(open)) {
  patience_.setSingleShot(true);
  patience_.setInterval(kLookMs);
  QObject::connect(&patience_, &QTimer::timeout, &patience_, [this] { openNext(); });
  QObject::connect(&server_, &QLocalServer::newConnection, &server_, [this] {
    while (QLocalSocket* caller = server_.nextPendingConnection()) {
      QObject::connect(caller, &QLocalSocket::disconnected, caller, &QObject::deleteLater);
      QObject::connect(caller, &QLocalSocket::readyRead, caller,
                       [this, caller] { answer(*caller); });
    }
  });
  server_.setSocketOptions(QLocalServer::AbstractNamespaceOption);
  server_.listen(nameFor(database));
}

// A call is a path and a zero byte, and the answer is one byte.
void Doorbell::answer(QLocalSocket& caller) {
  if (!sameUser(caller) || caller.bytesAvailable() > PATH_MAX) {
    caller.abort();
  } else if (caller.peek(PATH_MAX).endsWith('\0')) {
    waiting_ += pathFromNative(caller.readAll().chopped(1).toStdString());
    caller.putChar('+');
    caller.flush();
    patience_.start();
  }
}

void Doorbell::openNext() {
  if (!waiting_.isEmpty() && QApplication::activeModalWidget() == nullptr && !waitingForWork()) {
    open_(waiting_.takeFirst());
  }
  if (!waiting_.isEmpty()) patience_.start();
}

bool Doorbell::ring(const std::string& database, const QString& path) {
  // Standard input and a shell's pipes mean nothing to another process.
  if (path == "-" || path.startsWith("/dev/fd/") || path.startsWith("/dev/stdin")) return false;
  QLocalSocket socket;
  socket.setSocketOptions(QLocalSocket::AbstractNamespaceOption);
  for (const QDeadlineTimer limit{kStartingMs}; !limit.hasExpired(); QThread::msleep(kLookMs)) {
    socket.connectToServer(nameFor(database));
    if (socket.waitForConnected(kStartingMs)) break;
  }
  if (socket.state() != QLocalSocket::ConnectedState || !sameUser(socket)) return false;
  socket.write(QByteArray::fromStdString(nativePath(absolutePath(path))) + '\0');
  const QDeadlineTimer limit{kAnswerMs};
  while (socket.state() == QLocalSocket::ConnectedState && !limit.hasExpired()) {
    if (socket.waitForReadyRead(kLookMs)) return true;
    throwIfStopped();
  }
  return false;
}

}  // namespace outcry
