#include "processing/running/report_output.h"

#include <qgsprocessingoutputs.h>

#include <QLocale>

#include <cmath>

#include "processing/running/page_fields.h"
#include "processing/running/summary.h"

namespace rectcover::host {
namespace {

QString figureText(const QVariant& value) {
  if (holds<bool>(value)) return value.toBool() ? "yes" : "no";
  if (holds<QString>(value)) return value.toString();
  const double number = value.toDouble();
  const QLocale english(QLocale::English);
  return std::abs(number) >= 1000 ? english.toString(number, 'f', 0)
                                  : english.toString(number, 'g', 4);
}

}  // namespace

parameter::Definition* newReportParameter() {
  return parameter::extraFile("REPORT", "Report", "HTML files (*.html)",
                              "One page with the picture and the figures of each target.");
}

ReportFigures figuresOf(const QgsProcessingAlgorithm& algorithm, const QVariantMap& results) {
  ReportFigures figures;
  for (const QgsProcessingOutputDefinition* output : algorithm.outputDefinitions()) {
    const QVariant value = results.value(output->name());
    if (value.toString().isEmpty()) continue;
    const char* prefix = output->name() == "MAP_SCALE" ? "1:" : "";
    // "Status: covered, impossible or undecided" is a status.
    figures.emplace_back(output->description().section(':', 0, 0).toStdString(),
                         (prefix + figureText(value)).toStdString());
  }
  return figures;
}

std::string sectionOn(const QgsProcessingAlgorithm& algorithm, const Outcome& outcome,
                      const QString& heading, const QVariantMap& results) {
  const Result& result = outcome.solution.result;
  const Target& target = outcome.problem.target;
  const bool covered = outcome.covered();
  ReportSection section{heading.toStdString(), figuresOf(algorithm, results)};
  const auto sheets = sheetsOf(covered ? result.rectangles : result.partial, result.angle);
  for (const Page& page : pagesOf(target, sheets)) {
    section.sheets.push_back(
        {ringOf(sheets[page.sheet]), std::to_string(section.sheets.size() + 1), !covered});
  }
  if (!covered && !sheets.empty()) section.gaps = outcome.gaps;
  if (!covered) section.witnesses = result.witnesses;
  return sectionHtml(target, section);
}

std::vector<std::string> sectionsOnBatch(const QgsProcessingAlgorithm& algorithm,
                                         const std::vector<Outcome>& outcomes,
                                         const QVariantMap& totals, Reporter& reporter) {
  std::vector<std::string> sections{sectionHtml({}, {"All targets", figuresOf(algorithm, totals)})};
  for (const Outcome& outcome : outcomes) {
    reporter.throwIfCancelled();
    QVariantMap results = outcome.error.isEmpty() ? resultsOf(outcome)
                                                  : QVariantMap{{"STATUS", statusOf(outcome)},
                                                                {"REASON", reasonOf(outcome)}};
    if (outcome.solution.scale) results["MAP_SCALE"] = *outcome.solution.scale;
    const QString heading = outcome.key.isNull() ? "NULL" : outcome.key.toString();
    sections.push_back(sectionOn(algorithm, outcome, heading, results));
  }
  return sections;
}

void setReport(const QgsProcessingAlgorithm& algorithm, const std::vector<std::string>& sections,
               Outputs& outputs) {
  const std::string html = reportHtml(algorithm.displayName().toStdString(), sections);
  outputs.setText("REPORT", QByteArray::fromStdString(html));
}

}  // namespace rectcover::host
