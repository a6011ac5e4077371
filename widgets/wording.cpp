#include "widgets/wording.h"

#include <QLocale>

namespace outcry {
namespace {

/// Dollars with two decimals, or up to four where an average needs them.
QString averageText(double cents) {
  QString text = QLocale::c().toString(cents / 100, 'f', 4);
  for (int spare = 2; spare > 0 && text.endsWith('0'); --spare) text.chop(1);
  return text;
}

}  // namespace

QString clockText(TimeOfDay time) { return qcat(time).left(8); }

QString sideText(Side side) { return side == Side::Buy ? "BUY" : "SELL"; }

QString capacityText(Capacity capacity) {
  return qcat(wordList("CUST", "PRO", "BD", "FIRM", "MM").at(indexOf(capacity)));
}

QString sizeText(Volume size) { return size == 0 ? QString{} : qcat(Grouped{size}); }

QString priceText(const Listing& listing, InstrumentId instrument, std::optional<Price> price,
                  Side side) {
  if (!price) return "-";
  return listing.isStrategy(instrument) ? qcat(NetPrice{*price, side}) : qcat(*price);
}

QString marketText(const Floor& floor, InstrumentId instrument, Side side) {
  const auto best = [&](Side quote) {
    return priceText(floor.listing, instrument, nationalBest(floor, instrument, quote), side);
  };
  return (floor.listing.isStrategy(instrument) ? "Best " : "NBBO ") + best(Side::Buy) + " x " +
         best(Side::Sell);
}

QString limitText(const Listing& listing, const OrderRecord& record) {
  return record.limit ? priceText(listing, record.instrument, record.limit, record.how.side)
                      : "MKT";
}

QString briefName(const Listing& listing, InstrumentId instrument) {
  if (listing.isStrategy(instrument)) return qcat(listing.name(instrument));
  const Contract& contract = listing.series(listing.asSeries(instrument)).contract;
  return qcat(shortDate(contract.expiry).substr(0, 6), ' ', Strike{contract.strike},
              contract.right == Right::Call ? " C" : " P");
}

QStringList namesOf(const Listing& listing, InstrumentId instrument) {
  QStringList names{qcat(describe(listing, instrument))};
  if (listing.isStrategy(instrument)) {
    const Legs& legs = listing.book(listing.asStrategy(instrument)).legs();
    QStringList parts;
    for (const Leg& leg : legs) {
      parts +=
          qcat(leg.side == Side::Buy ? '+' : '-', leg.ratio, ' ', describeLeg(listing, legs, leg));
    }
    names += parts.join(' ');
  }
  return names << briefName(listing, instrument);
}

QString orderText(const Listing& listing, const OrderRecord& record, const QString& name) {
  return sideText(record.how.side) +
         qcat(' ', Grouped{record.open.value + record.filled + record.cancelled.value}, "  ") +
         (name.isEmpty() ? qcat(describe(listing, record.instrument)) : name) + "  @ " +
         limitText(listing, record);
}

Performance performanceOf(const OrderRecord& record) {
  if (record.filled == 0) return {};
  const auto filled = static_cast<double>(record.filled);
  Performance found{averageText(static_cast<double>(record.notional) / filled), {}};
  if (!ifPresent(record.arrival)) return found;
  const std::int64_t saved =
      sign(record.how.side) * ((record.arrival.value * record.filled) - record.notional);
  found.versus = (saved > 0 ? "+" : "") + averageText(static_cast<double>(saved) / filled);
  found.worse = saved < 0;
  return found;
}

bool masked(std::string_view line, Sight sight) {
  const bool booked = line.starts_with("order ") && line.find(" par=") == std::string_view::npos;
  return sight == Sight::Displayed && (booked || line.starts_with("quote ") ||
                                       line.starts_with("replace ") || line.starts_with("cancel "));
}

QString lineText(std::string_view line, Sight sight) {
  return masked(line, sight) ? "(turn X-ray on to read this line)" : qcat(line);
}

QStringList workstationNames(const Orders& orders) {
  QStringList names;
  for (std::size_t i = 0; i < orders.workstations().size(); ++i) {
    names += qcat(orders.workstations()[i]);
  }
  return names;
}

QString verdictText(const Remark& remark, Sight sight) {
  const bool held = remark.kind == Remark::Kind::Held;
  const bool harmless = remark.text.starts_with("expect trade") ||
                        remark.text.starts_with("expect no-trade") ||
                        remark.text.starts_with("expect bbo");
  if (sight == Sight::XRay || harmless) return qcat(held ? "✓ " : "✗ ", remark.text);
  return held ? "✓ an expectation held" : "✗ an expectation failed: turn X-ray on to read it";
}

}  // namespace outcry
