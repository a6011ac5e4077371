#pragma once

#include "floor/preview.h"
#include "floor/words.h"

namespace outcry {

/// QTY@PRICE in an expectation.
using Sized = BulkQuote::Interest;

struct ExpectTrade {
  std::string buyer{};
  std::string seller{};
  Sized lot{};
  bool operator==(const ExpectTrade&) const = default;
};
struct ExpectNoTrade {
  bool operator==(const ExpectNoTrade&) const = default;
};
struct ExpectRejected {
  Rejection reason = Rejection::UnknownOrder;
  bool operator==(const ExpectRejected&) const = default;
};
struct ExpectCancelled {
  std::string order{};
  Count qty = 0;
  CancelReason reason = CancelReason::User;
  bool operator==(const ExpectCancelled&) const = default;
};
struct ExpectOrder {
  std::string order{};
  std::optional<OrderState> state{};
  std::optional<Count> leaves{};
  std::optional<Count> shown{};
  std::optional<Decimal> working{};
  std::optional<Decimal> display{};
  std::optional<std::string> workstation{};
  std::optional<Count> represented{};
  bool operator==(const ExpectOrder&) const = default;
};
struct ExpectBbo {
  std::string instrument{};
  std::optional<Sized> bid{};
  std::optional<Sized> offer{};
  bool operator==(const ExpectBbo&) const = default;
};
struct ExpectTb {
  std::string order{};
  bool enabled = true;
  bool operator==(const ExpectTb&) const = default;
};

struct ExpectClass {
  std::string optionClass{};
  bool open = true;
  bool operator==(const ExpectClass&) const = default;
};

/// The expectations of release 1.0. This set is closed.
using Expectation = std::variant<ExpectTrade, ExpectNoTrade, ExpectRejected, ExpectCancelled,
                                 ExpectOrder, ExpectBbo, ExpectTb>;
/// This set grows.
using AnyExpectation = Widened<Expectation, ExpectClass>;

/// A line of free text.
struct Prose {
  enum class Kind : std::uint8_t { Title, Note, Task };
  Kind kind = Kind::Note;
  std::string text{};
  bool operator==(const Prose&) const = default;
};

template <>
inline constexpr auto kWords<Prose::Kind> = wordList("title", "note", "task");

/// One line of a scenario. A blank line or a comment is std::monostate.
using AnyStatement = std::variant<std::monostate, Prose, AnyCommand, AnyExpectation>;
/// The same in release 1.0.
using Statement = std::variant<std::monostate, Prose, Command, Expectation>;

}  // namespace outcry
