#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "book/types.h"

namespace outcry {

/// The instruments that need another look, handed out in the order listed.
///
/// It makes a round over the marked ones behave as a round over all of them would: one marked
/// during a round is visited in that round if its turn is still to come, and otherwise in the next.
template <class Id>
class Worklist {
 public:
  [[nodiscard]] bool empty() const { return heap_.empty(); }

  void mark(Id id) {
    if (indexOf(id) >= marked_.size()) marked_.resize(indexOf(id) + 1);
    if (marked_[indexOf(id)]) return;
    marked_[indexOf(id)] = true;
    push(id);
  }

  template <class Visit>
  void round(Visit visit) {
    std::size_t turn = 0;
    while (!heap_.empty()) {
      std::ranges::pop_heap(heap_, std::greater{});
      const Id id = heap_.back();
      heap_.pop_back();
      if (indexOf(id) < turn) {
        missed_.push_back(id);
        continue;
      }
      turn = indexOf(id) + 1;
      marked_[indexOf(id)] = false;
      visit(id);
    }
    for (const Id id : missed_) push(id);
    missed_.clear();
  }

 private:
  void push(Id id) {
    heap_.push_back(id);
    std::ranges::push_heap(heap_, std::greater{});
  }

  std::vector<Id> heap_;
  std::vector<Id> missed_;
  std::vector<bool> marked_;
};

}  // namespace outcry
