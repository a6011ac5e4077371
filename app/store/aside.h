#pragma once

#include <atomic>
#include <chrono>
#include <future>

#include "floor/scenario/progress.h"

namespace outcry {

/// A piece of long work, which tells how far it has got.
using LongWork = std::function<void(const Progress&)>;

/// Work on a thread of its own, for when it has stretches in which it can tell nothing.
class Aside {
 public:
  explicit Aside(const LongWork& work)
      : result_(std::async(std::launch::async, [this, work] {
          work([this](double done) {
            done_ = done;
            return wanted_.load();
          });
        })) {}
  ~Aside() { wanted_ = false; }
  Aside(const Aside&) = delete;
  Aside(Aside&&) = delete;
  Aside& operator=(const Aside&) = delete;
  Aside& operator=(Aside&&) = delete;

  /// Calls `progress` on this thread every few milliseconds until the work is over, even after it
  /// has returned false. Throws what the work threw.
  void follow(const Progress& progress) {
    do {
      if (progress && !progress(done_)) wanted_ = false;
    } while (result_.wait_for(std::chrono::milliseconds{2}) != std::future_status::ready);
    result_.get();
  }
  void wait() const { result_.wait(); }

 private:
  std::atomic<double> done_ = 0;
  std::atomic<bool> wanted_ = true;
  std::future<void> result_;  ///< Last, so that it is waited for before the rest is destroyed.
};

}  // namespace outcry
