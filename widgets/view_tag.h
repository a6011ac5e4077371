#pragma once

#include "widgets/desk.h"
#include "widgets/kit/label.h"

namespace outcry {

/// A line for a panel that shows the instrument in view. It appears only to say that this is not
/// the instrument of the order beside the buttons.
class ViewTag : public Label {
  Q_OBJECT

 public:
  /// `what` is "book" or "crowd".
  ViewTag(const Desk& desk, const QString& what);
};

}  // namespace outcry
