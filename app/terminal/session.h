#pragma once

#include "app/terminal/loading.h"
#include "app/terminal/pacer.h"
#include "floor/market/market.h"

namespace outcry {

/// The desk of the terminal: a floor whose every command is stored before it is shown.
///
/// If the store fails, the floor goes back to the last stored command, so the screen never shows a
/// trade that the file lacks.
class Session : public Desk {
  Q_OBJECT

 public:
  explicit Session(Store& store, QObject* parent = nullptr);

  void adopt(std::unique_ptr<OpenFloor> open);
  [[nodiscard]] Store& store() const { return store_; }
  [[nodiscard]] const SessionInfo& info() const { return open_->recorder->session(); }
  [[nodiscard]] bool readOnly() const { return open_->readOnly; }

  void setLive(bool live);
  void setSpeed(int commandsPerSecond) { pacer_.setSpeed(commandsPerSecond); }
  void setSeed(std::uint64_t seed);
  /// Runs that many commands of the simulated market, with one commit and one repaint.
  Reply advanceMarket(std::size_t commands);

  [[nodiscard]] const Timeline& timeline() const override { return open_->timeline; }
  [[nodiscard]] QString title() const override { return QString::fromStdString(info().title); }
  [[nodiscard]] const Drill* drill() const override { return open_->drill.get(); }
  [[nodiscard]] const History& history() const override { return open_->history; }
  [[nodiscard]] const std::deque<LogEntry>& log() const override { return open_->log.entries(); }
  [[nodiscard]] bool live() const override { return pacer_.running(); }
  [[nodiscard]] std::int64_t tradeCount() const override;
  [[nodiscard]] std::vector<RecordedTrade> trades(const TradeRange& range) override;

  Preview preview(const Press& press) override { return open_->timeline.preview(press); }
  Reply submit(const AnyCommand& command) override;
  Reply enter(const AnyStatement& statement) override;
  Reply callForMarket(InstrumentId instrument, Quantity size) override;
  void seek(std::size_t position) override;

 signals:
  /// Something that concerns the whole session, and not one control.
  void alert(const QString& text, outcry::Tone tone);
  void liveChanged(bool live);

 private:
  /// Runs `work`, which calls apply(), then commits and tells the panels.
  Reply transact(const std::function<void(Reply&)>& work);
  const Events& apply(const AnyCommand& command);
  Reply check(const AnyExpectation& expectation) const;
  Reply addNote(const Prose& prose);
  Market& market();
  void afterJump(bool anotherFloor = false);
  [[nodiscard]] Recorder& recorder() const { return branch_ ? *branch_ : *open_->recorder; }

  Store& store_;
  std::unique_ptr<OpenFloor> open_;
  std::unique_ptr<Recorder> branch_;  ///< A new session, until its first commit.
  bool halted_ = false;               ///< The last attempt to store a command failed.
  Events lastEvents_;
  std::int64_t storedTrades_ = 0;  ///< For a read-only session, whose own count may differ.
  std::optional<Market> market_;
  std::uint64_t seed_ = 1;
  Pacer pacer_;
};

}  // namespace outcry
