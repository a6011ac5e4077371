#pragma once

#include <algorithm>
#include <chrono>

namespace outcry::seats {

/// So many a second, of which some may be saved up. It starts full.
class Allowance {
 public:
  Allowance(int perSecond, int most) : perSecond_(perSecond), most_(most), left_(most) {}

  /// False if none is left.
  bool take() {
    refill();
    if (left_ < 1) return false;
    left_ -= 1;
    return true;
  }
  void giveBack() { left_ += 1; }
  bool full() {
    refill();
    return left_ >= most_;
  }

 private:
  using Clock = std::chrono::steady_clock;

  void refill() {
    const Clock::time_point now = Clock::now();
    left_ = std::min(most_, left_ + perSecond_ * std::chrono::duration<double>{now - at_}.count());
    at_ = now;
  }

  double perSecond_;
  double most_;
  double left_;
  Clock::time_point at_ = Clock::now();
};

}  // namespace outcry::seats
