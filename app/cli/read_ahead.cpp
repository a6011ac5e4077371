#include "app/cli/read_ahead.h"

#include "floor/coach/drill.h"

namespace outcry {
namespace {

constexpr std::size_t kBatch = 4096;

}  // namespace

ReadAhead::ReadAhead(std::string_view text)
    : reader_(text), filled_(std::async(std::launch::deferred, [this] { fill(coming_); })) {}

void ReadAhead::fill(Batch& batch) {
  for (batch.count = 0; batch.count < kBatch; ++batch.count) {
    if (batch.count == batch.steps.size()) batch.steps.emplace_back();
    AnyStep& step = batch.steps[batch.count];
    if (!reader_.next(step)) return;
    if (tasked_ || !Drill::startsAt(step)) continue;
    tasked_ = true;
    batch.drill = Drill::scriptOf(step, reader_);
  }
}

const AnyStep* ReadAhead::next() {
  if (taken_ == ready_.count && filled_.valid()) {
    filled_.get();
    std::swap(ready_, coming_);
    taken_ = 0;
    if (!ready_.drill.empty()) drill_.swap(ready_.drill);
    if (ready_.count == kBatch) {
      filled_ = std::async(std::launch::async, [this] { fill(coming_); });
    }
  }
  return taken_ == ready_.count ? nullptr : &ready_.steps[taken_++];
}

}  // namespace outcry
