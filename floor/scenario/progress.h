#pragma once

#include <algorithm>
#include <cstddef>
#include <exception>
#include <functional>

namespace outcry {

/// Is told often how much of a long piece of work is done, from 0 to 1, and returns false to give
/// it up. Work that says 1 can no longer be given up. It may be empty.
using Progress = std::function<bool(double)>;

/// The work was given up, and has changed nothing.
class Abandoned : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "cancelled"; }
};

/// Tells of work that can still be given up. Throws Abandoned.
inline void proceed(const Progress& progress, std::size_t done, std::size_t total) {
  const double share = static_cast<double>(std::min(done, total)) / static_cast<double>(total + 1);
  if (progress && !progress(share)) throw Abandoned{};
}

/// The same for a loop of quick steps, of which it tells only now and then.
inline void proceedAt(const Progress& progress, std::size_t step, std::size_t steps) {
  constexpr std::size_t kEvery = 256;
  if (step % kEvery == 0) proceed(progress, step, steps);
}

/// For a stage that takes the work from one share to another. `whole` must outlive it.
inline Progress stageOf(const Progress& whole, double from, double to) {
  if (!whole) return {};
  return [&whole, from, to](double done) { return whole(from + ((to - from) * done)); };
}

}  // namespace outcry
