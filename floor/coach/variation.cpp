#include "floor/coach/variation.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "floor/coach/draft.h"
#include "floor/coach/lines.h"
#include "floor/coach/rewording.h"
#include "floor/exchange.h"
#include "floor/format.h"
#include "floor/market/dice.h"
#include "floor/par/crowd.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/print.h"
#include "floor/views.h"

namespace outcry {
namespace {

constexpr int kTries = 6;
constexpr std::size_t kMostPressed = 8;

struct Dimensions {
  bool sizes = false;
  bool prices = false;
  bool sides = false;
};
/// From the most change to the least.
constexpr std::array<Dimensions, 7> kDimensions{{{true, true, true},
                                                 {false, true, true},
                                                 {true, false, true},
                                                 {true, true, false},
                                                 {false, true, false},
                                                 {true, false, false},
                                                 {false, false, true}}};

/// What each button would do now for the first few orders of each deck.
std::vector<Events> presses(Exchange& exchange) {
  std::vector<std::string> names;
  const Orders& orders = exchange.floor().orders;
  for (std::uint32_t i = 0; i < orders.workstations().size(); ++i) {
    for (const OrderId id : orders.deck(WorkstationId{i})) {
      if (names.size() < kMostPressed) names.emplace_back(orders.name(id));
    }
  }
  std::vector<Events> all;
  for (const std::string& name : names) {
    for (const Button button :
         {Button::Tb, Button::Ta, Button::Sweep, Button::Crowd, Button::Split}) {
      const Preview preview = exchange.preview({button, name});
      Events& events = all.emplace_back(preview.trades.begin(), preview.trades.end());
      events.insert(events.end(), preview.warnings.begin(), preview.warnings.end());
      if (preview.rejection) events.emplace_back(*preview.rejection);
    }
  }
  return all;
}

class Dealer {
 public:
  explicit Dealer(std::string_view drill) {
    const std::vector<std::string_view> texts = linesOf(drill);
    bool answering = false;
    for (const std::string_view text : texts) {
      Line& line = lines_.emplace_back(Line{parseAnyLine(text, lines_.size() + 1)});
      if (const auto* prose = std::get_if<Prose>(&line.statement)) {
        if (prose->kind == Prose::Kind::Task && !std::exchange(answering, true)) addMarkets();
      } else if (const auto* command = std::get_if<AnyCommand>(&line.statement)) {
        line.answer = answering;
        play(line, *command);
      } else if (const auto fixed = inComment(kFixed, text)) {
        for (Keyed word{*fixed}; !word.blank(); word = Keyed{word.value}) {
          context_.fixed.emplace(word.key.substr(0, word.key.find_last_not_of(",;") + 1));
        }
      }
    }
    for (std::size_t i = 0; i < texts.size(); ++i) {
      const auto* prose = std::get_if<Prose>(&lines_[i].statement);
      if (prose == nullptr) continue;
      const auto other = i + 1 < texts.size() ? inComment(kOtherSide, texts[i + 1]) : std::nullopt;
      const Wording& wording = lines_[i].wording.emplace(prose->text, other, context_);
      for (const Count size : wording.sizes()) unit_ = std::gcd(unit_, size);
    }
    for (const Count size : context_.figures.sizes) unit_ = std::gcd(unit_, size);
  }

  [[nodiscard]] bool allows(const Dimensions& wanted) const {
    const auto fixed = [this](std::string_view what) {
      return std::ranges::any_of(context_.fixed, [&](const std::string& word) {
        return sameWord(word, what) || sameWord(word, "all");
      });
    };
    return (!wanted.sizes || (unit_ != 0 && !fixed("sizes"))) &&
           (!(wanted.prices || wanted.sides) || !fixed("prices")) &&
           (!wanted.sides || !fixed("sides"));
  }

  [[nodiscard]] Twist roll(const Dimensions& wanted, Dice& dice) const {
    Twist twist{&exchange_.floor()};
    twist.mirrored = wanted.sides;
    if (wanted.sizes) {
      // From half as large to twice, or to five times where the sizes share no useful factor.
      const auto unit = static_cast<std::int32_t>(std::min<Count>(unit_, kMaxQuantity.value));
      const std::int32_t other = dice.between((unit + 1) / 2, std::max(2 * unit, 5) - 1);
      twist.over = unit;
      twist.times = other < unit ? other : other + 1;
    }
    const Listing& listing = exchange_.floor().listing;
    for (const auto& [instrument, prices] : context_.figures.prices) {
      if (listing.isStrategy(instrument) || !(wanted.prices || wanted.sides)) continue;
      const std::int32_t step = listing.rules(instrument).ticks == Ticks::Nickel ? 10 : 5;
      const std::int32_t reach = std::max(3, prices.begin()->value / 10 / step);
      const std::int32_t steps = wanted.prices ? dice.between(1, reach) : 0;
      const std::int32_t pivot = (prices.begin()->value + prices.rbegin()->value) / step * step;
      twist.offsets[listing.asSeries(instrument)] =
          (wanted.sides ? pivot : 0) + ((dice.percent(50) ? steps : -steps) * step);
    }
    return twist;
  }

  /// Nothing if the twist would change what happens, or make any prose doubtful.
  [[nodiscard]] std::optional<std::string> deal(const Twist& twist) const {
    if (!keepsSigns(twist)) return std::nullopt;
    Exchange exchange;
    std::string text;
    for (const Line& line : lines_) {
      if (const auto* prose = std::get_if<Prose>(&line.statement);
          prose != nullptr && line.wording) {
        const std::optional<std::string> said = line.wording->after(twist);
        if (!said) return std::nullopt;
        appendAll(text, toLine(Prose{prose->kind, *said}), '\n');
      }
      const auto* original = std::get_if<AnyCommand>(&line.statement);
      if (original == nullptr) continue;
      const AnyCommand command = twist.of(*original);
      const Twist none{&exchange.floor()};
      const auto same = [&](const Events& old, const Events& now) {
        return twist.of(old) == none.of(now);
      };
      if (line.answer && !std::ranges::equal(line.presses, presses(exchange), same)) {
        return std::nullopt;
      }
      const Outcome& outcome = exchange.submit(command);
      if (!same(line.events, outcome.events)) return std::nullopt;
      for (const std::string& each : pinned(command, outcome, exchange.floor(), line.answer)) {
        appendAll(text, each, '\n');
      }
    }
    return text;
  }

 private:
  struct Line {
    AnyStatement statement;
    bool answer = false;
    std::vector<Events> presses{};  ///< Just before it.
    Events events{};
    std::optional<Wording> wording{};
  };

  void play(Line& line, const AnyCommand& command) {
    if (line.answer) line.presses = presses(exchange_);
    line.events = exchange_.submit(command).events;
    const Floor& floor = exchange_.floor();
    context_.figures.add(floor, command);
    context_.figures.add(floor, line.events);
    for (const Events& events : line.presses) context_.figures.add(floor, events);
    if (const auto* series = std::get_if<DefineSeries>(&command)) {
      context_.strikes.insert(series->strike.millionths / Decimal::kOne);
    }
    const auto* press = std::get_if<Press>(&command);
    if (press != nullptr && press->button == Button::Split) {
      context_.thresholds.insert(kSplitPriority.value);
    }
    const std::optional<OrderId> order =
        press == nullptr ? std::nullopt : floor.orders.find(press->order);
    if (order && press->button == Button::Cross) {
      context_.thresholds.insert(
          floor.listing.rules(floor.orders[*order].instrument).crossSize.value);
    }
  }

  /// Prose speaks of the legs' market in a strategy, which no command names.
  void addMarkets() {
    const Floor& floor = exchange_.floor();
    for (std::uint32_t i = 0; i < floor.listing.strategyCount(); ++i) {
      for (const Side side : {Side::Buy, Side::Sell}) {
        if (const auto lot = legQuote(floor, StrategyId{i}, side, Sight::Displayed)) {
          context_.figures.prices[floor.listing.instrument(StrategyId{i})].insert(lot->price);
        }
      }
    }
  }

  /// A debit stays a debit.
  [[nodiscard]] bool keepsSigns(const Twist& twist) const {
    return std::ranges::all_of(context_.figures.prices, [&](const auto& entry) {
      return std::ranges::all_of(entry.second, [&](Price price) {
        return (twist.price(entry.first, price) <=> Price{}) == (price <=> Price{});
      });
    });
  }

  Exchange exchange_;
  std::vector<Line> lines_;
  Wording::Context context_;
  Count unit_ = 0;  ///< The largest factor of every size.
};

}  // namespace

Variation vary(std::string_view drill, std::uint64_t seed) {
  if (seed == 0) return {std::string{drill}};
  const Dealer dealer{drill};
  Dice dice{seed};
  const bool turning = dice.percent(50);
  for (const Dimensions& wanted : kDimensions) {
    if ((wanted.sides && !turning) || !dealer.allows(wanted)) continue;
    for (int i = 0; i < kTries; ++i) {
      if (std::optional<std::string> text = dealer.deal(dealer.roll(wanted, dice))) {
        return {*std::move(text), wanted.sizes, wanted.prices, wanted.sides};
      }
    }
  }
  return {std::string{drill}};
}

}  // namespace outcry
