#include "floor/exchange.h"

#include <boost/signals2/signal.hpp>
#include <stdexcept>

#include "floor/clerk.h"
#include "floor/objection.h"
#include "floor/par/press.h"

namespace outcry {

struct Exchange::Parts {
  explicit Parts(const Limits& given) : limits(given), clerk(floor, limits) {}

  void checkNotPublishing() const {
    if (publishing) throw std::logic_error{"a listener must not change the Exchange that calls it"};
  }

  Limits limits;
  bool publishing = false;
  Floor floor;
  Clerk clerk;
  boost::signals2::signal<void(const AnyCommand&, const Outcome&)> published;
};

Exchange::Exchange(const Limits& limits) : parts_(std::make_unique<Parts>(limits)) {}
Exchange::~Exchange() = default;
Exchange::Exchange(Exchange&&) noexcept = default;
Exchange& Exchange::operator=(Exchange&&) noexcept = default;

const Outcome& Exchange::submit(const AnyCommand& command) {
  parts_->checkNotPublishing();
  const Outcome& outcome = parts_->clerk.apply(command);
  parts_->publishing = true;
  try {
    parts_->published(command, outcome);
  } catch (...) {
    parts_->publishing = false;
    throw;
  }
  parts_->publishing = false;
  return outcome;
}

std::optional<Rejected> Exchange::objection(const AnyCommand& command) const {
  return objectionTo(parts_->floor, command, parts_->limits);
}

Preview Exchange::preview(const Press& press) { return previewOn(parts_->floor, press); }

boost::signals2::connection Exchange::listen(const AnyListener& listener) {
  return parts_->published.connect(listener);
}

const Floor& Exchange::floor() const { return parts_->floor; }

void Exchange::restore(Floor snapshot) {
  parts_->checkNotPublishing();
  parts_->floor = std::move(snapshot);
}

}  // namespace outcry
