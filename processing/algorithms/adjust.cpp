// rectcover:adjust
#include "rectcover/adjust.h"

#include "processing/algorithms/algorithms.h"
#include "processing/base/geometry.h"
#include "processing/crs/working_crs.h"
#include "processing/reading/given_arrangement.h"
#include "processing/reading/rectangle_checks.h"
#include "processing/running/adjust_report.h"
#include "processing/running/algorithm.h"
#include "processing/running/summary.h"
#include "processing/writing/styles.h"

namespace rectcover::host {
namespace {

class Adjust : public Algorithm {
 public:
  [[nodiscard]] QString name() const override { return "adjust"; }
  [[nodiscard]] QString displayName() const override { return "Adjust a layout"; }
  [[nodiscard]] QStringList tags() const override {
    return {"nudge", "move", "close gaps", "repair", "margin", "sheets", "tiles", "atlas"};
  }
  [[nodiscard]] QString shortDescription() const override {
    return "Moves sheets that were laid by hand until they cover a target, and keeps their "
           "arrangement.";
  }
  [[nodiscard]] QString shortHelpString() const override {
    return "Closes the gaps that hand-laid sheets leave, by moving them as little as it can, or "
           "moves them for the widest margin. None is added, dropped, turned or resized, and their "
           "fields are kept. They must share one angle.\n"
           "The sheets keep their <b>configuration</b>: the sides of neighbours stay in order, and "
           "sheets that are clearly apart stay apart. A gap of up to 5% of a sheet's longer side "
           "may close.\n"
           "The status <b>impossible</b> is proved, but of this configuration alone. The reason "
           "names the place and the sheets at fault. Turn off <b>Keep the configuration</b> to let "
           "those change places.";
  }

 protected:
  [[nodiscard]] QgsProcessingAlgorithm* createInstance() const override { return new Adjust; }

  void defineParameters() override {
    using parameter::advanced;
    addParameter(parameter::input());
    addParameter(parameter::layer("RECTANGLES", "Rectangles", compat::kPolygonLayer,
                                  "The sheets or tiles to move. Each feature must be one "
                                  "rectangle, and all must share one angle."));
    addParameter(parameter::field("LOCK_FIELD", "Field that locks rectangles in place",
                                  "RECTANGLES",
                                  "Where this field is true, yes or a number other than 0, the "
                                  "rectangle is not moved."));
    // In the order of AdjustGoal.
    addParameter(parameter::choice("GOAL", "Goal", {"Least movement", "Widest margin"},
                                   "The least movement that covers the target, or the widest "
                                   "margin all round it."));
    parameter::Definition* keep =
        parameter::flag("KEEP_CONFIGURATION", "Keep the configuration",
                        "If this is off and no cover is found, the rectangles that "
                        "are in the way may change their relative positions.");
    keep->setDefaultValue(true);
    addParameter(keep);
    addParameter(parameter::margin());
    addParameter(parameter::overlap());
    addParameter(parameter::number("TIME_LIMIT", "Time limit (seconds)", 10, 0,
                                   "The best cover so far is returned after this long. A run ends "
                                   "sooner once its answer is proved."));
    addParameter(advanced(parameter::number(
        "GAP_LIMIT", "Widest gap to close (% of the longer side)", 5, 0,
        "Rectangles with a wider gap between them stay apart. Sides that are this near each other "
        "may pass.")));
    addParameter(RectangleLayer::newCrsParameter());
    addParameter(parameter::repair());
    addParameter(parameter::fillRings());
    addParameter(advanced(parameter::flag("REQUIRE_COVER", "Fail unless covered",
                                          "Makes 'impossible' and 'undecided' an error, which "
                                          "stops a model and writes nothing.")));
    addParameter(parameter::sink("OUTPUT", "Adjusted rectangles", compat::kPolygonLayer,
                                 "A checked cover, with the rectangles' own fields. Empty if none "
                                 "was found."));
    addOutput(new QgsProcessingOutputString("STATUS", "Status: covered, impossible or undecided"));
    addOutput(new QgsProcessingOutputString("REASON", "Reason"));
    addOutput(new QgsProcessingOutputNumber("MOVED", "Distance moved in all"));
    addOutput(new QgsProcessingOutputNumber("CLEARANCE", "Margin reached"));
    addOutput(new QgsProcessingOutputNumber("GAMMA", "Γ"));
    addOutput(new QgsProcessingOutputString("WORKING_CRS", "Working CRS"));
    addOutput(new QgsProcessingOutputNumber("SECONDS", "Seconds taken"));
  }

  void gather(Run& run) override {
    target_ = TargetSource(run);
    rectangles_ = RectangleLayer(run);
    lockField_ = rectangles_.layer().fieldIndex(run, "LOCK_FIELD");
    refuseOwnTarget(target_, run);
  }

  QVariantMap execute(Run& run, Outputs& outputs) override {
    const DrawnRectangles drawn = rectangles_.read(&target_, run);
    GivenArrangement given = arrangementOf(drawn, rectangles_.layer().name(), lockField_, run);
    checkDistanceUnit(drawn.crs, run);
    checkOverlapFits(drawn, run);
    target_.workIn(drawn.crs, rectangles_.layer().crs());
    WorkingTarget working = target_.read(run);
    const AdjustProblem problem{std::move(working.target),
                                std::move(given.boxes),
                                std::move(given.locked),
                                given.angle,
                                run.number("MARGIN") + working.slack,
                                run.number("OVERLAP"),
                                static_cast<AdjustGoal>(run.choice("GOAL")),
                                run.flag("KEEP_CONFIGURATION"),
                                run.number("GAP_LIMIT") / 100};
    Adjustment result =
        run.unlessCancelled(adjust(problem, {.seconds = run.number("TIME_LIMIT")}, run));
    if (working.slack > 0) allowForCurves(working.slack, result, run);

    logSearch(result, drawn, run);
    const bool covered = result.status == Status::Covered;
    const QString reason = reasonOf(result, problem, drawn, run);
    if (!covered && run.flag("REQUIRE_COVER")) throw QgsProcessingException(reason);
    covered ? run.info(reason) : run.warning(reason);

    Table table{compat::WkbType::Polygon, working.crs, rectangles_.fieldsWithout({})};
    for (std::size_t index = 0; index < result.boxes.size(); ++index) {
      table.rows.push_back({geometryOf(polygonOf(result.boxes[index], problem.angle)),
                            RectangleLayer::valuesOf(drawn.features[index], table.fields)});
    }
    outputs.setLayer("OUTPUT", std::move(table));
    return {{"STATUS", statusOf(result.status)},
            {"REASON", reason},
            {"MOVED", covered ? QVariant(result.moved) : QVariant()},
            {"CLEARANCE", orNull(result.clearance)},
            {"GAMMA", orNull(covered ? result.gammaAfter : result.gammaBefore)},
            {"WORKING_CRS", identifierOf(working.crs)}};
  }

  void decorate(Run& run, const QVariantMap& results) override {
    styleOnLoad(run.context(), results["OUTPUT"].toString(), Style::Sheets);
  }

 private:
  /// What was proved for the widened target does not hold for the true one.
  static void allowForCurves(double slack, Adjustment& result, Run& run) {
    run.warning(QString("The target's curves are followed to within %1, which is added to the "
                        "margin. So nothing is claimed to be impossible or the best.")
                    .arg(slack));
    if (result.clearance) result.clearance = std::max(0.0, *result.clearance - slack);
    result.optimal = result.givenIsImpossible = false;
    if (result.status != Status::Impossible) return;
    result.status = Status::Undecided;
    result.unchecked = true;
  }

  TargetSource target_;
  RectangleLayer rectangles_;
  int lockField_ = -1;
};

}  // namespace

QgsProcessingAlgorithm* newAdjustAlgorithm() { return new Adjust; }

}  // namespace rectcover::host
