// The output REPORT.
#pragma once

#include <string>
#include <vector>

#include "processing/base/parameters.h"
#include "processing/report/report.h"
#include "processing/writing/outputs.h"

namespace rectcover::host {

parameter::Definition* newReportParameter();

void addFigure(ReportSection& section, const QString& name, const QString& value);
/// Its name, and its code if it has one. Nothing for no CRS.
void addCrsFigure(ReportSection& section, const QgsCoordinateReferenceSystem& crs);

void setReport(const QgsProcessingAlgorithm& algorithm, const std::vector<std::string>& sections,
               Outputs& outputs);

}  // namespace rectcover::host
