#include "widgets/entry/builder_panel.h"

#include "floor/templates.h"
#include "widgets/fields.h"
#include "widgets/greeks.h"

namespace outcry {
namespace {

constexpr const char* kPlainPrefix = "spread";

}  // namespace

BuilderPanel::BuilderPanel(Desk& desk)
    : Panel(desk, "builderPanel"),
      prefix_(kPlainPrefix),
      template_(makeChoiceOf<Template>("template", "Template")),
      series_(makeField("builderSeries", "Series", "add a series by name")),
      model_(new RowModel{
          {{"Side", 5}, {"Ratio", 5, true}, {"Series", 22}, {"Bid", 7, true}, {"Offer", 7, true}},
          this}),
      table_(new Table{"builderLegs", "Legs of the new strategy", model_}),
      net_(new Label{"builderNet"}),
      delta_(new Label{"builderDelta"}),
      message_(new Label{"builderMessage", 2}) {
  const auto button = [this](const char* name, const char* text, const char* brief, Qt::Key key,
                             const std::function<void()>& run) {
    QAction* action = makeAction(this, name, text, Qt::CTRL | Qt::ALT | key, run);
    action->setIconText(brief);
    return makeButton(action);
  };
  auto* apply = button("applyTemplate", "Build the template on the series in view", "Build",
                       Qt::Key_B, [this] { applyTemplate(); });
  auto* flip = button("flipLeg", "Buy or sell the selected leg", "Flip", Qt::Key_F,
                      [this] { editLeg([](Leg& leg) { leg.side = opposite(leg.side); }); });
  auto* more = button("raiseRatio", "Raise the leg's ratio", "+", Qt::Key_Equal,
                      [this] { editLeg([](Leg& leg) { ++leg.ratio; }); });
  auto* less = button("lowerRatio", "Lower the leg's ratio, or remove it", "−", Qt::Key_Minus,
                      [this] { editLeg([](Leg& leg) { --leg.ratio; }); });
  auto* clear = button("clearLegs", "Clear the legs", "Clear", Qt::Key_C, [this] {
    legs_.clear();
    edited();
  });
  auto* use = button("useStrategy", "Put the strategy on the ticket", "To ticket", Qt::Key_Return,
                     [this] { this->use(); });
  table_->setPlaceholder("Build a template, or Ctrl-click quotes in the chain.");
  fill(columnOf({{rowOf({{template_}, {apply}, {series_, 1}, {flip}, {more}, {less}, {clear}})},
                 {table_, 1},
                 {rowOf({{message_, 1}, {columnOf({{net_}, {delta_}}), 1}, {use}})}}));
  for (Label* label : {net_, delta_}) label->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
  setFocusProxy(template_);

  connect(template_, &QComboBox::activated, this, &BuilderPanel::applyTemplate);
  connect(series_, &QLineEdit::returnPressed, this, &BuilderPanel::addTyped);
  connect(&desk, &Desk::jumped, this, [this] {
    legs_.clear();
    message_->clear();
  });
  connect(&desk, &Desk::replaced, series_, &QLineEdit::clear);
  connect(table_, &Table::selectionMoved, &desk, &Desk::targetChanged);
}

std::optional<Panel::Target> BuilderPanel::target() {
  if (table_->selectedRow() < 0) return Target{};
  return Target{"the selected leg", [this] { editLeg([](Leg& leg) { leg.ratio = 0; }); }};
}

void BuilderPanel::addLeg(SeriesId series, Side side) {
  const auto same = std::ranges::find(legs_, series, &Leg::series);
  if (same == legs_.end()) {
    legs_.push_back({series, side, 1});
  } else {
    *same = {series, side, same->side == side ? same->ratio + 1 : 1};
  }
  edited();
}

void BuilderPanel::addTyped() {
  if (series_->text().isEmpty()) return;
  try {
    addLeg(desk().floor().listing.requireSeries(nameIn(series_)), Side::Buy);
    series_->clear();
  } catch (const std::exception& error) {
    message_->say(sentence(error.what()), Tone::Bad);
  }
}

void BuilderPanel::applyTemplate() {
  const Listing& listing = desk().floor().listing;
  const std::optional<InstrumentId> inView = desk().instrument();
  if (!inView) {
    message_->say("Select a series in the chain first.", Tone::Bad);
    return;
  }
  const SeriesId anchor = listing.isStrategy(*inView)
                              ? listing.book(listing.asStrategy(*inView)).legs().front().series
                              : listing.asSeries(*inView);
  const auto kind = chosen<Template>(template_);
  if (const std::optional<Legs> legs = legsFor(kind, listing, anchor)) {
    legs_ = *legs;
    edited();
    prefix_ = wordFor(kind);
  } else {
    message_->say(
        qcat("The series that a ", kind, " on ", listing.name(anchor), " needs are not listed."),
        Tone::Bad);
  }
}

void BuilderPanel::editLeg(const std::function<void(Leg&)>& edit) {
  const int row = table_->selectedRow();
  if (row < 0) {
    message_->say("Select a leg first.", Tone::Bad);
    return;
  }
  edit(legs_.at(static_cast<std::size_t>(row)));
  std::erase_if(legs_, [](const Leg& leg) { return leg.ratio == 0; });
  edited();
}

void BuilderPanel::edited() {
  const Listing& listing = desk().floor().listing;
  prefix_ = kPlainPrefix;
  const std::optional<Listing::Match> same = listing.find(legs_);
  message_->say(
      same ? qcat("This is ", listing.name(same->strategy), same->reversed ? ", sold." : ".") : "",
      Tone::Dim);
  renew();
}

void BuilderPanel::use() {
  const Listing& listing = desk().floor().listing;
  if (!listing.find(legs_) &&
      !attempt(message_, [&] { return defineStrategy(listing, legs_, prefix_); }))
    return;
  if (const std::optional<Listing::Match> found = listing.find(legs_)) {
    emit built(found->strategy, found->reversed ? Side::Sell : Side::Buy);
  }
}

void BuilderPanel::refresh() {
  const Floor& floor = desk().floor();
  std::vector<RowModel::Row> rows;
  for (const Leg& leg : legs_) {
    const InstrumentId series = floor.listing.instrument(leg.series);
    const auto best = [&](Side side) {
      return Cell{priceText(floor.listing, series, nationalBest(floor, series, side))};
    };
    rows.push_back({static_cast<RowModel::Key>(series),
                    {{sideText(leg.side), toneOf(leg.side)},
                     {qcat(leg.ratio)},
                     {qcat(describe(floor.listing, series))},
                     best(Side::Buy),
                     best(Side::Sell)}});
  }
  model_->setRows(std::move(rows));
  const auto net = [&](Side side) {
    const std::optional<Price> price = netOfNationalBest(floor.listing, legs_, side);
    return price ? qcat(NetPrice{*price}) : "-";
  };
  net_->say(legs_.empty() ? QString{} : net(Side::Buy) + " x " + net(Side::Sell));
  const std::optional<double> delta = legs_.empty() ? std::nullopt : impliedOn(floor).delta(legs_);
  delta_->say(delta ? "delta " + deltaText(*delta) : QString{});
  delta_->setHidden(!delta);
}

}  // namespace outcry
