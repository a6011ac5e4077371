#pragma once

#include "app/host/client.h"

namespace outcry {

/// Prints a host's events on standard output, once they are stored.
class Printer : public Client {
 public:
  enum class Detail : std::uint8_t {
    Notable,  ///< Trades, warnings, rejections, and cancels that nobody asked for.
    Calls,    ///< Those, and what a crowd hears: an order represented, a halt and an opening.
    Notices,  ///< Those, and every Notice.
    All,
  };

  explicit Printer(Detail detail) : detail_(detail) {}

  void add(const Outcome& outcome);
  /// Adds a line for standard error, to follow the events so far.
  void addComplaint(std::string_view line);

  void prepare(const Applied& applied) override { add(applied.outcome); }
  /// Its telling throws if the output cannot be written.
  Parcel seal() override;
  void discard() override;

 private:
  Detail detail_;
  std::string output_;
  std::string complaints_;
};

}  // namespace outcry
