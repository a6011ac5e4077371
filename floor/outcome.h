#pragma once

#include "floor/event.h"
#include "floor/listing.h"
#include "floor/notice.h"

namespace outcry {

/// What one command did.
struct Outcome {
  struct Placed {
    std::size_t afterEvents = 0;  ///< How many of the events came before it.
    Notice what;
  };

  Events events;
  std::vector<InstrumentId> touched;  ///< Whose books or voices may have changed. May repeat.
  std::vector<Placed> notices{};

  [[nodiscard]] const Rejected* rejection() const { return rejectionIn(events); }
  /// Adds the event that `make` returns. It is made in its place, since moving a name copies it.
  template <class Make>
  void add(const Make& make) {
    using Kind = std::invoke_result_t<Make>;
    struct Made {
      const Make* from = nullptr;
      // NOLINTNEXTLINE(*-explicit-*): the variant converts it.
      operator Kind() const { return (*from)(); }
    };
    events.emplace_back(std::in_place_type<Kind>, Made{&make});
  }
  void notify(Notice notice) { notices.push_back({events.size(), std::move(notice)}); }

  /// Calls `visitor` with each Event and each Notice, in the order in which they happened.
  template <class Visitor>
  void visit(Visitor visitor) const {
    std::size_t next = 0;
    for (const auto& [afterEvents, notice] : notices) {
      for (; next < afterEvents; ++next) visitor(events[next]);
      visitor(notice);
    }
    for (; next < events.size(); ++next) visitor(events[next]);
  }
};

}  // namespace outcry
