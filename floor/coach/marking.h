#pragma once

#include <map>

#include "floor/coach/drill.h"
#include "floor/exchange.h"

namespace outcry {

/// What a drill's answer does to the floor, against which an attempt is marked.
///
/// An order entered after the task is known by its terms, since a ticket makes up its own ID.
class ModelAnswer {
 public:
  explicit ModelAnswer(const Floor& start);

  /// Adds the answer's next command.
  const Events& play(const AnyCommand& command);
  [[nodiscard]] const Floor& floor() const { return exchange_.floor(); }

  /// Whether it matters where an order ends: it began on a deck, the answer names it, or it is new.
  [[nodiscard]] bool marks(OrderId order) const;
  /// `attempt` is the floor after `events`. Without it, only fills and warnings are compared.
  [[nodiscard]] Drill::Verdict compare(const Events& events, const Floor* attempt) const;

 private:
  struct Place {
    OrderState state = OrderState::OnPar;
    std::string workstation;
    std::optional<Price> limit;
    Volume size = 0;  ///< Open and filled.
    Volume filled = 0;
    bool operator==(const Place& other) const {
      return state == other.state && sameWord(workstation, other.workstation) &&
             limit == other.limit && size == other.size && filled == other.filled;
    }
  };
  /// An order's way through the answer.
  struct Journey {
    std::vector<Place> places;
    Volume filledOnDeck = 0;
  };
  class Comparison;

  static Place placeOf(const Floor& floor, OrderId order);
  void watch(OrderId order);
  void follow(std::string_view name, bool booked);

  Exchange exchange_;
  std::size_t known_;  ///< How many orders there were at the task.
  Events events_;
  std::map<OrderId, Journey> journeys_;
  std::set<std::string> entered_;  ///< The terms that the answer's new orders have had.
};

}  // namespace outcry
