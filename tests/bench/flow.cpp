// The book alone, driven as the floor drives it: enter or cancel, then settle, then read the fills.

#include <cstdio>
#include <fstream>
#include <sstream>

#include "book/book.h"
#include "floor/format.h"
#include "tests/bench/bench.h"

namespace outcry::bench {
namespace {

constexpr int kRuns = 5;

struct Message {
  OrderId id{};
  Quantity qty;
  Price price;
  char op = 'A';
  Side side = Side::Buy;
};

struct Totals {
  std::int64_t trades = 0;
  std::int64_t contracts = 0;
  std::int64_t notional = 0;
  bool operator==(const Totals&) const = default;
};

std::optional<Message> readMessage(std::string line) {
  std::ranges::replace(line, ',', ' ');
  std::istringstream fields{line};
  Message message;
  std::uint32_t id = 0;
  char side = 0;
  if (!(fields >> message.op >> id) || id > 1'000'000'000) return std::nullopt;
  message.id = OrderId{id};
  if (message.op == 'X') return message;
  fields >> side >> message.qty.value >> message.price.value;
  message.side = side == 'B' ? Side::Buy : Side::Sell;
  const bool valid = fields && (message.op == 'A' || message.op == 'I') &&
                     (side == 'B' || side == 'S') && message.qty.value > 0 &&
                     message.qty <= kMaxQuantity && message.price >= kMinPrice &&
                     message.price <= kMaxPrice;
  return valid ? std::optional{message} : std::nullopt;
}

std::vector<Message> readFlow(const std::string& path) {
  std::ifstream file{path};
  std::string line;
  if (!std::getline(file, line)) throw std::runtime_error{path + ": cannot read the file"};
  std::vector<Message> messages;
  while (std::getline(file, line)) {
    const std::optional<Message> message = readMessage(line);
    if (!message) {
      throw std::runtime_error{
          cat(path, ':', messages.size() + 2, ": expected op,id,side,qty,price")};
    }
    messages.push_back(*message);
  }
  if (messages.empty()) throw std::runtime_error{path + ": there are no messages"};
  return messages;
}

Totals replay(const std::vector<Message>& messages, Book& book, std::vector<Slot>& places) {
  Totals totals;
  Report report;
  for (const Message& message : messages) {
    Slot& slot = places[indexOf(message.id)];
    if (message.op == 'X') {
      book.cancel({message.id, slot});
    } else {
      const Instructions how{
          .show = {},
          .side = message.side,
          .timeInForce = message.op == 'I' ? TimeInForce::Ioc : TimeInForce::Day};
      slot = book.enter({message.id, message.qty, message.price, how}, report).slot;
    }
    while (book.settle(report)) {
    }
    for (const Fill& fill : report.fills) {
      ++totals.trades;
      totals.contracts += fill.qty.value;
      totals.notional += std::int64_t{fill.qty.value} * fill.price.value;
    }
    report.clear();
  }
  return totals;
}

}  // namespace

void flow(const std::string& path) {
  const std::vector<Message> messages = readFlow(path);
  const std::size_t ids = indexOf(std::ranges::max(messages, {}, &Message::id).id) + 1;
  std::vector<double> rates;
  Totals first;
  for (int run = 0; run < kRuns; ++run) {
    Book book{{.ticks = Ticks::PennyAll}};
    std::vector<Slot> places(ids, kNoSlot);
    Totals totals;
    const double seconds = secondsFor([&] { totals = replay(messages, book, places); });
    rates.push_back(static_cast<double>(messages.size()) / seconds);
    if (run == 0) first = totals;
    if (totals != first) throw std::runtime_error{"the totals differ between runs"};
  }
  std::printf(
      "engine=outcry msgs_per_s=%.0f min=%.0f max=%.0f trades=%ld contracts=%ld notional=%ld\n",
      percentile(rates, 0.5), percentile(rates, 0), percentile(rates, 1), first.trades,
      first.contracts, first.notional);
}

}  // namespace outcry::bench
