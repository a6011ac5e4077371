#include "app/fix/members.h"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>

#include "app/fix/tags.h"
#include "floor/market/firms.h"
#include "floor/scenario/fields.h"
#include "floor/scenario/text.h"

namespace outcry::fix {
namespace {

constexpr std::size_t kLargestFile = std::size_t{4} << 20U;

enum class Key : std::uint8_t {
  Target,
  Password,
  CancelOnDisconnect,
  Display,
  Prevent,
  Destination,
  Routing,
  Begin,
  Sender,
};
constexpr auto kKeys =
    wordList("TargetCompID", "Password", "CancelOnDisconnect", "DisplayIndicator", "PreventMatch",
             "FloorDestination", "FloorRoutingInst", "BeginString", "SenderCompID");

/// How QuickFIX's own settings begin. They are passed over, so that a file can serve both.
constexpr auto kQuickFixKeys = wordList(
    "ConnectionType", "Socket", "Start", "End", "Logon", "Logout", "Use", "HeartBtInt", "File",
    "DataDictionary", "TransportDataDictionary", "AppDataDictionary", "Reconnect", "Reset",
    "Refresh", "Check", "MaxLatency", "Validate", "Persist", "Milliseconds", "Timestamp",
    "SendRedundant", "SendBuffer", "ReceiveBuffer", "AllowUnknown", "Preserve", "ScreenLog", "Http",
    "SessionQualifier", "NonStop", "MySQL", "PostgreSQL", "Odbc", "Description");

struct Setting {
  std::size_t line = 0;
  std::string_view value;
};
struct Section {
  std::size_t line = 0;
  std::map<Key, Setting> settings{};
};

/// No error quotes the file, since any part of it may be a password in the wrong place.
class Reader {
 public:
  explicit Reader(const std::string& path) : path_(path) {}

  Members read(std::string_view text) {
    for (std::size_t number = 1; !text.empty(); ++number) {
      const std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(line.size() + 1, text.size()));
      readLine(trim(line), number);
    }
    if (sessions_.empty()) throw GatewayError{path_ + ": there is no [SESSION], so no member"};
    Members members;
    members.reserve(sessions_.size());
    Names names;
    for (Section& section : sessions_) {
      section.settings.insert(defaults_.settings.begin(), defaults_.settings.end());
      members.push_back(memberOf(section));
      if (const auto same = names.find(members.back().compId)) {
        fail(section.line, "this member is already on line ", sessions_[*same].line);
      }
      names.add(members.back().compId);
    }
    return members;
  }

 private:
  template <class... Parts>
  [[noreturn]] void fail(std::size_t line, const Parts&... why) const {
    throw GatewayError{cat(path_, ':', line, ": ", why...)};
  }

  static std::string_view uncommented(std::string_view text) {
    return trim(text.substr(0, std::min(text.find('#'), text.find(';'))));
  }

  void readLine(std::string_view line, std::size_t number) {
    if (uncommented(line).empty()) return;
    if (line.front() == '[') {
      openSection(uncommented(line), number);
      return;
    }
    const std::size_t equals = line.find('=');
    if (equals == std::string_view::npos)
      fail(number, "expected KEY=VALUE, [DEFAULT] or [SESSION]");
    if (section_ == nullptr) fail(number, "a setting must come after [DEFAULT] or [SESSION]");
    const std::string_view word = trim(line.substr(0, equals));
    const auto* const known =
        std::ranges::find_if(kKeys, [&](std::string_view each) { return sameWord(each, word); });
    if (known == kKeys.end()) {
      checkPassedOver(word, number);
      return;
    }
    const auto key = static_cast<Key>(known - kKeys.begin());
    // A password may hold any character, and so no comment can follow it.
    const std::string_view rest = line.substr(equals + 1);
    const std::string_view value = key == Key::Password ? trim(rest) : uncommented(rest);
    if (value.empty()) fail(number, *known, " has no value");
    if (value.size() > 1 && value.front() == '"' && value.back() == '"') {
      fail(number, *known, " is written without quotes");
    }
    const auto [earlier, added] = section_->settings.emplace(key, Setting{number, value});
    if (!added) fail(number, *known, " is already set on line ", earlier->second.line);
  }

  void openSection(std::string_view line, std::size_t number) {
    const std::string_view name = line.ends_with(']') ? trim(line.substr(1, line.size() - 2)) : "";
    if (sameWord(name, "DEFAULT")) {
      section_ = &defaults_;
    } else if (sameWord(name, "SESSION")) {
      section_ = &sessions_.emplace_back(Section{number});
    } else {
      fail(number, "a section is [DEFAULT] or [SESSION]");
    }
  }

  void checkPassedOver(std::string_view word, std::size_t number) const {
    for (const std::string_view start : kQuickFixKeys) {
      if (sameWord(word.substr(0, start.size()), start)) return;
    }
    const std::string near = suggestion(word, kKeys);
    fail(number, "Outcry has no such setting",
         near.empty() ? "; it reads TargetCompID, Password, CancelOnDisconnect, DisplayIndicator, "
                        "PreventMatch, FloorRoutingInst and FloorDestination"
                      : near);
  }

  [[nodiscard]] Member memberOf(const Section& section) const {
    if (!section.settings.contains(Key::Target))
      fail(section.line, "this [SESSION] has no TargetCompID");
    Member member;
    for (const auto& [key, setting] : section.settings) {
      if (const std::string fault = set(member, key, setting.value); !fault.empty()) {
        fail(setting.line, kKeys[indexOf(key)], ' ', fault);
      }
    }
    return member;
  }

  /// Returns what is wrong with the value, if anything is.
  static std::string set(Member& member, Key key, std::string_view value) try {
    const auto unless = [](bool good, std::string_view fault) { return cat(good ? "" : fault); };
    const auto named = [](const std::optional<std::string>& fault) {
      return fault ? "will not do: " + *fault : "";
    };
    switch (key) {
      case Key::Target: member.compId = value; return named(compIdFault(value));
      case Key::Password:
        member.password = value;
        return unless(value.find(kSoh) == std::string_view::npos, "cannot hold FIX's separator");
      case Key::CancelOnDisconnect:
        member.cancelOnDisconnect = sameWord(value, "Y");
        return unless(member.cancelOnDisconnect || sameWord(value, "N"), "is Y or N");
      case Key::Display: member.reprice = repriceIn(std::array{Field{9479, value}}); return {};
      case Key::Prevent: member.prevent = preventIn(std::array{Field{7928, value}}); return {};
      case Key::Destination: member.workstation = value; return named(nameFault(value));
      case Key::Routing:
        member.toDeck = value == "D";
        return unless(member.toDeck || value == "E", "is D or E");
      case Key::Begin: return unless(value == "FIX.4.2", "must be FIX.4.2");
      case Key::Sender: break;
    }
    return unless(value == kOwnCompId, "must be OUTCRY: the client's name goes in TargetCompID");
  } catch (const Denial&) {
    return key == Key::Display ? "is S, M, P, m, R or V" : "is N, O, B, S or D, and then F or M";
  }

  const std::string& path_;
  Section defaults_;
  std::vector<Section> sessions_;
  Section* section_ = nullptr;
};

}  // namespace

std::optional<std::string> compIdFault(std::string_view compId) {
  if (auto fault = nameFault(compId, kLongestCompId)) return fault;
  if (std::ranges::any_of(compId, [](char c) { return static_cast<unsigned char>(c) > '~'; })) {
    return "a CompID is ASCII";
  }
  if (sameWord(compId, kOwnCompId)) return "that is the gateway's own CompID";
  if (simulation::isFirm(compId)) return "a firm of the simulated crowd has that name";
  return std::nullopt;
}

Members parseMembers(std::string_view text, const std::string& path) try {
  const std::string decoded = decodeText(std::string{text});
  return Reader{path}.read(decoded);
} catch (const ParseError& error) {
  throw GatewayError{error.in(path)};
}

Members readMembers(const std::string& path) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) throw GatewayError{path + ": this is a folder"};
  std::ifstream file{path, std::ios::binary};
  if (!file) throw GatewayError{cat(path, ": ", std::generic_category().message(errno))};
  std::string text(kLargestFile + 1, '\0');
  file.read(text.data(), static_cast<std::streamsize>(text.size()));
  text.resize(static_cast<std::size_t>(file.gcount()));
  if (text.size() > kLargestFile) throw GatewayError{path + ": a members file is at most 4 MB"};
  return parseMembers(text, path);
}

}  // namespace outcry::fix
