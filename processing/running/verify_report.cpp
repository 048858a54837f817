#include "processing/running/verify_report.h"

#include "processing/base/wording.h"
#include "processing/running/report_output.h"
#include "processing/running/whole_features.h"

namespace rectcover::host {

QString sentenceOn(const Verification& found, std::size_t rectangles) {
  using wording::counted;
  QString line =
      QString("The target is %1 by %2")
          .arg(found.covered ? "covered" : "not covered", counted(rectangles, "rectangle"));
  if (!found.covered && found.cut.empty() && found.outside.empty() && found.gaps.empty()) {
    // GEOS draws a margin's round corners with chords, which can hide the very smallest gaps.
    line += "; what is bare is too thin to draw";
  }
  if (!found.gaps.empty()) line += "; it has " + counted(found.gaps.size(), "gap");
  if (!found.cut.empty()) line += "; it has " + counted(found.cut.size(), "cut feature");
  if (!found.outside.empty()) {
    line += "; the extent does not hold " + counted(found.outside.size(), "rectangle");
  }
  if (found.redundant.size() == 1) line += "; 1 rectangle is redundant";
  if (found.redundant.size() > 1) {
    line += QString("; any one of %1 rectangles could be dropped").arg(found.redundant.size());
  }
  return line + '.';
}

void warnOfSingleFaults(const Verification& found, std::span<const QgsFeature> features,
                        const QString& layerName, const DrawnRectangles& drawn,
                        Reporter& reporter) {
  if (!found.cut.empty()) {
    reporter.warning(QString("These features of '%1' would fit in a rectangle, but lie whole in "
                             "none: %2.")
                         .arg(layerName, featureList(features, found.cut)));
  }
  if (!found.tooLarge.empty()) {
    reporter.warning(tooLargeText(features, found.tooLarge, layerName, "rectangle"));
  }
  if (!found.outside.empty()) {
    reporter.warning(QString("These rectangles leave the extent: %1.")
                         .arg(featureList(drawn.features, found.outside)));
  }
}

std::string sectionOn(const Verification& found, const WorkingTarget& working,
                      const DrawnRectangles& drawn, const QString& heading,
                      const QVariantMap& results) {
  const std::string& unit = working.unit;
  ReportSection section{heading.toStdString(), {}, {}, found.gaps};
  addFigure(section, "Covered", found.covered ? "yes" : "no");
  addFigure(section, "Number of rectangles", results["COUNT"].toString());
  addFigure(section, "Could each be dropped alone", results["REDUNDANT_COUNT"].toString());
  addFigure(section, "Narrowest margin", wording::figure(results["CLEARANCE"].toDouble(), unit));
  if (!found.covered) {
    if (const QVariant share = results["SHARE"]; !share.isNull())
      addFigure(section, wording::tr("Share covered"), wording::perCent(share.toDouble()));
    addFigure(section, "Number of gaps", results["GAP_COUNT"].toString());
    addFigure(section, "Area of the gaps", wording::area(results["GAP_AREA"].toDouble(), unit));
  }
  if (!found.cut.empty()) addFigure(section, "Cut features", results["CUT_COUNT"].toString());
  if (!found.outside.empty()) {
    addFigure(section, "Rectangles that leave the extent", results["OUTSIDE_COUNT"].toString());
  }
  addCrsFigure(section, working.crs);
  for (std::size_t index = 0; index < drawn.rings.size(); ++index) {
    section.sheets.push_back(
        {drawn.rings[index], drawn.features[index].attribute("page").toString().toStdString()});
  }
  for (const std::size_t index : found.redundant) section.sheets[index].flagged = true;
  return sectionHtml(working.target, section);
}

}  // namespace rectcover::host
