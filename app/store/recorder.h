#pragma once

#include "app/store/batch.h"
#include "app/store/store.h"

namespace outcry {

/// Appends to one session. Commands and their trades gather in one transaction until commit(), so
/// after a crash a command is in the file with all of its trades, or not at all.
///
/// After a StoreError, and on destruction, everything since the last commit is dropped.
class Recorder {
 public:
  /// Writes rows of its own, for a session. It may throw only StoreError.
  using Rows = std::function<void(const Database&, SessionId)>;

  /// Continues `session`. With an ID of zero it is a new one, made when something is first written.
  Recorder(Store& store, SessionInfo session);
  ~Recorder();
  Recorder(const Recorder&) = delete;
  Recorder(Recorder&&) = delete;
  Recorder& operator=(const Recorder&) = delete;
  Recorder& operator=(Recorder&&) = delete;

  /// As of the last commit.
  [[nodiscard]] const SessionInfo& session() const { return durable_; }

  /// Adds a command, unless it was rejected. `floor` is the floor after it.
  void record(const AnyCommand& command, const Events& events, const Floor& floor);
  /// Adds commands that the caller gathered itself.
  void write(const Batch& batch);
  /// Adds a note, or a drill's script, after the commands so far.
  void annotate(std::string_view text, bool drill);
  void annotate(const Annotation& annotation);
  void retitle(const std::string& title);
  /// Adds another part of the program's rows to the transaction.
  void write(const Rows& rows);
  /// When this returns, all that was recorded is on the disk.
  void commit();

 private:
  template <class Work>
  void transact(Work work);
  void begin();
  void flush();
  void insert(const Batch& batch);
  void insertCommands(const Batch& batch);
  void insert(const RecordedTrade& recorded, std::int64_t step);

  Store& store_;
  const Database& database_;
  SessionInfo durable_;
  SessionInfo pending_;
  bool open_ = false;
  Batch gathered_;
  Query insertCommand_;
  Query insertCommands_;
  Query insertTrade_;
  Query insertLeg_;
};

}  // namespace outcry
