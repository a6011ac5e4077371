#include "app/terminal/tutor.h"

#include <QDateTime>
#include <QRandomGenerator>
#include <QSettings>

#include "app/paths.h"
#include "floor/coach/saving.h"
#include "floor/coach/scorer.h"
#include "floor/coach/variation.h"
#include "widgets/coach/course_dialog.h"
#include "widgets/coach/guide_panel.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr const char* kCourseKey = "course";

std::int64_t now() { return QDateTime::currentMSecsSinceEpoch(); }

std::int64_t freshSeed() { return QRandomGenerator::global()->bounded(1, 1'000'000); }

std::string titleOf(const std::string& drill, const std::string& otherwise) {
  const std::string title = proofread(drill);
  return title.empty() ? otherwise : title;
}

// Each gives nothing while the lesson is still open.

std::optional<bool> passes(const Drill& drill, const Timeline& timeline) {
  const Drill::Standing standing = drill.judge(timeline).standing;
  if (standing == Drill::Standing::Passed) return true;
  return standing == Drill::Standing::Failed ? std::optional{false} : std::nullopt;
}

std::optional<bool> passes(const ShiftLesson& shift, const Timeline& timeline) {
  if (!timeline.floor().day.shift || timeline.floor().day.inShift()) return std::nullopt;
  return scorerOf(timeline).card().score >= static_cast<double>(shift.pass);
}

bool samePlace(const QString& a, const QString& b) {
  return a == b || (!a.startsWith(':') && !b.startsWith(':') && absolutePath(a) == absolutePath(b));
}

}  // namespace

Tutor::Tutor(QWidget& window, Session& session, Documents& documents, GuidePanel& guide)
    : QObject(&window),
      window_(window),
      session_(session),
      documents_(documents),
      guide_(guide),
      book_(session.store()) {
  connect(&session, &Desk::jumped, this, [this] { jumpedMs_ = now(); });
  connect(&session, &Desk::replaced, this, &Tutor::recall);
  connect(&session, &Desk::changed, this, &Tutor::follow);
  connect(&documents, &Documents::opened, this, &Tutor::recognise);
  connect(&documents, &Documents::courseWanted, this, &Tutor::openCourse);
  connect(&guide, &GuidePanel::nextDrillWanted, this, &Tutor::advance);
  connect(&guide, &GuidePanel::variationWanted, this, &Tutor::dealAgain);
  connect(&guide, &GuidePanel::helped, this, [this](std::size_t hints, bool sawAnswer) {
    if (!try_ || try_->what.result != Try::Result::Open) return;
    try_->hints = static_cast<std::int64_t>(hints);
    try_->sawAnswer = try_->sawAnswer || sawAnswer;
    save();
  });
}

CourseFile Tutor::course() {
  const QString last = pathFromNative(QSettings{}.value(kCourseKey).toByteArray().toStdString());
  return readCourse(indexAt(last).value_or(kBundledCourse));
}

void Tutor::openCourse(const QString& index) {
  if (!documents_.guarded([&] { readCourse(index); })) return;
  const QString whole = index.startsWith(':') ? index : absolutePath(index);
  QSettings{}.setValue(kCourseKey, QByteArray::fromStdString(nativePath(whole)));
  showCourse();
}

std::vector<Standing> Tutor::standings(const Course& course) const {
  return standingsIn(course, book_.tries(course.title));
}

std::optional<std::size_t> Tutor::placeIn(const Course& course) const {
  if (!try_ || try_->course != course.title) return std::nullopt;
  const auto found = std::ranges::find(course.lessons, try_->what.lesson, &Course::Lesson::name);
  if (found == course.lessons.end()) return std::nullopt;
  return static_cast<std::size_t>(found - course.lessons.begin());
}

void Tutor::showCourse() {
  documents_.guarded([this] {
    const CourseFile file = course();
    const std::vector<Standing> all = standings(file.course);
    std::vector<CourseDialog::Entry> entries;
    QStringList faults;
    for (const Course::Lesson& lesson : file.course.lessons) {
      CourseDialog::Entry entry{qcat(lesson.name), {}, all[entries.size()]};
      try {
        const std::optional<ShiftLesson> shift = ShiftLesson::named(lesson.name);
        entry.title = qcat(shift ? shift->title() : titleOf(file.drill(lesson), lesson.name));
      } catch (const FileError& error) {
        faults += entry.fault = error.what();
      }
      entries.push_back(entry);
    }
    if (!faults.isEmpty()) emit documents_.alert(faults.first(), Tone::Bad);
    auto* dialog =
        new CourseDialog{&window_, file.course, entries, nextLesson(all, std::nullopt).value_or(0)};
    connect(dialog, &CourseDialog::primerWanted, this, [this, dialog] { showPrimer(dialog); });
    connect(dialog, &CourseDialog::lessonChosen, this, [this, file, all](std::size_t lesson) {
      documents_.guarded([&] { start(file, lesson, all[lesson].tries != 0); });
    });
    dialog->open();
  });
}

void Tutor::advance() {
  documents_.guarded([this] {
    const CourseFile file = course();
    std::vector<Standing> all = standings(file.course);
    const std::optional<std::size_t> current = placeIn(file.course);
    QString news;
    while (const std::optional<std::size_t> next = nextLesson(all, current)) {
      try {
        start(file, *next, all[*next].tries != 0);
        if (!news.isEmpty()) emit documents_.alert(news, Tone::Bad);
        return;
      } catch (const FileError& error) {
        // One broken drill must not bar the rest of a course.
        news = qcat("A lesson was skipped: ", error.what());
        all[*next].last = Try::Result::Passed;
      }
    }
    if (current && all[*current].last != Try::Result::Passed) {
      start(file, *current, all[*current].tries != 0);
    } else if (news.isEmpty()) {
      if (!start(file, current ? (*current + 1) % all.size() : 0, true)) return;
      emit documents_.alert("You have passed the whole course. From here on it is practice.",
                            Tone::Good);
    }
    if (!news.isEmpty()) emit documents_.alert(news, Tone::Bad);
  });
}

bool Tutor::start(const CourseFile& file, std::size_t lesson, bool varied) {
  const Course::Lesson& chosen = file.course.lessons[lesson];
  const std::int64_t seed = varied ? freshSeed() : 0;
  if (const std::optional<ShiftLesson> shift = ShiftLesson::named(chosen.name)) {
    if (!documents_.openText({}, shift->title())) return false;
    const Reply reply = session_.beginShift({shift->minutes, seed, shift->level});
    if (!reply.done()) throw FileError{reply.problem.toStdString()};
    // It waits while the learner reads.
    session_.setLive(false);
  } else {
    const std::string text = vary(file.drill(chosen), static_cast<std::uint64_t>(seed)).text;
    if (!documents_.openText(text, titleOf(text, chosen.name))) return false;
    path_ = file.pathOf(chosen);
  }
  begin(file.course, lesson, seed);
  if (varied || (lesson != 0 && file.course.lessons[lesson - 1].chapter == chosen.chapter))
    return true;
  const Course::Chapter& chapter = file.course.chapters[chosen.chapter];
  std::string words = chapter.title.empty() ? "" : chapter.title + ". ";
  for (const std::string& note : chapter.notes) appendAll(words, note, ' ');
  if (!chapter.notes.empty()) guide_.setIntroduction({{qcat(words).trimmed()}});
  return true;
}

void Tutor::begin(const Course& course, std::size_t lesson, std::int64_t seed) {
  try_ = StoredTry{0, course.title, {course.lessons[lesson].name}, seed, session_.info().id, now()};
  save();
}

void Tutor::dealAgain() {
  documents_.guarded([this] {
    const CourseFile file = course();
    const std::optional<std::size_t> lesson = placeIn(file.course);
    if (!lesson && path_.isEmpty()) throw FileError{"Open this drill's file to deal it again."};
    std::string text = lesson ? file.drill(file.course.lessons[*lesson])
                              : readScenario(path_, Reading::Scenario).text;
    takeAnswer(text);
    const Variation dealt = vary(text, static_cast<std::uint64_t>(freshSeed()));
    const QString path = path_;
    if (lesson) {
      if (!start(file, *lesson, true)) return;
    } else {
      if (!documents_.openText(dealt.text, titleOf(dealt.text, session_.info().title))) return;
      path_ = path;
    }
    if (!dealt.differs()) emit documents_.alert("This drill is always the same.", Tone::Dim);
  });
}

void Tutor::showPrimer(QWidget* parent) {
  documents_.guarded([parent] { outcry::showPrimer(parent, qcat(readText(":/primer.txt"))); });
}

// A lesson counts however it was opened.
void Tutor::recognise(const QString& path) {
  if (session_.drill() == nullptr) return;
  path_ = path;
  try {
    const CourseFile file = path.startsWith(':') ? readCourse(kBundledCourse) : course();
    for (std::size_t i = 0; i < file.course.lessons.size(); ++i) {
      if (samePlace(file.pathOf(file.course.lessons[i]), path)) begin(file.course, i, 0);
    }
  } catch (const FileError&) {
    return;  // The drill is open, and a fault in the index is no news to whoever opened it.
  }
}

void Tutor::recall() {
  try_.reset();
  path_.clear();
  documents_.guarded([this] { try_ = book_.tryIn(session_.info().id); });
  if (try_) guide_.setHintsGiven(static_cast<std::size_t>(try_->hints));
}

void Tutor::follow() {
  if (!try_) return;
  StoredTry& attempt = *try_;
  const std::optional<ShiftLesson> shift = ShiftLesson::named(attempt.what.lesson);
  if (!shift && session_.drill() == nullptr) {
    try_.reset();
    return;
  }
  if (session_.timeline().position() != session_.timeline().size()) return;
  // Trading after a step back makes a new session, and that is a new try.
  const bool again = attempt.session != session_.info().id;
  // Any other new session is another floor, which recall() has yet to hear of.
  if (again && session_.info().parent != attempt.session) return;
  if (again) {
    if (attempt.what.result != Try::Result::Open) attempt.startedMs = jumpedMs_;
    attempt.sawAnswer = attempt.sawAnswer || shift || attempt.what.result == Try::Result::Failed;
    attempt.id = 0;
    attempt.session = session_.info().id;
    attempt.what = {attempt.what.lesson};
  }
  if (attempt.what.result != Try::Result::Open) return;
  const std::optional<bool> passed =
      shift ? passes(*shift, session_.timeline()) : passes(*session_.drill(), session_.timeline());
  if (passed) {
    const Try::Result pass = attempt.sawAnswer ? Try::Result::Helped : Try::Result::Passed;
    attempt.what.result = *passed ? pass : Try::Result::Failed;
    attempt.what.milliseconds = std::max<std::int64_t>(0, now() - attempt.startedMs);
  }
  if (passed || again) save();
}

void Tutor::save() {
  documents_.guarded([this] {
    if (try_) book_.save(*try_);
  });
}

}  // namespace outcry
