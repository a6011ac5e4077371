#pragma once

#include <QCommandLineParser>
#include <optional>
#include <span>
#include <stdexcept>

namespace outcry {

/// The exit statuses of every command.
enum class Exit : std::uint8_t { Ok, Unexpected, Unusable };

/// The command line makes no sense.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The options and operands that follow a command's name. Throws UsageError.
class Arguments {
 public:
  /// An option that takes a value ends in "=".
  Arguments(const QStringList& words, std::span<const std::string_view> options);

  [[nodiscard]] bool has(const QString& option) const { return parser_.isSet(option); }
  [[nodiscard]] std::optional<QString> text(const QString& option) const;
  /// A whole number, zero or more.
  [[nodiscard]] std::optional<std::int64_t> number(const QString& option) const;
  /// The file operands, of which there must be `least` to `most`.
  [[nodiscard]] QStringList files(qsizetype least, qsizetype most) const;
  [[nodiscard]] QStringList operands() const { return parser_.positionalArguments(); }
  /// --db, or else the terminal's own database.
  [[nodiscard]] std::string database() const;

 private:
  QCommandLineParser parser_;
};

}  // namespace outcry
