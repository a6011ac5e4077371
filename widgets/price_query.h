#pragma once

#include <QKeySequence>
#include <QToolButton>
#include <functional>

#include "floor/floor.h"
#include "widgets/kit/label.h"

namespace outcry {

/// Stops a price that is far through the market, and offers to let it pass. The offer has a button
/// and a key of its own, so that striking Enter again cannot take it up.
class PriceQuery : public QToolButton {
  Q_OBJECT

 public:
  /// `retry` is run when the user insists; the query lets its price pass.
  PriceQuery(QWidget* owner, const QString& name, const QString& text, const QKeySequence& key,
             const std::function<void()>& retry);

  /// Whether the price is stopped, in which case `message` says why.
  bool stops(const Floor& floor, InstrumentId instrument, Side side, Decimal price, Label* message);
  /// Takes the offer back, as any edit must.
  void withdraw();

 private:
  bool insisting_ = false;
};

}  // namespace outcry
