#include "tests/app/fix/wire.h"

#include <QDateTime>
#include <QDeadlineTimer>
#include <QFile>
#include <QRegularExpression>
#include <QThread>
#include <algorithm>
#include <numeric>
#include <utility>

namespace outcry::test {
namespace {

constexpr int kPatienceMs = 60'000;
constexpr char kSoh = '\1';

QStringList valuesOf(const QString& message, const QString& tag) {
  QStringList values;
  for (const QString& field : message.split('|')) {
    if (field.startsWith(tag + '=')) values += field.mid(tag.size() + 1);
  }
  return values;
}

bool same(const QString& value, const QString& wanted) {
  if (wanted.endsWith('*')) return value.startsWith(wanted.chopped(1));
  bool number = false;
  bool wantedNumber = false;
  const double gap = value.toDouble(&number) - wanted.toDouble(&wantedNumber);
  return number && wantedNumber ? std::abs(gap) < 0.000051 : value == wanted;
}

bool fits(const QString& message, const QString& pattern) {
  return std::ranges::all_of(pattern.split('|'), [&](const QString& field) {
    const QString tag = field.section('=', 0, 0);
    const QStringList values = valuesOf(message, tag);
    if (field.endsWith('=')) return values.isEmpty();
    return std::ranges::equal(values, valuesOf(pattern, tag), same);
  });
}

}  // namespace

QString valueOf(const QString& message, int tag) {
  const QString start = '|' + QString::number(tag) + '=';
  const qsizetype at = ('|' + message).indexOf(start);
  return at < 0 ? QString{} : message.mid(at + start.size() - 1).section('|', 0, 0);
}

QStringList only(const QStringList& messages, const QString& pattern) {
  QStringList kept = messages;
  kept.removeIf([&](const QString& message) { return !fits(message, pattern); });
  return kept;
}

QString misfit(const QStringList& messages, const QStringList& patterns) {
  if (std::ranges::equal(messages, patterns, fits)) return {};
  QStringList brief = messages.mid(0, 12);
  brief.replaceInStrings(QRegularExpression{R"(^8=.*?\|9=\d+\||\|(49|52|56|60|10)=[^|]*)"}, "");
  return "\ngot:\n  " + brief.join("\n  ") + "\nwanted:\n  " + patterns.join("\n  ");
}

bool eventually(const std::function<bool()>& done) {
  for (const QDeadlineTimer deadline{kPatienceMs}; !done(); QThread::usleep(300)) {
    if (deadline.hasExpired()) return false;
    QCoreApplication::processEvents();
  }
  return true;
}

QString order(const QString& words, const QString& more) {
  const QStringList word = words.split(' ');
  QString text = "35=D|11=" + word[0] + (word[1] == "buy" ? "|54=1" : "|54=2") + "|38=" + word[2] +
                 "|55=" + word[3];
  if (word.size() > 4) text += "|44=" + word[4];
  if (valueOf(more, 40).isEmpty()) text += word.size() > 4 ? "|40=2" : "|40=1";
  if (valueOf(more, 47).isEmpty()) text += "|47=F";
  return more.isEmpty() ? text : text + '|' + more;
}

FixServer::FixServer(const QByteArray& scenario, const QByteArray& members) {
  if (!members.isEmpty()) options_ << "--members" << scratch_.write("members.cfg", members);
  start({scratch_.write("start.floor", scenario)});
}

void FixServer::start(const QStringList& arguments) {
  process_ = nullptr;
  scratch_.write("output.txt", {});
  typed_ = 0;
  process_ = std::make_unique<Running>(scratch_, options_ + arguments, "exec >>output.txt 2>&1");
  static const QRegularExpression ready{R"(listening fix 127\.0\.0\.1:(\d+)\n)"};
  eventually([&] { return output().contains(ready) || process_->waitForFinished(2); });
  port_ = ready.match(output()).captured(1).toUShort();
  if (port_ == 0) qFatal("the server did not start: %s", qPrintable(output()));
}

void FixServer::post(const QString& lines) {
  typed_ += lines.count('\n') + 1;
  process_->write(lines.toUtf8() + '\n');
  eventually([&] { return process_->bytesToWrite() == 0 || !process_->waitForBytesWritten(); });
}

void FixServer::type(const QString& lines) {
  // An error waits its turn behind the lines before it.
  post(lines + "\nmark");
  const QString mark = QString{"-:%1:"}.arg(typed_);
  if (!eventually([&] { return output().contains(mark); })) qFatal("the server reads no input");
}

QStringList FixServer::journal(const QString& start) const {
  return scratch_.rows("floor.db", "SELECT line FROM journal WHERE line LIKE '" + start +
                                       "%' ORDER BY session, step");
}

qint64 FixServer::peakMemory() const {
  QFile status{QString{"/proc/%1/status"}.arg(process_->processId())};
  if (!status.open(QFile::ReadOnly)) qFatal("the server has gone: %s", qPrintable(output()));
  return QRegularExpression{R"(VmHWM:\s*(\d+))"}.match(status.readAll()).captured(1).toLongLong();
}

Firm::Firm(const QString& compId, const QString& password)
    : session_(compId.toStdString(), password.toStdString()) {}

Firm::Firm(const QString& compId, quint16 port, const QString& password) : Firm(compId, password) {
  if (!logOn(port))
    qFatal("%s cannot log on: %s", qPrintable(compId), qPrintable(early_.join(' ')));
}

bool Firm::logOn(quint16 port, bool reset) {
  session_.connect(port, reset);
  const qsizetype before = early_.size();
  eventually([&] {
    early_ = take();
    return session_.loggedOn() || !only(early_.mid(before), "35=5").isEmpty();
  });
  return session_.loggedOn();
}

void Firm::logOut() {
  session_.logOut();
  eventually([&] {
    early_ = take();
    return !session_.loggedOn();
  });
  early_.removeIf([](const QString& message) { return valueOf(message, 35) == "5"; });
  session_.drop();
}

void Firm::post(const QString& message) {
  session_.send(QString{message + '|'}.replace('|', kSoh).toStdString());
}

QStringList Firm::take() {
  QStringList messages = std::exchange(early_, {});
  for (const std::string& bytes : session_.poll()) {
    const QString message = QString::fromStdString(bytes).replace(kSoh, '|');
    const QString type = valueOf(message, 35);
    if (QStringList{"0", "1", "2", "4", "A"}.contains(type)) continue;
    if (!valueOf(message, 11).startsWith('?')) messages += message;
    if (valueOf(message, 11) == QString{"?%1"}.arg(questions_)) answered_ = questions_;
    if (type == "8") check(message, messages);
  }
  return messages;
}

void Firm::check(const QString& report, QStringList& breaches) {
  const auto require = [&](bool holds, const char* rule) {
    if (!holds) breaches += QString{"0=%1, in report %2"}.arg(rule, valueOf(report, 34));
  };
  for (const int tag : {37, 11, 17, 20, 150, 39, 55, 54, 38, 14, 151, 6}) {
    require(!valueOf(report, tag).isEmpty(), "a tag that every report has is missing");
  }
  const QString number = valueOf(report, 34);
  const QString first = execIds_.value(valueOf(report, 17), number);
  require(first == number, "its ExecID was used before");
  execIds_.insert(valueOf(report, 17), number);
  if (valueOf(report, 442) == "2" || valueOf(report, 150) == "8") return;
  const QString status = valueOf(report, 39);
  const int total = valueOf(report, 38).toInt();
  const int filled = valueOf(report, 14).toInt();
  const int leaves = valueOf(report, 151).toInt();
  if (status == "4" || status == "8") {
    require(leaves == 0, "a dead order has leaves");
  } else {
    require(filled + leaves == total, "filled and leaves are not the total");
    require((status == "2") == (leaves == 0), "only a filled order has no leaves");
    require((status == "1" || status == "2") == (filled > 0),
            "its status disagrees with its fills");
  }
}

QStringList Firm::news() {
  // Answers keep their order, so this one comes last.
  post(QString{"35=H|11=?%1|55=A|54=1"}.arg(++questions_));
  QStringList messages;
  eventually([&] {
    messages += take();
    return answered_ == questions_ || !session_.loggedOn();
  });
  if (answered_ != questions_) messages += "0=the server does not answer";
  return messages;
}

QStringList Firm::send(const QString& message) {
  post(message);
  return news();
}

RawClient::RawClient(QString compId, quint16 port) : compId_(std::move(compId)) {
  socket.connectToHost(QHostAddress::LocalHost, port);
  socket.waitForConnected(kPatienceMs);
}

QByteArray RawClient::frame(const QString& message) {
  const QString now = QDateTime::currentDateTimeUtc().toString("yyyyMMdd-HH:mm:ss");
  QByteArray body = (message + '|').toLatin1();
  body.insert(body.indexOf('|') + 1,
              QString{"34=%1|49=%2|52=%3|56=OUTCRY|"}.arg(number++).arg(compId_, now).toLatin1());
  const QByteArray bytes =
      QByteArray{"8=FIX.4.2|9=" + QByteArray::number(body.size()) + '|' + body}.replace('|', kSoh);
  const unsigned sum = std::accumulate(bytes.begin(), bytes.end(), 0U,
                                       [](unsigned all, unsigned char byte) { return all + byte; });
  return bytes + "10=" + QByteArray::number(sum % 256).rightJustified(3, '0') + kSoh;
}

void RawClient::write(const QByteArray& bytes) {
  if (!connected()) return;
  socket.write(bytes);
  while (socket.bytesToWrite() > 0 && socket.waitForBytesWritten(kPatienceMs)) {
  }
}

QString RawClient::logOn(const QString& more) {
  post("35=A|98=0|" + more);
  return next();
}

QString RawClient::next() {
  const QByteArray trailer = kSoh + QByteArray{"10="};
  for (;;) {
    if (socket.bytesAvailable() > 0) unread_ += socket.readAll();
    const qsizetype end = unread_.indexOf(trailer) + 8;
    if (end >= 8 && end <= unread_.size()) {
      QString message = QString::fromLatin1(unread_.left(end)).replace(kSoh, '|');
      unread_.remove(0, end);
      return message;
    }
    if (!connected() || !socket.waitForReadyRead(kPatienceMs)) return {};
  }
}

QStringList RawClient::rest() {
  QStringList messages;
  for (QString message = next(); !message.isEmpty(); message = next()) messages += message;
  if (connected()) messages += "0=the server does not hang up";
  return messages;
}

}  // namespace outcry::test
