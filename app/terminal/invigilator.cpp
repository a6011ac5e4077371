#include "app/terminal/invigilator.h"

#include <QDateTime>
#include <QRegularExpression>
#include <QScopedValueRollback>

#include "app/terminal/tutor.h"
#include "widgets/coach/course_dialog.h"
#include "widgets/coach/exam_dialog.h"
#include "widgets/coach/guide_panel.h"
#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr std::int64_t kMinuteMs = 60'000;
constexpr int kTickMs = 250;

}  // namespace

Invigilator::Invigilator(QWidget& window, Session& session, Documents& documents, GuidePanel& guide)
    : QObject(&window),
      window_(window),
      session_(session),
      documents_(documents),
      guide_(guide),
      book_(session.store()),
      previous_(makeAction(&window, "previousQuestion", "Previous question",
                           Qt::CTRL | Qt::SHIFT | Qt::Key_PageUp, [this] { turn(-1); })),
      next_(makeAction(&window, "nextQuestion", "Next question",
                       Qt::CTRL | Qt::SHIFT | Qt::Key_PageDown, [this] { turn(1); })),
      handIn_(makeAction(&window, "handIn", "Hand in the exam…", Qt::CTRL | Qt::SHIFT | Qt::Key_I,
                         [this] { askToHandIn(); })) {
  previous_->setIconText("Back");
  next_->setIconText("Next");
  handIn_->setIconText("Hand in");
  for (QAction* action : actions()) action->setVisible(false);
  clock_.callOnTimeout(this, &Invigilator::refresh);
  session.host().join(*this);
}

Invigilator::~Invigilator() { session_.host().leave(*this); }

std::int64_t Invigilator::millisecondsLeft() const {
  if (!sitting_) return 0;
  const std::int64_t allowed = sitting_->exam.minutes * kMinuteMs;
  const std::int64_t used = QDateTime::currentMSecsSinceEpoch() - sitting_->startedMs;
  return allowed - std::clamp<std::int64_t>(used, 0, allowed);
}

std::optional<std::string> Invigilator::hold() const {
  if (!sitting_ || turning_) return std::nullopt;
  return "in an exam there is no stepping back, and nothing else opens until you hand it in";
}

std::optional<std::string> Invigilator::bar() const {
  if (!sitting_ || millisecondsLeft() > 0) return std::nullopt;
  return "time is up; hand in the exam";
}

void Invigilator::resume() {
  documents_.guarded([this] {
    if (std::optional<Sitting> found = book_.sitting()) sit(*std::move(found));
  });
}

void Invigilator::askToBegin() {
  documents_.guarded([this] {
    const CourseFile file = Tutor::course();
    const std::vector<std::string> drills = file.drills();
    auto* dialog = new ExamDialog{&window_, file.course};
    connect(dialog, &ExamDialog::begun, this,
            [=, this](const Exam& exam, std::size_t count, Count shiftMinutes) {
              Sitting sitting{0, exam};
              sitting.exam.questions =
                  setQuestions(file.course, drills, count, static_cast<std::uint64_t>(exam.seed));
              if (shiftMinutes != 0)
                sitting.exam.questions.push_back(shiftQuestion(shiftMinutes, exam.seed));
              if (sitting.exam.questions.empty()) {
                emit documents_.alert("This course has no drill to set.", Tone::Bad);
                return;
              }
              sitting.sessions.resize(sitting.exam.questions.size());
              sitting.startedMs = QDateTime::currentMSecsSinceEpoch();
              sit(std::move(sitting));
            });
    dialog->open();
  });
}

void Invigilator::sit(Sitting sitting) {
  const bool fresh = sitting.id == 0;
  sitting_ = std::move(sitting);
  sightBefore_ = session_.sight();
  session_.setExamining(true);
  turn(0);
  // An exam that could not be opened or stored has not begun.
  if (fresh && sitting_ && sitting_->id == 0) {
    sitting_.reset();
    session_.setExamining(false);
    session_.setSight(sightBefore_);
  }
  refresh();
}

void Invigilator::turn(int by) {
  if (!sitting_) return;
  Sitting& sitting = *sitting_;
  const std::size_t number = sitting.current + static_cast<std::size_t>(by);
  if (number >= sitting.sessions.size()) return;
  const QScopedValueRollback turning{turning_, true};
  const Exam::Question& question = sitting.exam.questions[number];
  const std::optional<BeginShift> shift = question.shift();
  const SessionId known = sitting.sessions[number];
  const std::string title = cat("Exam: question ", number + 1, " of ", sitting.sessions.size());
  if (known != 0 ? !documents_.openSession(known)
                 : !documents_.openText(shift ? "" : question.text, title)) {
    return;
  }
  sitting.current = number;
  sitting.sessions[number] = session_.info().id;
  documents_.guarded([&] { book_.save(sitting); });
  if (shift && !session_.floor().day.shift) {
    // The session lets nobody begin a shift in an exam.
    session_.setExamining(false);
    const Reply reply = session_.beginShift(*shift);
    session_.setExamining(true);
    session_.setLive(false);
    emit documents_.alert(sentence(reply.problem), Tone::Bad);
  }
  refresh();
}

void Invigilator::askToHandIn() {
  if (!sitting_) return;
  session_.setLive(false);
  const Sitting sitting = *sitting_;
  const std::int64_t used = (sitting.exam.minutes * kMinuteMs) - millisecondsLeft();
  const QString name = qcat(sitting.exam.learner, ' ', sitting.exam.paper())
                           .replace(QRegularExpression{R"([/\\:*?"<>|.])"}, "-");
  const QString path = askWhereToWrite(window_, "Hand in the exam", name, {"Exam (*.exam)"});
  const bool done = !path.isEmpty() && documents_.guarded([&] {
    Exam exam = book_.answered(sitting);
    exam.seconds = used / 1000;
    const std::string text = exam.text();
    documents_.output(path, Output::Kind::Exam, {}).write([&](const auto& write) { write(text); });
    book_.handIn(sitting, text);
  });
  if (!done) return;
  sitting_.reset();
  session_.setExamining(false);
  session_.setSight(sightBefore_);
  refresh();
  // The last question would now show its answer, to a room in which others may still be working.
  documents_.openEmpty();
  emit documents_.alert("The exam is over. Give your instructor " + path, Tone::Good);
}

void Invigilator::refresh() {
  for (QAction* action : actions()) action->setVisible(sitting_.has_value());
  if (!sitting_) {
    clock_.stop();
    guide_.setErrand(std::nullopt);
    return;
  }
  if (!clock_.isActive()) clock_.start(kTickMs);
  const std::size_t count = sitting_->sessions.size();
  const std::size_t number = sitting_->current + 1;
  previous_->setEnabled(number > 1);
  next_->setEnabled(number < count);
  const std::int64_t left = millisecondsLeft();
  Reader::Paragraphs text{{qcat("Question ", number, " of ", count), Tone::Plain, true}};
  if (left == 0) {
    session_.setLive(false);
    text.push_back({"Time is up. Hand in the exam.", Tone::Warning, true});
  } else if (session_.floor().day.inShift()) {
    text.push_back(
        {session_.live()
             ? "Work the shift to its end."
             : "Work a shift to its end. Ctrl+M sets it going; the exam's clock does not wait.",
         Tone::Accent, true});
  } else if (session_.floor().day.shift) {
    text.push_back({"The shift is over."});
  }
  guide_.setErrand(GuidePanel::Errand{text, actions()});
  guide_.setStatus(minutesText(left) + " left", left < kMinuteMs ? Tone::Warning : Tone::Plain);
}

}  // namespace outcry
