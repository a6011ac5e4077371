#include "widgets/par/crowd_panel.h"

#include "widgets/fields.h"
#include "widgets/view_tag.h"

namespace outcry {
namespace {

RowModel::Key keyOf(const Voice& voice) {
  return (2 * static_cast<RowModel::Key>(voice.firm)) + static_cast<int>(voice.side);
}

}  // namespace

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
                 {new ViewTag{desk, "crowd"}},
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
  connect(table_, &Table::pointerLeft, this, &CrowdPanel::renew);
  connect(&desk, &Desk::jumped, this, [this] { model_->setRows({}); });
  connect(&desk, &Desk::replaced, this, [this] {
    firm_->clear();
    startAfresh();
  });
  connect(&desk, &Desk::looked, this, [this] {
    message_->hide();
    side_->setCurrentIndex(static_cast<int>(opposite(this->desk().side())));
  });
}

QLineEdit* CrowdPanel::digitsField() const { return side_->hasFocus() ? quantity_ : nullptr; }

// A size, a price or a selected row means nothing in another instrument.
void CrowdPanel::startAfresh() {
  model_->setRows({});
  quantity_->clear();
  price_->clear();
}

std::optional<Voice> CrowdPanel::selected() const {
  const std::optional<InstrumentId> instrument = desk().instrument();
  const int row = table_->selectedRow();
  if (!instrument || row < 0) return std::nullopt;
  const std::span<const Voice> voices = desk().floor().pit.voices(*instrument);
  const auto found = std::ranges::find(voices, model_->keyAt(row), keyOf);
  return found == voices.end() ? std::nullopt : std::optional{*found};
}

std::optional<Panel::Target> CrowdPanel::target() {
  if (!table_->hasFocus()) return std::nullopt;
  const std::optional<Voice> voice = selected();
  if (!voice) return Target{};
  return Target{qcat("the voice of ", desk().floor().firms[indexOf(voice->firm)]),
                [this] { withdraw(); }};
}

void CrowdPanel::refresh() {
  const Floor& floor = desk().floor();
  std::vector<RowModel::Row> rows;
  const std::optional<InstrumentId> instrument = desk().instrument();
  if (std::exchange(shown_, instrument) != instrument) startAfresh();
  heading_->sayOneOf(instrument ? namesOf(floor.listing, *instrument) : QStringList{}, Tone::Dim);
  if (instrument) {
    for (const Voice& voice : floor.pit.voices(*instrument)) {
      const Tone tone = toneOf(voice.side);
      rows.push_back({keyOf(voice),
                      {{qcat(rows.size() + 1), Tone::Dim},
                       {qcat(floor.firms[indexOf(voice.firm)])},
                       {sideText(voice.side), tone},
                       {sizeText(voice.qty.value)},
                       {priceText(floor.listing, *instrument, voice.price), tone}}});
    }
  }
  if (desk().live() && table_->pointed()) {
    model_->holdRows(std::move(rows));
  } else {
    model_->setRows(std::move(rows));
  }
  withdraw_->setEnabled(selected().has_value());
}

std::string CrowdPanel::instrumentName() const {
  const std::optional<InstrumentId> instrument = desk().instrument();
  if (!instrument) throw FieldError{"select an order or an instrument first"};
  return std::string{desk().floor().listing.name(*instrument)};
}

void CrowdPanel::add() {
  // All that a second Enter finds is the price of the last voice.
  if (firm_->hasFocus() && firm_->text().isEmpty() && quantity_->text().isEmpty()) return;
  const bool done = attempt(message_, [this] {
    return CallOut{nameIn(firm_), chosen<Side>(side_), needed(countIn(quantity_), quantity_),
                   instrumentName(), needed(priceIn(price_), price_)};
  });
  message_->setVisible(!done);
  if (!done) return;
  firm_->clear();
  quantity_->clear();
  firm_->setFocus();
}

void CrowdPanel::withdraw() {
  const std::optional<Voice> voice = selected();
  if (!voice) return;
  message_->setVisible(!attempt(message_, [&] {
    return CallOut{std::string{desk().floor().firms[indexOf(voice->firm)]}, voice->side, 0,
                   instrumentName(), voice->price};
  }));
}

}  // namespace outcry
