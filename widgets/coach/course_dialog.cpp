#include "widgets/coach/course_dialog.h"

#include <QDialogButtonBox>
#include <QPushButton>
#include <algorithm>

#include "widgets/coach/dialog.h"
#include "widgets/kit/label.h"
#include "widgets/kit/reader.h"
#include "widgets/kit/table.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

Cell resultOf(const CourseDialog::Entry& entry) {
  if (!entry.fault.isEmpty()) return {"Cannot be opened", Tone::Bad};
  switch (entry.standing.last) {
    case Try::Result::Passed: return {"Passed", Tone::Good};
    case Try::Result::Helped: return {"With help: comes again"};
    case Try::Result::Failed: return {"Failed: comes again", Tone::Bad};
    case Try::Result::Open: break;
  }
  return {};
}

/// A lesson's key is its place, and a chapter's is below zero.
std::vector<RowModel::Row> rowsOf(const Course& course,
                                  const std::vector<CourseDialog::Entry>& entries) {
  std::vector<RowModel::Row> rows;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const auto key = static_cast<RowModel::Key>(i);
    const std::size_t chapter = course.lessons[i].chapter;
    const std::string& heading = course.chapters[chapter].title;
    if ((i == 0 || course.lessons[i - 1].chapter != chapter) && !heading.empty()) {
      rows.push_back({-1 - key, {{qcat(heading), Tone::Accent}}});
    }
    const Standing& standing = entries[i].standing;
    rows.push_back({key,
                    {{"    " + entries[i].title},
                     resultOf(entries[i]),
                     {sizeText(static_cast<Volume>(standing.tries))},
                     {sizeText(static_cast<Volume>(standing.passes))},
                     {standing.best ? minutesText(*standing.best) : ""}}});
  }
  return rows;
}

}  // namespace

CourseDialog::CourseDialog(QWidget* parent, const Course& course, const std::vector<Entry>& entries,
                           std::size_t next)
    : QDialog(parent) {
  auto* model = new RowModel{{{"Lesson", 46},
                              {"Result", 20},
                              {"Tries", 6, true},
                              {"Passes", 7, true},
                              {"Best time", 9, true}},
                             this};
  model->setRows(rowsOf(course, entries));
  auto* table = new Table{"lessons", "Lessons", model};
  auto* reader = new Reader{"chapter", "About the chapter"};
  auto* summary = new Label{"courseSummary"};
  const auto passed = [](const Entry& entry) { return entry.standing.last == Try::Result::Passed; };
  summary->say(qcat(std::ranges::count_if(entries, passed), " of ", entries.size(), " passed"));

  // A chapter's row stands for its first lesson.
  const auto chosen = [table, model, next] {
    if (table->selectedRow() < 0) return next;
    const RowModel::Key key = model->keyAt(table->selectedRow());
    return static_cast<std::size_t>(key < 0 ? -1 - key : key);
  };
  auto* buttons = new QDialogButtonBox{QDialogButtonBox::Close};
  QPushButton* start = addButton(buttons, "startLesson", "&Continue", [this, chosen] {
    accept();
    emit lessonChosen(chosen());
  });
  addButton(buttons, "showPrimer", "The floor's &words", [this] { emit primerWanted(); });
  connect(table, &Table::doubleClicked, start, &QPushButton::click);
  connect(table, &Table::selectionMoved, this, [=] {
    const std::size_t lesson = chosen();
    const Course::Chapter& chapter = course.chapters[course.lessons[lesson].chapter];
    Reader::Paragraphs text{{qcat(chapter.title), Tone::Accent, true}};
    for (const std::string& note : chapter.notes) text.push_back({qcat(note)});
    if (!entries[lesson].fault.isEmpty()) text.push_back({entries[lesson].fault, Tone::Bad});
    reader->setParagraphs(std::move(text));
    start->setText(lesson == next ? "&Continue" : "&Start this lesson");
  });
  layOut(*this, "courseDialog", qcat(course.title),
         columnOf({{table, 4}, {reader, 1}, {rowOf({{summary, 1}, {buttons}})}}), {100, 38});
  table->selectRow(model->rowOf(static_cast<RowModel::Key>(next)));
  table->scrollTo(table->currentIndex());
  start->setDefault(true);
  table->setFocus();
}

void showPrimer(QWidget* parent, const QString& text) {
  auto* dialog = new QDialog{parent};
  auto* reader = new Reader{"primer", "The floor's words"};
  Reader::Paragraphs paragraphs;
  for (const QString& line : text.split('\n', Qt::SkipEmptyParts)) {
    const qsizetype colon = line.indexOf(": ");
    paragraphs.push_back({line.left(colon), colon < 0 ? Tone::Accent : Tone::Plain, true});
    if (colon >= 0) paragraphs.push_back({line.mid(colon + 2)});
  }
  reader->setParagraphs(std::move(paragraphs));
  layOut(*dialog, "primerDialog", "The floor's words",
         columnOf({{reader, 1}, {new QDialogButtonBox{QDialogButtonBox::Close}}}), {84, 36});
  dialog->show();
}

QString minutesText(std::int64_t milliseconds) {
  const std::int64_t seconds = (std::max<std::int64_t>(milliseconds, 0) + 999) / 1000;
  return qcat(seconds / 60, seconds % 60 < 10 ? ":0" : ":", seconds % 60);
}

}  // namespace outcry
