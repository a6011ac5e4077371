#include "widgets/book/book_rows.h"

#include <unordered_map>

#include "floor/explain.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

using Row = RowModel::Row;

constexpr std::size_t kMostInQueue = 100;
/// Keys from here up are for the rows that stand for no price.
constexpr RowModel::Key kFiller = RowModel::Key{1} << 40;

RowModel::Key keyOf(Side side, Price price) {
  return (2 * RowModel::Key{price.value}) + static_cast<RowModel::Key>(side);
}

/// The price that this book must respect: the away quote, or a strategy's leg market.
std::optional<Lot> outside(const BookPicture& picture, Side side) {
  const Listing& listing = picture.floor->listing;
  if (listing.isStrategy(picture.instrument)) {
    return legQuote(*picture.floor, listing.asStrategy(picture.instrument), side, picture.sight);
  }
  const auto away = ifPresent(listing.book(listing.asSeries(picture.instrument)).away(side));
  return away ? std::optional{Lot{0, *away}} : std::nullopt;
}

/// How much the marked press would take from the resting orders that `wanted` picks.
template <class Wanted>
Volume taken(const BookPicture& picture, Wanted wanted) {
  Volume sum = 0;
  for (const Trade& trade : picture.marked) {
    if (trade.source < Source::Crowd && wanted(trade)) sum += trade.qty.value;
  }
  return sum;
}

/// Adds the last cell, and lights the row if the marked press would trade there.
Row withMark(Row row, const BookPicture& picture, Volume qty, Cell otherwise = {}) {
  row.cells.push_back(
      qty == 0 ? std::move(otherwise)
               : Cell{qcat("◀ ", Grouped{qty}), Tone::Accent, Tone::Accent,
                      qcat(labelOf(picture.marked.front().source), " would take ", Grouped{qty})});
  for (Cell& cell : row.cells) cell.wash = qty == 0 ? cell.wash : Tone::Accent;
  return row;
}

Cell hiddenCell(const Rung& rung) {
  QStringList parts;
  QStringList tips;
  const auto add = [&](Volume size, const char* label, const char* meaning) {
    if (size == 0) return;
    parts += '+' + sizeText(size) + label;
    tips += sizeText(size) + meaning;
  };
  add(rung.reserve, "", " hidden in reserve");
  add(rung.allOrNone, " AON", " all-or-none, never displayed");
  add(rung.working, " dark", " working here, but displayed at a worse price");
  return {parts.join(' '), Tone::Hidden, Tone::Plain, tips.join('\n')};
}

std::vector<Row> sideRows(const BookPicture& picture, Side side) {
  const Listing& listing = picture.floor->listing;
  constexpr auto kDepth = static_cast<std::size_t>(BookPicture::kMiddleRow);
  std::vector<Rung> steps = rungs(*picture.floor, picture.instrument, side, picture.sight, kDepth);
  const std::optional<Lot> bound = outside(picture, side);
  if (bound && std::ranges::count(steps, bound->price, &Rung::price) == 0) {
    const auto at = std::ranges::find_if(
        steps, [&](const Rung& r) { return ahead(side, bound->price, r.price); });
    steps.insert(at, Rung{bound->price});
  }
  const std::string_view name = listing.name(picture.instrument);
  const bool strategy = listing.isStrategy(picture.instrument);
  std::vector<Row> rows;
  for (const Rung& rung : steps) {
    Cell note;
    if (bound && bound->price == rung.price) {
      note = {strategy ? qcat("legs ", Grouped{bound->qty}) : "away", Tone::Accent};
    }
    const Volume qty = taken(picture, [&](const Trade& trade) {
      return trade.instrument == name && trade.takerSide != side && trade.price == rung.price;
    });
    const Tone tone = toneOf(side);
    rows.push_back(withMark({keyOf(side, rung.price),
                             {{side == Side::Buy ? "Bid" : "Offer", tone, tone},
                              {priceText(listing, picture.instrument, rung.price), tone, tone},
                              {sizeText(rung.customer), Tone::Customer},
                              {sizeText(rung.other)},
                              hiddenCell(rung)}},
                            picture, qty, note));
  }
  for (auto i = std::ssize(rows); i < BookPicture::kMiddleRow; ++i) {
    rows.push_back({kFiller + 1 + keyOf(side, Price{static_cast<std::int32_t>(i)}), {Cell{}}});
  }
  rows.resize(kDepth);
  return rows;
}

}  // namespace

std::vector<Column> BookPicture::ladderColumns() {
  return {{"Side", 4},        {"Price", 10, true},  {"Cust", 5, true},
          {"Other", 5, true}, {"Hidden", 12, true}, {"", 8}};
}

std::vector<Column> BookPicture::queueColumns() {
  return {{"Order", 18}, {"Who", 5}, {"Shown", 6, true}, {"Hidden", 8, true}, {"", 7}};
}

std::vector<Column> BookPicture::legColumns() {
  return {{"Leg", 12},         {"Cust", 4, true}, {"Bid", 10, true},
          {"Offer", 10, true}, {"Cust", 4, true}, {"", 4}};
}

std::optional<BookPicture::Place> BookPicture::placeOf(RowModel::Key ladderKey) {
  if (ladderKey >= kFiller) return std::nullopt;
  return Place{static_cast<Side>(ladderKey & 1), Price{static_cast<std::int32_t>(ladderKey >> 1)}};
}

std::vector<Row> BookPicture::ladder() const {
  std::vector<Row> rows = sideRows(*this, Side::Sell);
  std::ranges::reverse(rows);
  Row middle{kFiller, std::vector<Cell>(ladderColumns().size(), {{}, Tone::Dim, Tone::Dim})};
  const auto bid = nationalBest(*floor, instrument, Side::Buy);
  const auto offer = nationalBest(*floor, instrument, Side::Sell);
  if (bid && offer) middle.cells[1].text = *offer < *bid ? "crossed" : qcat(*offer - *bid, " wide");
  rows.push_back(std::move(middle));
  std::ranges::move(sideRows(*this, Side::Buy), std::back_inserter(rows));
  return rows;
}

std::vector<Row> BookPicture::queue(Place place) const {
  std::unordered_map<std::string_view, Volume> takenFrom;
  for (const Trade& trade : marked) takenFrom[trade.maker()] += trade.qty.value;
  std::vector<Row> rows;
  for (const Order* order : queueAt(*floor, instrument, place.side, place.price, sight)) {
    if (rows.size() == kMostInQueue) break;
    const std::string_view name = floor->orders.name(order->id);
    const bool allOrNone = order->how.allOrNone;
    const bool dark = order->display != place.price;
    Rung hidden{place.price};
    if (sight == Sight::XRay) {
      hidden.reserve = (order->leaves - order->shown).value;
      hidden.allOrNone = allOrNone ? order->leaves.value : 0;
      hidden.working = dark ? order->shown.value : 0;
    }
    const Tone tone = order->how.customer ? Tone::Customer : Tone::Plain;
    rows.push_back(withMark({static_cast<RowModel::Key>(order->id),
                             {{qcat(name), tone},
                              {capacityText(floor->orders[order->id].capacity), tone},
                              {sizeText(allOrNone || dark ? 0 : order->shown.value), tone},
                              hiddenCell(hidden)}},
                            *this, takenFrom[name]));
  }
  return rows;
}

std::vector<Row> BookPicture::legs() const {
  const Listing& listing = floor->listing;
  std::vector<Row> rows;
  if (!listing.isStrategy(instrument)) return rows;
  const Legs& legs = listing.book(listing.asStrategy(instrument)).legs();
  for (const Leg& leg : legs) {
    const InstrumentId series = listing.instrument(leg.series);
    const std::optional<Top> bid = bbo(*floor, series, Side::Buy);
    const std::optional<Top> offer = bbo(*floor, series, Side::Sell);
    const auto quote = [](const std::optional<Top>& top, Tone tone) {
      return Cell{top ? qcat(Grouped{top->size}, '@', top->price) : "-", tone};
    };
    const auto customers = [](const std::optional<Top>& top) {
      return Cell{sizeText(top ? top->customerSize : 0), Tone::Customer};
    };
    const Volume qty =
        taken(*this, [&](const Trade& trade) { return trade.instrument == listing.name(series); });
    rows.push_back(withMark(
        {static_cast<RowModel::Key>(series),
         {{qcat(leg.side == Side::Buy ? '+' : '-', leg.ratio, ' ', describeLeg(listing, legs, leg)),
           Tone::Plain, Tone::Plain, qcat(leg.side, ' ', leg.ratio, ' ', listing.name(series))},
          customers(bid),
          quote(bid, Tone::Buy),
          quote(offer, Tone::Sell),
          customers(offer)}},
        *this, qty));
  }
  return rows;
}

}  // namespace outcry
