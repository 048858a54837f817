#include "processing/running/claims.h"

#include <algorithm>

#include "processing/base/wording.h"
#include "processing/running/portion.h"
#include "rectcover/target.h"
#include "rectcover/verify.h"

namespace rectcover::host {
namespace {

/// Rounding takes next to nothing from an area, but a point or a line on an edge may fall out.
bool keepsShare(const Target& onMap, const std::vector<Ring>& rings, const Outcome& outcome,
                Reporter& reporter) {
  const auto keeps = [&](const Target& inFrame, const Target& written) {
    if (vertexCount(inFrame) == 0 || vertexCount(written) == 0) return true;
    const double found = reporter.unlessCancelled(
        shareCovered(inFrame, {}, outcome.solution.rings(), {}, {}, reporter));
    return reporter.unlessCancelled(shareCovered(written, {}, rings, {}, {.angle = outcome.angle()},
                                                 reporter)) >= found - 1e-7;
  };
  return keeps({.lines = outcome.target.lines}, {.lines = onMap.lines}) &&
         keeps({.points = outcome.target.points}, {.points = onMap.points});
}

}  // namespace

void withdrawBounds(const QString& noun, Solution& solution) {
  solution.lowerBound = solution.upperBound = std::nullopt;
  solution.optimal = false;
  solution.proof.clear();
  if (solution.status == Status::Impossible) {
    solution.status = Status::Undecided;
    solution.reason = solution.sizes.empty()
                          ? wording::tr("No cover exists with chords in place of the curves.")
                          : "No cover exists with the slightly wider margin that had to be used.";
  } else if (solution.status == Status::Covered) {
    solution.reason = "The target is covered by " + wording::counted(solution.count(), noun);
  } else if (solution.status == Status::Partial) {
    solution.reason =
        wording::tr("With %1, %2 of the target is covered.")
            .arg(wording::counted(solution.count(), noun),
                 solution.share ? wording::perCent(*solution.share) : wording::tr("a part"));
  }
}

void limitShares(const Frame& frame, Problem& problem) {
  if (frame.stretch() <= 1 + 1e-9 || problem.target.lines.empty()) return;
  problem.wantGains = false;
  if (!isInPart(problem.portion)) return;
  throw QgsProcessingException(
      wording::tr("The raster's pixels are sheared, so a share of the lines' length cannot be "
                  "measured on them. Buffer the lines, or warp the raster first."));
}

void limitClaims(double slack, double margin, Outcome& outcome, Reporter& reporter) {
  Solution& solution = outcome.solution;
  const double stretch = outcome.frame.stretch();
  if (solution.clearance) solution.clearance = std::max(0.0, *solution.clearance / stretch - slack);
  if (slack > 0) {
    reporter.warning(
        QString("The target's curves are too many to follow exactly. They are followed "
                "to within %1, which is added to the margin, and no bound is claimed.")
            .arg(slack));
    withdrawBounds(reporter.noun(), solution);
  }
  const double widening = margin * (stretch - 1);
  if (widening > 0 && widening > toleranceOf(outcome.target) / 10) {
    reporter.warning(QString("The raster's pixels are sheared. So that the margin holds in every "
                             "direction, it is widened by %1%, and no bound is claimed.")
                         .arg(100 * (stretch - 1), 0, 'g', 2));
    withdrawBounds(reporter.noun(), solution);
  }
}

void confirmOnMap(const Target& onMap, Outcome& outcome, Reporter& reporter) {
  if (!outcome.answered()) return;
  std::vector<Ring> rings;
  rings.reserve(outcome.solution.sheets.size());
  while (rings.size() < outcome.solution.sheets.size()) {
    rings.push_back(outcome.outlineOf(rings.size()));
  }
  if (outcome.covered()
          ? reporter.unlessCancelled(verify(onMap, rings, {.angle = outcome.angle()}, reporter))
                .covered
          : keepsShare(onMap, rings, outcome, reporter)) {
    return;
  }
  outcome.gaps.clear();
  outcome.pages.clear();
  outcome.bill = {};
  outcome.solution = {};
  outcome.solution.reason =
      "A cover was found in the raster's pixels, but rounding leaves a part of the target bare on "
      "the map. Give a small margin.";
}

}  // namespace rectcover::host
