#pragma once

#include <QLocalServer>
#include <QTimer>
#include <functional>
#include <string>

namespace outcry {

/// Lets a second Outcry of the same user pass a file to the window that has the database.
class Doorbell {
 public:
  /// `open` is called from the event loop, once no dialog is up.
  Doorbell(const std::string& database, std::function<void(const QString&)> open);

  /// False if no window took the file.
  static bool ring(const std::string& database, const QString& path);

 private:
  void answer(QLocalSocket& caller);
  void openNext();

  std::function<void(const QString&)> open_;
  QStringList waiting_;
  QTimer patience_;
  QLocalServer server_;
};

}  // namespace outcry
