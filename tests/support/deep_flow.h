#pragma once

#include "floor/format.h"
#include "tests/support/dice.h"

namespace outcry::test {

/// Seeded scenario lines that pile orders up, as the book's indexes need. Each seed leans on a few
/// kinds of command and one range of sizes and prices. Some of its commands are rejected.
class DeepFlow {
 public:
  /// A guarded flow also has `prevent`, `min` and `iso`.
  explicit DeepFlow(std::uint64_t seed, bool guarded = false) : dice_(seed), guarded_(guarded) {
    for (int kind = 0; kind < Kinds; ++kind) {
      kinds_.insert(kinds_.end(), dice_.oneOf<std::size_t>({0, 1, 1, 2, 4, 20}),
                    static_cast<Kind>(kind));
    }
    kinds_.push_back(Plain);
  }

  /// The class X, its calls A to C, and four spreads.
  std::string listing() {
    return cat("class X algo=", dice_.oneOf({"price-time", "pro-rata", "pro-rata"}),
               " customer-priority=", dice_.oneOf({"on", "off"}),
               " ticks=", dice_.oneOf({"penny-all", "penny-all", "nickel"}),
               dice_.oneOf({"", "", " take-fee=0 make-rebate=0", " take-fee=2.00"}),
               "\nseries A X 2027-01-15 100 call\nseries B X 2027-01-15 105 call\n"
               "series C X 2027-01-15 110 call\nstrategy V0 buy 1 A sell 1 B\n"
               "strategy V1 buy 2 A sell 1 B sell 1 C\nstrategy V2 sell 1 A buy 1 C\n"
               "strategy V3 buy 3 A sell 2 B sell 1 C\n");
  }

  std::string next() {
    const bool buy = dice_.percent(buyers_);
    switch (dice_.from(kinds_)) {
      case Plain: return order(buy, size(), behind(buy)) + guard();
      case Reserve: return cat(order(buy, size() + 3, behind(buy)), " show=", few(), guard());
      case AllOrNone: return order(buy, size() * lot_, anywhere()) + " aon";
      case OddAllOrNone: return order(buy, (size() * lot_) + (buy ? 1 : 0), anywhere()) + " aon";
      case Slid: return slid(buy);
      case Taker:
        return order(!buy, dice_.oneOf({1, few(), size()}), anywhere()) + " ioc" + guard();
      case Whole: return order(!buy, size() * few(), anywhere()) + whole();
      case Away: return cat("away ", series(), ' ', away(-1), ' ', away(1));
      case Cancel: return cat("cancel o", recent());
      case Replace: return cat("replace o", recent(), " qty=", size());
      case Spread: return spread();
      case Button: return button(!buy);
      case Voice:
      case Kinds: break;
    }
    return cat("voice F", dice_.between(0, 40), side(buy), size(), " A ", tick(behind(buy)));
  }

 private:
  enum Kind : std::uint8_t {
    Plain,
    Reserve,
    AllOrNone,
    OddAllOrNone,
    Slid,
    Taker,
    Whole,
    Away,
    Cancel,
    Replace,
    Spread,
    Button,
    Voice,
    Kinds
  };

  static const char* side(bool buy) { return buy ? " buy " : " sell "; }
  static Price tick(Price price) { return Price{price.value / 5 * 5}; }
  int few() { return dice_.between(1, 4); }
  int size() { return dice_.percent(3) ? dice_.between(1, 2'000) : dice_.between(least_, most_); }
  int recent() { return orders_ - dice_.between(0, dice_.oneOf({2, 20, orders_})); }
  const char* series() { return dice_.percent(inA_) ? "A" : dice_.oneOf({"B", "C"}); }
  const char* capacity() { return dice_.percent(customers_) ? " customer" : " firm"; }
  Price anywhere() { return Price{200 + dice_.between(-width_ - 5, width_ + 5)}; }
  Price behind(bool buy) { return Price{200 + ((buy ? -1 : 1) * (5 + dice_.between(0, width_)))}; }
  std::string away(int way) {
    if (dice_.percent(10)) return "-";
    return cat(tick(Price{200 + (way * dice_.between(-5, width_ + 15))}));
  }
  std::string whole() {
    if (!guarded_ || dice_.percent(50)) return " fok";
    return cat(" ioc min=", size(), dice_.oneOf({"", " iso"}));
  }
  std::string guard() {
    if (!guarded_ || dice_.percent(30)) return "";
    return cat(" efid=E", dice_.between(0, 2), " prevent=",
               dice_.oneOf({"newest", "oldest", "oldest", "both", "smallest", "decrement"}));
  }

  std::string order(bool buy, int qty, Price limit) {
    return cat("order o", ++orders_, side(buy), qty, ' ', series(), ' ', limit, capacity());
  }
  std::string slid(bool buy) {
    const std::string line =
        cat(order(buy, size() + 1, anywhere()), " reprice=",
            dice_.oneOf({"slide", "multi-slide", "multi-slide", "adjust", "multi-adjust"}));
    if (dice_.percent(20)) {
      return cat(line, " partial-post-only max-remove=", dice_.oneOf({0, 10, 50, 100}));
    }
    return line + dice_.oneOf({"", "", " post-only", " show=1"}) + guard();
  }
  std::string spread() {
    return cat("order o", ++orders_, side(dice_.percent(50)), dice_.oneOf({1, size(), 5 * size()}),
               " V", dice_.between(0, 3), ' ', Price{3 * (anywhere().value - 200)}, capacity());
  }
  std::string button(bool buy) {
    if (decked_ == 0 || dice_.percent(8)) {
      return cat("order p", ++decked_, side(buy), "99999 ", dice_.oneOf({"A", "A", "A", "V0"}),
                 " market firm par=W");
    }
    return cat(dice_.oneOf({"tb", "tb", "ta", "crowd", "crowd"}), " p",
               std::max(1, decked_ - dice_.between(0, 1)), " qty=", dice_.oneOf({few(), size()}));
  }

  Dice dice_;
  bool guarded_;
  std::vector<Kind> kinds_;
  int orders_ = 0;
  int decked_ = 0;
  int buyers_ = dice_.oneOf({10, 50, 50, 90});
  int customers_ = dice_.oneOf({0, 10, 50, 90});
  int inA_ = dice_.oneOf({40, 90, 100});
  int width_ = dice_.oneOf({0, 0, 3, 12, 60});
  int least_ = dice_.oneOf({1, 1, 1, 5, 100});
  int most_ = least_ + dice_.oneOf({0, 3, 10, 90, 1'000});
  int lot_ = dice_.oneOf({1, 1, 2, 10});
};

}  // namespace outcry::test
