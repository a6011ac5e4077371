#include "floor/coach/drill.h"

#include "floor/exchange.h"
#include "floor/explain.h"
#include "floor/scenario/print.h"

namespace outcry {

/// Fills summed by who traded what at which price, so that two presses may do the work of one.
struct Drill::Result {
  using Key = std::tuple<std::string, std::string, std::string, Price>;
  struct Sum {
    Volume qty = 0;
    const Trade* last = nullptr;
  };
  std::map<Key, Sum> fills;
  std::map<Caution, const Warning*> warnings;

  void add(const Events& events) {
    for (const Event& event : events) {
      if (const auto* trade = std::get_if<Trade>(&event)) {
        Sum& sum = fills[{trade->instrument, trade->buyer, trade->seller, trade->price}];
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

namespace {

std::string withWhom(const Trade& trade) {
  return cat(" with ", trade.maker(), " at ", trade.price, " (", labelOf(trade.source), ": ",
             summarise(trade), ')');
}

}  // namespace

bool Drill::startsAt(const AnyStep& step) {
  return std::ranges::count(step.prose, Prose::Kind::Task, &Prose::kind) != 0;
}

Drill::Drill(const Floor& floor, std::size_t start, AnyStep first, StepReader& rest)
    : start_(start) {
  Exchange exchange;
  exchange.restore(floor);
  bool handedOver = false;
  AnyStep step = std::move(first);
  do {
    for (const Prose& prose : step.prose) {
      appendAll(script_, toLine(prose), '\n');
      if (prose.kind == Prose::Kind::Task) {
        appendAll(task_, handedOver ? " " : "", prose.text);
        handedOver = true;
      } else if (prose.kind == Prose::Kind::Note) {
        (handedOver ? lesson_ : briefing_).push_back(prose.text);
      }
    }
    if (!step.command) continue;
    appendAll(script_, answer_.emplace_back(toLine(*step.command)), '\n');
    if (const std::string* order = subjectOf(*step.command); order != nullptr && subject_.empty()) {
      subject_ = *order;
    }
    const Events& events = exchange.submit(*step.command).events;
    model_.insert(model_.end(), events.begin(), events.end());
  } while (rest.next(step));
}

void Drill::observe(std::size_t step, const Events& events) {
  attempt_.erase(attempt_.lower_bound(step), attempt_.end());
  attempt_.emplace(step, events);
}

Drill::Verdict Drill::judge(std::size_t position) const {
  Result model;
  model.add(model_);
  Result mine;
  const auto end = attempt_.upper_bound(position);
  for (auto at = attempt_.begin(); at != end; ++at) mine.add(at->second);

  Verdict verdict;
  std::vector<std::string>& differences = verdict.differences;
  for (const auto& [key, sum] : mine.fills) {
    const Volume wanted = model.qty(key);
    if (sum.qty <= wanted) continue;
    differences.push_back(cat("You traded ", Grouped{sum.qty}, withWhom(*sum.last),
                              "; the answer trades ", wanted == 0 ? "none" : cat(Grouped{wanted}),
                              '.'));
  }
  for (const auto& [caution, warning] : mine.warnings) {
    if (model.warnings.contains(caution)) continue;
    differences.push_back(cat("You drew a warning that the answer avoids: ", warning->why, '.'));
  }
  const bool beyondRepair = !differences.empty();
  for (const auto& [key, sum] : model.fills) {
    const Volume got = mine.qty(key);
    if (got >= sum.qty) continue;
    differences.push_back(cat("The answer trades ", Grouped{sum.qty}, withWhom(*sum.last),
                              "; you traded ", got == 0 ? "none" : cat(Grouped{got}), '.'));
  }

  // The right fills without one of the answer's warnings are at least as good as the answer.
  if (attempt_.begin() == end) {
    verdict.standing = Standing::NotStarted;
  } else if (beyondRepair) {
    verdict.standing = Standing::Failed;
  } else {
    verdict.standing = differences.empty() ? Standing::Passed : Standing::UnderWay;
  }
  return verdict;
}

}  // namespace outcry
