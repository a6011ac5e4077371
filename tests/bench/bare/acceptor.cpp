#include "tests/bench/bare/acceptor.h"

#include <poll.h>
#include <quickfix/Application.h>
#include <quickfix/Session.h>
#include <quickfix/ThreadedSocketConnection.h>

#include <cstdlib>
#include <thread>
#include <utility>

namespace outcry {
namespace bench {

class BareAcceptor::Parts : public FIX::NullApplication {
 public:
  FIX::MemoryStoreFactory stores;
  std::vector<std::unique_ptr<FIX::Session>> sessions;
  std::set<FIX::SessionID> ids;
  std::vector<std::thread> threads;
  std::vector<int> waiting;  ///< For a thread.
  std::size_t perThread = 1;

  /// Returns when all of them have closed.
  void serve(const std::vector<int>& descriptors) const {
    std::vector<std::unique_ptr<FIX::ThreadedSocketConnection>> connections;
    std::vector<pollfd> waits;
    connections.reserve(descriptors.size());
    waits.reserve(descriptors.size());
    for (const int descriptor : descriptors) {
      connections.push_back(
          std::make_unique<FIX::ThreadedSocketConnection>(descriptor, ids, nullptr));
      waits.push_back({descriptor, POLLIN, 0});
    }
    for (std::size_t open = waits.size(); open != 0;) {
      // A connection that has its thread to itself waits in read().
      const bool alone = waits.size() == 1;
      if (!alone) poll(waits.data(), waits.size(), -1);
      for (std::size_t i = 0; i < waits.size(); ++i) {
        if ((!alone && waits[i].revents == 0) || connections[i]->read()) continue;
        waits[i].fd = -1;
        --open;
      }
    }
  }

 private:
  void fromApp(const FIX::Message& order, const FIX::SessionID& id) noexcept override try {
    FIX::Message report;
    report.getHeader().setField(35, "8");
    for (const int tag : {11, 38, 54, 55}) report.setField(tag, order.getField(tag));
    for (const int tag : {17, 37}) report.setField(tag, order.getField(11));
    for (const int tag : {6, 14, 20, 39, 150}) report.setField(tag, "0");
    report.setField(151, order.getField(38));
    FIX::Session::sendToTarget(report, id);
  } catch (...) {
    std::abort();  // Every order of the benchmark has those tags.
  }
};

BareAcceptor::BareAcceptor(int clients, bool oneThread) : parts_(std::make_unique<Parts>()) {
  if (oneThread) parts_->perThread = static_cast<std::size_t>(clients);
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
  parts_->waiting.push_back(descriptor);
  if (parts_->waiting.size() < parts_->perThread) return;
  parts_->threads.emplace_back(&Parts::serve, parts_.get(), std::exchange(parts_->waiting, {}));
}

}  // namespace bench
}  // namespace outcry
