#include "widgets/coach/guide_panel.h"

#include <QGridLayout>

#include "floor/coach/attempt.h"
#include "floor/coach/saving.h"
#include "floor/coach/secrets.h"
#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

/// How far back from a task the notes that set its scene are gathered.
constexpr std::size_t kStepsOfScene = 200;

void addAll(Reader::Paragraphs& text, std::span<const std::string> lines, Tone tone) {
  for (const std::string& line : lines) text.push_back({qcat(line), tone});
}

/// Two to a row, below whatever `holder` has that is not a button.
void showButtons(QWidget* holder, const QList<QAction*>& actions) {
  qDeleteAll(holder->findChildren<QToolButton*>());
  auto* grid = qobject_cast<QGridLayout*>(holder->layout());
  int place = 0;
  for (QAction* action : actions) {
    QToolButton* button = makeButton(action);
    button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    button->setFocusPolicy(Qt::TabFocus);
    grid->addWidget(button, 1 + (place / 2), place % 2);
    ++place;
  }
}

QWidget* makeHolder(QWidget* heading) {
  constexpr int kBelowButtons = 4;
  auto* holder = new QWidget;
  auto* grid = new QGridLayout{holder};
  grid->setContentsMargins({});
  grid->setSpacing(4);
  grid->setRowStretch(kBelowButtons, 1);
  if (heading != nullptr) grid->addWidget(heading, 0, 0, 1, 2);
  holder->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Ignored);
  return holder;
}

}  // namespace

GuidePanel::GuidePanel(Desk& desk)
    : Panel(desk, "guidePanel"),
      reader_(new Reader{"guide", "Notes and task"}),
      status_(new Label{"guideStatus"}),
      drillButtons_(makeHolder(nullptr)),
      errandButtons_(makeHolder(status_)) {
  makeDrillButtons();
  fill(rowOf({{reader_, 1}, {drillButtons_}, {errandButtons_}}));
  connect(&desk, &Desk::jumped, this, [this] { checked_ = false; });
  connect(&desk, &Desk::replaced, this, [this] {
    hints_ = 0;
    introduction_.clear();
  });
}

void GuidePanel::makeDrillButtons() {
  QList<QAction*> actions;
  const auto add = [&](const char* name, const char* text, const char* brief,
                       const QKeySequence& key, const std::function<void()>& run) {
    actions += makeAction(drillButtons_, name, text, key, run);
    actions.last()->setIconText(brief);
  };
  constexpr auto kBoth = Qt::CTRL | Qt::SHIFT;
  add("hint", "Give a hint", "Hint", kBoth | Qt::Key_K, [this] { giveHint(); });
  add("checkDrill", "Compare with the answer", "Check", Qt::Key_F9, [this] {
    checked_ = true;
    renew();
    emit helped(hints_, true);
  });
  add("retryDrill", "Try the drill again", "Retry", Qt::SHIFT | Qt::Key_F9, [this] {
    if (const Drill* drill = desk().drill()) desk().seek(drill->start());
  });
  add("varyDrill", "Deal the drill again, with other figures", "Vary", kBoth | Qt::Key_V,
      [this] { emit variationWanted(); });
  add("nextDrill", "Next drill", "Next", Qt::CTRL | Qt::Key_F9, [this] { emit nextDrillWanted(); });
  add("leaveDrill", "Leave the drill, and keep its floor", "Leave", kBoth | Qt::Key_F9,
      [this] { emit leavingWanted(); });
  showButtons(drillButtons_, actions);
}

void GuidePanel::giveHint() {
  const Drill* drill = desk().drill();
  if (drill == nullptr) return;
  const std::size_t all = hintsFor(*drill).size();
  setHintsGiven(std::min(hints_ + 1, all));
  emit helped(hints_, hints_ == all);
}

void GuidePanel::setHintsGiven(std::size_t count) {
  hints_ = count;
  renew();
}

void GuidePanel::setIntroduction(Reader::Paragraphs text) {
  introduction_ = std::move(text);
  renew();
}

void GuidePanel::setErrand(std::optional<Errand> errand) {
  if (errand == errand_) return;
  if (errand && errand->actions != errandActions_) {
    errandActions_ = errand->actions;
    showButtons(errandButtons_, errandActions_);
  }
  errand_ = std::move(errand);
  renew();
}

void GuidePanel::refresh() {
  const Drill* drill = desk().drill();
  const bool practising = !errand_ && !desk().examining();
  drillButtons_->setVisible(drill != nullptr && practising);
  errandButtons_->setVisible(errand_.has_value());
  if (practising) {
    const bool drilling = drill != nullptr && desk().timeline().position() >= drill->start();
    reader_->setParagraphs(drilling ? lesson(*drill) : story());
    return;
  }
  Reader::Paragraphs text = errand_ ? errand_->text : Reader::Paragraphs{};
  if (drill != nullptr) {
    text.push_back({qcat("Task: ", drill->task()), Tone::Accent, true});
    addScene(text, *drill);
  }
  reader_->setParagraphs(std::move(text));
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
  if (const QStringList briefing = desk().briefing();
      !briefing.isEmpty() && step == timeline.size()) {
    if (desk().inShift() && !desk().live()) {
      text.push_back({"The instructor has paused the shift.", Tone::Warning});
    }
    for (const QString& line : briefing) text.push_back({line, Tone::Dim});
    return text;
  }
  if (desk().inShift() && (desk().live() || step == timeline.size())) {
    if (!desk().live()) text.push_back({"The shift is paused. Ctrl+M goes on.", Tone::Warning});
    if (!desk().live()) text.insert(text.end(), introduction_.begin(), introduction_.end());
    text.push_back(
        {"Small order: take the best price at once. 20 or more: call for a market (F8), listen, "
         "and try the crowd before the book. A limit that cannot trade: book it.",
         Tone::Dim});
    return text;
  }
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

void GuidePanel::addScene(Reader::Paragraphs& text, const Drill& drill) const {
  for (std::size_t step = drill.start() - std::min(drill.start(), kStepsOfScene);
       step <= drill.start(); ++step) {
    addNotes(text, step, Tone::Plain);
  }
  for (const std::string& note : drill.briefing())
    addNote(text, drill.start() + 1, note, Tone::Plain);
}

Reader::Paragraphs GuidePanel::task(const Drill& drill, const Drill::Verdict& verdict) const {
  Reader::Paragraphs text;
  if (verdict.standing == Drill::Standing::NotStarted && hints_ == 0) text = introduction_;
  if (const std::optional<Drill::Flaw>& flaw = drill.flaw()) {
    text.push_back({qcat("This drill cannot be marked: ", describe(*flaw), '.'), Tone::Bad, true});
  }
  text.push_back({qcat("Task: ", drill.task()), Tone::Accent, true});
  if (!verdict.detours.empty()) {
    text.push_back({"Not passed as it stands. Undo this, or Retry:", Tone::Warning});
    addAll(text, verdict.detours, Tone::Warning);
  } else if (verdict.standing == Drill::Standing::UnderWay) {
    text.push_back({"Right so far, with more to do.", Tone::Good});
  }
  const std::vector<std::string> hints = hints_ == 0 ? std::vector<std::string>{} : hintsFor(drill);
  for (std::size_t i = 0; i < std::min(hints_, hints.size()); ++i) {
    text.push_back({qcat(i + 1 == hints.size() ? "" : "Hint: ", hints[i]), Tone::Customer});
  }
  addScene(text, drill);
  return text;
}

Reader::Paragraphs GuidePanel::lesson(const Drill& drill) const {
  using enum Drill::Standing;
  const Drill::Verdict verdict = drill.judge(desk().timeline());
  const bool open = verdict.standing == NotStarted || verdict.standing == UnderWay;
  if (drill.flaw() || (open && !checked_)) return task(drill, verdict);
  Reader::Paragraphs text;
  if (verdict.standing == Passed) {
    text.push_back({"Passed: your fills and your deck match the answer.", Tone::Good, true});
  } else {
    text.push_back(
        {open ? "Not finished yet." : "Not passed. Retry starts again.", Tone::Bad, true});
  }
  addAll(text, verdict.differences, Tone::Warning);
  text.push_back({qcat(hintsFor(drill).back()), Tone::Accent});
  addAll(text, drill.lesson(), Tone::Plain);
  return text;
}

}  // namespace outcry
