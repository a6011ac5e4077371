#include "app/paths.h"

#include <QDir>
#include <algorithm>
#include <filesystem>
#include <system_error>

namespace outcry {
namespace {

constexpr char16_t kEscape = 0xDC00;

/// The length of the UTF-8 character that `bytes` starts with, or zero.
std::size_t characterAt(std::string_view bytes) {
  for (std::size_t size = 1; size <= std::min<std::size_t>(4, bytes.size()); ++size) {
    if (QByteArrayView{bytes.substr(0, size)}.isValidUtf8()) return size;
  }
  return 0;
}

}  // namespace

QString pathFromNative(std::string_view bytes) {
  QString path;
  while (!bytes.empty()) {
    const std::size_t size = characterAt(bytes);
    if (size == 0) {
      path += QChar{kEscape + static_cast<unsigned char>(bytes.front())};
    } else if (bytes.starts_with("\uFEFF")) {
      path += QChar::ByteOrderMark;  // Decoding would drop it.
    } else {
      path += QString::fromUtf8(QByteArrayView{bytes.substr(0, size)});
    }
    bytes.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return path;
}

std::string nativePath(const QString& path) {
  std::string bytes;
  for (qsizetype i = 0; i < path.size(); ++i) {
    if (path[i].isLowSurrogate()) {
      bytes += static_cast<char>(path[i].cell());
    } else {
      const qsizetype size = path[i].isHighSurrogate() ? 2 : 1;
      bytes += path.mid(i, size).toStdString();
      i += size - 1;
    }
  }
  return bytes;
}

QString absolutePath(const QString& path) {
  std::error_code failed;
  const std::filesystem::path whole = std::filesystem::absolute(nativePath(path), failed);
  return failed ? path : pathFromNative(whole.native()).replace("/./", "/");
}

QString pathAsText(const QString& path) {
  if (QStringView{path}.isValidUtf16()) return path;
  return "file://" + QByteArray::fromStdString(nativePath(path)).toPercentEncoding("/");
}

QString pathFromText(const QString& text) {
  if (!text.startsWith("file://")) return text;
  const QByteArray encoded = text.mid(text.indexOf('/', sizeof "file:/")).toUtf8();
  return pathFromNative(QByteArray::fromPercentEncoding(encoded).toStdString());
}

QString userFolder(const char* variable, const QString& inHome) {
  // QStandardPaths follows the same rule, but loses a name that is not UTF-8.
  const auto value = [](const char* name) { return pathFromNative(qgetenv(name).toStdString()); };
  if (value(variable).startsWith('/')) return QDir::cleanPath(value(variable));
  return QDir::cleanPath((value("HOME").isEmpty() ? QDir::homePath() : value("HOME")) + '/' +
                         inHome);
}

}  // namespace outcry
