#pragma once

#include "floor/coach/scorecard.h"
#include "floor/coach/standing.h"

namespace outcry::scoring {

/// Part of an order traded.
struct Execution {
  OrderCard::Fill fill;
  bool taken = false;       ///< By the broker's press, or as the broker booked it.
  bool withDealer = false;  ///< With an order in the book that is no customer's.
  bool bargained = false;   ///< In the pit, where the shift's crowd had its say.
};

/// Everything that is known of one deck order, and the points that it has lost.
///
/// Each contract is worth 100 points. It ends filled or booked, less what its handling cost; or
/// lost; or excused, and then it has no weight.
class Docket {
 public:
  Docket(const Floor& floor, OrderId id, JournalMoment now, bool inShift);

  [[nodiscard]] bool over() const { return over_; }
  [[nodiscard]] Side side() const { return card_.side; }
  /// Whether the crowd has had time to answer a call for it.
  [[nodiscard]] bool asked(TimeOfDay now) const;

  /// Comes first for each command. `before` is the moment to go back to, to undo that command.
  void advance(JournalMoment before, JournalMoment now);
  /// Comes last. `byBroker` says that the broker's own trading moved the market. A halt is the
  /// exchange's until `pardon`.
  void observe(const Prospect& seen, bool byBroker, TimeOfDay pardon);

  void represent(const Representation& how);
  void book();
  void route(bool away);
  void replace(std::optional<Count> qty, std::optional<Price> limit, bool bySender);
  void fill(const Execution& execution);
  void facilitate() { facilitated_ = true; }
  /// The order is no longer live. `fate` says who ended it, unless it was filled.
  void end(OrderFate fate);
  /// Its day is over, and it ends where it is.
  void expire() { end(booked_ ? OrderFate::Booked : OrderFate::OnDeck); }

  /// As if the journal ended now. The points of the mistakes are of the order's own mark.
  [[nodiscard]] std::pair<OrderCard, std::vector<Mistake>> judge(JournalMoment now) const;

 private:
  enum class Cause : std::uint8_t {
    Slow,
    Drift,
    PassedCrowd,
    Unasked,
    NoBargain,
    Booked,
    Missed,
    Left,
    Thrown,
    Bypassed,
    Altered,
  };
  /// Points off each of some contracts.
  struct Charge {
    Cause cause = Cause::Slow;
    double points = 0;
    JournalMoment retry{};
    std::string words{};
    std::int64_t dollars = 0;
  };
  using Charges = std::vector<Charge>;

  [[nodiscard]] Volume open() const { return std::max<Volume>(0, card_.size - card_.filled); }
  [[nodiscard]] bool canTrade() const;
  [[nodiscard]] bool haggled() const;
  [[nodiscard]] bool needsCrowd() const { return inShift_ && card_.size >= kCrowdSize; }
  [[nodiscard]] double seconds(std::int64_t ms) const;
  [[nodiscard]] double blame() const;
  [[nodiscard]] std::int64_t worseBy(Price price, Price than) const;
  [[nodiscard]] double inWidths(std::int64_t cents) const;
  [[nodiscard]] std::string name() const;

  void setBenchmark();
  void plot();
  [[nodiscard]] Charges handling() const;
  void chargeForPrice(Charges& charges, const Execution& execution) const;
  void chargeForCrowd(Charges& charges, const Execution& execution) const;
  void chargeForBargain(Charges& charges, const Execution& execution) const;
  void earn(double contracts, const Charges& charges);
  void lose(double contracts, const Charge& charge);
  void enter(const Charge& charge, double points);
  void settleRest();
  void settleUntraded(double contracts);

  OrderCard card_;
  bool inShift_;
  bool forCrossing_;  ///< A shift dealt it only to facilitate another order.
  Ticks ticks_;
  Prospect seen_;
  JournalMoment before_;
  JournalMoment now_;
  TimeOfDay pardon_{};
  TimeOfDay lastFill_;

  bool over_ = false;
  bool booked_ = false;
  bool away_ = false;           ///< On another deck.
  bool haltedLive_ = false;     ///< It could trade when its class halted.
  bool bookedLive_ = false;     ///< It could trade when it was booked.
  bool bookedUnasked_ = false;  ///< It was one for the crowd, which never heard of it.
  bool facilitated_ = false;
  std::optional<TimeOfDay> askedAt_;
  bool askedForMarket_ = false;
  std::optional<TimeOfDay> bidAt_;  ///< When it then bid inside that market.
  std::optional<JournalMoment> altered_;
  std::optional<JournalMoment> firstChance_;
  JournalMoment leftDeck_;
  std::optional<Charge> missed_;

  std::int64_t waited_ = 0;  ///< Milliseconds.
  std::int64_t stood_ = 0;   ///< Those of them in which it could trade.
  std::int64_t moves_ = 0;   ///< Of its market while it could trade, which stand in for a clock.
  std::int64_t drift_ = 0;   ///< Cents that others have moved the market against it.
  std::int64_t width_ = 0;
  Volume chance_ = 0;  ///< The most of it that could have been filled.

  double counted_ = 0;  ///< Contracts that are not excused.
  Charges ledger_;      ///< One for each cause, with the points of all its contracts.
};

/// Weighs the orders' marks into a score.
void total(Scorecard& card);
double toTenths(double score);

}  // namespace outcry::scoring
