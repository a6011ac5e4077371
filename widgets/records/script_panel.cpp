#include "widgets/records/script_panel.h"

#include "floor/coach/secrets.h"
#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr std::size_t kAround = 150;
/// A row's key is its step, then its place within the step: the line last but for the verdicts.
constexpr RowModel::Key kPerStep = 1024;
constexpr RowModel::Key kLinePlace = kPerStep / 2;

RowModel::Key lineKey(std::size_t step) {
  return (static_cast<RowModel::Key>(step) * kPerStep) + kLinePlace;
}

void addStep(std::vector<RowModel::Row>& rows, const Timeline& timeline, std::size_t step,
             Sight sight) {
  const bool applied = step <= timeline.position();
  const QString line = lineText(timeline.line(step), sight);
  const std::span remarks = timeline.remarks(step);
  const std::span listed = remarks.first(std::min<std::size_t>(remarks.size(), kLinePlace - 1));
  RowModel::Key key = lineKey(step) - kLinePlace;
  for (const Remark& remark : listed) {
    if (remark.kind == Remark::Kind::Note &&
        (sight == Sight::XRay || !givesAway(timeline, step, remark.text))) {
      rows.push_back({key++, {{}, {qcat(remark.text), Tone::Dim}}});
    }
  }
  key = lineKey(step);
  const std::size_t moves = timeline.movesTo(step);
  const QString number = moves == timeline.movesTo(step - 1) ? QString{} : qcat(moves);
  rows.push_back({key, {{number, Tone::Dim}, {line, applied ? Tone::Plain : Tone::Dim}}});
  for (const Remark& remark : listed) {
    if (remark.kind == Remark::Kind::Note) continue;
    const Tone tone = remark.kind == Remark::Kind::Held ? Tone::Good : Tone::Bad;
    rows.push_back(
        {++key, {{}, {"    " + verdictText(remark, sight), applied ? tone : Tone::Dim}}});
  }
}

}  // namespace

ScriptPanel::ScriptPanel(Desk& desk)
    : Panel(desk, "scriptPanel"),
      model_(new RowModel{{{"Step", 8, true}, {"Line", 100}}, this}),
      table_(new Table{"script", "Script", model_}) {
  table_->setPlaceholder("Every command appears here as a scenario line.");
  fill(columnOf({{table_}}));
  setFocusProxy(table_);
  const auto go = [this](const QModelIndex& index) {
    this->desk().seek(static_cast<std::size_t>(model_->keyAt(index.row()) / kPerStep));
  };
  connect(table_, &Table::pointerLeft, this, &ScriptPanel::renew);
  connect(table_, &Table::clicked, this, go);
  connect(table_, &Table::activated, this, go);
  connect(&desk, &Desk::replaced, this, [this] { shown_ = 0; });
}

void ScriptPanel::refresh() {
  // The lines hold still under the pointer, so that a click goes to the one that was aimed at.
  if (desk().live() && table_->pointed() && model_->rowCount() != 0) return;
  const Timeline& timeline = desk().timeline();
  const std::size_t position = timeline.position();
  std::vector<RowModel::Row> rows;
  const std::size_t last = std::min(timeline.size(), position + kAround);
  for (std::size_t step = position > kAround ? position - kAround : 1; step <= last; ++step) {
    addStep(rows, timeline, step, desk().sight());
  }
  model_->setRows(std::move(rows));
  if (std::exchange(shown_, position) == position) return;
  const int row = model_->rowOf(lineKey(position));
  table_->selectRow(row);
  table_->scrollTo(model_->index(row, 0), Table::PositionAtCenter);
}

}  // namespace outcry
