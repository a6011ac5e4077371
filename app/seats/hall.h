#pragma once

#include "app/host/classroom.h"
#include "app/seats/door.h"
#include "app/seats/journal.h"
#include "app/seats/teller.h"
#include "app/store/seat_book.h"

namespace outcry::seats {

/// A listening Server's seats: who is admitted, and what each has yet to be sent.
///
/// Nothing is queued for a seat. It has a place in the journal and a few flags, and is sent what
/// follows from them whenever it has played enough of what it was sent before.
class Hall : public QObject {
 public:
  /// Throws std::runtime_error.
  Hall(Server& server, Host& host, Store& store, const Endpoint& endpoint, const Bounds& bounds);

  [[nodiscard]] Door& door() { return door_; }
  [[nodiscard]] Classroom& classroom() { return classroom_; }
  [[nodiscard]] Roster roster() const;
  [[nodiscard]] const Journal& journal() const { return journal_; }

  /// False if there is nobody of that name.
  bool remove(std::string_view name);
  /// False if they were not removed.
  bool readmit(std::string_view name);
  [[nodiscard]] std::vector<std::string> removed() const;
  void forgetRemovals() { removals_.clear(); }
  void dismiss();

 private:
  struct Place {
    Person person;
    std::shared_ptr<Guest> guest;  ///< Null once it has dropped.
  };

  // hall.cpp: coming and going.
  void admit(Arrival arrival);
  [[nodiscard]] std::optional<wire::Farewell> objection(const wire::Hello& hello);
  void welcome(Guest& guest, const wire::Hello& hello);
  void hear(const std::string& key);
  void hear(Place& place, const wire::ToHost& message);
  void drop(Place& place, const std::string& cause);
  void storeRemovals();
  void note(const std::string& line);
  /// The roster has changed. The line may be empty.
  void announce(const std::string& line);

  // hall_news.cpp: keeping the seats up to date.
  void follow();
  void beat();
  void afterCommit(const Commit& commit);
  void afterJump(bool anotherFloor);
  void mark(bool Guest::* due);
  void spread();
  void feed(Guest& guest);
  [[nodiscard]] bool hasRoom(const Guest& guest) const;
  void audit();
  void checkRoom();
  [[nodiscard]] wire::Room roomNow() const;

  Server& server_;
  Host& host_;
  SeatBook book_;
  Bounds bounds_;
  Door door_;
  Classroom classroom_;
  Journal journal_;
  Teller teller_;
  std::map<std::string, Place> places_;  ///< By name in lower case.
  std::map<std::string, std::int64_t> removals_;
  std::int64_t position_;  ///< The class's, in the journal.
  bool storeFailed_ = false;
  wire::Room room_;         ///< As it was last sent to everyone.
  QByteArray roomMessage_;  ///< Empty if the roster has changed since it was made.
  std::int64_t beats_ = 0;
  QTimer beat_;
  QTimer spread_;
  std::chrono::steady_clock::time_point restedAt_{};
};

}  // namespace outcry::seats
