#include "tests/floor/random/flow.h"

namespace outcry::test {
namespace {

class Spoiler {
 public:
  explicit Spoiler(Dice& dice) : dice_(dice) {}

  void operator()(DefineClass& command) {
    if (dice_.percent(70)) command.name = "Z";
    if (dice_.percent(50)) command.takeFee = price();
    if (dice_.percent(30)) command.crossShare = dice_.oneOf({-1, 100, 101});
    if (dice_.percent(30)) command.crossSize = quantity();
  }

  void operator()(DefineSeries& command) {
    if (dice_.percent(80)) command.name = dice_.oneOf({"T", "U"});
    if (dice_.percent(20)) command.optionClass = dice_.oneOf({"x", "nothing"});
    if (dice_.percent(50)) command.strike = price();
  }

  void operator()(DefineStrategy& command) {
    command.name += "b";
    switch (dice_.between(0, 4)) {
      case 0: command.legs.resize(1); break;
      case 1: command.legs.back().series = instrument(); break;
      case 2: command.legs.back().ratio = dice_.oneOf({-1, 0, 2, 4, 7}); break;
      case 3: std::ranges::reverse(command.legs); break;
      default:
        for (DefineStrategy::Leg& leg : command.legs) leg.side = opposite(leg.side);
    }
  }

  void operator()(SetAway& command) {
    if (dice_.percent(30)) command.series = instrument();
    (dice_.percent(50) ? command.bid : command.offer) = price();
  }

  void operator()(NewOrder& command) {
    switch (dice_.between(0, 18)) {
      case 0: command.id = order(); break;
      case 1: command.instrument = instrument(); break;
      case 2: command.qty = quantity(); break;
      case 3: command.limit = price(); break;
      case 4: command.limit.reset(); break;
      case 5: command.show = quantity(); break;
      case 6: command.maxRemove = dice_.oneOf({-1, 50, 101}); break;
      case 7: command.postOnly = dice_.oneOf({PostOnly::Full, PostOnly::Partial}); break;
      case 8: command.reprice = dice_.oneOf({Reprice::Slide, Reprice::MultiSlide}); break;
      case 9: command.timeInForce = dice_.oneOf({TimeInForce::Ioc, TimeInForce::Fok}); break;
      case 10: command.allOrNone = true; break;
      case 11: command.workstation = "W4"; break;
      case 12: command.stop = price(); break;
      case 13: command.stop = command.limit; break;
      case 14: command.minimum = dice_.oneOf({quantity(), command.qty, command.qty + 1}); break;
      case 15: command.iso = true; break;
      case 16: command.efid.clear(); break;
      case 17:
        command.efid = "Own";
        command.prevent = Prevent::Both;
        break;
      default: command.repeated = "firm";
    }
  }

  void operator()(BulkQuote& command) {
    // The fault goes last, where a message that was not checked whole would already have acted.
    BulkQuote::Line& line = command.lines.back();
    switch (dice_.between(0, 5)) {
      case 0: line.series = instrument(); break;
      case 1: line.offer = line.bid; break;
      case 2: line.offer = {quantity(), price()}; break;
      case 3: command.reprice = Reprice::Slide; break;
      case 4: command.prevent = dice_.oneOf({Prevent::Smallest, Prevent::Decrement}); break;
      default: command.postOnly = true; command.repeated = "post-only";
    }
    if (dice_.percent(50)) command.firm = "New";
  }

  void operator()(Replace& command) {
    if (dice_.percent(30)) command.order = order();
    if (dice_.percent(50)) command.qty = quantity();
    if (dice_.percent(50)) command.price = price();
  }

  void operator()(Press& command) {
    if (dice_.percent(40)) command.order = order();
    if (dice_.percent(50)) command.qty = quantity();
    if (command.button == Button::Sweep) command.price = price();
    if (command.button != Button::Cross) return;
    if (dice_.percent(40)) command.price = price();
    if (dice_.percent(40)) command.contra = dice_.oneOf({order(), command.order});
  }

  void operator()(CallOut& command) {
    if (dice_.percent(30)) command.instrument = instrument();
    if (dice_.percent(50)) command.qty = quantity();
    if (dice_.percent(50)) command.price = price();
    if (dice_.percent(30)) command.high = dice_.oneOf({price(), command.price});
    if (command.high && dice_.percent(30)) std::swap(command.price, *command.high);
  }

  void operator()(Represent& command) {
    if (dice_.percent(30)) command.order = order();
    if (dice_.percent(50)) command.qty = quantity();
    if (dice_.percent(50)) command.price = price();
  }

  void operator()(ChangePhase& command) { command.optionClass = dice_.oneOf({"nothing", "S0"}); }
  void operator()(SetClock& command) {
    command.time = dice_.oneOf({TimeOfDay{}, kDayStart, kLastInstant});
  }
  void operator()(SetDate& command) { command.date = std::chrono::year{1999} / 12 / 31; }
  void operator()(BeginShift& command) {
    switch (command.seed % 5) {
      case 0: command.minutes = 0; break;
      case 1: command.minutes = 1'440; break;
      case 2: command.seed = -1; break;
      case 3: command.decks.clear(); break;
      default: command.decks.emplace_back("w1");
    }
  }
  void operator()(Cancel& command) { command.order = order(); }
  void operator()(SendToBook& command) { command.order = order(); }
  void operator()(Route& command) { command.order = order(); }

 private:
  Count quantity() { return dice_.oneOf<Count>({-1, 0, 1, 999'999, 1'000'000, 4'294'967'297}); }
  Decimal price() {
    return Decimal::fromMillionths(dice_.oneOf<std::int64_t>(
        {0, 10'000, -10'000, 1'005'000, 1'000'100, 3'010'000, 99'999'990'000, 100'000'000'000,
         -99'999'990'000, -100'000'000'000, 42'949'673'960'000}));
  }
  std::string instrument() { return dice_.oneOf({"nothing", "s0", "v0", "X"}); }
  std::string order() { return "O" + std::to_string(dice_.between(1, Flow::kLength / 2)); }

  Dice& dice_;
};

}  // namespace

void spoil(AnyCommand& command, Dice& dice) { std::visit(Spoiler{dice}, command); }

}  // namespace outcry::test
