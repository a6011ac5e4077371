#pragma once

#include <string>
#include <variant>

#include "floor/day/auction.h"
#include "floor/day/time.h"

namespace outcry {

/// A deck order was called out to the crowd. Without a price, the crowd is not told its side.
struct Represented {
  std::string order{};
  std::string instrument{};
  Side side = Side::Buy;
  Quantity qty{};
  std::optional<Price> price{};
  bool operator==(const Represented&) const = default;
};

/// An order joined the queue of a class that is not open, or was cut down there.
struct Queued {
  std::string order{};
  Quantity leaves{};
  bool operator==(const Queued&) const = default;
};

/// A stop order began to wait, or took new terms.
struct Waiting {
  std::string order{};
  Quantity leaves{};
  Price stop{};
  bool operator==(const Waiting&) const = default;
};

/// A stop order is entering the book. What it does there follows.
struct Triggered {
  std::string order{};
  Side side = Side::Buy;
  Price stop{};
  Price price{};         ///< What triggered it.
  bool byTrade = false;  ///< Otherwise by the national best price on its own side.
  bool operator==(const Triggered&) const = default;
};

/// Self-trade prevention took a part of an order, which stays open.
struct Cut {
  std::string order{};
  Quantity qty{};
  Quantity leaves{};
  std::string why{};
  bool operator==(const Cut&) const = default;
};

struct PhaseChanged {
  std::string optionClass{};
  Phase phase = Phase::Open;
  bool operator==(const PhaseChanged&) const = default;
};

/// A series opened with an auction. Its trades follow.
struct Opened {
  std::string series{};
  Auction auction{};
  bool operator==(const Opened&) const = default;
};

/// What can happen beside the events of release 1.0. This set grows.
using Notice = std::variant<Represented, Queued, Waiting, Triggered, Cut, PhaseChanged, Opened>;

}  // namespace outcry
