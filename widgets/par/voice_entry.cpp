#include "widgets/par/voice_entry.h"

#include <tuple>

#include "widgets/fields.h"

namespace outcry {

VoiceEntry::VoiceEntry(Desk& desk, Label* message)
    : Panel(desk, "voiceEntry"),
      firm_(makeField("voiceFirm", "Firm", "firm")),
      side_(makeChoiceOf<Side>("voiceSide", "Side of the voice")),
      quantity_(makeField("voiceQuantity", "Size", "size")),
      price_(makeField("voicePrice", "Price", "price, low/high")),
      message_(message) {
  QAction* add = makeAction(this, "addVoice", "Add the voice", Qt::CTRL | Qt::SHIFT | Qt::Key_G,
                            [this] { this->add(); });
  add->setIconText("Add");
  price_->setToolTip("A price, or a split price such as 12.30/12.40");
  for (const QLineEdit* field : {firm_, quantity_, price_}) {
    connect(field, &QLineEdit::returnPressed, add, &QAction::trigger);
  }
  setLayout(rowOf({{firm_, 3}, {side_}, {quantity_, 3}, {price_, 6}, {makeButton(add)}}));
  setFocusProxy(firm_);
  connect(&desk, &Desk::replaced, this, [this] {
    for (QLineEdit* field : {firm_, quantity_, price_}) field->clear();
  });
  connect(&desk, &Desk::looked, this, [this] {
    message_->hide();
    side_->setCurrentIndex(static_cast<int>(opposite(this->desk().side())));
  });
}

// A size or a price means nothing in another instrument.
void VoiceEntry::refresh() {
  if (std::exchange(shown_, desk().instrument()) == desk().instrument()) return;
  quantity_->clear();
  price_->clear();
}

void VoiceEntry::add() {
  // All that a second Enter finds is the price of the last voice.
  if (firm_->hasFocus() && firm_->text().isEmpty() && quantity_->text().isEmpty()) return;
  const bool done = attempt(message_, [this] {
    if (!shown_) throw FieldError{"select an order or an instrument first"};
    CallOut voice{nameIn(firm_), chosen<Side>(side_), needed(countIn(quantity_), quantity_),
                  std::string{desk().floor().listing.name(*shown_)}};
    std::tie(voice.price, voice.high) = needed(splitPriceIn(price_), price_);
    return voice;
  });
  message_->setVisible(!done);
  if (!done) return;
  firm_->clear();
  quantity_->clear();
  firm_->setFocus();
}

}  // namespace outcry
