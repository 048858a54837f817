// rectcover:adjust
#include "rectcover/adjust.h"

#include "processing/algorithms/algorithms.h"
#include "processing/base/geometry.h"
#include "processing/base/wording.h"
#include "processing/crs/working_crs.h"
#include "processing/reading/given_arrangement.h"
#include "processing/reading/rectangle_checks.h"
#include "processing/reading/remembered_demands.h"
#include "processing/running/adjust_report.h"
#include "processing/running/algorithm.h"
#include "processing/running/summary.h"

namespace rectcover::host {
namespace {

class Adjust : public Algorithm {
 public:
  Adjust()
      : Algorithm(
            {"adjust",
             "Adjust a layout",
             {"nudge", "move", "close gaps", "repair", "margin", "sheets", "tiles", "atlas"},
             "Moves sheets that were laid by hand until they cover a target, and keeps their "
             "arrangement.",
             "Closes the gaps that hand-laid sheets leave, by moving them as little as it can, or "
             "moves them for the widest margin. None is added, dropped, turned or resized, and "
             "their "
             "fields are kept. They must share one angle.\n"
             "The sheets keep their <b>configuration</b>: the sides of neighbours stay in order, "
             "and "
             "sheets that are clearly apart stay apart. A gap of up to 5% of a sheet's longer side "
             "may close.\n"
             "The status <b>impossible</b> is proved, but of this configuration alone. The reason "
             "names the sheets at fault, and a red dot shows the place. Turn off <b>Keep the "
             "configuration</b> to let those change places.",
             newAdjustAlgorithm,
             {{"OUTPUT", Style::Sheets}, {"WITNESSES", Style::Witnesses}}}) {}

 protected:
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
    addParameter(newPaperOverlapParameter());
    addParameter(advanced(parameter::overlap()));
    for (parameter::Definition* lap : parameter::laps()) addParameter(lap);
    addParameter(parameter::optional(parameter::keepWhole()));
    addParameter(parameter::keepDemands());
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
    addParameter(parameter::withHelp(
        new QgsProcessingParameterFeatureSink("WITNESSES",
                                              wording::tr("Trouble spots, if not covered"),
                                              compat::kPointLayer, {}, true),
        wording::tr("A red dot where the rectangles cannot be made to meet.")));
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
    const AskedDemands demands = demandsOn(drawn, rectangles_.layer(), run);
    checkOverlapFits(drawn, demands, run);
    if (demands.keepsWhole) target_.keepFeaturesApart();
    target_.workIn(drawn.crs, rectangles_.layer().crs());
    WorkingTarget working = target_.read(run);
    const AdjustProblem problem{std::move(working.target),
                                std::move(given.boxes),
                                std::move(given.locked),
                                given.angle,
                                demands.margin + working.slack,
                                demands.overlap,
                                static_cast<AdjustGoal>(run.choice("GOAL")),
                                run.flag("KEEP_CONFIGURATION"),
                                run.number("GAP_LIMIT") / 100,
                                demands.laps,
                                std::move(working.features)};
    Adjustment result =
        run.unlessCancelled(adjust(problem, {.seconds = run.number("TIME_LIMIT")}, run));
    if (working.slack > 0) allowForCurves(working.slack, result, run);

    logSearch(result, drawn, working.unit, run);
    const bool covered = result.status == Status::Covered;
    const QString reason = reasonOf(result, problem, drawn, working.unit, run);
    if (!covered && run.flag("REQUIRE_COVER")) throw QgsProcessingException(reason);
    covered ? run.info(reason) : run.warning(reason);

    Table table{compat::WkbType::Polygon, working.crs, rectangles_.fieldsWithout({})};
    for (std::size_t index = 0; index < result.boxes.size(); ++index) {
      table.rows.push_back({geometryOf(polygonOf(result.boxes[index], problem.angle)),
                            RectangleLayer::valuesOf(drawn.features[index], table.fields)});
    }
    if (hasDemandFields(table.fields)) rewriteDemands(demands, table);
    outputs.setLayer("OUTPUT", std::move(table));
    if (outputs.wanted("WITNESSES") && !(covered && wouldOnlyClutter("WITNESSES", run)))
      outputs.setLayer("WITNESSES", troubleSpotsOf(result, problem, drawn, run));
    return {{"STATUS", statusOf(result.status)},
            {"REASON", reason},
            {"MOVED", covered ? QVariant(result.moved) : QVariant()},
            {"CLEARANCE", orNull(result.clearance)},
            {"GAMMA", orNull(covered ? result.gammaAfter : result.gammaBefore)},
            {"WORKING_CRS", identifierOf(working.crs)}};
  }

 private:
  /// Whether the output is a temporary layer that QGIS is to open. A file or a model still gets an
  /// empty one.
  static bool wouldOnlyClutter(const QString& name, const Run& run) {
    const auto output = run.parameters().value(name).value<QgsProcessingOutputLayerDefinition>();
    return output.destinationProject != nullptr &&
           output.sink.staticValue() == QgsProcessing::TEMPORARY_OUTPUT;
  }

  /// The moved rectangles meet these demands, and perhaps no longer those that they had.
  static void rewriteDemands(const AskedDemands& demands, Table& table) {
    const QStringList names = demandFields().names();
    const QgsAttributes values = demandAttributes(demands, table.crs);
    for (int index = 0; index < names.size(); ++index) {
      const int field = table.fields.lookupField(names[index]);
      for (Row& row : table.rows) row.attributes[field] = values[index];
    }
  }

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
