#pragma once

#include "app/fix/blotter.h"
#include "app/fix/members.h"

namespace outcry::fix {

/// Does what one client asks about its orders and quotes, in a round, and answers it.
class Counter {
 public:
  Counter(Round& round, Accounts& accounts, Blotter& blotter, Account& account)
      : round_(round), accounts_(accounts), blotter_(blotter), account_(account) {}

  // `again` is for a message that may have been taken before, under another sequence number.

  /// D or AB.
  void enter(const Message& message, const Member& member, bool again);
  /// F or G.
  void amend(const Message& message, const Member& member, bool again);
  /// H.
  void tellStatus(const Message& message);
  /// S.
  void quote(const Message& message, const Member& member, bool again);

  /// It has logged on. Its orders in any other session are over.
  void arrive(const Member& member);
  /// It has gone, now or in a crash. If the floor takes no command just now, it stays `online`.
  void depart();

 private:
  void place(const Message& message, const Member& member);
  void change(const Message& message, const Member& member, Working& working);
  void placeQuote(const Message& message, const Member& member, bool again);
  void confirmQuote(const Message& message);
  void checkNameIsFree() const;
  void checkIdIsFree(const std::string& id) const;
  /// As it stands now, by any ClOrdID that it has had.
  std::optional<Ticket> lookUp(const std::string& id);
  bool answerAgain(const Message& message);
  void cancelCopies();

  Round& round_;
  Accounts& accounts_;
  Blotter& blotter_;
  Account& account_;
};

}  // namespace outcry::fix
