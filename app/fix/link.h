#pragma once

#include "app/fix/office.h"

namespace outcry::fix {

/// One connection, as bytes in and bytes out.
///
/// What comes in is read in a job of the host's, and what that sends comes out after its commit.
class Link : public std::enable_shared_from_this<Link>, public Outlet, private SessionLayer::Owner {
 public:
  Link(Office& office, const Endpoint& from) : office_(office), peer_{{}, from, {}} {}

  /// How many more bytes it wants just now.
  [[nodiscard]] std::size_t room() const;
  void take(std::string_view bytes);
  /// No more will come. What has come is still done.
  void takeEnd();
  /// Every kTick.
  void tick();
  /// Logs the client out, and waits for its answer.
  void dismiss(const std::string& why);
  /// Logs the client out or refuses it, and reads no more. With no words, nothing is sent.
  void close(std::string why);

  /// What is stored, and ready for the client.
  [[nodiscard]] std::string_view output() const { return std::string_view{output_}.substr(taken_); }
  void wrote(std::size_t bytes);
  /// There will be no more output than there is.
  [[nodiscard]] bool finished() const { return finished_; }
  /// Is called when there is new output or room, or it has finished.
  std::function<void()> wake;

  [[nodiscard]] bool loggedOn() const { return account_ != nullptr; }
  [[nodiscard]] Peer peer() const;

  // For the office.

  /// Returns what releases all that has been sent, or nothing if there is nothing to do.
  std::function<void()> seal();
  /// Finishes at once, and changes nothing that is stored.
  void abandon(const std::string& why);

 private:
  void send(char type, const std::string& body) override { layer_->send(type, body); }
  [[nodiscard]] bool busy() const override { return unsent() > kCongested || resending(); }
  [[nodiscard]] bool overflowing() const override { return unsent() > kMostUnsent; }
  void transmit(const std::string& wire) override;
  void numbered(int number, const std::string& wire) override;
  void restarted() override { office_.accounts_.forgetSent(*account_); }
  void deliver(const std::string& early) override;

  [[nodiscard]] std::size_t unsent() const { return staged_.size() + sealed_ + output().size(); }
  [[nodiscard]] bool resending() const { return resendFrom_ <= resendTo_; }
  [[nodiscard]] std::string who() const;
  void remark(std::string words) const;
  void post();
  void release(std::string bytes, bool last);

  // These run in a round.

  void serve(Round& round);
  void readInput();
  void catchUp();
  [[nodiscard]] bool mustWait() const;
  void end(const std::string& why);
  void endIfLoggedOut();

  // In logon.cpp.
  void logOn();
  /// Sets the number for the Logout, if the client has proved who it is.
  [[nodiscard]] std::optional<std::string> logonFault(int& number);
  void refuse(const std::string& why, std::string_view compId = {}, int number = 1);

  // In dispatch.cpp.
  void receive();
  /// False if there is nothing in the range.
  bool beginResend(int number);
  void resendSome(int number);
  void act(const Message& message);
  void countIdle();

  Office& office_;
  Peer peer_;
  Member member_;
  Account* account_ = nullptr;
  std::unique_ptr<SessionLayer> layer_;
  Round* round_ = nullptr;  ///< While it is being served.
  Message message_;

  std::string input_;
  std::string staged_;      ///< Sent since the last seal.
  std::size_t sealed_ = 0;  ///< Bytes whose commit is under way.
  std::string output_;
  std::size_t taken_ = 0;

  std::optional<std::string> closing_;  ///< Why, until a round acts on it.
  std::string dismissal_;
  int resendFrom_ = 1;
  int resendTo_ = 0;
  int idleMessages_ = 0;
  int ticks_ = 0;
  int stalledTicks_ = 0;
  bool ticked_ = false;
  bool posted_ = false;
  bool waiting_ = false;  ///< The next message must wait for the client to read.
  bool inputEnded_ = false;
  bool stirred_ = false;  ///< Served since the last seal.
  bool over_ = false;
  bool finished_ = false;
};

}  // namespace outcry::fix
