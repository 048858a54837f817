#include "processing/running/portion.h"

#include <algorithm>

#include "processing/base/wording.h"
#include "rectcover/box.h"

namespace rectcover::host {
namespace {

/// The index and the cost of the cheapest size or footprint that is on offer.
std::pair<std::size_t, double> cheapestOffer(const Problem& problem) {
  std::vector<double> costs;
  costs.reserve(problem.sizes.size() + problem.footprints.size());
  for (const Size& size : problem.sizes)
    costs.push_back(size.count == 0U ? kInfinity : size.cost.value_or(size.width * size.height));
  for (const Footprint& footprint : problem.footprints) costs.push_back(footprint.cost);
  const auto cheapest = std::ranges::min_element(costs);
  if (cheapest == costs.end() || *cheapest == kInfinity) return {0, 0};
  return {static_cast<std::size_t>(cheapest - costs.begin()), *cheapest};
}

}  // namespace

parameter::Definition* newWeightParameter() {
  return parameter::advanced(parameter::field(
      "WEIGHT_FIELD", wording::tr("Field with each feature's weight"), "INPUT",
      wording::tr("What a feature counts for in the share that is covered, such as its people. It "
                  "is spread evenly over the feature. Without it, polygons count by area, lines "
                  "by length, and points one each.")));
}

std::vector<parameter::Definition*> newPortionParameters() {
  using parameter::advanced;
  using parameter::optional;
  using wording::tr;
  return {advanced(optional(parameter::number(
              "BUDGET", tr("Budget (most rectangles)"), {}, 0,
              tr("If the whole target takes more, as much of it is covered as this allows.")))),
          advanced(optional(parameter::withHelp(
              new QgsProcessingParameterNumber("COVERAGE", tr("Share to cover (per cent)"),
                                               compat::kDouble, 100, false, 0, 100),
              tr("Only this much of the target must be covered. The last per cent is the "
                 "dearest.")))),
          newWeightParameter()};
}

double coverageOf(Run& run) {
  if (!run.isSet("COVERAGE")) return 1;
  const double perCent = run.number("COVERAGE");
  if (perCent <= 0 || perCent > 100) {
    throw QgsProcessingException(
        wording::tr("%1 is %2, but must be above 0 and at most 100. Give 95 for 95%.")
            .arg(run.label("COVERAGE"), QString::number(perCent)));
  }
  if (perCent <= 1) {
    run.warning(
        wording::tr("%1 is in per cent, so %2 asks for very little. Give %3 for %3%.")
            .arg(run.label("COVERAGE"), QString::number(perCent), QString::number(100 * perCent)));
  }
  return perCent / 100;
}

Options portionOptions(const Run& run) {
  Options options;
  if (run.isSet("BUDGET")) options.insert(Option::Budget);
  if (run.isSet("COVERAGE") && run.number("COVERAGE") < 100) options.insert(Option::Coverage);
  if (run.isSet("WEIGHT_FIELD")) options.insert(Option::Weights);
  return options;
}

void warnOfIdlePrices(const Request& request, Run& run) {
  if (!run.isSet("BUDGET") || request.problem.goal == Goal::Cheapest || !request.hasPrices())
    return;
  run.warning(wording::tr("%1 is a number of rectangles here, and the sizes' costs do not count. "
                          "For an amount of money, choose 'Cheapest' as the %2.")
                  .arg(run.label("BUDGET"), run.label("GOAL")));
}

BudgetCheck::BudgetCheck(const Run& run, QString layerName)
    : label_(run.label("BUDGET")),
      layerName_(std::move(layerName)),
      varies_(variesByFeature(run, "BUDGET")) {}

void BudgetCheck::require(const Problem& problem, const QgsFeature& first,
                          const std::function<QString(std::size_t)>& nameOf,
                          const Reporter& reporter) const {
  using wording::tr;
  if (!problem.portion.budget) return;
  const double budget = *problem.portion.budget;
  const bool isCost = problem.goal == Goal::Cheapest;
  const auto [cheapest, cost] = cheapestOffer(problem);
  if (budget * (1 + 1e-12) >= (isCost ? cost : 1)) return;
  const QString whose = varies_ ? tr("feature %1 of '%2'").arg(wording::nameOf(first), layerName_)
                                : '\'' + layerName_ + '\'';
  const QString fault = tr("%1 is %2 for %3").arg(label_, wording::inFull(budget), whose);
  throw QgsProcessingException(
      isCost ? tr("%1, but the cheapest on offer is %2, which costs %3. Give at least that much.")
                   .arg(fault, nameOf(cheapest), wording::inFull(cost))
             : tr("%1, which buys no %2. Give at least 1.").arg(fault, reporter.noun()));
}

}  // namespace rectcover::host
