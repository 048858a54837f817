#include "processing/running/cover_algorithm.h"

#include "processing/base/wording.h"
#include "processing/running/cover_parameters.h"
#include "processing/running/cover_report.h"
#include "processing/running/report_output.h"
#include "processing/running/summary.h"
#include "processing/running/whole_features.h"
#include "processing/writing/styles.h"
#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "rectcover/verify.h"

namespace rectcover::host {
namespace {

QString withNoun(QString text, const QString& noun) {
  const QString capitalised = noun.left(1).toUpper() + noun.mid(1);
  return text.replace("rectangle", noun).replace("Rectangle", capitalised);
}

/// Passes on the solver's log with the algorithm's own word for a rectangle.
class Renaming : public Reporter {
 public:
  Renaming(Reporter& reporter, QString noun) : reporter_(reporter), noun_(std::move(noun)) {}
  bool cancelled() override { return reporter_.cancelled(); }
  void progress(double fraction) override { reporter_.progress(fraction); }
  void message(const std::string& line) override {
    reporter_.info(withNoun(QString::fromStdString(line), noun_));
  }
  void warning(const QString& line) override { reporter_.warning(line); }

 private:
  Reporter& reporter_;
  QString noun_;
};

/// A cover of the widened chords holds for the true outline. A refutation need not.
void keepClaimsForTrueOutline(double slack, const QString& noun, Result& result,
                              Reporter& reporter) {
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
    result.reason = ("The target is covered by " + wording::counted(result.rectangles.size(), noun))
                        .toStdString();
  }
}

std::vector<Polygon> gapsOf(const Problem& problem, const std::vector<Rectangle>& sheets,
                            Reporter& reporter) {
  std::vector<Ring> rings;
  rings.reserve(sheets.size());
  for (const Rectangle& sheet : sheets) rings.push_back(ringOf(sheet));
  VerifyOptions options = verifyOptionsOf(problem, commonAngle(sheets));
  options.wantGaps = true;
  return reporter.unlessCancelled(verify(problem.target, rings, options, reporter)).gaps;
}

void deliverProof(const Result& result, Outputs& outputs, Run& run) {
  if (!outputs.wanted("PROOF")) return;
  if (!result.proof.empty())
    return outputs.setText("PROOF", QByteArray::fromStdString(result.proof));
  run.warning(result.status == Status::Impossible
                  ? "PROOF was not written: it is proved that no cover exists, but the argument is "
                    "too long for a file or rests on the margin and the overlap together."
                  : "PROOF was not written: there is one only when the status is 'impossible'.");
}

}  // namespace

void CoverAlgorithm::defineParameters() {
  parameter::List parameters;
  parameters.append({parameter::input()});
  parameters.append(newOwnParameters());
  parameters.append(newCoverOptions());
  parameters.append(newCoverDestinations());
  adaptParameters(parameters);
  for (auto& definition : parameters.take()) {
    definition->setDescription(withNoun(definition->description(), noun()));
    definition->setHelp(withNoun(definition->help(), noun()));
    addParameter(definition.release());
  }
  for (QgsProcessingOutputDefinition* definition : newResultDefinitions()) {
    definition->setDescription(withNoun(definition->description(), noun()));
    addOutput(definition);
  }
}

void CoverAlgorithm::gather(Run& run) {
  start_ = StartRectangles(run);
  gatherOwn(run);
  source_ = TargetSource(run, defaultCrs());
  extent_ = ExtentSource(run);
  if (extent_ && source_.picksCrs()) {
    if (!extent_.crs().isValid() || extent_.crs().isGeographic()) {
      throw QgsProcessingException(
          QString("The layer is in degrees, and rectangles in metres do not line up with %1. Give "
                  "the extent in a projected CRS, which then becomes the working CRS.")
              .arg(run.label("WITHIN")));
    }
    source_.workIn(extent_.crs());
  }
  batch_ = Batch(run, source_.layer());
  if (batch_.isAskedFor()) start_.requireKeys(run);
}

Solution CoverAlgorithm::solveTarget(Problem& problem, const Limits& limits,
                                     Reporter& reporter) const {
  return {solve(problem, limits, reporter)};
}

QString CoverAlgorithm::whatWouldHold(const Size& size, const Outcome& outcome) const {
  return QString("A size of %1 × %2 would hold each.")
      .arg(wording::atLeast(size.width), wording::atLeast(size.height, outcome.problem.unit));
}

Solution CoverAlgorithm::solveInOwnWords(Problem& problem, const Limits& limits,
                                         Reporter& reporter) const {
  try {
    Renaming renaming(reporter, noun());
    Solution solution = solveTarget(problem, limits, renaming);
    std::string& reason = solution.result.reason;
    reason = withNoun(QString::fromStdString(reason), noun()).toStdString();
    return solution;
  } catch (const InvalidProblem& error) {
    throw QgsProcessingException(withNoun(error.what(), noun()));
  }
}

Outcome CoverAlgorithm::coverOne(std::vector<QgsFeature> features, const QVariant& key,
                                 const Request& request, const Limits& limits,
                                 const CoverLayers& layers, Reporter& reporter) const {
  QElapsedTimer timer;
  timer.start();
  sortFeatures(features);
  WorkingTarget target = source_.targetOf(features, reporter);
  if (target.features.empty()) features = {};  // Only single features are named later.
  Outcome outcome;
  outcome.key = key;
  outcome.crs = target.crs;
  Problem& problem = outcome.problem = problemOf(request, target);
  start_.apply(problem, outcome.crs,
               batch_.isAskedFor() ? std::optional(key.toString()) : std::nullopt, reporter);

  // The reader has found each polygon valid. They are joined here once, for all that follows.
  std::optional<Target> joined;
  if (problem.target.polygons.size() > 1) {
    joined = reporter.unlessCancelled(dissolvedWhenValid(problem.target, reporter));
  }
  const Target& simple = joined ? *joined : problem.target;
  problem.dissolvedTarget = &simple;
  outcome.solution = solveInOwnWords(problem, limits, reporter);
  problem.dissolvedTarget = nullptr;
  reporter.throwIfCancelled();
  if (target.slack > 0) {
    keepClaimsForTrueOutline(target.slack, noun(), outcome.solution.result, reporter);
  }

  if (outcome.covered() || problem.wantPartial) {
    std::vector<Rectangle> sheets(outcome.solution.placements().size());
    for (std::size_t i = 0; i < sheets.size(); ++i) sheets[i] = outcome.solution.sheet(i);
    outcome.pages = pagesOf(simple, sheets, request.numbering.order, reporter);
    reporter.throwIfCancelled();
    if (!outcome.covered()) outcome.gaps = gapsOf(problem, sheets, reporter);
  }
  if (const auto& tooLarge = outcome.solution.result.tooLarge; !tooLarge.empty()) {
    reporter.warning(tooLargeText(features, tooLarge, source_.layer().name(), noun()) + ' ' +
                     whatWouldHold(sizeHolding(tooLarge, problem.quarterTurns), outcome));
  }
  outcome.rows = layers.draw(outcome);
  outcome.rows.assigned = layers.assign(
      features, request.keepsWhole ? problem.wholeFeatures : target.features, outcome, reporter);
  outcome.seconds = secondsOf(timer);
  return outcome;
}

std::vector<Outcome> CoverAlgorithm::coverBatch(const Request& request, const CoverLayers& layers,
                                                bool keepsTargets, Run& run) const {
  if (source_.picksCrs()) {
    run.info(
        "The layer is in degrees, so each target is covered in a local projection of its own, in "
        "metres. The outputs are in WGS 84; the field 'crs' names the projection.");
  }
  const auto cover = [&](const BatchTarget& target, const Limits& limits, Reporter& reporter) {
    Outcome outcome = coverOne(target.features, target.key, request, limits, layers, reporter);
    if (!keepsTargets) {
      outcome.problem = {};
      outcome.pages = {};
      outcome.gaps = {};
    }
    return outcome;
  };
  return batch_.coverAll(source_.layer(), request.limits, cover, run);
}

Request CoverAlgorithm::requestOf(Run& run, const Outputs& outputs) {
  Request request = sharedRequest(run);
  request.problem.wantProof = outputs.wanted("PROOF");
  request.problem.wantPartial =
      outputs.wanted("PARTIAL") || outputs.wanted("GAPS") || outputs.wanted("REPORT");
  if (const auto box = extent_.boxIn(source_.unitCrs(), run)) request.problem.within = {*box};
  if (request.problem.wantProof && batch_.isAskedFor()) {
    throw QgsProcessingException(run.label("PROOF") +
                                 " is for one target. Leave it out of a batch.");
  }
  if (request.problem.wantProof && (request.keepsWhole || extent_)) {
    throw QgsProcessingException(
        QString("%1 cannot be written with %2. Leave out one of the two.")
            .arg(run.label("PROOF"), run.label(extent_ ? "WITHIN" : "KEEP_WHOLE")));
  }
  completeRequest(request, source_.unitCrs(), run);
  return request;
}

QVariantMap CoverAlgorithm::execute(Run& run, Outputs& outputs) {
  const bool isBatch = batch_.isAskedFor();
  const Request request = requestOf(run, outputs);
  const auto keyField = isBatch ? std::optional(batch_.keyField()) : std::nullopt;
  const CoverLayers layers(run, outputs, request, keyField, isBatch && source_.picksCrs());

  std::vector<Outcome> outcomes;
  QVariantMap results;
  if (isBatch) {
    outcomes = coverBatch(request, layers, outputs.wanted("REPORT"), run);
    results = resultsOf(outcomes, request.problem.goal);
  } else {
    outcomes.push_back(coverOne(source_.layer().read(run, kMaxVertices), {}, request,
                                request.limits, layers, run));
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
    const CoverReport report(request, noun());
    setReport(*this,
              isBatch ? report.sectionsOnBatch(outcomes, results, run)
                      : std::vector{report.sectionOn(outcomes.front(), source_.layer().name())},
              outputs);
  }
  auto tables = layers.tablesOf(outcomes, isBatch ? source_.unitCrs() : outcomes.front().crs,
                                source_.layer());
  deliverOwn(tables["OUTPUT"], run, outputs);
  for (auto& [parameter, table] : tables) outputs.setLayer(parameter, std::move(table));
  return results;
}

void CoverAlgorithm::decorate(Run& run, const QVariantMap& results) {
  styleOnLoad(run.context(), results["OUTPUT"].toString(), Style::Sheets);
  styleOnLoad(run.context(), results["PARTIAL"].toString(), Style::Partial);
  styleOnLoad(run.context(), results["GAPS"].toString(), Style::Gaps);
  styleOnLoad(run.context(), results["WITNESSES"].toString(), Style::Witnesses);
}

}  // namespace rectcover::host
