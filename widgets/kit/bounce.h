#pragma once

#include <QElapsedTimer>
#include <QString>
#include <functional>

namespace outcry {

/// Makes a double click, or a key that is struck twice as quickly, count once.
class Bounce {
 public:
  /// Runs `work` and returns true, unless what was last run has the same name and has only just
  /// finished.
  bool once(const QString& name, const std::function<void()>& work);
  /// Something has changed, so the next press is a new one.
  void forget() { last_.clear(); }

 private:
  QString last_;
  QElapsedTimer since_;
};

}  // namespace outcry
