#pragma once

#include <optional>
#include <span>
#include <stdexcept>
#include <vector>

#include "app/fix/limits.h"
#include "floor/format.h"

namespace outcry::fix {

inline constexpr char kSoh = '\x01';
inline constexpr std::string_view kOwnCompId = "OUTCRY";

/// Bytes that are no FIX 4.2 message. The words never quote them: they may hold a password.
class Garbled : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The length of the message that `bytes` starts with, or zero until all of it is there. Throws
/// Garbled as soon as it cannot be one.
std::size_t frame(std::string_view bytes, std::size_t longest = kLongestMessage);

struct Field {
  int tag = 0;
  std::string_view value;
};
using Fields = std::span<const Field>;

/// The first value of a tag. Empty if there is none.
std::string_view valueOf(Fields fields, int tag);
/// Whether a tag belongs to the standard header or trailer.
bool isEnvelope(int tag);
/// Digits alone, up to kLastSequenceNumber.
std::optional<int> numberIn(std::string_view text);

/// The fields of a message, in the order sent. It refers to the bytes that it was read from.
class Message {
 public:
  Message() = default;
  explicit Message(std::string_view wire) { read(wire); }

  /// Takes what frame() found. Throws Garbled.
  void read(std::string_view wire);

  [[nodiscard]] std::string_view wire() const { return wire_; }
  [[nodiscard]] Fields fields() const { return fields_; }
  [[nodiscard]] std::string_view type() const { return (*this)[35]; }
  std::string_view operator[](int tag) const { return valueOf(fields_, tag); }
  /// With *** for whatever may be a password.
  [[nodiscard]] std::string masked() const;

 private:
  std::string_view wire_;
  std::vector<Field> fields_;
};

/// Calls `visit` with each of a run of whole messages.
template <class Visit>
void forEachMessage(std::string_view messages, Visit visit) {
  while (const std::size_t length = frame(messages, messages.size())) {
    visit(messages.substr(0, length));
    messages.remove_prefix(length);
  }
}

template <class Value>
void put(std::string& body, int tag, const Value& value) {
  appendAll(body, tag, '=', value, kSoh);
}

/// The time now, as FIX writes it.
std::string_view timestamp();

/// A whole message, for where there is no session to make one.
std::string compose(std::string_view type, std::string_view from, std::string_view to, int number,
                    std::string_view body);

}  // namespace outcry::fix
