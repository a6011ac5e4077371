#include "floor/scenario/timeline.h"

#include "floor/scenario/expect.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/print.h"

namespace outcry {
namespace {

constexpr std::size_t kMinSnapshotGap = 10'000;
constexpr std::size_t kMostSnapshots = 32;

/// About what a copy takes.
std::size_t bytesOf(const Floor& floor) {
  return (2500 * floor.listing.seriesCount()) + (100 * floor.orders.size());
}

/// What the snapshots of a history may take between them. One is kept whatever it takes.
std::size_t snapshotBudget(std::size_t steps) {
  return std::clamp<std::size_t>(200 * steps, 80'000'000, 320'000'000);
}

/// The gap grows with the floor, so that copying costs each command the same small share.
std::size_t snapshotGap(const Floor& floor) {
  return std::max(kMinSnapshotGap, floor.listing.seriesCount() + (floor.orders.size() / 4));
}

}  // namespace

std::string_view Timeline::line(std::size_t step) const {
  const std::size_t start = ends_[step - 1].offset;
  return std::string_view{lines_}.substr(start, ends_[step].offset - start);
}

std::span<const Remark> Timeline::remarks(std::size_t step) const {
  const auto found = remarks_.find(step);
  return found == remarks_.end() ? std::span<const Remark>{} : found->second;
}

std::size_t Timeline::lastNoted() const {
  // A step's notes come before its verdicts.
  const auto found = std::find_if(
      std::reverse_iterator{remarks_.upper_bound(position_)}, remarks_.rend(),
      [](const auto& entry) { return entry.second.front().kind == Remark::Kind::Note; });
  return found == remarks_.rend() ? 0 : found->first;
}

std::size_t Timeline::failures() const {
  std::size_t count = 0;
  for (const auto& [step, remarks] : remarks_) {
    count +=
        static_cast<std::size_t>(std::ranges::count(remarks, Remark::Kind::Failed, &Remark::kind));
  }
  return count;
}

const Outcome& Timeline::play(const AnyStep& step) {
  const Outcome& outcome = step.command ? exchange_.submit(*step.command) : nothing_;
  append(step.command ? &*step.command : nullptr, outcome.events);

  std::vector<Remark> remarks;
  for (const Prose& prose : step.prose) {
    if (prose.kind != Prose::Kind::Title) remarks.push_back({Remark::Kind::Note, prose.text});
  }
  std::vector<Failure> failures = check(step, outcome.events, floor());
  std::ranges::sort(failures, {},
                    [](const Failure& each) { return std::tie(each.line, each.message); });
  for (const auto& [number, what] : step.expected) {
    if (!std::ranges::binary_search(failures, number, {}, &Failure::line)) {
      remarks.push_back({Remark::Kind::Held, toLine(what)});
    }
  }
  for (const Failure& failure : failures) {
    remarks.push_back({Remark::Kind::Failed, cat("line ", failure.line, ": ", failure.message)});
  }
  if (remarks.empty()) return outcome;
  remarks_.emplace(position_, std::move(remarks));
  ends_.back().moves = movesTo(position_ - 1) + 1;
  return outcome;
}

const Outcome& Timeline::act(const AnyCommand& command) {
  const Outcome& outcome = exchange_.submit(command);
  if (outcome.rejection() == nullptr) append(&command, outcome.events);
  return outcome;
}

void Timeline::append(const AnyCommand* command, const Events& events) {
  if (position_ != size()) takeFuture();
  Tally after = tally();
  if (command != nullptr) {
    appendLine(lines_, *command);
    if (rejectionIn(events) == nullptr) ++after.commands;
  }
  for (const Event& event : events) after.trades += std::holds_alternative<Trade>(event) ? 1 : 0;
  const bool tick = command != nullptr && std::holds_alternative<SetClock>(*command);
  ends_.push_back({lines_.size(), after, movesTo(position_) + (tick ? 0 : 1)});
  ++position_;
  if (takesSnapshots_) snapshotIfDue(position_, floor(), 0);
}

Timeline::Future Timeline::takeFuture() {
  Future future{position_,
                lines_.substr(ends_[position_].offset),
                {ends_.begin() + static_cast<std::ptrdiff_t>(position_) + 1, ends_.end()},
                {}};
  for (auto at = remarks_.upper_bound(position_); at != remarks_.end();) {
    future.remarks.insert(remarks_.extract(at++));
  }
  ends_.resize(position_ + 1);
  lines_.resize(ends_.back().offset);
  snapshots_.erase(snapshots_.upper_bound(position_), snapshots_.end());
  return future;
}

void Timeline::restore(Future future) {
  seek(future.position);
  takeFuture();
  lines_ += future.lines;
  ends_.insert(ends_.end(), future.ends.begin(), future.ends.end());
  remarks_.merge(future.remarks);
}

std::size_t Timeline::snapshotBefore(std::size_t position) const {
  const auto later = snapshots_.upper_bound(position);
  return later == snapshots_.begin() ? 0 : std::prev(later)->first;
}

void Timeline::snapshotIfDue(std::size_t position, const Floor& floor, std::size_t leastGap) {
  if (position - snapshotBefore(position) < std::max(leastGap, snapshotGap(floor))) return;
  makeRoomFor(position, floor);
  snapshots_.emplace(position, floor);
}

// The one to go is the one that leaves the shortest stretch with none.
void Timeline::makeRoomFor(std::size_t position, const Floor& floor) {
  std::size_t bytes = bytesOf(floor);
  for (const auto& [at, snapshot] : snapshots_) bytes += bytesOf(snapshot);
  while (!snapshots_.empty() &&
         (bytes > snapshotBudget(size()) || snapshots_.size() >= kMostSnapshots)) {
    const auto stretchWithout = [&](const auto& snapshot) {
      const std::size_t at = snapshot.first;
      const auto later = snapshots_.upper_bound(at);
      const std::size_t before = snapshotBefore(at - 1);
      const std::size_t after = later == snapshots_.end() ? size() : later->first;
      if (at < position) return std::min(after, position) - before;
      return after - std::max(before, position);
    };
    const auto spare = std::ranges::min_element(snapshots_, {}, stretchWithout);
    bytes -= bytesOf(spare->second);
    snapshots_.erase(spare);
  }
}

void Timeline::playOn(Exchange& exchange, std::size_t from, std::size_t to,
                      const Progress& progress) {
  for (std::size_t step = from + 1; step <= to; ++step) {
    if (const std::string_view next = line(step); !next.empty()) {
      exchange.submit(parseAnyCommand(next));
    }
    // A snapshot near the goal helps the next step back. Others only mend a wide hole.
    if (to - step == kMinSnapshotGap / 10) snapshotIfDue(step, exchange.floor(), 0);
    if (step % kMinSnapshotGap == 0) snapshotIfDue(step, exchange.floor(), size() / 2);
    proceedAt(progress, step - from, to - from);
  }
}

void Timeline::seek(std::size_t position, const Progress& progress) {
  position = std::min(position, size());
  const std::size_t nearest = snapshotBefore(position);
  const bool onward = position >= position_ && nearest <= position_;
  if (onward && (!progress || position - position_ <= kMinSnapshotGap)) {
    playOn(exchange_, position_, position, {});
  } else if (!progress) {
    exchange_.restore(nearest == 0 ? Floor{} : snapshots_.at(nearest));
    playOn(exchange_, nearest, position, {});
  } else {
    Exchange beside;
    if (onward || nearest != 0) beside.restore(onward ? floor() : snapshots_.at(nearest));
    playOn(beside, onward ? position_ : nearest, position, progress);
    exchange_ = std::move(beside);
  }
  position_ = position;
}

std::string Timeline::toScenario(std::string_view title, std::size_t position,
                                 const Progress& progress) const {
  std::string text = toLine(Prose{Prose::Kind::Title, std::string{title}}) + '\n';
  Exchange exchange;
  for (std::size_t step = 1; step <= position; ++step) {
    proceedAt(progress, step, position);
    for (const Remark& remark : remarks(step)) {
      if (remark.kind != Remark::Kind::Note) continue;
      appendAll(text, toLine(Prose{Prose::Kind::Note, remark.text}), '\n');
    }
    if (line(step).empty()) continue;
    const AnyCommand command = parseAnyCommand(line(step));
    appendAll(text, line(step), occComment(command), '\n');
    const Outcome& outcome = exchange.submit(command);
    for (const Expectation& each : expectationsFor(command, outcome, exchange.floor())) {
      appendAll(text, toLine(each), '\n');
    }
  }
  return text;
}

}  // namespace outcry
