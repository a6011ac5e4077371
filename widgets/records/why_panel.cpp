#include "widgets/records/why_panel.h"

#include "floor/explain.h"
#include "widgets/kit/controls.h"
#include "widgets/pit_wording.h"
#include "widgets/wording.h"

namespace outcry {

WhyPanel::WhyPanel(Desk& desk)
    : Panel(desk, "whyPanel"), reader_(new Reader{"why", "Why this trade"}) {
  fill(columnOf({{reader_}}));
  setFocusProxy(reader_);
  connect(&desk, &Desk::replaced, this, [this] { order_.clear(); });
}

void WhyPanel::explainTrade(const RecordedTrade* trade, std::vector<Trade> whole) {
  whole_ = std::move(whole);
  trade_ = trade == nullptr ? std::nullopt : std::optional{*trade};
  if (trade_) order_.clear();
  renew();
}

bool WhyPanel::explainOrder(OrderId order) {
  const std::string_view name = desk().floor().orders.name(order);
  if (story(name).empty()) return false;
  order_ = name;
  renew();
  return true;
}

std::vector<std::string> WhyPanel::story(std::string_view order) const {
  const std::optional<OrderId> id = desk().floor().orders.find(order);
  if (!id || !desk().seesInto(*id)) return {};
  return desk().history().reasons().about(*id, desk().timeline().position());
}

Reader::Paragraphs WhyPanel::aboutTrade(const RecordedTrade& recorded) const {
  const Trade& trade = recorded.trade;
  Reader::Paragraphs paragraphs{
      {qcat(trade.buyer, " bought ", Grouped{trade.qty}, ' ', trade.instrument, " from ",
            trade.seller, " at ", trade.price),
       Tone::Plain, true}};
  for (const QString& line : wholeText(desk().floor().listing, whole_)) {
    paragraphs.push_back({line, Tone::Accent});
  }
  const auto add = [&](const std::vector<std::string>& steps) {
    for (const std::string& step : steps) paragraphs.push_back({qcat(step)});
  };
  std::vector<std::string> steps = explain(trade, desk().sight() == Sight::XRay);
  if (trade.source != Source::Opening) {
    add(story(trade.taker()));
  } else if (const Auction* auction = desk().history().reasons().auctionOf(recorded.number)) {
    const std::vector<std::string> tests = explain(*auction);
    steps.insert(steps.begin() + 1, tests.begin(), tests.end());
  }
  add(steps);
  return paragraphs;
}

void WhyPanel::refresh() {
  if (const std::vector<std::string> told = story(order_); !told.empty()) {
    Reader::Paragraphs paragraphs{{qcat("Order ", order_), Tone::Plain, true}};
    for (const std::string& each : told) paragraphs.push_back({qcat(each)});
    reader_->setParagraphs(std::move(paragraphs));
  } else if (trade_) {
    reader_->setParagraphs(aboutTrade(*trade_));
  } else {
    reader_->setParagraphs({{"Select a trade on the tape.", Tone::Dim}});
  }
}

}  // namespace outcry
