#pragma once

#include <QCommandLineParser>
#include <optional>
#include <span>
#include <stdexcept>

#include "app/endpoint.h"
#include "floor/words.h"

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
  /// One of an enum's keywords.
  template <class Enum>
  [[nodiscard]] std::optional<Enum> word(const QString& option) const {
    const std::optional<std::size_t> index = choice(option, kWords<Enum>);
    return index ? std::optional{static_cast<Enum>(*index)} : std::nullopt;
  }
  /// The port that an option gives, at the address of --listen or else on loopback.
  [[nodiscard]] std::optional<Endpoint> endpoint(const QString& option) const;
  /// The file operands, of which there must be `least` to `most`.
  [[nodiscard]] QStringList files(qsizetype least, qsizetype most) const;
  [[nodiscard]] QStringList operands() const { return parser_.positionalArguments(); }
  /// --db, or else the terminal's own database.
  [[nodiscard]] std::string database() const;

 private:
  [[nodiscard]] std::optional<std::size_t> choice(const QString& option,
                                                  std::span<const std::string_view> words) const;

  QCommandLineParser parser_;
};

}  // namespace outcry
