#include "floor/market/gate.h"

#include "floor/checks.h"
#include "floor/market/scene.h"
#include "floor/par/crowd.h"
#include "floor/par/press.h"

namespace outcry::simulation {
namespace {

/// Where the floor's own checks serve, they throw Refusal.
class Gate {
 public:
  Gate(const Floor& floor, bool tending)
      : floor_(floor), listing_(floor.listing), orders_(floor.orders), tending_(tending) {}

  bool operator()(const DefineClass& definition) const { return !classNamed(definition.name); }

  bool operator()(const DefineSeries& series) const {
    const std::optional<ClassId> optionClass = classNamed(series.optionClass);
    return optionClass && !listing_.find(series.name) &&
           !listing_.find(Contract{*optionClass, series.expiry, series.strike, series.right});
  }

  bool operator()(const DefineStrategy& strategy) const {
    Legs legs;
    for (const DefineStrategy::Leg& leg : strategy.legs) {
      legs.push_back(
          {listing_.requireSeries(leg.series), leg.side, static_cast<std::int32_t>(leg.ratio)});
    }
    return !listing_.find(strategy.name) && !listing_.find(legs) &&
           listing_.instrumentCount() < Limits{}.instruments;
  }

  bool operator()(const SetAway& away) const { return isSeries(away.series); }

  bool operator()(const NewOrder& order) const {
    return !orders_.find(order.id) && listing_.find(order.instrument) && fits(1) &&
           (order.workstation.empty() || hasRoom(floor_, order.workstation));
  }

  bool operator()(const BulkQuote& quote) const {
    return fits(2 * quote.lines.size()) &&
           std::ranges::all_of(quote.lines, [&](const BulkQuote::Line& line) {
             const InstrumentId instrument =
                 listing_.instrument(listing_.requireSeries(line.series));
             return isFreeFor(quoteName(quote.firm, line.series, Side::Buy), instrument) &&
                    isFreeFor(quoteName(quote.firm, line.series, Side::Sell), instrument);
           });
  }

  bool operator()(const Replace& replace) const { return isLive(replace.order); }
  bool operator()(const Cancel& cancel) const { return isLive(cancel.order); }

  bool operator()(const Press& press) const {
    const std::optional<OrderId> id = tended(press.order);
    if (!id) return false;
    const OrderRecord& record = orders_[*id];
    switch (press.button) {
      case Button::Tb: return tbLight(floor_, *id).enabled;
      case Button::Ta: return true;
      case Button::Crowd: return !tradeInCrowd(floor_, *id, record.open).trades.empty();
      case Button::Sweep: break;
    }
    return !press.price || !record.limit ||
           !ahead(record.how.side, checkedPrice(*press.price), *record.limit);
  }

  bool operator()(const CallOut& call) const { return listing_.find(call.instrument).has_value(); }
  bool operator()(const SendToBook& send) const { return tended(send.order).has_value(); }
  bool operator()(const Route& route) const {
    return tended(route.order) && hasRoom(floor_, route.workstation);
  }

 private:
  [[nodiscard]] std::optional<ClassId> classNamed(std::string_view name) const {
    for (std::uint32_t i = 0; i < listing_.classCount(); ++i) {
      if (sameWord(listing_.name(ClassId{i}), name)) return ClassId{i};
    }
    return std::nullopt;
  }
  [[nodiscard]] bool isSeries(std::string_view name) const {
    const std::optional<InstrumentId> id = listing_.find(name);
    return id && !listing_.isStrategy(*id);
  }
  [[nodiscard]] bool isFreeFor(std::string_view name, InstrumentId instrument) const {
    const std::optional<OrderId> id = orders_.find(name);
    return !id || (orders_[*id].how.bulkQuote && orders_[*id].instrument == instrument);
  }
  [[nodiscard]] bool isLive(std::string_view name) const {
    const std::optional<OrderId> id = orders_.find(name);
    return id && orders_[*id].live();
  }
  [[nodiscard]] std::optional<OrderId> tended(std::string_view name) const {
    const std::optional<OrderId> id = orders_.find(name);
    return tending_ && id && orders_[*id].state == OrderState::OnPar ? id : std::nullopt;
  }
  [[nodiscard]] bool fits(std::size_t count) const {
    return orders_.size() + count <= Limits{}.orders;
  }

  const Floor& floor_;
  const Listing& listing_;
  const Orders& orders_;
  bool tending_;
};

}  // namespace

bool admits(const Floor& floor, const Command& command, bool tending) {
  try {
    return std::visit(Gate{floor, tending}, command);
  } catch (const Refusal&) {
    return false;
  }
}

bool hasRoom(const Floor& floor, std::string_view workstation) {
  const std::optional<std::uint32_t> deck = floor.orders.workstations().find(workstation);
  return !deck || floor.orders.deck(WorkstationId{*deck}).size() < kDeckDepth;
}

}  // namespace outcry::simulation
