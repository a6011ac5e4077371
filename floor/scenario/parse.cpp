#include "floor/scenario/parse.h"

#include <algorithm>

#include "floor/scenario/parse_expectation.h"

namespace outcry {
namespace {

using Option = LineReader::Option;
using Word = LineReader::Word;

constexpr std::string_view kBuyOrSell = "buy or sell";

/// The kinds of instruction seen on a line. A second of one kind is for the Exchange to reject.
class Kinds {
 public:
  explicit Kinds(std::string& repeated) : repeated_(repeated) {}

  template <class Field, class Value>
  void set(const Option& option, Field& field, Value value) {
    if (has(&field)) {
      appendAll(repeated_, repeated_.empty() ? "" : " ", option.whole);
      return;
    }
    seen_.at(count_++) = &field;
    field = std::move(value);
  }
  [[nodiscard]] bool has(const void* field) const {
    return std::count(seen_.begin(), seen_.begin() + count_, field) != 0;
  }

 private:
  std::string& repeated_;
  std::array<const void*, 16> seen_{};
  std::uint8_t count_ = 0;
};

Count perCent(const LineReader& in, Word value) {
  return in.count(value.substr(0, value.find_last_not_of('%') + 1));
}

AnyStatement readClass(LineReader& in) {
  constexpr auto kOptions =
      wordList("algo=", "cob-algo=", "customer-priority=", "ticks=", "venue=", "take-fee=",
               "make-rebate=", "cross-share=", "cross-size=", "protections=");
  DefineClass made{in.nextName("a class name")};
  std::string repeated;
  Kinds kinds{repeated};
  while (!in.done()) {
    const Option option = in.nextOption();
    const Word value = option.value;
    if (option.is("algo=")) {
      kinds.set(option, made.algorithm, in.keyword<Algorithm>(value, "an algorithm"));
    } else if (option.is("cob-algo=")) {
      kinds.set(option, made.cobAlgorithm, in.keyword<Algorithm>(value, "an algorithm"));
    } else if (option.is("customer-priority=")) {
      kinds.set(option, made.customerPriority, in.keyword<bool>(value, "on or off"));
    } else if (option.is("ticks=")) {
      kinds.set(option, made.ticks, in.keyword<Ticks>(value, "a tick scale"));
    } else if (option.is("venue=")) {
      kinds.set(option, made.venue, in.keyword<Venue>(value, "a venue"));
    } else if (option.is("take-fee=")) {
      kinds.set(option, made.takeFee, in.decimal(value));
    } else if (option.is("make-rebate=")) {
      kinds.set(option, made.makeRebate, in.decimal(value));
    } else if (option.is("cross-share=")) {
      kinds.set(option, made.crossShare, perCent(in, value));
    } else if (option.is("cross-size=")) {
      kinds.set(option, made.crossSize, in.count(value));
    } else if (option.is("protections=")) {
      kinds.set(option, made.protections, in.keyword<bool>(value, "on or off"));
    } else {
      in.failUnknown(option.key, "a class option", kOptions);
    }
    if (!repeated.empty()) in.fail(option.whole, cat(inQuotes(option.key), " is given twice"));
  }
  return made;
}

AnyStatement readSeries(LineReader& in) {
  return DefineSeries{in.nextName("a series name"), in.nextName("a class"),
                      in.date(in.next("an expiry")), in.decimal(in.next("a strike")),
                      in.nextKeyword<Right>("call or put")};
}

AnyStatement readStrategy(LineReader& in) {
  DefineStrategy made{in.nextName("a strategy name")};
  while (made.legs.empty() || !in.done()) {
    made.legs.push_back(
        {in.nextKeyword<Side>(kBuyOrSell), in.nextCount("a ratio"), in.nextName("a series")});
  }
  return made;
}

AnyStatement readAway(LineReader& in) {
  SetAway made{in.nextName("a series")};
  if (!in.skipDash()) made.bid = in.decimal(in.next("a bid or -"));
  if (!in.skipDash()) made.offer = in.decimal(in.next("an offer or -"));
  return made;
}

void readOrderOption(LineReader& in, NewOrder& made, Kinds& kinds) {
  constexpr auto kOptions =
      wordList("customer", "professional", "broker-dealer", "firm", "market-maker", "ioc", "fok",
               "aon", "show=", "post-only", "partial-post-only",
               "max-remove=", "reprice=", "par=", "efid=", "stop=", "min=", "iso", "prevent=");
  const Option option = in.nextOption();
  const Word value = option.value;
  if (const auto capacity = fromWord<Capacity>(option.whole)) {
    kinds.set(option, made.capacity, *capacity);
  } else if (option.is("ioc") || option.is("fok")) {
    kinds.set(option, made.timeInForce, in.keyword<TimeInForce>(option.key, "ioc or fok"));
  } else if (option.is("aon")) {
    kinds.set(option, made.allOrNone, true);
  } else if (option.is("show=")) {
    kinds.set(option, made.show, in.count(value));
  } else if (option.is("post-only") || option.is("partial-post-only")) {
    kinds.set(option, made.postOnly, in.keyword<PostOnly>(option.key, "post-only"));
  } else if (option.is("max-remove=")) {
    kinds.set(option, made.maxRemove, perCent(in, value));
  } else if (option.is("reprice=")) {
    kinds.set(option, made.reprice, in.keyword<Reprice>(value, "a re-pricing instruction"));
  } else if (option.is("par=")) {
    kinds.set(option, made.workstation, in.name(value));
  } else if (option.is("efid=")) {
    kinds.set(option, made.efid, in.name(value));
  } else if (option.is("stop=")) {
    kinds.set(option, made.stop, in.decimal(value));
  } else if (option.is("min=")) {
    kinds.set(option, made.minimum, in.count(value));
  } else if (option.is("iso")) {
    kinds.set(option, made.iso, true);
  } else if (option.is("prevent=")) {
    kinds.set(option, made.prevent, in.keyword<Prevent>(value, "a kind of prevention"));
  } else {
    in.failUnknown(option.key, "a capacity or an instruction", kOptions);
  }
}

AnyStatement readOrder(LineReader& in) {
  NewOrder made{in.nextName("an order ID"), in.nextKeyword<Side>(kBuyOrSell), in.nextCount(),
                in.nextName("an instrument")};
  const Word price = in.next("a price or market");
  if (lowerCase(price.front()) < 'a' || lowerCase(price.front()) > 'z') {
    made.limit = in.decimal(price);
  } else if (!sameWord(price, "market")) {
    in.failUnknown(price, "a price or market", wordList("market"));
  }
  Kinds kinds{made.repeated};
  while (!in.done()) readOrderOption(in, made, kinds);
  if (!kinds.has(&made.capacity)) {
    in.next("a capacity (customer, professional, broker-dealer, firm or market-maker)");
  }
  return made;
}

AnyStatement readQuote(LineReader& in) {
  BulkQuote made{in.nextName("a firm")};
  Kinds kinds{made.repeated};
  while (made.lines.empty() || !in.done()) {
    if (in.done()) in.next("a series");
    const Option option = in.nextOption();
    const bool sidesFollow = in.peek().find('@') != Word::npos || LineReader{in}.skipDash();
    if (option.is("reprice=")) {
      kinds.set(option, made.reprice,
                in.keyword<Reprice>(option.value, "a re-pricing instruction"));
    } else if (option.is("prevent=")) {
      kinds.set(option, made.prevent, in.keyword<Prevent>(option.value, "a kind of prevention"));
    } else if (option.is("post-only") && !sidesFollow) {
      kinds.set(option, made.postOnly, true);
    } else if (constexpr auto kOptions = wordList("post-only", "reprice=", "prevent=");
               !sidesFollow && !suggestion(option.key, kOptions).empty()) {
      in.failUnknown(option.key, "a series or an instruction", kOptions);
    } else {
      BulkQuote::Line& line = made.lines.emplace_back(BulkQuote::Line{in.name(option.whole)});
      if (!in.skipDash()) line.bid = in.nextSized("QTY@BID or -");
      if (!in.skipDash()) line.offer = in.nextSized("QTY@OFFER or -");
    }
  }
  return made;
}

/// Passes over the word that marks a change as the sender's, if it is the last.
bool skipSender(LineReader& in) {
  LineReader rest{in};
  if (rest.done() || !sameWord(rest.next("sender"), "sender") || !rest.done()) return false;
  in = rest;
  return true;
}

/// [qty=N], and where it is allowed [price=P].
template <class Terms>
Terms withTerms(LineReader& in, Terms made, bool priced) {
  constexpr auto kOptions = wordList("qty=", "price=");
  while (!in.done()) {
    if constexpr (std::is_same_v<Terms, Replace>) {
      made.bySender = skipSender(in);
      if (made.bySender) break;
    }
    const Option option = in.nextOption();
    if (option.is("qty=")) {
      in.once(option, made.qty, in.count(option.value));
    } else if (priced && option.is("price=")) {
      in.once(option, made.price, in.decimal(option.value));
    } else {
      in.failUnknown(option.key, "an option", std::span{kOptions}.first(priced ? 2 : 1));
    }
  }
  return made;
}

template <Button kButton>
AnyStatement readPress(LineReader& in) {
  return withTerms(in, Press{kButton, in.nextOrder()}, kButton == Button::Sweep);
}

AnyStatement readCross(LineReader& in) {
  Press made = withTerms(
      in, Press{.button = Button::Cross, .order = in.nextOrder(), .contra = in.nextOrder()}, true);
  if (!made.price) in.next("price=");
  return made;
}

AnyStatement readVoice(LineReader& in) {
  CallOut made{in.nextName("a firm"), in.nextKeyword<Side>(kBuyOrSell), in.nextCount(),
               in.nextName("an instrument")};
  const Word price = in.next("a price");
  const std::size_t slash = price.find('/');
  made.price = in.decimal(price.substr(0, slash));
  if (slash != Word::npos) made.high = in.decimal(price.substr(slash + 1));
  return made;
}

AnyStatement readShift(LineReader& in) {
  BeginShift made{in.nextCount("a number of minutes")};
  std::optional<Count> seed;
  std::optional<ShiftLevel> level;
  while (!in.done()) {
    const Option option = in.nextOption();
    if (option.is("seed=")) {
      in.once(option, seed, in.count(option.value));
    } else if (option.is("level=")) {
      in.once(option, level, in.keyword<ShiftLevel>(option.value, "a level"));
    } else if (option.is("par=")) {
      made.decks.push_back(in.name(option.value));
    } else if (option.is("person=")) {
      made.people.push_back(in.name(option.value));
    } else {
      in.failUnknown(option.key, "an option", wordList("seed=", "level=", "par=", "person="));
    }
  }
  made.seed = seed.value_or(made.seed);
  made.level = level.value_or(made.level);
  return made;
}

template <Phase kPhase>
AnyStatement readPhase(LineReader& in) {
  return ChangePhase{kPhase, in.nextName("a class")};
}

template <Prose::Kind kKind>
AnyStatement readProse(LineReader& in) {
  return Prose{kKind, in.restOfLine()};
}

struct Form {
  std::string_view keyword;
  AnyStatement (*read)(LineReader&);
};

constexpr std::array kForms{
    Form{"order", readOrder},
    Form{"expect", [](LineReader& in) -> AnyStatement { return readAnyExpectation(in); }},
    Form{"cancel",
         [](LineReader& in) -> AnyStatement { return Cancel{in.nextOrder(), skipSender(in)}; }},
    Form{"quote", readQuote},
    Form{"away", readAway},
    Form{"replace",
         [](LineReader& in) -> AnyStatement {
           return withTerms(in, Replace{in.nextOrder()}, true);
         }},
    Form{"tb", readPress<Button::Tb>},
    Form{"ta", readPress<Button::Ta>},
    Form{"sweep", readPress<Button::Sweep>},
    Form{"crowd", readPress<Button::Crowd>},
    Form{"voice", readVoice},
    Form{"book", [](LineReader& in) -> AnyStatement { return SendToBook{in.nextOrder()}; }},
    Form{"route",
         [](LineReader& in) -> AnyStatement {
           return Route{in.nextOrder(), in.nextName("a workstation")};
         }},
    Form{"clock",
         [](LineReader& in) -> AnyStatement { return SetClock{in.time(in.next("a time"))}; }},
    Form{"represent",
         [](LineReader& in) -> AnyStatement {
           return withTerms(in, Represent{in.nextOrder()}, true);
         }},
    Form{"cross", readCross},
    Form{"split", readPress<Button::Split>},
    Form{"halt", readPhase<Phase::Halted>},
    Form{"open", readPhase<Phase::Open>},
    Form{"close", readPhase<Phase::Closed>},
    Form{"date",
         [](LineReader& in) -> AnyStatement { return SetDate{in.date(in.next("a date"))}; }},
    Form{"shift", readShift},
    Form{"series", readSeries},
    Form{"strategy", readStrategy},
    Form{"class", readClass},
    Form{"title", readProse<Prose::Kind::Title>},
    Form{"note", readProse<Prose::Kind::Note>},
    Form{"task", readProse<Prose::Kind::Task>},
};

}  // namespace

AnyStatement parseAnyLine(std::string_view line, std::size_t number) {
  LineReader in{line, number};
  if (in.done()) return {};
  const Word first = in.next("a command");
  for (const Form& form : kForms) {
    if (!sameWord(first, form.keyword)) continue;
    AnyStatement statement = form.read(in);
    in.finish();
    return statement;
  }
  std::array<std::string_view, kForms.size()> keywords;
  std::ranges::transform(kForms, keywords.begin(), &Form::keyword);
  in.failUnknown(first, "a command", keywords);
}

AnyCommand parseAnyCommand(std::string_view line, std::size_t number) {
  AnyStatement statement = parseAnyLine(line, number);
  AnyCommand* command = std::get_if<AnyCommand>(&statement);
  if (command == nullptr) throw ParseError{number, 1, "expected a command"};
  return std::move(*command);
}

}  // namespace outcry
