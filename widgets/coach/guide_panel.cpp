#include "widgets/coach/guide_panel.h"

#include <QGridLayout>

#include "floor/coach/saving.h"
#include "floor/coach/secrets.h"
#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

/// How far back from a task the notes that set its scene are gathered.
constexpr std::size_t kStepsOfScene = 200;

}  // namespace

GuidePanel::GuidePanel(Desk& desk)
    : Panel(desk, "guidePanel"),
      reader_(new Reader{"guide", "Notes and task"}),
      drillButtons_(new QWidget) {
  QAction* check =
      makeAction(drillButtons_, "checkDrill", "Compare with the answer", Qt::Key_F9, [this] {
        checked_ = true;
        renew();
      });
  QAction* retry = makeAction(drillButtons_, "retryDrill", "Try the drill again",
                              Qt::SHIFT | Qt::Key_F9, [this] {
                                if (const Drill* drill = this->desk().drill()) {
                                  this->desk().seek(drill->start());
                                }
                              });
  QAction* next = makeAction(drillButtons_, "nextDrill", "Next drill", Qt::CTRL | Qt::Key_F9,
                             [this] { emit nextDrillWanted(); });
  QAction* leave = makeAction(drillButtons_, "leaveDrill", "Leave the drill, and keep its floor",
                              Qt::CTRL | Qt::SHIFT | Qt::Key_F9, [this] { emit leavingWanted(); });
  leave->setIconText("Leave");
  check->setIconText("Check");
  retry->setIconText("Retry");
  next->setIconText("Next");
  auto* buttons = new QGridLayout;
  buttons->setContentsMargins({});
  buttons->setSpacing(4);
  for (QAction* action : {check, next, retry, leave}) {
    QToolButton* button = makeButton(action);
    button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    buttons->addWidget(button, buttons->count() / 2, buttons->count() % 2);
  }
  buttons->setRowStretch(2, 1);
  drillButtons_->setLayout(buttons);
  drillButtons_->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Ignored);
  fill(rowOf({{reader_, 1}, {drillButtons_}}));
  connect(&desk, &Desk::jumped, this, [this] { checked_ = false; });
}

void GuidePanel::refresh() {
  const Drill* drill = desk().drill();
  const bool drilling = drill != nullptr && desk().timeline().position() >= drill->start();
  drillButtons_->setVisible(drill != nullptr);
  reader_->setParagraphs(drilling ? lesson(*drill) : story());
}

void GuidePanel::addNotes(Reader::Paragraphs& text, std::size_t step, Tone tone) const {
  const Timeline& timeline = desk().timeline();
  for (const Remark& remark : timeline.remarks(step)) {
    if (remark.kind == Remark::Kind::Note) addNote(text, step, remark.text, tone);
  }
}

void GuidePanel::addNote(Reader::Paragraphs& text, std::size_t step, const std::string& note,
                         Tone tone) const {
  if (isStale(note)) return;
  if (desk().sight() == Sight::Displayed && givesAway(desk().timeline(), step, note)) return;
  text.push_back({qcat(note), tone});
}

Reader::Paragraphs GuidePanel::story() const {
  const Timeline& timeline = desk().timeline();
  const std::size_t step = timeline.position();
  const Sight sight = desk().sight();
  Reader::Paragraphs text{{desk().title(), Tone::Plain, true}};
  if (desk().live()) {
    text.push_back(
        {"The market is live. Orders arrive on the decks; pause it to step back.", Tone::Dim});
    return text;
  }
  if (timeline.size() == 0) {
    text.push_back(
        {"The floor is empty. Start the live market, open a scenario or an option chain, or list "
         "a class and a series in the command bar."});
  }
  // The last note stays up until another replaces it.
  const std::size_t noted = timeline.lastNoted();
  addNotes(text, noted, noted == step ? Tone::Plain : Tone::Dim);
  if (step > 0 && !timeline.line(step).empty()) {
    text.push_back({"> " + lineText(timeline.line(step), sight), Tone::Accent});
  }
  for (const Remark& remark : timeline.remarks(step)) {
    if (remark.kind == Remark::Kind::Note) continue;
    text.push_back(
        {verdictText(remark, sight), remark.kind == Remark::Kind::Held ? Tone::Good : Tone::Bad});
  }
  return text;
}

Reader::Paragraphs GuidePanel::lesson(const Drill& drill) const {
  using enum Drill::Standing;
  const Drill::Verdict verdict = drill.judge(desk().timeline());
  Reader::Paragraphs text;
  const auto add = [&](const std::vector<std::string>& lines, Tone tone) {
    for (const std::string& line : lines) text.push_back({qcat(line), tone});
  };
  const std::optional<Drill::Flaw>& flaw = drill.flaw();
  if (flaw) {
    text.push_back({qcat("This drill cannot be marked: ", describe(*flaw), '.'), Tone::Bad, true});
  }
  if (flaw || (!checked_ && (verdict.standing == NotStarted || verdict.standing == UnderWay))) {
    text.push_back({qcat("Task: ", drill.task()), Tone::Accent, true});
    if (!verdict.detours.empty()) {
      text.push_back({"Not passed as it stands. Undo this, or Retry:", Tone::Warning});
      add(verdict.detours, Tone::Warning);
    } else if (verdict.standing == UnderWay) {
      text.push_back({"Right so far, with more to do.", Tone::Good});
    }
    for (std::size_t step = drill.start() - std::min(drill.start(), kStepsOfScene);
         step <= drill.start(); ++step) {
      addNotes(text, step, Tone::Plain);
    }
    for (const std::string& note : drill.briefing()) {
      addNote(text, drill.start() + 1, note, Tone::Plain);
    }
    return text;
  }
  if (verdict.standing == Passed) {
    text.push_back({"Passed: your fills and your deck match the answer.", Tone::Good, true});
  } else {
    text.push_back(
        {verdict.standing == Failed ? "Not passed. Retry starts again." : "Not finished yet.",
         Tone::Bad, true});
  }
  add(verdict.differences, Tone::Warning);
  QStringList answer;
  for (const std::string& line : drill.answer()) answer += qcat(line);
  text.push_back({"The answer: " + answer.join(";  "), Tone::Accent});
  add(drill.lesson(), Tone::Plain);
  return text;
}

}  // namespace outcry
