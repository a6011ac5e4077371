#include "app/fix/office.h"

#include <QPointer>
#include <algorithm>
#include <utility>

#include "app/fix/counter.h"
#include "app/fix/link.h"

namespace outcry::fix {
namespace {

constexpr std::chrono::seconds kRetry{2};

}  // namespace

Office::Office(Host& host, const Store& store, Log log)
    : host_(host), log_(std::move(log)), accounts_(host, store) {
  host_.join(*this);
  retry_.setSingleShot(true);
  const auto retry = [this] {
    if (host_.waiting()) {
      retry_.start(kRetry);
      return;
    }
    if (!unreadable_.empty()) load();
    postDepartures();
  };
  QObject::connect(&retry_, &QTimer::timeout, retry);
  QObject::connect(&host_, &Host::recovered, &retry_, retry);
  QObject::connect(&host_, &Host::jumped, &retry_, [this](bool another) { afterJump(another); });
  afterJump(true);
}

Office::~Office() {
  dropLinks("the gateway has gone");
  host_.leave(*this);
}

std::shared_ptr<Link> Office::connect(const Endpoint& from) {
  std::erase_if(links_, [](const auto& link) { return link->finished(); });
  return links_.emplace_back(std::make_shared<Link>(*this, from));
}

std::vector<Peer> Office::peers() const {
  std::vector<Peer> found;
  for (const auto& link : links_) {
    if (link->loggedOn()) found.push_back(link->peer());
  }
  std::ranges::sort(found, {}, &Peer::compId);
  return found;
}

std::size_t Office::loggedOn() const {
  return static_cast<std::size_t>(std::ranges::count_if(links_, &Link::loggedOn));
}

void Office::prepare(const Applied& applied) {
  if (applied.step == 0) return;
  if (behind_ && !std::exchange(branched_, true)) {
    blotter_.clear();
    accounts_.leave(parent_);
  }
  blotter_.observe(applied);
  marketData_.observe(applied.outcome, applied.floor);
}

Parcel Office::seal() {
  marketData_.publish(host_.floor());
  std::vector<std::function<void()>> tellings;
  if (branched_) tellings.emplace_back([this] { behind_ = branched_ = false; });
  for (const auto& link : links_) {
    if (auto tell = link->seal()) tellings.push_back(std::move(tell));
  }
  Parcel parcel{.rows = accounts_.seal()};
  if (!tellings.empty()) {
    parcel.tell = [all = std::move(tellings)] {
      for (const auto& tell : all) tell();
    };
  }
  return parcel;
}

void Office::discard() {
  // Not even a Logout can be sent, because its number could not be stored.
  dropLinks("the database failed");
  undone_ = undone_ || accounts_.used();
  branched_ = false;
}

void Office::dropLinks(const std::string& why) {
  for (const auto& link : std::exchange(links_, {})) link->abandon(why);
}

std::optional<std::string> Office::hold() const {
  const auto found = std::ranges::find_if(links_, &Link::loggedOn);
  if (found == links_.end()) return std::nullopt;
  return cat((*found)->peer().compId,
             " is logged on by FIX, and has been told what happened here; stop the gateway first");
}

std::optional<std::string> Office::bar() const {
  if (unreadable_.empty()) return std::nullopt;
  return "the FIX clients' orders cannot be read: " + unreadable_;
}

std::optional<std::string> Office::veto(const Sender& sender, const AnyCommand& command) const {
  const auto* quote = std::get_if<BulkQuote>(&command);
  // A shift must deal what its seed says, and the owner may do anything.
  if (quote == nullptr || sender.role == Role::Member || sender.role == Role::Owner ||
      sender.role == Role::Shift) {
    return std::nullopt;
  }
  const Account* account = accounts_.find(quote->firm);
  if (account == nullptr || !account->here || !account->quotes) return std::nullopt;
  return cat("a FIX client quotes as ", account->compId);
}

void Office::afterJump(bool anotherFloor) {
  // A Logon that was waiting its turn is taken just before a jump.
  if (loggedOn() != 0) dropLinks("the floor has changed");
  parent_ = host_.session().id;
  behind_ = host_.timeline().tally().commands < host_.session().total.commands;
  const bool fault = std::exchange(undone_, false);
  // A stepped floor need not show the stored orders, so they are read when it is at its end.
  if (anotherFloor || fault || !accounts_.loaded()) load();
  if (fault) {
    retry_.start(kRetry);
  } else {
    postDepartures();
  }
}

void Office::load() {
  blotter_.clear();
  accounts_.clear();
  unreadable_.clear();
  if (behind_ || !host_.hosted().closed.empty()) return;
  try {
    accounts_.load([this](Account& account, Ticket ticket) {
      blotter_.resume(account, std::move(ticket), host_.floor());
    });
  } catch (const StoreError& error) {
    blotter_.clear();
    accounts_.clear();
    unreadable_ = error.what();
    retry_.start(kRetry);
  }
}

void Office::postDepartures() {
  for (const Account* each : accounts_.all()) {
    if (!each->online || each->outlet != nullptr) continue;
    const auto depart = [this, alive = QPointer{&retry_}, compId = each->compId](Round& round) {
      Account* account = alive ? accounts_.find(compId) : nullptr;
      if (account == nullptr || account->outlet != nullptr || !account->here || behind_) return;
      Counter{round, accounts_, blotter_, *account}.depart();
    };
    host_.post({Role::Member, each->compId}, depart);
  }
}

std::optional<std::string> Office::whyShut(const Round& round) const {
  if (!host_.hosted().closed.empty()) return "the floor is read-only";
  if (host_.hosted().drill) return "a drill is open, and its floor is the learner's alone";
  if (behind_ || round.steppedBack()) return "the floor has been stepped back; try again later";
  if (loggedOn() >= kMostLoggedOn) return cat("at most ", kMostLoggedOn, " clients may log on");
  return bar();
}

}  // namespace outcry::fix
