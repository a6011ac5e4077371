// Seeded clicks and keys, with the market live. Every press must act on the order and the quantity
// that the screen showed just before it, and nothing but a choice may move the selection.

#include <QApplication>
#include <QComboBox>

#include "tests/support/dice.h"
#include "tests/widgets/terminal.h"
#include "widgets/wording.h"

using namespace outcry;
using namespace outcry::test;

namespace {

/// What a broker could read off one workstation.
struct Shown {
  QString order;
  QString heading;
  QString quantity;
  QString caution;
  QString contra;
  QMap<QString, QString> headlines;
  Volume filled = 0;
  bool active = false;
};

QString orderInRow(const Table& deck, int row) {
  const QString tip = deck.model()->index(row, 2).data(Qt::ToolTipRole).toString();
  return tip.section('>', 1).section(':', 0, 0);
}

class Broker {
 public:
  explicit Broker(std::uint64_t seed) : dice_(seed) {
    t_.session().setSeed(seed);
    if (seed % 3 == 0) t_.key("Ctrl+F11");
    if (seed % 3 == 0) stations_ += "station2/";
    t_.goLive();
  }

  /// Returns what went wrong, if anything.
  QString step() {
    const int kind = dice_.between(0, 99);
    if (kind < 10) return letTheMarketMove();
    if (kind < 24) return pickAnOrder();
    if (kind < 34) return typeSomething();
    if (kind < 42) return workThePit();
    if (kind < 60) return clickSomewhere();
    const QString key =
        kind < 84
            ? dice_.oneOf(
                  {"F1", "F1", "F2", "F2", "F2", "F3", "F3", "F4", "F4", "F5", "F6", "F7", "F8"})
            : dice_.oneOf({"Ctrl+Down", "Ctrl+Up", "Ctrl+W", "Ctrl+1", "Ctrl+2", "Ctrl+3", "Ctrl+D",
                           "Ctrl+U", "Escape", "Down", "Backspace", "F11", "F10", "Ctrl+8"});
    return checked(key, std::nullopt, [&] { t_.key(key); });
  }

  QMap<QString, int> verbs;  ///< How many of each were checked.

 private:
  [[nodiscard]] Shown read(const QString& station) const {
    Shown shown{t_.text(station + "orderProgress").section(',', 0, 0),
                t_.text(station + "orderHeading"),
                t_.text(station + "quantity").trimmed(),
                t_.text(station + "caution"),
                t_.widget(station + "parPanel")
                    ->findChild<QComboBox*>("crossContra")
                    ->currentText()
                    .section(':', 0, 0),
                {}};
    for (const ParButton* button : t_.widget(station + "parPanel")->findChildren<ParButton*>()) {
      if (!button->isVisible()) continue;
      shown.headlines[button->defaultAction()->objectName()] = button->face().headline;
      shown.active = !button->defaultAction()->shortcut().isEmpty();
    }
    shown.filled = filled(shown.order);
    return shown;
  }

  [[nodiscard]] Volume filled(const QString& name) const {
    const Orders& orders = t_.session().floor().orders;
    const std::optional<OrderId> order = orders.find(name.toStdString());
    return order ? orders[*order].filled : 0;
  }

  /// The workstation at a place, or else the one that has the keys.
  [[nodiscard]] QString stationAt(std::optional<QPoint> place = {}) const {
    for (const QString& station : stations_) {
      const QWidget* panel = t_.widget(station + "parPanel");
      if (place && panel->isAncestorOf(t_.window().childAt(*place))) return station;
    }
    return read(stations_.first()).active ? stations_.first() : stations_.last();
  }

  [[nodiscard]] QString deckName() const {
    return stations_.size() == 1 ? "deck" : stationAt() + "deck";
  }

  void advance() {
    t_.session().advanceMarket(static_cast<std::size_t>(dice_.between(5, 60)));
    // Half a second passes, in which the crowd answers and voices fade.
    Host& host = t_.session().host();
    host.setPaused(false);
    t_.session().submit(SetClock{host.now() + TimeOfDay{500}});
    host.playFrame();
    host.setPaused(true);
    // The decks must not run dry, and orders must leave them at awkward moments.
    const std::string name = "r" + std::to_string(++dealt_);
    NewOrder order{.id = name,
                   .side = dice_.oneOf({Side::Buy, Side::Sell}),
                   .qty = dice_.between(20, 400),
                   .instrument = dice_.oneOf({"JAN6000P", "FEB6000C", "JAN6000PS"}),
                   .workstation = dice_.oneOf({"W001", "W001", "W002"})};
    if (dice_.percent(80)) order.limit = Price{order.side == Side::Buy ? 90'000 : 10};
    t_.session().submit(order);
    t_.session().submit(Cancel{"r" + std::to_string(dealt_ - dice_.between(2, 8))});
    settle(t_.window());
  }

  QString letTheMarketMove() {
    const Shown before = read(stationAt());
    advance();
    const Shown after = read(stationAt());
    if (before.order.isEmpty() ||
        (after.order == before.order && after.quantity == before.quantity)) {
      return {};
    }
    return "the market moved the selection from " + before.order + " to " + after.order;
  }

  // The market moves between aiming and clicking.
  QString pickAnOrder() {
    const Table& deck = *t_.find<Table>(deckName());
    if (deck.model()->rowCount() == 0) return {};
    t_.hover(deckName());
    const int row = dice_.between(0, deck.model()->rowCount() - 1);
    const QPoint aim = t_.placeOf(deckName(), row, dice_.oneOf({0, 1, 2, 3, 7, 8, 9}));
    const QString wanted = orderInRow(deck, row);
    advance();
    clickAt(t_.window(), aim);
    const QString digits = QString::number(dice_.between(1, 19));
    t_.keys(digits);
    const Shown shown = read(stationAt());
    if (shown.order == wanted && shown.quantity == digits) return {};
    return "chose " + digits + " of " + wanted + ", got " + shown.quantity + " of " + shown.order;
  }

  // A contra order and a split voice come for the selected order, inside its market if there is
  // room.
  QString workThePit() {
    const Floor& floor = t_.session().floor();
    const std::optional<OrderId> order = t_.session().worked();
    if (!order || floor.orders[*order].state != OrderState::OnPar) return {};
    const OrderRecord record = floor.orders[*order];
    const Side side = opposite(record.how.side);
    const std::optional<Price> bid = nationalBest(floor, record.instrument, Side::Buy);
    if (!bid || !record.workstation) return {};
    const std::string instrument{floor.listing.name(record.instrument)};
    const Price low{(bid->value / 10 + dice_.between(0, 2)) * 10};
    t_.session().submit(
        NewOrder{.id = "r" + std::to_string(++dealt_),
                 .side = side,
                 .qty = dice_.between(5, 300),
                 .instrument = instrument,
                 .limit = low,
                 .capacity = Capacity::Firm,
                 .workstation = std::string{floor.orders.name(*record.workstation)}});
    t_.session().submit(
        CallOut{"SPL", side, Count{2} * dice_.between(1, 60), instrument, low, low + Price{10}});
    if (dice_.percent(40)) t_.session().submit(CallOut{"ONE", side, 30, instrument, low});
    if (dice_.percent(50)) t_.session().submit(Represent{std::string{floor.orders.name(*order)}});
    for (int i = 0; i < 4; ++i) {
      const QString key = dice_.oneOf({"F8", "Shift+F8", "Shift+F8", "Shift+F4", "Ctrl+Shift+X",
                                       "Ctrl+Shift+J", "Ctrl+J", "Escape"});
      QString fault = checked(key, std::nullopt, [&] { t_.key(key); });
      if (fault.isEmpty() && dice_.percent(20)) fault = letTheMarketMove();
      if (!fault.isEmpty()) return fault;
    }
    return {};
  }

  QString typeSomething() {
    const QString before = read(stationAt()).order;
    const QString text = dice_.oneOf({"1", "5", "10", "15", "B", "s"});
    const QString fault = checked("typing " + text, std::nullopt, [&] { t_.keys(text); });
    return read(stationAt()).order == before ? fault : "typing " + text + " moved the selection";
  }

  QString clickSomewhere() {
    const auto name = dice_.oneOf<QString>(
        {dice_.from(stations_) + "parPanel", dice_.from(stations_) + "parPanel", deckName(),
         "bookDock", "records", stations_.size() == 1 ? "voices" : "bookDock"});
    const QWidget* area = t_.widget(name);
    const QPoint place = area->mapTo(&t_.window(), QPoint{dice_.between(2, area->width() - 3),
                                                          dice_.between(24, area->height() - 3)});
    const QWidget* hit = t_.window().childAt(place);
    // A list would open and take the keys; the script would stop the market.
    if (hit->inherits("QComboBox") || (name == "records" && hit->inherits("QTabBar"))) return {};
    movePointer(t_.window(), place);
    const bool twice = dice_.percent(20);
    return checked("a click on " + hit->objectName(), place, [&] {
      twice ? doubleClickAt(t_.window(), place) : clickAt(t_.window(), place);
      settle(t_.window());
    });
  }

  QString checked(const QString& input, std::optional<QPoint> place,
                  const std::function<void()>& make) {
    const Shown shown = read(stationAt(place));
    const QString book = t_.text("bookHeading").section("  (", 0, 0);
    const QString listed = t_.window().findChild<Table*>("orders")->isVisible()
                               ? t_.selected("orders", 0, 0)
                               : QString{};
    const std::size_t size = t_.session().timeline().size();
    make();
    QStringList lines = t_.linesAfter(size);
    lines.removeIf([](const QString& line) {
      return line.startsWith("voice ") || line.startsWith("away ") || line.startsWith("replace ");
    });
    if (lines.isEmpty()) return {};
    const QString& line = lines.first();
    const QString verb = line.section(' ', 0, 0);
    const QString order = line.section(' ', 1, 1);
    ++verbs[verb];

    QString fault;
    if (lines.size() > 1) {
      fault = "it acted twice";
    } else if (input == "F7" && shown.caution.startsWith("F7 cancels")) {
      if (!shown.caution.startsWith("F7 cancels " + order + '.')) fault = shown.caution;
    } else if (input.endsWith("cancelOrderButton")) {
      if (order != listed) fault = "the list showed " + listed;
    } else if (shown.active && !shown.heading.contains("  " + book + "  ")) {
      fault = "the book showed " + book;
    } else {
      fault = mismatch(shown, line);
    }
    return fault.isEmpty() ? fault : input + " gave '" + lines.join("; ") + "', but " + fault;
  }

  [[nodiscard]] QString mismatch(const Shown& shown, const QString& line) const {
    if (line.section(' ', 1, 1) != shown.order) return "the order shown was " + shown.order;
    if (shown.headlines["tb"] == "On hold") return "the buttons were on hold";
    const QString verb = line.section(' ', 0, 0);
    if (verb == "cross" && line.section(' ', 2, 2) != shown.contra) {
      return "the contra order shown was " + shown.contra;
    }
    const QString headline = shown.headlines.value(verb);
    if (headline.isEmpty() && (verb == "cross" || verb == "split")) return "it had no button";
    if (headline.isEmpty() && verb != "represent") return {};
    if (line.section("qty=", 1).section(' ', 0, 0).toInt() != shown.quantity.toInt()) {
      return "the quantity shown was " + shown.quantity;
    }
    const QString price = line.section("price=", 1).section(' ', 0, 0).remove('-');
    if (verb == "cross" && !headline.contains("@ " + price)) return "the button said " + headline;
    const Volume promised = headline.section(' ', 0, 0).remove(',').toInt();
    return filled(shown.order) - shown.filled == promised ? "" : "the button said " + headline;
  }

  Terminal t_;
  Dice dice_;
  QStringList stations_{"station1/"};
  int dealt_ = 0;
};

}  // namespace

class RandomInputTest : public QObject {
  Q_OBJECT

 private slots:
  void everyPressActsOnWhatTheScreenShowed() {
    QMap<QString, int> verbs;
    for (const std::uint64_t seed : seeds(3)) {
      Broker broker{seed};
      for (int i = 1; i <= 250; ++i) {
        const QString fault = broker.step();
        QVERIFY2(fault.isEmpty(), qPrintable(qcat("seed ", seed, ", step ", i, ": ") + fault));
      }
      for (const auto [verb, count] : broker.verbs.asKeyValueRange()) verbs[verb] += count;
    }
    qInfo() << verbs;
    for (const char* verb :
         {"tb", "ta", "sweep", "crowd", "book", "route", "cancel", "represent", "cross", "split"}) {
      QVERIFY2(verbs[verb] > 0 || qEnvironmentVariableIsSet("OUTCRY_SEEDS"), verb);
    }
  }
};

QTEST_MAIN(RandomInputTest)
#include "random_input_test.moc"
