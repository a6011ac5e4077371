#include "app/store/replay.h"

#include "floor/explain.h"
#include "floor/format.h"
#include "floor/scenario/parse.h"

namespace outcry {
namespace {

bool same(const Trade& a, const Trade& b) {
  const auto terms = [](const Trade& t) {
    return std::tie(t.instrument, t.buyer, t.seller, t.qty, t.price, t.source, t.legs, t.time);
  };
  return terms(a) == terms(b);
}

std::string inWords(const Trade* trade) {
  if (trade == nullptr) return "no trade";
  std::string text = "'";
  appendEvent(text, *trade);
  return cat(text, '\'', trade->time == kDayStart ? "" : cat(" at ", trade->time));
}

class Comparison {
 public:
  Comparison(const Store& store, SessionId id) : cursor_(store, id), stored_(cursor_.next()) {}

  [[nodiscard]] const std::optional<std::string>& difference() const { return difference_; }

  void differ(std::int64_t step, const std::string& how) {
    if (!difference_) difference_ = cat("at command ", step, ", ", how);
  }

  void compare(std::int64_t step, const Events& events) {
    if (const Rejected* rejected = rejectionIn(events)) {
      differ(step, cat("the replay is rejected: ", rejected->why));
    }
    for (const Event& event : events) {
      if (const auto* trade = std::get_if<Trade>(&event)) match(step, trade);
    }
    match(step, nullptr);
  }

  void finish() {
    if (stored_ != nullptr) match(stored_->step, nullptr);
  }

 private:
  void match(std::int64_t step, const Trade* replayed) {
    if (difference_) return;
    const Trade* stored = stored_ != nullptr && stored_->step <= step ? &stored_->trade : nullptr;
    if (stored == nullptr && replayed == nullptr) return;
    if (stored != nullptr && replayed != nullptr && same(*stored, *replayed)) {
      stored_ = cursor_.next();
    } else {
      differ(step,
             cat("the store has ", inWords(stored), " but the replay gives ", inWords(replayed)));
    }
  }

  TradeCursor cursor_;
  const RecordedTrade* stored_;
  std::optional<std::string> difference_;
};

}  // namespace

std::optional<std::string> replay(const Store& store, SessionId id, const Player& play) {
  Comparison comparison{store, id};
  AnyStep step;
  std::int64_t number = 0;
  store.readJournal(id, [&](std::string_view line) {
    step.line = static_cast<std::size_t>(++number);
    try {
      step.command = parseAnyCommand(line);
    } catch (const ParseError& error) {
      step.command.reset();
      comparison.differ(number, cat("the journal line cannot be read: ", error.what()));
    }
    comparison.compare(number, play(step));
  });
  comparison.finish();
  return comparison.difference();
}

}  // namespace outcry
