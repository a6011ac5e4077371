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
}

void WhyPanel::explainTrade(const Trade* trade, std::vector<Trade> whole) {
  whole_ = std::move(whole);
  trade_ = trade == nullptr ? std::nullopt : std::optional{*trade};
  renew();
}

void WhyPanel::refresh() {
  if (!trade_) {
    reader_->setParagraphs({{"Select a trade on the tape.", Tone::Dim}});
    return;
  }
  Reader::Paragraphs paragraphs{
      {qcat(trade_->buyer, " bought ", Grouped{trade_->qty}, ' ', trade_->instrument, " from ",
            trade_->seller, " at ", trade_->price),
       Tone::Plain, true}};
  for (const QString& line : wholeText(desk().floor().listing, whole_)) {
    paragraphs.push_back({line, Tone::Accent});
  }
  for (const std::string& step : explain(*trade_, desk().sight() == Sight::XRay)) {
    paragraphs.push_back({qcat(step)});
  }
  reader_->setParagraphs(std::move(paragraphs));
}

}  // namespace outcry
