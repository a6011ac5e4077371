#include "floor/scenario/parse_expectation.h"

namespace outcry {
namespace {

ExpectOrder readOrder(LineReader& in) {
  constexpr auto kOptions =
      wordList("state=", "leaves=", "shown=", "working=", "display=", "par=", "represented=");
  ExpectOrder made{in.nextOrder()};
  while (!in.done()) {
    const LineReader::Option option = in.nextOption();
    if (option.is("state=")) {
      in.once(option, made.state, in.keyword<OrderState>(option.value, "a state"));
    } else if (option.is("leaves=")) {
      in.once(option, made.leaves, in.count(option.value));
    } else if (option.is("shown=")) {
      in.once(option, made.shown, in.count(option.value));
    } else if (option.is("working=")) {
      in.once(option, made.working, in.decimal(option.value));
    } else if (option.is("display=")) {
      in.once(option, made.display, in.decimal(option.value));
    } else if (option.is("par=")) {
      in.once(option, made.workstation, in.name(option.value));
    } else if (option.is("represented=")) {
      in.once(option, made.represented, in.count(option.value));
    } else {
      in.failUnknown(option.key, "a fact about the order", kOptions);
    }
  }
  return made;
}

ExpectBbo readBbo(LineReader& in) {
  ExpectBbo made{in.nextName("an instrument")};
  if (!in.skipDash()) made.bid = in.nextSized("QTY@BID or -");
  if (!in.skipDash()) made.offer = in.nextSized("QTY@OFFER or -");
  return made;
}

/// Whether the next word is the first of the two.
bool readEither(LineReader& in, std::string_view yes, std::string_view no) {
  const std::string what = cat(yes, " or ", no);
  const LineReader::Word word = in.next(what);
  if (!sameWord(word, yes) && !sameWord(word, no)) in.failUnknown(word, what, wordList(yes, no));
  return sameWord(word, yes);
}

}  // namespace

AnyExpectation readAnyExpectation(LineReader& in) {
  constexpr std::string_view kWhat = "a kind of expectation";
  const LineReader::Word kind = in.next(kWhat);
  if (sameWord(kind, "trade")) {
    return ExpectTrade{in.nextOrder(), in.nextOrder(), in.nextSized("QTY@PRICE")};
  }
  if (sameWord(kind, "no-trade")) return ExpectNoTrade{};
  if (sameWord(kind, "rejected")) return ExpectRejected{in.nextKeyword<Rejection>("a rejection")};
  if (sameWord(kind, "cancelled")) {
    return ExpectCancelled{in.nextOrder(), in.nextCount(),
                           in.nextKeyword<CancelReason>("a reason")};
  }
  if (sameWord(kind, "order")) return readOrder(in);
  if (sameWord(kind, "bbo")) return readBbo(in);
  if (sameWord(kind, "tb")) return ExpectTb{in.nextOrder(), readEither(in, "enabled", "disabled")};
  if (sameWord(kind, "class")) {
    return ExpectClass{in.nextName("a class"), readEither(in, "open", "queuing")};
  }
  in.failUnknown(
      kind, kWhat,
      wordList("trade", "no-trade", "rejected", "cancelled", "order", "bbo", "tb", "class"));
}

}  // namespace outcry
