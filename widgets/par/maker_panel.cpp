#include "widgets/par/maker_panel.h"

#include <QApplication>

#include "widgets/fields.h"
#include "widgets/par/maker_terms.h"
#include "widgets/price_query.h"

namespace outcry {

MakerPanel::MakerPanel(Desk& desk, CallsPanel* calls, const Holdings& holdings)
    : Panel(desk, "makerPanel"),
      calls_(calls),
      holdings_(holdings),
      heading_(new Label{"makerHeading", 1, 1.5}),
      hail_(new Label{"makerCall"}),
      market_(new Label{"makerMarket"}),
      standing_(new Label{"makerStanding"}),
      profit_(new Label{"makerProfit", 1, 1.5}),
      message_(new Label{"makerMessage", 2}),
      terms_(new MakerTerms),
      query_(new PriceQuery{this, "callAnyway", "Call it", Qt::CTRL | Qt::SHIFT | Qt::Key_Z,
                            [this] { make(last_); }}) {
  for (Label* label : {market_, profit_}) label->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
  fill(columnOf({{rowOf({{heading_, 3}, {profit_, 2}})},
                 {rowOf({{hail_, 3}, {market_, 2}})},
                 {terms_},
                 {standing_},
                 {makeMoves()},
                 {message_}}));
  addKeys();
  setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
  setFocusProxy(terms_->sizeField());

  connect(calls, &CallsPanel::heard, this, &MakerPanel::hear);
  connect(calls, &CallsPanel::selectionChanged, this, &MakerPanel::startAfresh);
  connect(&holdings, &Holdings::filled, this, &MakerPanel::announce);
  connect(&desk, &Desk::jumped, this, [this] {
    shown_.reset();
    message_->clear();
  });
  connect(terms_, &MakerTerms::edited, this, [this] {
    bounce_.forget();
    query_->withdraw();
    renew();
  });
}

QLineEdit* MakerPanel::digitsField() const { return terms_->sizeField(); }

QBoxLayout* MakerPanel::makeMoves() {
  struct Captions {
    const char* name = nullptr;
    const char* text = nullptr;
    const char* label = nullptr;
  };
  constexpr std::array<Captions, kMoves> kCaptions{
      {{"callBid", "Call out your bid", "Bid"},
       {"callOffer", "Call out your offer", "Offer"},
       {"callBoth", "Call out a market, on both sides", "Market"},
       {"meetCall", "Meet the broker's price", "Meet"},
       {"quote", "Quote in the book", "Quote in the book"},
       {"pullQuote", "Pull your quote", "Pull the quote"},
       {"callOut", "Withdraw your voice", "I'm out"}}};
  QBoxLayout* large = rowOf({});
  QBoxLayout* small = rowOf({});
  for (std::size_t i = 0; i < kMoves; ++i) {
    const auto& [name, text, label] = kCaptions.at(i);
    const QKeySequence key{qcat('F', i + 1)};
    QAction* action = moves_.at(i) =
        makeAction(this, name, text, key, [this, i] { make(static_cast<Move>(i)); });
    action->setIconText(i < kLarge ? QString{label} : label + ("  " + key.toString()));
    if (i < kLarge) {
      large_.at(i) = new ParButton{action};
      large_.at(i)->setShape(ParButton::Shape::Compact);
      large->addWidget(large_.at(i), 1);
    } else {
      small->addWidget(makeButton(action));
    }
  }
  small->addStretch();
  small->addWidget(query_);
  return columnOf({{large}, {small}});
}

void MakerPanel::addKeys() {
  const auto nudging = [this](const char* name, const char* text, const QKeySequence& key, int bid,
                              int offer) {
    makeAction(this, name, text, key, [this, bid, offer] {
      terms_->nudge(bid, offer);
    })->setAutoRepeat(true);
  };
  nudging("raiseMarket", "Both prices up a tick", Qt::ALT | Qt::Key_Up, 1, 1);
  nudging("lowerMarket", "Both prices down a tick", Qt::ALT | Qt::Key_Down, -1, -1);
  nudging("widenMarket", "A tick wider on each side", Qt::CTRL | Qt::SHIFT | Qt::Key_Up, -1, 1);
  nudging("tightenMarket", "A tick tighter on each side", Qt::CTRL | Qt::SHIFT | Qt::Key_Down, 1,
          -1);
  makeAction(this, "typeSize", "Type a size", Qt::CTRL | Qt::Key_K, [this] { focusOn(this); });
  makeAction(this, "typeBid", "Type your bid", Qt::CTRL | Qt::Key_J,
             [this] { focusOn(terms_->priceField(Side::Buy)); });
  makeAction(this, "typeOffer", "Type your offer", Qt::CTRL | Qt::Key_P,
             [this] { focusOn(terms_->priceField(Side::Sell)); });
  makeAction(this, "nextCall", "Next call", Qt::CTRL | Qt::Key_Down,
             [this] { calls_->moveSelection(true); });
  makeAction(this, "previousCall", "Previous call", Qt::CTRL | Qt::Key_Up,
             [this] { calls_->moveSelection(false); });
  makeAction(this, "newestCall", "The newest call that you have not answered", Qt::Key_F10,
             [this] { calls_->selectUnanswered(); });
}

void MakerPanel::startAfresh() {
  terms_->clear();
  query_->withdraw();
  bounce_.forget();
  renew();
}

// A maker who has typed something is in the middle of it, and keeps their instrument.
void MakerPanel::hear(OrderId order) {
  const std::optional<InstrumentId> before = desk().instrument();
  if (!terms_->touched() || !calls_->selected()) calls_->takeNewest();
  if (desk().instrument() != before) turned_.start();
  const Floor& floor = desk().floor();
  message_->say(hailText(floor, order) + ": " +
                    briefName(floor.listing, floor.orders[order].instrument) +
                    (call() == order ? "." : ". F10 turns to it."),
                Tone::Accent);
  emit announced();
}

void MakerPanel::announce(const Holdings::Fill& made) {
  const Listing& listing = desk().floor().listing;
  const bool bought = made.side == Side::Buy;
  message_->say(qcat(bought ? "You bought " : "You sold ", Grouped{made.qty}, ' ') +
                    briefName(listing, made.instrument) + " at " +
                    priceText(listing, made.instrument, made.price, made.side) +
                    qcat(bought ? " from " : " to ", made.with, '.'),
                toneOf(made.side));
  emit announced();
}

std::optional<OrderId> MakerPanel::call() const {
  const std::optional<OrderId> order = calls_->selected();
  if (!order || desk().floor().orders[*order].instrument != desk().instrument()) return {};
  return order;
}

void MakerPanel::make(Move move) {
  last_ = move;
  if (turned_.isValid() && turned_.elapsed() < QApplication::doubleClickInterval()) {
    turned_.invalidate();
    message_->say("A new call came up as you pressed. Nothing was done: press again to answer it.",
                  Tone::Warning);
    return;
  }
  try {
    const Plan planned = plan(move);
    if (queried(planned)) return;
    bounce_.once(moves_.at(indexOf(move))->objectName(), [&] { send(planned); });
  } catch (const FieldError& error) {
    tell(message_, {error.what()});
  }
  // What is typed next is a new figure, and never more digits of this one.
  if (auto* field = qobject_cast<QLineEdit*>(focusWidget())) field->selectAll();
}

bool MakerPanel::queried(const Plan& planned) {
  const auto stops = [this](Side side, Decimal price) {
    return shown_ && query_->stops(desk().floor(), *shown_, side, price, message_);
  };
  return std::ranges::any_of(planned.commands, [&](const AnyCommand& command) {
    if (const auto* quote = std::get_if<BulkQuote>(&command)) {
      const auto& [series, bid, offer] = quote->lines.front();
      return (bid && stops(Side::Buy, bid->price)) || (offer && stops(Side::Sell, offer->price));
    }
    const auto* said = std::get_if<CallOut>(&command);
    return said != nullptr && said->qty != 0 && stops(said->side, said->price);
  });
}

void MakerPanel::send(const Plan& planned) {
  const auto isTrade = [](const Event& event) { return std::holds_alternative<Trade>(event); };
  bool traded = false;
  for (const AnyCommand& command : planned.commands) {
    const Reply reply = desk().submit(command);
    traded = traded || std::ranges::any_of(reply.events, isTrade);
    if (reply.done()) continue;
    tell(message_, reply);
    if (&command == &planned.commands.back()) return;
    desk().whenAnswered(reply, this, [this](const Reply& late) {
      if (late.done()) message_->say("The host was slow, so only one side went.", Tone::Warning);
    });
    return;
  }
  // A fill has its own words.
  if (!traded) message_->say(sentence(planned.words), Tone::Good);
}

void MakerPanel::refreshHeading() {
  const Floor& floor = desk().floor();
  const Account account = holdings_.account();
  const QString money = qcat(inCents(account.profit));
  profit_->sayOneOf({"Profit " + money, money}, toneOfMoney(account.profit));
  if (!shown_) {
    heading_->say("No series is listed", Tone::Dim);
    for (Label* label : {hail_, market_, standing_}) label->clear();
    return;
  }
  const InstrumentId instrument = *shown_;
  heading_->sayOneOf(namesOf(floor.listing, instrument));
  const std::optional<OrderId> order = call();
  hail_->say(order ? hailText(floor, *order) : "Nobody is calling here.",
             order ? Tone::Accent : Tone::Dim);
  market_->say(marketText(floor, instrument, Side::Buy));

  QStringList parts;
  for (const Position& held : account.positions) {
    if (floor.listing.instrument(held.series) != instrument) continue;
    parts += "You are " + holdingText(held.net()) + " here.";
  }
  parts += standingText(instrument);
  standing_->say(parts.join(' '));
}

void MakerPanel::refreshMove(Move move) {
  ParButton::Face face;
  bool enabled = false;
  try {
    if (const std::optional<Desk::Standstill> still = desk().standstill()) {
      face = {still->headline, still->why};
    } else {
      const Plan planned = plan(move);
      face = {planned.headline, sentence(planned.detail.isEmpty() ? planned.words : planned.detail),
              planned.tone};
      enabled = true;
    }
  } catch (const FieldError& error) {
    face = {"Not now", sentence(error.what())};
  }
  QAction* action = moves_.at(indexOf(move));
  action->setEnabled(enabled);
  if (indexOf(move) < kLarge) {
    large_.at(indexOf(move))->setFace(face);
  } else {
    action->setToolTip(plainTip(face.detail));
  }
}

void MakerPanel::refresh() {
  const Floor& floor = desk().floor();
  // A size or a price means nothing in another instrument.
  if (std::exchange(shown_, desk().instrument()) != desk().instrument()) startAfresh();
  std::optional<Quantity> asked;
  if (const std::optional<OrderId> order = call()) {
    asked = std::min(floor.representation(*order)->qty, floor.orders[*order].open);
  }
  terms_->follow(desk(), asked);
  refreshHeading();
  for (std::size_t i = 0; i < kMoves; ++i) refreshMove(static_cast<Move>(i));
}

}  // namespace outcry
