#pragma once

#include <set>
#include <utility>

#include "floor/event.h"
#include "floor/listing.h"
#include "floor/par/pit.h"
#include "floor/words.h"

namespace outcry {

enum class WorkstationId : std::uint32_t {};

/// What the floor knows of an order, working or finished.
struct OrderRecord {
  InstrumentId instrument{};
  Instructions how{};
  std::optional<Price> limit{};
  Capacity capacity = Capacity::Customer;
  OrderState state = OrderState::Resting;
  Quantity open{};
  Slot slot = kNoSlot;                         ///< Its place in its book or its queue.
  std::optional<WorkstationId> workstation{};  ///< The deck that it is on, or was on last.
  std::uint32_t entries = 0;                   ///< How often it has entered a book.
  Price arrival = kFar;  ///< For a deck order, the contra NBBO or leg market when it arrived.
  Volume filled = 0;
  std::int64_t notional = 0;  ///< The sum over its fills of quantity times cents.
  TimeOfDay arrived = kDayStart;
  std::optional<FirmId> efid{};
  Price stop{};  ///< Zero unless it came as a stop order.
  Quantity minimum{};
  bool iso = false;
  std::optional<Prevent> prevent{};
  Quantity cancelled{};  ///< What was open when it was cancelled.

  [[nodiscard]] bool live() const {
    return state != OrderState::Filled && state != OrderState::Cancelled;
  }
  /// Its present terms, as a book takes them.
  [[nodiscard]] Entry entry(OrderId id) const {
    Entry made{id, open, limit, how, minimum, iso};
    if (prevent && efid) made.guard = Guard{static_cast<std::uint32_t>(*efid), *prevent};
    return made;
  }
};

/// Every order that a floor has accepted, and the workstations' decks.
class Orders {
 public:
  [[nodiscard]] std::size_t size() const { return names_.size(); }
  [[nodiscard]] const Names& names() const { return names_; }
  [[nodiscard]] std::string_view name(OrderId id) const { return names_[indexOf(id)]; }
  OrderRecord& operator[](OrderId id) { return records_[indexOf(id)]; }
  const OrderRecord& operator[](OrderId id) const { return records_[indexOf(id)]; }

  [[nodiscard]] std::optional<OrderId> find(std::string_view name) const {
    const std::optional<std::uint32_t> number = names_.find(name);
    return number ? std::optional{OrderId{*number}} : std::nullopt;
  }
  /// Whether a number from names() is that of an order that is still working.
  [[nodiscard]] bool isLive(std::uint32_t number) const {
    return number != Names::kNone && records_[number].live();
  }
  /// Why a name is not.
  [[nodiscard]] Rejected notLive(std::string_view name) const;
  // These throw Refusal.
  [[nodiscard]] OrderId requireLive(std::string_view name) const;
  [[nodiscard]] OrderId requireOnDeck(std::string_view name) const;

  OrderId add(std::string_view name, const OrderRecord& record) {
    const OrderRecord terms = record;
    draft() = terms;
    return accept(Names::Key{name});
  }
  /// A blank record in the next order's place, to be written there. It is no order until accept().
  OrderRecord& draft() {
    static constexpr OrderRecord kBlank{};
    if (drafted_) return records_[size()] = kBlank;
    OrderRecord& record = records_.add(kBlank);
    drafted_ = true;
    return record;
  }
  OrderId accept(const Names::Key& name) {
    const OrderId id{names_.addKey(name)};
    drafted_ = false;
    return id;
  }
  void fill(OrderId id, Quantity qty, Price price);
  /// Takes the order off its deck, if it is on one, and gives it its next state.
  void moveTo(OrderId id, OrderState state) {
    OrderRecord& record = (*this)[id];
    if (record.state == OrderState::OnPar) takeOffDeck(id);
    record.state = state;
    record.slot = kNoSlot;
    if (!record.live()) record.cancelled = std::exchange(record.open, {});
  }
  WorkstationId putOnDeck(OrderId id, std::string_view workstation);

  [[nodiscard]] const Names& workstations() const { return workstations_; }
  [[nodiscard]] std::string_view name(WorkstationId id) const { return workstations_[indexOf(id)]; }
  /// Oldest first.
  [[nodiscard]] const std::set<OrderId>& deck(WorkstationId id) const {
    return decks_[indexOf(id)];
  }

 private:
  void takeOffDeck(OrderId id);

  Names names_;
  Shelf<OrderRecord> records_;
  bool drafted_ = false;  ///< The last record is no order's.
  Names workstations_;
  std::vector<std::set<OrderId>> decks_;
};

}  // namespace outcry
