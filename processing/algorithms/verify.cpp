// rectcover:verify
#include "rectcover/verify.h"

#include "processing/algorithms/algorithms.h"
#include "processing/base/geometry.h"
#include "processing/base/wording.h"
#include "processing/crs/working_crs.h"
#include "processing/reading/extent_source.h"
#include "processing/reading/rectangle_checks.h"
#include "processing/reading/rectangle_layer.h"
#include "processing/reading/weight_source.h"
#include "processing/running/algorithm.h"
#include "processing/running/portion.h"
#include "processing/running/report_output.h"
#include "processing/running/verify_report.h"
#include "processing/running/whole_features.h"
#include "rectcover/box.h"
#include "rectcover/gamma.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

double gammaFor(const Target& target, const DrawnRectangles& drawn, double angle, Run& run) {
  const double tolerance = toleranceOf(target);
  std::vector<Box> boxes;
  boxes.reserve(drawn.rings.size());
  for (const Ring& ring : drawn.rings) boxes.push_back(grown(boxInFrame(ring, angle), tolerance));
  return run.unlessCancelled(gammaOf(rotated(target, -angle), boxes, run));
}

class Verify : public Algorithm {
 public:
  Verify()
      : Algorithm(
            {"verify",
             "Verify a cover",
             {"check", "verify", "gaps", "coverage", "redundant", "sheets", "tiles", "atlas"},
             "Checks whether a layer of rectangles covers a target, and shows the gaps.",
             "Checks whether rectangles cover a target. They may come from anywhere: a result "
             "edited "
             "by hand, a grid, scene footprints. They may be rotated, and in another CRS.\n"
             "<b>Gaps</b> shows in red what they leave bare. <b>Redundant rectangles</b> are those "
             "that could be dropped without baring anything; drop one at a time, since two may "
             "stand in for each other.\n"
             "The <b>clearance</b> is how far the rectangles reach beyond the target where they "
             "reach least. <b>Γ</b> is at least 0 exactly when they cover the target itself; the "
             "further below 0, the deeper the worst gap. It exists if all share one angle.",
             newVerifyAlgorithm,
             {{"GAPS", Style::Gaps}, {"REDUNDANT", Style::Redundant}}}) {}

 protected:
  void defineParameters() override {
    using parameter::advanced;
    addParameter(parameter::input());
    addParameter(
        parameter::layer("RECTANGLES", "Rectangles", compat::kPolygonLayer,
                         "The sheets or tiles to check. Each feature must be one rectangle."));
    addParameter(parameter::margin());
    addParameter(newPaperOverlapParameter());
    addParameter(advanced(parameter::overlap()));
    for (parameter::Definition* lap : parameter::laps()) addParameter(lap);
    addParameter(parameter::withHelp(parameter::keepWhole(),
                                     "Each feature, with the margin, must lie whole in one "
                                     "rectangle, unless it is too large for all of them."));
    addParameter(parameter::within());
    addParameter(newWeightParameter());
    addParameter(parameter::keepDemands());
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
    addParameter(parameter::assigned());
    addParameter(newReportParameter());
    addOutput(new QgsProcessingOutputBoolean("COVERED", "Covered"));
    addOutput(new QgsProcessingOutputString("REASON", "Reason"));
    addOutput(new QgsProcessingOutputNumber("SHARE", "Share of the target that is covered"));
    addOutput(new QgsProcessingOutputNumber("COUNT", "Number of rectangles"));
    addOutput(new QgsProcessingOutputNumber("REDUNDANT_COUNT", "Redundant rectangles"));
    addOutput(new QgsProcessingOutputNumber("CLEARANCE", "Margin reached"));
    addOutput(new QgsProcessingOutputNumber("GAMMA", "Γ"));
    addOutput(new QgsProcessingOutputNumber("GAP_COUNT", "Number of gaps"));
    addOutput(new QgsProcessingOutputNumber("GAP_AREA", "Area of the gaps"));
    addOutput(new QgsProcessingOutputNumber("CUT_COUNT", "Features that are cut"));
    addOutput(new QgsProcessingOutputNumber("TOO_LARGE_COUNT", "Features too large to keep whole"));
    addOutput(new QgsProcessingOutputNumber("OUTSIDE_COUNT", "Rectangles that leave the extent"));
    addOutput(new QgsProcessingOutputString("WORKING_CRS", "Working CRS"));
    addOutput(new QgsProcessingOutputNumber("SECONDS", "Seconds taken"));
  }

  void gather(Run& run) override {
    target_ = TargetSource(run);
    rectangles_ = RectangleLayer(run);
    extent_ = ExtentSource(run);
    weights_ = WeightSource(run, target_.layer());
    refuseOwnTarget(target_, run);
  }

  QVariantMap execute(Run& run, Outputs& outputs) override {
    const DrawnRectangles drawn = rectangles_.read(&target_, run);
    checkDistanceUnit(drawn.crs, run);
    const AskedDemands asked = demandsOn(drawn, rectangles_.layer(), run);
    if (asked.keepsWhole) target_.keepFeaturesApart();
    target_.workIn(drawn.crs, rectangles_.layer().crs());
    // Tiles on a raster have its longitudes, which may run from 0 to 360.
    if (!drawn.rings.empty()) target_.showOn(boundsOf({.lines = drawn.rings}));
    std::vector<QgsFeature> features = target_.layer().read(run, kMaxVertices);
    const WorkingTarget working = target_.targetOf(features, run);
    const Weights weights =
        weights_.of(features, working.features, working.target, asked.keepsWhole);
    if (working.features.empty()) features = {};  // Only single features are named later.
    if ((asked.keepsWhole || outputs.wanted("ASSIGNED")) &&
        drawn.rectangles.size() != drawn.rings.size()) {
      throw QgsProcessingException(
          QString("The rectangles of '%1' belong to several targets, each in a CRS of its own. To "
                  "judge single features, select or filter those of one target.")
              .arg(rectangles_.layer().name()));
    }
    if (working.slack > 0) {
      run.warning(QString("The target's curves are followed to within %1, which is added to the "
                          "margin.")
                      .arg(working.slack));
    }
    Demands demands = asked.forSolver(working.slack, working.features);
    demands.extent = extent_.boxIn(working.crs, run);
    const Questions questions{commonAngle(drawn.rectangles), true, true};
    checkOverlapFits(drawn, asked, run);
    const Verification found =
        run.unlessCancelled(verify(working.target, drawn.rings, demands, questions, run));
    warnOfSingleFaults(found, features, target_.layer().name(), drawn, run);
    const QString reason = sentenceOn(found, drawn.rings.size());
    if (!found.covered && run.flag("REQUIRE_COVER")) throw QgsProcessingException(reason);
    found.covered ? run.info(reason) : run.warning(reason);
    QVariant share = 1.0;
    if (!found.covered && weights.values.empty() && isMixed(working.target)) {
      share.clear();
      run.info(wording::tr("The layer is mixed, so only a %1 would give the share that is covered.")
                   .arg(run.label("WEIGHT_FIELD")));
    } else if (!found.covered) {
      share = run.unlessCancelled(shareCovered(working.target, weights, drawn.rings, demands,
                                               {.angle = questions.angle}, run));
      run.info(wording::tr("They cover %1 of it.").arg(wording::perCent(share.toDouble())));
    }

    if (!found.sharesAngle) {
      run.info("The rectangles do not share one exact angle, so they have no Γ.");
    }
    const QVariant gamma = found.sharesAngle && !drawn.rings.empty()
                               ? QVariant(gammaFor(working.target, drawn, questions.angle, run))
                               : QVariant();
    const double gapArea = deliverGaps(found, working.crs, outputs);
    deliverRedundant(found, drawn, outputs);
    if (outputs.wanted("ASSIGNED")) deliverAssigned(features, working, drawn, run, outputs);
    QVariantMap results{{"COVERED", found.covered},
                        {"REASON", reason},
                        {"SHARE", share},
                        {"COUNT", static_cast<qlonglong>(drawn.rings.size())},
                        {"REDUNDANT_COUNT", static_cast<qlonglong>(found.redundant.size())},
                        {"CLEARANCE", std::max(0.0, found.clearance - working.slack)},
                        {"GAMMA", gamma},
                        {"GAP_COUNT", static_cast<qlonglong>(found.gaps.size())},
                        {"GAP_AREA", gapArea},
                        {"CUT_COUNT", static_cast<qlonglong>(found.cut.size())},
                        {"TOO_LARGE_COUNT", static_cast<qlonglong>(found.tooLarge.size())},
                        {"OUTSIDE_COUNT", static_cast<qlonglong>(found.outside.size())},
                        {"WORKING_CRS", identifierOf(working.crs)}};
    if (outputs.wanted("REPORT")) {
      setReport(*this, {sectionOn(found, working, drawn, target_.layer().name(), results)},
                outputs);
    }
    return results;
  }

 private:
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

  void deliverAssigned(std::span<const QgsFeature> features, const WorkingTarget& working,
                       const DrawnRectangles& drawn, Run& run, Outputs& outputs) const {
    // Rectangles that have no page number are known by their feature ids.
    const int page = rectangles_.layer().fields().lookupField("page");
    std::vector<QVariant> pages;
    pages.reserve(drawn.features.size());
    for (const QgsFeature& sheet : drawn.features) {
      pages.push_back(page >= 0 ? sheet.attribute(page) : QVariant(sheet.id()));
    }
    const std::vector<Assignment> assignments = run.unlessCancelled(
        assignFeatures(working.features, drawn.rectangles, toleranceOf(working.target), run));
    const LayerSource& layer = target_.layer();
    outputs.setLayer("ASSIGNED", tableOfFeatures(assignedRows(features, assignments, pages, {}),
                                                 layer.crs(), assignedFields({}, layer.fields())));
  }

  TargetSource target_;
  RectangleLayer rectangles_;
  ExtentSource extent_;
  WeightSource weights_;
};

}  // namespace

QgsProcessingAlgorithm* newVerifyAlgorithm() { return new Verify; }

}  // namespace rectcover::host
