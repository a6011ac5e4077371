#pragma once

#include "app/seats/seat.h"
#include "app/terminal/terminal_desk.h"

class QEventLoop;

namespace outcry {

/// The desk of a terminal that has joined a floor. It reads a replica, and shows nothing that the
/// host has not stored.
///
/// A command waits a moment for its answer, during which the screen is drawn and the user's input
/// is held back. After that the reply is pending, and nothing more is sent until it has come.
class SeatDesk : public TerminalDesk {
  Q_OBJECT

 public:
  explicit SeatDesk(const seats::Ticket& ticket, const seats::Bounds& bounds = {});

  [[nodiscard]] seats::Seat& link() { return seat_; }
  /// Whether control is inside submit() or steer(), so that the desk must not be destroyed.
  [[nodiscard]] bool waiting() const { return waiting_ != nullptr; }
  void setPatience(std::chrono::milliseconds patience) { patience_ = patience; }

  [[nodiscard]] Role role() const override { return seat_.role().value_or(Role::Broker); }
  [[nodiscard]] seats::Roster roster() const override { return seat_.roster(); }
  Reply steer(const seats::Steer& request) override;
  [[nodiscard]] Whereabouts whereabouts() const override;
  [[nodiscard]] std::optional<Scorecard> shiftCard() override;
  void setLive(bool live) override;

  [[nodiscard]] const Timeline& timeline() const override { return seat_.timeline(); }
  [[nodiscard]] TimeOfDay now() const override { return seat_.now(); }
  [[nodiscard]] QString title() const override { return QString::fromStdString(seat_.title()); }
  [[nodiscard]] const Drill* drill() const override { return nullptr; }
  [[nodiscard]] bool live() const override { return seat_.live(); }
  [[nodiscard]] std::string seat() const override;
  [[nodiscard]] bool shared() const override { return true; }
  [[nodiscard]] QStringList briefing() const override;
  [[nodiscard]] std::int64_t tradeCount() const override { return timeline().tally().trades; }
  [[nodiscard]] std::vector<RecordedTrade> trades(const TradeRange& range) override;

  [[nodiscard]] bool owns(OrderId order) const override;
  [[nodiscard]] QString whyNot(const AnyCommand& command) const override;
  [[nodiscard]] std::optional<Standstill> standstill() const override;
  Preview preview(const Press& press) override { return seat_.preview(press); }
  Reply submit(const AnyCommand& command) override;
  Reply callForMarket(InstrumentId instrument, Quantity size) override;
  void seek(std::size_t position) override;

  /// Says again what is out of the ordinary, for a window that has just opened.
  void repeatNotice();

 private:
  /// A command, or with none a Steer.
  struct Asked {
    std::optional<AnyCommand> command{};
    std::uint64_t jumps = 0;
    std::optional<seats::Verdict> verdict{};
  };

  Reply addNote(const Prose& prose) override;
  [[nodiscard]] Sender sender() const { return {role(), seat_.name()}; }
  [[nodiscard]] std::optional<Standstill> absence() const;
  void take(const seats::Played& played);
  void afterJump(bool anotherFloor);
  void afterChange();
  void giveNotice();
  Reply ask(std::optional<AnyCommand> command, const std::function<void(seats::Seat::Reply)>& send);
  void hear(const seats::Verdict& verdict);
  Reply settle(const Asked& asked, const seats::Verdict& verdict);
  /// For a request that has no control of its own to be refused beside.
  void steerAloud(const seats::Steer& request);

  QString address_;
  seats::Seat seat_;
  std::deque<std::pair<std::int64_t, Trade>> tape_;  ///< Each with its step.
  std::optional<Asked> asked_;
  QEventLoop* waiting_ = nullptr;
  std::chrono::milliseconds patience_{250};
  std::uint64_t jumps_ = 0;
  QString notice_;
  bool live_ = false;
  bool inShift_ = false;  ///< After the last step that was played.
  bool afresh_ = true;    ///< The panels are to start again at the next change.
  bool shiftOver_ = false;
};

/// As 127.0.0.1:9000, or [::1]:9000.
QString addressText(const QString& host, quint16 port);

}  // namespace outcry
