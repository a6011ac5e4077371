#include "widgets/records/log_panel.h"

#include <QScrollBar>

#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {

LogPanel::LogPanel(Desk& desk)
    : Panel(desk, "logPanel"),
      model_(new RowModel{{{"Log", 100}}, this}),
      table_(new Table{"log", "Log", model_}) {
  table_->setHeaderHidden(true);
  table_->setPlaceholder("Your commands, their results and any warnings appear here.");
  fill(columnOf({{table_}}));
  setFocusProxy(table_);
}

void LogPanel::refresh() {
  std::vector<RowModel::Row> rows;
  for (const LogEntry& entry : desk().log()) {
    const QString& text = desk().sight() == Sight::XRay ? entry.text : entry.masked;
    if (!text.isEmpty()) rows.push_back({entry.number, {{text, entry.tone}}});
  }
  const QScrollBar* bar = table_->verticalScrollBar();
  const bool atEnd = bar->value() == bar->maximum();
  model_->setRows(std::move(rows));
  if (atEnd) table_->scrollToBottom();
}

}  // namespace outcry
