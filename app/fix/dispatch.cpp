// The messages of a client that is logged on.

#include <algorithm>
#include <bitset>

#include "app/fix/counter.h"
#include "app/fix/link.h"

namespace outcry::fix {
namespace {

/// What one step of a resend reads from the store.
constexpr std::size_t kResendBytes = kCongested / 4;

bool isSessionLevel(std::string_view type) {
  return type.size() == 1 && std::string_view{"012345A"}.find(type) != std::string_view::npos;
}

std::optional<std::string> headerFault(const Message& message, std::string_view compId) {
  if (message.type().empty()) return "MsgType (35) is missing";
  if (numberIn(message[34]).value_or(0) < 1) return "MsgSeqNum (34) must be a number from 1";
  if (message[49] != compId || message[56] != kOwnCompId) {
    return cat("each message must be from ", compId, " (49) to ", kOwnCompId, " (56)");
  }
  if (message.type() == "A") return cat(compId, " is already logged on");
  const auto lacks = [&](int tag) { return !numberIn(message[tag]); };
  if (message.type() == "2" && (lacks(7) || (lacks(16) && message[16] != "2147483647"))) {
    return cat("a ResendRequest needs numbers in ", nameOf(7), " and ", nameOf(16));
  }
  if (message.type() == "4" && lacks(36))
    return cat("a SequenceReset needs a number in ", nameOf(36));
  return std::nullopt;
}

/// A fault for a session-level Reject.
struct Malformed {
  int tag = 0;
  std::optional<char> reason;  ///< SessionRejectReason (373), if FIX 4.2 has one for it.
  std::string_view words;
};

bool mayRepeat(std::string_view type, int tag) {
  const auto among = [tag](const auto& tags) { return std::ranges::find(tags, tag) != tags.end(); };
  // An instrument of a V may be described as any other.
  constexpr std::array kOnce{146, 262, 263, 264, 265, 266, 267};
  return among(kLegTags) || (type == "V" && !among(kOnce) && !isEnvelope(tag));
}

std::optional<Malformed> faultIn(const Message& message) {
  const Fields fields = message.fields();
  const std::string_view type = message.type();
  // One bit for each tag seen, shared among many, saves most of the searches.
  std::bitset<1024> seen;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const int tag = fields[i].tag;
    if (fields[i].value.empty()) return Malformed{tag, '4', " has no value"};
    const std::size_t bit = static_cast<std::size_t>(tag) % seen.size();
    if (seen[bit] && !mayRepeat(type, tag) && !valueOf(fields.first(i), tag).empty()) {
      return Malformed{tag, {}, " appears more than once"};
    }
    seen.set(bit);
  }
  const bool amends = type == "F" || type == "G";
  const std::array<std::pair<int, bool>, 4> needs{
      {{11, type == "D" || type == "AB" || amends || (type == "H" && message[37].empty())},
       {41, amends},
       {117, type == "S"},
       {262, type == "V"}}};
  for (const auto& [tag, needed] : needs) {
    if (needed && message[tag].empty()) return Malformed{tag, '1', " is missing"};
  }
  return std::nullopt;
}

/// The fields that say which message is refused.
std::string referenceTo(const Message& message) {
  std::string body;
  put(body, 45, numberIn(message[34]).value_or(0));
  put(body, 372, message.type().substr(0, kLongestEcho));
  return body;
}

}  // namespace

void Link::receive() {
  if (const std::optional<std::string> fault = headerFault(message_, peer_.compId)) {
    end(*fault);
    return;
  }
  office_.accounts_.touch(*account_);
  SessionLayer::Arrival arrival{.type = std::string{message_.type()},
                                .number = numberIn(message_[34]).value_or(0),
                                .possDup = message_[43] == "Y"};
  if (!isSessionLevel(arrival.type)) {
    // QuickFIX is told only that it is the application's.
    arrival.type = "D";
    if (arrival.number > account_->numbers.in) arrival.early = message_.wire();
    layer_->receive(arrival);
    return;
  }
  // A client may take the answer to a TestRequest to mean that it has heard everything.
  office_.marketData_.publish(round_->floor());
  countIdle();
  if (arrival.type == "2" && beginResend(arrival.number)) return;
  // A ResendRequest for nothing only uses up its number.
  if (arrival.type == "2") arrival.type = "0";
  const bool gapFill = message_[123] == "Y";
  arrival.anyNumber = arrival.type == "5" || (arrival.type == "4" && !gapFill);
  if (arrival.type == "4") {
    arrival.body = {{36, cat(numberIn(message_[36]).value_or(0))}, {123, gapFill ? "Y" : "N"}};
  }
  if (!message_[112].empty()) arrival.body.emplace_back(112, message_[112]);
  layer_->receive(arrival);
}

void Link::countIdle() {
  if (++idleMessages_ <= kMostIdleMessages) return;
  layer_->logOut(cat("a flood: more than ", kMostIdleMessages,
                     " messages in a second have asked nothing of the floor"));
}

bool Link::beginResend(int number) {
  const int last = account_->numbers.out - 1;
  const int end = numberIn(message_[16]).value_or(0);
  resendFrom_ = std::max(1, numberIn(message_[7]).value_or(1));
  resendTo_ = end == 0 || end == 999999 ? last : std::min(end, last);
  if (!resending()) return false;
  resendSome(number);
  return true;
}

void Link::resendSome(int number) {
  const int first = resendFrom_;
  std::vector<std::string> messages;
  for (std::size_t bytes = 0; resending() && bytes < kResendBytes;) {
    const std::optional<Chunk> chunk = office_.accounts_.sent(*round_, *account_, resendFrom_);
    resendFrom_ = 1 + (chunk ? std::min(static_cast<int>(chunk->key), resendTo_) : resendTo_);
    if (!chunk) break;
    bytes += chunk->text.size();
    forEachMessage(chunk->text, [&](std::string_view wire) {
      const int own = numberIn(Message{wire}[34]).value_or(0);
      if (own >= first && own <= resendTo_) messages.emplace_back(wire);
    });
  }
  layer_->resend(number, first, resendFrom_ - 1, std::move(messages));
}

void Link::deliver(const std::string& early) {
  if (early.empty()) {
    act(message_);
  } else {
    act(Message{early});
  }
}

void Link::act(const Message& message) {
  if (const std::optional<Malformed> fault = faultIn(message)) {
    std::string body = referenceTo(message);
    put(body, 371, fault->tag);
    if (fault->reason) put(body, 373, *fault->reason);
    put(body, 58, cat(nameOf(fault->tag), fault->words));
    send('3', body);
    countIdle();
    return;
  }
  // What fills a gap was never taken, whatever its flag; the sequence numbers are proof.
  const bool again = message[97] == "Y" ||
                     (message[43] == "Y" && !layer_->wasMissed(numberIn(message[34]).value_or(0)));
  Counter counter{*round_, office_.accounts_, office_.blotter_, *account_};
  const std::string_view type = message.type();
  if (type == "D" || type == "AB") {
    counter.enter(message, member_, again);
  } else if (type == "F" || type == "G") {
    counter.amend(message, member_, again);
  } else if (type == "H") {
    counter.tellStatus(message);
  } else if (type == "S") {
    counter.quote(message, member_, again);
  } else if (type == "V") {
    office_.marketData_.request(message, *this, round_->floor());
  } else {
    // Two programs that each refuse the other's refusal would never stop.
    if (type != "j") {
      send('j', cat(referenceTo(message), "380=3", kSoh,
                    "58=Outcry takes only D, AB, F, G, H, S and V", kSoh));
    }
    countIdle();
    return;
  }
  idleMessages_ = 0;
}

}  // namespace outcry::fix
