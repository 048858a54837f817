// rectcover:verify
#include "rectcover/verify.h"
#include "processing/algorithms/algorithms.h"
#include "processing/base/geometry.h"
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

QString counted(std::size_t count, const QString& noun) {
  return QString("%1 %2%3").arg(QString::number(count), noun, count == 1 ? "" : "s");
}

QString sentenceFor(const Verification& verdict, std::size_t count) {
  QString line = verdict.covered ? "The target is covered by " + counted(count, "rectangle")
                                 : "The target is not covered by " + counted(count, "rectangle");
  if (!verdict.covered) {
    // GEOS draws a margin's round corners with chords, which can hide the very smallest gaps.
    line += verdict.gaps.empty() ? "; what is bare is too thin to draw"
                                 : "; it has " + counted(verdict.gaps.size(), "gap");
  }
  if (verdict.redundant.size() == 1) line += "; 1 rectangle is redundant";
  if (verdict.redundant.size() > 1) {
    line += QString("; any one of %1 rectangles could be dropped").arg(verdict.redundant.size());
  }
  return line + '.';
}

void checkOverlap(const DrawnRectangles& layout, double overlap) {
  for (const Rectangle& rectangle : layout.rectangles) {
    const double side = std::min(rectangle.box.width(), rectangle.box.height());
    if (side > overlap) continue;
    throw QgsProcessingException(
        QString("OVERLAP is %1, but a rectangle has a side of only %2. Give less.")
            .arg(overlap)
            .arg(side));
  }
}

double gammaFor(const Target& target, const DrawnRectangles& layout, double angle, Run& run) {
  const double tolerance = toleranceOf(target);
  std::vector<Box> boxes;
  boxes.reserve(layout.rings.size());
  for (const Ring& ring : layout.rings) boxes.push_back(grown(boxInFrame(ring, angle), tolerance));
  return run.unlessCancelled(gammaOf(rotated(target, -angle), boxes, run));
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
    addParameter(parameter::layer("RECTANGLES", "Rectangles", compat::kPolygonLayer,
                                  "The layout to check. Each feature must be one rectangle."));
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
  }

  QVariantMap execute(Run& run, Outputs& outputs) override {
    const DrawnRectangles layout = rectangles_.read(&target_, run);
    checkUnit(layout.crs, run);
    target_.workIn(layout.crs);
    const WorkingTarget working = target_.read(run);
    if (working.slack > 0) {
      run.warning(QString("The target's curves are followed to within %1, which is added to the "
                          "margin.")
                      .arg(working.slack));
    }
    const VerifyOptions options{run.number("MARGIN") + working.slack, run.number("OVERLAP"),
                                commonAngle(layout.rectangles), true, true};
    checkOverlap(layout, options.overlap);
    const Verification verdict =
        run.unlessCancelled(verify(working.target, layout.rings, options, run));
    const QString reason = sentenceFor(verdict, layout.rings.size());
    if (!verdict.covered && run.flag("REQUIRE_COVER")) throw QgsProcessingException(reason);
    verdict.covered ? run.info(reason) : run.warning(reason);

    if (!verdict.sharesAngle) {
      run.info("The rectangles do not share one exact angle, so they have no Γ.");
    }
    const QVariant gamma = verdict.sharesAngle && !layout.rings.empty()
                               ? QVariant(gammaFor(working.target, layout, options.angle, run))
                               : QVariant();
    const double gapArea = deliverGaps(verdict, working.crs, outputs);
    deliverRedundant(verdict, layout, outputs);
    QVariantMap results{{"COVERED", verdict.covered},
                        {"REASON", reason},
                        {"COUNT", static_cast<qlonglong>(layout.rings.size())},
                        {"REDUNDANT_COUNT", static_cast<qlonglong>(verdict.redundant.size())},
                        {"CLEARANCE", std::max(0.0, verdict.clearance - working.slack)},
                        {"GAMMA", gamma},
                        {"GAP_COUNT", static_cast<qlonglong>(verdict.gaps.size())},
                        {"GAP_AREA", gapArea},
                        {"WORKING_CRS", identifierOf(working.crs)}};
    if (outputs.wanted("REPORT")) deliverReport(working.target, layout, verdict, results, outputs);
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
      throw QgsProcessingException(
          QString("The rectangles are judged in degrees, so MARGIN and OVERLAP would be degrees "
                  "too. If that is meant, give %1 as CRS.")
              .arg(identifierOf(crs)));
    }
    run.info("The rectangles are judged in degrees, and so distances and areas are in degrees.");
  }

  /// Returns their area.
  static double deliverGaps(const Verification& verdict, const QgsCoordinateReferenceSystem& crs,
                            Outputs& outputs) {
    Table table{compat::WkbType::Polygon, crs};
    table.fields.append(compat::realField("area"));
    double total = 0;
    for (const Polygon& gap : verdict.gaps) {
      Row& row = table.rows.emplace_back(Row{geometryOf(gap)});
      row.attributes << row.geometry.area();
      total += row.geometry.area();
    }
    outputs.setLayer("GAPS", std::move(table));
    return total;
  }

  void deliverRedundant(const Verification& verdict, const DrawnRectangles& layout,
                        Outputs& outputs) const {
    Table table{compat::WkbType::Polygon, rectangles_.layer().crs(), rectangles_.fieldsWithout({})};
    for (const std::size_t index : verdict.redundant) {
      const QgsFeature& feature = layout.features[index];
      table.rows.push_back(
          {rectangles_.polygonOf(feature), RectangleLayer::valuesOf(feature, table.fields)});
    }
    outputs.setLayer("REDUNDANT", std::move(table));
  }

  void deliverReport(const Target& target, const DrawnRectangles& layout,
                     const Verification& verdict, const QVariantMap& results,
                     Outputs& outputs) const {
    ReportSection section{
        target_.layer().name().toStdString(), figuresOf(*this, results), {}, verdict.gaps};
    const int page = rectangles_.layer().fields().lookupField("page");
    for (std::size_t index = 0; index < layout.rings.size(); ++index) {
      section.sheets.push_back(
          {layout.rings[index], layout.features[index].attribute(page).toString().toStdString()});
    }
    for (const std::size_t index : verdict.redundant) section.sheets[index].flagged = true;
    setReport(*this, {sectionHtml(target, section)}, outputs);
  }

  TargetSource target_;
  RectangleLayer rectangles_;
};

}  // namespace

QgsProcessingAlgorithm* newVerifyAlgorithm() { return new Verify; }

}  // namespace rectcover::host
