#pragma once

#include "floor/coach/positions.h"
#include "widgets/desk.h"

namespace outcry {

/// The fills and positions of the desk's own firm. It reads only the trades that are new.
class Holdings : public QObject {
  Q_OBJECT

 public:
  struct Fill {
    std::int64_t number = 0;  ///< Among the firm's own, from 1.
    TimeOfDay time{};
    InstrumentId instrument{};
    Side side = Side::Buy;
    Quantity qty{};
    Price price{};
    bool spoken = false;  ///< By a voice, and not in the book.
    std::string with{};   ///< A deck, a firm or an order.
  };
  static constexpr std::size_t kKept = 200;

  /// It must be made before the panels that read it.
  Holdings(Desk& desk, QObject* parent);

  [[nodiscard]] Account account() const { return positions_.of(desk_.seat(), desk_.floor()); }
  /// The latest, oldest first.
  [[nodiscard]] const std::deque<Fill>& fills() const { return fills_; }

 signals:
  /// It has just happened, and is not being read again after a step.
  void filled(const outcry::Holdings::Fill& fill);

 private:
  void read();
  void add(const Trade& trade);

  Desk& desk_;
  Positions positions_;
  std::deque<Fill> fills_;
  std::optional<std::int64_t> read_;  ///< How many trades; none after a jump.
};

/// Good for a gain, and bad for a loss.
Tone toneOfMoney(std::int64_t amount);
/// "long 50", "short 20" or "flat".
QString holdingText(Volume net);

}  // namespace outcry
