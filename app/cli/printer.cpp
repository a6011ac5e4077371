#include "app/cli/printer.h"

#include <utility>

#include "app/cli/console.h"
#include "floor/explain.h"
#include "floor/format.h"

namespace outcry {
namespace {

using Detail = Printer::Detail;

Detail detailOf(const Event& event) {
  const auto* cancelled = std::get_if<Cancelled>(&event);
  const bool notable = (cancelled != nullptr && cancelled->reason != CancelReason::User) ||
                       std::holds_alternative<Trade>(event) ||
                       std::holds_alternative<Warning>(event) ||
                       std::holds_alternative<Rejected>(event);
  return notable ? Detail::Notable : Detail::All;
}

Detail detailOf(const Notice& notice) {
  const bool heard =
      std::holds_alternative<Represented>(notice) || std::holds_alternative<PhaseChanged>(notice);
  return heard ? Detail::Calls : Detail::Notices;
}

}  // namespace

void Printer::add(const Outcome& outcome) {
  outcome.visit([this](const auto& event) {
    if (detailOf(event) > detail_) return;
    appendEvent(output_, event);
    output_ += '\n';
  });
}

void Printer::addComplaint(std::string_view line) {
  appendAll(complaints_, complaints_.empty() ? "" : "\n", line);
}

Parcel Printer::seal() {
  if (output_.empty() && complaints_.empty()) return {};
  return {
      .tell = [output = std::exchange(output_, {}), complaints = std::exchange(complaints_, {})] {
        print(output);
        flushOutput();
        if (!complaints.empty()) complain(complaints);
      }};
}

void Printer::discard() {
  output_.clear();
  complaints_.clear();
}

}  // namespace outcry
