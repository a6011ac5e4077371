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

/// An absolute path as text that any file can hold: itself, or a "file:" URL if it is not UTF-8.
QString pathAsText(const QString& path);
QString pathFromText(const QString& text);

/// The folder that an XDG variable names, or else `inHome` within the user's home.
QString userFolder(const char* variable, const QString& inHome);

}  // namespace outcry
