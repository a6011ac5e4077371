#include "widgets/par/deck_tabs.h"

#include <QTabBar>
#include <utility>

#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

/// A tab bar lays out all of its tabs at each change, so it holds one page of them at a time.
constexpr std::size_t kPage = 1000;
constexpr std::size_t kFew = 4;

}  // namespace

DeckTabs::DeckTabs()
    : bar_(new QTabBar), finder_(makeField("findWorkstation", "Go to a workstation", "go to")) {
  bar_->setObjectName("workstations");
  bar_->setAccessibleName("Workstations");
  bar_->setExpanding(false);
  bar_->setDrawBase(false);
  setLayout(rowOf({{bar_, 4}, {finder_, 1}}));
  finder_->hide();
  connect(bar_, &QTabBar::currentChanged, this,
          [this](int tab) { emit picked(first_ + static_cast<std::size_t>(tab)); });
  connect(finder_, &QLineEdit::returnPressed, this, [this] {
    emit named(finder_->text().trimmed());
    finder_->hasFocus() ? finder_->selectAll() : finder_->clear();
  });
}

void DeckTabs::forget() { counts_.clear(); }

void DeckTabs::list(const Orders& orders, std::size_t current) {
  const QSignalBlocker quiet{bar_};
  const std::size_t all = orders.workstations().size();
  const std::size_t first = current / kPage * kPage;
  if (std::exchange(first_, first) != first) forget();
  const std::size_t count = std::min(kPage, all - first_);
  // Out of sight, the bar lays itself out once and not for each tab.
  const bool many = count > counts_.size() + kFew || std::cmp_greater(bar_->count(), count + kFew);
  if (many) bar_->hide();
  while (std::cmp_greater(bar_->count(), count)) bar_->removeTab(bar_->count() - 1);
  counts_.resize(count, std::numeric_limits<std::size_t>::max());
  for (std::size_t i = 0; i < count; ++i) {
    const auto id = static_cast<WorkstationId>(first_ + i);
    const std::size_t size = orders.deck(id).size();
    if (std::exchange(counts_[i], size) == size) continue;
    const QString text = qcat(orders.name(id), " (", size, ')').replace("&", "&&");
    if (std::cmp_equal(i, bar_->count())) {
      bar_->addTab(text);
    } else {
      bar_->setTabText(static_cast<int>(i), text);
    }
  }
  if (many) bar_->show();
  bar_->setCurrentIndex(static_cast<int>(current - first_));
  finder_->setVisible(all > kFew);
}

}  // namespace outcry
