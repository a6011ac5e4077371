#include "app/host/shift_feed.h"

#include <algorithm>

#include "floor/checks.h"
#include "floor/format.h"

namespace outcry {
namespace {

/// Time that the machine spent stalled or asleep is not the broker's to lose.
constexpr TimeOfDay kLongestFrame{2000};
/// The note that stands before the commands that make a floor ready.
constexpr std::string_view kReadying = "In this shift, orders reach the deck by the clock.";

}  // namespace

void ShiftFeed::takeUp(const Timeline& timeline, const Progress& progress) {
  if (!shift_) shift_ = Shift::resume(timeline, progress);
}

void ShiftFeed::start(const Floor& floor) {
  played_ = floor.day.time;
  clock_.set(played_);
}

void ShiftFeed::play(Round& round) {
  if (!shift_) return;
  if (clock_.now() > played_ + kLongestFrame) clock_.set(played_ + kLongestFrame);
  played_ = clock_.now();
  shift_->watch(watched_);
  shift_->setPeople(people_);
  while (const std::optional<AnyCommand> command = shift_->due(round.floor(), played_)) {
    round.apply(*command);
  }
}

void ShiftFeed::move(double widths) {
  if (shift_) shift_->move(widths);
}

void beginShift(Round& round, const BeginShift& terms, const People* people) {
  round.checkOpen();
  if (round.floor().day.inShift()) throw Forbidden{"a shift is under way already"};
  std::vector<AnyCommand> commands;
  try {
    commands = openShift(round.floor(), terms, people);
  } catch (const Refusal& refusal) {
    throw Forbidden{refusal.what()};
  }
  if (!round.steppedBack()) round.note({Prose::Kind::Note, std::string{kReadying}});
  for (const AnyCommand& command : commands) round.apply(command);
  round.endDrill();
}

void endShift(Round& round, const ShiftRecord& shift) {
  const Orders& orders = round.floor().orders;
  for (std::uint32_t deck = 0; deck < orders.workstations().size(); ++deck) {
    const std::set<OrderId> waiting = orders.deck(WorkstationId{deck});
    for (const OrderId id : waiting) {
      const std::string name{orders.name(id)};
      if (name.starts_with(shift.prefix())) round.apply(Cancel{name, true});
    }
  }
  round.apply(SetClock{shift.ends});
}

std::string floorBeforeShift(const Timeline& timeline) {
  const auto begins = [&](std::size_t step) { return timeline.line(step).starts_with("shift "); };
  std::size_t last = timeline.position();
  while (last > 0 && !begins(last)) --last;
  std::size_t end = last == 0 ? timeline.position() + 1 : last;
  for (std::size_t step = last; step > 0 && (step == last || !begins(step)); --step) {
    if (std::ranges::count(timeline.remarks(step), kReadying, &Remark::text) == 0) continue;
    end = step;
    break;
  }
  std::string scenario;
  for (std::size_t step = 1; step < end; ++step) appendAll(scenario, timeline.line(step), '\n');
  return scenario;
}

}  // namespace outcry
