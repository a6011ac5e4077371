#include "widgets/book/chain_model.h"

#include "widgets/wording.h"

namespace outcry {
namespace {

// The calls' columns, and the puts' again after the strike.
enum Field : std::uint8_t { BidSize, Bid, Offer, OfferSize, Customers };

constexpr auto kStrike = static_cast<std::size_t>(ChainModel::kStrikeColumn);

Field fieldOf(std::size_t column) { return static_cast<Field>(column % (kStrike + 1)); }

std::vector<Column> chainColumns() {
  const auto half = [](const QString& right) {
    return std::vector<Column>{{"Size", 6, true},
                               {right + " bid", 9, true},
                               {right + " offer", 9, true},
                               {"Size", 6, true},
                               {"Customers", 11}};
  };
  std::vector<Column> columns = half("Call");
  columns.push_back({"Strike", 8, true});
  std::ranges::move(half("Put"), std::back_inserter(columns));
  return columns;
}

}  // namespace

ChainModel::ChainModel(const Desk& desk, QObject* parent)
    : RowModel(chainColumns(), parent), desk_(desk) {}

void ChainModel::list(const std::optional<Contract>& expiry, std::string_view search) {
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
  const std::optional<SeriesId> series = desk_.floor().listing.find(
      Contract{expiry_.optionClass, expiry_.expiry, Decimal::fromMillionths(strike),
               column <= kStrike ? Right::Call : Right::Put});
  if (!series) return std::nullopt;
  return Quote{*series, fieldOf(column) <= Bid ? Side::Buy : Side::Sell};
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
  const Field field = fieldOf(column);
  if (field == Customers) {
    QStringList sides;
    for (const Side side : {Side::Buy, Side::Sell}) {
      if (customersRest(floor, quote->series, side)) sides += qcat(quoteWord(side));
    }
    return {sides.isEmpty() ? QString{} : "● " + sides.join(", "), Tone::Customer};
  }
  const std::optional<Top> top = bbo(floor, instrument, quote->side);
  if (field == BidSize || field == OfferSize) {
    return {sizeText(top ? top->size : 0),
            top && top->customerSize != 0 ? Tone::Customer : Tone::Dim};
  }
  // With nothing in this book, the away quote stands in, dimmed.
  const std::optional<Price> price =
      top ? top->price : nationalBest(floor, instrument, quote->side);
  return {priceText(floor.listing, instrument, price), top ? toneOf(quote->side) : Tone::Dim,
          Tone::Plain, qcat(floor.listing.name(instrument))};
}

}  // namespace outcry
