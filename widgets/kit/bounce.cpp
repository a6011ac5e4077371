#include "widgets/kit/bounce.h"

#include <QApplication>

namespace outcry {

bool Bounce::once(const QString& name, const std::function<void()>& work) {
  if (name == last_ && since_.elapsed() < QApplication::doubleClickInterval()) return false;
  work();
  last_ = name;
  since_.start();
  return true;
}

}  // namespace outcry
