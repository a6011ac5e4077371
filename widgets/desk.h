#pragma once

#include <QObject>
#include <QStringList>
#include <deque>
#include <functional>

#include "floor/coach/drill.h"
#include "floor/scenario/timeline.h"
#include "floor/views.h"
#include "widgets/history.h"
#include "widgets/kit/theme.h"

namespace outcry {

/// The answer to something that the user asked for.
struct Reply {
  QString problem{};  ///< Empty if it was done.
  Events events{};
  std::string
      own{};  ///< The order that the user has just entered, which holds no secret from them.
  std::vector<Outcome::Placed> notices{};
  /// The host is slow. It is not done yet, and Desk::answered() will say what became of it.
  bool pending = false;

  [[nodiscard]] bool done() const { return problem.isEmpty(); }
};

struct LogEntry {
  std::int64_t number = 0;
  QString text;
  QString masked;  ///< The text with X-ray off; empty to leave the entry out.
  Tone tone = Tone::Plain;
};

/// All that the panels know of a session: its floor, one road for commands, and what the broker is
/// looking at. Where trades are kept is the application's business.
class Desk : public QObject {
  Q_OBJECT

 public:
  using QObject::QObject;

  [[nodiscard]] virtual const Timeline& timeline() const = 0;
  [[nodiscard]] const Floor& floor() const { return timeline().floor(); }
  /// The floor's time, which runs on between its `clock` lines without a signal.
  [[nodiscard]] virtual TimeOfDay now() const { return floor().day.time; }
  [[nodiscard]] virtual QString title() const = 0;
  [[nodiscard]] virtual const Drill* drill() const = 0;
  [[nodiscard]] virtual const History& history() const = 0;
  [[nodiscard]] virtual const std::deque<LogEntry>& log() const = 0;
  [[nodiscard]] virtual bool live() const = 0;
  /// A drill that was made from a moment of a shift is only a drill.
  [[nodiscard]] bool inShift() const { return drill() == nullptr && floor().day.inShift(); }
  /// Whether time counts: the market is live, or a shift is under way, paused or not.
  [[nodiscard]] bool timed() const { return live() || inShift(); }

  /// The one workstation or firm that this user is. Empty for one who may be anybody; only they
  /// have X-ray.
  [[nodiscard]] virtual std::string seat() const { return {}; }
  /// Whether other people trade on this floor.
  [[nodiscard]] virtual bool shared() const { return false; }
  /// The workstations that people are sitting at, whether or not an order has reached them.
  [[nodiscard]] virtual QStringList seatedDecks() const { return {}; }
  /// What a seat is told in place of a scenario's notes.
  [[nodiscard]] virtual QStringList briefing() const { return {}; }

  /// How many stored trades lead up to the present position.
  [[nodiscard]] virtual std::int64_t tradeCount() const = 0;
  [[nodiscard]] virtual std::vector<RecordedTrade> trades(const TradeRange& range) = 0;

  virtual Preview preview(const Press& press) = 0;
  /// Why this user may not send a command just now. Empty if they may, though the floor may still
  /// reject it.
  [[nodiscard]] virtual QString whyNot(const AnyCommand& /*command*/) const { return {}; }
  struct Standstill {
    QString headline;
    QString why;
  };
  /// Why nothing at all can be sent just now.
  [[nodiscard]] virtual std::optional<Standstill> standstill() const { return std::nullopt; }
  /// Returns once the command is durable, or with a pending reply. On a shared floor, other
  /// people's commands may be played meanwhile.
  virtual Reply submit(const AnyCommand& command) = 0;
  /// If the reply is pending, passes the real one to `then` when it comes, while `context` lasts.
  void whenAnswered(const Reply& reply, const QObject* context,
                    const std::function<void(const Reply&)>& then) const;
  /// An order ID that is free, and that no other seat would choose.
  [[nodiscard]] std::string freshId(std::string_view stem) const;
  /// Any line of the scenario language: also a note, or an expectation of the last command.
  virtual Reply enter(const AnyStatement& statement) = 0;
  virtual Reply callForMarket(InstrumentId instrument, Quantity size) = 0;
  virtual void seek(std::size_t position) = 0;

  /// While jumped() is on its way, some panels have yet to forget, so none reads the floor.
  [[nodiscard]] bool jumping() const { return jumping_; }
  /// It is kept by name, so it survives stepping.
  [[nodiscard]] std::optional<InstrumentId> instrument() const {
    return floor().listing.find(instrument_);
  }
  /// The side that the broker is working in it.
  [[nodiscard]] Side side() const { return side_; }
  /// `order` names an order that was picked outside the deck, if that is why.
  void look(InstrumentId instrument, Side side, std::string_view order = {});
  /// The deck order that the keys act on.
  [[nodiscard]] std::optional<OrderId> worked() const { return floor().orders.find(worked_); }
  void work(std::string_view order);
  /// Whether the instrument in view is not that order's.
  [[nodiscard]] bool elsewhere() const;
  /// Whether the broker has turned from that order, to another instrument or another order.
  [[nodiscard]] bool aside() const;
  [[nodiscard]] Sight sight() const { return sight_; }
  void setSight(Sight sight);
  [[nodiscard]] bool offersXRay() const { return !examining_ && !inShift() && seat().empty(); }
  /// In an exam there is no X-ray and no preview.
  [[nodiscard]] bool examining() const { return examining_; }
  void setExamining(bool examining);
  /// Whether an order's hidden terms may be shown: with X-ray on, or if it is the broker's own.
  [[nodiscard]] bool seesInto(OrderId order) const { return sight_ == Sight::XRay || owns(order); }
  [[nodiscard]] virtual bool owns(OrderId order) const;
  /// The press that the pointer or the keyboard is resting on.
  [[nodiscard]] const std::optional<Press>& hovered() const { return hovered_; }
  void hover(std::optional<Press> press);

 signals:
  /// The floor is in another state altogether: any ID or trade that a panel kept may be gone.
  /// A slot only forgets; changed() follows.
  void jumped();
  /// After jumped(): it is another floor.
  void replaced();
  void changed();
  /// The instrument in view is another. changed() follows.
  void looked();
  void workChanged();
  /// Some panel's Panel::target() is another.
  void targetChanged();
  void sightChanged();
  void hoverChanged();
  /// What became of the command whose reply was pending.
  void answered(const outcry::Reply& reply);

 protected:
  /// Emits jumped().
  void announceJump();
  /// For another floor.
  void lookAway();
  /// Notes an order that the user has entered.
  void own(std::string_view order) { own_.findOrAdd(order); }

 private:
  Names own_;
  std::string instrument_;
  std::string picked_;
  std::string worked_;
  Side side_ = Side::Buy;
  Sight sight_ = Sight::XRay;
  bool examining_ = false;
  bool jumping_ = false;
  std::optional<Press> hovered_;
};

/// Previews presses for one deck order, on the real floor or on its displayed part.
class Previewer {
 public:
  /// Whether it must say whom a press trades with, or only how much TB, TA or Sweep trades at each
  /// price and from each tier.
  enum class Detail : std::uint8_t { Orders, Sums };

  /// `qty` is the most that a press will ask for, if that is known.
  Previewer(Desk& desk, OrderId order, Sight sight, std::optional<Count> qty,
            Detail detail = Detail::Orders);
  Preview operator()(const Press& press);

  /// The floor that it sees, and the order's ID there.
  [[nodiscard]] const Floor& floor() const { return visible_ ? *visible_ : desk_.floor(); }
  [[nodiscard]] OrderId order() const { return order_; }

 private:
  Desk& desk_;
  OrderId order_;
  std::optional<Floor> visible_;
};

}  // namespace outcry
