#pragma once

#include <QString>
#include <string>
#include <string_view>

namespace outcry {

// A file's name is any bytes, but Qt takes it for UTF-8 and loses the rest. Here each byte that is
// not UTF-8 travels in a QString as a lone surrogate, U+DC80 to U+DCFF. So a path that a user gave
// reaches the system through nativePath(), and never through QFile.

QString pathFromNative(std::string_view bytes);
std::string nativePath(const QString& path);

/// From the root, with its links left as they are.
QString absolutePath(const QString& path);

}  // namespace outcry
