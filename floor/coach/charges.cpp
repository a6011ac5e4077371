// The formula of the score, as docs/score.md gives it.

#include <algorithm>
#include <cmath>

#include "floor/coach/docket.h"
#include "floor/format.h"

namespace outcry::scoring {
namespace {

// Points off a contract.
constexpr double kWhole = 100;
constexpr double kMostOffAFill = 95;
constexpr double kSlow = 50;
constexpr double kDrift = 30;
constexpr double kPassedCrowd = 20;
constexpr double kUnasked = 40;
constexpr double kNoBargain = 20;
constexpr double kFailedBargain = 10;
constexpr double kBooked = 15;
constexpr double kMissed = 20;
constexpr double kBypassed = 25;
constexpr double kAltered = 40;

// Seconds.
constexpr double kGrace = 5;
constexpr double kHalfSlow = 60;
constexpr double kFullBlame = 15;
constexpr double kFullNeglect = 30;
constexpr double kPerMove = 30;

constexpr double kLeastBlame = 0.2;
/// The share of the market's width that a good bargain saves.
constexpr double kGoodBargain = 0.25;

double share(double part, double whole) { return std::clamp(part / whole, 0.0, 1.0); }

}  // namespace

double Docket::seconds(std::int64_t ms) const {
  if (!inShift_ && now_.time == card_.arrived.time) return kPerMove * static_cast<double>(moves_);
  return static_cast<double>(ms) / 1000;
}

/// How far what the market did is the broker's fault: more, the longer there was to act.
double Docket::blame() const {
  if (bookedLive_) return 1;
  return kLeastBlame + ((1 - kLeastBlame) * share(seconds(stood_), kFullBlame));
}

/// From 0 to 1. A market that is one-sided, or very tight, counts as five cents wide.
double Docket::inWidths(std::int64_t cents) const {
  return share(static_cast<double>(cents), static_cast<double>(std::max<std::int64_t>(width_, 5)));
}

Docket::Charges Docket::handling() const {
  Charges charges;
  if (const double late = seconds(waited_) - kGrace; late > 0) {
    const std::string wait = now_.time == card_.arrived.time
                                 ? "while its market moved"
                                 : cat(Grouped{(waited_ + 500) / 1000}, " seconds");
    charges.push_back({Cause::Slow, kSlow * late / (late + kHalfSlow),
                       firstChance_.value_or(card_.arrived),
                       cat(name(), " waited ", wait, " before it was worked.")});
  }
  if (missed_) {
    charges.push_back(*missed_);
    charges.back().points *= kMissed;
  }
  if (bookedUnasked_) {
    charges.push_back({Cause::Unasked, kUnasked, leftDeck_,
                       cat(name(), " went to the book before the crowd had heard of it.")});
  } else if (bookedLive_) {
    charges.push_back({Cause::Booked, kBooked, leftDeck_,
                       cat(name(), " was booked when it could have been worked on the floor.")});
  }
  if (altered_) {
    charges.push_back({Cause::Altered, kAltered, *altered_,
                       cat(name(), " had its terms changed, which only its sender may do.")});
  }
  return charges;
}

void Docket::chargeForPrice(Charges& charges, const Execution& execution) const {
  const OrderCard::Fill& fill = execution.fill;
  if (!card_.benchmark) return;
  const std::int64_t slip = std::min(drift_, worseBy(fill.price, *card_.benchmark));
  if (slip <= 0) return;
  charges.push_back({Cause::Drift, kDrift * inWidths(slip) * blame(),
                     firstChance_.value_or(card_.arrived),
                     cat(name(), " traded at ", fill.price, ", after the market had moved from ",
                         *card_.benchmark, '.'),
                     slip * fill.qty});
}

void Docket::chargeForCrowd(Charges& charges, const Execution& execution) const {
  const OrderCard::Fill& fill = execution.fill;
  const Source source = fill.source;
  if (source == Source::Crowd || source == Source::Cross || source == Source::Split) return;
  const Lot& voices = seen_.crowd.qty > 0 ? seen_.crowd : seen_.split;
  const std::int64_t better = worseBy(fill.price, voices.price);
  if (voices.qty == 0 || better < 0) return;
  const std::string_view quote = quoteWord(opposite(side()));
  if (better > 0) {
    charges.push_back({Cause::PassedCrowd, kPassedCrowd * (1 + inWidths(better)), before_,
                       cat(name(), " traded in the book at ", fill.price, " while the crowd's ",
                           quote, " was ", voices.price, '.'),
                       better * std::min(fill.qty, voices.qty)});
  }
  if (execution.withDealer && seen_.crowd.qty > 0) {
    charges.push_back({Cause::Bypassed, kBypassed, before_,
                       cat(name(), " traded with a dealer in the book ahead of the crowd's ", quote,
                           " of ", voices.price, ". Only customers come before the crowd.")});
  }
}

void Docket::chargeForBargain(Charges& charges, const Execution& execution) const {
  const Price price = execution.fill.price;
  if (bookedUnasked_) return;
  if (!execution.bargained && !asked(now_.time)) {
    charges.push_back({Cause::Unasked, kUnasked, before_,
                       cat(name(), " traded at ", price, " before the crowd could answer. An order",
                           " of this size is worth a call for a market.")});
    return;
  }
  if (!seen_.own || !seen_.contra || (forCrossing_ && execution.bargained)) return;
  if (!ahead(side(), nextBehind(ticks_, side(), *seen_.contra), *seen_.own)) return;
  const std::int64_t saved = execution.bargained ? worseBy(*seen_.contra, price) : 0;
  const double got =
      share(static_cast<double>(saved), kGoodBargain * static_cast<double>(seen_.width()));
  if (got >= 1) return;
  const std::string_view quote = quoteWord(side());
  const std::string advice = haggled()
                                 ? cat("The crowd did not meet your ", quote, " for all of it.")
                                 : cat("Your own ", quote, " inside it might have been met.");
  charges.push_back(
      {Cause::NoBargain, (haggled() ? kFailedBargain : kNoBargain) * (1 - got), before_,
       cat(name(), " traded at ", price, " in a market of ", std::min(*seen_.own, *seen_.contra),
           " x ", std::max(*seen_.own, *seen_.contra), ". ", advice)});
}

void Docket::earn(double contracts, const Charges& charges) {
  double sum = 0;
  for (const Charge& charge : charges) sum += charge.points;
  const double scale = sum > kMostOffAFill ? kMostOffAFill / sum : 1;
  for (const Charge& charge : charges) enter(charge, contracts * scale * charge.points);
  counted_ += contracts;
}

void Docket::lose(double contracts, const Charge& charge) {
  enter(charge, contracts * kWhole);
  counted_ += contracts;
}

void Docket::enter(const Charge& charge, double points) {
  if (points <= 0) return;
  auto entry = std::ranges::find(ledger_, charge.cause, &Charge::cause);
  if (entry == ledger_.end()) {
    entry = ledger_.insert(entry, {charge.cause, 0, charge.retry, charge.words});
  }
  entry->points += points;
  entry->dollars += charge.dollars;
}

void Docket::settleRest() {
  const Volume shortfall = std::clamp<Volume>(chance_ - card_.filled, 0, open());
  if (open() == 0 || forCrossing_ || (facilitated_ && shortfall == 0 && !canTrade())) return;
  if (card_.benchmark && seen_.contra) {
    card_.forgone = shortfall * std::max<std::int64_t>(0, worseBy(*seen_.contra, *card_.benchmark));
  }
  const auto rest = static_cast<double>(open());
  const std::string left = cat(name(), ", with ", Grouped{open()}, " open, ");
  const JournalMoment chance = firstChance_.value_or(card_.arrived);
  const OrderFate fate = card_.fate;

  if (fate == OrderFate::Routed || fate == OrderFate::Cancelled) {
    const std::string_view how = fate == OrderFate::Routed ? "routed away" : "cancelled";
    lose(rest, {Cause::Thrown, 0, leftDeck_, cat(left, "was ", how, '.'), card_.forgone});
  } else if (altered_) {
    lose(rest, {Cause::Thrown, 0, *altered_, cat(left, "was not worked on its sender's terms."),
                card_.forgone});
  } else if (canTrade() && fate != OrderFate::Withdrawn) {
    lose(rest, {Cause::Left, 0, chance, cat(left, "could trade and was left on the deck."),
                card_.forgone});
  } else {
    const double missed = static_cast<double>(shortfall) * blame();
    Charge charge = missed_.value_or(
        Charge{Cause::Missed, 0, chance, cat(left, "could have traded while it was on the deck.")});
    charge.dollars = card_.forgone;
    lose(missed, charge);
    settleUntraded(rest - missed);
  }
}

/// Contracts that had no market: they belong in the book.
void Docket::settleUntraded(double contracts) {
  if (booked_ && seen_.open) {
    earn(contracts, handling());
    return;
  }
  const bool withdrawn = card_.fate == OrderFate::Withdrawn;
  const double idle = static_cast<double>((now_.time - lastFill_).value) / 1000;
  const double neglect = share(std::min(idle, seconds(waited_)) - kGrace, kFullNeglect);
  lose(
      contracts * std::max(neglect, withdrawn ? 0 : kLeastBlame),
      {Cause::Left, 0, card_.arrived,
       cat(name(), withdrawn ? " sat on the deck until its sender gave up." : " was left unfilled.",
           card_.limit && !booked_ ? " A limit that cannot trade belongs in the book." : "")});
}

std::pair<OrderCard, std::vector<Mistake>> Docket::judge(JournalMoment now) const {
  using enum ScorePart;
  constexpr std::array kParts{Delay,  Cost, Cost, Cost,     Cost,    Cost,
                              Missed, Left, Left, Priority, Priority};
  Docket closed = *this;
  if (!over_) {
    closed.advance(now, now);
    closed.expire();
  }
  OrderCard& card = closed.card_;
  std::vector<Mistake> mistakes;
  if (closed.counted_ <= 0) return {std::move(card), mistakes};

  card.weight =
      closed.counted_ / std::sqrt(std::max(closed.counted_, static_cast<double>(card.size)));
  card.mark = kWhole;
  for (Charge& charge : closed.ledger_) {
    const ScorePart part = kParts[indexOf(charge.cause)];
    const double points = charge.points / closed.counted_;
    card.lost[indexOf(part)] += points;
    card.mark = std::max(0.0, card.mark - points);
    mistakes.push_back(
        {part, card.id, charge.retry, points, charge.dollars, std::move(charge.words)});
  }
  return {std::move(card), std::move(mistakes)};
}

double toTenths(double score) { return std::round(score * 10) / 10; }

void total(Scorecard& card) {
  double weight = 0;
  double settledWeight = 0;
  double settledMarks = 0;
  for (const OrderCard& order : card.orders) {
    weight += order.weight;
    card.dollars += order.dollars;
    card.forgone += order.forgone;
    if (order.fate == OrderFate::OnDeck) continue;
    settledWeight += order.weight;
    settledMarks += order.weight * order.mark;
  }
  if (settledWeight > 0) card.soFar = toTenths(settledMarks / settledWeight);
  if (weight <= 0) return;
  for (const OrderCard& order : card.orders) {
    card.score += order.mark * order.weight / weight;
    for (std::size_t i = 0; i < card.lost.size(); ++i) {
      card.lost[i] += order.lost[i] * order.weight / weight;
    }
  }
  for (Mistake& mistake : card.mistakes) mistake.points /= weight;
}

}  // namespace outcry::scoring
