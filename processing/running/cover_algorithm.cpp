#include "processing/running/cover_algorithm.h"

#include "processing/base/parameters.h"
#include "processing/running/report_output.h"
#include "processing/running/summary.h"
#include "processing/writing/styles.h"
#include "rectcover/rectangle.h"
#include "rectcover/verify.h"

namespace rectcover::host {
namespace {

std::vector<parameter::Definition*> newOptions() {
  using parameter::advanced;
  return {
      parameter::margin(),
      parameter::overlap(),
      parameter::number("TIME_LIMIT", "Time limit for each target (seconds)", 10, 0,
                        "The best cover so far is returned after this long. A run ends sooner "
                        "once its answer is proved."),
      parameter::crs(),
      parameter::repair(),
      parameter::fillRings(),
      parameter::angle(),
      advanced(parameter::flag("SEARCH_ANGLE", "Search for the best angle",
                               "Tries common angles for the whole layout. Bounds and proofs are "
                               "then claimed only where they hold for every angle.")),
      parameter::start(),
      parameter::lockField(),
      advanced(parameter::flag("EACH_FEATURE", "Cover each feature separately",
                               "A batch with one cover for each feature, each from the full "
                               "stock. One bad feature does not end it.")),
      advanced(parameter::field("GROUP_FIELD", "Cover groups separately, by field", "INPUT",
                                "A batch with one cover for each value of this field.")),
      advanced(parameter::optional(parameter::withHelp(
          new QgsProcessingParameterString("SHARD", "Share of the batch (k/n)"),
          "Covers only every n-th target, starting with the k-th, so that n runs share a batch."))),
      advanced(parameter::flag("REQUIRE_COVER", "Fail unless covered",
                               "Makes 'impossible' and 'undecided' an error, which stops a model "
                               "and writes nothing.")),
      advanced(parameter::whole("SEED", "Random seed", 1, 0,
                                "With one thread, a seed and a work limit, a run repeats "
                                "exactly.")),
      advanced(parameter::whole("THREADS", "Threads (0 for all cores)", 0, 0,
                                "A batch spreads its targets over the threads.")),
      advanced(parameter::whole("WORK_LIMIT", "Work limit for each target (0 for none)", 0, 0,
                                "Steps of about a millisecond, counted without a clock. The time "
                                "limit still applies."))};
}

std::vector<parameter::Definition*> newDestinations() {
  return {parameter::sink("OUTPUT", "Rectangles", compat::kPolygonLayer,
                          "A checked cover. Empty if none was found."),
          parameter::extraSink("PARTIAL", "Best attempt", compat::kPolygonLayer,
                               "The best layout found for a target that is not covered."),
          parameter::extraSink("GAPS", "Gaps", compat::kPolygonLayer,
                               "What the best attempt leaves bare."),
          parameter::extraSink("WITNESSES", "Witness points", compat::kPointLayer,
                               "Points of the target that show where the trouble is."),
          parameter::extraSink("SUMMARY", "Summary", compat::kTableLayer,
                               "One row for each target: status, count, bound, seconds and CRS."),
          parameter::extraFile("PROOF", "Proof", "Text files (*.txt)",
                               "Written when no cover exists. 'Check a proof' verifies it."),
          newReportParameter()};
}

/// A cover of the widened chords holds for the true outline. A refutation need not.
void keepClaimsForTrueOutline(double slack, Result& result, Reporter& reporter) {
  reporter.warning(QString("The target's curves are too many to follow exactly. They are followed "
                           "to within %1, which is added to the margin, and no bound is claimed.")
                       .arg(slack));
  result.lowerBound = result.upperBound = std::nullopt;
  result.optimal = false;
  result.proof.clear();
  if (result.clearance) result.clearance = std::max(0.0, *result.clearance - slack);
  if (result.status == Status::Impossible) {
    result.status = Status::Undecided;
    result.reason = "No cover exists of the slightly widened outline that stands for the curves.";
  } else if (result.status == Status::Covered) {
    result.reason = std::to_string(result.rectangles.size()) + " rectangles cover the target.";
  }
}

std::vector<Polygon> gapsOf(const Outcome& outcome, Reporter& reporter) {
  const Problem& problem = outcome.problem;
  const Result& result = outcome.solution.result;
  std::vector<Ring> rings;
  rings.reserve(result.partial.size());
  for (const Placement& placement : result.partial) {
    rings.push_back(ringOf({placement.box, result.angle}));
  }
  const VerifyOptions options{problem.margin, problem.overlap, result.angle, true};
  return reporter.unlessCancelled(verify(problem.target, rings, options, reporter)).gaps;
}

void deliverProof(const Result& result, Outputs& outputs, Run& run) {
  if (!outputs.wanted("PROOF")) return;
  if (!result.proof.empty())
    return outputs.setText("PROOF", QByteArray::fromStdString(result.proof));
  run.warning(result.status == Status::Impossible
                  ? "PROOF was not written: the refutation holds, but is too long to record."
                  : "PROOF was not written: there is one only when the status is 'impossible'.");
}

}  // namespace

void CoverAlgorithm::defineParameters() {
  addParameter(parameter::input());
  defineOwnParameters();
  for (const auto& definitions : {newOptions(), newDestinations()}) {
    for (parameter::Definition* definition : definitions) addParameter(definition);
  }
  for (const QString& name : omittedParameters()) removeParameter(name);
  for (QgsProcessingOutputDefinition* definition : newResultDefinitions()) addOutput(definition);
}

void CoverAlgorithm::gather(Run& run) {
  gatherOwn(run);
  source_ = TargetSource(run, defaultCrs());
  batch_ = Batch(run, source_.layer());
  start_ = StartRectangles(run);
  if (batch_.isAskedFor()) start_.requireKeys();
}

Solution CoverAlgorithm::solveTarget(Problem& problem, const Limits& limits,
                                     Reporter& reporter) const {
  return {solve(problem, limits, reporter)};
}

Outcome CoverAlgorithm::coverOne(WorkingTarget target, const QVariant& key, const Request& request,
                                 const Limits& limits, const CoverLayers& layers,
                                 Reporter& reporter) const {
  QElapsedTimer timer;
  timer.start();
  Outcome outcome;
  outcome.key = key;
  outcome.crs = target.crs;
  outcome.problem = problemOf(request, target);
  start_.apply(outcome.problem, outcome.crs,
               batch_.isAskedFor() ? std::optional(key.toString()) : std::nullopt, reporter);
  outcome.solution = solveTarget(outcome.problem, limits, reporter);
  reporter.throwIfCancelled();
  if (target.slack > 0) keepClaimsForTrueOutline(target.slack, outcome.solution.result, reporter);
  if (!outcome.covered() && request.problem.wantPartial) outcome.gaps = gapsOf(outcome, reporter);
  outcome.rows = layers.draw(outcome);
  outcome.seconds = secondsOf(timer);
  return outcome;
}

QVariantMap CoverAlgorithm::execute(Run& run, Outputs& outputs) {
  const bool isBatch = batch_.isAskedFor();
  if (isBatch && outputs.wanted("PROOF")) {
    throw QgsProcessingException("A PROOF is for one target. Leave it out of a batch.");
  }
  Request request = sharedRequest(run);
  request.problem.wantProof = outputs.wanted("PROOF");
  request.problem.wantPartial =
      outputs.wanted("PARTIAL") || outputs.wanted("GAPS") || outputs.wanted("REPORT");
  completeRequest(request, source_.unitCrs(), run);
  const auto keyField = isBatch ? std::optional(batch_.keyField()) : std::nullopt;
  const CoverLayers layers(run, outputs, request.stock, keyField, isBatch && source_.picksCrs());

  std::vector<Outcome> outcomes;
  QVariantMap results;
  if (isBatch) {
    if (source_.picksCrs()) {
      run.info(
          "The layer is in degrees, so each target is covered in a local projection of its "
          "own, in metres. The outputs are in WGS 84; the field 'crs' names the projection.");
    }
    const bool keepsTargets = outputs.wanted("REPORT");
    const auto cover = [&](const BatchTarget& target, const Limits& limits, Reporter& reporter) {
      Outcome outcome = coverOne(source_.targetOf(target.features, reporter), target.key, request,
                                 limits, layers, reporter);
      if (!keepsTargets) outcome.problem = {};
      return outcome;
    };
    outcomes = batch_.coverAll(source_.layer(), request.limits, cover, run);
    results = resultsOf(outcomes, request.problem.goal);
  } else {
    outcomes.push_back(coverOne(source_.read(run), {}, request, request.limits, layers, run));
    results = resultsOf(outcomes.front());
    deliverProof(outcomes.front().solution.result, outputs, run);
  }

  if (results["STATUS"] == "covered") {
    // A leading number would run into the digits of qgis_process's progress bar.
    run.info("Covered: " + results["REASON"].toString());
  } else {
    const QString line = QString("Not covered (%1): %2")
                             .arg(results["STATUS"].toString(), results["REASON"].toString());
    if (run.flag("REQUIRE_COVER")) throw QgsProcessingException(line);
    run.warning(line);
  }
  addOwnResults(outcomes, results);
  if (outputs.wanted("SUMMARY")) outputs.setLayer("SUMMARY", summaryOf(outcomes, keyField));
  if (outputs.wanted("REPORT")) {
    setReport(
        *this,
        isBatch ? sectionsOnBatch(*this, outcomes, results, run)
                : std::vector{sectionOn(*this, outcomes.front(), source_.layer().name(), results)},
        outputs);
  }
  layers.deliver(outcomes, isBatch ? source_.unitCrs() : outcomes.front().crs, outputs);
  return results;
}

void CoverAlgorithm::decorate(Run& run, const QVariantMap& results) {
  styleOnLoad(run.context(), results["OUTPUT"].toString(), Style::Sheets);
  styleOnLoad(run.context(), results["PARTIAL"].toString(), Style::Partial);
  styleOnLoad(run.context(), results["GAPS"].toString(), Style::Gaps);
  styleOnLoad(run.context(), results["WITNESSES"].toString(), Style::Witnesses);
}

}  // namespace rectcover::host
