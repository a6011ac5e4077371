#include "widgets/coach/report_dialog.h"

#include <QPushButton>
#include <QScreen>
#include <algorithm>

#include "floor/coach/report.h"
#include "widgets/kit/controls.h"
#include "widgets/kit/label.h"
#include "widgets/kit/table.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

Label* makeLabel(const QString& name, const QString& text, Tone tone, int lines = 1,
                 double scale = 1) {
  auto* label = new Label{name, lines, scale};
  label->say(text, tone);
  return label;
}

/// Enter presses none of these, since the report comes up under a broker's busy fingers.
QPushButton* makePush(const QString& name, const QString& text) {
  auto* button = new QPushButton{text};
  button->setObjectName(name);
  button->setAutoDefault(false);
  return button;
}

QString lossesOf(const PointsLost& lost, const QString& lead) {
  QStringList parts;
  for (std::size_t i = 0; i < lost.size(); ++i) {
    if (lost.at(i) < 0.05) continue;
    parts += qcat(describe(static_cast<ScorePart>(i)), ' ', inTenths(lost.at(i))).toLower();
  }
  return parts.isEmpty() ? "No points lost." : lead + parts.join(", ") + '.';
}

RowModel::Row rowFor(const OrderCard& order, RowModel::Key key) {
  const Cell mark = order.weight > 0
                        ? Cell{qcat(inTenths(order.mark)), toneOfScore(order.mark)}
                        : Cell{.text = "-", .tone = Tone::Dim, .tip = "It does not count."};
  const Tone money = order.dollars < 0 ? Tone::Bad : Tone::Good;
  return {key,
          {{qcat(order.id)},
           {qcat(termsOf(order)), toneOf(order.side)},
           {qcat(resultOf(order))},
           {qcat(inDollars(order.dollars)), order.dollars == 0 ? Tone::Dim : money},
           mark}};
}

QString accountOf(const OrderCard& order) {
  return qcat(order.id, ' ', termsOf(order), ": ", resultOf(order), ". It waited ",
              order.waited.value / 1000, " s. ") +
         (order.weight > 0 ? lossesOf(order.lost, "Off its mark: ")
                           : "You had no fair chance at it.");
}

}  // namespace

ReportDialog::ReportDialog(QWidget* parent, Scorecard card, std::vector<PastScore> trend)
    : QDialog(parent),
      card_(std::move(card)),
      careful_(new Label{"careful"}),
      status_(new Label{"reportStatus"}) {
  setObjectName("report");
  setWindowTitle("Report");
  QBoxLayout* layout = columnOf(
      {{makeSummary(std::move(trend))}, {makeMistakes()}, {makeOrders(), 1}, {makeButtons()}});
  layout->setContentsMargins(12, 12, 12, 12);
  layout->setSpacing(10);
  setLayout(layout);
  const QSize wanted{165 * fontMetrics().horizontalAdvance('0'), 44 * fontMetrics().height()};
  resize(wanted.boundedTo((parent != nullptr ? parent->size() : screen()->size()) * 0.94));
  findChild<Table*>()->setFocus();
}

QBoxLayout* ReportDialog::makeSummary(std::vector<PastScore> trend) {
  if (card_.shift) careful_->say("The careful broker is working the same seed…", Tone::Dim);
  const bool none = card_.orders.empty();
  QBoxLayout* words = columnOf(
      {{makeLabel("reportHeading", qcat(headingOf(card_)), Tone::Dim)},
       {makeLabel("score", qcat(inTenths(card_.score), " of 100"),
                  none ? Tone::Dim : toneOfScore(card_.score), 1, 3)},
       {careful_},
       {makeLabel("losses",
                  none ? "No order came to the deck." : lossesOf(card_.lost, "Points lost: "),
                  Tone::Plain)},
       {makeLabel("money", none ? "" : qcat(moneyOf(card_)), Tone::Plain, 2)}});
  return rowOf({{words, 3}, {new TrendChart{std::move(trend)}, 2}});
}

QBoxLayout* ReportDialog::makeMistakes() {
  QBoxLayout* list = columnOf({});
  if (card_.mistakes.empty()) return list;
  list->addWidget(makeLabel("mistakesHeading",
                            "The costliest mistakes. Click one to step back and try it again.",
                            Tone::Accent));
  int rank = 0;
  for (const Mistake& mistake : card_.mistakes) {
    QPushButton* button = makePush(qcat("mistake", ++rank), {});
    button->setAccessibleName(qcat("Try again: ", mistake.words));
    button->setShortcut(QKeySequence{qcat("Alt+", rank)});
    button->setCursor(Qt::PointingHandCursor);
    Label* words = makeLabel("words", qcat(rank, ".  ", mistake.words), Tone::Plain, 2);
    Label* cost = makeLabel("cost", qcat(costOf(mistake)), Tone::Warning, 2);
    words->setAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    cost->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    button->setLayout(rowOf({{words, 3}, {cost, 1}}));
    button->layout()->setContentsMargins(8, 2, 8, 2);
    button->setMinimumHeight(button->layout()->sizeHint().height());
    connect(button, &QPushButton::clicked, this, [this, mistake] { emit retryWanted(mistake); });
    list->addWidget(button);
  }
  return list;
}

QBoxLayout* ReportDialog::makeOrders() {
  auto* model = new RowModel{
      {{"Order", 7}, {"Terms", 42}, {"Result", 24}, {"Dollars", 8, true}, {"Mark", 6, true}}, this};
  std::vector<RowModel::Row> rows;
  rows.reserve(card_.orders.size());
  for (const OrderCard& order : card_.orders) rows.push_back(rowFor(order, std::ssize(rows)));
  model->setRows(std::move(rows));
  auto* table = new Table{"reportOrders", "Orders", model};
  auto* chart = new OrderChart;
  auto* account = new Label{"account", 3};
  connect(table, &Table::selectionMoved, this, [this, table, chart, account] {
    if (table->selectedRow() < 0) return;
    const OrderCard& order = card_.orders.at(static_cast<std::size_t>(table->selectedRow()));
    chart->setOrder(order);
    account->say(accountOf(order));
  });
  if (!card_.orders.empty()) {
    const auto costliest = std::ranges::max_element(
        card_.orders, {}, [](const OrderCard& order) { return order.weight * (100 - order.mark); });
    table->selectRow(static_cast<int>(costliest - card_.orders.begin()));
  }
  return rowOf({{table, 3}, {columnOf({{chart, 1}, {account}}), 2}});
}

QBoxLayout* ReportDialog::makeButtons() {
  QPushButton* another = makePush("anotherGo", card_.shift ? "&Another go" : "St&art a shift…");
  QPushButton* same = makePush("sameSeed", "The same seed a&gain");
  QPushButton* save = makePush("saveReport", "&Save as HTML…");
  QPushButton* close = makePush("closeReport", "&Close");
  QFont bold = another->font();
  bold.setBold(true);
  another->setFont(bold);
  if (card_.shift) another->setToolTip("The same floor, level and length, with the next seed");
  if (!card_.shift) same->hide();
  connect(another, &QPushButton::clicked, this, [this] { emit anotherWanted(false); });
  connect(same, &QPushButton::clicked, this, [this] { emit anotherWanted(true); });
  connect(save, &QPushButton::clicked, this, &ReportDialog::savingWanted);
  connect(close, &QPushButton::clicked, this, &QDialog::reject);
  return rowOf({{another}, {same}, {status_, 1}, {save}, {close}});
}

void ReportDialog::setCareful(double score) {
  card_.careful = score;
  const QString said = qcat("The careful broker scores ", inTenths(score), " on the same seed.");
  if (card_.score > score) {
    careful_->say(said + " You beat it.", Tone::Good);
  } else {
    careful_->say(said);
  }
}

void ReportDialog::setForClass(bool steps) {
  for (const char* name : {"anotherGo", "sameSeed"}) findChild<QWidget*>(name)->hide();
  findChild<TrendChart*>()->hide();
  if (auto* heading = findChild<Label*>("mistakesHeading")) {
    heading->say(steps ? "The costliest mistakes. Click one to take the whole class back to it."
                       : "The costliest mistakes.",
                 Tone::Accent);
  }
  for (std::size_t rank = 1; !steps && rank <= card_.mistakes.size(); ++rank) {
    auto* button = findChild<QPushButton*>(qcat("mistake", rank));
    button->setFlat(true);
    button->setEnabled(false);
  }
}

void ReportDialog::say(const QString& text, Tone tone) { status_->say(text, tone); }

}  // namespace outcry
