#pragma once

#include <QHash>

#include "app/fix/tables.h"
#include "app/host/host.h"

namespace outcry::fix {

/// The way to a client that is logged on. Nothing leaves by it before the next commit.
class Outlet {
 public:
  Outlet() = default;
  virtual ~Outlet() = default;
  Outlet(const Outlet&) = delete;
  Outlet(Outlet&&) = delete;
  Outlet& operator=(const Outlet&) = delete;
  Outlet& operator=(Outlet&&) = delete;

  virtual void send(char type, const std::string& body) = 0;
  /// Whether a new report should wait in the store.
  [[nodiscard]] virtual bool busy() const = 0;
  /// Whether so much waits that the client is being dropped.
  [[nodiscard]] virtual bool overflowing() const = 0;
};

/// A client that is logged on, or that has something on the floor.
struct Account : Standing {
  QHash<std::string, OrderId> live{};  ///< By Ticket::key().
  Outlet* outlet = nullptr;
  bool owed = true;            ///< Reports may be waiting, and a new one must go behind them.
  std::int64_t delivered = 0;  ///< The key of the last stored ones that were sent.
  bool touched = false;
  Changes changes{};

  [[nodiscard]] std::size_t liveOrders() const { return static_cast<std::size_t>(live.size()); }
};

/// The clients' durable state, and the part of it that the next commit will write.
///
/// Whatever reads the store takes the Round, to wait until no other thread is writing.
class Accounts {
 public:
  Accounts(const Host& host, const Store& store) : host_(host), store_(store) {}

  /// Between rounds: forgets all, and reads who has something in the open session. Each comes with
  /// its live tickets.
  void load(const std::function<void(Account&, Ticket)>& take);
  void clear();
  /// The floor has become a branch of `parent`, where everyone's orders stay.
  void leave(SessionId parent);

  [[nodiscard]] bool loaded() const { return loaded_; }
  /// Whether there has been any client since the last load().
  [[nodiscard]] bool used() const { return used_; }
  [[nodiscard]] std::vector<Account*> all();
  /// In memory, in any letter case.
  [[nodiscard]] Account* find(std::string_view compId);
  [[nodiscard]] const Account* find(std::string_view compId) const;
  /// In memory or in the store. Null if it has never logged on.
  Account* fetch(Round& round, std::string_view compId);
  Account& add(Standing standing);
  /// Its standing has changed.
  void touch(Account& account);

  void keep(Account& account, const Ticket& ticket);
  /// The last order that had a ClOrdID.
  std::optional<Ticket> recall(Round& round, const Account& account, const std::string& id);
  /// Those of a client that has just come from another session.
  std::vector<Ticket> leftBehind(Round& round, const Account& account);

  /// Never the same twice in a database.
  std::int64_t nextSerial() { return ++serial_; }
  /// Sends a report, or stores it until it can be sent.
  void report(Account& account, char type, const std::string& body);
  /// Sends stored reports, until there are no more or the outlet is busy.
  void deliver(Round& round, Account& account);

  /// Keeps a numbered message for resending.
  void keepSent(Account& account, int number, std::string_view wire);
  void forgetSent(Account& account);
  /// The first run of kept messages that reaches `number`.
  std::optional<Chunk> sent(Round& round, const Account& account, int number);

  /// Hands over what has changed. Empty if nothing has.
  Recorder::Rows seal();

 private:
  Tables& tables();
  Tables& tables(Round& round);

  const Host& host_;
  const Store& store_;
  std::shared_ptr<Tables> tables_;
  std::map<std::string, Account> accounts_;  ///< By CompID in lower case.
  std::vector<Account*> touched_;
  std::int64_t serial_ = 0;
  SessionId left_ = 0;
  bool loaded_ = false;
  bool used_ = false;
};

}  // namespace outcry::fix
