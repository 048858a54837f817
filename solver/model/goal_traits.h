// What the model and the engines must know of a goal. solve/goals.h has the rest.
#pragma once

#include "solver/base/stock.h"

namespace rectcover {

/// It seeks the cover with the lowest price.
inline bool isPriced(Goal goal) { return goal == Goal::Fewest || goal == Goal::Cheapest; }
inline double priceOf(const Size& size, Goal goal) {
  return goal == Goal::Cheapest ? costOf(size) : 1;
}
/// It asks how low a value can be before the stock no longer covers. That value is the factor, or
/// the margin with a minus sign.
inline bool isParametric(Goal goal) {
  return goal == Goal::WidestMargin || goal == Goal::SmallestFactor;
}
/// Less than all of the target may do.
inline bool isInPart(const Portion& portion) { return portion != Portion(); }
/// The sizes in the table give only the proportions.
inline bool resizes(Goal goal) { return goal == Goal::SmallestFactor; }

}  // namespace rectcover
