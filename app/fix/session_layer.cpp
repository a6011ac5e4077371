// The one file that includes QuickFIX. It is C++14.

#include "app/fix/session_layer.h"

#include <quickfix/Application.h>
#include <quickfix/Session.h>

#include <algorithm>
#include <exception>
#include <utility>

#include "app/fix/limits.h"

namespace outcry {
namespace fix {
namespace {

namespace tags = FIX::FIELD;

/// QuickFIX reads this number as "to the end", as FIX 4.1 did.
constexpr int kOldInfinity = 999999;

/// QuickFIX ends a session whose store was made before the present day's range. This range has no
/// gap, and with a store that is always made in the future it never ends.
FIX::TimeRange always() { return {FIX::UtcTimeOnly{0, 0, 0, 1, 9}, FIX::UtcTimeOnly{0, 0, 0}}; }

/// Keeps the last thing that the session had to say.
class LastEvent : public FIX::LogFactory, public FIX::Log {
 public:
  std::string text;

 private:
  FIX::Log* create() override { return this; }
  FIX::Log* create(const FIX::SessionID& /*id*/) override { return this; }
  void destroy(FIX::Log* /*log*/) override {}
  void clear() override {}
  void backup() override {}
  void onIncoming(const std::string& /*wire*/) override {}
  void onOutgoing(const std::string& /*wire*/) override {}
  void onEvent(const std::string& event) override {
    if (event != "Disconnecting") text = event;
  }
};

/// The session's view of what its owner stores.
class Memory : public FIX::MessageStoreFactory, public FIX::MessageStore {
 public:
  Memory(Numbers& numbers, SessionLayer::Owner& owner) : numbers_(numbers), owner_(owner) {}

  std::vector<std::string> toResend;

 private:
  FIX::MessageStore* create(const FIX::SessionID& /*id*/) override { return this; }
  void destroy(FIX::MessageStore* /*store*/) override {}

  bool set(int number, const std::string& wire) noexcept override {
    owner_.numbered(number, wire);
    return true;
  }
  void get(int /*first*/, int /*last*/, std::vector<std::string>& found) const noexcept override {
    found = toResend;
  }
  int getNextSenderMsgSeqNum() const noexcept override { return numbers_.out; }
  int getNextTargetMsgSeqNum() const noexcept override { return numbers_.in; }
  void setNextSenderMsgSeqNum(int number) noexcept override { numbers_.out = number; }
  void setNextTargetMsgSeqNum(int number) noexcept override { numbers_.in = number; }
  void incrNextSenderMsgSeqNum() noexcept override { ++numbers_.out; }
  void incrNextTargetMsgSeqNum() noexcept override { ++numbers_.in; }
  FIX::UtcTimeStamp getCreationTime() const noexcept override {
    FIX::UtcTimeStamp soon;
    soon += 3600;
    return soon;
  }
  void reset() noexcept override {
    numbers_ = {};
    owner_.restarted();
  }
  void refresh() noexcept override {}

  Numbers& numbers_;
  SessionLayer::Owner& owner_;
};

}  // namespace

class SessionLayer::Parts : public FIX::NullApplication, public FIX::Responder {
 public:
  Parts(const std::string& own, const std::string& client, Numbers& next, Owner& holder)
      : numbers(next),
        owner(holder),
        memory(next, holder),
        session(*this, memory, {FIX::BeginString_FIX42, own, client}, {}, always(), 0, &event) {
    // A rehearsal may be replayed at any time, so no clock is compared with the client's.
    session.setCheckLatency(false);
    session.setResponder(this);
    FIX::Header& header = in.getHeader();
    header.setField(tags::BeginString, FIX::BeginString_FIX42);
    header.setField(tags::SenderCompID, client);
    header.setField(tags::TargetCompID, own);
    header.setField(FIX::SendingTime{});
    header.setField(tags::OrigSendingTime, header.getField(tags::SendingTime));
  }

  void feed(const Arrival& arrival) {
    FIX::Header& header = in.getHeader();
    header.setField(tags::MsgType, arrival.type);
    header.setField(FIX::MsgSeqNum{arrival.number});
    header.setField(FIX::PossDupFlag{arrival.possDup});
    in.FieldMap::clear();
    for (const auto& field : arrival.body) in.setField(field.first, field.second);
    if (!arrival.early.empty()) in.setField(tags::RawData, arrival.early);
    session.next(in, FIX::UtcTimeStamp{});
    if (failure) std::rethrow_exception(std::exchange(failure, nullptr));
  }

  /// Whether to pass on a message that is ahead of its turn. QuickFIX keeps those without limit,
  /// and for good if a gap fill passes over them.
  bool mayQueue(int number) {
    const bool opensGap = numbers.in > gapEnd;
    gapEnd = std::max(gapEnd, number);
    // Left alone, it takes a gap that follows a gap fill for the one that it has asked about.
    session.setSendRedundantResendRequests(opensGap);
    if (queued >= kMostAheadOfGap && !opensGap) return false;
    if (++queued <= 2 * kMostAheadOfGap) return true;
    logOut("too many messages have come out of sequence");
    return false;
  }

  void logOut(const std::string& why) {
    if (std::exchange(saidLogout, true)) return;
    if (session.isLoggedOn()) {
      session.logout(why);
      session.next();
    } else {
      sayLogout(why);
    }
  }

  Numbers& numbers;
  Owner& owner;
  LastEvent event;
  Memory memory;
  FIX::Message in;
  FIX::Message out;
  std::string farewell;
  bool saidLogout = false;
  int gapEnd = 0;  ///< The highest number that has come before its turn.
  int queued = 0;
  std::exception_ptr failure;
  FIX::Session session;

 private:
  void sayLogout(const std::string& why) {
    FIX::Message logout;
    logout.getHeader().setField(tags::MsgType, FIX::MsgType_Logout);
    logout.setField(tags::Text, why);
    session.send(logout);
  }

  void toAdmin(FIX::Message& message, const FIX::SessionID& /*id*/) override {
    if (message.getHeader().getField(tags::MsgType) != FIX::MsgType_Logout) return;
    saidLogout = true;
    if (message.isSetField(tags::Text)) farewell = message.getField(tags::Text);
  }

  /// QuickFIX lets no exception but its own pass through here.
  void fromApp(const FIX::Message& message, const FIX::SessionID& /*id*/) noexcept override {
    if (failure) return;
    try {
      owner.deliver(message.isSetField(tags::RawData) ? message.getField(tags::RawData) : "");
    } catch (...) {
      failure = std::current_exception();
    }
  }

  bool send(const std::string& wire) override {
    owner.transmit(wire);
    return true;
  }

  /// QuickFIX would hang up on a silent client without a word.
  void disconnect() override {
    if (!saidLogout) sayLogout(event.text);
  }
};

SessionLayer::SessionLayer(const std::string& own, const std::string& client, Numbers& numbers,
                           Owner& owner)
    : parts_(std::make_unique<Parts>(own, client, numbers, owner)) {}

SessionLayer::~SessionLayer() = default;

void SessionLayer::receive(const Arrival& arrival) {
  const int expected = parts_->numbers.in;
  if (arrival.number > expected && !arrival.anyNumber && !parts_->mayQueue(arrival.number)) return;
  // QuickFIX counts a Reject or a Logout whatever its number, which would pass over a lost order.
  if (arrival.type == FIX::MsgType_Reject) {
    parts_->feed({FIX::MsgType_Heartbeat, arrival.number, arrival.possDup, false, {}, {}});
    return;
  }
  parts_->feed(arrival);
  if (arrival.type == FIX::MsgType_Logout && arrival.number != expected) {
    parts_->numbers.in = expected;
  }
}

void SessionLayer::resend(int number, int first, int last, std::vector<std::string> messages) {
  // QuickFIX fills a gap at the end from `first` again, so the range must end in a message.
  const FIX::MsgSeqNum lastNumber{last};
  if (messages.empty() || FIX::Message{messages.back(), false}.getHeader().getField(
                              tags::MsgSeqNum) != lastNumber.getString()) {
    FIX::Message filler;
    filler.getHeader().setField(tags::BeginString, FIX::BeginString_FIX42);
    filler.getHeader().setField(tags::MsgType, FIX::MsgType_Heartbeat);
    filler.getHeader().setField(lastNumber);
    messages.push_back(filler.toString());
  }
  parts_->memory.toResend = std::move(messages);
  // The end matters to it only if that lies beyond the last message.
  const int end = last == kOldInfinity ? last - 1 : last;
  parts_->feed({FIX::MsgType_ResendRequest,
                number,
                false,
                true,
                {{tags::BeginSeqNo, std::to_string(first)}, {tags::EndSeqNo, std::to_string(end)}},
                {}});
  parts_->memory.toResend.clear();
}

void SessionLayer::send(char type, const std::string& body) {
  // The whole body goes as the value of its first tag, which keeps its order and its groups.
  FIX::Message& message = parts_->out;
  message.getHeader().setField(tags::MsgType, std::string(1, type));
  message.FieldMap::clear();
  const std::size_t value = body.find('=') + 1;
  message.setField(std::stoi(body), body.substr(value, body.size() - value - 1));
  parts_->session.send(message);
}

void SessionLayer::tick() { parts_->session.next(); }

void SessionLayer::logOut(const std::string& why) { parts_->logOut(why); }

bool SessionLayer::loggedOn() const { return parts_->session.isLoggedOn(); }

bool SessionLayer::wasMissed(int number) const { return number <= parts_->gapEnd; }

const std::string& SessionLayer::farewell() const { return parts_->farewell; }

}  // namespace fix
}  // namespace outcry
