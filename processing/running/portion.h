// Covering in part: the parameters BUDGET, COVERAGE and WEIGHT_FIELD.
#pragma once

#include <span>
#include <vector>

#include "processing/base/parameters.h"
#include "processing/running/request.h"

namespace rectcover::host {

/// All three, under Advanced.
std::vector<parameter::Definition*> newPortionParameters();
parameter::Definition* newWeightParameter();

/// COVERAGE as a share.
double coverageOf(Run& run);
/// Those of the three that are given.
Options portionOptions(const Run& run);
inline bool isInPart(const Portion& portion) { return portion != Portion(); }

/// Warns if the stock has prices, which the budget does not count.
void warnOfIdlePrices(const Request& request, Run& run);

/// Refuses a budget that buys nothing. Safe on several threads at once.
class BudgetCheck {
 public:
  BudgetCheck() = default;
  BudgetCheck(const Run& run, QString layerName);

  /// `first` is a feature of the target. `nameOf` names one of the problem's sizes or footprints.
  void require(const Problem& problem, const QgsFeature& first,
               const std::function<QString(std::size_t)>& nameOf, const Reporter& reporter) const;

 private:
  QString label_;
  QString layerName_;
  bool varies_ = false;
};

}  // namespace rectcover::host
