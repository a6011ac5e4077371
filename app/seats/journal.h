#pragma once

#include <deque>

#include "app/host/host.h"
#include "app/seats/wire.h"

namespace outcry::seats {

/// The stored journal as seats are sent it. Its lines stay in the host's timeline, among notes and
/// rejected lines; this holds where each is, and the digests up to it.
class Journal : private Client {
 public:
  explicit Journal(Host& host);
  ~Journal() override { host_.leave(*this); }
  Journal(const Journal&) = delete;
  Journal(Journal&&) = delete;
  Journal& operator=(const Journal&) = delete;
  Journal& operator=(Journal&&) = delete;

  /// Reads the host's floor from its start.
  void takeUp();
  /// A commit that begins before the end is a branch.
  void add(const Commit& commit);

  [[nodiscard]] std::int64_t steps() const { return std::ssize(marks_) - 1; }
  /// False while the timeline holds another floor or a branch that this has not been given.
  [[nodiscard]] bool readable() const;
  [[nodiscard]] bool beginsWith(std::int64_t steps, Digest digest) const;
  /// The timeline's position after that many steps.
  [[nodiscard]] std::size_t positionOf(std::int64_t steps) const;

  struct Stretch {
    std::int64_t first = 0;
    std::int64_t last = 0;
    QByteArray message{};  ///< A wire::Lines.
  };
  /// As many steps as make a modest message. Seats that ask for the same one share it.
  const Stretch& from(std::int64_t first);

 private:
  struct Mark {
    std::size_t position = 0;
    Digest journal = 0;
    Digest outcomes = 0;  ///< The sum so far.
  };

  void prepare(const Applied& applied) override;
  void discard() override { unstored_.clear(); }
  void addStep(Digest outcome);
  [[nodiscard]] const Mark& mark(std::int64_t step) const {
    return marks_[static_cast<std::size_t>(step)];
  }

  Host& host_;
  const Timeline* timeline_ = nullptr;
  std::deque<Mark> marks_;
  std::int64_t witnessed_ = 0;
  std::deque<std::pair<std::int64_t, Digest>> unstored_;  ///< Steps, and their outcomes.
  Stretch last_;
};

}  // namespace outcry::seats
