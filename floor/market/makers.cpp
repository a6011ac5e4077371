#include "floor/market/makers.h"

#include "floor/format.h"

namespace outcry::simulation {
namespace {

constexpr std::size_t kLeastMakers = 2;

std::optional<Decimal> unlessZero(Price price) {
  return price ? std::optional<Decimal>{price} : std::nullopt;
}

BulkQuote::Line lineFor(std::string series, Spread spread, Dice& dice) {
  const auto interest = [&](Price price) -> std::optional<BulkQuote::Interest> {
    if (!price) return std::nullopt;
    return BulkQuote::Interest{Count{5} * dice.between(2, 20), price};
  };
  return {std::move(series), interest(spread.bid), interest(spread.offer)};
}

/// Each side by up to `most` ticks.
Spread widened(Spread spread, Ticks ticks, std::int32_t most, Dice& dice) {
  return {ticksBehind(ticks, Side::Buy, spread.bid, dice.between(0, most)),
          ticksBehind(ticks, Side::Sell, spread.offer, dice.between(0, most))};
}

/// The firms that quote the series already, so that none is left stale, and enough others for the
/// book to have depth.
std::vector<std::string_view> makersOf(const Scene& scene, SeriesId series) {
  std::vector<std::string_view> firms;
  firms.reserve(kLeastMakers);
  for (const FirmId firm : scene.ledger.makers(series)) {
    const std::string_view name = scene.floor.firms[indexOf(firm)];
    if (!scene.isPerson(name)) firms.push_back(name);
  }
  for (const std::string_view spare : kMakers) {
    if (firms.size() >= kLeastMakers) break;
    if (scene.isPerson(spare)) continue;
    if (firms.empty() || !sameWord(firms.front(), spare)) firms.push_back(spare);
  }
  return firms;
}

}  // namespace

void openChain(const Scene& scene) {
  using namespace std::chrono_literals;
  constexpr Price kSpot{6'000'00};
  constexpr Price kReach{150'00};
  constexpr Price kStrikeStep{25'00};
  constexpr std::array kExpiries{2027y / 1 / 15, 2027y / 2 / 19, 2027y / 3 / 19};
  constexpr double kVolatility = 0.12;
  // Nickel ticks also fit a class of this name that is there already.
  const DefineClass spx{.name = "SPX", .algorithm = Algorithm::ProRata, .ticks = Ticks::Nickel};
  scene.plan.emplace_back(spx);
  for (const Date expiry : kExpiries) {
    const auto days = std::chrono::sys_days{expiry} - std::chrono::sys_days{kMadeUpDate};
    const double years = static_cast<double>(days.count()) / black::kDaysInYear;
    BulkQuote lead{std::string{kMakers[0]}};
    BulkQuote second{std::string{kMakers[1]}};
    for (Price strike = kSpot - kReach; strike <= kSpot + kReach; strike += kStrikeStep) {
      for (const Right right : {Right::Call, Right::Put}) {
        std::string name = occSymbol(spx.name, expiry, right, strike);
        std::erase(name, ' ');
        const Spread spread = madeUpSpread(
            spx.ticks, {right, kSpot.value / 100.0, strike.value / 100.0, years}, kVolatility);
        scene.plan.emplace_back(DefineSeries{name, spx.name, expiry, strike, right});
        lead.lines.push_back(lineFor(name, spread, scene.dice));
        second.lines.push_back(
            lineFor(name, widened(spread, spx.ticks, 2, scene.dice), scene.dice));
      }
    }
    if (!scene.isPerson(lead.firm)) scene.plan.emplace_back(std::move(lead));
    if (!scene.isPerson(second.firm)) scene.plan.emplace_back(std::move(second));
  }
}

void requote(const Scene& scene, SeriesId series) {
  const Book& book = scene.listing().book(series);
  const Ticks ticks = book.rules().ticks;
  const Spread fair = scene.pricing.fair(scene.listing(), series);
  const std::vector<std::string_view> firms = makersOf(scene, series);
  const auto quote = [&](std::string_view firm, Spread spread, bool postOnly) {
    BulkQuote made{.firm = std::string{firm}, .postOnly = postOnly};
    made.lines.push_back(lineFor(scene.name(series), spread, scene.dice));
    scene.plan.emplace_back(std::move(made));
  };

  // After a jump, the makers back away first; otherwise the quickest would pick off the rest.
  const bool jumped =
      book.bestWorking(Side::Buy) >= fair.offer || book.bestWorking(Side::Sell) <= fair.bid;
  if (jumped) {
    const Spread wide{
        std::clamp(book.nationalBest(Side::Buy), Price{}, fair.bid),
        std::max(ifPresent(book.nationalBest(Side::Sell)).value_or(fair.offer), fair.offer)};
    for (const std::string_view firm : firms) quote(firm, wide, false);
  }

  const Spread away = widened(fair, ticks, scene.dice.percent(25) ? 1 : 0, scene.dice);
  if (away.bid != std::max(book.away(Side::Buy), Price{}) || away.offer != book.away(Side::Sell)) {
    scene.plan.emplace_back(SetAway{scene.name(series), unlessZero(away.bid), away.offer});
  }
  for (std::size_t i = 0; i < firms.size(); ++i) {
    const bool postOnly = !jumped && scene.dice.percent(10);
    quote(firms[i], i == 0 ? fair : widened(fair, ticks, 2, scene.dice), postOnly);
  }
}

bool isStale(const Scene& scene, SeriesId series) {
  const Listing& listing = scene.listing();
  if (scene.floor.queuing(listing.instrument(series))) return false;
  const Book& book = listing.book(series);
  const Spread fair = scene.pricing.fair(listing, series);
  return std::ranges::any_of(std::array{Side::Buy, Side::Sell}, [&](Side side) {
    const Price price = fair.at(side);
    return ahead(side, book.away(side), price) ||
           (price && ahead(side, price, book.bestWorking(side)));
  });
}

void freshen(const Scene& scene, InstrumentId instrument) {
  for (const Leg& leg : legsOf(scene.listing(), instrument)) {
    if (isStale(scene, leg.series)) requote(scene, leg.series);
  }
}

}  // namespace outcry::simulation
