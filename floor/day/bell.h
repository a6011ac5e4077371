#pragma once

#include "floor/matching.h"

namespace outcry {

/// Halts, opens and closes a class.
class Bell {
 public:
  Bell(Floor& floor, Matching& matching, Outcome& outcome, ClassId optionClass)
      : floor_(floor), matching_(matching), outcome_(outcome), class_(optionClass) {}

  void ring(Phase phase);

 private:
  void halt();
  void open();
  void close();
  void holdAuction(SeriesId series);
  void enterQueue(InstrumentId instrument);
  /// Withdraws the voices, and returns the class's deck orders, no longer represented.
  std::vector<OrderId> silencePit();

  Floor& floor_;
  Matching& matching_;
  Outcome& outcome_;
  ClassId class_;
};

}  // namespace outcry
