#pragma once

#include <QElapsedTimer>

#include "widgets/holdings.h"
#include "widgets/kit/bounce.h"
#include "widgets/par/calls_panel.h"
#include "widgets/par/par_button.h"

namespace outcry {

class MakerTerms;
class PriceQuery;

/// A market maker's buttons, in the place of a broker's. They act in the instrument in view, which
/// is that of the selected call until the maker looks elsewhere.
class MakerPanel : public Panel {
  Q_OBJECT

 public:
  MakerPanel(Desk& desk, CallsPanel* calls, const Holdings& holdings);

  [[nodiscard]] QLineEdit* digitsField() const override;

 signals:
  /// A call or a fill.
  void announced();

 protected:
  void refresh() override;

 private:
  enum class Move : std::uint8_t { Bid, Offer, Both, Meet, Quote, Pull, Out };
  static constexpr std::size_t kMoves = 7;
  static constexpr std::size_t kLarge = 4;

  /// What a move would send, and how it sounds.
  struct Plan {
    std::vector<AnyCommand> commands{};
    QString headline{};
    QString words{};
    Tone tone = Tone::Accent;
    QString detail{};  ///< For its button, where the words would repeat the headline.
  };

  QBoxLayout* makeMoves();
  void addKeys();
  void hear(OrderId order);
  void announce(const Holdings::Fill& made);
  void startAfresh();

  /// The selected call, if it is in the instrument in view.
  [[nodiscard]] std::optional<OrderId> call() const;
  // These throw FieldError, with the reason that there is no such move.
  [[nodiscard]] Plan plan(Move move) const;
  [[nodiscard]] CallOut voice(InstrumentId instrument, Side side) const;
  [[nodiscard]] Plan meeting(InstrumentId instrument) const;
  [[nodiscard]] Plan quoting(InstrumentId instrument) const;
  [[nodiscard]] Plan pulling(InstrumentId instrument) const;
  [[nodiscard]] Plan withdrawing(InstrumentId instrument) const;
  /// The maker's own voices and quotes in it.
  [[nodiscard]] QString standingText(InstrumentId instrument) const;

  void make(Move move);
  [[nodiscard]] bool queried(const Plan& planned);
  void send(const Plan& planned);
  void refreshHeading();
  void refreshMove(Move move);

  CallsPanel* calls_;
  const Holdings& holdings_;
  Label* heading_;
  Label* hail_;
  Label* market_;
  Label* standing_;
  Label* profit_;
  Label* message_;
  MakerTerms* terms_;
  PriceQuery* query_;
  std::array<QAction*, kMoves> moves_{};
  std::array<ParButton*, kLarge> large_{};
  Move last_ = Move::Bid;
  std::optional<InstrumentId> shown_;
  QElapsedTimer turned_;  ///< Since a new call took the buttons to another instrument.
  Bounce bounce_;
};

}  // namespace outcry
