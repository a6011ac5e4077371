#include "floor/market/deal.h"

#include <cmath>

#include "floor/format.h"
#include "floor/market/flow.h"
#include "floor/market/seeds.h"

namespace outcry::simulation {
namespace {

// Seconds.
constexpr std::int32_t kFirstOrder = 3;
constexpr std::int32_t kLastCall = 25;
constexpr std::int32_t kLongestHalt = 30;
constexpr std::int32_t kLongestLife = 600;
constexpr double kTimeToRevert = 1'800;

constexpr double kGapInWidths = 2.5;
constexpr Price kWorthWorking{15};
constexpr int kTries = 12;
constexpr std::size_t kFlurryChance = 30;

enum class Sort : std::uint8_t { Small, Large, Away, Spread, Pair };
/// Dealt in a new order each time round, so that every shift has its share of each.
constexpr std::array kPack{Sort::Small,  Sort::Small,  Sort::Small, Sort::Large,
                           Sort::Large,  Sort::Large,  Sort::Away,  Sort::Away,
                           Sort::Spread, Sort::Spread, Sort::Pair};

std::vector<double> pathOf(const Deal& deal, std::int32_t seconds, const Pace& pace, double stride,
                           Dice& dice) {
  const double step =
      stride * std::sqrt(static_cast<double>(pace.betweenMoves) / pace.toMoveAWidth);
  std::vector<double> path;
  path.reserve(static_cast<std::size_t>(seconds) + 1);
  double move = 0;
  for (std::int32_t second = 0; second <= seconds; ++second) {
    path.push_back(move);
    if (deal.halt && second == deal.halt->from) {
      move += (dice.percent(50) ? kGapInWidths : -kGapInWidths) * stride;
    } else if (dice.below(static_cast<std::size_t>(pace.betweenMoves)) == 0) {
      move += (step * randomStep(dice)) - (move * pace.betweenMoves / kTimeToRevert);
    }
  }
  return path;
}

class Dealer {
 public:
  Dealer(const Scene& scene, Deal& deal) : scene_(scene), dice_(scene.dice), deal_(deal) {}

  void send(std::int32_t second) {
    const Listing& listing = scene_.listing();
    if (listing.seriesCount() == 0) return;
    second_ = second;
    scene_.pricing.setMove(deal_.path[static_cast<std::size_t>(second)]);
    const Sort sort = draw();
    instrument_ = pick(sort == Sort::Spread && listing.strategyCount() != 0);
    const bool bid = listing.isStrategy(instrument_) || scene_.fair(instrument_).bid;
    order_ = {.id = cat(++number_),
              .side = dice_.percent(50) && bid ? Side::Sell : Side::Buy,
              .instrument = scene_.name(instrument_)};
    switch (sort) {
      case Sort::Small: small(); break;
      case Sort::Large: large(); break;
      case Sort::Away: away(); break;
      case Sort::Spread: spread(); break;
      case Sort::Pair: pair(); break;
    }
  }

 private:
  using Kind = Instruction::Kind;

  /// The first is an easy one.
  Sort draw() {
    if (number_ == 0) return Sort::Small;
    if (pack_.empty()) pack_.assign(kPack.begin(), kPack.end());
    std::swap(pack_[dice_.below(pack_.size())], pack_.back());
    const Sort sort = pack_.back();
    pack_.pop_back();
    return sort;
  }

  /// One that is worth a broker's time, if a few tries find one. A series is the last resort.
  InstrumentId pick(bool strategy) {
    const Listing& listing = scene_.listing();
    InstrumentId instrument{};
    for (int i = 0; i < 2 * kTries; ++i) {
      instrument =
          strategy && i < kTries
              ? listing.instrument(static_cast<StrategyId>(dice_.below(listing.strategyCount())))
              : listing.instrument(dice_.among(scene_.pricing.busy()));
      const auto isWorthWorking = [&](const Leg& leg) {
        return scene_.pricing.fair(listing, leg.series).bid >= kWorthWorking;
      };
      if (std::ranges::all_of(legsOf(listing, instrument), isWorthWorking)) break;
    }
    return instrument;
  }

  /// Sets the limit from the fair prices as they will be `after` seconds from now.
  void across(std::int32_t least, std::int32_t most, std::int32_t after = 0) {
    const std::size_t second = std::min(
        static_cast<std::size_t>(second_) + static_cast<std::size_t>(after), deal_.path.size() - 1);
    scene_.pricing.setMove(deal_.path[second]);
    order_.limit = priceAcross(scene_, instrument_, order_.side, dice_.between(least, most));
  }

  void instruct(Kind kind, std::int32_t after) {
    deal_.instructions.emplace(second_ + after, Instruction{kind, order_, instrument_});
  }

  void send() {
    instruct(Kind::Send, 0);
    instruct(Kind::GiveUp, dice_.between(120, 180));
    instruct(Kind::Cancel, kLongestLife);
  }

  /// The sender loses patience, and pays the market.
  void mayChase(std::size_t chance) {
    if (!order_.limit || !dice_.percent(chance)) return;
    const std::int32_t after = dice_.between(30, 70);
    across(150, 200, after);
    instruct(Kind::Reprice, after);
  }

  void small() {
    order_.qty = dice_.among(std::array{1, 2, 5, 5, 10, 10, 15});
    if (dice_.percent(70)) across(150, 250);
    send();
    mayChase(40);
  }

  void large() {
    order_.qty = dice_.among(std::array{50, 50, 75, 100, 100, 150, 200, 300});
    if (dice_.percent(20)) order_.capacity = Capacity::BrokerDealer;
    if (dice_.percent(30)) {
      across(80, 95);
    } else if (dice_.percent(85)) {
      across(180, 300);
    }
    send();
    if (dice_.percent(15)) {
      order_.qty += dice_.percent(50) ? 50 : -25;
      instruct(Kind::Resize, dice_.between(3, 6));
    }
    mayChase(40);
  }

  void away() {
    order_.qty = dice_.among(std::array{5, 10, 10, 20, 25, 40});
    across(-250, -80);
    send();
    if (dice_.percent(30)) {
      instruct(Kind::Cancel, dice_.between(8, 60));
    } else {
      mayChase(35);
    }
  }

  void spread() {
    order_.qty = dice_.among(std::array{10, 20, 25, 25, 40, 50});
    across(order_.qty >= 25 ? 70 : 105, 120);
    send();
    mayChase(40);
  }

  void pair() {
    order_.qty = dice_.among(std::array{100, 100, 150, 200});
    across(180, 250);
    send();
    order_.id += kFacilitates;
    order_.side = opposite(order_.side);
    order_.capacity = Capacity::Firm;
    across(70, 90);
    send();
  }

  const Scene& scene_;
  Dice& dice_;
  Deal& deal_;
  std::vector<Sort> pack_;
  std::int32_t number_ = 0;

  // Of the order being dealt.
  std::int32_t second_ = 0;
  InstrumentId instrument_{};
  NewOrder order_;
};

}  // namespace

Pace paceOf(ShiftLevel level) {
  constexpr std::array kPaces{Pace{24, 8, 180, 10}, Pace{14, 5, 70, 25}, Pace{9, 3, 25, 40, true}};
  return kPaces[indexOf(level)];
}

Deal dealShift(const Floor& opening, const BeginShift& terms, Pricing pricing) {
  const Pace pace = paceOf(terms.level);
  const auto seconds = static_cast<std::int32_t>(terms.minutes * 60);
  Dice dice{seedOf({static_cast<std::uint64_t>(terms.seed), indexOf(terms.level)})};
  Deal deal;
  if (pace.halts) {
    const std::int32_t from = seconds * dice.between(35, 60) / 100;
    deal.halt = {from, from + std::min(kLongestHalt, seconds / 6)};
  }
  deal.path = pathOf(deal, seconds, pace, pricing.stride(), dice);

  Ledger ledger;
  std::vector<Command> plan;
  const Scene scene{opening, dice, pricing, ledger, plan, std::nullopt};
  Dealer dealer{scene, deal};
  for (std::int32_t second = kFirstOrder; second <= seconds - kLastCall;) {
    dealer.send(second);
    // Orders come in flurries, which is what makes a broker choose.
    second += dice.percent(kFlurryChance) ? dice.between(1, 3)
                                          : pace.betweenOrders * dice.between(60, 220) / 100;
  }
  return deal;
}

}  // namespace outcry::simulation
