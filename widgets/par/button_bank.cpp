#include "widgets/par/button_bank.h"

#include "widgets/fields.h"
#include "widgets/par/par_faces.h"

namespace outcry {

ParButton* ButtonBank::add(Button button, QAction* action) {
  auto* made = buttons_.at(indexOf(button)) = new ParButton{action};
  if (button > Button::Crowd) made->setShape(ParButton::Shape::Low);
  connect(made, &ParButton::attentionChanged, this, &ButtonBank::markLadder);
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
  std::optional<Previewer> previewer;
  for (std::size_t i = 0; i < kCount; ++i) {
    ParButton* button = buttons_.at(i);
    bool enabled = false;
    try {
      if (const std::optional<Press> made = presses_.at(i) = pressFor(static_cast<Button>(i))) {
        if (!previewer) previewer.emplace(desk_, order, desk_.sight(), made->qty);
        const Preview preview = (*previewer)(*made);
        button->setFace(faceFor(previewer->floor(), previewer->order(), *made, preview));
        enabled = !preview.rejection || preview.rejection->owed || desk_.examining();
        if (desk_.examining()) button->setFace({{}, "No preview in an exam.", Tone::Accent});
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
  for (ParButton* button : buttons_) {
    button->setFace(face);
    button->defaultAction()->setEnabled(enabled);
  }
  markLadder();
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
