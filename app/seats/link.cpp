#include "app/seats/link.h"

#include <sys/socket.h>

#include <QCoreApplication>
#include <QNetworkProxy>
#include <QSslCipher>
#include <QSslConfiguration>
#include <QSslDiffieHellmanParameters>
#include <QSslPreSharedKeyAuthenticator>
#include <QTimer>
#include <QtEndian>
#include <utility>

#include "app/seats/wire.h"
#include "floor/format.h"

namespace outcry::seats {
namespace {

constexpr int kLingerMs = 1000;
constexpr const char* kSuite = "ECDHE-PSK-CHACHA20-POLY1305";
constexpr qsizetype kHead = sizeof(quint32);

const QSslConfiguration& configuration() {
  static const QSslConfiguration made = [] {
    QSslConfiguration tls;
    tls.setProtocol(QSsl::TlsV1_2);
    tls.setCiphers({QSslCipher{kSuite}});
    // The key proves each end. No certificate is shown, so none is asked for or loaded.
    tls.setPeerVerifyMode(QSslSocket::VerifyNone);
    tls.setCaCertificates({});
    tls.setDiffieHellmanParameters({});
    tls.setSslOption(QSsl::SslOptionDisableSessionTickets, true);
    return tls;
  }();
  return made;
}

std::string causeOf(const QSslSocket& socket) {
  switch (socket.error()) {
    case QAbstractSocket::ConnectionRefusedError: return "nothing is listening there";
    case QAbstractSocket::HostNotFoundError: return "no machine has that name";
    case QAbstractSocket::RemoteHostClosedError: return "the connection was closed";
    case QAbstractSocket::SslHandshakeFailedError:
      return "what answers there did not prove that it knows the code";
    default: return socket.errorString().toStdString();
  }
}

}  // namespace

std::optional<std::string> Link::unavailable() {
  if (QSslSocket::supportsSsl() && !QSslCipher{kSuite}.isNull()) return std::nullopt;
  return cat("Qt's TLS has no ", kSuite, " here; it needs OpenSSL, from the package libssl3");
}

Link::Link(std::size_t longest, QObject* parent)
    : QObject(parent), socket_(new QSslSocket{this}), longest_(longest) {
  socket_->setProxy(QNetworkProxy::NoProxy);
  socket_->setSslConfiguration(configuration());
  socket_->setReadBufferSize(static_cast<qint64>(longest));
  connect(socket_, &QSslSocket::encrypted, this, &Link::becomeSecure);
  connect(socket_, &QSslSocket::readyRead, this, [this] {
    silentBeats_ = 0;
    stir();
  });
  connect(socket_, &QSslSocket::disconnected, this,
          [this] { fail(Fault::Cut, "the connection was closed"); });
  connect(socket_, &QSslSocket::errorOccurred, this, [this](QAbstractSocket::SocketError error) {
    const bool nobody = error == QAbstractSocket::ConnectionRefusedError ||
                        error == QAbstractSocket::HostNotFoundError;
    fail(nobody ? Fault::NobodyThere : Fault::Cut, causeOf(*socket_));
  });
}

Link::Owned Link::dial(const QString& host, quint16 port, const Key& key, std::size_t longest,
                       QObject* parent) {
  Owned link{new Link{longest, parent}};
  Link* self = link.get();
  QSslSocket* socket = self->socket_;
  connect(socket, &QSslSocket::connected, self,
          [socket] { socket->setSocketOption(QAbstractSocket::LowDelayOption, 1); });
  connect(socket, &QSslSocket::preSharedKeyAuthenticationRequired, self,
          [self, key](QSslPreSharedKeyAuthenticator* asked) {
            asked->setIdentity(key.identity);
            asked->setPreSharedKey(key.secret);
            self->keyed_ = true;
          });
  connect(socket, &QSslSocket::alertReceived, self,
          [self](QSsl::AlertLevel /*level*/, QSsl::AlertType type) {
            if (self->secure_) return;
            if (type == QSsl::AlertType::UnknownPskIdentity) self->fail(Fault::UnknownKey, {});
            if (type == QSsl::AlertType::BadRecordMac) self->fail(Fault::OtherKey, {});
          });
  socket->connectToHostEncrypted(host, port);
  return link;
}

Link::Owned Link::accept(qintptr descriptor, const Keyring& keyring, std::size_t longest,
                         QObject* parent) {
  Owned link{new Link{longest, parent}};
  Link* self = link.get();
  QSslSocket* socket = self->socket_;
  connect(socket, &QSslSocket::preSharedKeyAuthenticationRequired, self,
          [self, keyring](QSslPreSharedKeyAuthenticator* asked) {
            // A second handshake on one link could be for another role.
            if (!std::exchange(self->keyed_, true)) {
              asked->setPreSharedKey(keyring(asked->identity()));
            }
          });
  if (!socket->setSocketDescriptor(descriptor)) {
    self->fail(Fault::Cut, socket->errorString().toStdString());
    return link;
  }
  self->address_ = socket->peerAddress().toString();
  socket->setSocketOption(QAbstractSocket::LowDelayOption, 1);
  socket->startServerEncryption();
  return link;
}

void Link::becomeSecure() {
  if (keyed_ && socket_->sessionCipher().name() == kSuite) {
    secure_ = true;
    silentBeats_ = 0;
    emit secured();
    stir();
  } else {
    fail(Fault::Cut, "the connection was not made with the code");
  }
}

void Link::fail(Fault fault, const std::string& cause) {
  if (fault_ != Fault::None) return;
  fault_ = fault;
  cause_ = cause;
  stir();
}

void Link::stir() {
  if (std::exchange(stirring_, true)) return;
  QTimer::singleShot(0, this, [this] {
    stirring_ = false;
    emit stirred();
  });
}

bool Link::fetch(qsizetype bytes) {
  if (arrived_.size() - read_ < bytes && socket_->isReadable()) {
    arrived_ = arrived_.sliced(std::exchange(read_, 0)) + socket_->readAll();
  }
  return arrived_.size() - read_ >= bytes;
}

std::optional<QByteArray> Link::next() {
  if (!secure_ || !fetch(kHead)) return std::nullopt;
  const auto size = qFromBigEndian<quint32>(arrived_.constData() + read_);
  if (size > longest_) {
    throw wire::Malformed{
        cat("a message was longer than ", Grouped{static_cast<Volume>(longest_)}, " bytes")};
  }
  if (!fetch(kHead + size)) return std::nullopt;
  QByteArray message = arrived_.sliced(read_ + kHead, size);
  read_ += kHead + size;
  taken_ += kHead + size;
  silentBeats_ = 0;
  return message;
}

void Link::send(const QByteArray& message) {
  if (!secure_ || fault_ != Fault::None) return;
  QByteArray framed{kHead, 0};
  qToBigEndian(static_cast<quint32>(message.size()), framed.data());
  framed += message;
  sent_ += framed.size();
  socket_->write(framed);
}

void Link::flush() {
  if (secure_ && fault_ == Fault::None) socket_->flush();
}

std::int64_t Link::bytesHeld() const {
  return socket_->bytesToWrite() + socket_->encryptedBytesToWrite();
}

void Link::Closer::operator()(Link* link) const {
  link->disconnect();
  link->socket_->disconnect(link);
  link->flush();
  QSslSocket* socket = link->socket_;
  const bool dialled = link->address_.isEmpty();
  QCoreApplication* program = QCoreApplication::instance();
  const bool canLinger = program != nullptr && program->thread() == link->thread();
  if (!dialled || !canLinger || !link->secure_ || link->fault_ != Fault::None) {
    socket->abort();
    link->deleteLater();
    return;
  }
  // Closing while the host still sends would reset the connection, and lose a seat's goodbye.
  link->setParent(program);
  ::shutdown(static_cast<int>(socket->socketDescriptor()), SHUT_WR);
  connect(socket, &QSslSocket::readyRead, link, [socket] { socket->readAll(); });
  connect(socket, &QSslSocket::disconnected, link, &QObject::deleteLater);
  QTimer::singleShot(kLingerMs, link, &QObject::deleteLater);
  socket->readAll();
}

}  // namespace outcry::seats
