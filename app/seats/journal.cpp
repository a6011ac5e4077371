#include "app/seats/journal.h"

#include "floor/format.h"

namespace outcry::seats {
namespace {

/// A seat plays a message whole, so this is also how long its screen waits.
constexpr std::size_t kStretchBytes = std::size_t{16} << 10U;

}  // namespace

Journal::Journal(Host& host) : host_(host) {
  takeUp();
  host_.join(*this);
}

void Journal::takeUp() {
  timeline_ = &host_.timeline();
  marks_.assign(1, {});
  last_ = {};
  const std::int64_t all = timeline_->tallyAt(timeline_->size()).commands;
  while (steps() < all) addStep(0);
  witnessed_ = all + 1;
}

void Journal::prepare(const Applied& applied) {
  if (applied.step == 0) return;
  unstored_.emplace_back(applied.step, digestOf(applied.step, applied.outcome));
}

void Journal::add(const Commit& commit) {
  marks_.resize(static_cast<std::size_t>(commit.firstStep));
  witnessed_ = std::min(witnessed_, commit.firstStep);
  last_ = {};
  for (std::size_t i = 0; i < commit.lines.commands(); ++i) {
    addStep(unstored_.front().second);
    unstored_.pop_front();
  }
}

void Journal::addStep(Digest outcome) {
  const Mark before = marks_.back();
  std::size_t position = before.position + 1;
  while (timeline_->tallyAt(position).commands == steps()) ++position;
  const std::int64_t trades = timeline_->tallyAt(position).trades;
  marks_.push_back({position, digestOf(before.journal, timeline_->line(position), trades),
                    before.outcomes + outcome});
}

bool Journal::readable() const {
  return timeline_ == &host_.timeline() && (unstored_.empty() || unstored_.front().first > steps());
}

bool Journal::beginsWith(std::int64_t steps, Digest digest) const {
  return steps >= 0 && steps <= this->steps() && mark(steps).journal == digest;
}

std::size_t Journal::positionOf(std::int64_t steps) const {
  return steps >= this->steps() ? timeline_->size() : mark(steps).position;
}

const Journal::Stretch& Journal::from(std::int64_t first) {
  if (last_.first == first) return last_;
  wire::Lines lines{.first = first, .steps = steps(), .witnessed = witnessed_};
  std::int64_t last = first - 1;
  while (last < steps() && lines.text.size() < kStretchBytes) {
    appendAll(lines.text, timeline_->line(mark(++last).position), '\n');
  }
  lines.before = mark(first - 1).journal;
  lines.after = mark(last).journal;
  lines.outcomes = mark(last).outcomes - mark(first - 1).outcomes;
  last_ = {first, last, wire::encode(std::move(lines))};
  return last_;
}

}  // namespace outcry::seats
