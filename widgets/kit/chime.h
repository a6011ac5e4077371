#pragma once

#include <QProcess>
#include <QTemporaryFile>

namespace outcry {

/// A short sound, through the desktop's own player if it has one and its bell if not.
class Chime : public QObject {
  Q_OBJECT

 public:
  explicit Chime(QObject* parent);
  ~Chime() override;
  Q_DISABLE_COPY_MOVE(Chime)

  /// The choice is kept in the settings.
  static bool wanted();
  static void setWanted(bool wanted);

  /// Does nothing if it is not wanted, or while the last one sounds.
  void ring();

 private:
  QTemporaryFile wave_;
  QProcess player_;
};

}  // namespace outcry
