#include "floor/coach/marking.h"

#include <algorithm>

#include "floor/explain.h"
#include "floor/format.h"

namespace outcry {
namespace {

/// Fills summed by who traded what at which price, so that two presses may do the work of one.
struct Result {
  using Key = std::tuple<std::string, std::string, std::string, Price>;
  struct Sum {
    Volume qty = 0;
    const Trade* last = nullptr;
  };
  std::map<Key, Sum> fills;
  std::map<Caution, const Warning*> warnings;

  /// Orders beyond the first `known` of `floor`, if it is given, all go by one name.
  Result(const Events& events, const Floor* floor, std::size_t known) {
    const auto party = [&](const std::string& name) {
      const std::optional<OrderId> id = floor == nullptr ? std::nullopt : floor->orders.find(name);
      return id && indexOf(*id) >= known ? std::string{} : name;
    };
    for (const Event& event : events) {
      if (const auto* trade = std::get_if<Trade>(&event)) {
        Sum& sum =
            fills[{trade->instrument, party(trade->buyer), party(trade->seller), trade->price}];
        sum = {sum.qty + trade->qty.value, trade};
      } else if (const auto* warning = std::get_if<Warning>(&event)) {
        warnings[warning->caution] = warning;
      }
    }
  }
  [[nodiscard]] Volume qty(const Key& key) const {
    const auto found = fills.find(key);
    return found == fills.end() ? 0 : found->second.qty;
  }
};

std::string withWhom(const Trade& trade) {
  return cat(" with ", trade.maker(), " at ", trade.price, " (", labelOf(trade.source), ": ",
             summarise(trade), ')');
}

std::string amount(Volume qty) { return qty == 0 ? "none" : cat(Grouped{qty}); }

std::string atLimit(std::optional<Price> limit) {
  return limit ? cat(" at ", *limit) : " at the market";
}

/// "buy 10 JAN100C at 1.05 customer aon".
std::string termsOf(const Floor& floor, const OrderRecord& record) {
  const Instructions& how = record.how;
  std::string terms =
      cat(how.side, ' ', Grouped{record.open.value + record.filled}, ' ',
          floor.listing.name(record.instrument), atLimit(record.limit), ' ', record.capacity);
  if (how.allOrNone) terms += " aon";
  if (how.show) appendAll(terms, " show=", how.show);
  if (how.postOnly != PostOnly::No) appendAll(terms, ' ', how.postOnly);
  if (how.reprice != defaultReprice(floor.listing.rules(record.instrument).venue)) {
    appendAll(terms, " reprice=", how.reprice);
  }
  if (record.state == OrderState::Waiting) appendAll(terms, " stop=", record.stop);
  if (record.prevent) appendAll(terms, " prevent=", *record.prevent);
  if (record.state == OrderState::OnPar && record.workstation) {
    appendAll(terms, " par=", floor.orders.name(*record.workstation));
  }
  return terms;
}

/// The terms of each order after the first `known` that is still working.
std::multiset<std::string> working(const Floor& floor, std::size_t known) {
  std::multiset<std::string> found;
  for (std::size_t i = known; i < floor.orders.size(); ++i) {
    const OrderRecord& record = floor.orders[OrderId{static_cast<std::uint32_t>(i)}];
    if (record.live()) found.insert(termsOf(floor, record));
  }
  return found;
}

}  // namespace

class ModelAnswer::Comparison {
 public:
  Comparison(const ModelAnswer& answer, const Events& events, const Floor* attempt)
      : answer_(answer) {
    const Result model{answer.events_, attempt == nullptr ? nullptr : &answer.floor(),
                       answer.known_};
    const Result mine{events, attempt, answer.known_};
    compareFills(model, mine);
    if (attempt == nullptr) return;
    for (const auto& [order, journey] : answer.journeys_) {
      comparePlace(attempt->orders.name(order), placeOf(*attempt, order), journey);
      compareCall(*attempt, order);
    }
    compareNewOrders(*attempt);
  }

  [[nodiscard]] Drill::Verdict verdict() && {
    using enum Drill::Standing;
    if (beyondRepair_) {
      verdict_.standing = Failed;
    } else {
      verdict_.standing = verdict_.differences.empty() ? Passed : UnderWay;
    }
    return std::move(verdict_);
  }

 private:
  template <class... Parts>
  void differs(const Parts&... parts) {
    verdict_.differences.push_back(cat(parts...));
  }

  void compareFills(const Result& model, const Result& mine) {
    for (const auto& [key, sum] : mine.fills) {
      if (sum.qty <= model.qty(key)) continue;
      differs("You traded ", Grouped{sum.qty}, withWhom(*sum.last), "; the answer trades ",
              amount(model.qty(key)), '.');
      overTraded_ = true;
    }
    // The right fills without one of the answer's warnings are at least as good as the answer.
    for (const auto& [caution, warning] : mine.warnings) {
      if (model.warnings.contains(caution)) continue;
      differs("You drew a warning that the answer avoids: ", warning->why, '.');
    }
    beyondRepair_ = !verdict_.differences.empty();
    for (const auto& [key, sum] : model.fills) {
      if (mine.qty(key) >= sum.qty) continue;
      differs("The answer trades ", Grouped{sum.qty}, withWhom(*sum.last), "; you traded ",
              amount(mine.qty(key)), '.');
      underTraded_ = true;
    }
  }

  static std::string describe(const Place& place) {
    const std::string open =
        cat(" with ", Grouped{place.size - place.filled}, " open", atLimit(place.limit));
    if (place.state == OrderState::OnPar) return cat("on the deck of ", place.workstation, open);
    if (place.state == OrderState::Resting) return "in the book" + open;
    if (place.state == OrderState::Filled) return cat("filled for ", Grouped{place.filled});
    if (place.state != OrderState::Cancelled) return cat(place.state, open);
    return place.filled == 0 ? "cancelled" : cat("cancelled after trading ", Grouped{place.filled});
  }

  void comparePlace(std::string_view name, const Place& mine, const Journey& journey) {
    const Place& end = journey.places.back();
    if (mine == end) return;
    const bool filled = mine.state == OrderState::Filled;
    const bool finished = filled || mine.state == OrderState::Cancelled;
    const bool onTheWay = std::ranges::any_of(journey.places, [&](Place place) {
      place.filled = mine.filled;
      return place == mine;
    });
    // Where the fills explain the difference, they have said it already.
    if ((filled && overTraded_) || (!finished && onTheWay && (overTraded_ || underTraded_))) {
      beyondRepair_ = beyondRepair_ || leftTooSoon(mine, journey);
      return;
    }
    differs(name, " is ", describe(mine), "; the answer leaves it ", describe(end), '.');
    if (finished || leftTooSoon(mine, journey)) {
      beyondRepair_ = true;
    } else if (!onTheWay) {
      verdict_.detours.push_back(cat(name, " is ", describe(mine), '.'));
    }
  }

  /// A call for a market cannot be taken back, so one too many is no fault.
  void compareCall(const Floor& attempt, OrderId order) {
    const Representation* wanted = answer_.floor().representation(order);
    if (wanted == nullptr || attempt.orders[order].state != OrderState::OnPar) return;
    const Representation* mine = attempt.representation(order);
    if (mine != nullptr && (!wanted->price || mine->price == wanted->price)) return;
    differs("The answer represents ", attempt.orders.name(order), " to the crowd",
            wanted->price ? atLimit(wanted->price) : "", '.');
  }

  /// Nothing goes back to a deck.
  static bool leftTooSoon(const Place& mine, const Journey& journey) {
    return mine.state != OrderState::OnPar &&
           (journey.places.back().state == OrderState::OnPar || mine.filled < journey.filledOnDeck);
  }

  void compareNewOrders(const Floor& attempt) {
    std::multiset<std::string> wanted = working(answer_.floor(), answer_.known_);
    for (const std::string& terms : working(attempt, answer_.known_)) {
      if (const auto found = wanted.find(terms); found != wanted.end()) {
        wanted.erase(found);
        continue;
      }
      differs("You have an order working that the answer does not leave: ", terms, '.');
      if (!answer_.entered_.contains(terms)) {
        verdict_.detours.push_back(cat("You have entered ", terms, '.'));
      }
    }
    for (const std::string& terms : wanted) differs("The answer leaves working: ", terms, '.');
  }

  const ModelAnswer& answer_;
  Drill::Verdict verdict_;
  bool overTraded_ = false;
  bool underTraded_ = false;
  bool beyondRepair_ = false;
};

ModelAnswer::ModelAnswer(const Floor& start) : known_(start.orders.size()) {
  exchange_.restore(start);
  for (std::uint32_t i = 0; i < start.orders.workstations().size(); ++i) {
    for (const OrderId order : start.orders.deck(WorkstationId{i})) watch(order);
  }
}

ModelAnswer::Place ModelAnswer::placeOf(const Floor& floor, OrderId order) {
  const OrderRecord& record = floor.orders[order];
  Place place{record.state, {}, {}, record.open.value + record.filled, record.filled};
  if (record.live()) place.limit = record.limit;
  if (record.state == OrderState::OnPar && record.workstation) {
    place.workstation = floor.orders.name(*record.workstation);
  }
  return place;
}

void ModelAnswer::watch(OrderId order) {
  if (!marks(order)) journeys_[order].places.push_back(placeOf(floor(), order));
}

bool ModelAnswer::marks(OrderId order) const {
  return indexOf(order) >= known_ || journeys_.contains(order);
}

const Events& ModelAnswer::play(const AnyCommand& command) {
  const std::string* subject = subjectOf(command);
  if (subject != nullptr) {
    if (const std::optional<OrderId> order = floor().orders.find(*subject)) watch(*order);
  }
  const Events& events = exchange_.submit(command).events;
  events_.insert(events_.end(), events.begin(), events.end());
  if (subject == nullptr) {
    // Such as a halt, which moves orders that no event names.
    for (const auto& [order, journey] : journeys_) follow(floor().orders.name(order), false);
  } else {
    follow(*subject, std::holds_alternative<SendToBook>(command));
  }
  for (const Event& event : events) {
    if (const auto* trade = std::get_if<Trade>(&event)) {
      follow(trade->buyer, false);
      follow(trade->seller, false);
    } else if (const auto* cancelled = std::get_if<Cancelled>(&event)) {
      follow(cancelled->order, false);
    }
  }
  return events;
}

void ModelAnswer::follow(std::string_view name, bool booked) {
  const std::optional<OrderId> order = floor().orders.find(name);
  if (!order || !marks(*order)) return;
  if (indexOf(*order) >= known_) {
    entered_.insert(termsOf(floor(), floor().orders[*order]));
    return;
  }
  Journey& journey = journeys_.at(*order);
  Place place = placeOf(floor(), *order);
  if (place == journey.places.back()) return;
  if (journey.places.back().state == OrderState::OnPar && !booked) {
    journey.filledOnDeck = place.filled;
  }
  journey.places.push_back(std::move(place));
}

Drill::Verdict ModelAnswer::compare(const Events& events, const Floor* attempt) const {
  return Comparison{*this, events, attempt}.verdict();
}

}  // namespace outcry
