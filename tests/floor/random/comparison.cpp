#include "tests/floor/random/comparison.h"

#include "floor/explain.h"
#include "floor/scenario/print.h"
#include "tests/floor/random/invariants.h"
#include "tests/floor/random/picture.h"
#include "tests/floor/reference/commands.h"
#include "tests/floor/reference/objections.h"

namespace outcry::test {
namespace {

void requireSame(const std::string& engine, const std::string& reference) {
  require(engine == reference, "The engine has:\n", engine, "The reference has:\n", reference);
}

std::optional<std::string> failureOf(const std::vector<Command>& commands) {
  Comparison comparison;
  try {
    for (const Command& command : commands) comparison.submit(command);
  } catch (const Violation& violation) {
    return violation.what();
  }
  return std::nullopt;
}

void noteTrade(const Command& command, const Trade& trade, std::set<std::string>& kinds) {
  std::string_view where = trade.strategy.empty() ? "series" : "legs";
  if (!trade.legs.empty()) where = "strategy";
  kinds.insert(cat(trade.source, ' ', where, ' ', tierOf(trade)));
  kinds.insert(cat("stop ", trade.basis.stop.why));
  if (trade.basis.leftover) kinds.insert("pro-rata leftover");
  if (std::holds_alternative<SetAway>(command)) kinds.insert(cat("away frees ", where));
  if (std::holds_alternative<Cancel>(command)) kinds.insert("cancel frees");
  if (trade.price < Price{}) kinds.insert("credit");
  if (trade.price == kMinPrice || trade.price == kMaxPrice) kinds.insert(cat("at ", trade.price));
  if (std::ranges::adjacent_find(trade.legs, {}, &Trade::Leg::series) != trade.legs.end()) {
    kinds.insert("split leg");
  }
}

}  // namespace

const Events& Comparison::submit(const Command& command) {
  const Floor before = floor();
  const Events& events = exchange_.submit(command).events;
  const std::set<Rejection> objections = reference::objectionsTo(reference_, command);
  if (objections.empty()) {
    requireSame(digest(events), digest(reference::carryOut(reference_, command)));
  } else {
    const Rejected* rejected = rejectionIn(events);
    const bool allowed = rejected != nullptr && objections.contains(rejected->reason);
    requireSame(digest(events),
                digest({Rejected{allowed ? rejected->reason : *objections.begin()}}));
  }
  requireSame(picture(floor()), picture(reference_));
  checkInvariants(before, command, events, floor());
  return events;
}

std::string scenarioOf(const std::vector<Command>& commands) {
  std::string text;
  for (const Command& command : commands) appendAll(text, toLine(command), '\n');
  return text;
}

std::string shortestFailure(std::vector<Command> commands) {
  for (std::size_t size = 0; size != commands.size();) {
    size = commands.size();
    for (std::size_t i = size; i-- > 0;) {
      std::vector<Command> fewer = commands;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
      if (failureOf(fewer)) commands = std::move(fewer);
    }
  }
  return scenarioOf(commands) + failureOf(commands).value_or("It passes when it is run again.");
}

void noteKinds(const Command& command, const Events& events, std::set<std::string>& kinds) {
  if (rejectionIn(events) == nullptr) kinds.insert(cat("command ", command.index()));
  const Overloaded note{
      [&](const Trade& e) { noteTrade(command, e, kinds); },
      [&](const Posted& e) { kinds.insert(e.prices.working == e.prices.display ? "lit" : "dark"); },
      [&](const Decked&) { kinds.insert("decked"); },
      [&](const Repriced& e) { kinds.emplace(explain(e.cause)); },
      [&](const Cancelled& e) { kinds.insert(cat("cancelled ", e.reason)); },
      [&](const Warning& e) { kinds.insert(cat("warning ", e.caution)); },
      [&](const Rejected& e) { kinds.insert(cat("rejected ", e.reason)); }};
  for (const Event& event : events) std::visit(note, event);
}

std::vector<std::string> everyKind() {
  std::vector<std::string> kinds{"lit", "dark", "decked", "credit", "split leg", "cancel frees"};
  const auto add = [&](const std::string& prefix, const auto& endings) {
    for (const std::string_view ending : endings) kinds.push_back(cat(prefix, ' ', ending));
  };
  for (const std::string source : {"electronic", "tb", "ta", "sweep"}) {
    for (const std::string who : {" customer", " other", ""}) {
      if ((source == "tb" && who != " customer") || (source != "electronic" && who.empty())) {
        continue;
      }
      add(cat(source, " series", who), kWords<Part>);
      if (source == "sweep") continue;
      add(cat(source, " legs", who), wordList("shown", "reserve"));
      add(cat(source, " strategy", who), wordList("shown"));
    }
  }
  add("at", wordList("0.01", "99999.99"));
  add("pro-rata", wordList("leftover"));
  add("crowd", wordList("series crowd", "strategy crowd"));
  add("away frees", wordList("series", "legs"));
  add("stop", std::span{kWords<Stop>}.first(indexOf(Stop::SelfTrade)));
  add("cancelled", std::span{kWords<CancelReason>}.first(indexOf(CancelReason::SelfTrade)));
  add("warning", kWords<Caution>);
  // Bad names and a full floor are no part of the trading rules.
  add("rejected", std::span{kWords<Rejection>}.first(indexOf(Rejection::BadName)));
  using enum RepriceCause;
  for (const RepriceCause cause : {AwayCloser, AwayFurther, Locked, BookMoved}) {
    kinds.emplace_back(explain(cause));
  }
  for (std::size_t i = 0; i < std::variant_size_v<Command>; ++i) {
    kinds.push_back(cat("command ", i));
  }
  return kinds;
}

}  // namespace outcry::test
