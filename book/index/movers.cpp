#include "book/index/movers.h"

#include "book/post_only.h"

namespace outcry::indexing {

void Extremes::add(const Extremes& other) {
  display = meekest(side, display, other.display);
  working = meekest(side, working, other.working);
  dark = boldest(side, dark, other.dark);
  taker = meekest(side, taker, other.taker);
  leaves = std::max(leaves, other.leaves);
  freeReach = boldest(side, freeReach, other.freeReach);
  slidingCap = boldest(side, slidingCap, other.slidingCap);
  partialCap = boldest(side, partialCap, other.partialCap);
  allowance = std::max(allowance, other.allowance);
}

void Extremes::add(const Order& order, const ClassRules& rules) {
  const Instructions& how = order.how;
  if (order.display != tickBehind(rules.ticks, side, order.cap)) {
    display = meekest(side, display, order.display);
  }
  if (order.working != order.display) dark = boldest(side, dark, order.working);
  if (order.working == order.cap) return;

  taker = meekest(side, taker, order.working);
  if (const Price reach = outcry::freeReach(rules, how, order.cap); reach != absent(side)) {
    freeReach = boldest(side, freeReach, reach);
    leaves = std::max(leaves, order.leaves);
  }
  if (!adjusts(how.reprice)) {
    working = meekest(side, working, order.working);
    if (how.postOnly != PostOnly::No) slidingCap = boldest(side, slidingCap, order.cap);
  }
  if (how.postOnly == PostOnly::Partial && how.maxRemove != 0) {
    partialCap = boldest(side, partialCap, order.cap);
    // One that may remove all of itself accepts any size.
    allowance = std::max(allowance, how.maxRemove == 100
                                        ? Quantity{std::numeric_limits<std::int32_t>::max()}
                                        : outcry::allowance(how, order.leaves));
  }
}

Movers::Movers(const Depth& depth, const ClassRules& rules) : rules_(rules) {
  std::vector<Member> members;
  for (Slot slot = 0; slot < depth.slotCount(); ++slot) {
    const Member member{depth[slot].entered, slot};
    if (member.canMove(depth)) members.push_back(member);
  }
  std::ranges::sort(members, {}, &Member::entered);
  rebuild(depth, members);
}

void Movers::add(const Depth& depth, Slot slot) {
  append(depth, {depth[slot].entered, slot});
  if (--untilRebuild_ != 0) return;
  // A batch that no pass visits would keep its dead members for ever.
  std::vector<Member> members;
  batches_.scan(
      {}, [](const Sides&) { return false; },
      [&](const Batch& batch) {
        for (const Member& member : std::span{batch.members}.first(batch.size)) {
          if (member.canMove(depth)) members.push_back(member);
        }
        return true;
      });
  rebuild(depth, members);
}

void Movers::rebuild(const Depth& depth, std::span<const Member> members) {
  batches_ = {};
  Batch batch;
  while (!members.empty()) {
    batch.size = std::min(members.size(), batch.members.size());
    batch.key = last_ = {.time = members.front().entered};
    std::ranges::copy(members.first(batch.size), batch.members.begin());
    members = members.subspan(batch.size);
    refile(depth, batch);
  }
  untilRebuild_ = (batches_.size() + 2) * batch.members.size();
}

void Movers::append(const Depth& depth, const Member& member) {
  const Batch* last = batches_.find(last_);
  const bool room = last != nullptr && last->size < last->members.size();
  Batch batch = room ? *last : Batch{{.time = member.entered}};
  last_ = batch.key;
  batch.members[batch.size++] = member;
  const Order& order = depth[member.slot];
  batch.sides.of[indexOf(order.how.side)].add(order, rules_);
  batches_.put(batch);
}

void Movers::refile(const Depth& depth, Batch& batch) {
  batch.sides = {};
  for (const Member member : std::span{batch.members}.first(std::exchange(batch.size, 0))) {
    if (!member.canMove(depth)) continue;
    batch.members[batch.size++] = member;
    const Order& order = depth[member.slot];
    batch.sides.of[indexOf(order.how.side)].add(order, rules_);
  }
  if (batch.size == 0) {
    batches_.erase(batch.key);
  } else {
    batches_.put(batch);
  }
}

}  // namespace outcry::indexing
