#pragma once

#include "app/fix/accounts.h"
#include "app/fix/tags.h"

namespace outcry::fix {

/// ExecType (150) beyond those that are a Status.
inline constexpr char kReplaced = '5';
inline constexpr char kRestated = 'D';

/// A live order of a client's.
struct Working {
  Ticket ticket;
  Account* account = nullptr;
  OrderId order{};
  std::optional<Prices> told{};  ///< Where the client knows it to rest, if not at its limit.
};

/// The clients' live orders. It turns what happens to them on the floor into execution reports.
class Blotter {
 public:
  explicit Blotter(Accounts& accounts) : accounts_(accounts) {}

  void clear() { working_.clear(); }
  /// Follows an order from now on. It must be on the floor.
  Working& open(Account& account, Ticket ticket, const Floor& floor);
  /// Takes up a stored ticket, if its order is live on this floor.
  void resume(Account& account, Ticket ticket, const Floor& floor);
  [[nodiscard]] Working* find(const Account& account, const std::string& key);
  [[nodiscard]] Working* find(OrderId order);
  /// Gives it the ClOrdID of a cancel or a replace.
  void rename(Working& working, std::string id);

  /// Carries out a client's own command. The caller answers it, and then calls follow().
  /// Throws Denial.
  const Outcome& apply(Round& round, const AnyCommand& command);
  /// Reports on anyone else's.
  void observe(const Applied& applied);
  /// Reports on the orders that an outcome mentions. With `requote`, the first sides of a quote
  /// that it cancels are ones that are no longer followed.
  void follow(const Outcome& outcome, const Floor& floor, bool requote = false);

  /// Says that it is new or replaced, and where it rests if it came to rest without trading.
  void confirm(Working& working, char type, std::string more, const Outcome& outcome);
  /// Says that it is cancelled, and stops following it.
  void cancel(Working& working, Cause cause, std::string_view why, std::string more = {});
  /// Stops following it, without a word.
  void withdraw(Working& working);

  /// Stores any ticket, and sends an execution report of it. `more` is further fields.
  void report(Account& account, const Ticket& ticket, char type, std::string_view more);
  /// Stores nothing, since the ClOrdID may be another order's.
  void reject(Account& account, const Ticket& ticket, std::string_view more);
  /// A report in answer to a question: nothing has happened.
  void reportStatus(Account& account, const Ticket& ticket, std::string_view more);

 private:
  struct Form;

  std::int64_t send(Account& account, const Ticket& ticket, const Form& form);
  Working* find(std::string_view name, const Floor& floor);
  void close(Working& working);
  void restate(Working& working, std::string_view why);
  void reprice(Working& working, Prices prices, std::string_view why);
  void take(const Trade& trade, const Floor& floor);
  void legIn(Working& working, const Trade& trade, const Floor& floor);
  void fill(Working& working, const Trade& trade, bool added, const Floor& floor);

  Accounts& accounts_;
  std::vector<std::unique_ptr<Working>> working_;  ///< By OrderId.
  const AnyCommand* own_ = nullptr;
  std::vector<Trade::Leg> legging_;  ///< The prints of a package that is not yet whole.
  std::string body_;
};

}  // namespace outcry::fix
