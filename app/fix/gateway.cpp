#include "app/fix/gateway.h"

#include <netinet/in.h>
#include <sys/socket.h>

#include <QDeadlineTimer>
#include <QElapsedTimer>
#include <QTcpServer>
#include <QThread>
#include <algorithm>
#include <list>
#include <utility>

#include "app/fix/link.h"
#include "app/fix/socket.h"

namespace outcry::fix {
namespace {

constexpr std::chrono::milliseconds kLogPause{100};
/// Strangers must not be able to fill a server's error output.
constexpr int kRemarksPerMinute = 120;
constexpr qint64 kMinuteMs = 60'000;

Endpoint peerOf(int descriptor) {
  sockaddr_storage address{};
  socklen_t length = sizeof address;
  auto* const any = reinterpret_cast<sockaddr*>(&address);
  if (getpeername(descriptor, any, &length) != 0) return {QHostAddress{}, 0};
  // The port is at the same place for both kinds of address.
  return {QHostAddress{any}, ntohs(reinterpret_cast<const sockaddr_in*>(any)->sin_port)};
}

void checkMayListen(const Endpoint& endpoint, const Members& members) {
  if (endpoint.address.isLoopback()) return;
  const std::string beyond = cat("FIX may listen on ", endpoint.address.toString().toStdString(),
                                 " only with a members file in which everyone has a password");
  if (members.empty()) throw GatewayError{beyond};
  for (const Member& member : members) {
    if (member.password.empty())
      throw GatewayError{cat(beyond, ", and ", member.compId, " has none")};
  }
}

}  // namespace

class Gateway::Parts : public QTcpServer {
 public:
  Parts(Gateway& owner, Host& served, const Store& store)
      : gateway(owner),
        host(served),
        office(served, store, [this](Logged::Kind kind, std::string_view who, std::string text) {
          note(kind, who, std::move(text));
        }) {
    setListenBacklogSize(static_cast<int>(kMostStrangers));
    pause.setSingleShot(true);
    connect(&pause, &QTimer::timeout, &gateway, &Gateway::logGrew);
    connect(&ticks, &QTimer::timeout, this, [this] { tick(); });
    minute.start();
  }

  void stop() {
    close();
    ticks.stop();
    for (const Socket& socket : sockets) socket.link().dismiss("the gateway is stopping");
    // Each client's answer is counted, so that it can go on from its next number.
    const QDeadlineTimer deadline{kLogoutWait};
    const auto busy = [](const Socket& socket) {
      return !socket.closed() && !(socket.link().finished() && socket.link().output().empty());
    };
    while (std::ranges::any_of(sockets, busy) && !deadline.hasExpired()) {
      for (Socket& socket : sockets) socket.poll();
      host.flush();
      QThread::msleep(2);
    }
    if (sockets.empty()) return;
    sockets.clear();
    host.flush();
  }

  Gateway& gateway;
  Host& host;
  std::deque<Logged> log;
  std::uint64_t logged = 0;
  QTimer pause;
  QTimer ticks;
  QElapsedTimer minute;
  int remarks = 0;
  Office office;
  std::list<Socket> sockets;  ///< Oldest first.

 private:
  void incomingConnection(qintptr handle) override {
    const auto descriptor = static_cast<int>(handle);
    sockets.remove_if([](const Socket& socket) { return socket.closed(); });
    const auto stranger = [](const Socket& socket) { return !socket.link().loggedOn(); };
    if (std::cmp_greater_equal(std::ranges::count_if(sockets, stranger), kMostStrangers)) {
      sockets.erase(std::ranges::find_if(sockets, stranger));
    }
    sockets.emplace_back(descriptor, office.connect(peerOf(descriptor)));
  }

  void tick() {
    for (Socket& socket : sockets) socket.tick();
    sockets.remove_if([](const Socket& socket) { return socket.closed(); });
    // It pauses when the system has no descriptor to give.
    resumeAccepting();
  }

  void note(Logged::Kind kind, std::string_view who, std::string text) {
    if (kind == Logged::Kind::Remark) announce(QString::fromStdString(text));
    if (log.size() == kMostLogged) log.pop_front();
    log.push_back({QDateTime::currentMSecsSinceEpoch(), kind, std::string{who}, std::move(text)});
    ++logged;
    if (!pause.isActive()) pause.start(kLogPause);
  }

  /// Later, since this may be inside a round.
  void announce(const QString& words) {
    if (minute.hasExpired(kMinuteMs)) {
      minute.start();
      remarks = 0;
    }
    const auto emitBoth = [this, words, said = ++remarks <= kRemarksPerMinute] {
      if (said) emit gateway.remarked(words);
      emit gateway.changed();
    };
    QMetaObject::invokeMethod(this, emitBoth, Qt::QueuedConnection);
  }
};

Gateway::Gateway(Host& host, Store& store, QObject* parent)
    : QObject(parent), parts_(std::make_unique<Parts>(*this, host, store)) {}

Gateway::~Gateway() { parts_->stop(); }

void Gateway::start(const Endpoint& endpoint, Members members) {
  if (const std::optional<Endpoint> at = listening()) {
    throw GatewayError{"the FIX gateway is already listening on " + at->text()};
  }
  checkMayListen(endpoint, members);
  if (!parts_->listen(endpoint.address, endpoint.port)) {
    throw GatewayError{cat("FIX cannot listen on ", endpoint.text(), ": ",
                           parts_->errorString().toLower().toStdString())};
  }
  parts_->office.members = std::move(members);
  parts_->ticks.start(kTick);
  emit changed();
}

void Gateway::stop() {
  if (!parts_->isListening()) return;
  parts_->stop();
  emit changed();
}

std::optional<Endpoint> Gateway::listening() const {
  if (!parts_->isListening()) return std::nullopt;
  return Endpoint{parts_->serverAddress(), parts_->serverPort()};
}

const Members& Gateway::members() const { return parts_->office.members; }

std::vector<Peer> Gateway::peers() const { return parts_->office.peers(); }

void Gateway::keepMessages() { parts_->office.logsMessages = true; }

const std::deque<Logged>& Gateway::log() const { return parts_->log; }

std::uint64_t Gateway::logged() const { return parts_->logged; }

}  // namespace outcry::fix
