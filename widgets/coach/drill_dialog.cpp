#include "widgets/coach/drill_dialog.h"

#include <QCheckBox>
#include <QPlainTextEdit>

#include "floor/coach/variation.h"
#include "widgets/coach/dialog.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr int kPauseMs = 400;

QPlainTextEdit* makeText(const QString& name, const QString& label,
                         const Draft::Lines& lines = {}) {
  QStringList text;
  for (const std::string& line : lines) text += qcat(line);
  auto* edit = new QPlainTextEdit{text.join('\n')};
  edit->setObjectName(name);
  edit->setAccessibleName(label);
  edit->setTabChangesFocus(true);
  edit->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
  edit->setMinimumHeight(2 * edit->fontMetrics().height());
  return edit;
}

QCheckBox* makeCheck(const QString& name, const QString& text, bool checked) {
  auto* box = new QCheckBox{text};
  box->setObjectName(name);
  box->setChecked(checked);
  return box;
}

Draft::Lines linesIn(const QPlainTextEdit* edit) {
  Draft::Lines lines;
  for (const QString& line : edit->toPlainText().split('\n')) {
    if (!line.trimmed().isEmpty()) lines.push_back(line.trimmed().toStdString());
  }
  return lines;
}

/// The words of a variation, with the sides swapped if they can be.
QString sampleOf(const std::string& drill) {
  constexpr std::uint64_t kSeeds = 4;
  Variation dealt;
  for (std::uint64_t seed = 1; seed <= kSeeds && !dealt.sides; ++seed) dealt = vary(drill, seed);
  if (!dealt.differs()) return "It is always dealt as it is written.";
  const Draft words = Draft::read(dealt.text);
  QStringList lines{qcat("Task: ", words.task)};
  for (const Draft::Lines* part : {&words.notes, &words.hints, &words.lesson}) {
    for (const std::string& line : *part) lines += qcat(line);
  }
  return lines.join('\n');
}

}  // namespace

DrillDialog::DrillDialog(QWidget* parent, const Draft& draft, Draft::Lines scene,
                         Draft::Lines answer)
    : QDialog(parent),
      draft_(draft),
      scene_(std::move(scene)),
      answer_(std::move(answer)),
      title_(makeField("drillTitle", "Title")),
      notes_(makeText("drillNotes", "Notes that set the scene", draft.notes)),
      task_(makeText("drillTask", "Task", {draft.task})),
      hints_(makeText("drillHints", "Hints", draft.hints)),
      lesson_(makeText("drillLesson", "Notes that explain the answer", draft.lesson)),
      varies_(makeCheck("drillVaries", "Deal it again with other sizes, prices and sides",
                        draft.varies)),
      listed_(makeCheck("drillListed", "List it in the course of its folder", false)),
      file_(makeText("drillFile", "The file")),
      sample_(makeText("drillSample", "The words of a variation")),
      message_(new Label{"drillMessage", 2}) {
  title_->setText(qcat(draft.title));
  file_->setReadOnly(true);
  sample_->setReadOnly(true);
  auto* buttons = new QDialogButtonBox;
  QPushButton* play =
      addButton(buttons, "playAnswer", answer_.empty() ? "&Play the answer" : "&Back to the floor",
                [this] { accept(); });
  QPushButton* save = addButton(buttons, "saveDrill", "&Save…", [this] {
    if (const std::optional<std::string> text = check())
      emit saveWanted(*text, listed_->isChecked());
  });
  QBoxLayout* words = columnOf({{"Title"},
                                {title_},
                                {"Task"},
                                {task_, 2},
                                {"Notes that set the scene, one to a line"},
                                {notes_, 2},
                                {"Hints, from a nudge onward"},
                                {hints_, 1},
                                {"Notes that explain the answer"},
                                {lesson_, 2},
                                {varies_},
                                {listed_}});
  QBoxLayout* result =
      columnOf({{"The file"}, {file_, 3}, {"Dealt again, it might read"}, {sample_, 1}});
  layOut(*this, "drillDialog", "Make a drill",
         columnOf({{rowOf({{words, 1}, {result, 1}}), 1}, {rowOf({{message_, 1}, {buttons}})}}),
         {140, 36});
  const std::initializer_list<QWidget*> order{title_,  task_, notes_, hints_, lesson_, varies_,
                                              listed_, play,  save,   file_,  sample_};
  for (const auto* at = order.begin() + 1; at != order.end(); ++at) setTabOrder(at[-1], *at);

  pause_.setSingleShot(true);
  pause_.callOnTimeout(this, [this] { check(); });
  connect(title_, &QLineEdit::textChanged, this, &DrillDialog::readWords);
  connect(varies_, &QCheckBox::toggled, this, &DrillDialog::readWords);
  for (const QPlainTextEdit* edit : {notes_, task_, hints_, lesson_}) {
    connect(edit, &QPlainTextEdit::textChanged, this, &DrillDialog::readWords);
  }
  check();
  (answer_.empty() ? play : save)->setDefault(true);
  title_->setFocus();
}

void DrillDialog::readWords() {
  draft_.title = title_->text().trimmed().toStdString();
  draft_.task = task_->toPlainText().simplified().toStdString();
  draft_.notes = linesIn(notes_);
  draft_.hints = linesIn(hints_);
  draft_.lesson = linesIn(lesson_);
  draft_.varies = varies_->isChecked();
  pause_.start(kPauseMs);
}

std::optional<std::string> DrillDialog::check() {
  pause_.stop();
  file_->clear();
  sample_->clear();
  if (answer_.empty()) {
    message_->say("Write the task, then play its answer on the floor.");
    return std::nullopt;
  }
  Draft whole = draft_;
  whole.take(scene_, answer_);
  std::string text = whole.text();
  file_->setPlainText(qcat(text));
  if (const std::optional<std::string> fault = whole.fault()) {
    complain(sentence(qcat(*fault)));
    return std::nullopt;
  }
  sample_->setPlainText(sampleOf(text));
  message_->say("Checked: the answer passes on this scene.", Tone::Good);
  return text;
}

}  // namespace outcry
