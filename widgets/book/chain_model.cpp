#include "widgets/book/chain_model.h"

#include "widgets/greeks.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

using Kind = ChainModel::Field;

// The calls' quotes, the strike, the puts' quotes, the calls' figures and the puts' figures.
constexpr auto kStrike = static_cast<std::size_t>(ChainModel::kStrikeColumn);
constexpr std::size_t kFirstFigure = (2 * kStrike) + 1;
constexpr std::size_t kFigures = 5;

std::pair<Right, Kind> meaningOf(std::size_t column) {
  if (column < kFirstFigure) {
    return {column <= kStrike ? Right::Call : Right::Put,
            static_cast<Kind>(column % (kStrike + 1))};
  }
  const std::size_t figure = column - kFirstFigure;
  return {static_cast<Right>(figure / kFigures), static_cast<Kind>(kStrike + (figure % kFigures))};
}

std::vector<Column> chainColumns() {
  const auto half = [](const QString& right) {
    return std::vector<Column>{{"Size", 5, true},
                               {right + " bid", 8, true},
                               {right + " offer", 8, true},
                               {"Size", 5, true},
                               {"Customers", 10}};
  };
  std::vector<Column> columns = half("Call");
  columns.push_back({"Strike", 7, true});
  std::ranges::move(half("Put"), std::back_inserter(columns));
  for (int right = 0; right < 2; ++right) {
    columns.insert(columns.end(), {{"IV", 6, true},
                                   {"Delta", 5, true},
                                   {"Gamma", 7, true},
                                   {"Theta", 6, true},
                                   {"Vega", 6, true}});
  }
  return columns;
}

}  // namespace

ChainModel::ChainModel(const Desk& desk, QObject* parent)
    : RowModel(chainColumns(), parent), desk_(desk) {
  connect(&desk, &Desk::jumped, this, [this] { implied_.reset(); });
}

Implied& ChainModel::implied() const {
  if (!implied_) implied_ = std::make_unique<Implied>(impliedOn(desk_.floor()));
  return *implied_;
}

int ChainModel::columnOf(Right right, Field field) {
  const std::size_t place = indexOf(field);
  return static_cast<int>(place < kStrike
                              ? place + (indexOf(right) * (kStrike + 1))
                              : kFirstFigure + place - kStrike + (indexOf(right) * kFigures));
}

void ChainModel::list(const std::optional<Contract>& expiry, std::string_view search) {
  implied_.reset();
  std::vector<Row> rows;
  if (expiry) {
    expiry_ = {expiry->optionClass, expiry->expiry};
    const auto& contracts = desk_.floor().listing.contracts();
    for (auto at = contracts.lower_bound(expiry_); at != contracts.end(); ++at) {
      const Contract& contract = at->first;
      if (contract.optionClass != expiry_.optionClass || contract.expiry != expiry_.expiry) break;
      const Key key = contract.strike.millionths;
      if (!rows.empty() && rows.back().key == key) continue;
      if (search.empty() || cat(Strike{contract.strike}).starts_with(search)) rows.push_back({key});
    }
  }
  setRows(std::move(rows));
}

std::optional<ChainModel::Quote> ChainModel::quoteOf(Key strike, std::size_t column) const {
  const auto [right, field] = meaningOf(column);
  const std::optional<SeriesId> series = desk_.floor().listing.find(
      Contract{expiry_.optionClass, expiry_.expiry, Decimal::fromMillionths(strike), right});
  if (!series) return std::nullopt;
  return Quote{*series, field <= Field::Bid ? Side::Buy : Side::Sell, field};
}

std::optional<ChainModel::Quote> ChainModel::quoteAt(const QModelIndex& index) const {
  if (!index.isValid()) return std::nullopt;
  return quoteOf(keyAt(index.row()), static_cast<std::size_t>(index.column()));
}

Cell ChainModel::cellOf(const Row& row, std::size_t column) const {
  if (column == kStrike) {
    return {qcat(Strike{Decimal::fromMillionths(row.key)}), Tone::Plain, Tone::Dim};
  }
  const std::optional<Quote> quote = quoteOf(row.key, column);
  if (!quote) return {};
  const Floor& floor = desk_.floor();
  const InstrumentId instrument = floor.listing.instrument(quote->series);
  const Field field = quote->field;
  if (field >= Field::Volatility) return figureOf(quote->series, field);
  if (field == Field::Customers) {
    QStringList sides;
    for (const Side side : {Side::Buy, Side::Sell}) {
      if (customersRest(floor, quote->series, side)) sides += qcat(quoteWord(side));
    }
    return {sides.isEmpty() ? QString{} : "● " + sides.join(", "), Tone::Customer};
  }
  const std::optional<Top> top = bbo(floor, instrument, quote->side);
  if (field == Field::BidSize || field == Field::OfferSize) {
    return {sizeText(top ? top->size : 0),
            top && top->customerSize != 0 ? Tone::Customer : Tone::Dim};
  }
  // With nothing in this book, the away quote stands in, dimmed.
  const std::optional<Price> price =
      top ? top->price : nationalBest(floor, instrument, quote->side);
  return {priceText(floor.listing, instrument, price), top ? toneOf(quote->side) : Tone::Dim,
          Tone::Plain, qcat(floor.listing.name(instrument))};
}

Cell ChainModel::figureOf(SeriesId series, Field field) const {
  const Implied::Figures& figures = implied().of(series);
  const auto cell = [&](const QString& text, const char* meaning) {
    const bool weak = figures.borrowed && text != "-";
    return Cell{text, weak || text == "-" ? Tone::Dim : Tone::Plain, Tone::Plain,
                qcat(meaning, weak ? ". Its own quote implies no volatility, so this uses that of "
                                     "the other option at the strike"
                                   : "")};
  };
  switch (field) {
    case Field::Volatility:
      return cell(volatilityText(figures.volatility),
                  "Implied volatility at the middle of the NBBO");
    case Field::Delta:
      return cell(greekText(figures.delta, 2), "Change in value for $1 in the underlying");
    case Field::Gamma:
      return cell(greekText(figures.gamma, 4), "Change in delta for $1 in the underlying");
    case Field::Theta: return cell(greekText(figures.theta, 3), "Change in value in a day");
    default: return cell(greekText(figures.vega, 3), "Change in value for a point of volatility");
  }
}

}  // namespace outcry
