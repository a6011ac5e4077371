#include "widgets/par/button_bank.h"

#include "floor/par/worse.h"
#include "widgets/fields.h"
#include "widgets/par/par_faces.h"

namespace outcry {

QString ButtonBank::nameOf(Button button) {
  return qcat(wordList("TB", "TA", "Sweep", "Crowd", "Cross", "Split").at(indexOf(button)));
}

ParButton* ButtonBank::add(Button button, QAction* action) {
  auto* made = buttons_.at(indexOf(button)) = new ParButton{action};
  if (button > Button::Crowd) made->setShape(ParButton::Shape::Low);
  connect(made, &ParButton::attentionChanged, this, &ButtonBank::markLadder);
  Glances* glances = &glances_.at(indexOf(button));
  connect(made, &ParButton::pressed, this, [glances] { glances->setDown(true); });
  connect(made, &ParButton::released, this, [glances] { glances->setDown(false); });
  return made;
}

void ButtonBank::setCompact(bool compact) {
  for (std::size_t i = 0; i <= indexOf(Button::Crowd); ++i) {
    buttons_.at(i)->setShape(compact ? ParButton::Shape::Compact : ParButton::Shape::Tall);
  }
}

void ButtonBank::preview(OrderId order,
                         const std::function<std::optional<Press>(Button)>& pressFor) {
  presses_ = {};
  const Floor& floor = desk_.floor();
  const bool spread = floor.listing.isStrategy(floor.orders[order].instrument);
  std::optional<Previewer> inBook;
  std::optional<Previewer> inPit;
  const auto previewerOf = [&](const Press& press) -> Previewer& {
    if (spread || press.button <= Button::Sweep) {
      return inBook
                 ? *inBook
                 : inBook.emplace(desk_, order, desk_.sight(), press.qty, Previewer::Detail::Sums);
    }
    // Only the best prices of a series' book bear on a trade in the pit.
    return inPit ? *inPit : inPit.emplace(desk_, order, desk_.sight(), 0);
  };
  for (std::size_t i = 0; i < kCount; ++i) {
    ParButton* button = buttons_.at(i);
    bool enabled = false;
    try {
      if (const std::optional<Press> made = presses_.at(i) = pressFor(static_cast<Button>(i))) {
        Previewer& previewer = previewerOf(*made);
        const Preview preview = previewer(*made);
        button->setFace(desk_.examining()
                            ? ParButton::Face{{}, "No preview in an exam.", Tone::Accent}
                            : faceFor(previewer.floor(), previewer.order(), *made, preview));
        glances_.at(i).note({preview.lots, desk_.floor().orders[order].open});
        // A press that comes just too late must still be answered.
        enabled = !preview.rejection || preview.rejection->owed || desk_.examining() ||
                  glances_.at(i).recent().size() > 1;
      }
    } catch (const FieldError& error) {
      button->setFace({"Cannot read", sentence(error.what()), Tone::Bad});
    }
    button->defaultAction()->setEnabled(enabled);
  }
  markLadder();
}

void ButtonBank::blank(const ParButton::Face& face, bool enabled) {
  presses_ = {};
  forget();
  for (ParButton* button : buttons_) {
    button->setFace(face);
    button->defaultAction()->setEnabled(enabled);
  }
  markLadder();
}

void ButtonBank::forget() {
  for (Glances& glances : glances_) glances.forget();
}

QString ButtonBank::movedAgainst(OrderId order, const Press& press, const Preview& now,
                                 std::span<const Glances::Glance> shown) const {
  const Floor& floor = desk_.floor();
  const OrderRecord& record = floor.orders[order];
  for (const auto& [lots, open] : shown) {
    if (!press.qty && open < record.open) {
      return qcat(press.order, " grew from ", Grouped{open}, " to ", Grouped{record.open},
                  " as you pressed.");
    }
    if (!worseThan(now.lots, lots, record.how.side)) continue;
    return "The market moved: " + nameOf(press.button) + " showed " + lotsText(floor, order, lots) +
           ", and now has " + (now.lots.empty() ? "nothing" : lotsText(floor, order, now.lots)) +
           '.';
  }
  return {};
}

ButtonBank::Result ButtonBank::press(OrderId order, Button button, QLineEdit& quantity) {
  const std::optional<Press> made = presses_.at(indexOf(button));
  if (!made) return {};
  const std::vector<Glances::Glance> shown = glances_.at(indexOf(button)).recent();
  forget();
  const Preview seen = Previewer{desk_, order, desk_.sight(), made->qty}(*made);
  if (const QString why = movedAgainst(order, *made, seen, shown); !why.isEmpty()) {
    return {why + " Nothing traded.", Tone::Warning};
  }
  if (seen.rejection && seen.rejection->owed) {
    return {sentence(qcat(seen.rejection->why)) + " Press TB, then " + nameOf(button) + '.',
            Tone::Customer, seen.rejection->owed};
  }
  const bool trades = !(desk_.sight() == Sight::XRay ? seen : desk_.preview(*made)).lots.empty();
  const QString typed = quantity.text();
  if (trades) {
    const QSignalBlocker oneRefresh{quantity};
    quantity.clear();
  }
  const bool moved = !shown.empty() && shown.front().lots != seen.lots;
  const Reply reply = desk_.submit(*made);
  if (!reply.done()) quantity.setText(typed);
  desk_.whenAnswered(reply, this, [=, this, field = &quantity](const Reply& late) {
    if (late.done() && trades && field->text() == typed) field->clear();
    emit answered(resultOf(order, button, seen, moved, late));
  });
  return resultOf(order, button, seen, moved, reply);
}

// On a shared floor the book may have changed on the way, so only the events say what was done.
ButtonBank::Result ButtonBank::resultOf(OrderId order, Button button, const Preview& seen,
                                        bool moved, const Reply& reply) const {
  if (!reply.done()) return {sentence(reply.problem), reply.pending ? Tone::Accent : Tone::Bad};
  const Preview real = doneBy(desk_.floor(), order, reply.events);
  return {nameOf(button) + resultText(desk_.floor(), order, button, real, seen.stop) +
              (moved ? " The market moved as you pressed, at no worse a price." : ""),
          real.warnings.empty() && !real.lots.empty() ? Tone::Good : Tone::Warning};
}

void ButtonBank::markLadder() {
  auto* found = std::ranges::find_if(buttons_, &ParButton::pointed);
  if (found == buttons_.end()) found = std::ranges::find_if(buttons_, &ParButton::attended);
  std::optional<Press> hovered;
  if (found != buttons_.end()) {
    hovered = presses_.at(static_cast<std::size_t>(found - buttons_.begin()));
  }
  if (std::exchange(marking_, hovered.has_value()) || hovered) desk_.hover(hovered);
}

}  // namespace outcry
