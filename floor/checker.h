#pragma once

#include "floor/checks.h"
#include "floor/par/press.h"

namespace outcry {

/// Every reason to reject a command, in order. Each call reads the floor and changes nothing: it
/// throws Refusal, or returns what it had to look up, for the Clerk to act on.
class Checker {
 public:
  struct Away {
    SeriesId series{};
    std::optional<Price> bid{};
    std::optional<Price> offer{};
  };
  struct Quote {
    std::array<std::string, 2> names{};
    std::array<std::optional<OrderRecord>, 2> sides{};
  };
  struct Terms {
    OrderId id{};
    Quantity qty{};
    std::optional<Price> price{};
  };
  struct Call {
    InstrumentId instrument{};
    Voice voice{};  ///< Without its firm, which may be new.
  };

  Checker(const Floor& floor, const Limits& limits)
      : floor_(floor), listing_(floor.listing), limits_(limits) {}

  void operator()(const DefineClass& definition) const;
  void operator()(const DefineSeries& definition) const;
  void operator()(const DefineStrategy& definition) const;
  Away operator()(const SetAway& away) const;
  OrderRecord operator()(const NewOrder& order) const;
  /// The same, into a blank record.
  void operator()(const NewOrder& order, const Names::Key& id, OrderRecord& record) const;
  std::vector<Quote> operator()(const BulkQuote& quote) const;
  Terms operator()(const Replace& replace) const;
  OrderId operator()(const Cancel& cancel) const;
  CheckedPress operator()(const Press& press) const { return checkPress(floor_, press); }
  Call operator()(const CallOut& call) const;
  OrderId operator()(const SendToBook& send) const;
  OrderId operator()(const Route& route) const;
  Terms operator()(const Represent& represent) const;
  TimeOfDay operator()(const SetClock& clock) const;
  Date operator()(const SetDate& date) const;
  ClassId operator()(const ChangePhase& change) const;
  ShiftRecord operator()(const BeginShift& shift) const;

 private:
  [[nodiscard]] Quote checkedLine(const BulkQuote& quote, std::string_view firm,
                                  const BulkQuote::Line& line) const;
  [[nodiscard]] Price checkedHigh(const CallOut& call, const Call& low) const;
  void checkRoomForOrders(std::size_t count) const;
  void checkWorkstation(std::string_view name) const;

  const Floor& floor_;
  const Listing& listing_;
  const Limits& limits_;
};

}  // namespace outcry
