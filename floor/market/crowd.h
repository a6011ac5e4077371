#pragma once

#include <map>

#include "floor/market/bargain.h"

namespace outcry::simulation {

/// The firms in the pit: when each answers a represented order, and what each has traded.
class Crowd {
 public:
  /// The firms named in `people` say nothing.
  explicit Crowd(std::uint64_t seed, const std::vector<std::string>& people = {});

  /// Plans the next thing that is due by `now`: the voices that must go, or else one firm's answer.
  /// It plans nothing only when nothing is due.
  void listen(const Scene& scene, TimeOfDay now);

  /// Plans only the voices that must go.
  void tidy(const Scene& scene, TimeOfDay now);

  /// Every firm makes its market at once: both sides, or only the one that is asked for.
  void answerAll(const Scene& scene, InstrumentId instrument, Quantity size,
                 std::optional<Side> only = {});

 private:
  struct Member {
    const Firm* firm = nullptr;
    double position = 0;
  };
  /// One representation, and who has yet to answer it.
  struct Heard {
    Representation how{};
    bool sideShown = false;
    std::vector<std::pair<TimeOfDay, std::size_t>> turns{};  ///< The last is next.
  };
  /// A member's voice.
  using Place = std::tuple<InstrumentId, std::size_t, Side>;

  /// False once a person has its name or its place. The last places go first.
  [[nodiscard]] bool speaks(const Scene& scene, std::size_t member) const;
  void countTrades(const Scene& scene, TimeOfDay now);
  void hear(const Floor& floor, TimeOfDay now);
  void hear(const Floor& floor, OrderId id, const Representation& how, TimeOfDay now);
  [[nodiscard]] std::uint64_t keyOf(const OrderRecord& record) const;
  /// False if nobody's turn has come.
  bool answerNext(const Scene& scene, TimeOfDay now);
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;
  void forgetReplaced(const Scene& scene);

  std::uint64_t seed_;
  std::vector<Member> members_;
  std::map<OrderId, Heard> heard_;
  std::map<Place, Quantity> standing_;
  std::optional<TimeOfDay> hedged_;
};

}  // namespace outcry::simulation
