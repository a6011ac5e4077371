#include "widgets/par/refusals.h"

#include "widgets/wording.h"

namespace outcry {
namespace {

struct Advice {
  const char* headline = "";
  const char* next = "";  ///< Empty where the reason says it all.
};

// A voice that betters the price is to be traded with; the book and the away market are not.
Advice throughAdvice(const Floor& floor, OrderId order, const Press& press,
                     const Rejected& rejected) {
  const std::string theirs = cat("the crowd's ", quoteWord(opposite(floor.orders[order].how.side)));
  if (rejected.why.find(theirs) != std::string::npos) {
    return {"Crowd is better",
            press.button == Button::Cross ? "Take it (F4), or match it." : "Take it first (F4)."};
  }
  if (press.button == Button::Cross) return {"Trade-through", "Type another price."};
  return {"Trade-through", "F8 asks again."};
}

Advice adviceFor(const Floor& floor, OrderId order, const Press& press, const Rejected& rejected) {
  const bool cross = press.button == Button::Cross;
  const bool inPit = press.button >= Button::Crowd;
  const char* const pitPrice = cross ? "Type another price." : "F8 asks again.";
  const char* const reprice = inPit ? pitPrice : "";
  switch (rejected.reason) {
    case Rejection::SimpleOnly: return {"Simple only"};
    case Rejection::TbNotEnabled: return {"Not enabled"};
    case Rejection::BeyondLimit: return {"Past limit", reprice};
    case Rejection::NoCrowd: return {"No voices", "F8 calls."};
    case Rejection::TradeThrough: return throughAdvice(floor, order, press, rejected);
    case Rejection::CustomerFirst: return {"Customer first", reprice};
    case Rejection::BadPrice: return {press.price ? "Check price" : "Needs a price"};
    case Rejection::NotRepresented: return {"Call it first", "F8 does that."};
    case Rejection::Halted: return {"Not open", "Wait for the opening."};
    default: return {"Check quantity"};
  }
}

bool contraHasLeft(const Floor& floor, OrderId order, const Press& press) {
  if (press.button != Button::Cross) return false;
  const std::optional<OrderId> contra = floor.orders.find(press.contra);
  return !contra || floor.orders[*contra].state != OrderState::OnPar ||
         floor.orders[*contra].workstation != floor.orders[order].workstation;
}

}  // namespace

ParButton::Face refusedFace(const Floor& floor, OrderId order, const Press& press,
                            const Rejected& rejected) {
  if (rejected.owed) {
    return {
        qcat("TB ", Grouped{rejected.owed}, " first"),
        qcat(Grouped{rejected.owed}, " owed to booked customers. A press fills that in for TB."),
        Tone::Customer};
  }
  if (contraHasLeft(floor, order, press)) {
    return {"No contra", qcat(press.contra, " has left this deck. Choose another.")};
  }
  const auto [headline, next] = adviceFor(floor, order, press, rejected);
  // A name keeps its own letter case.
  const QString why = qcat(rejected.why);
  const bool named = rejected.why.starts_with(press.order + ' ');
  return {headline, ((named ? why + '.' : sentence(why)) + ' ' + next).trimmed()};
}

}  // namespace outcry
