#pragma once

#include <QTemporaryDir>
#include <algorithm>

#include "app/fix/link.h"
#include "floor/scenario/parse.h"

namespace outcry::test {

/// Two series with markets, and one with none.
inline constexpr std::string_view kFixFloor = R"(class XYZ ticks=penny-all
series A XYZ 2027-01-15 100 call
series B XYZ 2027-01-15 102.5 call
series P XYZ 2027-02-05 100 put
quote MM A 20@1.50 20@1.60 B 20@0.90 20@1.00
)";

/// A host and the gateway's office on a database of their own, with no socket.
class Rig {
 public:
  explicit Rig(std::string_view members = {}) {
    if (!members.empty()) members_ = fix::parseMembers(members, "members");
    store.database().execute("PRAGMA synchronous=OFF");
    boot();
    open(kFixFloor);
  }

  void open(std::string_view scenario) {
    host->open([&] { return startSession(store, "Test", scenario); });
  }
  void resume(SessionId session) {
    host->open([&] { return resumeSession(store, session); });
    host->flush();
  }
  /// Loses all that is not stored, and resumes.
  void crash() {
    const SessionId session = host->session().id;
    office.reset();
    boot();
    resume(session);
  }
  Answer type(std::string_view line, const Sender& sender = {}) const {
    return host->submit(sender, parseAnyCommand(line));
  }
  /// "resting 5", or "none".
  [[nodiscard]] QString stateOf(std::string_view order) const {
    const Orders& orders = host->floor().orders;
    const std::optional<OrderId> id = orders.find(order);
    return QString::fromStdString(id ? cat(orders[*id].state, ' ', orders[*id].open) : "none");
  }
  [[nodiscard]] QString lastLine() const {
    return QString::fromStdString(cat(host->timeline().line(host->timeline().size())));
  }

  QTemporaryDir folder;
  Store store{folder.filePath("floor.db").toStdString(), Access::Write};
  std::unique_ptr<Host> host;
  std::string log;
  std::unique_ptr<fix::Office> office;

 private:
  void boot() {
    host = std::make_unique<Host>(&store);
    office = std::make_unique<fix::Office>(
        *host, store, [this](fix::Logged::Kind, std::string_view who, const std::string& text) {
          appendAll(log, who, ' ', text, '\n');
        });
    office->members = members_;
    office->logsMessages = true;
  }

  fix::Members members_;
};

/// A client of a rig's. Its fields are written with | between them.
class Caller {
 public:
  Caller(Rig& rig, std::string compId) : rig_(rig), compId_(std::move(compId)) {}

  Caller& connect() {
    link = rig_.office->connect({});
    return *this;
  }
  Caller& logOn(std::string_view more = {}) {
    return connect().send("A", cat("98=0|108=30|", more));
  }
  /// Logs on, and passes over the answer.
  Caller& begin(std::string_view more = {}) {
    logOn(more).take();
    return *this;
  }
  void hangUp() const {
    link->takeEnd();
    rig_.host->flush();
  }

  /// The message that send() would send.
  std::string wire(std::string_view type, std::string_view fields) {
    std::string body{fields};
    if (!body.empty() && !body.ends_with('|')) body += '|';
    std::ranges::replace(body, '|', fix::kSoh);
    return fix::compose(type, compId_, fix::kOwnCompId, next++, body);
  }
  Caller& send(std::string_view type, std::string_view fields = {}) {
    return write(wire(type, fields));
  }
  Caller& write(std::string_view bytes) {
    link->take(bytes);
    rig_.host->flush();
    return *this;
  }

  /// All that the link has for it, and all that it then has.
  std::string take() const {
    std::string bytes;
    for (rig_.host->flush(); !link->output().empty(); rig_.host->flush()) {
      bytes += link->output();
      link->wrote(link->output().size());
    }
    return bytes;
  }
  /// Takes them, a line each, with only these tags and in this order.
  QString heard(std::initializer_list<int> tags) const {
    std::string lines;
    fix::forEachMessage(take(), [&](std::string_view bytes) {
      const fix::Message message{bytes};
      std::string line;
      for (const int tag : tags) {
        for (const fix::Field& field : message.fields()) {
          if (field.tag == tag) appendAll(line, line.empty() ? "" : " ", tag, '=', field.value);
        }
      }
      appendAll(lines, lines.empty() ? "" : "\n", line);
    });
    return QString::fromStdString(lines);
  }

  std::shared_ptr<fix::Link> link;
  int next = 1;

 private:
  Rig& rig_;
  std::string compId_;
};

}  // namespace outcry::test
