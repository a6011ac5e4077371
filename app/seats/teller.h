#pragma once

#include "app/host/host.h"
#include "app/seats/guest.h"

namespace outcry::seats {

class Server;

inline constexpr const char* kLookingBack =
    "the class is looking back, and nothing trades until it returns to the end";

/// Takes the seats' requests to the host: each at most once, none late, and each with an answer.
class Teller : private Client {
 public:
  Teller(Server& server, Host& host, const Bounds& bounds);
  ~Teller() override { host_.leave(*this); }
  Teller(const Teller&) = delete;
  Teller(Teller&&) = delete;
  Teller& operator=(const Teller&) = delete;
  Teller& operator=(Teller&&) = delete;

  /// For a Beat. It runs on while the process is stopped or the machine sleeps.
  static std::int64_t stamp();
  /// The floor is in another state altogether, so no command made before now was meant for it.
  void outdate() { outdated_ = stamp(); }

  /// Throws wire::Malformed.
  void take(const std::shared_ptr<Guest>& guest, const wire::Request& request);

 private:
  struct Asked {
    std::weak_ptr<Guest> guest;
    wire::Request request;

    /// Only the first answer counts.
    void answer(wire::Answer answer) const;
    void refuse(std::string why) const { answer({.refusal = std::move(why)}); }
  };

  void trade(const Asked& asked, const Sender& sender, const AnyCommand& command);
  std::optional<Rejected> apply(Round& round, const Asked& asked, const AnyCommand& command);
  /// For what the host does outside a round: waits for its turn, and then has `work` done.
  void inTurn(const Asked& asked, const Sender& sender, std::function<Verdict()> work);
  Verdict beginShift(const Asked& asked, const BeginShift& terms);
  [[nodiscard]] std::optional<std::string> lateness(const wire::Request& request) const;
  /// Stores a command's number with it, and only then answers.
  static Parcel receipt(const Asked& asked, std::int64_t step);

  void prepare(const Applied& applied) override;
  Parcel seal() override { return std::exchange(shiftReceipt_, {}); }
  void discard() override { shiftReceipt_ = {}; }

  Server& server_;
  Host& host_;
  std::chrono::milliseconds stale_;
  int perSecond_;
  std::int64_t outdated_ = 0;
  const Asked* beginning_ = nullptr;  ///< The shift that the host is beginning.
  Parcel shiftReceipt_;
};

}  // namespace outcry::seats
