#pragma once

#include <QSslSocket>
#include <functional>
#include <memory>

#include "app/seats/code.h"

namespace outcry::seats {

/// One connection, carrying whole messages over TLS 1.2 with a key that both ends already share.
/// There is one cipher suite and no certificate, so a link is secure only if both know the code.
class Link : public QObject {
  Q_OBJECT

 public:
  /// Letting go of a link sends what it can without waiting, and closes it.
  struct Closer {
    void operator()(Link* link) const;
  };
  using Owned = std::unique_ptr<Link, Closer>;
  /// Gives the secret for an identity, or nothing if it knows of none.
  using Keyring = std::function<QByteArray(const QByteArray&)>;

  enum class Fault : std::uint8_t {
    None,
    Cut,
    NobodyThere,
    UnknownKey,  ///< The host knows no such identity.
    OtherKey,    ///< It answered with another secret.
  };

  /// Why this machine cannot make such links, or nothing if it can.
  static std::optional<std::string> unavailable();
  // `longest` is the limit of a message that arrives.
  static Owned dial(const QString& host, quint16 port, const Key& key, std::size_t longest,
                    QObject* parent);
  static Owned accept(qintptr descriptor, const Keyring& keyring, std::size_t longest,
                      QObject* parent);

  [[nodiscard]] bool secure() const { return secure_; }
  [[nodiscard]] QString address() const { return address_; }
  /// Messages that came before a fault can still be taken.
  [[nodiscard]] Fault fault() const { return fault_; }
  [[nodiscard]] const std::string& cause() const { return cause_; }

  /// The next message that has arrived. Throws wire::Malformed if it is too long.
  std::optional<QByteArray> next();
  void send(const QByteArray& message);
  /// Hands what was sent to the system now, rather than from the event loop.
  void flush();
  /// Has stirred() emitted again, by one who has left messages for later.
  void stir();

  /// Counts a beat, and returns how many have passed with nothing heard. Beats are counted, rather
  /// than time, so that an end that has itself stood still does not blame the other.
  int beat() { return ++silentBeats_; }
  [[nodiscard]] std::int64_t bytesSent() const { return sent_; }
  [[nodiscard]] std::int64_t bytesTaken() const { return taken_; }
  /// Sent, and still in this process.
  [[nodiscard]] std::int64_t bytesHeld() const;

 signals:
  /// From inside the handshake, so a slot must not let go of the link.
  void secured();
  /// It has become secure, something has arrived, or it has failed. Only from the event loop.
  void stirred();

 private:
  Link(std::size_t longest, QObject* parent);

  void becomeSecure();
  void fail(Fault fault, const std::string& cause);
  [[nodiscard]] bool fetch(qsizetype bytes);

  QSslSocket* socket_;
  std::size_t longest_;
  QString address_;
  QByteArray arrived_;
  qsizetype read_ = 0;  ///< Of what has arrived.
  std::int64_t sent_ = 0;
  std::int64_t taken_ = 0;
  int silentBeats_ = 0;
  Fault fault_ = Fault::None;
  std::string cause_;
  bool keyed_ = false;
  bool secure_ = false;
  bool stirring_ = false;
};

}  // namespace outcry::seats
