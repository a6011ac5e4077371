#include "widgets/par/glances.h"

#include <QApplication>

namespace outcry {

void Glances::note(const Glance& shown) {
  if (seen_.empty() || seen_.back().first != shown) {
    if (!seen_.empty()) seen_.back().second.start();
    seen_.emplace_back(shown, QElapsedTimer{});
  }
  prune();
}

void Glances::setDown(bool down) {
  prune();
  down_ = down;
}

void Glances::prune() {
  while (!down_ && seen_.size() > 1 &&
         seen_.front().second.elapsed() >= QApplication::doubleClickInterval()) {
    seen_.pop_front();
  }
}

std::vector<Glances::Glance> Glances::recent() {
  prune();
  std::vector<Glance> found;
  found.reserve(seen_.size());
  for (const auto& [glance, since] : seen_) found.push_back(glance);
  return found;
}

}  // namespace outcry
