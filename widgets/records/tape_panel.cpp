#include "widgets/records/tape_panel.h"

#include <QScrollBar>

#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr std::size_t kPage = 100;

}  // namespace

TapePanel::TapePanel(Desk& desk)
    : Panel(desk, "tapePanel"),
      model_(new TapeModel{desk, this}),
      table_(new Table{"tape", "Trade tape", model_}),
      status_(new Label{"tapeStatus"}),
      floorOnly_(makeAction(this, "floorOnly", "Floor trades only", Qt::CTRL | Qt::ALT | Qt::Key_O,
                            [this] { showLatest(); })),
      older_(makeAction(this, "olderTrades", "Older trades", Qt::ALT | Qt::Key_PageDown,
                        [this] { showOlder(); })),
      newer_(makeAction(this, "newerTrades", "Newer trades", Qt::ALT | Qt::Key_PageUp,
                        [this] { showNewer(); })),
      latest_(makeAction(this, "latestTrades", "Latest trades",
                         Qt::ALT | Qt::SHIFT | Qt::Key_PageUp, [this] { showLatest(); })) {
  floorOnly_->setCheckable(true);
  older_->setIconText("Older");
  newer_->setIconText("Newer");
  latest_->setIconText("Latest");
  table_->setRootIsDecorated(true);
  table_->setIndentation(14);
  table_->setPlaceholder("No trades yet.");
  fill(columnOf({{table_, 1},
                 {rowOf({{status_, 1},
                         {makeButton(floorOnly_)},
                         {makeButton(older_)},
                         {makeButton(newer_)},
                         {makeButton(latest_)}})}}));
  setFocusProxy(table_);

  connect(&desk, &Desk::jumped, this, [this] {
    model_->clear();
    returns_.clear();
    seen_ = 0;
  });
  connect(table_, &Table::pointerLeft, this, &TapePanel::renew);
  connect(table_, &Table::selectionMoved, this, [this] {
    const int row = table_->selectedRow();
    emit selected(row < 0 ? nullptr : &model_->trades()[static_cast<std::size_t>(row)]);
  });
}

std::vector<RecordedTrade> TapePanel::read(std::int64_t after, std::int64_t upTo) const {
  return desk().trades({after, upTo, kPage, true, floorOnly_->isChecked()});
}

// They may run over the edge of the page, so the store is asked, as far as it takes.
std::vector<Trade> TapePanel::selectedCommand() const {
  const int row = table_->selectedRow();
  if (row < 0) return {};
  const RecordedTrade& chosen = model_->trades()[static_cast<std::size_t>(row)];
  for (std::int64_t reach = 8;; reach *= 4) {
    const std::int64_t after = std::max<std::int64_t>(0, chosen.number - reach);
    const std::int64_t upTo = std::min(desk().tradeCount(), chosen.number + reach);
    std::vector<Trade> found;
    bool atEdge = false;
    for (const RecordedTrade& each :
         desk().trades({after, upTo, static_cast<std::size_t>(2 * reach)})) {
      if (each.step != chosen.step) continue;
      found.push_back(each.trade);
      atEdge |= std::abs(each.number - chosen.number) >= reach - 1;
    }
    if (!atEdge) return found;
  }
}

bool TapePanel::mayFollow(std::int64_t arrivals) const {
  if (model_->trades().empty() && returns_.empty()) return true;
  if (!returns_.empty() || table_->verticalScrollBar()->value() != 0) return false;
  if (desk().live() && table_->pointed()) return false;
  // A live market would carry the selected trade out of sight at once.
  const int row = table_->selectedRow();
  return row < 0 || (!desk().live() && row + arrivals < static_cast<std::int64_t>(kPage));
}

void TapePanel::refresh() {
  const std::int64_t count = desk().tradeCount();
  if (count > seen_ && mayFollow(count - seen_)) {
    model_->prepend(read(seen_, count), kPage);
    table_->settle();
    seen_ = count;
  }
  const bool held = count > seen_;
  status_->say(qcat(Grouped{count}, count == 1 ? " trade" : " trades",
                    held ? cat("; ", Grouped{count - seen_}, " are newer than this page") : "",
                    held || count == 0 ? "" : ". Select one to read why."),
               held ? Tone::Accent : Tone::Dim);
  older_->setEnabled(model_->trades().size() == kPage && model_->trades().back().number > 1);
  newer_->setEnabled(!returns_.empty());
  latest_->setEnabled(held);
}

void TapePanel::load(std::int64_t upTo) {
  model_->clear();
  model_->prepend(read(0, upTo), kPage);
  table_->scrollToTop();
  seen_ = upTo;
  renew();
}

void TapePanel::showLatest() {
  returns_.clear();
  load(desk().tradeCount());
}

void TapePanel::showOlder() {
  returns_.push_back(seen_);
  load(model_->trades().back().number - 1);
}

void TapePanel::showNewer() {
  const std::int64_t upTo = returns_.back();
  returns_.pop_back();
  load(upTo);
}

}  // namespace outcry
