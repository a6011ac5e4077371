#include "app/terminal/logbook.h"

#include "floor/explain.h"
#include "floor/scenario/print.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr std::size_t kKept = 500;

bool isWarning(const Event& event) { return std::holds_alternative<Warning>(event); }

}  // namespace

void Logbook::add(const QString& text, const QString& masked, Tone tone) {
  entries_.push_back({++count_, text, masked, tone});
  if (entries_.size() > kKept) entries_.pop_front();
}

void Logbook::say(const QString& text, Tone tone) { add(text, text, tone); }

void Logbook::command(const AnyCommand& command, const Outcome& outcome, Sight sight) {
  const std::string line = toLine(command);
  add(qcat("> ", line),
      "> " + (sight == Sight::XRay ? lineText(line, Sight::Displayed) : qcat(line)), Tone::Accent);
  outcome.visit([this](const auto& each) { event(each); });
}

void Logbook::highlights(const Outcome& outcome) {
  outcome.visit(Overloaded{[this](const Notice& notice) { event(notice); },
                           [this](const Event& each) {
                             if (isWarning(each)) event(each);
                           }});
}

bool Logbook::hasHighlights(const Outcome& outcome) {
  return !outcome.notices.empty() || std::ranges::any_of(outcome.events, isWarning);
}

void Logbook::event(const Event& event) {
  std::string line = "    ";
  appendEvent(line, event);
  const QString text = qcat(line);
  std::visit(Overloaded{[&](const Trade& /*trade*/) { say(text, Tone::Plain); },
                        [&](const Decked& /*decked*/) { say(text, Tone::Dim); },
                        [&](const Warning& /*warning*/) { say(text, Tone::Warning); },
                        [&](const Rejected& rejected) {
                          add(text, "    rejected: " + rejectionText(rejected, Sight::Displayed),
                              Tone::Bad);
                        },
                        [&](const auto& /*booked*/) { add(text, {}, Tone::Dim); }},
             event);
}

void Logbook::event(const Notice& notice) {
  std::string line = "    ";
  appendEvent(line, notice);
  // The rest would give away a stop, a reserve or an all-or-none order.
  const bool open = std::holds_alternative<Represented>(notice) ||
                    std::holds_alternative<PhaseChanged>(notice) ||
                    std::holds_alternative<Opened>(notice);
  add(qcat(line), open ? qcat(line) : QString{}, open ? Tone::Plain : Tone::Dim);
}

QString rejectionText(const Rejected& rejected, Sight sight) {
  if (sight == Sight::Displayed && rejected.reason == Rejection::TradeThrough) {
    return "that would trade through a better price";
  }
  return qcat(rejected.why);
}

}  // namespace outcry
