#include "app/terminal/pacer.h"

namespace outcry {
namespace {

constexpr int kFrameMs = 16;
/// After a stall the market skips ahead, rather than hold up the screen to catch up.
constexpr double kLongestTickSeconds = 0.1;

}  // namespace

Pacer::Pacer() { connect(&timer_, &QTimer::timeout, this, &Pacer::tick); }

void Pacer::start(std::size_t headStart) {
  owed_ = static_cast<double>(headStart);
  sinceTick_.start();
  timer_.start(kFrameMs);
}

void Pacer::tick() {
  const double seconds = static_cast<double>(sinceTick_.nsecsElapsed()) / 1e9;
  sinceTick_.start();
  owed_ += speed_ * std::min(seconds, kLongestTickSeconds);
  const auto commands = static_cast<std::size_t>(owed_);
  owed_ -= static_cast<double>(commands);
  if (commands != 0) emit due(commands);
}

}  // namespace outcry
