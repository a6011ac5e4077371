#include "floor/scenario/timeline.h"

#include "floor/scenario/expect.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/print.h"

namespace outcry {
namespace {

constexpr std::size_t kMinSnapshotGap = 10'000;

/// As many as fit in about 80 MB, at 2,500 bytes a series and 100 an order, and at least one.
std::size_t snapshotsKept(const Floor& floor) {
  const std::size_t weight = 1 + (25 * floor.listing.seriesCount()) + floor.orders.size();
  return std::clamp<std::size_t>(800'000 / weight, 1, 8);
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
  if (!remarks.empty()) remarks_.emplace(position_, std::move(remarks));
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
  ends_.push_back({lines_.size(), after});
  ++position_;
  snapshotIfDue();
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

void Timeline::snapshotIfDue() {
  const auto later = snapshots_.upper_bound(position_);
  const std::size_t last = later == snapshots_.begin() ? 0 : std::prev(later)->first;
  if (position_ - last < snapshotGap(floor())) return;
  while (snapshots_.size() >= snapshotsKept(floor())) {
    const bool earliestIsBehind = snapshots_.begin()->first < position_;
    snapshots_.erase(earliestIsBehind ? snapshots_.begin() : std::prev(snapshots_.end()));
  }
  snapshots_.emplace(position_, floor());
}

void Timeline::seek(std::size_t position) {
  position = std::min(position, size());
  const auto later = snapshots_.upper_bound(position);
  const std::size_t nearest = later == snapshots_.begin() ? 0 : std::prev(later)->first;
  if (position < position_ || nearest > position_) {
    exchange_.restore(nearest == 0 ? Floor{} : snapshots_.at(nearest));
    position_ = nearest;
  }
  while (position_ < position) {
    const std::string_view next = line(++position_);
    if (!next.empty()) exchange_.submit(parseAnyCommand(next));
    // Only a snapshot near the goal helps the next step back.
    if (position - position_ == kMinSnapshotGap / 10) snapshotIfDue();
  }
}

std::string Timeline::toScenario(std::string_view title, std::size_t position) const {
  std::string text = toLine(Prose{Prose::Kind::Title, std::string{title}}) + '\n';
  Exchange exchange;
  for (std::size_t step = 1; step <= position; ++step) {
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
