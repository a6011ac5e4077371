#include <QTest>
#include <cmath>

#include "floor/exchange.h"
#include "floor/format.h"
#include "floor/model/implied.h"
#include "floor/scenario/steps.h"

using namespace outcry;
using namespace std::chrono_literals;

namespace {

constexpr Date kToday = 2027y / 1 / 4;
constexpr Date kExpiry = 2028y / 1 / 4;
constexpr ClassId kClass{};

bool near(std::optional<double> value, double wanted, double within) {
  if (value && std::abs(*value - wanted) <= within) return true;
  qWarning("%f is not within %f of %f", value.value_or(NAN), within, wanted);
  return false;
}

double skewed(double strike) { return 0.25 - ((strike - 1000) / 5000); }

/// Strikes from 400 to 1400 on a forward of 1030, quoted five cents each side of the model's value.
std::string chain(std::initializer_list<Right> rights = {Right::Call, Right::Put},
                  double discount = 0.96) {
  std::string text = "class X ticks=penny-all\n";
  for (int strike = 400; strike <= 1400; strike += 50) {
    for (const Right right : rights) {
      const double value =
          black::value({right, 1030, static_cast<double>(strike), 1, discount}, skewed(strike));
      const auto cents = static_cast<std::int32_t>(std::lround(100 * value));
      appendAll(text, "series ", right, strike, " X ", kExpiry, ' ', strike, ' ', right, "\naway ",
                right, strike, ' ', Price{cents - 5}, ' ', Price{cents + 5}, '\n');
    }
  }
  return text;
}

Listing listingOf(const std::string& scenario) {
  Exchange exchange;
  StepReader reader{scenario};
  for (AnyStep step; reader.next(step);) {
    if (step.command && exchange.submit(*step.command).rejection() != nullptr) {
      qFatal("line %zu is rejected", step.line);
    }
  }
  return exchange.floor().listing;
}

}  // namespace

class ModelTest : public QObject {
  Q_OBJECT

 private slots:
  // At the money the value is the forward times erf(deviation / sqrt 8).
  void valueAtTheMoney() {
    QVERIFY(near(black::value({Right::Call, 100, 100, 1}, 0.2), 7.965567, 1e-6));
    QVERIFY(near(black::value({Right::Put, 100, 100, 0.25, 0.5}, 0.4), 7.965567 / 2, 1e-6));
    QCOMPARE(black::value({Right::Put, 90, 100, 0}, 0.2), 10.0);
    QCOMPARE(black::greeks({Right::Put, 90, 100, 0}, 0.2).delta, -1.0);
  }

  void greeksAreTheSlopesOfTheValue() {
    for (const Right right : {Right::Call, Right::Put}) {
      for (const double strike : {70.0, 100.0, 140.0}) {
        const auto value = [&](double spot, double days, double volatility) {
          return black::value({right, spot / 0.9, strike, days / 365, 0.9}, volatility);
        };
        const black::Terms terms{right, 100, strike, 200.0 / 365, 0.9};
        const black::Greeks greeks = black::greeks(terms, 0.3);
        const double up = value(90.01, 200, 0.3);
        const double here = value(90, 200, 0.3);
        const double down = value(89.99, 200, 0.3);
        QVERIFY(near(greeks.delta, (up - down) / 0.02, 1e-6));
        QVERIFY(near(greeks.gamma, (up - (2 * here) + down) / 1e-4, 1e-6));
        QVERIFY(near(greeks.theta, value(90, 199.5, 0.3) - value(90, 200.5, 0.3), 1e-6));
        QVERIFY(near(greeks.vega, (value(90, 200, 0.3005) - value(90, 200, 0.2995)) * 10, 1e-6));
        QVERIFY(near(black::impliedVolatility(terms, here), 0.3, 1e-8));
      }
    }
  }

  void somePricesImplyNoVolatility() {
    for (const double price : {-1.0, 9.99, 10.0, 110.0, 1e9, double{NAN}}) {
      QVERIFY(!black::impliedVolatility({Right::Call, 110, 100, 1}, price));
    }
    QVERIFY(!black::impliedVolatility({Right::Call, 110, 100, 0}, 11));
  }

  void parityFindsTheForwardPastAStaleQuote() {
    const Listing listing = listingOf(chain() + "away call1050 140 141\naway put400 90 91\n");
    const Forward forward = parityForward(listing, kClass, kExpiry).value_or(Forward{});
    QVERIFY(near(forward.price, 1030, 0.02));
    QVERIFY(near(forward.discount, 0.96, 1e-4));
    QVERIFY(!parityForward(listing, kClass, kToday));
  }

  void deepCallsStandInWhereNoPutIsQuoted() {
    const Listing listing = listingOf(chain({Right::Call}, 1));
    const Forward forward = parityForward(listing, kClass, kExpiry).value_or(Forward{});
    QVERIFY(forward.fromOneRight);
    QVERIFY(near(forward.price, 1030, 2));
    // These puts are not deep enough to say anything.
    QVERIFY(!parityForward(listingOf(chain({Right::Put}, 1)), kClass, kExpiry));
  }

  void theSmileIsTheOneThatWasQuoted() {
    const Listing listing = listingOf(chain());
    const std::vector<Implied::Point> smile = Implied{listing, kToday}.smile(kClass, kExpiry);
    QCOMPARE(smile.size(), 21);
    for (const Implied::Point& point : smile) {
      QVERIFY(near(point.volatility, skewed(point.strike), 1e-3));
      QCOMPARE(point.right, point.strike < 1030 ? Right::Put : Right::Call);
    }
  }

  void netDeltaWeighsTheLegs() {
    const Listing listing = listingOf(chain());
    Implied implied{listing, kToday};
    const auto delta = [](Right right, double strike) {
      return black::greeks({right, 1030, strike, 1}, skewed(strike)).delta;
    };
    const Legs legs{{listing.requireSeries("call1000"), Side::Buy, 1},
                    {listing.requireSeries("put900"), Side::Sell, 2}};
    QVERIFY(
        near(implied.delta(legs), delta(Right::Call, 1000) - (2 * delta(Right::Put, 900)), 1e-4));
  }

  void whatIsMissingIsLeftOut() {
    const Listing listing =
        listingOf(chain() + "away call500 400 401\naway call600 - -\naway call700 - 400\n");
    const auto of = [&](const char* name, std::optional<Date> today) {
      return Implied{listing, today}.of(listing.requireSeries(name));
    };
    const Implied::Figures belowIntrinsic = of("call500", kToday);
    QVERIFY(!belowIntrinsic.volatility && belowIntrinsic.borrowed);
    QVERIFY(near(belowIntrinsic.delta, 1 + of("put500", kToday).delta.value_or(9), 1e-9));
    QVERIFY(!of("call600", kToday).delta && !of("call700", kToday).delta);
    QVERIFY(!of("call1000", 2028y / 1 / 5).delta);
    QVERIFY(of("call1000", kExpiry).volatility);

    const Implied::Figures undated = of("call1000", std::nullopt);
    QVERIFY(!undated.volatility && !undated.theta && !undated.vega);
    QVERIFY(near(undated.delta, of("call1000", 2027y / 7 / 1).delta.value_or(9), 1e-6));
  }
};

QTEST_APPLESS_MAIN(ModelTest)
#include "model_test.moc"
