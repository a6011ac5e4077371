#pragma once

#include "app/fix/gateway.h"
#include "app/host/host.h"
#include "app/seats/server.h"
#include "app/terminal/loading.h"

namespace outcry {

/// The desk of a terminal that hosts its own floor. It puts the host's answers into the screen's
/// terms, and holds no rule.
class Session : public TerminalDesk, private Client {
  Q_OBJECT

 public:
  explicit Session(Store& store, QObject* parent = nullptr);

  [[nodiscard]] Host& host() { return host_; }
  [[nodiscard]] fix::Gateway& gateway() { return gateway_; }
  /// As Host::open().
  bool open(const std::function<std::unique_ptr<OpenFloor>()>& loader);
  [[nodiscard]] Store& store() const { return store_; }
  [[nodiscard]] const SessionInfo& info() const { return host_.session(); }
  [[nodiscard]] bool readOnly() const { return !host_.hosted().closed.empty(); }
  /// Keeps the floor as the attempt left it, and ends the drill.
  Reply leaveDrill();
  /// Starts a shift on the floor as it stands, with X-ray off. Host::shiftEnded() marks its end.
  Reply beginShift(const BeginShift& terms);

  /// Lets a class join. These throw std::runtime_error, with the cause.
  void hostClass(const Endpoint& endpoint);
  void renewCodes();
  void dismissClass();
  [[nodiscard]] const seats::Server& server() const { return server_; }
  [[nodiscard]] bool shared() const override { return server_.classroom() != nullptr; }
  [[nodiscard]] Role role() const override { return Role::Owner; }
  [[nodiscard]] seats::Roster roster() const override { return server_.roster(); }
  [[nodiscard]] std::vector<std::string> removed() const override { return server_.removed(); }
  Reply steer(const seats::Steer& request) override;

  [[nodiscard]] Whereabouts whereabouts() const override;
  [[nodiscard]] std::optional<Scorecard> shiftCard() override;
  void setLive(bool live) override;
  void setSpeed(int commandsPerSecond) { host_.market().setSpeed(commandsPerSecond); }
  void setSeed(std::uint64_t seed) { host_.market().setSeed(seed); }
  /// Runs that many commands of the simulated market, with one commit and one repaint.
  Reply advanceMarket(std::size_t commands);

  [[nodiscard]] const Timeline& timeline() const override { return host_.timeline(); }
  [[nodiscard]] TimeOfDay now() const override { return host_.now(); }
  [[nodiscard]] QString title() const override { return QString::fromStdString(info().title); }
  [[nodiscard]] const Drill* drill() const override { return host_.hosted().drill.get(); }
  [[nodiscard]] bool live() const override { return host_.live(); }
  [[nodiscard]] std::int64_t tradeCount() const override;
  [[nodiscard]] std::vector<RecordedTrade> trades(const TradeRange& range) override;

  Preview preview(const Press& press) override { return host_.preview(press); }
  Reply submit(const AnyCommand& command) override;
  Reply callForMarket(InstrumentId instrument, Quantity size) override;
  void seek(std::size_t position) override;

 private:
  /// A command that the log will show once it is stored.
  struct Unlogged {
    std::optional<AnyCommand> own;  ///< If it is the user's.
    Outcome outcome;
  };

  Reply addNote(const Prose& prose) override;
  void prepare(const Applied& applied) override;
  Parcel seal() override;
  void discard() override { unlogged_.clear(); }
  void afterChange();
  void afterJump(bool anotherFloor);

  Store& store_;
  Host host_;
  seats::Server server_;
  bool classBegan_ = false;  ///< Its shift, in the round that is under way.
  std::vector<Unlogged> unlogged_;
  std::int64_t storedTrades_ = 0;  ///< For a read-only session, whose own count may differ.
  fix::Gateway gateway_{host_, store_};
};

}  // namespace outcry
