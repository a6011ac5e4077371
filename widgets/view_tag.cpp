#include "widgets/view_tag.h"

#include "widgets/wording.h"

namespace outcry {

ViewTag::ViewTag(const Desk& desk, const QString& what) : Label(what + "Tag") {
  hide();
  const auto follow = [this, &desk, what] {
    const std::optional<OrderId> order = desk.worked();
    const bool wanted = order && desk.elsewhere();
    if (wanted) {
      say("Not the " + what + qcat(" of ", desk.floor().orders.name(*order), ". Esc returns."),
          Tone::Warning);
    }
    if (isHidden() == wanted) setVisible(wanted);
  };
  connect(&desk, &Desk::changed, this, follow);
  connect(&desk, &Desk::workChanged, this, follow);
}

}  // namespace outcry
