#include "processing/running/choice.h"

#include <algorithm>

#include "processing/base/geometry.h"
#include "processing/base/wording.h"
#include "processing/running/claims.h"
#include "processing/running/summary.h"
#include "processing/writing/columns.h"
#include "rectcover/footprints.h"
#include "rectcover/target.h"
#include "rectcover/verify.h"

namespace rectcover::host {
namespace {

/// The solver would take a problem without footprints for one with sizes.
void chooseNothing(const Candidates& candidates, const Problem& problem, Outcome& outcome,
                   Reporter& reporter) {
  outcome.solution = {.status = Status::Partial,
                      .reason = wording::tr("No footprint of '%1' reaches the target. If some "
                                            "should, check the CRS of both layers.")
                                    .arg(candidates.layer().name()),
                      .lowerBound = 0,
                      .optimal = true,
                      .share = 0};
  if (problem.portion.budget) outcome.solution.upperBound = 0;
  if (!problem.wantPartial) return;
  outcome.gaps =
      reporter.unlessCancelled(verify(problem.target, {}, Demands(), {.wantGaps = true}, reporter))
          .gaps;
}

/// With all that lies within `slack` of it.
Target widened(const Target& target, double slack) {
  Target wide;
  // The corners of so coarse a buffer are cut by three tenths.
  const auto add = [&](const QgsGeometry& part) { appendParts(part.buffer(2 * slack, 1), wide); };
  for (const Polygon& polygon : target.polygons) add(geometryOf(polygon));
  for (const Line& line : target.lines) add(lineGeometryOf(line));
  appendParts(target, wide);
  return wide;
}

/// Whether a cover that was found with chords for curves holds for the curves themselves.
bool holdsForCurves(const Candidates& candidates, const Target& target, double slack,
                    const std::vector<Chosen>& chosen, Reporter& reporter) {
  const auto mayOverreach = [&](const Chosen& one) {
    return candidates.chordsMayOverreach(one.candidate);
  };
  if (slack == 0 && std::ranges::none_of(chosen, mayOverreach)) return true;
  Problem strict;
  strict.target = slack > 0 ? widened(target, slack) : target;
  strict.inDegrees = candidates.inDegrees();
  const double deviation = kChordShare * toleranceOf(target);
  std::vector<Placement> all;
  for (const Chosen& one : chosen) {
    reporter.throwIfCancelled();
    all.push_back({strict.footprints.size()});
    strict.footprints.push_back(mayOverreach(one)
                                    ? candidates.tracedFinely(one.candidate, target, deviation)
                                    : Footprint{one.polygons});
    all.back().box = boundsOf({strict.footprints.back().polygons});
  }
  return reporter.unlessCancelled(gapsLeftBy(strict, all, reporter)).empty();
}

}  // namespace

void choose(const Candidates& candidates, const Offer& offer, const Problem& problem, double slack,
            const Limits& limits, Outcome& outcome, Reporter& reporter) {
  using wording::tr;
  if (problem.footprints.empty()) return chooseNothing(candidates, problem, outcome, reporter);
  Result result = solve(problem, limits, reporter);
  reporter.throwIfCancelled();
  if (result.status != Status::Covered && problem.wantPartial)
    outcome.gaps = reporter.unlessCancelled(gapsLeftBy(problem, result.rectangles, reporter));
  for (std::size_t index = 0; index < result.rectangles.size(); ++index) {
    const std::size_t offered = result.rectangles[index].size;
    const Footprint& footprint = problem.footprints[offered];
    outcome.chosen.push_back(
        {offer.candidates[offered], footprint.polygons, footprint.cost, footprint.locked,
         index < result.gains.size() ? std::optional(result.gains[index]) : std::nullopt});
  }
  std::ranges::sort(outcome.chosen, {}, &Chosen::candidate);
  outcome.solution = solutionOf(std::move(result), {}, reporter);

  if (slack > 0) {
    reporter.warning(tr("The target's curves are too many to follow exactly. They are followed to "
                        "within %1, and no bound is claimed.")
                         .arg(slack));
  } else if (!offer.hasCurves) {
    return;
  }
  withdrawBounds(reporter.noun(), outcome.solution);
  if (!outcome.covered() ||
      holdsForCurves(candidates, problem.target, slack, outcome.chosen, reporter)) {
    return;
  }
  outcome.chosen.clear();
  outcome.solution = {.reason =
                          tr("A cover was found with chords in place of curves, but it is too "
                             "tight to hold for the curves themselves. Run Segmentize on "
                             "curved layers, and give both layers one CRS.")};
}

QgsFields chosenFields(const Candidates& candidates, const QgsFields& keyFields,
                       Reporter& reporter) {
  QgsFields fields;
  for (QgsField field : candidates.layer().fields()) {
    // Several targets may choose one feature, and so repeat its key.
    field.setConstraints({});
    if (!keyFields.isEmpty() && field.name().compare("fid", Qt::CaseInsensitive) == 0) {
      field.setName(freeFieldName(candidates.layer().fields(), field.name()));
      reporter.info(wording::tr("In a batch, the candidates' field 'fid' is written as '%1'.")
                        .arg(field.name()));
    }
    fields.append(field);
  }
  QgsFields added = keyFields;
  added.append(compat::realField("gain"));
  for (QgsField field : added) {
    const QString name = freeFieldName(fields, field.name());
    if (name != field.name()) {
      reporter.info(wording::tr("Layer '%1' has a field '%2' of its own, so the new one is '%3'.")
                        .arg(candidates.layer().name(), field.name(), name));
    }
    field.setName(name);
    fields.append(field);
  }
  return fields;
}

std::vector<Row> chosenRows(const Candidates& candidates, const Outcome& outcome,
                            const QgsAttributes& key) {
  std::vector<Row> rows;
  for (const Chosen& one : outcome.chosen) {
    const QgsFeature& feature = candidates.feature(one.candidate);
    Row& row = rows.emplace_back(Row{feature.geometry(), feature.attributes()});
    if (QgsWkbTypes::isMultiType(candidates.geometryType())) row.geometry.convertToMultiType();
    row.attributes << key << orNull(one.gain);
  }
  return rows;
}

}  // namespace rectcover::host
