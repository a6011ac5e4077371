#pragma once

#include <map>
#include <set>

#include "floor/listing.h"

namespace outcry {

/// The orders that wait, by instrument, for their class to open.
class Queues {
 public:
  /// By ticket, which is the order of the queue.
  using Line = std::map<Slot, OrderId>;

  /// Returns the order's ticket.
  Slot join(InstrumentId instrument, OrderId id);
  void leave(InstrumentId instrument, Slot ticket) { lines_[instrument].erase(ticket); }
  void clear(InstrumentId instrument) { lines_.erase(instrument); }
  [[nodiscard]] const Line& of(InstrumentId instrument) const;

 private:
  std::map<InstrumentId, Line> lines_;
};

/// The stop orders that wait, by series and side, with the nearest to triggering first.
class Stops {
 public:
  struct Key {
    InstrumentId series{};
    Side side = Side::Buy;
    std::int32_t rank = 0;  ///< The stop price, negated for a seller.
    OrderId id{};
    friend std::strong_ordering operator<=>(const Key&, const Key&) = default;
  };
  static Key keyFor(InstrumentId series, Side side, Price stop, OrderId id) {
    return {series, side, sign(side) * stop.value, id};
  }

  [[nodiscard]] bool empty() const { return waiting_.empty(); }
  void add(const Key& key) { waiting_.insert(key); }
  void remove(const Key& key) { waiting_.erase(key); }
  /// Removes and returns a stop on that side that this price triggers, if there is one.
  std::optional<OrderId> takeReached(InstrumentId series, Side side, Price price);
  [[nodiscard]] std::vector<OrderId> in(InstrumentId series) const;

 private:
  std::set<Key> waiting_;
};

/// A shift that has begun on a floor.
struct ShiftRecord {
  BeginShift terms;
  TimeOfDay began{};
  TimeOfDay ends{};
  std::int32_t number = 1;  ///< Among the floor's shifts.

  /// How the ID of each order that it deals begins.
  [[nodiscard]] std::string prefix() const { return 'S' + std::to_string(number) + '-'; }
};

/// Where the floor is in its day, and the orders that wait outside the books.
class Day {
 public:
  [[nodiscard]] Phase phase(ClassId id) const {
    return indexOf(id) < phases_.size() ? phases_[indexOf(id)] : Phase::Open;
  }
  [[nodiscard]] bool queuing(ClassId id) const { return phase(id) != Phase::Open; }
  void setPhase(ClassId id, Phase phase);

  [[nodiscard]] bool inShift() const { return shift && time < shift->ends; }

  TimeOfDay time = kDayStart;
  std::optional<Date> date;
  Queues queues;
  Stops stops;
  std::optional<ShiftRecord> shift;  ///< The latest, even if it is over.

 private:
  std::vector<Phase> phases_;
};

}  // namespace outcry
