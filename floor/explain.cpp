#include "floor/explain.h"

#include "floor/format.h"
#include "floor/par/crowd.h"

namespace outcry {
namespace {

std::string ordinal(std::int32_t place) {
  constexpr auto kFirst = wordList("first", "second", "third");
  if (place >= 1 && place <= 3) return std::string{kFirst[static_cast<std::size_t>(place) - 1]};
  constexpr auto kEndings = wordList("th", "st", "nd", "rd");
  const bool teen = place % 100 / 10 == 1;
  return cat(place, kEndings[teen || place % 10 > 3 ? 0 : static_cast<std::size_t>(place % 10)]);
}

bool inBook(Source source) { return source < Source::Crowd; }

std::string explainSource(const Trade& trade) {
  const std::string& taker = trade.taker();
  switch (trade.source) {
    case Source::Tb: return cat("TB was pressed for ", taker, ". It trades with customers only.");
    case Source::Ta:
      return cat("TA was pressed for ", taker, ". It serves customers first, then everyone else.");
    case Source::Sweep:
      return cat("Sweep was pressed for ", taker,
                 ". At each price it serves customers first, then everyone else.");
    case Source::Crowd:
      return cat(taker, " traded in open outcry. No booked customer was owed at this price.");
    case Source::Cross:
      return cat(taker, " was represented to the crowd and then crossed at ", trade.price,
                 ". No booked customer was owed at this price, and no voice bettered it.");
    case Source::Split:
      return cat(taker,
                 " traded with the crowd at a split price: the same number at each of two "
                 "adjacent ticks.");
    case Source::Opening:
      return cat(trade.instrument, " opened with an auction, in which every trade is at ",
                 trade.price, '.');
    case Source::Electronic: break;
  }
  return cat(taker, " took liquidity as an electronic order.");
}

std::string explainTier(const Trade& trade) {
  const Tier tier = trade.basis.tier;
  constexpr auto kWho =
      wordList("a customer", "not a customer", "in a class without customer priority");
  constexpr auto kPart =
      wordList("Its displayed size traded",
               "Its hidden reserve traded, after the displayed size in its group",
               "It is all-or-none, so it is never displayed, and it traded because it could be "
               "filled whole");
  return cat(trade.maker(), " is ", kWho[indexOf(tier.who)], ". ", kPart[indexOf(tier.part)],
             ", at its working price of ", trade.price, '.');
}

std::string explainContraPart(const Trade& trade) {
  const Quantity entitled = trade.basis.size;
  const Grouped crossed{trade.basis.wanted};
  std::string text = entitled
                         ? cat(trade.maker(), ", the contra order, was entitled to ",
                               Grouped{entitled}, " of the ", crossed, " ahead of the crowd.")
                         : cat(trade.maker(), ", the contra order, was entitled to none of the ",
                               crossed, ": the class gives no share on an order of this size.");
  if (trade.qty != entitled) {
    appendAll(text, " The crowd left ", Grouped{trade.qty - entitled}, ", which went back to it.");
  }
  return text;
}

std::string explainSplit(const Bound& other, Price price) {
  const Decimal average = Decimal::fromMillionths(Decimal{price + other.price}.millionths / 2);
  return cat("Half traded at ", price, " and half at ", other.price, ", an average of ", average,
             other.why == Stop::SplitAhead
                 ? ". Booked customers were owed at one of the two, but 50 or more at the other "
                   "earned priority over them."
                 : ". No booked customer was owed at either price.");
}

std::string explainShare(const Trade& trade) {
  if (isContraPart(trade)) return explainContraPart(trade);
  const Basis& basis = trade.basis;
  const Grouped size{basis.size};
  const Grouped wanted{basis.wanted};
  if (!basis.proRata) {
    return cat(trade.maker(), " was ", ordinal(basis.place),
               inBook(trade.source) ? " in time in its tier" : " to speak", ", with ", size, ". ",
               trade.taker(), " still wanted ", wanted,
               trade.source == Source::Cross ? " from the crowd" : "", ", so ", Grouped{trade.qty},
               trade.source == Source::Split ? " traded at each price." : " traded.");
  }
  if (basis.wanted.value >= basis.tierSize) {
    return cat("Pro rata: ", wanted, " were wanted and the tier held ", Grouped{basis.tierSize},
               ", so every order in it filled.");
  }
  const Price hundredths{static_cast<std::int32_t>(Volume{100} * basis.wanted.value *
                                                   basis.size.value / basis.tierSize)};
  return cat("Pro rata: ", wanted, " x ", size, " / ", Grouped{basis.tierSize}, " = ", hundredths,
             ", rounded down", basis.leftover ? ", plus one leftover contract," : ",", " gives ",
             Grouped{trade.qty}, '.');
}

std::string explainPostOnly(const Removal& removal, const Instructions& how,
                            const ClassRules& rules) {
  const std::string_view contra = quoteWord(opposite(how.side));
  if (removal.atLimit) {
    const bool tooMany = removal.atLimit > removal.allowed;
    return cat(Grouped{removal.atLimit}, removal.atLimit.value == 1 ? " is " : " are ",
               how.side == Side::Buy ? "offered" : "bid", " at the limit, and ", int{how.maxRemove},
               "% of the ", Grouped{removal.qty}, " left allows ", Grouped{removal.allowed},
               tooMany ? "" : ", but the rest could not have posted");
  }
  const std::string would = cat("it would remove the ", contra, " at ", removal.against);
  if (how.bulkQuote) return would + ", and a Post Only quote never removes";
  if (rules.venue != Venue::Bzx) {
    return cat(would, ", and Post Only never removes on ", rules.venue);
  }
  // A cent of price is a dollar a contract.
  const Price gain{100 * sign(how.side) * (removal.cap - removal.against).value};
  return cat(would, " for $", gain, " a contract of improvement, less than the $",
             Price{rules.takeFee + rules.makeRebate}, " of fee and lost rebate");
}

void appendTrade(std::string& out, const Trade& trade) {
  appendAll(out, "trade ", trade.buyer, ' ', trade.seller, ' ', trade.qty, '@', trade.price, ' ',
            trade.instrument, ' ', trade.source, " (", tierOf(trade), ')');
  if (!trade.strategy.empty()) appendAll(out, " leg of ", trade.strategy, " at ", trade.net);
  if (!trade.legs.empty()) out += " legs";
  for (const Trade::Leg& leg : trade.legs) {
    appendAll(out, ' ', leg.series, leg.qty > 0 ? " +" : " ", leg.qty, '@', leg.price);
  }
}

}  // namespace

std::string_view labelOf(Source source) {
  constexpr auto kLabels =
      wordList("Electronic", "TB", "TA", "Sweep", "Crowd", "Cross", "Split", "Opening");
  return kLabels[indexOf(source)];
}

std::string tierOf(const Trade& trade) {
  if (!inBook(trade.source)) return cat(trade.source);
  const Tier tier = trade.basis.tier;
  return tier.who == Who::Everyone ? cat(tier.part) : cat(tier.who, ' ', tier.part);
}

std::string summarise(const Trade& trade) {
  const Basis& basis = trade.basis;
  if (trade.source == Source::Opening) return "opening auction";
  if (isContraPart(trade)) return "the contra order's part";
  if (!inBook(trade.source)) return cat("crowd, ", ordinal(basis.place), " to speak");
  constexpr auto kWho = wordList("customer", "non-customer", "any order");
  constexpr auto kPart = wordList("", " reserve", " all-or-none");
  return cat(kWho[indexOf(basis.tier.who)], kPart[indexOf(basis.tier.part)], ", ",
             basis.proRata ? "pro rata" : ordinal(basis.place) + " in time");
}

std::vector<std::string> explain(const Trade& trade, bool reserveSizes) {
  std::vector<std::string> steps{explainSource(trade)};
  if (trade.source == Source::Opening) {
    steps.emplace_back(
        "Each side filled its market orders first and then its limits from the best, and the two "
        "sides were paired off in that order.");
    return steps;
  }
  if (!trade.strategy.empty()) {
    steps.push_back(cat("This is one leg of ", trade.strategy,
                        ", which traded with the legs at a net ", trade.net, ", in whole units."));
  }
  if (inBook(trade.source)) steps.push_back(explainTier(trade));
  if (reserveSizes || trade.basis.tier.part != Part::Reserve) steps.push_back(explainShare(trade));
  steps.push_back(
      trade.source == Source::Split
          ? explainSplit(trade.basis.stop, trade.price)
          : cat("It stopped because ", explain(trade.basis.stop, trade.takerSide), '.'));
  return steps;
}

std::string explain(const Bound& stop, Side side) {
  const std::string_view contra = quoteWord(opposite(side));
  switch (stop.why) {
    case Stop::Filled: return "the whole quantity had traded";
    case Stop::Exhausted: return "the book holds nothing more for it";
    case Stop::Limit: return cat("the next price is past the limit of ", stop.price);
    case Stop::Away:
      return cat("the next price is worse than the away ", contra, " of ", stop.price);
    case Stop::Bbo:
      return cat("the button goes no further than the best ", contra, " of ", stop.price);
    case Stop::SweepPrice: return cat("the next price is past the sweep price of ", stop.price);
    case Stop::NonCustomer: return cat("TB does not pass the non-customer order at ", stop.price);
    case Stop::LegMarket:
      return cat("the button goes no further than the leg market of ", stop.price);
    case Stop::PostOnly: return "Post Only would not remove at the next price";
    case Stop::SelfTrade: return "it met an order of its own firm, and was cancelled";
    case Stop::Split:
    case Stop::SplitAhead:
      return "a split trades the same number at both of its prices, and no more";
    case Stop::OnePrice: break;
  }
  return cat("the crowd had no more at ", stop.price, ", and it trades one price at a time");
}

std::string explain(const Removal& removal, const Instructions& how, const ClassRules& rules) {
  const std::string_view contra = quoteWord(opposite(how.side));
  switch (removal.reason) {
    case CancelReason::PostOnly: return explainPostOnly(removal, how, rules);
    case CancelReason::CancelBack:
      return ahead(how.side, removal.against, removal.cap)
                 ? cat(removal.cap, " is not on a tick, and Cancel Back does not re-price")
                 : cat(removal.cap, " would lock or cross the away ", contra, " of ",
                       removal.against);
    case CancelReason::NoDisplay:
      return ifPresent(removal.against)
                 ? cat("no tick at or behind ", removal.cap, " is clear of the best ", contra,
                       " of ", removal.against)
                 : cat("there is no tick at or behind ", removal.cap, " to display it at");
    case CancelReason::SelfTrade: return explain(removal.met, "the taker", "the resting order");
    case CancelReason::User:
    case CancelReason::Expired:
    case CancelReason::Unfilled: break;
  }
  if (removal.minimum) {
    return cat("its minimum of ", Grouped{removal.minimum}, " could not be filled at once");
  }
  if (how.allOrNone || how.timeInForce == TimeInForce::Fok) {
    return cat("all ", Grouped{removal.qty}, " could not be filled at once");
  }
  return cat("nothing was within reach for the last ", Grouped{removal.qty},
             ", and it cannot rest");
}

std::string_view explain(RepriceCause cause) {
  constexpr auto kCauses = wordList("the away quote moved towards it", "the away quote moved off",
                                    "an order on the other side now works at its price",
                                    "the other side of the book moved");
  return kCauses[indexOf(cause)];
}

void appendEvent(std::string& out, const Event& event) {
  std::visit(Overloaded{
                 [&](const Trade& e) { appendTrade(out, e); },
                 [&](const Posted& e) {
                   appendAll(out, "posted ", e.order, ' ', e.leaves, " working ", e.prices.working,
                             " display ", e.prices.display);
                 },
                 [&](const Decked& e) {
                   appendAll(out, "on-par ", e.order, ' ', e.leaves, ' ', e.workstation);
                 },
                 [&](const Repriced& e) {
                   appendAll(out, "repriced ", e.order, " working ", e.from.working, " -> ",
                             e.to.working, " display ", e.from.display, " -> ", e.to.display, ": ",
                             explain(e.cause));
                 },
                 [&](const Cancelled& e) {
                   appendAll(out, "cancelled ", e.order, ' ', e.qty, ' ', e.reason, ": ", e.why);
                 },
                 [&](const Warning& e) {
                   appendAll(out, "warning ", e.order, ' ', e.caution, ": ", e.why);
                 },
                 [&](const Rejected& e) { appendAll(out, "rejected ", e.reason, ": ", e.why); },
             },
             event);
}

}  // namespace outcry
