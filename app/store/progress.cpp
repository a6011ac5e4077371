#include "app/store/progress.h"

#include "app/store/batch.h"

namespace outcry {
namespace {

Try readTry(Query& row) {
  return {std::string{row.text()}, fromWord<Try::Result>(row.text()).value_or(Try::Result::Open),
          row.number()};
}

std::optional<std::int64_t> nullIfZero(std::int64_t id) {
  return id == 0 ? std::nullopt : std::optional{id};
}

}  // namespace

std::vector<Try> ProgressBook::tries(const std::string& course) const {
  Query rows{store_.database(),
             "SELECT lesson, result, took_ms FROM tries WHERE course = ? ORDER BY id"};
  rows.bind(course);
  std::vector<Try> found;
  while (rows.next()) found.push_back(readTry(rows));
  return found;
}

std::optional<StoredTry> ProgressBook::tryIn(SessionId session) const {
  Query row{store_.database(), R"sql(
SELECT id, course, lesson, result, took_ms, seed, session, started_ms, hints, saw_answer
FROM tries WHERE session = ?)sql"};
  if (!row.bind(session).next()) return std::nullopt;
  return StoredTry{
      row.number(), std::string{row.text()}, readTry(row), row.number(), row.number(), row.number(),
      row.number(), row.number() != 0};
}

void ProgressBook::save(StoredTry& attempt) {
  std::int64_t id = 0;
  store_.transact([&](const Database& database) {
    Query{database, R"sql(
INSERT OR REPLACE INTO tries(id, course, lesson, result, took_ms, seed, session, started_ms, hints,
                             saw_answer)
VALUES(?, ?, ?, ?, ?, ?, ?, ?, ?, ?))sql"}
        .bind(nullIfZero(attempt.id), attempt.course, attempt.what.lesson,
              wordFor(attempt.what.result), attempt.what.milliseconds, attempt.seed,
              attempt.session, attempt.startedMs, attempt.hints, attempt.sawAnswer ? 1 : 0)
        .next();
    id = database.lastId();
  });
  attempt.id = id;
}

std::optional<Sitting> ProgressBook::sitting() const {
  Query row{store_.database(), R"sql(
SELECT id, learner, course, seed, minutes, started_ms, question - 1 FROM exams
WHERE file IS NULL ORDER BY id DESC)sql"};
  if (!row.next()) return std::nullopt;
  Sitting found{row.number(),
                {std::string{row.text()}, std::string{row.text()}, row.number(), row.number()},
                row.number(),
                static_cast<std::size_t>(row.number())};
  Query questions{store_.database(),
                  "SELECT text, coalesce(session, 0) FROM exam_questions WHERE exam = ? "
                  "ORDER BY number"};
  questions.bind(found.id);
  while (questions.next()) {
    found.exam.questions.push_back({std::string{questions.text()}});
    found.sessions.push_back(questions.number());
  }
  if (found.current >= found.sessions.size()) {
    store_.database().failDamaged("an exam has lost its questions");
  }
  return found;
}

void ProgressBook::save(Sitting& sitting) {
  std::int64_t id = 0;
  store_.transact([&](const Database& database) {
    const Exam& exam = sitting.exam;
    Query{database, R"sql(
INSERT INTO exams(id, learner, course, seed, minutes, started_ms, question)
VALUES(?, ?, ?, ?, ?, ?, ?) ON CONFLICT(id) DO UPDATE SET question = excluded.question)sql"}
        .bind(nullIfZero(sitting.id), exam.learner, exam.course, exam.seed, exam.minutes,
              sitting.startedMs, static_cast<std::int64_t>(sitting.current) + 1)
        .next();
    id = sitting.id == 0 ? database.lastId() : sitting.id;
    Query insert{database,
                 "INSERT OR REPLACE INTO exam_questions(exam, number, text, session) "
                 "VALUES(?, ?, ?, ?)"};
    for (std::size_t i = 0; i < exam.questions.size(); ++i) {
      insert
          .bind(id, static_cast<std::int64_t>(i) + 1, exam.questions[i].text,
                nullIfZero(sitting.sessions[i]))
          .next();
    }
  });
  sitting.id = id;
}

Exam ProgressBook::answered(const Sitting& sitting) const {
  Exam exam = sitting.exam;
  exam.started = isoTime(sitting.startedMs);
  for (std::size_t i = 0; i < exam.questions.size(); ++i) {
    if (sitting.sessions[i] == 0) continue;
    std::int64_t scene = 0;
    for (const Annotation& annotation : store_.annotations(sitting.sessions[i])) {
      if (annotation.drill && !annotation.text.empty()) scene = annotation.afterStep;
    }
    store_.readJournal(sitting.sessions[i], [&](std::string_view line) {
      if (--scene < 0) exam.questions[i].moves.emplace_back(line);
    });
  }
  return exam;
}

void ProgressBook::handIn(const Sitting& sitting, std::string_view file) {
  store_.transact([&](const Database& database) {
    Query{database, "UPDATE exams SET file = ? WHERE id = ?"}.bind(file, sitting.id).next();
  });
}

}  // namespace outcry
