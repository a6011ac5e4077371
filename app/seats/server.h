#pragma once

#include <QObject>
#include <map>
#include <memory>

#include "app/endpoint.h"
#include "app/seats/terms.h"

namespace outcry {
struct Answer;
class Classroom;
class Host;
class Store;
}  // namespace outcry

namespace outcry::seats {

class Hall;

/// The host's answer as a seat is given it.
Verdict verdictOf(const Answer& answer);

/// The host's side of a class. It follows the Host, so whatever is done there, stepping and opening
/// another floor too, reaches every seat. It costs nothing until it listens.
///
/// Call nothing here from inside a round. The host and the store must outlive it.
class Server : public QObject {
  Q_OBJECT

 public:
  Server(Host& host, Store& store, const Bounds& bounds = {}, QObject* parent = nullptr);
  /// The seats drop, and keep trying to come back.
  ~Server() override;
  Server(const Server&) = delete;
  Server(Server&&) = delete;
  Server& operator=(const Server&) = delete;
  Server& operator=(Server&&) = delete;

  /// Throws as listen() would for a port or for TLS, before there is a floor to host.
  static void checkFree(const Endpoint& endpoint);
  /// Makes the codes if the store has none. Throws std::runtime_error, with the cause.
  void listen(const Endpoint& endpoint);
  /// Stops listening, and ends every seat for good.
  void dismiss();
  /// With its real port. None unless it listens.
  [[nodiscard]] std::optional<Endpoint> endpoint() const;

  /// One word, as it is read aloud. Empty unless it listens.
  [[nodiscard]] std::string code(Role role) const;
  /// The lines that a host prints: where it listens, and each role's code.
  [[nodiscard]] std::string invitation() const;
  /// Makes new codes, and forgets who was removed. Those who are connected stay, but need a new
  /// code if they drop. Throws StoreError.
  void renewCodes();

  [[nodiscard]] Roster roster() const;
  /// The names that Steer::Kind::Readmit would let in again.
  [[nodiscard]] std::vector<std::string> removed() const;

  /// Null unless it listens.
  [[nodiscard]] Classroom* classroom() const;

  // What an instructor's seat can ask for, and so can the host's owner.

  Verdict steer(const Steer& steer, const Sender& sender = {});
  /// Terms that name no decks, or no people, get the brokers and the makers who are connected.
  Verdict beginShift(BeginShift terms);

 signals:
  void rosterChanged();
  /// A line for the host's log: someone came, dropped, left or was turned away.
  void noted(const QString& line);
  /// A Steer was done, or a shift begun, by anyone.
  void steered();

 private:
  void makeCodes();
  Verdict carryOut(const Steer& steer, const Sender& sender);

  Host& host_;
  Store& store_;
  Bounds bounds_;
  std::map<std::string, std::string> codes_;  ///< By role.
  std::unique_ptr<Hall> hall_;                ///< Null unless it listens.
};

}  // namespace outcry::seats
