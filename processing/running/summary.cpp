#include "processing/running/summary.h"

#include <qgsprocessingoutputs.h>

#include <algorithm>
#include <functional>

#include "processing/base/wording.h"

namespace rectcover::host {
namespace {

/// Null unless every target has the figure.
QVariant combined(const std::vector<QVariantMap>& results, const char* name,
                  const std::function<double(double, double)>& combine) {
  std::optional<double> total;
  for (const QVariantMap& result : results) {
    if (result[name].isNull()) return {};
    total = total ? combine(*total, result[name].toDouble()) : result[name].toDouble();
  }
  return orNull(total);
}

QVariant shared(const std::vector<QVariantMap>& results, const char* name) {
  const bool agree = std::ranges::all_of(
      results, [&](const QVariantMap& result) { return result[name] == results.front()[name]; });
  return agree && !results.empty() ? results.front()[name] : QVariant();
}

QVariant asWhole(const QVariant& value) { return value.isNull() ? value : value.toLongLong(); }

/// The mean of a share of each target, by what the targets are worth. Null if one has none, or if
/// they cannot be compared.
QVariant shareOfAll(const std::vector<Outcome>& outcomes,
                    const std::function<std::optional<double>(const Solution&)>& shareOf) {
  if (std::ranges::all_of(outcomes, &Outcome::covered)) return 1.0;
  double reached = 0;
  double whole = 0;
  for (const Outcome& outcome : outcomes) {
    const std::optional<double> share = shareOf(outcome.solution);
    const std::optional<Magnitude>& worth = outcome.worth;
    if (!share || !worth || worth->dimension != outcomes.front().worth->dimension) return {};
    reached += *share * worth->amount;
    whole += worth->amount;
  }
  return whole > 0 ? QVariant(reached / whole) : QVariant();
}

QVariant upperBoundOfAll(const std::vector<Outcome>& outcomes) {
  const auto hasBound = [](const Outcome& outcome) {
    return outcome.solution.upperBound.has_value();
  };
  if (std::ranges::none_of(outcomes, hasBound)) return {};
  return shareOfAll(outcomes,
                    [](const Solution& solution) { return solution.upperBound.value_or(1); });
}

QVariant shareResultOf(const Outcome& outcome) {
  return outcome.error.isEmpty() ? orNull(outcome.solution.shareOfOutput()) : QVariant();
}

}  // namespace

QString statusOf(Status status) {
  if (status == Status::Covered) return "covered";
  if (status == Status::Partial) return "partial";
  return status == Status::Impossible ? "impossible" : "undecided";
}

QString statusOf(const Outcome& outcome) {
  return outcome.error.isEmpty() ? statusOf(outcome.solution.status) : "error";
}

QString reasonOf(const Outcome& outcome) {
  return outcome.error.isEmpty() ? outcome.solution.reason : outcome.error;
}

std::vector<QgsProcessingOutputDefinition*> newResultDefinitions() {
  return {
      new QgsProcessingOutputString("STATUS", "Status: covered, partial, impossible or undecided"),
      new QgsProcessingOutputString("REASON", "Reason"),
      new QgsProcessingOutputNumber("COUNT", "Number of rectangles"),
      new QgsProcessingOutputNumber("COST", "Total cost"),
      new QgsProcessingOutputNumber("SHARE", "Share of the target that is covered"),
      new QgsProcessingOutputNumber("LOWER_BOUND", "Proved lower bound, in the goal's unit"),
      new QgsProcessingOutputNumber("UPPER_BOUND", "Proved upper bound on the margin or the share"),
      new QgsProcessingOutputBoolean("OPTIMAL", "Whether the cover is proved best"),
      new QgsProcessingOutputNumber("CLEARANCE", "Margin reached"),
      new QgsProcessingOutputNumber("FACTOR", "Common factor on all sizes"),
      new QgsProcessingOutputNumber("GRID_COUNT", "Number of rectangles in a plain grid"),
      new QgsProcessingOutputNumber("TOO_LARGE_COUNT", "Features too large to keep whole"),
      new QgsProcessingOutputNumber("LAYOUT_ANGLE", "Angle of the rectangles"),
      new QgsProcessingOutputString("WORKING_CRS", "Working CRS"),
      new QgsProcessingOutputNumber("SECONDS", "Seconds taken")};
}

QVariantMap resultsOf(const Outcome& outcome) {
  const Solution& solution = outcome.solution;
  return {{"STATUS", statusOf(outcome)},
          {"REASON", reasonOf(outcome)},
          {"COUNT", static_cast<qlonglong>(solution.count())},
          {"COST", solution.cost},
          {"SHARE", shareResultOf(outcome)},
          {"LOWER_BOUND", orNull(solution.lowerBound)},
          {"UPPER_BOUND", orNull(solution.upperBound)},
          {"OPTIMAL", solution.optimal},
          {"CLEARANCE", orNull(solution.clearance)},
          {"FACTOR", solution.factor},
          {"GRID_COUNT", asWhole(orNull(solution.gridCount))},
          {"TOO_LARGE_COUNT", static_cast<qlonglong>(solution.tooLarge.size())},
          {"LAYOUT_ANGLE", outcome.angle()},
          {"WORKING_CRS", outcome.crsIdentifier}};
}

QVariantMap resultsOf(const std::vector<Outcome>& outcomes, Goal goal) {
  std::vector<QVariantMap> results;
  QMap<QString, int> tally;
  for (const Outcome& outcome : outcomes) {
    results.push_back(resultsOf(outcome));
    ++tally[statusOf(outcome)];
  }
  const int covered = tally.take("covered");
  QString status = tally.isEmpty() ? "covered" : "undecided";
  if (tally.keys() == QStringList{"partial"}) status = "partial";
  if (tally.contains("impossible")) status = "impossible";
  QString reason = QString("%1 of %2 targets are covered").arg(covered).arg(outcomes.size());
  for (const QString& other : tally.keys()) {
    reason += QString("; %1: %2").arg(other).arg(tally[other]);
  }
  const QVariant share = shareOfAll(outcomes, &Solution::shareOfOutput);
  if (tally.contains("partial") && !share.isNull())
    reason += wording::tr("; share of them all: %1").arg(wording::perCent(share.toDouble()));

  const std::function<double(double, double)> sum = std::plus<>();
  const std::function<double(double, double)> most = std::ranges::max;
  const std::function<double(double, double)> least = std::ranges::min;
  return {
      {"STATUS", status},
      {"REASON", reason + '.'},
      {"COUNT", combined(results, "COUNT", sum).toLongLong()},
      {"COST", combined(results, "COST", sum).toDouble()},
      {"SHARE", share},
      {"LOWER_BOUND", combined(results, "LOWER_BOUND", goal == Goal::SmallestFactor ? most : sum)},
      {"UPPER_BOUND", goal == Goal::WidestMargin ? combined(results, "UPPER_BOUND", least)
                                                 : upperBoundOfAll(outcomes)},
      {"OPTIMAL", shared(results, "OPTIMAL").toBool()},
      {"CLEARANCE", combined(results, "CLEARANCE", least)},
      {"FACTOR", combined(results, "FACTOR", most)},
      {"GRID_COUNT", asWhole(combined(results, "GRID_COUNT", sum))},
      {"TOO_LARGE_COUNT", combined(results, "TOO_LARGE_COUNT", sum).toLongLong()},
      {"LAYOUT_ANGLE", shared(results, "LAYOUT_ANGLE")},
      {"WORKING_CRS", shared(results, "WORKING_CRS")}};
}

Table summaryOf(const std::vector<Outcome>& outcomes, const std::optional<QgsField>& keyField) {
  Table table;
  table.fields.append(keyField.value_or(compat::textField("target")));
  table.fields.append(compat::textField("status"));
  table.fields.append(compat::integerField("count"));
  for (const char* name : {"cost", "bound"}) table.fields.append(compat::realField(name));
  table.fields.append(compat::integerField("optimal"));
  for (const char* name : {"clearance", "factor", "angle", "scale", "seconds"}) {
    table.fields.append(compat::realField(name));
  }
  for (const char* name : {"crs", "reason"}) table.fields.append(compat::textField(name));
  table.fields.append(compat::realField("share"));

  for (const Outcome& outcome : outcomes) {
    const Solution& solution = outcome.solution;
    QgsAttributes attributes;
    attributes << outcome.key << statusOf(outcome) << static_cast<qlonglong>(solution.count())
               << solution.cost
               << orNull(solution.upperBound ? solution.upperBound : solution.lowerBound)
               << (solution.optimal ? 1 : 0) << orNull(solution.clearance) << solution.factor
               << outcome.angle() << orNull(outcome.solution.scale) << outcome.seconds
               << outcome.crsIdentifier << reasonOf(outcome) << shareResultOf(outcome);
    table.rows.push_back({{}, attributes});
  }
  return table;
}

}  // namespace rectcover::host
