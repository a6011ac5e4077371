#pragma once

#include "app/host/host.h"
#include "app/store/roll.h"

namespace outcry {

/// What a class adds to a host's floor. It knows nothing of a network.
///
/// While it lasts the host runs shifts, the floor's owner is an instructor in them, and the
/// simulation leaves the people's names and places to them. Pausing and going on are
/// Host::setLive(), which it follows. Call nothing here from inside a round.
class Classroom : public QObject, private Client {
  Q_OBJECT

 public:
  static constexpr Count kFurthestMove = 20;

  /// `store` is the host's. A shift that is under way goes on when the first seat comes, unless it
  /// was paused. Throws StoreError.
  Classroom(Host& host, Store& store, QObject* parent = nullptr);
  ~Classroom() override;
  Classroom(const Classroom&) = delete;
  Classroom(Classroom&&) = delete;
  Classroom& operator=(const Classroom&) = delete;
  Classroom& operator=(Classroom&&) = delete;

  /// Whether a name was another way in's firm's before it was any person's.
  [[nodiscard]] bool isMembers(std::string_view name) const;
  /// Takes the place of any seat of that name. The name stays a person's after they have left.
  void seat(const Sender& sender);
  void unseat(std::string_view name);
  /// Unseats them, and withdraws the voices, quotes and orders that they had entered in the book.
  void remove(std::string_view name);

  /// Goes live, unless a shift is paused, and again after each shift.
  void keepMarket();
  /// Moves the underlying up or down by so many widths of a market, and the simulated quotes with
  /// it. In a shift it drifts back to its path.
  Answer moveMarket(Count widths);
  /// The simulated crowd makes its market at once. A live one needs no asking.
  Answer askCrowd(const Sender& sender, const std::string& instrument, Count size);

 private:
  Parcel seal() override;
  void takeUp();
  void follow(bool live);
  void count();

  Host& host_;
  Store& store_;
  std::vector<Sender> seats_;
  People people_;
  SessionId session_ = 0;
  bool paused_ = false;
  std::uint64_t edits_ = 0;  ///< Of what the Roll holds.
  std::uint64_t editsStored_ = 0;
  QTimer retry_;
  bool market_ = false;
  bool waiting_ = false;  ///< For a seat, before a shift goes on.
};

}  // namespace outcry
