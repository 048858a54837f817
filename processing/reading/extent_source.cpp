#include "processing/reading/extent_source.h"

#include <QRegularExpression>

#include "processing/crs/working_crs.h"

namespace rectcover::host {

ExtentSource::ExtentSource(const Run& run) {
  if (!run.isSet("WITHIN")) return;
  const QgsProcessingParameterDefinition* definition =
      run.algorithm().parameterDefinition("WITHIN");
  const QgsRectangle extent =
      QgsProcessingParameters::parameterAsExtent(definition, run.parameters(), run.context());
  if (extent.isEmpty() || !extent.isFinite()) {
    throw QgsProcessingException(QString("%1 has no area. Give a layer, or 'xmin,xmax,ymin,ymax'.")
                                     .arg(run.label("WITHIN")));
  }
  box_ = {extent.xMinimum(), extent.yMinimum(), extent.xMaximum(), extent.yMaximum()};
  // QGIS would give bare numbers the project's CRS.
  static const QRegularExpression kBareNumbers(R"(^[-+\d.,eE\s]+$)");
  const QVariant value = run.parameters().value("WITHIN");
  if (holds<QgsRectangle>(value) || kBareNumbers.match(value.toString()).hasMatch()) return;
  crs_ = QgsProcessingParameters::parameterAsExtentCrs(definition, run.parameters(), run.context());
}

std::optional<Box> ExtentSource::boxIn(const QgsCoordinateReferenceSystem& workingCrs,
                                       const Run& run) const {
  if (!box_ || !crs_.isValid() || !workingCrs.isValid() || crs_ == workingCrs) return box_;
  throw QgsProcessingException(
      QString("%1 is in %2, but the rectangles are in %3. Give the extent in that CRS, or choose "
              "its own as %4.")
          .arg(run.label("WITHIN"), identifierOf(crs_), identifierOf(workingCrs),
               run.label("CRS")));
}

}  // namespace rectcover::host
