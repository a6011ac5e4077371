#include "app/terminal/shift_dialog.h"

#include <QButtonGroup>
#include <QDialogButtonBox>
#include <QDir>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QRadioButton>
#include <QSpinBox>

#include "app/files.h"
#include "floor/words.h"
#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

/// A whole trading day.
constexpr int kMostMinutes = 405;
constexpr int kMostSeed = 999'999'999;

QSpinBox* makeNumber(const QString& name, int least, int most, Count value) {
  auto* box = new QSpinBox;
  box->setObjectName(name);
  box->setRange(least, most);
  box->setValue(static_cast<int>(std::clamp<Count>(value, least, most)));
  return box;
}

}  // namespace

ShiftDialog::ShiftDialog(QWidget& window, const BeginShift& terms, bool onScreen)
    : QDialog(&window),
      floor_(makeChoice("shiftFloor", "Floor")),
      level_(new QButtonGroup{this}),
      minutes_(makeNumber("shiftMinutes", 1, kMostMinutes, terms.minutes)),
      seed_(makeNumber("shiftSeed", 0, kMostSeed, terms.seed)) {
  setObjectName("shiftDialog");
  setWindowTitle("Start a shift");
  listFloors(onScreen);
  auto* file = new QPushButton{"&Chain or file…"};
  file->setObjectName("shiftFile");
  file->setAutoDefault(false);
  connect(file, &QPushButton::clicked, this, &ShiftDialog::askForFile);

  QBoxLayout* levels = columnOf({});
  for (const auto& [level, text] :
       {std::pair{ShiftLevel::Quiet, "A &quiet morning: time to think about each order"},
        {ShiftLevel::Busy, "A &busy open: orders overlap, and prices move"},
        {ShiftLevel::Fast, "A &fast market: prices run, and trading halts once"}}) {
    auto* button = new QRadioButton{text};
    button->setObjectName(qcat(wordFor(level)));
    button->setChecked(level == terms.level);
    level_->addButton(button, static_cast<int>(level));
    levels->addWidget(button);
  }
  minutes_->setSuffix(" min");
  seed_->setToolTip("The same floor, level, length and seed deal the same orders to everyone");

  auto* brief = new QLabel{
      "Orders reach your deck by the clock. Fill each one promptly, at the best price to be had, "
      "and book what cannot trade. For 20 contracts or more, call for a market (F8) and listen "
      "before you trade. X-ray is off, and Ctrl+M pauses."};
  brief->setObjectName("shiftBrief");
  brief->setWordWrap(true);
  auto* buttons = new QDialogButtonBox{QDialogButtonBox::Cancel};
  QPushButton* start = buttons->addButton("Start", QDialogButtonBox::AcceptRole);
  start->setObjectName("beginShift");
  connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

  auto* form = new QFormLayout{this};
  form->setVerticalSpacing(10);
  form->addRow(brief);
  form->addRow("Floor", rowOf({{floor_, 1}, {file}}));
  form->addRow("Level", levels);
  form->addRow("&Length", minutes_);
  form->addRow("&Seed", seed_);
  form->addRow(buttons);
  start->setDefault(true);
  start->setFocus();
}

void ShiftDialog::setForClass(bool host) {
  findChild<QLabel*>("shiftBrief")
      ->setText(
          "Every broker who is seated is dealt the same orders, by the clock, and is scored on "
          "them. The makers stand in the crowd. Ctrl+M pauses everyone.");
  floor_->setEnabled(host);
  findChild<QWidget*>("shiftFile")->setVisible(host);
}

void ShiftDialog::listFloors(bool onScreen) {
  for (const QFileInfo& file : QDir{":/floors"}.entryInfoList(QDir::Files, QDir::Name)) {
    floor_->addItem(qcat(readScenario(file.filePath(), Reading::Scenario).title), file.filePath());
  }
  floor_->addItem("The floor on the screen", QString{});
  if (onScreen) floor_->setCurrentIndex(floor_->count() - 1);
}

void ShiftDialog::askForFile() {
  const QString path =
      QFileDialog::getOpenFileName(this, "A shift on an option chain or a scenario", {},
                                   "Chains and scenarios (*.csv *.dat *.floor);;All files (*)");
  if (path.isEmpty()) return;
  floor_->addItem(QFileInfo{path}.fileName(), path);
  floor_->setCurrentIndex(floor_->count() - 1);
}

BeginShift withNextSeed(BeginShift terms) {
  terms.seed = (terms.seed + 1) % (BeginShift::kMaxSeed + 1);
  return terms;
}

BeginShift ShiftDialog::terms() const {
  return {minutes_->value(), seed_->value(), static_cast<ShiftLevel>(level_->checkedId())};
}

QString ShiftDialog::path() const { return floor_->currentData().toString(); }

}  // namespace outcry
