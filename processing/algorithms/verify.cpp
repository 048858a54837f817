// rectcover:verify
#include "rectcover/verify.h"
#include <qgsproviderregistry.h>
#include <qgsvectorlayer.h>

#include <QFileInfo>

#include "processing/algorithms/algorithms.h"
#include "processing/base/geometry.h"
#include "processing/base/wording.h"
#include "processing/crs/working_crs.h"
#include "processing/reading/rectangle_layer.h"
#include "processing/running/algorithm.h"
#include "processing/running/report_output.h"
#include "processing/writing/styles.h"
#include "rectcover/box.h"
#include "rectcover/gamma.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

QString sentenceFor(const Verification& found, std::size_t count) {
  QString line = found.covered
                     ? "The target is covered by " + wording::counted(count, "rectangle")
                     : "The target is not covered by " + wording::counted(count, "rectangle");
  if (!found.covered) {
    // GEOS draws a margin's round corners with chords, which can hide the very smallest gaps.
    line += found.gaps.empty() ? "; what is bare is too thin to draw"
                               : "; it has " + wording::counted(found.gaps.size(), "gap");
  }
  if (found.redundant.size() == 1) line += "; 1 rectangle is redundant";
  if (found.redundant.size() > 1) {
    line += QString("; any one of %1 rectangles could be dropped").arg(found.redundant.size());
  }
  return line + '.';
}

void checkOverlap(const DrawnRectangles& drawn, const Run& run) {
  const double overlap = run.number("OVERLAP");
  for (const Rectangle& rectangle : drawn.rectangles) {
    const double side = std::min(rectangle.box.width(), rectangle.box.height());
    if (side > overlap) continue;
    throw QgsProcessingException(
        QString("%1 is %2, but a rectangle has a side of only %3. Give less.")
            .arg(run.label("OVERLAP"))
            .arg(overlap)
            .arg(side));
  }
}

double gammaFor(const Target& target, const DrawnRectangles& drawn, double angle, Run& run) {
  const double tolerance = toleranceOf(target);
  std::vector<Box> boxes;
  boxes.reserve(drawn.rings.size());
  for (const Ring& ring : drawn.rings) boxes.push_back(grown(boxInFrame(ring, angle), tolerance));
  return run.unlessCancelled(gammaOf(rotated(target, -angle), boxes, run));
}

/// What names the data behind a layer parameter, however it was given. Empty for a selection.
QString wholeSourceOf(const QString& parameter, const Run& run) {
  QVariant value = run.parameters().value(parameter);
  if (holds<QgsProcessingFeatureSourceDefinition>(value)) {
    const auto definition = value.value<QgsProcessingFeatureSourceDefinition>();
    if (definition.selectedFeaturesOnly) return {};
    value = definition.source.value(run.context().expressionContext());
  }
  const QgsVectorLayer* layer = QgsProcessingParameters::parameterAsVectorLayer(
      run.algorithm().parameterDefinition(parameter), value, run.context());
  if (layer == nullptr) return {};
  if (layer->providerType() != "ogr") return layer->source();
  const QVariantMap parts = QgsProviderRegistry::instance()->decodeUri("ogr", layer->source());
  const QFileInfo file(parts["path"].toString());
  // A bare path means the file's first layer.
  const QString name = parts["layerName"].isNull()
                           ? layer->dataProvider()
                                 ->subLayers()
                                 .value(parts["layerId"].toInt())
                                 .section(QgsDataProvider::sublayerSeparator(), 1, 1)
                           : parts["layerName"].toString();
  return QStringList{file.exists() ? file.canonicalFilePath() : file.filePath(), name,
                     parts["geometryType"].toString(), layer->subsetString()}
      .join('|');
}

class Verify : public Algorithm {
 public:
  [[nodiscard]] QString name() const override { return "verify"; }
  [[nodiscard]] QString displayName() const override { return "Verify a cover"; }
  [[nodiscard]] QStringList tags() const override {
    return {"check", "verify", "gaps", "coverage", "redundant", "sheets", "tiles", "atlas"};
  }
  [[nodiscard]] QString shortDescription() const override {
    return "Checks whether a layer of rectangles covers a target, and shows the gaps.";
  }
  [[nodiscard]] QString shortHelpString() const override {
    return "Checks whether rectangles cover a target. They may come from anywhere: a result edited "
           "by hand, a grid, scene footprints. They may be rotated, and in another CRS.\n"
           "<b>Gaps</b> shows in red what they leave bare. <b>Redundant rectangles</b> are those "
           "that could be dropped without baring anything; drop one at a time, since two may "
           "stand in for each other.\n"
           "The <b>clearance</b> is how far the rectangles reach beyond the target where they "
           "reach least. <b>Γ</b> is at least 0 exactly when they cover the target itself; the "
           "further below 0, the deeper the worst gap. It exists if all share one angle.";
  }

 protected:
  [[nodiscard]] QgsProcessingAlgorithm* createInstance() const override { return new Verify; }

  void defineParameters() override {
    using parameter::advanced;
    addParameter(parameter::input());
    addParameter(
        parameter::layer("RECTANGLES", "Rectangles", compat::kPolygonLayer,
                         "The sheets or tiles to check. Each feature must be one rectangle."));
    addParameter(parameter::margin());
    addParameter(advanced(parameter::overlap()));
    addParameter(RectangleLayer::newCrsParameter());
    addParameter(parameter::repair());
    addParameter(parameter::fillRings());
    addParameter(
        advanced(parameter::flag("REQUIRE_COVER", "Fail unless covered",
                                 "Makes a gap an error, which stops a model and writes nothing.")));
    addParameter(parameter::withHelp(
        new QgsProcessingParameterFeatureSink("GAPS", "Gaps", compat::kPolygonLayer, {}, true),
        "What is left bare of the target and its margin."));
    addParameter(parameter::extraSink("REDUNDANT", "Redundant rectangles", compat::kPolygonLayer,
                                      "Each of these could be dropped alone."));
    addParameter(newReportParameter());
    addOutput(new QgsProcessingOutputBoolean("COVERED", "Covered"));
    addOutput(new QgsProcessingOutputString("REASON", "Reason"));
    addOutput(new QgsProcessingOutputNumber("COUNT", "Number of rectangles"));
    addOutput(new QgsProcessingOutputNumber("REDUNDANT_COUNT", "Redundant rectangles"));
    addOutput(new QgsProcessingOutputNumber("CLEARANCE", "Margin reached"));
    addOutput(new QgsProcessingOutputNumber("GAMMA", "Γ"));
    addOutput(new QgsProcessingOutputNumber("GAP_COUNT", "Number of gaps"));
    addOutput(new QgsProcessingOutputNumber("GAP_AREA", "Area of the gaps"));
    addOutput(new QgsProcessingOutputString("WORKING_CRS", "Working CRS"));
    addOutput(new QgsProcessingOutputNumber("SECONDS", "Seconds taken"));
  }

  void gather(Run& run) override {
    target_ = TargetSource(run);
    rectangles_ = RectangleLayer(run);
    if (const QString source = wholeSourceOf("INPUT", run);
        !source.isEmpty() && source == wholeSourceOf("RECTANGLES", run)) {
      throw QgsProcessingException(
          QString("%1 and %2 are both '%3', and any layer covers itself. Choose the area that must "
                  "be covered as the target.")
              .arg(run.label("INPUT"), run.label("RECTANGLES"), target_.layer().name()));
    }
  }

  QVariantMap execute(Run& run, Outputs& outputs) override {
    const DrawnRectangles drawn = rectangles_.read(&target_, run);
    checkUnit(drawn.crs, run);
    target_.workIn(drawn.crs, rectangles_.layer().crs());
    const WorkingTarget working = target_.read(run);
    if (working.slack > 0) {
      run.warning(QString("The target's curves are followed to within %1, which is added to the "
                          "margin.")
                      .arg(working.slack));
    }
    const VerifyOptions options{run.number("MARGIN") + working.slack, run.number("OVERLAP"),
                                commonAngle(drawn.rectangles), true, true};
    checkOverlap(drawn, run);
    const Verification found =
        run.unlessCancelled(verify(working.target, drawn.rings, options, run));
    const QString reason = sentenceFor(found, drawn.rings.size());
    if (!found.covered && run.flag("REQUIRE_COVER")) throw QgsProcessingException(reason);
    found.covered ? run.info(reason) : run.warning(reason);

    if (!found.sharesAngle) {
      run.info("The rectangles do not share one exact angle, so they have no Γ.");
    }
    const QVariant gamma = found.sharesAngle && !drawn.rings.empty()
                               ? QVariant(gammaFor(working.target, drawn, options.angle, run))
                               : QVariant();
    const double gapArea = deliverGaps(found, working.crs, outputs);
    deliverRedundant(found, drawn, outputs);
    QVariantMap results{{"COVERED", found.covered},
                        {"REASON", reason},
                        {"COUNT", static_cast<qlonglong>(drawn.rings.size())},
                        {"REDUNDANT_COUNT", static_cast<qlonglong>(found.redundant.size())},
                        {"CLEARANCE", std::max(0.0, found.clearance - working.slack)},
                        {"GAMMA", gamma},
                        {"GAP_COUNT", static_cast<qlonglong>(found.gaps.size())},
                        {"GAP_AREA", gapArea},
                        {"WORKING_CRS", identifierOf(working.crs)}};
    if (outputs.wanted("REPORT")) deliverReport(working, drawn, found, results, outputs);
    return results;
  }

  void decorate(Run& run, const QVariantMap& results) override {
    styleOnLoad(run.context(), results["GAPS"].toString(), Style::Gaps);
    styleOnLoad(run.context(), results["REDUNDANT"].toString(), Style::Redundant);
  }

 private:
  /// Everywhere else a distance is in metres unless the user asks for degrees.
  static void checkUnit(const QgsCoordinateReferenceSystem& crs, Run& run) {
    if (!crs.isGeographic() || run.crs("CRS").isValid()) return;
    if (run.number("MARGIN") > 0 || run.number("OVERLAP") > 0) {
      throw QgsProcessingException(QString("The rectangles are judged in degrees, so the margin "
                                           "and the overlap would be degrees "
                                           "too. If that is meant, give %1 as %2.")
                                       .arg(identifierOf(crs), run.label("CRS")));
    }
    run.info("The rectangles are judged in degrees, and so distances and areas are in degrees.");
  }

  /// Returns their area.
  static double deliverGaps(const Verification& found, const QgsCoordinateReferenceSystem& crs,
                            Outputs& outputs) {
    Table table{compat::WkbType::Polygon, crs};
    table.fields.append(compat::realField("area"));
    double total = 0;
    for (const Polygon& gap : found.gaps) {
      Row& row = table.rows.emplace_back(Row{geometryOf(gap)});
      row.attributes << row.geometry.area();
      total += row.geometry.area();
    }
    outputs.setLayer("GAPS", std::move(table));
    return total;
  }

  void deliverRedundant(const Verification& found, const DrawnRectangles& drawn,
                        Outputs& outputs) const {
    Table table{compat::WkbType::Polygon, rectangles_.layer().crs(), rectangles_.fieldsWithout({})};
    for (const std::size_t index : found.redundant) {
      const QgsFeature& feature = drawn.features[index];
      table.rows.push_back(
          {rectangles_.polygonOf(feature), RectangleLayer::valuesOf(feature, table.fields)});
    }
    outputs.setLayer("REDUNDANT", std::move(table));
  }

  void deliverReport(const WorkingTarget& working, const DrawnRectangles& drawn,
                     const Verification& found, const QVariantMap& results,
                     Outputs& outputs) const {
    const std::string unit = unitOf(working.crs);
    ReportSection section{target_.layer().name().toStdString(), {}, {}, found.gaps};
    addFigure(section, "Covered", found.covered ? "yes" : "no");
    addFigure(section, "Number of rectangles", results["COUNT"].toString());
    addFigure(section, "Could each be dropped alone", results["REDUNDANT_COUNT"].toString());
    addFigure(section, "Narrowest margin", wording::figure(results["CLEARANCE"].toDouble(), unit));
    if (!found.covered) {
      addFigure(section, "Number of gaps", results["GAP_COUNT"].toString());
      addFigure(section, "Area of the gaps", wording::area(results["GAP_AREA"].toDouble(), unit));
    }
    addCrsFigure(section, working.crs);
    const int page = rectangles_.layer().fields().lookupField("page");
    for (std::size_t index = 0; index < drawn.rings.size(); ++index) {
      section.sheets.push_back(
          {drawn.rings[index], drawn.features[index].attribute(page).toString().toStdString()});
    }
    for (const std::size_t index : found.redundant) section.sheets[index].flagged = true;
    setReport(*this, {sectionHtml(working.target, section)}, outputs);
  }

  TargetSource target_;
  RectangleLayer rectangles_;
};

}  // namespace

QgsProcessingAlgorithm* newVerifyAlgorithm() { return new Verify; }

}  // namespace rectcover::host
