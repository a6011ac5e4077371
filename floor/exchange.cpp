#include "floor/exchange.h"

#include <boost/signals2/signal.hpp>

#include "floor/clerk.h"
#include "floor/par/press.h"

namespace outcry {

struct Exchange::Parts {
  explicit Parts(const Limits& limits) : clerk(floor, limits) {}

  Floor floor;
  Clerk clerk;
  boost::signals2::signal<void(const Command&, const Outcome&)> published;
};

Exchange::Exchange(const Limits& limits) : parts_(std::make_unique<Parts>(limits)) {}
Exchange::~Exchange() = default;
Exchange::Exchange(Exchange&&) noexcept = default;
Exchange& Exchange::operator=(Exchange&&) noexcept = default;

const Outcome& Exchange::submit(const Command& command) {
  const Outcome& outcome = parts_->clerk.apply(command);
  parts_->published(command, outcome);
  return outcome;
}

Preview Exchange::preview(const Press& press) { return previewOn(parts_->floor, press); }

boost::signals2::connection Exchange::subscribe(const Listener& listener) {
  return parts_->published.connect(listener);
}

const Floor& Exchange::floor() const { return parts_->floor; }

void Exchange::restore(Floor snapshot) { parts_->floor = std::move(snapshot); }

}  // namespace outcry
