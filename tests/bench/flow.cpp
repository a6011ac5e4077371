// An order flow from a file: through the book alone, and beside the Exchange and the baseline.

#include "tests/bench/flow.h"

#include <cstdio>
#include <fstream>
#include <sstream>

#include "book/book.h"
#include "floor/format.h"
#include "tests/bench/bench.h"

namespace outcry::bench {
namespace {

constexpr int kRuns = 5;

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

/// As the floor drives a book: enter or cancel, then settle, then read the fills.
Totals replay(std::span<const Message> messages, Book& book, std::vector<Slot>& places) {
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
    for (const Fill& fill : report.fills) totals.add(fill.qty, fill.price);
    report.clear();
  }
  return totals;
}

Replay throughBook(std::span<const Message> messages) {
  Book book{{.ticks = Ticks::PennyAll}};
  std::vector<Slot> places(indexOf(std::ranges::max(messages, {}, &Message::id).id) + 1, kNoSlot);
  Replay done;
  done.seconds = secondsFor([&] { done.totals = replay(messages, book, places); });
  return done;
}

/// The rates of several replays, which must all make the same trades.
std::vector<double> ratesOf(Replay (*engine)(std::span<const Message>),
                            std::span<const Message> messages, std::optional<Totals>& totals) {
  std::vector<double> rates;
  for (int run = 0; run < kRuns; ++run) {
    const Replay done = engine(messages);
    if (totals && totals != done.totals) throw std::runtime_error{"the totals differ between runs"};
    totals = done.totals;
    rates.push_back(static_cast<double>(messages.size()) / done.seconds);
  }
  return rates;
}

}  // namespace

void ratios(const std::string& path) {
  constexpr int kRounds = 5;
  const std::vector<Message> messages = readFlow(path);
  std::optional<Totals> totals;
  const std::array engines{throughBaseline, throughBook, throughExchange};
  const std::array names{"baseline", "book", "exchange"};
  std::array<std::vector<double>, engines.size()> rates;
  std::array<std::vector<double>, engines.size()> overBaseline;
  for (int round = 0; round < kRounds; ++round) {
    for (std::size_t at = 0; at < engines.size(); ++at) {
      rates[at].push_back(percentile(ratesOf(engines[at], messages, totals), 0.5));
      overBaseline[at].push_back(rates[at].back() / rates[0].back());
    }
  }
  for (std::size_t at = 0; at < engines.size(); ++at) {
    std::printf("engine=%s msgs_per_s=%.0f ratio=%.2f least=%.2f most=%.2f trades=%ld\n", names[at],
                percentile(rates[at], 0.5), percentile(overBaseline[at], 0.5),
                percentile(overBaseline[at], 0), percentile(overBaseline[at], 1),
                totals.value_or(Totals{}).trades);
  }
}

void flow(const std::string& path) {
  std::optional<Totals> totals;
  const std::vector<double> rates = ratesOf(throughBook, readFlow(path), totals);
  const Totals first = totals.value_or(Totals{});
  std::printf(
      "engine=outcry msgs_per_s=%.0f min=%.0f max=%.0f trades=%ld contracts=%ld notional=%ld\n",
      percentile(rates, 0.5), percentile(rates, 0), percentile(rates, 1), first.trades,
      first.contracts, first.notional);
}

}  // namespace outcry::bench
