#pragma once

#include <set>

#include "floor/scenario/text.h"
#include "tests/app/gateway/rig.h"

namespace outcry::test {

/// Plays any text to a gateway with two clients, and checks what must hold whatever it says.
///
/// A line is "1 TYPE FIELDS" or "2 TYPE FIELDS" for a client's message, "! BYTES" for bytes as they
/// stand, "-" for a hang-up, "~" for a crash, or else a line for the floor.
class Trial {
 public:
  /// Returns the first thing that did not hold, or nothing.
  static std::string play(std::string_view script) try {
    Trial trial;
    while (!script.empty()) {
      const std::string_view line = script.substr(0, script.find('\n'));
      script.remove_prefix(std::min(line.size() + 1, script.size()));
      trial.step(line);
      trial.listen();
    }
    trial.rig_.crash();
    require(trial.rig_.host->hosted().closed.empty(), "the journal does not replay");
    require(trial.rig_.log.find("554=hush") == std::string::npos, "a password was logged");
    return {};
  } catch (const std::exception& error) {
    return error.what();
  }

 private:
  struct Told {
    Count filled = 0;
    Count leaves = 0;
  };

  static void require(bool holds, std::string_view what) {
    if (!holds) throw std::logic_error{std::string{what}};
  }

  Trial() { listen(); }

  void step(std::string_view line) {
    if (line.starts_with("1 ") || line.starts_with("2 ")) {
      const std::string_view type = line.substr(2, line.find(' ', 2) - 2);
      callers_.at(line[0] == '1' ? 0 : 1).send(type, trim(line.substr(2 + type.size())));
    } else if (line.starts_with("! ")) {
      callers_[0].write(line.substr(2)).hangUp();
    } else if (line == "-") {
      callers_[0].hangUp();
    } else if (line == "~") {
      rig_.crash();
    } else {
      type(line);
    }
  }

  void type(std::string_view line) const try {
    const AnyStatement statement = parseAnyLine(decodeText(std::string{line}));
    if (const auto* command = std::get_if<AnyCommand>(&statement)) rig_.host->submit({}, *command);
  } catch (const ParseError&) {  // NOLINT(bugprone-empty-catch): the language has its own fuzzer.
  }

  /// Brings back whoever was logged out, and then holds what they know against the floor.
  void listen() {
    for (int pass = 0; pass < 2; ++pass) {
      for (Caller& caller : callers_) {
        if (caller.link) hear(caller);
        if (caller.link && !caller.link->finished()) continue;
        caller.next = 1;
        hear(caller.logOn("141=Y|554=hush"));
        require(caller.link->loggedOn(), "a client could not log on again");
      }
    }
    const Orders& orders = rig_.host->floor().orders;
    for (std::uint32_t number = 0; number < orders.size(); ++number) {
      const auto told = told_.find(cat(orders.name(OrderId{number})));
      const OrderRecord& record = orders[OrderId{number}];
      if (told == told_.end() || record.how.bulkQuote) continue;
      require(told->second.filled == record.filled && told->second.leaves == record.open.value,
              "the client and the floor differ on " + told->first);
    }
  }

  void hear(const Caller& caller) {
    const std::string bytes = caller.take();
    std::size_t framed = 0;
    fix::forEachMessage(bytes, [&](std::string_view wire) {
      framed += wire.size();
      const fix::Message message{wire};
      for (const fix::Field& field : message.fields()) require(!field.value.empty(), wire);
      if (message.type() == "8" && message[43].empty()) hearReport(message);
    });
    require(framed == bytes.size(), "a message was cut short");
  }

  void hearReport(const fix::Message& report) {
    for (const int tag : {37, 11, 17, 20, 150, 39, 55, 54, 38, 14, 151, 6}) {
      require(!report[tag].empty(), report.wire());
    }
    require(execIds_.emplace(report[17]).second, "an ExecID was used twice");
    if (report[37] == "NONE") return;
    const auto count = [&](int tag) { return std::stoll(std::string{report[tag]}); };
    require(count(151) == (report[39] == "4" ? 0 : count(38) - count(14)), report.wire());
    require(report[37].starts_with(report[56]), "a client heard of another's order");
    told_[std::string{report[37]}] = {count(14), count(151)};
  }

  Rig rig_;
  std::array<Caller, 2> callers_{Caller{rig_, "ACME"}, Caller{rig_, "ZED"}};
  std::set<std::string> execIds_;
  std::map<std::string, Told> told_;
};

}  // namespace outcry::test
