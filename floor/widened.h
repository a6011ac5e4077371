#pragma once

#include <variant>

namespace outcry {

/// A variant with the alternatives of a closed one and then more, which converts from that one.
///
/// Programs visit a released variant with no catch-all, so it can never gain an alternative. Its
/// widened form can, and one function that takes it serves both.
template <class Closed, class... More>
class Widened;

template <class... Kinds, class... More>
class Widened<std::variant<Kinds...>, More...> : public std::variant<Kinds..., More...> {
 public:
  using Closed = std::variant<Kinds...>;
  using Base = std::variant<Kinds..., More...>;
  using Base::Base;

  Widened() = default;
  // NOLINTNEXTLINE(*-explicit-*): every closed value is a widened one.
  Widened(const Closed& closed)
      : Base(std::visit([](const auto& each) { return Base{each}; }, closed)) {}
};

}  // namespace outcry

template <class Closed, class... More>
// NOLINTNEXTLINE(bugprone-std-namespace-modification): the standard allows this specialisation.
struct std::variant_size<outcry::Widened<Closed, More...>>
    : std::variant_size<typename outcry::Widened<Closed, More...>::Base> {};
