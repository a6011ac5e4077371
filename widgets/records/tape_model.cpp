#include "widgets/records/tape_model.h"

#include "floor/explain.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

enum Field : std::uint8_t { When, Instrument, Size, At, Buyer, Seller, By, Reason };

constexpr std::size_t kLongName = 12;

/// A series that is named by its long OCC symbol reads as "25-Mar 2300 P".
QString instrumentText(const Listing& listing, const std::string& name) {
  const std::optional<InstrumentId> instrument = listing.find(name);
  return instrument && name.size() > kLongName ? briefName(listing, *instrument) : qcat(name);
}

/// A quote's order leaves such a symbol out, since the row gives it already.
QString partyText(const std::string& name, const std::string& instrument) {
  return instrument.size() > kLongName ? qcat(name).replace(qcat('.', instrument, '.'), " ")
                                       : qcat(name);
}

Cell tradeCell(const Listing& listing, const RecordedTrade& recorded, int field) {
  const Trade& trade = recorded.trade;
  const auto party = [&](Side side, const std::string& name) {
    const bool took = trade.takerSide == side && trade.source != Source::Opening;
    return Cell{partyText(name, trade.instrument), took ? toneOf(side) : Tone::Plain, Tone::Plain,
                qcat(name)};
  };
  switch (field) {
    case When:
      return {clockText(trade.time), Tone::Dim, Tone::Plain,
              qcat(trade.time, " on the floor's clock", recorded.time.empty() ? "" : "; stored at ",
                   recorded.time)};
    case Instrument:
      return {instrumentText(listing, trade.instrument), Tone::Plain, Tone::Plain,
              qcat(recorded.symbol)};
    case Size: return {sizeText(trade.qty.value)};
    case At: return {trade.legs.empty() ? qcat(trade.price) : qcat(NetPrice{trade.price})};
    case Buyer: return party(Side::Buy, trade.buyer);
    case Seller: return party(Side::Sell, trade.seller);
    case By:
      return {qcat(labelOf(trade.source)), byButton(trade.source) ? Tone::Accent : Tone::Dim};
    default:
      return {qcat(summarise(trade), trade.strategy.empty() ? "" : "; leg of ", trade.strategy),
              trade.basis.tier.who == Who::Customers ? Tone::Customer : Tone::Dim};
  }
}

Cell legCell(const Listing& listing, const Trade& trade, std::size_t number, int field) {
  const Trade::Leg& leg = trade.legs[number];
  switch (field) {
    case Instrument: return {instrumentText(listing, leg.series), Tone::Dim};
    case Size: return {sizeText(std::abs(leg.qty)), Tone::Dim};
    case At: return {qcat(leg.price), Tone::Dim};
    case Buyer: return {qcat(leg.qty > 0 ? trade.buyer : trade.seller), Tone::Dim};
    case Seller: return {qcat(leg.qty > 0 ? trade.seller : trade.buyer), Tone::Dim};
    case Reason: return {"leg print", Tone::Dim};
    default: return {};
  }
}

}  // namespace

TapeModel::TapeModel(const Desk& desk, QObject* parent)
    : QAbstractItemModel(parent),
      desk_(desk),
      columns_{{"Time", 10},  {"Instrument", 16}, {"Qty", 5, true}, {"Price", 10, true},
               {"Buyer", 17}, {"Seller", 17},     {"By", 8},        {"Why", 30}} {}

void TapeModel::prepend(std::vector<RecordedTrade> trades, std::size_t limit) {
  if (trades.empty()) return;
  trimTo(limit - std::min(limit, trades.size()));
  beginInsertRows({}, 0, static_cast<int>(trades.size()) - 1);
  trades_.insert(trades_.begin(), std::move_iterator{trades.begin()},
                 std::move_iterator{trades.end()});
  endInsertRows();
}

void TapeModel::trimTo(std::size_t count) {
  if (trades_.size() <= count) return;
  beginRemoveRows({}, static_cast<int>(count), rowCount() - 1);
  trades_.resize(count);
  endRemoveRows();
}

// A leg's index holds its trade's number, which stays the same as rows come and go; a trade's is 0.
QModelIndex TapeModel::index(int row, int column, const QModelIndex& parent) const {
  if (!hasIndex(row, column, parent)) return {};
  return createIndex(row, column,
                     static_cast<quintptr>(parent.isValid() ? tradeAt(parent.row()).number : 0));
}

QModelIndex TapeModel::parent(const QModelIndex& child) const {
  if (!child.isValid() || child.internalId() == 0) return {};
  const auto found =
      std::ranges::lower_bound(trades_, static_cast<std::int64_t>(child.internalId()),
                               std::greater{}, &RecordedTrade::number);
  if (found == trades_.end()) return {};
  return createIndex(static_cast<int>(found - trades_.begin()), 0, quintptr{0});
}

int TapeModel::rowCount(const QModelIndex& parent) const {
  if (!parent.isValid()) return static_cast<int>(trades_.size());
  if (parent.internalId() != 0 || parent.column() != 0) return 0;
  return static_cast<int>(tradeAt(parent.row()).trade.legs.size());
}

int TapeModel::columnCount(const QModelIndex& /*parent*/) const {
  return static_cast<int>(columns_.size());
}

QVariant TapeModel::data(const QModelIndex& index, int role) const {
  if (!index.isValid() || role == Qt::BackgroundRole) return {};
  const QModelIndex above = parent(index);
  const Cell cell = above.isValid()
                        ? legCell(desk_.floor().listing, tradeAt(above.row()).trade,
                                  static_cast<std::size_t>(index.row()), index.column())
                        : tradeCell(desk_.floor().listing, tradeAt(index.row()), index.column());
  return cellData(cell, columns_[static_cast<std::size_t>(index.column())], role);
}

QVariant TapeModel::headerData(int section, Qt::Orientation orientation, int role) const {
  if (orientation != Qt::Horizontal || section < 0 || section >= columnCount()) return {};
  return headerDataOf(columns_[static_cast<std::size_t>(section)], role);
}

}  // namespace outcry
