#include "app/files.h"

#include <QFile>
#include <QFileInfo>
#include <QSaveFile>
#include <QStandardPaths>

#include "app/import/chain.h"
#include "floor/format.h"
#include "floor/scenario/steps.h"
#include "floor/scenario/text.h"

namespace outcry {
namespace {

[[noreturn]] void failToRead(const QString& cause) {
  throw ParseError{1, 1, "cannot read the file: " + cause.toStdString()};
}

void checkSize(qint64 bytes) {
  if (bytes > kMaxFileBytes) {
    failToRead(QString{"it is larger than %1 MiB"}.arg(kMaxFileBytes >> 20));
  }
}

std::string readBytes(const QString& path) {
  constexpr qint64 kChunk = qint64{1} << 20U;
  QFile file{path};
  if (QFileInfo{path}.isDir()) failToRead("it is a folder");
  if (!(path == "-" ? file.open(stdin, QFile::ReadOnly) : file.open(QFile::ReadOnly))) {
    failToRead(file.errorString());
  }
  std::string bytes;
  std::size_t unbroken = 0;
  for (QByteArray chunk = file.read(kChunk); !chunk.isEmpty(); chunk = file.read(kChunk)) {
    if (bytes.empty()) {
      checkLooksLikeText({chunk.constData(), static_cast<std::size_t>(chunk.size())});
      checkSize(file.size());
      bytes.reserve(static_cast<std::size_t>(file.size()));
    }
    checkSize(static_cast<qint64>(bytes.size()) + chunk.size());
    bytes.append(chunk.constData(), static_cast<std::size_t>(chunk.size()));
    // Whatever its encoding, a line this long is refused, so the rest need not be read.
    const bool broken = chunk.contains('\n') || chunk.contains('\r');
    unbroken = broken ? 0 : unbroken + static_cast<std::size_t>(chunk.size());
    if (unbroken > 4 * kMaxLineBytes) break;
  }
  if (file.error() != QFile::NoError) failToRead(file.errorString());
  return bytes;
}

}  // namespace

ScenarioFile readScenario(const QString& path, Reading reading, std::uint64_t seed) {
  const QFileInfo info{path};
  const bool table = QStringList{"csv", "dat", "tsv"}.contains(info.suffix(), Qt::CaseInsensitive);
  try {
    ScenarioFile file{decodeText(readBytes(path)), {}, {}};
    const bool chain = looksLikeChain(file.text);
    if (chain && reading == Reading::Scenario) {
      throw ParseError{1, 1, "this is an option chain; 'outcry import' turns it into a scenario"};
    }
    if (chain || reading == Reading::Chain || (table && reading == Reading::Either)) {
      ImportedChain imported = importChain(file.text, seed);
      file.text = std::move(imported.scenario);
      file.notices = std::move(imported.notices);
    }
    file.title = proofread(file.text);
    if (file.title.empty()) file.title = info.fileName().toStdString();
    return file;
  } catch (const ParseError& error) {
    throw FileError{error.in(path.toStdString())};
  }
}

void writeFile(const QString& path,
               const std::function<void(const std::function<void(std::string_view)>&)>& produce) {
  if (QFile old{path};
      QFileInfo{path}.isFile() && old.open(QFile::ReadOnly) && old.read(15) == "SQLite format 3") {
    throw FileError{cat(path.toStdString(), ": this is a database, and will not be written over")};
  }
  QSaveFile file{path};
  if (file.open(QFile::WriteOnly)) {
    produce(
        [&](std::string_view text) { file.write(text.data(), static_cast<qint64>(text.size())); });
    if (file.commit()) return;
  }
  throw FileError{
      cat(path.toStdString(), ": cannot write the file: ", file.errorString().toStdString())};
}

QString defaultDatabase() {
  return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/outcry/floor.db";
}

}  // namespace outcry
