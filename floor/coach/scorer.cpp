#include "floor/coach/scorer.h"

#include <algorithm>

#include "floor/coach/docket.h"
#include "floor/coach/positions.h"
#include "floor/format.h"
#include "floor/market/firms.h"
#include "floor/par/crowd.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/timeline.h"

namespace outcry {
namespace {

using scoring::Docket;
using scoring::Execution;

constexpr std::size_t kMistakesShown = 3;
/// A shift sets the clock every second, so a longer jump is time that nobody worked.
constexpr TimeOfDay kLongestTick{10'000};
constexpr TimeOfDay kSecond{1'000};
constexpr TimeOfDay kLongestHalt{45'000};
constexpr std::string_view kLegs = "the legs";

bool names(const std::vector<std::string>& list, std::string_view name) {
  return std::ranges::any_of(list, [&](const std::string& each) { return sameWord(each, name); });
}

}  // namespace

class Scorer::Reader {
 public:
  Reader(std::string workstation, bool keepsOpening)
      : workstation_(std::move(workstation)),
        chosen_(!workstation_.empty()),
        keepsOpening_(keepsOpening) {}

  void startAt(JournalMoment moment) {
    now_ = moment;
    steps_ = moment.step;
  }

  void add(const AnyCommand& command, const Outcome& outcome, const Floor& floor,
           std::optional<std::size_t> step) {
    const std::size_t number = step.value_or(steps_ + 1);
    steps_ = number;
    if (std::holds_alternative<BeginShift>(command)) begin(floor, number);
    if (shift_ && now_.time >= shift_->ends) return;
    // An instructor ends a shift by setting the clock to its end. The class owes nothing for that.
    if (shift_ && forClass() && floor.day.time >= shift_->ends &&
        floor.day.time - now_.time > kSecond) {
      shift_->ends = now_.time;
      return;
    }

    const TimeOfDay time = shift_ ? std::min(floor.day.time, shift_->ends) : floor.day.time;
    worked_ += std::min(time - now_.time, kLongestTick);
    before_ = {number - 1, now_.time};
    now_ = {number, time};
    if (std::holds_alternative<SetClock>(command)) return;

    byBroker_ = false;
    changed_.clear();
    readCommand(command, floor);
    readTrades(command, outcome, floor);
    readEnds(command, outcome, floor);
    for (const InstrumentId instrument : outcome.touched) noteChange(floor.listing, instrument);
    observe(floor);
  }

  [[nodiscard]] Scorecard card() const {
    Scorecard card{workstation_, shift_};
    for (const auto& [id, docket] : dockets_) {
      auto [order, mistakes] = docket.judge(now_);
      for (Mistake& mistake : mistakes) {
        mistake.points *= order.weight;
        card.mistakes.push_back(std::move(mistake));
      }
      card.orders.push_back(std::move(order));
    }
    scoring::total(card);
    if (shift_) chargeForLeaving(card, *shift_);
    card.score = scoring::toTenths(card.score);
    std::ranges::sort(card.mistakes, {}, [](const Mistake& each) {
      return std::tuple{-each.points, each.retry.step, each.part, std::string_view{each.words}};
    });
    card.mistakes.resize(std::min(card.mistakes.size(), kMistakesShown));
    return card;
  }

  [[nodiscard]] const Floor* opening() const { return opening_ ? &*opening_ : nullptr; }

 private:
  [[nodiscard]] bool forClass() const { return shift_ && isForClass(shift_->terms); }

  void begin(const Floor& floor, std::size_t step) {
    const std::optional<ShiftRecord>& shift = floor.day.shift;
    if (!shift) return;
    if (!names(shift->terms.decks, workstation_)) {
      if (chosen_) return;
      workstation_ = shift->terms.decks.front();
    }
    shift_ = shift;
    if (keepsOpening_) opening_ = floor;
    now_ = {step, floor.day.time};
    worked_ = {};
    dockets_.clear();
    live_.clear();
    pardons_.clear();
  }

  /// The docket of a live order, brought up to now, or null.
  Docket* find(const Floor& floor, std::string_view name) {
    const std::optional<OrderId> id = floor.orders.find(name);
    const auto found = id ? dockets_.find(*id) : dockets_.end();
    if (found == dockets_.end() || found->second.over()) return nullptr;
    changed_.insert(floor.orders[found->first].instrument);
    found->second.advance(before_, now_);
    return &found->second;
  }

  void arrive(const Floor& floor, std::string_view name, std::string_view deck) {
    if (workstation_.empty()) workstation_ = deck;
    const bool here = sameWord(deck, workstation_);
    if (Docket* docket = find(floor, name)) {
      docket->route(!here);
      return;
    }
    if (!here || (shift_ && !name.starts_with(shift_->prefix()))) return;
    const OrderId id = floor.orders.requireOnDeck(name);
    const InstrumentId instrument = floor.orders[id].instrument;
    dockets_.try_emplace(id, floor, id, now_, shift_.has_value());
    live_[instrument].push_back(id);
    changed_.insert(instrument);
  }

  void readCommand(const AnyCommand& command, const Floor& floor) {
    const std::string* subject = subjectOf(command);
    Docket* docket = subject != nullptr ? find(floor, *subject) : nullptr;
    const auto onOrder = Overloaded{[&](const Press& /*press*/) { byBroker_ = true; },
                                    [&](const SendToBook& /*send*/) {
                                      byBroker_ = true;
                                      docket->book();
                                    },
                                    [&](const Represent& call) {
                                      const OrderId id = floor.orders.requireOnDeck(call.order);
                                      docket->represent(*floor.representation(id));
                                    },
                                    [&](const Replace& replace) { amend(*docket, replace, floor); },
                                    [](const auto& /*other*/) {}};
    if (docket != nullptr) std::visit(onOrder, command);

    if (const auto* order = std::get_if<NewOrder>(&command)) {
      if (!order->workstation.empty()) arrive(floor, order->id, order->workstation);
    } else if (const auto* route = std::get_if<Route>(&command)) {
      // In a shift, each deck answers for the orders that it was dealt.
      if (docket != nullptr || !shift_) arrive(floor, route->order, route->workstation);
    } else if (const auto* change = std::get_if<ChangePhase>(&command)) {
      if (forClass()) {
        pardons_[floor.listing.requireClass(change->optionClass)] = kLastInstant;
      } else if (change->phase == Phase::Halted && shift_ &&
                 shift_->terms.level == ShiftLevel::Fast) {
        pardons_.try_emplace(floor.listing.requireClass(change->optionClass),
                             now_.time + kLongestHalt);
      }
    }
  }

  static void amend(Docket& docket, const Replace& replace, const Floor& floor) {
    const std::optional<OrderId> id = floor.orders.find(replace.order);
    if (id) docket.replace(replace.qty, floor.orders[*id].limit, replace.bySender);
  }

  /// Whether the shift's own crowd had its say in a trade, and not some voice of the broker's.
  bool isBargained(const Trade& trade, const Floor& floor) {
    if (!shift_ || trade.source < Source::Crowd || trade.source > Source::Split) return false;
    // In a class no broker can speak for the crowd, and a maker may come late.
    if (!isContraPart(trade)) return forClass() || simulation::isFirm(trade.maker());
    const Docket* first = find(floor, trade.taker());
    return first != nullptr && first->asked(now_.time) && find(floor, trade.maker()) != nullptr;
  }

  Execution executionOf(const Trade& trade, const std::string& with, const Floor& floor) {
    const std::optional<OrderId> other = floor.orders.find(with);
    return {.fill = {now_, trade.qty.value, trade.price, trade.source, with},
            .withDealer = other && !floor.orders[*other].how.customer,
            .bargained = isBargained(trade, floor)};
  }

  /// Adds one leg's trade to the units at its net price, which are counted in the first leg.
  static void addLeg(std::vector<Execution>& made, Execution leg, const Trade& trade,
                     bool firstLeg) {
    leg.fill.price = trade.net;
    leg.fill.with = kLegs;
    if (!firstLeg) leg.fill.qty = 0;
    if (made.empty() || made.back().fill.with != kLegs || made.back().fill.price != trade.net) {
      made.push_back(std::move(leg));
      return;
    }
    made.back().fill.qty += leg.fill.qty;
    made.back().withDealer |= leg.withDealer;
  }

  static const Leg& firstLegOf(const Floor& floor, OrderId id) {
    return floor.listing.book(floor.listing.asStrategy(floor.orders[id].instrument)).legs().front();
  }

  void readTrade(std::map<OrderId, std::vector<Execution>>& made, const Trade& trade,
                 const Floor& floor) {
    // A firm in the crowd may share its name with an order.
    if (Docket* maker = isWithVoice(trade) ? nullptr : find(floor, trade.maker())) {
      Execution execution = executionOf(trade, trade.taker(), floor);
      execution.taken = isContraPart(trade);
      if (execution.taken) maker->facilitate();
      made[floor.orders.find(trade.maker()).value_or(OrderId{})].push_back(std::move(execution));
    }
    if (find(floor, trade.taker()) == nullptr) return;
    const OrderId id = floor.orders.find(trade.taker()).value_or(OrderId{});
    Execution execution = executionOf(trade, trade.maker(), floor);
    if (trade.strategy.empty()) {
      made[id].push_back(std::move(execution));
    } else {
      addLeg(made[id], std::move(execution), trade,
             trade.instrument == floor.listing.name(firstLegOf(floor, id).series));
    }
  }

  void readTrades(const AnyCommand& command, const Outcome& outcome, const Floor& floor) {
    std::map<OrderId, std::vector<Execution>> made;
    for (const Event& event : outcome.events) {
      if (const auto* trade = std::get_if<Trade>(&event)) readTrade(made, *trade, floor);
    }
    const std::string* subject = subjectOf(command);
    for (auto& [id, executions] : made) {
      const bool pressed = byBroker_ && subject != nullptr && floor.orders.find(*subject) == id;
      Docket& docket = dockets_.at(id);
      for (Execution& execution : executions) {
        execution.taken |= pressed;
        if (execution.fill.with == kLegs) execution.fill.qty /= firstLegOf(floor, id).ratio;
        docket.fill(execution);
      }
      if (floor.orders[id].state == OrderState::Filled) docket.end(OrderFate::Cancelled);
    }
  }

  void readEnds(const AnyCommand& command, const Outcome& outcome, const Floor& floor) {
    const auto* cancel = std::get_if<Cancel>(&command);
    for (const Event& event : outcome.events) {
      const auto* cancelled = std::get_if<Cancelled>(&event);
      Docket* docket = cancelled != nullptr ? find(floor, cancelled->order) : nullptr;
      if (docket == nullptr) continue;
      if (cancelled->reason == CancelReason::Expired && !shift_) {
        docket->expire();
      } else {
        const bool closed = cancelled->reason == CancelReason::Expired && forClass();
        const bool bySender = closed || (cancel != nullptr && cancel->bySender);
        docket->end(bySender ? OrderFate::Withdrawn : OrderFate::Cancelled);
      }
    }
  }

  void noteChange(const Listing& listing, InstrumentId instrument) {
    if (live_.contains(instrument)) changed_.insert(instrument);
    if (listing.isStrategy(instrument)) return;
    for (const StrategyId strategy : listing.series(listing.asSeries(instrument)).strategies) {
      const InstrumentId holder = listing.instrument(strategy);
      if (live_.contains(holder)) changed_.insert(holder);
    }
  }

  void observe(const Floor& floor) {
    for (const InstrumentId instrument : changed_) {
      std::vector<OrderId>& ids = live_[instrument];
      std::erase_if(ids, [&](OrderId id) { return dockets_.at(id).over(); });
      const auto pardon = pardons_.find(floor.listing.classOf(instrument));
      std::array<std::optional<Prospect>, 2> seen;
      for (const OrderId id : ids) {
        Docket& docket = dockets_.at(id);
        std::optional<Prospect>& prospect = seen[indexOf(docket.side())];
        if (!prospect) prospect = prospectOf(floor, instrument, docket.side());
        docket.advance(before_, now_);
        docket.observe(*prospect, byBroker_,
                       pardon == pardons_.end() ? TimeOfDay{} : pardon->second);
      }
      if (ids.empty()) live_.erase(instrument);
    }
  }

  void chargeForLeaving(Scorecard& card, const ShiftRecord& shift) const {
    const TimeOfDay length = shift.ends - shift.began;
    if (worked_ >= length) return;
    card.worked = static_cast<double>(worked_.value) / length.value;
    const double points = card.score * (1 - card.worked);
    if (points <= 0) return;
    card.score -= points;
    card.lost[indexOf(ScorePart::Left)] += points;
    card.mistakes.push_back(
        {.part = ScorePart::Left,
         .retry = now_,
         .points = points,
         .words = cat("The shift had ", Grouped{(length - worked_).value / 1000},
                      " seconds still to be worked.")});
  }

  std::string workstation_;
  bool chosen_;
  bool keepsOpening_;
  std::optional<ShiftRecord> shift_;
  std::optional<Floor> opening_;
  std::size_t steps_ = 0;
  JournalMoment before_;
  JournalMoment now_;
  TimeOfDay worked_{};
  std::map<OrderId, Docket> dockets_;
  std::map<InstrumentId, std::vector<OrderId>> live_;
  std::map<ClassId, TimeOfDay> pardons_;

  // Of the command being read.
  bool byBroker_ = false;
  std::set<InstrumentId> changed_;
};

Scorer::Scorer(std::string workstation, bool keepsOpening)
    : reader_(std::make_unique<Reader>(std::move(workstation), keepsOpening)) {}
Scorer::~Scorer() = default;
Scorer::Scorer(Scorer&&) noexcept = default;
Scorer& Scorer::operator=(Scorer&&) noexcept = default;

void Scorer::startAt(JournalMoment moment) { reader_->startAt(moment); }

void Scorer::add(const AnyCommand& command, const Outcome& outcome, const Floor& floor,
                 std::optional<std::size_t> step) {
  if (outcome.rejection() == nullptr) reader_->add(command, outcome, floor, step);
}

Scorecard Scorer::card() const { return reader_->card(); }

const Floor* Scorer::opening() const { return reader_->opening(); }

Scorer scorerOf(const Timeline& timeline, std::string workstation, const Progress& progress) {
  Scorer scorer{std::move(workstation)};
  Exchange exchange;
  for (std::size_t step = 1; step <= timeline.position(); ++step) {
    proceedAt(progress, step, timeline.position());
    if (timeline.line(step).empty()) continue;
    const AnyCommand command = parseAnyCommand(timeline.line(step));
    scorer.add(command, exchange.submit(command), exchange.floor(), step);
  }
  return scorer;
}

}  // namespace outcry
