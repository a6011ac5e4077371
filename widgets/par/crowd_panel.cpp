#include "widgets/par/crowd_panel.h"

#include "widgets/fields.h"

namespace outcry {

CrowdPanel::CrowdPanel(Desk& desk)
    : Panel(desk, "crowdPanel"),
      model_(new RowModel{
          {{"#", 2, true}, {"Firm", 10}, {"Side", 5}, {"Size", 7, true}, {"Price", 11, true}},
          this}),
      heading_(new Label{"crowdHeading"}),
      table_(new Table{"voices", "Crowd voices", model_}),
      firm_(makeField("voiceFirm", "Firm", "firm")),
      side_(makeChoiceOf<Side>("voiceSide", "Side of the voice")),
      quantity_(makeField("voiceQuantity", "Size", "size")),
      price_(makeField("voicePrice", "Price", "price")),
      message_(new Label{"crowdMessage", 2}),
      withdraw_(makeAction(this, "withdrawVoice", "Withdraw the selected voice",
                           Qt::CTRL | Qt::ALT | Qt::Key_G, [this] { withdraw(); })) {
  QAction* add = makeAction(this, "addVoice", "Add the voice", Qt::CTRL | Qt::SHIFT | Qt::Key_G,
                            [this] { this->add(); });
  add->setIconText("Add");
  withdraw_->setIconText("Out");
  for (QLineEdit* field : {firm_, quantity_, price_}) {
    connect(field, &QLineEdit::returnPressed, add, &QAction::trigger);
  }
  table_->setPlaceholder("The pit is quiet. Call for a market, or add what you heard.");
  message_->hide();
  fill(columnOf({{heading_},
                 {table_, 1},
                 {message_},
                 {rowOf({{firm_, 1},
                         {side_},
                         {quantity_, 1},
                         {price_, 1},
                         {makeButton(add)},
                         {makeButton(withdraw_)}})}}));
  setFocusProxy(firm_);
  connect(table_, &Table::selectionMoved, this, &CrowdPanel::renew);
  connect(&desk, &Desk::looked, this, [this] {
    message_->hide();
    side_->setCurrentIndex(static_cast<int>(opposite(this->desk().side())));
  });
}

void CrowdPanel::refresh() {
  const Floor& floor = desk().floor();
  std::vector<RowModel::Row> rows;
  const std::optional<InstrumentId> instrument = desk().instrument();
  heading_->say(instrument ? qcat(describe(floor.listing, *instrument)) : QString{}, Tone::Dim);
  if (instrument) {
    for (const Voice& voice : floor.pit.voices(*instrument)) {
      const Tone tone = toneOf(voice.side);
      rows.push_back({(2 * static_cast<RowModel::Key>(voice.firm)) + static_cast<int>(voice.side),
                      {{qcat(rows.size() + 1), Tone::Dim},
                       {qcat(floor.firms[indexOf(voice.firm)])},
                       {sideText(voice.side), tone},
                       {sizeText(voice.qty.value)},
                       {priceText(floor.listing, *instrument, voice.price), tone}}});
    }
  }
  model_->setRows(std::move(rows));
  withdraw_->setEnabled(table_->selectedRow() >= 0);
}

std::string CrowdPanel::instrumentName() const {
  const std::optional<InstrumentId> instrument = desk().instrument();
  if (!instrument) throw FieldError{"select an order or an instrument first"};
  return std::string{desk().floor().listing.name(*instrument)};
}

void CrowdPanel::add() {
  const bool done = attempt(message_, [this] {
    return CallOut{nameIn(firm_), chosen<Side>(side_), needed(countIn(quantity_), quantity_),
                   instrumentName(), needed(priceIn(price_), price_)};
  });
  message_->setVisible(!done);
  if (!done) return;
  firm_->clear();
  quantity_->clear();
}

void CrowdPanel::withdraw() {
  const std::optional<InstrumentId> instrument = desk().instrument();
  const int row = table_->selectedRow();
  if (!instrument || row < 0) return;
  const Floor& floor = desk().floor();
  const Voice voice = floor.pit.voices(*instrument)[static_cast<std::size_t>(row)];
  message_->setVisible(!attempt(message_, [&] {
    return CallOut{std::string{floor.firms[indexOf(voice.firm)]}, voice.side, 0, instrumentName(),
                   voice.price};
  }));
}

}  // namespace outcry
