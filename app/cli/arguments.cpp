#include "app/cli/arguments.h"

#include <QLocale>

#include "app/files.h"
#include "app/paths.h"
#include "floor/format.h"
#include "floor/scenario/fields.h"

namespace outcry {

Arguments::Arguments(const QStringList& words, std::span<const std::string_view> options) {
  std::vector<std::string_view> names;
  for (std::string_view option : options) {
    const bool valued = option.ends_with('=');
    if (valued) option.remove_suffix(1);
    if (option.empty()) continue;
    names.push_back(option);
    parser_.addOption({QString::fromStdString(std::string{option}), "", valued ? "value" : ""});
  }
  parser_.addOption(QCommandLineOption{QStringList{"h", "help"}});
  parser_.addOption(QCommandLineOption{"version"});
  if (parser_.parse(QStringList{"outcry"} + words)) return;
  const QStringList unknown = parser_.unknownOptionNames();
  if (unknown.isEmpty()) throw UsageError{parser_.errorText().toStdString()};
  const std::string name = unknown.first().toStdString();
  throw UsageError{cat("there is no option '", name, '\'', suggestion(name, names))};
}

std::optional<QString> Arguments::text(const QString& option) const {
  if (!has(option)) return std::nullopt;
  if (parser_.value(option).isEmpty()) {
    throw UsageError{cat("--", option.toStdString(), " is empty")};
  }
  return parser_.value(option);
}

std::optional<std::int64_t> Arguments::number(const QString& option) const {
  const std::optional<QString> given = text(option);
  if (!given) return std::nullopt;
  bool valid = false;
  const qint64 value = QLocale{QLocale::English}.toLongLong(*given, &valid);
  if (valid && value >= 0) return value;
  throw UsageError{cat("--", option.toStdString(), " needs a whole number of zero or more, not '",
                       given->toStdString(), '\'')};
}

std::optional<Endpoint> Arguments::endpoint(const QString& option) const {
  const std::optional<QString> port = text(option);
  if (!port) return std::nullopt;
  Endpoint endpoint;
  bool valid = false;
  endpoint.port = port->toUShort(&valid);
  if (!valid) {
    throw UsageError{cat("--", option.toStdString(), " needs a port from 0 to 65535, not '",
                         port->toStdString(), '\'')};
  }
  const QString address = text("listen").value_or("localhost");
  if (address != "localhost" && !endpoint.address.setAddress(address)) {
    throw UsageError{cat("--listen needs an IP address of this machine, such as 0.0.0.0, not '",
                         address.toStdString(), '\'')};
  }
  return endpoint;
}

std::optional<std::size_t> Arguments::choice(const QString& option,
                                             std::span<const std::string_view> words) const {
  const std::optional<QString> given = text(option);
  if (!given) return std::nullopt;
  std::string all;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (sameWord(given->toStdString(), words[i])) return i;
    if (i != 0) all += i + 1 == words.size() ? " or " : ", ";
    all += words[i];
  }
  throw UsageError{
      cat("--", option.toStdString(), " is ", all, ", not '", given->toStdString(), '\'')};
}

QStringList Arguments::files(qsizetype least, qsizetype most) const {
  QStringList files = parser_.positionalArguments();
  if (files.size() < least) throw UsageError{"a file must be named"};
  if (files.size() > most) {
    throw UsageError{cat("'", nativePath(files[most]), "' is one word too many")};
  }
  return files;
}

std::string Arguments::database() const {
  return nativePath(text("db").value_or(defaultDatabase()));
}

}  // namespace outcry
