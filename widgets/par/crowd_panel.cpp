#include "widgets/par/crowd_panel.h"

#include "widgets/kit/controls.h"
#include "widgets/par/voice_entry.h"
#include "widgets/pit_wording.h"
#include "widgets/view_tag.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

RowModel::Key keyOf(const Voice& voice) {
  return (2 * static_cast<RowModel::Key>(voice.firm)) + static_cast<int>(voice.side);
}

// Split voices are a queue of their own, so they are numbered apart.
std::vector<RowModel::Row> voiceRows(const Floor& floor, InstrumentId instrument) {
  std::vector<RowModel::Row> rows;
  for (const std::span<const Voice> voices :
       {floor.pit.voices(instrument), floor.pit.splits(instrument)}) {
    int place = 0;
    for (const Voice& voice : voices) {
      const Tone tone = toneOf(voice.side);
      rows.push_back({keyOf(voice),
                      {{qcat(voice.high ? "S" : "", ++place), Tone::Dim},
                       {qcat(floor.firms[indexOf(voice.firm)])},
                       {sideText(voice.side), tone},
                       {sizeText(voice.qty.value)},
                       {voicePriceText(floor.listing, instrument, voice), tone}}});
    }
  }
  return rows;
}

/// Each order that is represented in an instrument; `first` ahead of the others.
QStringList callsIn(const Floor& floor, InstrumentId instrument, std::optional<OrderId> first) {
  QStringList calls;
  for (std::size_t i = 0; i < floor.orders.workstations().size(); ++i) {
    for (const OrderId id : floor.orders.deck(static_cast<WorkstationId>(i))) {
      if (floor.orders[id].instrument != instrument || floor.representation(id) == nullptr)
        continue;
      calls.insert(id == first ? 0 : calls.size(),
                   qcat(floor.orders.name(id), ' ') + callText(floor, id));
    }
  }
  return calls;
}

}  // namespace

CrowdPanel::CrowdPanel(Desk& desk)
    : Panel(desk, "crowdPanel"),
      model_(new RowModel{
          {{"#", 2, true}, {"Firm", 10}, {"Side", 5}, {"Size", 7, true}, {"Price", 11, true}},
          this}),
      heading_(new Label{"crowdHeading"}),
      table_(new Table{"voices", "Crowd voices", model_}),
      calls_(new Label{"crowdCalls"}),
      message_(new Label{"crowdMessage", 2}),
      withdraw_(makeAction(this, "withdrawVoice", "Withdraw the selected voice",
                           Qt::CTRL | Qt::ALT | Qt::Key_G, [this] { withdraw(); })) {
  auto* entry = new VoiceEntry{desk, message_};
  withdraw_->setIconText("Out");
  message_->hide();
  fill(columnOf({{heading_},
                 {new ViewTag{desk, "crowd"}},
                 {table_, 1},
                 {calls_},
                 {message_},
                 {rowOf({{entry, 1}, {makeButton(withdraw_)}})}}));
  setFocusProxy(entry->focusProxy());
  // A seat speaks for nobody else, and a maker has buttons of their own.
  if (!desk.seat().empty()) {
    entry->hide();
    withdraw_->setVisible(false);
    findChild<QWidget*>("withdrawVoiceButton")->hide();
    setFocusProxy(table_);
  }
  connect(table_, &Table::selectionMoved, this, &CrowdPanel::renew);
  connect(table_, &Table::pointerLeft, this, &CrowdPanel::renew);
  connect(&desk, &Desk::workChanged, this, &CrowdPanel::renew);
  connect(&desk, &Desk::jumped, this, [this] { shown_.reset(); });
}

std::optional<Voice> CrowdPanel::selected() const {
  const int row = table_->selectedRow();
  if (!shown_ || row < 0) return std::nullopt;
  const Pit& pit = desk().floor().pit;
  for (const std::span<const Voice> voices : {pit.voices(*shown_), pit.splits(*shown_)}) {
    const auto found = std::ranges::find(voices, model_->keyAt(row), keyOf);
    if (found != voices.end()) return *found;
  }
  return std::nullopt;
}

std::optional<Panel::Target> CrowdPanel::target() {
  if (!table_->hasFocus() || !desk().seat().empty()) return std::nullopt;
  const std::optional<Voice> voice = selected();
  if (!voice) return Target{};
  return Target{qcat("the voice of ", desk().floor().firms[indexOf(voice->firm)]),
                [this] { withdraw(); }};
}

void CrowdPanel::refresh() {
  const Floor& floor = desk().floor();
  const std::optional<InstrumentId> instrument = desk().instrument();
  // The same firm in another instrument is another voice, and must not stay selected.
  if (std::exchange(shown_, instrument) != instrument || !instrument) model_->setRows({});
  const QString advice =
      desk().inShift() ? " Call for a market." : " Call for a market, or add what you heard.";
  table_->setPlaceholder("The pit is quiet." + (desk().seat().empty() ? advice : QString{}));
  QStringList names;
  QStringList calls;
  if (instrument) {
    names = namesOf(floor.listing, *instrument);
    calls = callsIn(floor, *instrument, desk().worked());
    if (desk().live() && table_->pointed()) {
      model_->holdRows(voiceRows(floor, *instrument));
    } else {
      model_->setRows(voiceRows(floor, *instrument));
    }
  }
  heading_->sayOneOf(names, Tone::Dim);
  calls_->sayOneOf({calls.join("; "), calls.value(0) + qcat(", and ", calls.size() - 1, " more"),
                    calls.value(0)},
                   Tone::Accent);
  calls_->setVisible(!calls.isEmpty());
  withdraw_->setEnabled(selected().has_value());
}

void CrowdPanel::withdraw() {
  const std::optional<Voice> voice = selected();
  if (!voice || !shown_) return;
  const Floor& floor = desk().floor();
  const CallOut silence{std::string{floor.firms[indexOf(voice->firm)]}, voice->side, 0,
                        std::string{floor.listing.name(*shown_)}, voice->price};
  message_->setVisible(!attempt(message_, [&] { return AnyCommand{silence}; }));
}

}  // namespace outcry
