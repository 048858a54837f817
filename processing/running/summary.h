// The figures of a run: its results, and the SUMMARY table.
#pragma once

#include <optional>
#include <vector>

#include "processing/running/request.h"

namespace rectcover::host {

template <typename Number>
QVariant orNull(const std::optional<Number>& value) {
  return value ? QVariant(static_cast<double>(*value)) : QVariant();
}

/// "covered", "partial", "impossible" or "undecided".
QString statusOf(Status status);
/// The same or, in a batch, "error".
QString statusOf(const Outcome& outcome);
QString reasonOf(const Outcome& outcome);

/// Gives ownership of the definitions of what resultsOf() returns.
std::vector<QgsProcessingOutputDefinition*> newResultDefinitions();
QVariantMap resultsOf(const Outcome& outcome);
/// For a batch: sums where figures add up, otherwise those of the worst target.
QVariantMap resultsOf(const std::vector<Outcome>& outcomes, Goal goal);

Table summaryOf(const std::vector<Outcome>& outcomes, const std::optional<QgsField>& keyField);

}  // namespace rectcover::host
