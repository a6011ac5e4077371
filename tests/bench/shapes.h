#pragma once

#include <functional>

#include "floor/format.h"

namespace outcry::bench {

/// One of the eight ways in which each shape is played.
struct Variant {
  bool mirrored = false;  ///< Buyers sell, sellers buy, and prices are upside down.
  bool customers = false;
  bool proRata = false;
};

/// Writes a scenario for one variant. Prices are cents from the middle of the range, in the series
/// S0 unless another instrument is named, and orders are named o1, o2 and so on.
class Scene {
 public:
  Scene(const Variant& variant, int size) : n(size), variant_(variant) {}

  /// Lists this many series, instead of one.
  void list(int series) { series_ = series; }
  [[nodiscard]] std::string text() const;

  template <class... Parts>
  void line(const Parts&... parts) {
    appendAll(lines_, parts..., '\n');
  }
  // Each returns the order's name. With no capacity in `rest`, it has the variant's.
  std::string buy(int qty, int cents, std::string_view rest = "", std::string_view in = "S0") {
    return order(Side::Buy, qty, cents, rest, in);
  }
  std::string sell(int qty, int cents, std::string_view rest = "", std::string_view in = "S0") {
    return order(Side::Sell, qty, cents, rest, in);
  }
  void cancel(std::string_view order) { line("cancel ", order); }
  void away(int bid, int offer);

  /// Calls `write(i)` for each i below n.
  void repeat(const std::function<void(int)>& write) const {
    for (int i = 0; i < n; ++i) write(i);
  }
  /// Each i below n goes to a different number below n, in no order.
  [[nodiscard]] int shuffled(int i) const { return static_cast<int>(Volume{i} * 7'919 % n); }
  [[nodiscard]] Side side(Side plain) const { return variant_.mirrored ? opposite(plain) : plain; }
  [[nodiscard]] Price net(int cents) const { return Price{variant_.mirrored ? -cents : cents}; }
  [[nodiscard]] Price price(int cents) const { return Price{5'000'000} + net(cents); }

  const int n;

 private:
  std::string order(Side plain, int qty, int cents, std::string_view rest, std::string_view in);

  Variant variant_;
  std::string lines_;
  int series_ = 1;
  int orders_ = 0;
};

struct Shape {
  std::string name;
  std::function<void(Scene&)> write;
  int size = 4'000;  ///< The smaller of its two.
};

std::vector<Shape> allOrNoneShapes();
std::vector<Shape> slidShapes();
std::vector<Shape> depthShapes();
std::vector<Shape> spreadShapes();
std::vector<Shape> pitShapes();
std::vector<Shape> dayShapes();

}  // namespace outcry::bench
