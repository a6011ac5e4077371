#pragma once

#include "app/store/store.h"
#include "floor/coach/exam.h"

namespace outcry {

/// A try at a lesson, which is one session.
struct StoredTry {
  std::int64_t id = 0;
  std::string course{};  ///< Its title.
  Try what{};
  std::int64_t seed = 0;
  SessionId session = 0;
  std::int64_t startedMs = 0;  ///< Since 1970.
  std::int64_t hints = 0;
  bool sawAnswer = false;
};

/// An exam that has not been handed in. What was done is in the sessions of its questions.
struct Sitting {
  std::int64_t id = 0;
  Exam exam{};
  std::int64_t startedMs = 0;
  std::size_t current = 0;
  std::vector<SessionId> sessions{};  ///< Zero for a question that has not been opened.
};

/// A learner's tries and exams. Each write is durable when it returns, or throws StoreError.
class ProgressBook {
 public:
  explicit ProgressBook(Store& store) : store_(store) {}

  /// Oldest first.
  [[nodiscard]] std::vector<Try> tries(const std::string& course) const;
  [[nodiscard]] std::optional<StoredTry> tryIn(SessionId session) const;
  /// Gives it an ID if it has none.
  void save(StoredTry& attempt);

  [[nodiscard]] std::optional<Sitting> sitting() const;
  /// Gives it an ID if it has none.
  void save(Sitting& sitting);
  /// The exam with the moves from its sessions.
  [[nodiscard]] Exam answered(const Sitting& sitting) const;
  /// Ends it, and keeps a copy of the file.
  void handIn(const Sitting& sitting, std::string_view file);

 private:
  Store& store_;
};

}  // namespace outcry
