// A connection's bytes, its turns and its end.

#include "app/fix/link.h"

#include <algorithm>
#include <utility>

#include "app/fix/counter.h"

namespace outcry::fix {
namespace {

constexpr auto kTicksPerSecond = std::chrono::seconds{1} / kTick;
/// Commands to a commit. It is small, so that one turn has several, each stored as the next trades.
constexpr std::size_t kGroup = 1024;

/// Some clients end each message with a new line.
std::size_t blankAt(std::string_view bytes) {
  return std::min(bytes.find_first_not_of("\r\n"), bytes.size());
}

/// The CompID that a first message gives, or nothing until all of that has come.
std::optional<std::string> claimIn(std::string_view bytes) try {
  bytes.remove_prefix(blankAt(bytes));
  const std::size_t length = frame(bytes);
  if (length == 0) return std::nullopt;
  return std::string{Message{bytes.substr(0, length)}[49]};
} catch (const Garbled&) {
  return "";
}

}  // namespace

std::size_t Link::room() const {
  const std::size_t share =
      std::max(loggedOn() ? kReadPerTurn / office_.loggedOn() : 0, kLeastShare);
  return share - std::min(share, input_.size());
}

void Link::take(std::string_view bytes) {
  if (over_) return;
  input_ += bytes;
  if (!loggedOn()) input_.erase(0, blankAt(input_));
  post();
}

void Link::takeEnd() {
  inputEnded_ = true;
  post();
}

void Link::tick() {
  if (over_) return;
  if (++ticks_ % kTicksPerSecond == 0) idleMessages_ = 0;
  stalledTicks_ = output().empty() ? 0 : stalledTicks_ + 1;
  if (!loggedOn()) {
    if (ticks_ > kLogonWait / kTick)
      close(cat("no Logon came within ", kLogonWait.count(), " seconds"));
  } else if (stalledTicks_ > kReadWait / kTick) {
    close(cat("you have read nothing for ", kReadWait.count(), " seconds"));
  } else {
    ticked_ = true;
    post();
  }
}

void Link::dismiss(const std::string& why) {
  if (!loggedOn()) {
    close(why);
    return;
  }
  dismissal_ = why;
  post();
}

void Link::close(std::string why) {
  if (!closing_) closing_ = std::move(why);
  post();
}

void Link::wrote(std::size_t bytes) {
  stalledTicks_ = 0;
  taken_ += bytes;
  if (2 * taken_ >= output_.size()) output_.erase(0, std::exchange(taken_, 0));
  if (loggedOn() && (waiting_ || resending() || account_->owed) && unsent() <= kCongested / 2)
    post();
}

Peer Link::peer() const {
  Peer now = peer_;
  if (loggedOn()) now.liveOrders = account_->liveOrders();
  return now;
}

std::string Link::who() const { return peer_.compId.empty() ? peer_.from.text() : peer_.compId; }

void Link::remark(std::string words) const {
  office_.log_(Logged::Kind::Remark, who(), std::move(words));
}

void Link::post() {
  if (over_ || posted_) return;
  // Orders may follow a Logon at once, so the job is the claimed CompID's. It acts as that only if
  // the Logon is good.
  const std::optional<std::string> name = loggedOn() ? peer_.compId : claimIn(input_);
  if (!name && !closing_ && !inputEnded_) return;
  posted_ = true;
  office_.host_.post({Role::Member, name.value_or("")}, [weak = weak_from_this()](Round& round) {
    if (const std::shared_ptr<Link> link = weak.lock()) link->serve(round);
  });
}

void Link::serve(Round& round) {
  posted_ = false;
  if (over_) return;
  round_ = &round;
  if (closing_) end(*closing_);
  try {
    readInput();
  } catch (const Garbled& garbled) {
    end(garbled.what());
  }
  if (loggedOn() && !dismissal_.empty()) layer_->logOut(dismissal_);
  // While its messages wait, its silence is not its own.
  if (loggedOn() && std::exchange(ticked_, false) && !waiting_) layer_->tick();
  endIfLoggedOut();
  if (inputEnded_ && !waiting_) end({});
  stirred_ = true;
}

void Link::readInput() {
  catchUp();
  std::string_view rest = input_;
  waiting_ = false;
  while (!over_) {
    rest.remove_prefix(blankAt(rest));
    const std::size_t length = frame(rest);
    if (length == 0) break;
    message_.read(rest.substr(0, length));
    waiting_ = mustWait();
    if (waiting_) break;
    rest.remove_prefix(length);
    ++peer_.received;
    if (office_.logsMessages) office_.log_(Logged::Kind::In, who(), message_.masked());
    if (loggedOn()) {
      receive();
    } else {
      logOn();
    }
    endIfLoggedOut();
    catchUp();
    if (loggedOn()) round_->mayCommit(kGroup);
  }
  input_.erase(0, input_.size() - rest.size());
}

void Link::catchUp() {
  while (loggedOn() && resending() && unsent() <= kCongested) resendSome(0);
  if (loggedOn()) office_.accounts_.deliver(*round_, *account_);
}

bool Link::mustWait() const {
  if (!loggedOn() || (!busy() && !account_->owed)) return false;
  // The answers to these can wait in the store, so a client may write all before it reads any.
  constexpr auto kOrders = wordList("D", "AB", "F", "G", "H", "S");
  return std::ranges::find(kOrders, message_.type()) == kOrders.end() || unsent() > kMostUnsent / 2;
}

void Link::endIfLoggedOut() {
  if (!loggedOn()) return;
  if (!layer_->loggedOn() || (!layer_->farewell().empty() && dismissal_.empty())) end({});
}

void Link::end(const std::string& why) {
  if (over_) return;
  if (!loggedOn()) {
    refuse(why);
    return;
  }
  over_ = true;
  if (!why.empty()) layer_->logOut(why);
  if (!layer_->farewell().empty()) {
    remark(cat(who(), " was logged out: ", layer_->farewell()));
  } else {
    remark(cat(who(), layer_->loggedOn() ? " disconnected" : " logged out"));
  }
  layer_.reset();
  office_.marketData_.forget(*this);
  Account& account = *std::exchange(account_, nullptr);
  account.outlet = nullptr;
  office_.accounts_.touch(account);
  if (account.here && account.online) {
    Counter{*round_, office_.accounts_, office_.blotter_, account}.depart();
  }
}

void Link::abandon(const std::string& why) {
  if (loggedOn()) {
    remark(cat(who(), " was cut off: ", why));
    layer_.reset();
    office_.marketData_.forget(*this);
    std::exchange(account_, nullptr)->outlet = nullptr;
  }
  staged_.clear();
  over_ = finished_ = true;
  if (wake) wake();
}

void Link::transmit(const std::string& wire) {
  staged_ += wire;
  ++peer_.sent;
  if (overflowing())
    close(cat("more than ", kMostUnsent >> 20U, " MB is waiting for you to read it"));
}

void Link::numbered(int number, const std::string& wire) {
  const std::string_view type = std::string_view{wire}.substr(wire.find("\00135=") + 4, 2);
  // The session's own messages and market data are gap-filled.
  if (std::string_view{"89bj"}.find(type.front()) != std::string_view::npos) {
    office_.accounts_.keepSent(*account_, number, wire);
  } else {
    office_.accounts_.touch(*account_);
  }
}

std::function<void()> Link::seal() {
  if (finished_ || (!std::exchange(stirred_, false) && staged_.empty())) return {};
  sealed_ += staged_.size();
  return [self = shared_from_this(), bytes = std::exchange(staged_, {}), last = over_]() mutable {
    self->release(std::move(bytes), last);
  };
}

void Link::release(std::string bytes, bool last) {
  sealed_ -= bytes.size();
  if (office_.logsMessages) {
    forEachMessage(bytes, [this](std::string_view wire) {
      office_.log_(Logged::Kind::Out, who(), std::string{wire.substr(0, kLongestMessage)});
    });
  }
  if (output_.empty()) {
    output_ = std::move(bytes);
  } else {
    output_ += bytes;
  }
  finished_ = last;
  if (wake) wake();
}

}  // namespace outcry::fix
