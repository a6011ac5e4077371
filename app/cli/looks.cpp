#include "app/cli/looks.h"

#include "floor/coach/positions.h"
#include "floor/coach/report.h"
#include "floor/coach/scoreboard.h"
#include "floor/scenario/line_reader.h"
#include "floor/scenario/print.h"

namespace outcry {
namespace {

std::string deckOf(const Floor& floor, const std::string& name) {
  std::string text;
  if (const std::optional<std::uint32_t> deck = floor.orders.workstations().find(name)) {
    for (const OrderId id : floor.orders.deck(WorkstationId{*deck})) {
      const OrderRecord& order = floor.orders[id];
      appendAll(text, "deck ", name, ' ', floor.orders.name(id), ' ', order.how.side, ' ',
                order.open, ' ', floor.listing.name(order.instrument), ' ',
                order.limit ? cat(*order.limit) : "market", ' ', order.capacity, '\n');
    }
  }
  return text.empty() ? cat("deck ", name, " empty\n") : text;
}

std::string voicesOn(const Floor& floor) {
  std::string text;
  for (const InstrumentId instrument : floor.pit.loud()) {
    for (const std::span<const Voice> kind :
         {floor.pit.voices(instrument), floor.pit.splits(instrument)}) {
      for (const Voice& voice : kind) {
        CallOut call{std::string{floor.firms[indexOf(voice.firm)]}, voice.side, voice.qty.value,
                     std::string{floor.listing.name(instrument)}, voice.price};
        if (voice.high) call.high = voice.high;
        appendAll(text, toLine(AnyCommand{call}), '\n');
      }
    }
  }
  return text.empty() ? "no voices\n" : text;
}

std::string positionOf(const Timeline& timeline, const std::string& name) {
  const Account account = positionsOf(timeline).of(name, timeline.floor());
  std::string text;
  for (const Position& each : account.positions) {
    appendAll(text, "position ", name, ' ', timeline.floor().listing.name(each.series), ' ',
              each.net() > 0 ? "+" : "", each.net(), ' ', inCents(each.profit()), '\n');
  }
  return cat(text, "profit ", name, ' ', inCents(account.profit), '\n');
}

std::string scoresOn(const Timeline& timeline) {
  std::string text;
  for (const DeckScore& row : scoreboardOf(timeline).table()) {
    const double score = timeline.floor().day.inShift() ? row.soFar.value_or(0) : row.score;
    appendAll(text, "score ", row.workstation, ' ', inTenths(score), " orders ", row.orders,
              " waiting ", row.waiting, " filled ", row.filled, ' ', inDollars(row.dollars), '\n');
  }
  return text.empty() ? "no scores\n" : text;
}

std::string seatsOf(const seats::Seat& seat) {
  constexpr auto kPresence = wordList("catching-up", "seated", "dropped");
  std::string text;
  for (const seats::Person& each : seat.roster()) {
    appendAll(text, "seat ", each.name, ' ', seats::roleWord(each.role), ' ',
              kPresence[indexOf(each.presence)], '\n');
  }
  const std::string_view running = seat.live() ? " live" : "";
  return cat(text, "step ", seat.timeline().position(), " of ", seat.timeline().size(), ' ',
             inSeconds(seat.now()), seat.paused() ? " paused" : running, '\n');
}

}  // namespace

std::optional<Inquiry> parseLook(std::string_view line, std::size_t number) {
  LineReader in{line, number};
  if (in.done()) return std::nullopt;
  const std::optional<Inquiry::Kind> kind = fromWord<Inquiry::Kind>(in.next("a command"));
  if (!kind) return std::nullopt;
  Inquiry look{*kind};
  const bool personal = kind == Inquiry::Kind::Deck || kind == Inquiry::Kind::Position ||
                        kind == Inquiry::Kind::Report;
  if (personal && !in.done()) look.name = in.nextName("a name");
  in.finish();
  return look;
}

std::string answerTo(const Inquiry& look, const seats::Seat& seat) {
  const std::string& name = look.name.empty() ? seat.name() : look.name;
  if (seat.role() != Role::Instructor &&
      (look.kind == Inquiry::Kind::Scores || !sameWord(name, seat.name()))) {
    throw Forbidden{"only the instructor sees how the others stand"};
  }
  const Timeline& timeline = seat.timeline();
  switch (look.kind) {
    case Inquiry::Kind::Deck: return deckOf(timeline.floor(), name);
    case Inquiry::Kind::Voices: return voicesOn(timeline.floor());
    case Inquiry::Kind::Position: return positionOf(timeline, name);
    case Inquiry::Kind::Scores: return scoresOn(timeline);
    case Inquiry::Kind::Seats: return seatsOf(seat);
    case Inquiry::Kind::Report: break;
  }
  if (!timeline.floor().orders.workstations().find(name))
    throw Forbidden{cat(name, " has had no order to work")};
  return reportOf(scorerOf(timeline, name).card(), ReportFormat::Text, seat.title());
}

}  // namespace outcry
