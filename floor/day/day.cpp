#include "floor/day/day.h"

namespace outcry {

Slot Queues::join(InstrumentId instrument, OrderId id) {
  Line& line = lines_[instrument];
  const Slot ticket = line.empty() ? 0 : line.rbegin()->first + 1;
  line.emplace_hint(line.end(), ticket, id);
  return ticket;
}

const Queues::Line& Queues::of(InstrumentId instrument) const {
  static const Line kEmpty;
  const auto found = lines_.find(instrument);
  return found == lines_.end() ? kEmpty : found->second;
}

std::optional<OrderId> Stops::takeReached(InstrumentId series, Side side, Price price) {
  const auto first = waiting_.lower_bound({series, side, -kFar.value});
  if (first == waiting_.end() || first->series != series || first->side != side ||
      first->rank > sign(side) * price.value) {
    return std::nullopt;
  }
  const OrderId id = first->id;
  waiting_.erase(first);
  return id;
}

std::vector<OrderId> Stops::in(InstrumentId series) const {
  std::vector<OrderId> found;
  for (auto at = waiting_.lower_bound({series, Side::Buy, -kFar.value});
       at != waiting_.end() && at->series == series; ++at) {
    found.push_back(at->id);
  }
  return found;
}

void Day::setPhase(ClassId id, Phase phase) {
  if (indexOf(id) >= phases_.size()) phases_.resize(indexOf(id) + 1, Phase::Open);
  phases_[indexOf(id)] = phase;
}

}  // namespace outcry
