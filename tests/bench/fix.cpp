// 'outcry serve --fix' beside a bare QuickFIX acceptor, with the same clients and orders.

#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <QFileInfo>
#include <QProcess>
#include <QTemporaryDir>
#include <cstdio>
#include <fstream>
#include <list>

#include "app/fix/wire.h"
#include "tests/bench/bare/acceptor.h"
#include "tests/bench/bench.h"

namespace outcry::bench {
namespace {

constexpr int kPipelined = 200'000;
constexpr int kLone = 2000;
constexpr int kRuns = 3;
constexpr int kSeries = 100;
constexpr int kPatienceMs = 30'000;

void check(bool holds, const char* what) {
  if (!holds) throw std::runtime_error{what};
}

sockaddr_in loopback(int port) {
  sockaddr_in address{};
  address.sin_family = AF_INET;
  address.sin_port = htons(static_cast<std::uint16_t>(port));
  address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
  return address;
}

struct Descriptor {
  Descriptor() = default;
  ~Descriptor() { close(number); }
  Descriptor(const Descriptor&) = delete;
  Descriptor(Descriptor&&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  Descriptor& operator=(Descriptor&&) = delete;

  int number = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
};

/// A client whose messages are made before the clock starts.
class Caller {
 public:
  Caller(int port, int index) : name_(cat('C', index)), index_(index) {
    const sockaddr_in address = loopback(port);
    const int on = 1;
    setsockopt(socket_.number, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    check(connect(socket_.number, reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0,
          "cannot connect");
    queue("A", "98=0\001108=600\001");
  }

  /// Every `takerEvery`th order trades, if that is not zero. The others rest.
  void queueOrder(int takerEvery) {
    const int series = ((next_ * 7) + index_) % kSeries;
    const bool buys = next_ / kSeries % 2 == 0;
    const bool takes = takerEvery != 0 && (next_ + (next_ / kSeries)) % takerEvery == 0;
    const Price price =
        backOff(buys ? Side::Buy : Side::Sell, Price{500}, takes ? -10 : 1 + (next_ % 9));
    std::string body =
        cat("11=", 1'000'000 + next_, "|21=1|55=X|167=OPT|200=202701|205=15|201=", 1 - (series % 2),
            "|202=", 100 + (series / 2), "|54=", buys ? 1 : 2, "|38=10|40=2|44=", price,
            "|47=F|60=", fix::timestamp(), '|');
    std::ranges::replace(body, '|', fix::kSoh);
    queue("D", body);
  }

  [[nodiscard]] bool done() const { return unanswered_ == 0; }
  [[nodiscard]] pollfd interest() const {
    return {socket_.number, static_cast<short>(POLLIN | (written_ < out_.size() ? POLLOUT : 0)), 0};
  }

  void write() {
    const ssize_t count = send(socket_.number, out_.data() + written_, out_.size() - written_,
                               MSG_DONTWAIT | MSG_NOSIGNAL);
    if (count > 0) written_ += static_cast<std::size_t>(count);
  }

  void read() {
    static std::array<char, 1U << 18U> buffer;
    const ssize_t count = recv(socket_.number, buffer.data(), buffer.size(), MSG_DONTWAIT);
    check(count > 0, "the server hung up");
    in_.append(buffer.data(), static_cast<std::size_t>(count));
    std::string_view rest = in_;
    for (std::size_t length = 0; (length = fix::frame(rest)) != 0; rest.remove_prefix(length)) {
      const auto has = [&](std::string_view field) {
        return memmem(rest.data(), length, field.data(), field.size()) != nullptr;
      };
      if (has("\001150=0\001") || has("\00135=A\001")) {
        --unanswered_;
      } else {
        check(has("\001150=2\001"), "an order was not accepted");
      }
    }
    in_.erase(0, in_.size() - rest.size());
  }

 private:
  void queue(std::string_view type, std::string_view body) {
    out_ += fix::compose(type, name_, fix::kOwnCompId, next_++, body);
    ++unanswered_;
  }

  Descriptor socket_;
  std::string name_;
  int index_;
  int next_ = 1;
  int unanswered_ = 0;
  std::string out_;
  std::size_t written_ = 0;
  std::string in_;
};

void awaitAnswers(const std::vector<Caller*>& callers) {
  std::vector<pollfd> waits(callers.size());
  while (!std::ranges::all_of(callers, &Caller::done)) {
    std::ranges::transform(callers, waits.begin(), &Caller::interest);
    check(poll(waits.data(), waits.size(), kPatienceMs) > 0, "the server does not answer");
    for (std::size_t i = 0; i < callers.size(); ++i) {
      if ((waits[i].revents & POLLOUT) != 0) callers[i]->write();
      if ((waits[i].revents & ~POLLOUT) != 0) callers[i]->read();
    }
  }
}

struct Figures {
  double rate = 0;
  double median = 0;  ///< Microseconds.
  double tail = 0;
};

struct Load {
  int clients = 1;
  int takerEvery = 0;
};

/// `accept` is called after each client has connected.
Figures measure(int port, Load load, const std::function<void()>& accept) {
  std::list<Caller> callers;
  std::vector<Caller*> all;
  all.reserve(static_cast<std::size_t>(load.clients));
  for (int i = 0; i < load.clients; ++i) {
    all.push_back(&callers.emplace_back(port, i));
    accept();
  }
  awaitAnswers(all);
  std::vector<double> trips;
  trips.reserve(kLone);
  for (std::size_t i = 0; i < kLone; ++i) {
    const std::vector one{all[i % all.size()]};
    one[0]->queueOrder(load.takerEvery);
    trips.push_back(1e6 * secondsFor([&] { awaitAnswers(one); }));
  }
  for (std::size_t i = 0; i < kPipelined; ++i) all[i % all.size()]->queueOrder(load.takerEvery);
  const double seconds = secondsFor([&] { awaitAnswers(all); });
  return {kPipelined / seconds, percentile(trips, 0.5), percentile(trips, 0.99)};
}

Figures measureBare(Load load, bool oneThread) {
  const Descriptor listener;
  sockaddr_in address = loopback(0);
  socklen_t length = sizeof address;
  auto* const any = reinterpret_cast<sockaddr*>(&address);
  check(bind(listener.number, any, length) == 0 && listen(listener.number, 1) == 0 &&
            getsockname(listener.number, any, &length) == 0,
        "cannot listen");
  BareAcceptor acceptor{load.clients, oneThread};
  return measure(ntohs(address.sin_port), load,
                 [&] { acceptor.serve(accept(listener.number, nullptr, nullptr)); });
}

Figures measureOutcry(Load load) {
  const QTemporaryDir folder;
  std::ofstream{folder.filePath("x.floor").toStdString()} << listing(kSeries);
  const QString output = folder.filePath("output");
  QProcess server;
  server.setStandardOutputFile(output);
  server.setStandardErrorFile(QProcess::nullDevice());
  server.start(
      QFileInfo{QFileInfo{"/proc/self/exe"}.symLinkTarget()}.path() + "/outcry",
      {"serve", folder.filePath("x.floor"), "--db", folder.filePath("floor.db"), "--fix", "0"});
  int port = 0;
  for (int waited = 0; port == 0; waited += 20) {
    check(waited < kPatienceMs && !server.waitForFinished(20), "outcry serve did not start");
    std::ifstream printed{output.toStdString()};
    for (std::string line; std::getline(printed, line);) {
      if (line.starts_with("listening fix")) port = std::stoi(line.substr(line.rfind(':') + 1));
    }
  }
  const Figures figures = measure(port, load, [] {});
  server.kill();
  server.waitForFinished();
  return figures;
}

void print(const char* name, const std::vector<Figures>& runs) {
  const auto middle = [&](double Figures::* figure) {
    std::vector<double> values(runs.size());
    std::ranges::transform(runs, values.begin(), figure);
    return percentile(values, 0.5);
  };
  std::printf("  %-14s %9.0f orders a second; a lone order %5.0f us, 99th percentile %5.0f us\n",
              name, middle(&Figures::rate), middle(&Figures::median), middle(&Figures::tail));
}

void printBeside(const char* name, const std::vector<Figures>& bare,
                 const std::vector<Figures>& outcry) {
  std::vector<double> ratios(bare.size());
  std::ranges::transform(outcry, bare, ratios.begin(), std::divides{}, &Figures::rate,
                         &Figures::rate);
  print(name, bare);
  std::printf("%17sOutcry has %.2f of that rate (%.2f to %.2f)\n", "", percentile(ratios, 0.5),
              percentile(ratios, 0), percentile(ratios, 1));
}

}  // namespace

void fixGateway() {
  for (const Load load : {Load{1, 0}, Load{50, 0}, Load{1, 10}, Load{50, 10}}) {
    std::vector<Figures> single;
    std::vector<Figures> threaded;
    std::vector<Figures> outcry;
    for (std::vector<Figures>* runs : {&single, &threaded, &outcry}) runs->reserve(kRuns);
    for (std::size_t run = 0; run < kRuns; ++run) {
      single.push_back(measureBare(load, true));
      if (load.clients > 1) threaded.push_back(measureBare(load, false));
      outcry.push_back(measureOutcry(load));
    }
    std::printf("%d logged on, %s\n", load.clients,
                load.takerEvery == 0 ? "all orders rest" : "a tenth trade");
    print("outcry serve", outcry);
    printBeside("bare, 1 thread", single, outcry);
    if (!threaded.empty()) printBeside("bare, threaded", threaded, outcry);
  }
}

}  // namespace outcry::bench
