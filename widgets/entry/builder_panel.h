#pragma once

#include "widgets/kit/table.h"
#include "widgets/panel.h"

class QComboBox;
class QLineEdit;

namespace outcry {

/// Puts a strategy together from a template or leg by leg. It reuses a listed strategy that has the
/// same legs, or all of them reversed.
class BuilderPanel : public Panel {
  Q_OBJECT

 public:
  explicit BuilderPanel(Desk& desk);

  /// Adds a leg, or raises its ratio if it is there already on that side.
  void addLeg(SeriesId series, Side side);
  [[nodiscard]] QLineEdit* digitsField() const override { return series_; }

 signals:
  /// Trading `side` in the strategy buys the legs as they were built.
  void built(outcry::InstrumentId strategy, outcry::Side side);

 protected:
  void refresh() override;
  [[nodiscard]] std::optional<Target> target() override;

 private:
  void applyTemplate();
  void addTyped();
  void editLeg(const std::function<void(Leg&)>& edit);
  void edited();
  void use();

  Legs legs_;
  std::string prefix_;
  QComboBox* template_;
  QLineEdit* series_;
  RowModel* model_;
  Table* table_;
  Label* net_;
  Label* delta_;
  Label* message_;
};

}  // namespace outcry
