#include "floor/templates.h"

#include "floor/format.h"

namespace outcry {
namespace {

using Found = std::optional<SeriesId>;

class Neighbours {
 public:
  Neighbours(const Listing& listing, SeriesId anchor)
      : listing_(listing), anchor_(listing.series(anchor).contract) {}

  [[nodiscard]] const Contract& anchor() const { return anchor_; }

  [[nodiscard]] Found at(std::optional<Decimal> strike, Right right) const {
    if (!strike) return std::nullopt;
    return listing_.find(Contract{anchor_.optionClass, anchor_.expiry, *strike, right});
  }

  /// The nearest strike above or below in the same expiry.
  [[nodiscard]] std::optional<Decimal> strikeBeside(bool above) const {
    std::optional<Decimal> nearest;
    for (auto at = listing_.contracts().lower_bound({anchor_.optionClass, anchor_.expiry});
         at != listing_.contracts().end(); ++at) {
      const Contract& other = at->first;
      if (other.optionClass != anchor_.optionClass || other.expiry != anchor_.expiry) break;
      if (above && other.strike > anchor_.strike) return other.strike;
      if (!above && other.strike < anchor_.strike) nearest = other.strike;
    }
    return nearest;
  }

  /// The same strike and right in the next expiry that lists it.
  [[nodiscard]] Found later() const {
    for (auto at = listing_.contracts().upper_bound(anchor_);
         at != listing_.contracts().end() && at->first.optionClass == anchor_.optionClass; ++at) {
      if (at->first.strike == anchor_.strike && at->first.right == anchor_.right) return at->second;
    }
    return std::nullopt;
  }

 private:
  const Listing& listing_;
  Contract anchor_;
};

/// Signed ratios and their series.
std::optional<Legs> assemble(std::initializer_list<std::pair<std::int32_t, Found>> parts) {
  Legs legs;
  for (const auto& [ratio, series] : parts) {
    if (!series) return std::nullopt;
    legs.push_back({*series, ratio > 0 ? Side::Buy : Side::Sell, std::abs(ratio)});
  }
  return legs;
}

}  // namespace

std::optional<Legs> legsFor(Template kind, const Listing& listing, SeriesId anchor) {
  using enum Right;
  const Neighbours near{listing, anchor};
  const Decimal strike = near.anchor().strike;
  const Right right = near.anchor().right;
  const std::optional<Decimal> above = near.strikeBeside(true);
  const std::optional<Decimal> below = near.strikeBeside(false);
  const Found further = near.at(right == Call ? above : below, right);  // Out of the money.
  switch (kind) {
    case Template::Vertical: return assemble({{1, anchor}, {-1, further}});
    case Template::Ratio: return assemble({{1, anchor}, {-2, further}});
    case Template::Straddle:
      return assemble({{1, near.at(strike, Call)}, {1, near.at(strike, Put)}});
    case Template::Strangle: return assemble({{1, near.at(below, Put)}, {1, near.at(above, Call)}});
    case Template::Butterfly:
      return assemble({{1, near.at(below, right)}, {-2, anchor}, {1, near.at(above, right)}});
    case Template::Calendar: return assemble({{-1, anchor}, {1, near.later()}});
    case Template::Box: break;
  }
  return assemble({{1, near.at(strike, Call)},
                   {-1, near.at(above, Call)},
                   {1, near.at(above, Put)},
                   {-1, near.at(strike, Put)}});
}

DefineStrategy defineStrategy(const Listing& listing, const Legs& legs, std::string_view prefix) {
  std::size_t number = 1;
  while (listing.find(cat(prefix, number))) ++number;
  DefineStrategy definition{cat(prefix, number)};
  for (const Leg& leg : legs) {
    definition.legs.push_back({leg.side, leg.ratio, std::string{listing.name(leg.series)}});
  }
  return definition;
}

}  // namespace outcry
