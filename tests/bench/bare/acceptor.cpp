#include "tests/bench/bare/acceptor.h"

#include <quickfix/Application.h>
#include <quickfix/Session.h>
#include <quickfix/ThreadedSocketConnection.h>

#include <thread>

namespace outcry {
namespace bench {

class BareAcceptor::Parts : public FIX::NullApplication {
 public:
  FIX::MemoryStoreFactory stores;
  std::vector<std::unique_ptr<FIX::Session>> sessions;
  std::set<FIX::SessionID> ids;
  std::vector<std::thread> threads;

 private:
  void fromApp(const FIX::Message& order, const FIX::SessionID& id) noexcept override {
    FIX::Message report;
    report.getHeader().setField(35, "8");
    for (const int tag : {11, 38, 54, 55}) report.setField(tag, order.getField(tag));
    for (const int tag : {17, 37}) report.setField(tag, order.getField(11));
    for (const int tag : {6, 14, 20, 39, 150}) report.setField(tag, "0");
    report.setField(151, order.getField(38));
    FIX::Session::sendToTarget(report, id);
  }
};

BareAcceptor::BareAcceptor(int clients) : parts_(std::make_unique<Parts>()) {
  const FIX::TimeRange allDay{FIX::UtcTimeOnly{0, 0, 0}, FIX::UtcTimeOnly{0, 0, 0}};
  for (int i = 0; i < clients; ++i) {
    const FIX::SessionID id{"FIX.4.2", "OUTCRY", "C" + std::to_string(i)};
    parts_->ids.insert(id);
    parts_->sessions.push_back(std::make_unique<FIX::Session>(
        *parts_, parts_->stores, id, FIX::DataDictionaryProvider{}, allDay, 0, nullptr));
  }
}

BareAcceptor::~BareAcceptor() {
  for (std::thread& thread : parts_->threads) thread.join();
}

void BareAcceptor::serve(int descriptor) {
  FIX::socket_setsockopt(descriptor, TCP_NODELAY);
  parts_->threads.emplace_back([this, descriptor] {
    FIX::ThreadedSocketConnection connection{descriptor, parts_->ids, nullptr};
    while (connection.read()) {
    }
  });
}

}  // namespace bench
}  // namespace outcry
