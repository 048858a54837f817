#include "processing/running/summary.h"

#include <qgsprocessingoutputs.h>

#include <algorithm>
#include <functional>

#include "processing/crs/working_crs.h"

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

}  // namespace

QString statusOf(Status status) {
  if (status == Status::Covered) return "covered";
  return status == Status::Impossible ? "impossible" : "undecided";
}

QString statusOf(const Outcome& outcome) {
  return outcome.error.isEmpty() ? statusOf(outcome.solution.result.status) : "error";
}

QString reasonOf(const Outcome& outcome) {
  return outcome.error.isEmpty() ? QString::fromStdString(outcome.solution.result.reason)
                                 : outcome.error;
}

std::vector<QgsProcessingOutputDefinition*> newResultDefinitions() {
  return {new QgsProcessingOutputString("STATUS", "Status: covered, impossible or undecided"),
          new QgsProcessingOutputString("REASON", "Reason"),
          new QgsProcessingOutputNumber("COUNT", "Number of rectangles"),
          new QgsProcessingOutputNumber("COST", "Total cost"),
          new QgsProcessingOutputNumber("LOWER_BOUND", "Proved lower bound, in the goal's unit"),
          new QgsProcessingOutputNumber("UPPER_BOUND", "Proved upper bound on the margin"),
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
  const Result& result = outcome.solution.result;
  return {{"STATUS", statusOf(outcome)},
          {"REASON", reasonOf(outcome)},
          {"COUNT", static_cast<qlonglong>(result.rectangles.size())},
          {"COST", result.cost},
          {"LOWER_BOUND", orNull(result.lowerBound)},
          {"UPPER_BOUND", orNull(result.upperBound)},
          {"OPTIMAL", result.optimal},
          {"CLEARANCE", orNull(result.clearance)},
          {"FACTOR", result.factor},
          {"GRID_COUNT", asWhole(orNull(result.gridCount))},
          {"TOO_LARGE_COUNT", static_cast<qlonglong>(result.tooLarge.size())},
          {"LAYOUT_ANGLE", result.angle},
          {"WORKING_CRS", identifierOf(outcome.crs)}};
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
  if (tally.contains("impossible")) status = "impossible";
  QString reason = QString("%1 of %2 targets are covered").arg(covered).arg(outcomes.size());
  for (const QString& other : tally.keys()) {
    reason += QString("; %1: %2").arg(other).arg(tally[other]);
  }

  const std::function<double(double, double)> sum = std::plus<>();
  const std::function<double(double, double)> most = std::ranges::max;
  const std::function<double(double, double)> least = std::ranges::min;
  return {
      {"STATUS", status},
      {"REASON", reason + '.'},
      {"COUNT", combined(results, "COUNT", sum).toLongLong()},
      {"COST", combined(results, "COST", sum).toDouble()},
      {"LOWER_BOUND", combined(results, "LOWER_BOUND", goal == Goal::SmallestFactor ? most : sum)},
      {"UPPER_BOUND", combined(results, "UPPER_BOUND", least)},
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

  for (const Outcome& outcome : outcomes) {
    const Result& result = outcome.solution.result;
    QgsAttributes attributes;
    attributes << outcome.key << statusOf(outcome)
               << static_cast<qlonglong>(result.rectangles.size()) << result.cost
               << orNull(result.upperBound ? result.upperBound : result.lowerBound)
               << (result.optimal ? 1 : 0) << orNull(result.clearance) << result.factor
               << result.angle << orNull(outcome.solution.scale) << outcome.seconds
               << identifierOf(outcome.crs) << reasonOf(outcome);
    table.rows.push_back({{}, attributes});
  }
  return table;
}

}  // namespace rectcover::host
