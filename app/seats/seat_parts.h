#pragma once

#include <QDeadlineTimer>
#include <QTimer>

#include "app/seats/link.h"
#include "app/seats/outbox.h"
#include "app/seats/replica.h"

namespace outcry::seats {

/// All that is behind a Seat: its link, its attempts to make one, and what it hears.
class Seat::Parts {
 public:
  Parts(Seat& seat, Ticket ticket, const Bounds& bounds);

  /// Sends it when its turn comes, stamped with what has been seen by now.
  void ask(wire::Request request, std::size_t kind, Reply reply);
  void settle(Reply reply, Verdict verdict);
  void sayGoodbye();
  void end(Ending why, std::string words);

 private:
  friend class Seat;

  void dial();
  void beat();
  void acknowledge();
  [[nodiscard]] std::optional<std::string> whyNotSend(const wire::Request& request) const;
  void launch();
  /// One slice of work on what has arrived.
  void listen();
  void hearSome();
  void lose(Link::Fault fault, const std::string& words);
  void startAfresh();
  void become(State state, std::string words = {});
  /// Emits what has changed and gives the replies, when nothing is half done.
  void tell();

  void hear(const wire::Farewell& farewell) { end(farewell.ending, farewell.why); }
  void hear(const wire::Welcome& welcome);
  void hear(const wire::Clear& clear);
  void hear(const wire::Lines& lines);
  void hear(const wire::Beat& heard);
  void hear(const wire::Audit& audit);
  void hear(const wire::Room& heard);
  void hear(const wire::Answer& answer) { outbox_.hear(answer); }

  Seat& seat_;
  Ticket ticket_;
  Bounds bounds_;
  std::int64_t terminal_;

  Link::Owned link_;
  bool greeted_ = false;
  bool welcomed_ = false;
  std::int64_t bytesAcked_ = 0;
  QDeadlineTimer nextAck_;
  int failures_ = 0;     ///< Of attempts to connect, since it was last seated.
  int divergences_ = 0;  ///< Since its floor was last found equal.

  State state_ = State::Connecting;
  std::string cause_;
  Ending ending_ = Ending::Left;
  std::optional<Role> role_;
  Sight sight_ = Sight::Displayed;
  Replica replica_;
  std::int64_t hostSteps_ = 0;
  bool caughtUp_ = false;  ///< Once, with this floor.
  wire::Beat beat_;
  wire::Room room_;
  Outbox outbox_;

  struct News {
    bool state = false;
    bool roster = false;
    bool floor = false;
  };
  News news_;
  bool hearing_ = false;
  QTimer pulse_;
  QTimer redial_;
  QTimer pace_;
  QTimer tell_;
};

}  // namespace outcry::seats
