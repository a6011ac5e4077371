#include "widgets/coach/exam_dialog.h"

#include <QFormLayout>
#include <QSpinBox>

#include "widgets/coach/dialog.h"
#include "widgets/kit/label.h"
#include "widgets/wording.h"

namespace outcry {

ExamDialog::ExamDialog(QWidget* parent, const Course& course) : QDialog(parent) {
  auto* form = new QFormLayout;
  QLineEdit* name = makeField("learner", "Your name");
  form->addRow("Your &name", name);
  const auto addNumber = [form](const char* id, const QString& label, int most, int usual) {
    auto* box = new QSpinBox;
    box->setObjectName(id);
    box->setAccessibleName(QString{label}.remove('&'));
    box->setRange(1, most);
    box->setValue(usual);
    form->addRow(label, box);
    return box;
  };
  const QSpinBox* seed = addNumber("examSeed", "&Seed", 999'999, 1);
  const QSpinBox* drills =
      addNumber("examDrills", "&Drills", kMostQuestions,
                static_cast<int>(std::min<std::size_t>(course.lessons.size(), 10)));
  const QSpinBox* minutes = addNumber("examMinutes", "&Minutes", 600, 20);
  QSpinBox* shift = addNumber("examShift", "Of those, a s&hift of", 60, 1);
  shift->setMinimum(0);
  shift->setValue(0);
  shift->setSpecialValueText("no shift");
  auto* message = new Label{"examMessage", 4};
  message->say(
      "Your instructor gives you the numbers. There is no X-ray, preview, hint or stepping back, "
      "and the clock runs until you hand in, even if Outcry is closed.");

  auto* buttons = new QDialogButtonBox{QDialogButtonBox::Cancel};
  QPushButton* begin = addButton(buttons, "beginExam", "&Begin", [=, this, title = course.title] {
    if (name->text().trimmed().isEmpty()) {
      message->say("Type your name, so that the exam can be marked as yours.", Tone::Bad);
      name->setFocus();
      return;
    }
    if (shift->value() >= minutes->value()) {
      message->say("The shift must be shorter than the whole exam.", Tone::Bad);
      return;
    }
    accept();
    emit begun({name->text().simplified().toStdString(), title, seed->value(), minutes->value()},
               static_cast<std::size_t>(drills->value()), shift->value());
  });
  layOut(*this, "examDialog", qcat("An exam on ", course.title),
         columnOf({{form}, {message}, {buttons}}), {60, 14});
  begin->setDefault(true);
  name->setFocus();
}

}  // namespace outcry
