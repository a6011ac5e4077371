// Sends a customer's order to a broker's deck, and prints its reports until it is done.
// Usage: client PORT DICTIONARY. QuickFIX 1.15's headers need -std=c++14.

#include <quickfix/Application.h>
#include <quickfix/Session.h>
#include <quickfix/SocketInitiator.h>

#include <chrono>
#include <ctime>
#include <iostream>
#include <sstream>
#include <thread>

namespace {

namespace tag = FIX::FIELD;
constexpr int kFloorDestination = 22100;
constexpr int kFloorRoutingInst = 22303;

FIX::Message deckOrder(const std::string& id) {
  FIX::Message order;
  order.getHeader().setField(tag::MsgType, "D");
  order.setField(tag::ClOrdID, id);
  order.setField(tag::Side, "1");  // Buy
  order.setField(tag::OrderQty, "50");
  order.setField(tag::Symbol, "SPX");
  order.setField(tag::MaturityMonthYear, "202701");
  order.setField(tag::MaturityDay, "15");
  order.setField(tag::PutOrCall, "0");  // Put
  order.setField(tag::StrikePrice, "6000");
  order.setField(tag::OrdType, "2");  // Limit
  order.setField(tag::Price, "12.50");
  order.setField(tag::Rule80A, "C");  // Customer
  order.setField(kFloorRoutingInst, "D");
  order.setField(kFloorDestination, "W001");
  return order;
}

std::string valueOf(const FIX::Message& message, int number) {
  FIX::FieldBase field{number, ""};
  message.getFieldIfSet(field);
  return field.getString();
}

class Client : public FIX::NullApplication {
 public:
  bool loggedOn = false;
  bool over = false;
  bool filled = false;

 private:
  void onLogon(const FIX::SessionID& session) override {
    loggedOn = true;
    FIX::Message order = deckOrder(id_);
    FIX::Session::sendToTarget(order, session);
    std::cout << "client: sent buy 50 SPX January 6000 puts at 12.50 to deck W001\n";
  }

  void onLogout(const FIX::SessionID& /*session*/) override { over = true; }

  void fromAdmin(const FIX::Message& message, const FIX::SessionID& /*session*/) noexcept override {
    const std::string text = valueOf(message, tag::Text);
    if (!text.empty()) std::cerr << "client: " << text << '\n';
  }

  void fromApp(const FIX::Message& report, const FIX::SessionID& session) noexcept override {
    const auto field = [&](int number) { return valueOf(report, number); };
    if (field(tag::ClOrdID) != id_) return;
    if (field(tag::ExecType) == "0") {
      std::cout << "client: accepted as " << field(tag::OrderID) << '\n';
    } else if (report.isSetField(tag::LastShares)) {
      const std::string contra = field(tag::ContraTrader);
      std::cout << "client: filled " << field(tag::LastShares) << " at " << field(tag::LastPx)
                << (contra.empty() ? " in the book" : " in the crowd with " + contra) << ", "
                << field(tag::LeavesQty) << " left\n";
    } else {
      std::cout << "client: " << field(tag::Text) << '\n';
    }
    filled = field(tag::OrdStatus) == "2";
    if (field(tag::LeavesQty) == "0") FIX::Session::lookupSession(session)->logout();
  }

  /// An earlier run's order may still be on the deck, so each takes the time for its ID.
  std::string id_ = std::to_string(std::time(nullptr) % 100000);
};

bool trade(const std::string& port, const std::string& dictionary) {
  std::stringstream settings;
  settings << "[DEFAULT]\nConnectionType=initiator\nHeartBtInt=30\nResetOnLogon=Y\n"
              "StartTime=00:00:00\nEndTime=00:00:00\n"
              "[SESSION]\nBeginString=FIX.4.2\nSenderCompID=ACME\nTargetCompID=OUTCRY\n"
              "SocketConnectHost=127.0.0.1\nSocketConnectPort="
           << port << "\nDataDictionary=" << dictionary << '\n';
  Client client;
  FIX::MemoryStoreFactory store;
  FIX::SocketInitiator initiator{client, store, FIX::SessionSettings{settings}};
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds{10};
  while (!client.over && (client.loggedOn || std::chrono::steady_clock::now() < deadline)) {
    initiator.poll();
    std::this_thread::sleep_for(std::chrono::milliseconds{5});
  }
  if (!client.loggedOn) std::cerr << "client: could not log on at 127.0.0.1:" << port << '\n';
  return client.filled;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "Usage: client PORT DICTIONARY\n";
    return 2;
  }
  try {
    std::cout << std::unitbuf;
    return trade(argv[1], argv[2]) ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << "client: " << error.what() << '\n';
    return 2;
  }
}
