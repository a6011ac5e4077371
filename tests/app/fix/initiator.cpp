#include "tests/app/fix/initiator.h"

#include <quickfix/Application.h>
#include <quickfix/Session.h>
#include <quickfix/SocketInitiator.h>

#include <array>
#include <sstream>
#include <utility>

namespace outcry {
namespace test {
namespace {

constexpr const char* kDictionary = OUTCRY_SOURCE_DIR "/resources/fix/outcry-fix42.xml";

const FIX::DataDictionary& dictionary() {
  static const FIX::DataDictionary loaded{std::string{kDictionary}};
  return loaded;
}

/// Keeps what the session logs about a message that it will not take.
class Complaints : public FIX::LogFactory, private FIX::NullLog {
 public:
  explicit Complaints(std::vector<std::string>& heard) : heard_(heard) {}

  FIX::Log* create() override { return this; }
  FIX::Log* create(const FIX::SessionID& /*id*/) override { return this; }
  void destroy(FIX::Log* /*log*/) override {}

 private:
  void onEvent(const std::string& text) override {
    for (const char* fault : {"Rejected", "Invalid", "too low"}) {
      if (text.find(fault) != std::string::npos) heard_.push_back("0=" + text);
    }
  }

  std::vector<std::string>& heard_;
};

}  // namespace

class Initiator::Parts : public FIX::Application, public FIX::MessageStoreFactory {
 public:
  Parts(const std::string& compId, std::string secret)
      : id("FIX.4.2", compId, "OUTCRY"), password(std::move(secret)) {}

  FIX::Session* session() const { return socket ? socket->getSession(id) : nullptr; }

  void onCreate(const FIX::SessionID& /*id*/) override {}
  void onLogon(const FIX::SessionID& /*id*/) override {}
  /// It must not dial again: the port may be another program's by then.
  void onLogout(const FIX::SessionID& /*id*/) override {
    if (session() != nullptr) session()->logout();
  }
  void toAdmin(FIX::Message& message, const FIX::SessionID& /*id*/) override {
    const std::string type = message.getHeader().getField(FIX::FIELD::MsgType);
    if (type == "A" && !password.empty()) message.setField(FIX::FIELD::Password, password);
  }
  void toApp(FIX::Message& /*message*/, const FIX::SessionID& /*id*/) noexcept override {}
  void fromAdmin(const FIX::Message& message, const FIX::SessionID& /*id*/) noexcept override {
    heard.push_back(message.toString());
  }
  void fromApp(const FIX::Message& message, const FIX::SessionID& /*id*/) noexcept override {
    heard.push_back(message.toString());
  }

  FIX::MessageStore* create(const FIX::SessionID& /*id*/) override { return &store; }
  void destroy(FIX::MessageStore* /*store*/) override {}

  FIX::SessionID id;
  std::string password;
  FIX::MemoryStore store;
  std::vector<std::string> heard;
  Complaints logs{heard};
  std::unique_ptr<FIX::SocketInitiator> socket;
};

Initiator::Initiator(const std::string& compId, const std::string& password)
    : parts_(std::make_unique<Parts>(compId, password)) {}

Initiator::~Initiator() { drop(); }

void Initiator::connect(int port, bool reset) {
  drop();
  std::stringstream text;
  // A week that began yesterday, so that no test meets the end of a session.
  const std::array<const char*, 7> days{{"Sat", "Sun", "Mon", "Tue", "Wed", "Thu", "Fri"}};
  const char* yesterday = days.at(static_cast<std::size_t>(FIX::UtcTimeStamp{}.getWeekDay() - 1));
  text << "[DEFAULT]\nConnectionType=initiator\nReconnectInterval=3600\nHeartBtInt=300\n"
       << "StartTime=00:00:01\nEndTime=00:00:00\nStartDay=" << yesterday << "\nEndDay=" << yesterday
       << "\nLogonTimeout=60\nLogoutTimeout=60\nCheckLatency=N\nSocketNodelay=Y"
       << "\nSocketConnectHost=127.0.0.1\nSocketConnectPort=" << port
       << "\nResetOnLogon=" << (reset ? 'Y' : 'N') << "\nDataDictionary=" << kDictionary
       << "\n[SESSION]\nBeginString=FIX.4.2\nTargetCompID=OUTCRY\nSenderCompID="
       << parts_->id.getSenderCompID().getValue() << '\n';
  parts_->socket = std::make_unique<FIX::SocketInitiator>(*parts_, *parts_,
                                                          FIX::SessionSettings{text}, parts_->logs);
}

void Initiator::logOut() { parts_->session()->logout(); }

void Initiator::drop() { parts_->socket.reset(); }

void Initiator::forget() { parts_->store.setNextTargetMsgSeqNum(1); }

bool Initiator::loggedOn() { return parts_->socket && parts_->socket->isLoggedOn(); }

void Initiator::send(const std::string& fields) {
  // A group's last entry is taken only when a field follows it.
  FIX::Message message{fields + "10=000\1", dictionary(), false};
  parts_->session()->send(message);
}

std::vector<std::string> Initiator::poll() {
  if (parts_->socket) parts_->socket->poll();
  return std::exchange(parts_->heard, {});
}

}  // namespace test
}  // namespace outcry
