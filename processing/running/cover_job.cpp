#include "processing/running/cover_job.h"

#include <numeric>

#include "processing/base/crs_unit.h"
#include "processing/base/wording.h"
#include "processing/crs/working_crs.h"
#include "processing/running/algorithm.h"
#include "processing/running/bill.h"
#include "processing/running/choice.h"
#include "processing/running/claims.h"
#include "processing/running/cover_report.h"
#include "processing/running/edition.h"
#include "processing/running/last_gains.h"
#include "processing/running/raster_reach.h"
#include "processing/running/report_output.h"
#include "processing/running/summary.h"
#include "processing/running/whole_features.h"
#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "rectcover/verify.h"

namespace rectcover::host {
namespace {

std::vector<Polygon> gapsOf(const Problem& problem, const std::vector<Rectangle>& sheets,
                            Reporter& reporter) {
  std::vector<Ring> rings;
  rings.reserve(sheets.size());
  for (const Rectangle& sheet : sheets) rings.push_back(ringOf(sheet));
  const Questions questions{.angle = commonAngle(sheets), .wantGaps = true};
  return reporter
      .unlessCancelled(verify(problem.target, rings, demandsOf(problem), questions, reporter))
      .gaps;
}

/// Has the rectangles placed, and fills in the outcome's bill, pages and gaps.
void placeRectangles(const Request& request, const Problem& problem, const Limits& limits,
                     Outcome& outcome, Reporter& reporter) {
  const Target& simple = *problem.dissolvedTarget;
  outcome.solution = request.solve(problem, limits, reporter);
  reporter.throwIfCancelled();
  if (outcome.demands.overlapOnPaper > 0 && outcome.solution.scale)
    outcome.demands.overlap = outcome.demands.overlapOnPaper * *outcome.solution.scale;
  if (request.isOrder && outcome.answered())
    outcome.bill = billOf(outcome.solution, request.stock, simple, reporter);
  if (!outcome.answered() && !problem.wantPartial) return;

  std::vector<Rectangle> sheets;
  sheets.reserve(outcome.solution.sheets.size());
  for (const Solution::Sheet& sheet : outcome.solution.sheets) sheets.push_back(sheet.rectangle);
  outcome.pages = pagesOf(simple, sheets, request.numbering.order, reporter);
  reporter.throwIfCancelled();
  if (outcome.covered() || !problem.wantPartial) return;
  outcome.gaps = outcome.frame.toMap(Target{gapsOf(problem, sheets, reporter)}).polygons;
  if (!outcome.answered() && sheets.empty())
    reporter.warning(wording::tr("No attempt was made, so the whole target is a gap."));
}

QString titleOfSize(const tables::SizeTable& stock, std::size_t row) {
  const QString name = row < stock.names.size() ? QString::fromStdString(stock.names[row]) : "";
  return wording::tr("size %1").arg(row + 1) + (name.isEmpty() ? "" : " (" + name + ')');
}

/// Says how the run went, and ends it if REQUIRE_COVER is not met.
void logOutcomes(const std::vector<Outcome>& outcomes, const QVariantMap& results, Run& run) {
  const QString status = results["STATUS"].toString();
  // A leading number would run into the digits of qgis_process's progress bar.
  QString line = QString("Not covered (%1): ").arg(status);
  if (status == "covered") line = "Covered: ";
  if (status == "partial") line = wording::tr("Covered in part: ");
  line += results["REASON"].toString();
  if (run.flag("REQUIRE_COVER") && !std::ranges::all_of(outcomes, &Outcome::meetsCoverage)) {
    if (status != "partial") throw QgsProcessingException(line);
    throw QgsProcessingException(
        wording::tr("%1 To accept that, lower %2 or turn off %3.")
            .arg(wording::sentence(line), run.label("COVERAGE"), run.label("REQUIRE_COVER")));
  }
  std::ranges::all_of(outcomes, &Outcome::isAsAsked) ? run.info(line) : run.warning(line);
}

void deliverProof(const Solution& result, Outputs& outputs, Run& run) {
  if (!outputs.wanted("PROOF")) return;
  if (!result.proof.empty())
    return outputs.setText("PROOF", QByteArray::fromStdString(result.proof));
  run.warning(result.status == Status::Impossible
                  ? "PROOF was not written: it is proved that no cover exists, but the argument is "
                    "too long for a file or rests on the margin and the overlap together."
                  : "PROOF was not written: there is one only when the status is 'impossible'.");
}

}  // namespace

CoverJob::CoverJob(Run& run, StartRectangles start, const QgsCoordinateReferenceSystem& defaultCrs)
    : start_(std::move(start)), source_(run, defaultCrs), extent_(run) {
  if (extent_ && source_.picksCrs()) {
    if (!extent_.crs().isValid() || isAngular(extent_.crs())) {
      throw QgsProcessingException(
          QString("The layer is in degrees, and rectangles in metres do not line up with %1. Give "
                  "the extent in a projected CRS, which then becomes the working CRS.")
              .arg(run.label("WITHIN")));
    }
    source_.workIn(extent_.crs());
  }
  batch_ = Batch(run, source_.layer());
  if (batch_.isAskedFor()) start_.requireKeys(run);
  if (start_.demands().hasWholeFeatures()) source_.keepFeaturesApart();
  values_ = FeatureValues(run, source_.layer().fields(), source_.layer().name());
  copied_ = CopiedFields(run, source_.layer());
  weights_ = WeightSource(run, source_.layer());
  budget_ = BudgetCheck(run, source_.layer().name());
}

std::map<QString, Style> CoverJob::styles() {
  return {{"OUTPUT", Style::Sheets},
          {"PARTIAL", Style::Partial},
          {"GAPS", Style::Gaps},
          {"WITNESSES", Style::Witnesses}};
}

void CoverJob::weigh(std::span<const QgsFeature> features, std::span<const Target> shapes,
                     const Request& request, Problem& problem, Outcome& outcome) const {
  const Target& simple = *problem.dissolvedTarget;
  if (weights_.isGiven() || isInPart(problem.portion) || request.candidates != nullptr)
    problem.weights = weights_.of(features, shapes, simple, outcome.demands.keepsWhole);
  if (isInPart(problem.portion)) weights_.requireShares(features, simple, problem.weights);
  limitShares(outcome.frame, problem);
  if (!isBatch()) return;
  const std::vector<double>& values = problem.weights.values;
  if (weights_.isGiven()) {
    outcome.worth = {std::accumulate(values.begin(), values.end(), 0.0), Magnitude::kWeight};
  } else if (!values.empty() || !isMixed(simple)) {
    outcome.worth = request.measure().magnitudeOf(simple);
  }
}

Outcome CoverJob::coverOne(std::vector<QgsFeature> features, const QVariant& key,
                           const Request& request, const Limits& limits, const CoverLayers& layers,
                           Reporter& reporter) const {
  QElapsedTimer timer;
  timer.start();
  request.sortFeatures(features);
  TargetSource source = source_;
  if (start_.keepsNumbers() && source.picksCrs())
    source.workIn(start_.keptCrs(key.toString()), baseCrsOf(source.layer().crs()));
  WorkingTarget target = source.targetOf(features, reporter);
  // Unless they are apart or mixed, only the first is named later.
  if (target.features.empty() && !isMixed(target.target)) features.resize(1);
  Outcome outcome;
  outcome.key = key;
  outcome.crs = target.crs;
  outcome.crsIdentifier = identifierOf(target.crs);
  outcome.frame = request.frame();
  checkRasterReach(target.target, request, reporter);
  const Target onMap = outcome.frame.isMap() ? Target() : target.target;
  const auto startKey = batch_.isAskedFor() ? std::optional(key.toString()) : std::nullopt;
  outcome.demands = start_.demands().addedTo(request.demands, outcome.crs, startKey, reporter);
  Problem problem = problemOf(request, outcome.demands, target);
  outcome.unit = problem.unit;
  start_.apply(problem, outcome.crs, outcome.frame, startKey, reporter);

  // The reader has found each polygon valid. They are joined here once, for all that follows.
  std::optional<Target> joined;
  if (problem.target.polygons.size() > 1) {
    joined = reporter.unlessCancelled(dissolvedWhenValid(problem.target, reporter));
  }
  problem.dissolvedTarget = joined ? &*joined : &problem.target;
  const auto& shapes = outcome.demands.keepsWhole ? problem.wholeFeatures : target.features;
  weigh(features, shapes, request, problem, outcome);
  outcome.portion = problem.portion;

  if (const Candidates* candidates = request.candidates) {
    Offer offer = candidates->offerFor(problem.target, !isBatch());
    problem.footprints = std::move(offer.footprints);
    problem.margin = 0;  // They cannot be widened for a slack, which choose() allows for.
    const auto titleOf = [&](std::size_t index) {
      return candidates->titleOf(offer.candidates[index]);
    };
    budget_.require(problem, features.front(), titleOf, reporter);
    choose(*candidates, offer, problem, target.slack, limits, outcome, reporter);
    outcome.target = std::move(problem.target);
  } else {
    budget_.require(problem, features.front(),
                    std::bind_front(titleOfSize, std::cref(request.stock)), reporter);
    placeRectangles(request, problem, limits, outcome, reporter);
    if (start_.keepsNumbers() && (outcome.answered() || problem.wantPartial)) {
      outcome.keptNumbering = numberingOfEdition(request.numbering, start_.earlierPages(startKey),
                                                 outcome.solution, outcome.pages, reporter);
    }
    outcome.target = std::move(problem.target);
    limitClaims(target.slack, problem.margin, outcome, reporter);
  }
  if (!outcome.frame.isMap()) confirmOnMap(onMap, outcome, reporter);
  if (const auto& tooLarge = outcome.solution.tooLarge; !tooLarge.empty()) {
    reporter.warning(tooLargeText(features, tooLarge, source_.layer().name(), reporter.noun()) +
                     ' ' +
                     request.whatWouldHold(sizeHolding(tooLarge, problem.quarterTurns),
                                           outcome.solution, outcome.unit));
  }
  outcome.rows = layers.draw(outcome, request.stock);
  outcome.rows.assigned = layers.assign(features, shapes, outcome, reporter);
  outcome.seconds = secondsOf(timer);
  return outcome;
}

Outcome CoverJob::coverWhole(const Request& request, const CoverLayers& layers, Run& run) {
  std::vector<QgsFeature> features = source_.layer().read(run, kMaxVertices);
  const Request fitted = fittedTo(values_.of(features, run), request, run, run);
  const QgsAttributes copied = copied_.valuesOf(features);
  Outcome outcome = coverOne(std::move(features), {}, fitted, request.limits, layers, run);
  outcome.copied = copied;
  return outcome;
}

std::vector<Outcome> CoverJob::coverBatch(const Request& request, const CoverLayers& layers,
                                          bool keepsTargets, Run& run) {
  if (source_.picksCrs()) {
    run.info(
        "The layer is in degrees, so each target is covered in a local projection of its own, in "
        "metres. The outputs are in degrees; the field 'crs' names the projection.");
  }
  if (start_.demands().hasAny()) {
    run.info(wording::tr("Each target takes the margin, overlaps and whole features that are not "
                         "given from the fields of %1. To do without, turn off %2.")
                 .arg(run.label("START"), run.label("KEEP_DEMANDS")));
  }
  // What is wrong for all targets is refused once.
  std::optional<Request> shared;
  if (!values_.vary()) shared = fittedTo(values_.of({}, run), request, run, run);
  std::vector<BatchTarget> targets = batch_.targetsOf(source_.layer(), run);
  // Expressions are for one thread, so the workers get their values.
  for (BatchTarget& target : targets) {
    run.throwIfCancelled();
    try {
      target.values = values_.of(target.features, run);
    } catch (const QgsProcessingException& failure) {
      target.error = failure.what();
    }
  }
  const auto cover = [&](const BatchTarget& target, const Limits& limits, Reporter& reporter) {
    if (!target.error.isEmpty()) throw QgsProcessingException(target.error);
    std::optional<Request> own;
    const Request& fitted =
        shared ? *shared : own.emplace(fittedTo(target.values, request, run, reporter));
    Outcome outcome = coverOne(target.features, target.key, fitted, limits, layers, reporter);
    if (!keepsTargets) {
      outcome.target = {};
      outcome.solution.sizes = {};
      outcome.pages = {};
      outcome.gaps = {};
      outcome.chosen = {};
    }
    return outcome;
  };
  std::vector<Outcome> outcomes = batch_.coverAll(targets, request.limits, cover, run);
  for (std::size_t index = 0; index < targets.size(); ++index)
    outcomes[index].copied = copied_.valuesOf(targets[index].features);
  return outcomes;
}

Request CoverJob::request(Run& run, const Outputs& outputs,
                          const std::optional<RasterPixels>& pixels) const {
  Request request = sharedRequest(run, pixels);
  request.isOrder = run.algorithm().parameterDefinition("BILL") != nullptr;
  request.problem.portion.coverage = coverageOf(run);
  request.problem.wantGains = true;
  request.problem.wantProof = outputs.wanted("PROOF");
  request.problem.wantPartial =
      outputs.wanted("PARTIAL") || outputs.wanted("GAPS") || outputs.wanted("REPORT");
  if (const auto box = extent_.boxIn(source_.unitCrs(), run)) request.problem.within = {*box};
  if (request.problem.wantProof && batch_.isAskedFor()) {
    throw QgsProcessingException(run.label("PROOF") +
                                 " is for one target. Leave it out of a batch.");
  }
  // A batch would otherwise be refused target by target.
  Options options = optionsOf(request.problem);
  options.merge(start_.options());
  options.merge(portionOptions(run));
  if (variesByFeature(run, "ANGLE") || run.number("ANGLE") != 0) options.insert(Option::Angle);
  if (run.flag("KEEP_WHOLE")) options.insert(Option::WholeFeatures);
  if (run.flag("SEAMS_ONLY")) options.insert(Option::SeamsOnly);
  if (run.isSet("RASTER")) options.insert(Option::Pixels);
  requireCompatible(options);
  return request;
}

QVariantMap CoverJob::execute(const Request& request, Run& run, Outputs& outputs,
                              const Finish& finish) {
  const bool isBatch = batch_.isAskedFor();
  if (request.pixels) source_.showOn(request.pixels->boundsOnMap());
  const auto keyField = isBatch ? std::optional(batch_.keyField()) : std::nullopt;
  const CoverLayers layers(run, outputs, request, keyField,
                           isBatch && source_.picksCrs() ? baseCrsOf(source_.layer().crs())
                                                         : QgsCoordinateReferenceSystem(),
                           copied_);

  std::vector<Outcome> outcomes;
  QVariantMap results;
  if (isBatch) {
    outcomes = coverBatch(request, layers, outputs.wanted("REPORT"), run);
    results = resultsOf(outcomes, request.problem.goal);
  } else {
    outcomes.push_back(coverWhole(request, layers, run));
    results = resultsOf(outcomes.front());
    deliverProof(outcomes.front().solution, outputs, run);
  }
  copied_.warnOfDifferences(run);
  if (request.isOrder) results["WASTE"] = orNull(totalBill(outcomes).waste());

  logOutcomes(outcomes, results, run);
  if (!isBatch) {
    const QString tail = tailText(outcomes.front().solution, request.problem.goal, run.noun());
    if (!tail.isEmpty()) run.info(tail);
  }
  if (outputs.wanted("SUMMARY")) outputs.setLayer("SUMMARY", layers.summaryTable(outcomes));
  if (outputs.wanted("REPORT")) {
    const CoverReport report(request, run.noun());
    setReport(run.algorithm(),
              isBatch ? report.sectionsOnBatch(outcomes, results, run)
                      : std::vector{report.sectionOn(outcomes.front(), source_.layer().name())},
              outputs);
  }
  auto tables = layers.tablesOf(outcomes, isBatch ? source_.unitCrs() : outcomes.front().crs,
                                source_.layer());
  if (finish) finish(outcomes, tables["OUTPUT"], results);
  for (auto& [parameter, table] : tables) outputs.setLayer(parameter, std::move(table));
  return results;
}

}  // namespace rectcover::host
