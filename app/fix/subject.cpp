#include "app/fix/subject.h"

#include <algorithm>

#include "complex/strategy.h"

namespace outcry::fix {
namespace {

/// What describes a series, beside its root.
constexpr std::array kTermTags{200, 201, 202, 205, 541};

/// The first of `tags` that a message has.
std::optional<int> firstOf(Fields fields, std::span<const int> tags) {
  const auto found = std::ranges::find_first_of(fields, tags, {}, &Field::tag);
  if (found == fields.end()) return std::nullopt;
  return found->tag;
}

}  // namespace

Subject subjectIn(Fields fields, const Listing& listing) {
  Subject subject;
  for (const std::vector<Field>& leg : groupIn(fields, 555, kLegTags)) {
    const Count ratio = std::clamp<Count>(countIn(leg, 623).value_or(1), 0, kMaxRatio + 1);
    subject.legs.push_back({seriesInLeg(leg, valueOf(fields, 55), listing),
                            required(enumIn<Side>(leg, 624, "12"), 624),
                            static_cast<std::int32_t>(ratio)});
    const std::string_view reference = echoIn(leg, 654);
    subject.references.push_back(reference.empty() ? cat(subject.legs.size()) : cat(reference));
  }
  if (subject.legs.empty()) {
    subject.instrument = instrumentIn(fields, listing);
  } else if (const std::optional<int> term = firstOf(fields, kTermTags)) {
    throw Denial{Cause::Symbol, nameOf(*term), " does not go with legs"};
  } else if (const std::optional<Listing::Match> match = listing.find(subject.legs)) {
    subject.instrument = match->strategy;
    subject.reversed = match->reversed;
  }
  return subject;
}

void checkSameInstrument(Fields fields, const Ticket& ticket, const Listing& listing,
                         InstrumentId own) {
  const std::string_view symbol = valueOf(fields, 55);
  std::vector<Field> named;
  if (valueOf(fields, 555).empty() && !firstOf(fields, kLegTags) &&
      (symbol.empty() || ticket.echo.starts_with(cat("55=", symbol, kSoh)) ||
       listing.findClass(symbol) == listing.classOf(own))) {
    if (!firstOf(fields, kTermTags)) return;
    // Whichever terms it gives must be those of its own series.
    named.assign(fields.begin(), fields.end());
    named.insert(named.begin(), Field{55, listing.name(own)});
  }
  const Subject subject = subjectIn(named.empty() ? fields : Fields{named}, listing);
  if (subject.instrument != own || (!subject.legs.empty() && subject.reversed != ticket.reversed)) {
    throw Denial{Cause::Symbol, "that order is in another instrument"};
  }
}

std::string referencesFor(const Subject& subject, const Legs& listed) {
  std::string references;
  for (std::size_t i = 0; i < listed.size(); ++i) {
    const auto given = std::ranges::find(subject.legs, listed[i].series, &Leg::series);
    const auto place = static_cast<std::size_t>(given - subject.legs.begin());
    appendAll(references, given == subject.legs.end() ? cat(i + 1) : subject.references[place],
              kSoh);
  }
  return references;
}

DefineStrategy strategyFor(const Legs& legs, ClassId optionClass, const Listing& listing) {
  // A class's name may be too long to add to.
  const std::string_view root = listing.name(optionClass);
  DefineStrategy strategy;
  std::size_t number = listing.strategyCount();
  do {
    strategy.name = cat(root.size() <= kLongestCompId ? root : "SPREAD", ':', ++number);
  } while (listing.find(strategy.name));
  strategy.legs.reserve(legs.size());
  for (const Leg& leg : legs) {
    strategy.legs.push_back({leg.side, leg.ratio, std::string{listing.name(leg.series)}});
  }
  return strategy;
}

}  // namespace outcry::fix
