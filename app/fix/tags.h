#pragma once

#include "app/fix/wire.h"
#include "floor/listing.h"

namespace outcry::fix {

// The values of tags, in Outcry's terms.

/// The letter that begins Text (58).
enum class Cause : char {
  Duplicate = 'D',
  Halted = 'H',
  TooLate = 'J',
  WouldLock = 'L',
  Size = 'M',
  NoLiquidity = 'N',
  UnknownOrder = 'O',
  User = 'U',
  SelfTrade = 'V',
  WouldRemove = 'W',
  Expired = 'X',
  Symbol = 'Y',
  SessionEnded = 'z',
  Other = 'A',
};

std::string textFor(Cause cause, std::string_view words);

/// A request will not be done. what() is the whole Text of the answer.
class Denial : public std::runtime_error {
 public:
  template <class... Parts>
  explicit Denial(Cause cause, const Parts&... words)
      : std::runtime_error(textFor(cause, cat(words...))), cause_(cause) {}
  explicit Denial(const Rejected& rejected);

  [[nodiscard]] Cause cause() const { return cause_; }

 private:
  Cause cause_;
};

/// "Side (54)".
std::string nameOf(int tag);

// Each of the rest throws Denial, which names the tag.

/// The place of a tag's value among the one-character `values`, if the tag is there.
std::optional<std::size_t> choiceIn(Fields fields, int tag, std::string_view values);
/// The same, where `values` are in the order of an enum.
template <class Enum>
std::optional<Enum> enumIn(Fields fields, int tag, std::string_view values) {
  const std::optional<std::size_t> place = choiceIn(fields, tag, values);
  if (!place) return std::nullopt;
  return static_cast<Enum>(*place);
}
std::optional<Decimal> decimalIn(Fields fields, int tag);
/// A whole number, which may be written 10.0.
std::optional<Count> countIn(Fields fields, int tag);
/// A value that will be sent back.
std::string_view echoIn(Fields fields, int tag);

template <class Value>
Value required(const std::optional<Value>& value, int tag) {
  if (!value) throw Denial{Cause::Other, nameOf(tag), " is missing"};
  return *value;
}

/// Denies a tag that is not among `known`, unless it only describes the order or its sender.
void checkTags(Fields fields, std::span<const int> known);

/// DisplayIndicator (9479). V, like none, gives nothing.
std::optional<Reprice> repriceIn(Fields fields);
/// PreventMatch (7928).
std::optional<Prevent> preventIn(Fields fields);

inline constexpr std::array kSeriesTags{55, 167, 200, 201, 202, 205, 541};
inline constexpr std::array kLegTags{564, 600, 608, 611, 612, 623, 624, 654};

/// The entries of the repeating group that `countTag` counts. Their tags may come in any order.
std::vector<std::vector<Field>> groupIn(Fields fields, int countTag, std::span<const int> tags);

/// What kSeriesTags name: a series by its terms or its OCC symbol, or any instrument by its name.
InstrumentId instrumentIn(Fields fields, const Listing& listing);
/// What kLegTags name. `root` stands in for a missing LegSymbol.
SeriesId seriesInLeg(Fields leg, std::string_view root, const Listing& listing);
/// Writes Symbol as the client wrote it, and what the instrument is.
void putInstrument(std::string& body, std::string_view symbol, const Listing& listing,
                   InstrumentId instrument);

}  // namespace outcry::fix
