#include "app/fix/wire.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <ctime>

namespace outcry::fix {
namespace {

constexpr std::string_view kStart = "8=FIX.4.2\0019=";
constexpr std::size_t kTrailerLength = 7;
constexpr std::size_t kMostLengthDigits = 9;

std::string trailerFor(std::string_view bytes) {
  unsigned sum = 0;
  for (const char c : bytes) sum += static_cast<unsigned char>(c);
  sum %= 256;
  const auto digit = [&](unsigned place) { return static_cast<char>('0' + (sum / place % 10)); };
  return {'1', '0', '=', digit(100), digit(10), digit(1), kSoh};
}

/// Whether a field gives the length of the next, which may then hold any byte.
bool measures(int tag, int next) {
  return (tag == 93 && next == 89) ||
         (next == tag + 1 && (tag == 90 || tag == 95 || tag == 212 || tag == 354));
}

}  // namespace

std::size_t frame(std::string_view bytes, std::size_t longest) {
  if (!kStart.starts_with(bytes.substr(0, kStart.size()))) {
    throw Garbled{"a message must begin with 8=FIX.4.2 and BodyLength (9)"};
  }
  std::size_t at = kStart.size();
  std::size_t length = 0;
  for (; at < bytes.size() && (bytes[at] != kSoh || at == kStart.size()); ++at) {
    if (bytes[at] < '0' || bytes[at] > '9' || at > kStart.size() + kMostLengthDigits) {
      throw Garbled{"BodyLength (9) is not a number"};
    }
    length = (10 * length) + static_cast<std::size_t>(bytes[at] - '0');
    if (at + 2 + length + kTrailerLength > longest) {
      throw Garbled{cat("a message may be at most ", longest, " bytes long")};
    }
  }
  const std::size_t end = at + 1 + length;
  if (bytes.size() < end + kTrailerLength) return 0;
  if (bytes.substr(end - 1, 4) != "\00110=") throw Garbled{"BodyLength (9) is wrong"};
  if (bytes.substr(end, kTrailerLength) != trailerFor(bytes.substr(0, end))) {
    throw Garbled{"CheckSum (10) is wrong"};
  }
  return end + kTrailerLength;
}

std::string_view valueOf(Fields fields, int tag) {
  for (const Field& field : fields) {
    if (field.tag == tag) return field.value;
  }
  return {};
}

bool isEnvelope(int tag) {
  static constexpr std::array kTags{8,   9,   10,  34,  35,  43,  49,  50,  52,  56,
                                    57,  89,  90,  91,  93,  97,  115, 116, 122, 128,
                                    129, 142, 143, 144, 145, 212, 213, 347, 369, 370};
  return std::ranges::binary_search(kTags, tag);
}

std::optional<int> numberIn(std::string_view text) {
  int number = 0;
  const char* const end = std::to_address(text.end());
  const auto [stop, error] = std::from_chars(std::to_address(text.begin()), end, number);
  if (error != std::errc{} || stop != end || text.front() == '-' || number > kLastSequenceNumber) {
    return std::nullopt;
  }
  return number;
}

void Message::read(std::string_view wire) {
  wire_ = wire;
  fields_.clear();
  while (!wire.empty()) {
    int tag = 0;
    std::size_t at = 0;
    for (; at < std::min<std::size_t>(wire.size(), 9) && wire[at] >= '0' && wire[at] <= '9'; ++at) {
      tag = (10 * tag) + (wire[at] - '0');
    }
    if (tag == 0 || at == wire.size() || wire[at] != '=') {
      throw Garbled{cat("field ", fields_.size() + 1, " is not of the form TAG=VALUE")};
    }
    wire.remove_prefix(at + 1);
    std::size_t length = wire.find(kSoh);
    if (!fields_.empty() && measures(fields_.back().tag, tag)) {
      length = static_cast<std::size_t>(numberIn(fields_.back().value).value_or(0));
    }
    if (length >= wire.size() || wire[length] != kSoh) {
      throw Garbled{cat("tag ", tag, " is not as long as the field before it says")};
    }
    fields_.push_back({tag, wire.substr(0, length)});
    wire.remove_prefix(length + 1);
  }
}

std::string Message::masked() const {
  std::string text;
  text.reserve(wire_.size());
  for (const auto& [tag, value] : fields_) {
    const bool secret = tag == 554 || tag == 925 || tag == 91 || tag == 96;
    put(text, tag, secret ? "***" : value);
  }
  return text;
}

std::string_view timestamp() {
  using std::chrono::milliseconds;
  thread_local milliseconds last{};
  thread_local std::string text;
  const auto now = std::chrono::floor<milliseconds>(std::chrono::system_clock::now());
  if (now.time_since_epoch() == last) return text;
  last = now.time_since_epoch();
  const std::time_t seconds = last.count() / 1000;
  std::tm parts{};
  gmtime_r(&seconds, &parts);
  std::array<char, 32> digits{};
  text.assign(digits.data(), std::strftime(digits.data(), digits.size(), "%Y%m%d-%T.", &parts));
  text += cat(1000 + (last.count() % 1000)).substr(1);
  return text;
}

std::string compose(std::string_view type, std::string_view from, std::string_view to, int number,
                    std::string_view body) {
  std::string fields;
  put(fields, 35, type);
  put(fields, 34, number);
  put(fields, 49, from);
  put(fields, 52, timestamp());
  put(fields, 56, to);
  const std::string message = cat(kStart, fields.size() + body.size(), kSoh, fields, body);
  return message + trailerFor(message);
}

}  // namespace outcry::fix
