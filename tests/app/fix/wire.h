#pragma once

#include <QHash>
#include <QTcpSocket>
#include <QTest>
#include <functional>

#include "tests/app/fix/initiator.h"
#include "tests/app/running.h"

namespace outcry::test {

// Here a message is text, with "|" between its fields: "35=F|11=c1|41=b1".

/// The first value of a tag, or nothing.
QString valueOf(const QString& message, int tag);
/// The messages that fit a pattern.
QStringList only(const QStringList& messages, const QString& pattern);
/// Nothing if each message fits its pattern, and there are as many of each. A message fits if it
/// has the pattern's fields, with a repeated tag's values in their order. Numbers are compared as
/// numbers, a value that ends in * is a prefix, and an empty one means that the tag is absent.
QString misfit(const QStringList& messages, const QStringList& patterns);

/// Returns false if `done` does not hold within a minute.
bool eventually(const std::function<bool()>& done);

/// Calls A (100) and B (105) and the put P (100), all of 15 January 2027, with nothing in them.
inline const QByteArray kListing = R"(class XYZ
series A XYZ 2027-01-15 100 call
series B XYZ 2027-01-15 105 call
series P XYZ 2027-01-15 100 put
)";

/// The real `outcry serve --fix 0`, on floor.db in a scratch folder.
class FixServer {
 public:
  /// `members` is the text of a members file.
  explicit FixServer(const QByteArray& scenario = kListing, const QByteArray& members = {});

  /// Starts it again: on the last session, unless `arguments` name a file.
  void start(const QStringList& arguments = {});
  int endWith(int signal) { return process_->endWith(signal); }

  /// Writes lines to its standard input, and does not wait.
  void post(const QString& lines);
  /// The same, but returns once they are stored.
  void type(const QString& lines);

  [[nodiscard]] quint16 port() const { return port_; }
  [[nodiscard]] const Scratch& scratch() const { return scratch_; }
  /// All that it has written since it last started, to either stream.
  [[nodiscard]] QString output() const { return scratch_.read("output.txt"); }
  /// The stored journal's lines that begin so.
  [[nodiscard]] QStringList journal(const QString& start) const;
  /// The most memory that it has held, in KiB.
  [[nodiscard]] qint64 peakMemory() const;

 private:
  Scratch scratch_;
  QStringList options_{"serve", "--db", "floor.db", "--fix", "0", "--verbose"};
  std::unique_ptr<Running> process_;
  quint16 port_ = 0;
  qsizetype typed_ = 0;
};

/// A firm's order system, on QuickFIX. It holds every report to what FIX 4.2 and the manual say of
/// all reports, and gives a breach as one more message, so that no comparison passes over it.
class Firm {
 public:
  explicit Firm(const QString& compId, const QString& password = {});
  /// Logs on as well.
  Firm(const QString& compId, quint16 port, const QString& password = {});

  bool logOn(quint16 port, bool reset = false);
  void logOut();
  [[nodiscard]] Initiator& session() { return session_; }

  void post(const QString& message);
  /// What has come so far, without the messages that only keep the session going.
  QStringList take();
  /// All that the server has to say by now.
  QStringList news();
  QStringList send(const QString& message);
  /// Enters an order, and returns its name on the floor. Its reports are passed over.
  QString enter(const QString& message) { return valueOf(send(message).value(0), 37); }

 private:
  void check(const QString& report, QStringList& breaches);

  Initiator session_;
  QHash<QString, QString> execIds_;  ///< With the number of the message that brought each.
  QStringList early_;
  int questions_ = 0;
  int answered_ = 0;
};

/// A client that shares no code with the server, and sends whatever it is told to.
class RawClient {
 public:
  RawClient(QString compId, quint16 port);

  /// With a header, the next number and a checksum.
  QByteArray frame(const QString& message);
  void write(const QByteArray& bytes);
  void post(const QString& message) { write(frame(message)); }
  /// Returns the answer, or nothing if the server hangs up.
  QString logOn(const QString& more = "108=300");
  /// The next message, or nothing if the server hangs up first.
  QString next();
  /// All that comes until the server hangs up.
  QStringList rest();
  [[nodiscard]] bool connected() const { return socket.state() == QTcpSocket::ConnectedState; }

  QTcpSocket socket;
  int number = 1;  ///< Of the next message.

 private:
  QString compId_;
  QByteArray unread_;
};

/// A limit order in a series, from "b1 buy 10 A 1.05", for a firm's account unless `more` says.
QString order(const QString& words, const QString& more = {});

}  // namespace outcry::test

#define COMPARE_FIX(messages, ...)                                         \
  do {                                                                     \
    const QString misfit_ = outcry::test::misfit(messages, {__VA_ARGS__}); \
    QVERIFY2(misfit_.isEmpty(), qPrintable(misfit_));                      \
  } while (false)
