#include "app/fix/accounts.h"

#include <algorithm>
#include <utility>

#include "app/fix/wire.h"

namespace outcry::fix {
namespace {

constexpr std::size_t kChunkBytes = std::size_t{64} << 10U;
/// Between stored reports. No field is empty, so it is in none.
constexpr std::string_view kReportEnd = "\x01\x01";

std::string keyOf(std::string_view compId) {
  std::string key{compId};
  std::ranges::transform(key, key.begin(), lowerCase);
  return key;
}

Chunk& chunkWithRoom(std::vector<Chunk>& chunks) {
  if (chunks.empty() || chunks.back().text.size() >= kChunkBytes) chunks.emplace_back();
  return chunks.back();
}

void sendAll(Outlet& outlet, std::string_view reports) {
  for (std::size_t end = 0; (end = reports.find(kReportEnd)) != std::string_view::npos;
       reports.remove_prefix(end + kReportEnd.size())) {
    outlet.send(reports.front(), std::string{reports.substr(1, end)});
  }
}

}  // namespace

Tables& Accounts::tables() {
  if (!tables_) {
    auto made = std::make_shared<Tables>(store_.database());
    serial_ = made->lastSerial();
    tables_ = std::move(made);
  }
  return *tables_;
}

Tables& Accounts::tables(Round& round) {
  round.awaitStoring();
  return tables();
}

void Accounts::load(const std::function<void(Account&, Ticket)>& take) {
  clear();
  loaded_ = true;
  const SessionId open = host_.session().id;
  if (open == 0) return;
  for (Standing& standing : tables().present(open)) {
    Account& account = add(std::move(standing));
    for (Ticket& ticket : tables().liveTickets(account.compId, open)) {
      take(account, std::move(ticket));
    }
  }
}

void Accounts::clear() {
  touched_.clear();
  accounts_.clear();
  loaded_ = used_ = false;
  left_ = 0;
}

void Accounts::leave(SessionId parent) {
  loaded_ = used_ = true;
  left_ = parent;
  for (auto& [key, account] : accounts_) {
    if (std::exchange(account.here, false)) account.session = parent;
    account.live.clear();
  }
}

std::vector<Account*> Accounts::all() {
  std::vector<Account*> found;
  found.reserve(accounts_.size());
  for (auto& [key, account] : accounts_) found.push_back(&account);
  return found;
}

Account* Accounts::find(std::string_view compId) {
  const auto found = accounts_.find(keyOf(compId));
  return found == accounts_.end() ? nullptr : &found->second;
}

const Account* Accounts::find(std::string_view compId) const {
  const auto found = accounts_.find(keyOf(compId));
  return found == accounts_.end() ? nullptr : &found->second;
}

Account* Accounts::fetch(Round& round, std::string_view compId) {
  if (Account* known = find(compId)) return known;
  const Tables& stored = tables(round);
  std::optional<Standing> standing = stored.standing(compId, host_.session().id);
  if (!standing) return nullptr;
  // The host still gives the stored session's ID while the floor is behind it, or is branching.
  if (!loaded_ || standing->session == left_) standing->here = false;
  return &add(std::move(*standing));
}

Account& Accounts::add(Standing standing) {
  used_ = true;
  Account& account = accounts_[keyOf(standing.compId)];
  static_cast<Standing&>(account) = std::move(standing);
  return account;
}

void Accounts::touch(Account& account) {
  if (!std::exchange(account.touched, true)) touched_.push_back(&account);
}

void Accounts::keep(Account& account, const Ticket& ticket) {
  touch(account);
  account.changes.tickets.insert_or_assign(account.changes.tickets.end(), ticket.key(), ticket);
}

std::optional<Ticket> Accounts::recall(Round& round, const Account& account,
                                       const std::string& id) {
  const auto fresh = account.changes.tickets.find(id);
  if (fresh != account.changes.tickets.end()) return fresh->second;
  Tables& stored = tables(round);
  return stored.ticket(account.compId, id, host_.session().id);
}

std::vector<Ticket> Accounts::leftBehind(Round& round, const Account& account) {
  return tables(round).liveTickets(account.compId, -1);
}

void Accounts::report(Account& account, char type, const std::string& body) {
  touch(account);
  if (account.outlet != nullptr && !account.owed && !account.outlet->busy()) {
    account.outlet->send(type, body);
    return;
  }
  account.owed = true;
  Chunk& chunk = chunkWithRoom(account.changes.owed);
  if (chunk.key == 0) chunk.key = nextSerial();
  appendAll(chunk.text, type, body, kSoh);
}

void Accounts::deliver(Round& round, Account& account) {
  std::vector<Chunk>& fresh = account.changes.owed;
  while (account.owed && !account.outlet->busy()) {
    if (const auto chunk = tables(round).owed(account.compId, account.delivered)) {
      account.changes.delivered = account.delivered = chunk->key;
      sendAll(*account.outlet, chunk->text);
    } else if (!fresh.empty()) {
      sendAll(*account.outlet, fresh.front().text);
      fresh.erase(fresh.begin());
    } else {
      account.owed = false;
    }
  }
}

void Accounts::keepSent(Account& account, int number, std::string_view wire) {
  touch(account);
  Chunk& chunk = chunkWithRoom(account.changes.sent);
  chunk.key = number;
  chunk.text += wire;
}

void Accounts::forgetSent(Account& account) {
  touch(account);
  account.changes.restarted = true;
  account.changes.sent.clear();
}

std::optional<Chunk> Accounts::sent(Round& round, const Account& account, int number) {
  if (!account.changes.restarted) {
    if (auto chunk = tables(round).sent(account.compId, number)) return chunk;
  }
  for (const Chunk& chunk : account.changes.sent) {
    if (chunk.key >= number) return chunk;
  }
  return std::nullopt;
}

Recorder::Rows Accounts::seal() {
  if (touched_.empty()) return {};
  struct Sealed {
    Standing standing;
    std::size_t liveOrders = 0;
    Changes changes;
  };
  auto sealed = std::make_shared<std::vector<Sealed>>();
  sealed->reserve(touched_.size());
  for (Account* account : std::exchange(touched_, {})) {
    account->touched = false;
    sealed->push_back({static_cast<const Standing&>(*account), account->liveOrders(),
                       std::exchange(account->changes, {})});
    const bool present =
        account->here && (!account->live.empty() || account->online || account->quotes);
    if (account->outlet == nullptr && !present) accounts_.erase(keyOf(account->compId));
  }
  return [stored = tables_, sealed, serial = serial_](const Database&, SessionId session) {
    for (const auto& [standing, liveOrders, changes] : *sealed) {
      stored->write(session, standing, liveOrders, serial, changes);
    }
  };
}

}  // namespace outcry::fix
