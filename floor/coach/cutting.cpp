#include "floor/coach/cutting.h"

#include <algorithm>

#include "floor/coach/picture.h"
#include "floor/coach/twist.h"
#include "floor/exchange.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/print.h"
#include "floor/views.h"

namespace outcry {
namespace {

using Commands = std::vector<AnyCommand>;

/// How many commands may be played in the search for a shorter past.
constexpr std::size_t kPatience = 400'000;

/// Plays commands on a fresh floor, and drops those that it rejects.
Floor floorAfter(Commands& commands) {
  Exchange exchange;
  std::erase_if(commands, [&](const AnyCommand& command) {
    return exchange.submit(command).rejection() != nullptr;
  });
  return exchange.floor();
}

class Cutter {
 public:
  Cutter(Commands scene, Commands answer, std::string_view words)
      : scene_(std::move(scene)), answer_(std::move(answer)), start_(floorAfter(scene_)) {
    Exchange exchange;
    exchange.restore(start_);
    for (const AnyCommand& command : answer_) {
      const Outcome& outcome = exchange.submit(command);
      note(exchange.floor(), command, outcome);
    }
    for (std::size_t at = 0; at < words.size();) {
      const std::size_t end = std::min(words.find_first_of(" ,;:'\"()?!", at), words.size());
      const std::string_view word = words.substr(at, end - at);
      // An order may be called "a" or "bid", and so may much else.
      if (word.find_first_of("0123456789") != std::string_view::npos) {
        addOrder(start_, word.substr(0, word.find_last_not_of('.') + 1));
      }
      at = end + 1;
    }
    addBooks();
    effect_ = effectOn(start_);
  }

  Commands cut() {
    Commands picture = pictureOf(start_, scene_, focus_);
    const Commands whole = picture;
    if (effectOn(floorAfter(picture)) == effect_ && picture == whole) return picture;
    return shortPast(whole);
  }

 private:
  void addInstrument(const Listing& listing, InstrumentId instrument) {
    focus_.instruments.emplace(listing.name(instrument));
    if (!listing.isStrategy(instrument)) return;
    for (const Leg& leg : listing.book(listing.asStrategy(instrument)).legs()) {
      focus_.instruments.emplace(listing.name(leg.series));
    }
  }

  void addOrder(const Floor& floor, std::string_view name) {
    const std::optional<OrderId> id = floor.orders.find(name);
    if (!id) return;
    focus_.orders.emplace(floor.orders.name(*id));
    addInstrument(floor.listing, floor.orders[*id].instrument);
  }

  void note(const Floor& floor, const AnyCommand& command, const Outcome& outcome) {
    if (const std::string* subject = subjectOf(command)) addOrder(floor, *subject);
    if (const auto* press = std::get_if<Press>(&command)) addOrder(floor, press->contra);
    const auto* voice = std::get_if<CallOut>(&command);
    if (const auto id = voice == nullptr ? std::nullopt : floor.listing.find(voice->instrument)) {
      addInstrument(floor.listing, *id);
    }
    // A change of phase moves a whole class, of which only the part in play matters.
    if (std::holds_alternative<ChangePhase>(command)) return;
    for (const Event& event : outcome.events) {
      if (const auto* trade = std::get_if<Trade>(&event)) {
        addOrder(floor, trade->buyer);
        addOrder(floor, trade->seller);
      } else if (const auto* cancelled = std::get_if<Cancelled>(&event)) {
        addOrder(floor, cancelled->order);
      }
    }
  }

  /// The worst price that is kept on a side of a book.
  [[nodiscard]] Price edge(InstrumentId instrument, Side side) const {
    std::optional<Price> reach;
    for (const std::string& name : focus_.orders) {
      const std::optional<OrderId> id = start_.orders.find(name);
      if (!id || start_.orders[*id].state != OrderState::Resting) continue;
      const Order* order = start_.resting(*id);
      if (order == nullptr || start_.orders[*id].instrument != instrument ||
          order->how.side != side)
        continue;
      reach = meekest(side, reach.value_or(order->working), order->working);
    }
    for (const Rung& rung :
         rungs(start_, instrument, side, Sight::Displayed, start_.orders.size())) {
      if (!reach || ahead(side, *reach, rung.price)) return rung.price;
    }
    return reach.value_or(absent(side));
  }

  void addBooks() {
    std::map<std::pair<InstrumentId, Side>, Price> edges;
    for (const std::string& name : focus_.instruments) {
      const std::optional<InstrumentId> instrument = start_.listing.find(name);
      if (!instrument) continue;
      for (const Side side : {Side::Buy, Side::Sell}) {
        edges[{*instrument, side}] = edge(*instrument, side);
      }
    }
    for (std::uint32_t i = 0; i < start_.orders.size(); ++i) {
      const OrderRecord& record = start_.orders[OrderId{i}];
      const auto found = edges.find({record.instrument, record.how.side});
      if (found == edges.end()) continue;
      const Order* order =
          record.state == OrderState::Resting ? start_.resting(OrderId{i}) : nullptr;
      if (record.state == OrderState::Queued ||
          (order != nullptr && !ahead(record.how.side, found->second, order->working))) {
        focus_.orders.emplace(start_.orders.name(OrderId{i}));
      }
    }
  }

  /// What the answer does to the instruments in play.
  [[nodiscard]] std::vector<std::string> effectOn(const Floor& floor) const {
    Exchange exchange;
    exchange.restore(floor);
    std::vector<std::string> effect;
    for (const AnyCommand& command : answer_) {
      Events events = exchange.submit(command).events;
      std::erase_if(events, [this](const Event& event) {
        const auto* trade = std::get_if<Trade>(&event);
        if (trade != nullptr) return !focus_.instruments.contains(trade->instrument);
        return !std::holds_alternative<Warning>(event) && !std::holds_alternative<Rejected>(event);
      });
      std::ranges::move(Twist{&exchange.floor()}.of(events), std::back_inserter(effect));
    }
    return effect;
  }

  /// Drops ever smaller runs of the real past, for as long as it still leads to the same picture.
  [[nodiscard]] Commands shortPast(const Commands& picture) const {
    std::size_t played = 0;
    const auto serves = [&](Commands& past) {
      played += past.size();
      const Floor floor = floorAfter(past);
      return effectOn(floor) == effect_ && pictureOf(floor, past, focus_) == picture;
    };
    Commands past = pastInPlay();
    if (!serves(past)) past = scene_;
    for (std::size_t run = past.size() / 2; run > 0; run /= 2) {
      for (std::size_t end = past.size(); end > 0 && played < kPatience;) {
        const std::size_t begin = end - std::min(end, run);
        Commands shorter;
        for (std::size_t i = 0; i < past.size(); ++i) {
          if (i < begin || i >= end || (run > 1 && isDefinition(past[i])))
            shorter.push_back(past[i]);
        }
        if (serves(shorter)) past = std::move(shorter);
        end = std::min(begin, past.size());
      }
    }
    return past;
  }

  /// With only the instruments in play listed, the floor rejects the rest of the past.
  [[nodiscard]] Commands pastInPlay() const {
    Commands past = definitionsOf(start_, scene_, focus_);
    for (AnyCommand command : scene_) {
      if (auto* quote = std::get_if<BulkQuote>(&command)) {
        std::erase_if(quote->lines, [this](const BulkQuote::Line& line) {
          const InstrumentId series = start_.listing.require(line.series);
          return !focus_.instruments.contains(std::string{start_.listing.name(series)});
        });
        if (quote->lines.empty()) continue;
      }
      if (!isDefinition(command)) past.push_back(std::move(command));
    }
    return past;
  }

  Commands scene_;
  Commands answer_;
  Floor start_;
  Focus focus_;
  std::vector<std::string> effect_;
};

Commands parsed(std::span<const std::string> lines) {
  Commands commands;
  for (const std::string& line : lines) commands.push_back(parseAnyCommand(line));
  return commands;
}

}  // namespace

std::vector<std::string> cutDown(std::span<const std::string> scene,
                                 std::span<const std::string> answer, std::string_view words) {
  std::vector<std::string> lines;
  for (const AnyCommand& command : Cutter{parsed(scene), parsed(answer), words}.cut()) {
    lines.push_back(toLine(command));
  }
  return lines;
}

}  // namespace outcry
