#include "floor/coach/picture.h"

#include <algorithm>

namespace outcry {
namespace {

class Painter {
 public:
  Painter(const Floor& floor, std::span<const AnyCommand> history, const Focus& focus)
      : floor_(floor), out_(definitionsOf(floor, history, focus)) {
    for (const std::string& name : focus.instruments) {
      if (const auto instrument = floor.listing.find(name)) instruments_.insert(*instrument);
    }
    for (const std::string& name : focus.orders) {
      if (const auto id = floor.orders.find(name); id && floor.orders[*id].live())
        kept_.insert(*id);
    }
    for (const AnyCommand& command : history) remember(command);
  }

  std::vector<AnyCommand> paint() && {
    std::set<ClassId> classes;
    for (const InstrumentId instrument : instruments_) {
      const ClassId id = floor_.listing.classOf(instrument);
      if (floor_.day.queuing(id) && classes.insert(id).second) {
        out_.emplace_back(ChangePhase{floor_.day.phase(id), std::string{floor_.listing.name(id)}});
      }
    }
    for (const auto& [series, away] : away_) out_.emplace_back(away);
    // The book first, then the stops that it might otherwise trigger, then the decks.
    std::vector<OrderId> orders{kept_.begin(), kept_.end()};
    std::ranges::sort(orders, {}, [this](OrderId id) { return std::pair{rank(id), id}; });
    for (const OrderId id : orders) floor_.orders[id].how.bulkQuote ? addQuote(id) : addOrder(id);
    for (const InstrumentId instrument : instruments_) addVoices(instrument);
    return std::move(out_);
  }

 private:
  void remember(const AnyCommand& command) {
    if (const auto* order = std::get_if<NewOrder>(&command)) {
      if (const auto id = floor_.orders.find(order->id)) entered_[*id] = order;
    } else if (const auto* away = std::get_if<SetAway>(&command)) {
      const InstrumentId series = floor_.listing.require(away->series);
      if (instruments_.contains(series)) away_[series] = *away;
    } else if (const auto* quote = std::get_if<BulkQuote>(&command)) {
      for (const BulkQuote::Line& line : quote->lines) {
        const std::optional<InstrumentId> series = floor_.listing.find(line.series);
        const std::optional<std::uint32_t> firm = floor_.firms.find(quote->firm);
        if (series && firm) quoted_[{FirmId{*firm}, *series}] = quote;
      }
    }
  }

  [[nodiscard]] std::tuple<int, InstrumentId, Time> rank(OrderId id) const {
    const OrderRecord& record = floor_.orders[id];
    if (record.state == OrderState::OnPar) return {2, {}, 0};
    if (record.state == OrderState::Waiting) return {1, {}, 0};
    const Order* order = record.state == OrderState::Resting ? floor_.resting(id) : nullptr;
    return {0, record.instrument, order == nullptr ? record.slot : order->time};
  }

  void addOrder(OrderId id) {
    const OrderRecord& record = floor_.orders[id];
    NewOrder order = *entered_.at(id);
    order.qty = record.open.value;
    order.limit = record.limit;
    if (order.show >= order.qty) order.show.reset();
    if (record.state != OrderState::Waiting) order.stop.reset();
    const bool onDeck = record.state == OrderState::OnPar;
    order.workstation = onDeck && record.workstation ? floor_.orders.name(*record.workstation) : "";
    out_.emplace_back(order);
    if (const Representation* called = floor_.representation(id)) {
      const bool part = called->qty < record.open;
      out_.emplace_back(Represent{
          order.id, part ? std::optional<Count>{called->qty.value} : std::nullopt, called->price});
    }
  }

  /// Both sides of a quote are one line, in the place of the first.
  void addQuote(OrderId id) {
    const OrderRecord& record = floor_.orders[id];
    const std::pair key{record.efid.value_or(FirmId{}), record.instrument};
    const auto [place, first] = quoteLines_.try_emplace(key, out_.size());
    if (first) {
      BulkQuote quote = *quoted_.at(key);
      quote.lines = {{std::string{floor_.listing.name(record.instrument)}}};
      out_.emplace_back(std::move(quote));
    }
    BulkQuote::Line& line = std::get<BulkQuote>(out_[place->second]).lines.front();
    (record.how.side == Side::Buy ? line.bid : line.offer) =
        BulkQuote::Interest{record.open.value, record.limit.value_or(Price{})};
  }

  void addVoices(InstrumentId instrument) {
    for (const auto voices : {floor_.pit.voices(instrument), floor_.pit.splits(instrument)}) {
      for (const Voice& voice : voices) {
        out_.emplace_back(CallOut{std::string{floor_.firms[indexOf(voice.firm)]}, voice.side,
                                  voice.qty.value, std::string{floor_.listing.name(instrument)},
                                  voice.price,
                                  voice.high ? std::optional<Decimal>{voice.high} : std::nullopt});
      }
    }
  }

  const Floor& floor_;
  std::vector<AnyCommand> out_;
  std::set<InstrumentId> instruments_;
  std::set<OrderId> kept_;
  std::map<OrderId, const NewOrder*> entered_;
  std::map<InstrumentId, SetAway> away_;
  std::map<std::pair<FirmId, InstrumentId>, const BulkQuote*> quoted_;
  std::map<std::pair<FirmId, InstrumentId>, std::size_t> quoteLines_;
};

}  // namespace

bool isDefinition(const AnyCommand& command) {
  return std::holds_alternative<DefineClass>(command) ||
         std::holds_alternative<DefineSeries>(command) ||
         std::holds_alternative<DefineStrategy>(command);
}

std::vector<AnyCommand> definitionsOf(const Floor& floor, std::span<const AnyCommand> history,
                                      const Focus& focus) {
  std::set<ClassId> classes;
  for (const std::string& name : focus.instruments) {
    if (const auto id = floor.listing.find(name)) classes.insert(floor.listing.classOf(*id));
  }
  const auto needed =
      Overloaded{[&](const DefineClass& each) {
                   return classes.contains(floor.listing.requireClass(each.name));
                 },
                 [&](const DefineSeries& each) { return focus.instruments.contains(each.name); },
                 [&](const DefineStrategy& each) { return focus.instruments.contains(each.name); },
                 [](const auto&) { return false; }};
  std::vector<AnyCommand> definitions;
  std::ranges::copy_if(history, std::back_inserter(definitions),
                       [&](const AnyCommand& command) { return std::visit(needed, command); });
  return definitions;
}

std::vector<AnyCommand> pictureOf(const Floor& floor, std::span<const AnyCommand> history,
                                  const Focus& focus) {
  return Painter{floor, history, focus}.paint();
}

}  // namespace outcry
