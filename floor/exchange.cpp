#include "floor/exchange.h"

#include <atomic>
#include <boost/smart_ptr/make_shared.hpp>
#include <mutex>
#include <stdexcept>

#include "floor/clerk.h"
#include "floor/objection.h"
#include "floor/par/press.h"

namespace outcry {

namespace {

using Hear = std::function<void(const Submitted&, const Outcome&)>;

/// A listener behind a Signals2 connection, which can be blocked, scoped and cut as usual, from any
/// thread. A signal would take locks for every call, which cost more than most commands do.
class Subscriber : public boost::signals2::detail::connection_body_base {
 public:
  explicit Subscriber(Hear listener) : listener_(std::move(listener)) {}

  /// Returns false if it has been cut off.
  bool tell(const Submitted& command, const Outcome& outcome) {
    // A block ends with no word, so a silent one is asked each time.
    if (silent_.load(std::memory_order_acquire)) {
      const std::scoped_lock asking{*this};
      if (nolock_nograb_blocked()) return nolock_nograb_connected();
    }
    listener_(command, outcome);
    return true;
  }

  bool connected() const override {
    const std::scoped_lock asking{mutex_};
    return nolock_nograb_connected();
  }
  void lock() override { mutex_.lock(); }
  void unlock() override {
    silent_.store(nolock_nograb_blocked(), std::memory_order_release);
    mutex_.unlock();
  }

 protected:
  /// The listener may be running, so it goes only with the Subscriber.
  boost::shared_ptr<void> release_slot() const override { return {}; }

 private:
  Hear listener_;
  mutable std::mutex mutex_;
  std::atomic<bool> silent_ = false;
};

/// Tells each in the order in which they came. One that comes meanwhile hears of the next command.
inline void publish(std::vector<boost::shared_ptr<Subscriber>>& subscribers,
                    const Submitted& command, const Outcome& outcome) {
  for (std::size_t at = 0, left = subscribers.size(); left != 0; --left) {
    if (subscribers[at]->tell(command, outcome)) {
      ++at;
    } else {
      // Its listener is destroyed only when the list is whole again.
      const boost::shared_ptr<Subscriber> gone = std::move(subscribers[at]);
      subscribers.erase(subscribers.begin() + static_cast<std::ptrdiff_t>(at));
    }
  }
}

}  // namespace

struct Exchange::Parts {
  explicit Parts(const Limits& given) : limits(given), clerk(floor, limits) {}

  void checkNotPublishing() const {
    if (publishing) throw std::logic_error{"a listener must not change the Exchange that calls it"};
  }

  Limits limits;
  bool publishing = false;
  Floor floor;
  Clerk clerk;
  std::vector<boost::shared_ptr<Subscriber>> subscribers;
};

Exchange::Exchange(const Limits& limits) : parts_(std::make_unique<Parts>(limits)) {}
Exchange::~Exchange() = default;
Exchange::Exchange(Exchange&&) noexcept = default;
Exchange& Exchange::operator=(Exchange&&) noexcept = default;

const Outcome& Exchange::submit(const Submitted& command) {
  parts_->checkNotPublishing();
  const Outcome& outcome = command.any() != nullptr ? parts_->clerk.apply(*command.any())
                                                    : parts_->clerk.applyClosed(*command.closed());
  parts_->publishing = true;
  try {
    publish(parts_->subscribers, command, outcome);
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
  return connect([listener](const Submitted& command, const Outcome& outcome) {
    if (command.any() != nullptr) {
      listener(*command.any(), outcome);
    } else {
      listener(*command.closed(), outcome);
    }
  });
}

boost::signals2::connection Exchange::connect(Hear hear) {
  using Body = boost::signals2::detail::connection_body_base;
  return boost::weak_ptr<Body>{
      parts_->subscribers.emplace_back(boost::make_shared<Subscriber>(std::move(hear)))};
}

const Floor& Exchange::floor() const { return parts_->floor; }

void Exchange::restore(Floor snapshot) {
  parts_->checkNotPublishing();
  parts_->floor = std::move(snapshot);
}

}  // namespace outcry
