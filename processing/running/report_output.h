// The output REPORT.
#pragma once

#include <string>
#include <vector>

#include "processing/base/parameters.h"
#include "processing/running/request.h"
#include "processing/writing/outputs.h"
#include "processing/writing/report.h"

namespace rectcover::host {

parameter::Definition* newReportParameter();

/// The results that have a value, in the algorithm's order and under its names for them.
ReportFigures figuresOf(const QgsProcessingAlgorithm& algorithm, const QVariantMap& results);

std::string sectionOn(const QgsProcessingAlgorithm& algorithm, const Outcome& outcome,
                      const QString& heading, const QVariantMap& results);
/// The totals, then each target.
std::vector<std::string> sectionsOnBatch(const QgsProcessingAlgorithm& algorithm,
                                         const std::vector<Outcome>& outcomes,
                                         const QVariantMap& totals, Reporter& reporter);

void setReport(const QgsProcessingAlgorithm& algorithm, const std::vector<std::string>& sections,
               Outputs& outputs);

}  // namespace rectcover::host
