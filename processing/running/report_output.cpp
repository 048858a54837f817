#include "processing/running/report_output.h"

#include "processing/crs/working_crs.h"

namespace rectcover::host {

parameter::Definition* newReportParameter() {
  return parameter::extraFile("REPORT", "Report (HTML)", "HTML files (*.html)",
                              "One file with a picture and the figures of each target.");
}

void addFigure(ReportSection& section, const QString& name, const QString& value) {
  section.figures.emplace_back(name.toStdString(), value.toStdString());
}

void addCrsFigure(ReportSection& section, const QgsCoordinateReferenceSystem& crs) {
  if (!crs.isValid()) return;
  const QString name = crs.description().isEmpty() ? identifierOf(crs) : crs.description();
  addFigure(section, "Working CRS", hasPublicCode(crs) ? name + " (" + crs.authid() + ")" : name);
}

void setReport(const QgsProcessingAlgorithm& algorithm, const std::vector<std::string>& sections,
               Outputs& outputs) {
  const std::string html = reportHtml(algorithm.displayName().toStdString(), sections);
  outputs.setText("REPORT", QByteArray::fromStdString(html));
}

}  // namespace rectcover::host
