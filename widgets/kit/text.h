#pragma once

#include <QString>

namespace outcry {

/// A tooltip that shows the text as it is. Qt would take "<b>" in a plain one for markup.
QString plainTip(const QString& text);
/// With a capital letter and a full stop.
QString sentence(QString text);

}  // namespace outcry
