#pragma once

#include "floor/checks.h"
#include "floor/matching.h"

namespace outcry {

/// Has each command checked whole, then carries it out on a floor.
class Clerk {
 public:
  Clerk(Floor& floor, const Limits& limits)
      : floor_(floor), limits_(limits), matching_(floor, outcome_) {}
  ~Clerk() = default;
  Clerk(const Clerk&) = delete;
  Clerk(Clerk&&) = delete;
  Clerk& operator=(const Clerk&) = delete;
  Clerk& operator=(Clerk&&) = delete;

  /// The outcome lasts until the next command.
  const Outcome& apply(const AnyCommand& command);
  /// The same, without the copy that would widen the command.
  const Outcome& applyClosed(const Command& command);

 private:
  template <class Variant>
  const Outcome& carryOut(const Variant& command);
  template <class Variant>
  void handleAny(const Variant& command);
  template <class Kind>
  auto check(const Kind& command) const;

  void handle(const DefineClass& definition);
  void handle(const DefineSeries& definition);
  void handle(const DefineStrategy& definition);
  void handle(const SetAway& away);
  void handle(const NewOrder& order);
  void handle(const BulkQuote& quote);
  void handle(const Replace& replace);
  void handle(const Cancel& cancel);
  void handle(const Press& press);
  void handle(const CallOut& call);
  void handle(const SendToBook& send);
  void handle(const Route& route);
  void handle(const Represent& represent);
  void handle(const SetClock& clock);
  void handle(const SetDate& date);
  void handle(const ChangePhase& change);
  void handle(const BeginShift& shift);

  void enterQuote(const std::array<std::string, 2>& names,
                  const std::array<std::optional<OrderRecord>, 2>& sides);
  void putOnDeck(OrderId id, std::string_view workstation);

  Floor& floor_;
  Limits limits_;
  Outcome outcome_;
  Matching matching_;
};

}  // namespace outcry
