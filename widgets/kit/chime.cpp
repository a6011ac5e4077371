#include "widgets/kit/chime.h"

#include <QApplication>
#include <QDataStream>
#include <QSettings>
#include <QStandardPaths>
#include <cmath>
#include <numbers>

namespace outcry {
namespace {

constexpr const char* kSetting = "sound";

/// A WAV file of two rising notes that die away: 16 bits, one channel.
void writeWave(QIODevice& file) {
  constexpr qint32 kRate = 22'050;
  constexpr qint32 kNote = kRate / 8;
  constexpr qint32 kBytes = 2 * 2 * kNote;
  QDataStream out{&file};
  out.setByteOrder(QDataStream::LittleEndian);
  out.writeRawData("RIFF", 4);
  out << qint32{36 + kBytes};
  out.writeRawData("WAVEfmt ", 8);
  out << qint32{16} << qint16{1} << qint16{1} << kRate << qint32{2 * kRate} << qint16{2}
      << qint16{16};
  out.writeRawData("data", 4);
  out << kBytes;
  for (const double hertz : {880.0, 1175.0}) {
    for (int i = 0; i < kNote; ++i) {
      const double loudness = 7000.0 * (kNote - i) / kNote;
      out << static_cast<qint16>(loudness * std::sin(2 * std::numbers::pi * hertz * i / kRate));
    }
  }
}

QString findPlayer() {
  for (const char* name : {"paplay", "pw-play", "aplay"}) {
    if (QString path = QStandardPaths::findExecutable(name); !path.isEmpty()) return path;
  }
  return {};
}

}  // namespace

Chime::Chime(QObject* parent) : QObject(parent) {
  connect(&player_, &QProcess::finished, this, [](int status) {
    if (status != 0) QApplication::beep();
  });
}

Chime::~Chime() {
  player_.disconnect(this);
  player_.close();
}

bool Chime::wanted() { return QSettings{}.value(kSetting, true).toBool(); }

void Chime::setWanted(bool wanted) { QSettings{}.setValue(kSetting, wanted); }

void Chime::ring() {
  if (!wanted() || player_.state() != QProcess::NotRunning) return;
  const QString player = findPlayer();
  if (!player.isEmpty() && !wave_.isOpen() && wave_.open()) writeWave(wave_);
  if (!player.isEmpty() && wave_.isOpen() && wave_.flush()) {
    player_.start(player, {wave_.fileName()});
  } else {
    QApplication::beep();
  }
}

}  // namespace outcry
