// The half of MakerPanel that turns its fields into commands.

#include "floor/checks.h"
#include "floor/coach/standing.h"
#include "floor/objection.h"
#include "widgets/fields.h"
#include "widgets/par/maker_panel.h"
#include "widgets/par/maker_terms.h"

namespace outcry {
namespace {

/// Of a voice that the floor would accept.
Voice voiceOf(const CallOut& call) {
  const auto cents = [](Decimal price) {
    return Price{static_cast<std::int32_t>(price.millionths / Decimal::kCent)};
  };
  return {.side = call.side,
          .qty = atMost(kMaxQuantity, call.qty),
          .price = cents(call.price),
          .high = cents(call.high.value_or(Decimal{}))};
}

void check(const Floor& floor, const AnyCommand& command) {
  if (const std::optional<Rejected> why = objectionTo(floor, command)) throw FieldError{why->why};
}

/// How a voice would stand among the others.
std::string placeOf(const Desk& desk, InstrumentId instrument, const Voice& own) {
  const Floor& floor = desk.floor();
  for (const Voice& other : floor.pit.voices(instrument)) {
    const std::string_view firm = floor.firms[indexOf(other.firm)];
    if (other.side == own.side && !ahead(own.side, own.price, other.price) &&
        !sameWord(firm, desk.seat())) {
      return cat("behind ", firm, " at ", other.price);
    }
  }
  return "the best in the crowd";
}

std::optional<OrderId> ownQuote(const Desk& desk, InstrumentId instrument, Side side) {
  const Floor& floor = desk.floor();
  const auto id = floor.orders.find(quoteName(desk.seat(), floor.listing.name(instrument), side));
  if (!id || !floor.orders[*id].live()) return std::nullopt;
  return id;
}

}  // namespace

CallOut MakerPanel::voice(InstrumentId instrument, Side side) const {
  CallOut made{desk().seat(), side, terms_->qty(),
               std::string{desk().floor().listing.name(instrument)}};
  std::tie(made.price, made.high) = terms_->price(side);
  check(desk().floor(), made);
  return made;
}

MakerPanel::Plan MakerPanel::plan(Move move) const {
  if (!shown_) throw FieldError{"no series is listed"};
  const InstrumentId instrument = *shown_;
  switch (move) {
    case Move::Meet: return meeting(instrument);
    case Move::Quote: return quoting(instrument);
    case Move::Pull: return pulling(instrument);
    case Move::Out: return withdrawing(instrument);
    case Move::Both: break;
    case Move::Bid:
    case Move::Offer: {
      const CallOut made = voice(instrument, move == Move::Bid ? Side::Buy : Side::Sell);
      const QString said = qcat(spoken(voiceOf(made)));
      return {
          {made}, said, said, toneOf(made.side), qcat(placeOf(desk(), instrument, voiceOf(made)))};
    }
  }
  const CallOut bid = voice(instrument, Side::Buy);
  const CallOut offer = voice(instrument, Side::Sell);
  if (bid.high.value_or(bid.price) >= offer.price) {
    throw FieldError{"your bid must be below your offer"};
  }
  return {{bid, offer},
          qcat(voiceOf(bid).price, " x ", voiceOf(offer).price),
          qcat(spoken(voiceOf(bid)), ", ", spoken(voiceOf(offer)))};
}

MakerPanel::Plan MakerPanel::meeting(InstrumentId instrument) const {
  const Floor& floor = desk().floor();
  const std::optional<OrderId> order = call();
  std::optional<Price> price;
  if (order) price = floor.representation(*order)->price;
  if (!order || !price) throw FieldError{"for when a broker calls out a price"};
  const Side side = opposite(floor.orders[*order].how.side);
  const CallOut made{desk().seat(), side, terms_->qty(),
                     std::string{floor.listing.name(instrument)}, *price};
  check(floor, made);
  const QString said = qcat(spoken(voiceOf(made)));
  const QString cry = side == Side::Sell ? "Sold! " : "Buy 'em! ";
  return {{made}, said, cry + said, toneOf(side), cry + "At the broker's own price"};
}

MakerPanel::Plan MakerPanel::quoting(InstrumentId instrument) const {
  const auto [bid, bidHigh] = terms_->price(Side::Buy);
  const auto [offer, offerHigh] = terms_->price(Side::Sell);
  if (bidHigh || offerHigh) throw FieldError{"a split price is for a voice, not for the book"};
  const Count qty = terms_->qty();
  const BulkQuote made{desk().seat(),
                       {{std::string{desk().floor().listing.name(instrument)},
                         BulkQuote::Interest{qty, bid}, BulkQuote::Interest{qty, offer}}}};
  check(desk().floor(), made);
  return {.commands = {made},
          .words = qcat("quote ", bid, " x ", offer, " in the book, ", Grouped{qty}, " up")};
}

MakerPanel::Plan MakerPanel::pulling(InstrumentId instrument) const {
  if (!ownQuote(desk(), instrument, Side::Buy) && !ownQuote(desk(), instrument, Side::Sell)) {
    throw FieldError{"you have no quote in this book"};
  }
  const BulkQuote none{desk().seat(), {{std::string{desk().floor().listing.name(instrument)}}}};
  return {.commands = {none}, .words = "no quote of yours in this book"};
}

MakerPanel::Plan MakerPanel::withdrawing(InstrumentId instrument) const {
  Plan made{.words = "no voice of yours here"};
  for (const Side side : {Side::Buy, Side::Sell}) {
    if (const std::optional<Voice> own = ownVoice(desk(), instrument, side)) {
      made.commands.emplace_back(CallOut{desk().seat(), side, 0,
                                         std::string{desk().floor().listing.name(instrument)},
                                         own->price});
    }
  }
  if (made.commands.empty()) throw FieldError{"you have no voice here"};
  return made;
}

QString MakerPanel::standingText(InstrumentId instrument) const {
  QStringList voices;
  QStringList quotes;
  for (const Side side : {Side::Buy, Side::Sell}) {
    if (const auto own = ownVoice(desk(), instrument, side)) voices += qcat(spoken(*own));
    if (const std::optional<OrderId> id = ownQuote(desk(), instrument, side)) {
      const OrderRecord& quote = desk().floor().orders[*id];
      quotes +=
          qcat(spoken({.side = side, .qty = quote.open, .price = quote.limit.value_or(Price{})}));
    }
  }
  return (voices.isEmpty() ? "" : "Your voice: " + voices.join(", ") + ". ") +
         (quotes.isEmpty() ? "" : "Your quote: " + quotes.join(", ") + '.');
}

}  // namespace outcry
