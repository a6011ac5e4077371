#include "app/terminal/dock_shares.h"

#include <QEvent>

namespace outcry {
namespace {

QString keyOf(const QDockWidget* dock) { return "layout/shares/" + dock->objectName(); }

bool docked(const QDockWidget* dock) { return !dock->isHidden() && !dock->isFloating(); }

}  // namespace

DockShares::DockShares(QMainWindow& window) : QObject(&window), window_(window) {
  window.installEventFilter(this);
}

void DockShares::apply() const {
  QList<QDockWidget*> docks;
  QList<int> widths;
  QList<int> heights;
  for (QDockWidget* dock : window_.findChildren<QDockWidget*>()) {
    if (!docked(dock) || !shares_.contains(dock)) continue;
    docks += dock;
    widths += std::max(1, qRound(shares_[dock].width() * window_.width()));
    heights += std::max(1, qRound(shares_[dock].height() * window_.height()));
  }
  window_.resizeDocks(docks, widths, Qt::Horizontal);
  window_.resizeDocks(docks, heights, Qt::Vertical);
}

// The window takes the presses on its separators, and each dock those on its title.
bool DockShares::eventFilter(QObject* watched, QEvent* event) {
  if (watched == &window_ && event->type() == QEvent::Show) {
    for (QDockWidget* dock : shares_.keys()) dock->installEventFilter(this);
  } else if (event->type() == QEvent::MouseButtonPress) {
    windowBefore_ = window_.size();
    for (auto at = shares_.keyBegin(); at != shares_.keyEnd(); ++at) before_[*at] = (*at)->size();
  } else if (event->type() == QEvent::MouseButtonRelease) {
    QMetaObject::invokeMethod(this, &DockShares::learn, Qt::QueuedConnection);
  }
  return false;
}

void DockShares::learn() {
  if (std::exchange(windowBefore_, {}) != window_.size()) return;
  for (auto [dock, share] : shares_.asKeyValueRange()) {
    if (!docked(dock)) continue;
    if (dock->width() != before_[dock].width()) {
      share.setWidth(static_cast<double>(dock->width()) / window_.width());
    }
    if (dock->height() != before_[dock].height()) {
      share.setHeight(static_cast<double>(dock->height()) / window_.height());
    }
  }
}

void DockShares::save(QSettings& settings) const {
  for (const auto [dock, share] : shares_.asKeyValueRange()) settings.setValue(keyOf(dock), share);
}

void DockShares::restore(const QSettings& settings) {
  for (auto [dock, share] : shares_.asKeyValueRange()) {
    const QSizeF kept = settings.value(keyOf(dock)).toSizeF();
    if (!kept.isEmpty()) share = kept.boundedTo({1, 1});
  }
}

}  // namespace outcry
