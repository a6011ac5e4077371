#include "floor/listing.h"

#include "floor/checks.h"

namespace outcry {
namespace {

std::string describe(StrategyFault fault) {
  switch (fault) {
    case StrategyFault::LegCount: return "a strategy has 2 to 16 legs";
    case StrategyFault::RepeatedSeries: return "a series can be only one leg of a strategy";
    case StrategyFault::RatioRange: return cat("a ratio runs from 1 to ", Grouped{kMaxRatio});
    case StrategyFault::NotLowestTerms: return "the ratios must be in lowest terms";
    case StrategyFault::BeyondOneToThree: break;
  }
  return "the ratios must be within 1:3";
}

}  // namespace

ClassRules Listing::checked(const DefineClass& definition, std::size_t limit) const {
  if (classNames_.find(definition.name)) {
    refuse(Rejection::DuplicateId, "there is already a class ", definition.name);
  }
  checkAddable(classNames_, definition.name, limit, "classes");
  if (definition.crossShare < 0 || definition.crossShare > 100) {
    refuse(Rejection::BadQuantity, "cross-share runs from 0 to 100, not ", definition.crossShare);
  }
  return {
      definition.algorithm,
      definition.cobAlgorithm.value_or(definition.algorithm),
      definition.customerPriority,
      definition.ticks,
      definition.venue,
      checkedPrice(definition.takeFee, true).value,
      checkedPrice(definition.makeRebate, true).value,
      static_cast<std::int32_t>(definition.crossShare),
      definition.crossSize == 0 ? Quantity{} : checkedQuantity(definition.crossSize, "cross-size"),
      definition.protections};
}

void Listing::add(const DefineClass& definition, std::size_t limit) {
  rules_.push_back(checked(definition, limit));
  members_.emplace_back();
  classNames_.add(definition.name);
}

Contract Listing::checked(const DefineSeries& definition, std::size_t limit) const {
  checkNewInstrument(definition.name, limit);
  const ClassId optionClass = requireClass(definition.optionClass);
  if (const auto fault = strikeFault(definition.strike)) refuse(Rejection::BadPrice, *fault);
  if (!isListable(definition.expiry)) {
    refuse(Rejection::UnknownInstrument, "the expiry is no day of the years 1900 to 9999");
  }
  const Contract contract{optionClass, definition.expiry, definition.strike, definition.right};
  if (const auto same = find(contract)) {
    refuse(Rejection::DuplicateId, "this contract is already listed as ", name(*same));
  }
  return contract;
}

InstrumentId Listing::add(const DefineSeries& definition, std::size_t limit) {
  const Contract contract = checked(definition, limit);
  const InstrumentId id{names_.add(definition.name)};
  const auto index = static_cast<std::uint32_t>(series_.size());
  instruments_.push_back({contract.optionClass, index, false});
  members_[indexOf(contract.optionClass)].push_back(id);
  series_.push_back({id, contract});
  books_.emplace_back(rules(contract.optionClass));
  contracts_.emplace(contract, SeriesId{index});
  return id;
}

Legs Listing::checked(const DefineStrategy& definition, std::size_t limit) const {
  checkNewInstrument(definition.name, limit);
  Legs legs;
  for (const DefineStrategy::Leg& leg : definition.legs) {
    const Count ratio = std::clamp<Count>(leg.ratio, 0, kMaxRatio + 1);
    legs.push_back({requireSeries(leg.series), leg.side, static_cast<std::int32_t>(ratio)});
  }
  if (const auto fault = findFault(legs)) refuse(Rejection::BadStrategy, describe(*fault));
  const ClassId optionClass = series(legs.front().series).contract.optionClass;
  for (const Leg& leg : legs) {
    if (series(leg.series).contract.optionClass != optionClass) {
      refuse(Rejection::BadStrategy, name(leg.series), " is not in the class ", name(optionClass));
    }
  }
  if (const auto same = find(legs)) {
    refuse(Rejection::DuplicateId, name(same->strategy), " already has these legs",
           same->reversed ? ", reversed" : "");
  }
  return legs;
}

InstrumentId Listing::add(const DefineStrategy& definition, std::size_t limit) {
  Legs legs = checked(definition, limit);
  const ClassId optionClass = series(legs.front().series).contract.optionClass;
  const InstrumentId id{names_.add(definition.name)};
  const auto index = static_cast<std::uint32_t>(strategies_.size());
  instruments_.push_back({optionClass, index, true});
  members_[indexOf(optionClass)].push_back(id);
  strategies_.push_back(id);
  for (const Leg& leg : legs) series_[indexOf(leg.series)].strategies.push_back(StrategyId{index});
  CanonicalLegs key = canonical(legs);
  byLegs_.emplace(std::move(key.legs), Match{id, key.reversed});
  complexBooks_.emplace_back(std::move(legs), rules(optionClass));
  return id;
}

void Listing::checkNewInstrument(std::string_view name, std::size_t limit) const {
  if (names_.find(name)) refuse(Rejection::DuplicateId, "there is already an instrument ", name);
  checkAddable(names_, name, limit, "instruments");
}

std::optional<InstrumentId> Listing::find(std::string_view name) const {
  const std::optional<std::uint32_t> number = names_.find(name);
  return number ? std::optional{InstrumentId{*number}} : std::nullopt;
}

std::optional<SeriesId> Listing::find(const Contract& contract) const {
  const auto found = contracts_.find(contract);
  return found == contracts_.end() ? std::nullopt : std::optional{found->second};
}

std::optional<Listing::Match> Listing::find(const Legs& legs) const {
  const CanonicalLegs key = canonical(legs);
  const auto found = byLegs_.find(key.legs);
  if (found == byLegs_.end()) return std::nullopt;
  return Match{found->second.strategy, found->second.reversed != key.reversed};
}

std::optional<ClassId> Listing::findClass(std::string_view name) const {
  const std::optional<std::uint32_t> number = classNames_.find(name);
  return number ? std::optional{ClassId{*number}} : std::nullopt;
}

ClassId Listing::requireClass(std::string_view name) const {
  const std::optional<ClassId> id = findClass(name);
  if (!id) refuse(Rejection::UnknownInstrument, "there is no class ", name);
  return *id;
}

InstrumentId Listing::require(std::string_view name) const {
  const std::uint32_t number = names_.numberOf(name);
  if (number == Names::kNone) {
    refuse(Rejection::UnknownInstrument, "there is no series or strategy ", name);
  }
  return InstrumentId{number};
}

SeriesId Listing::requireSeries(std::string_view name) const {
  const std::optional<InstrumentId> id = find(name);
  if (!id) refuse(Rejection::UnknownInstrument, "there is no series ", name);
  if (isStrategy(*id)) refuse(Rejection::UnknownInstrument, name, " is a strategy, not a series");
  return asSeries(*id);
}

}  // namespace outcry
