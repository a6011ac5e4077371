#include "widgets/par/route_choice.h"

#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {

RouteChoice::RouteChoice() {
  setObjectName("routeTo");
  setAccessibleName("Workstation to route to");
  auto* field = new Field;
  field->setAccessibleName("A workstation to route to");
  field->setPlaceholderText("to");
  setLineEdit(field);
  setInsertPolicy(NoInsert);
  // It would finish "W1" as "W10".
  setCompleter(nullptr);
  setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
  setMinimumContentsLength(3);
  connect(field, &Field::abandoned, this, &RouteChoice::forget);
}

void RouteChoice::forget() {
  listed_.reset();
  setEditText(itemText(currentIndex()));
}

void RouteChoice::list(const Orders& orders, std::optional<WorkstationId> own) {
  const std::pair wanted{orders.workstations().size(), own};
  if (std::exchange(listed_, wanted) == wanted) return;
  QStringList others = workstationNames(orders);
  if (own) others.removeAt(static_cast<qsizetype>(indexOf(*own)));
  // A workstation that opens meanwhile must not wipe out a name that is being typed.
  const QString typed = lineEdit()->isModified() ? currentText() : QString{};
  setChoices(this, others);
  if (typed.isEmpty()) return;
  setEditText(typed);
  lineEdit()->setModified(true);
}

}  // namespace outcry
