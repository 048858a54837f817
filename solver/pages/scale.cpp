// Finds the largest round scale for a number of pages, by running the solver at trial scales.
#include "rectcover/scale.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "rectcover/verify.h"
#include "solver/pages/scale_trials.h"

namespace rectcover {
namespace {

/// A share of the limits. There are at most nine such steps, and one long one takes the rest.
constexpr double kShortStep = 0.06;
constexpr int kQuickTries = 3;
constexpr int kRowSteps = 16;
/// A search that leaves more of the pages unused than this had too little time to start.
constexpr double kWellUsed = 0.8;
constexpr int kRescueSteps = 4;

class ScaleSearch {
 public:
  ScaleSearch(const Problem& problem, const PageBudget& budget, const Limits& limits,
              Observer& observer)
      : given_(problem),
        trials_(problem, budget, limits, observer),
        problem_(trials_.problem),
        frame_(problem.sizes.front()),
        anyAngle_(problem.searchAngle),
        pages_(budget.pages),
        rounding_(budget.rounding),
        overlapOnPaper_(budget.overlapOnPaper),
        overlapOnGround_(overlapOnPaper_ > 0 ? 0 : problem.overlap),
        extent_(verifyOptionsOf(problem, 0).within.value_or(kPlane)) {
    // A side on the edge of a strict extent loses nothing to the overlap.
    const double lost = extent_ == kPlane ? overlapOnPaper_ : 0;
    const double inner = (frame_.width - lost) * (frame_.height - lost);
    const double byArea = std::sqrt(areaOf(problem_.target) / inner / static_cast<double>(pages_));
    // At this scale the overlap leaves nothing of a sheet.
    const double byOverlap = overlapOnGround_ / shorterSide();
    bound_ = std::max((1 - 1e-6) * byArea, std::nextafter(byOverlap, kInfinity));
    smallestTrial_ = std::max(1.0, byOverlap + 16 * toleranceOf(problem_.target) / shorterSide());
    smallestTrial_ *= overlapOnGround_ > 0 ? 1 + 1e-9 : 1;
  }

  /// A quick fit, and a verdict on the next round scale, often settle it. The verdict also finds
  /// an exact fit, which the search for a factor only comes near.
  ScaledCover freely() {
    shrink(kShortStep);
    if (!fits(best_.result)) return described(std::move(best_));
    rescue();
    for (int tries = 0; tries < kQuickTries && isOpen() && tryNextScale(); ++tries) {
      if (anyAngle_) shrink(kShortStep);
    }
    if (isOpen()) shrink(trials_.left() - 2 * kShortStep);
    if (isOpen()) tryNextScale();
    return described(finished());
  }

  /// Rows need an unlimited stock, which rules out the factor as a goal: bisect instead.
  ScaledCover inRows() {
    const double share = trials_.left() / kRowSteps;
    // The first cover has the fewest sheets that rows find.
    const auto coverAt = [&](double scale) {
      return ScaledCover{trials_.solveAt(scale, Goal::AnyCover, share, kUnlimited), scale};
    };
    ScaledCover best = coverAt(std::min(roundScale(scaleForOnePage(), rounding_), largestTrial()));
    double low = std::max(lowestTrial(), best.scale / static_cast<double>(4 * pages_));
    for (int step = 1; step < kRowSteps && fits(best.result) && !best.result.cancelled; ++step) {
      const double next = roundScaleBelow(best.scale, rounding_);
      if (next < low) break;
      ScaledCover tried = coverAt(std::min(next, roundScale(std::sqrt(low * next), rounding_)));
      if (fits(tried.result) || tried.result.cancelled) {
        best = std::move(tried);
      } else {
        low = tried.scale + 1;
      }
    }
    return described(std::move(best));
  }

 private:
  [[nodiscard]] bool fits(const Result& result) const {
    return result.status == Status::Covered && result.rectangles.size() <= pages_ &&
           result.tooLarge.empty();
  }

  [[nodiscard]] double shorterSide() const {
    return std::min(frame_.width, frame_.height) - overlapOnPaper_;
  }
  [[nodiscard]] double lowestTrial() const { return std::max(bound_, smallestTrial_); }

  /// The last round scale at which a sheet fits in the extent, each way up that is allowed.
  [[nodiscard]] double largestTrial() const {
    if (extent_ == kPlane) return kInfinity;
    const double most =
        given_.quarterTurns
            ? std::min(extent_.width(), extent_.height()) / std::max(frame_.width, frame_.height)
            : std::min(extent_.width() / frame_.width, extent_.height() / frame_.height);
    return std::max(1.0, roundScaleBelow(roundScale(std::floor(most) + 1, rounding_), rounding_));
  }

  /// Large enough at any angle.
  [[nodiscard]] double scaleForOnePage() const {
    const Box bounds = boundsOf(problem_.target);
    const double span = isEmpty(bounds) ? 0 : std::hypot(bounds.width(), bounds.height());
    const double side = 1.01 * (span + 2 * given_.margin + overlapOnGround_);
    return std::max(smallestTrial_, side / shorterSide());
  }

  [[nodiscard]] double nextScale() const {
    return roundScaleBelow(roundScale(best_.scale, rounding_), rounding_);
  }
  [[nodiscard]] bool isOpen() {
    return nextScale() >= lowestTrial() && nextScale() <= largestTrial() && !trials_.cancelled();
  }

  /// Keeps the best angle so far: which one is better shows only at a scale that is tight.
  void shrink(double share) {
    const double guess = scaleForOnePage() / std::sqrt(static_cast<double>(pages_)) +
                         2 * overlapOnGround_ / shorterSide();
    // An overlap on paper is taken off the frame. Half of it counts towards the margin.
    problem_.sizes = {{(frame_.width - overlapOnPaper_) * guess,
                       (frame_.height - overlapOnPaper_) * guess, pages_}};
    problem_.overlap = overlapOnGround_;
    problem_.margin = std::max(0.0, given_.margin - overlapOnPaper_ * bound_ / 2);
    problem_.searchAngle = false;
    Result fit = trials_.solveFor(Goal::SmallestFactor, share);
    const bool asksTooMuch = overlapOnPaper_ > 0 && (problem_.margin > 0 || extent_ != kPlane ||
                                                     !problem_.wholeFeatures.empty());
    if (!anyAngle_ && !asksTooMuch) {
      bound_ = std::max(bound_, guess * fit.lowerBound.value_or(0));
    }
    const double scale = std::max(smallestTrial_, guess * fit.factor);
    if (!fits(best_.result) || (fits(fit) && scale < best_.scale)) best_ = {std::move(fit), scale};
  }

  /// A first cover from an unlimited stock needs no time of its own. Its count tells the next scale
  /// to try, as if the target were an area.
  void rescue() {
    const auto pages = static_cast<double>(pages_);
    const auto used = [&](const Result& result) {
      return static_cast<double>(result.rectangles.size()) / pages;
    };
    double low = lowestTrial();
    double scale = best_.scale * std::sqrt(used(best_.result));
    for (int step = 0; step < kRescueSteps && used(best_.result) < kWellUsed && isOpen(); ++step) {
      scale = roundScale(std::max(scale, low), rounding_);
      if (scale >= best_.scale || scale > largestTrial()) return;
      Result first = trials_.solveAt(scale, Goal::AnyCover, 0, kUnlimited);
      if (first.status != Status::Covered) return;
      const double tried = std::exchange(scale, 1.02 * scale * std::sqrt(used(first)));
      if (fits(first)) {
        best_ = {std::move(first), tried};
      } else {
        low = tried + 1;
      }
    }
  }

  bool tryNextScale() {
    const double scale = nextScale();
    problem_.searchAngle = anyAngle_;
    Result verdict = trials_.solveAt(scale, Goal::AnyCover, kShortStep, pages_);
    if (verdict.status == Status::Impossible) bound_ = std::nextafter(scale, kInfinity);
    if (!fits(verdict)) return false;
    problem_.angle = verdict.angle;
    best_ = {std::move(verdict), scale};
    return true;
  }

  /// Grows the sheets to the round scale, and has the solver check them and thin them out.
  ScaledCover finished() {
    const double scale = roundScale(best_.scale, rounding_);
    if (scale > largestTrial()) {
      throw InvalidProblem("So few pages take a scale of " + scaleText(scale) +
                           ", at which a sheet is larger than the extent to stay within. Allow "
                           "more pages.");
    }
    problem_.searchAngle = false;
    problem_.start = best_.result.rectangles;
    for (Placement& sheet : problem_.start) {
      const double width = scale * (sheet.turned ? frame_.height : frame_.width);
      const double height = scale * (sheet.turned ? frame_.width : frame_.height);
      sheet.box = boxAround(centreOf(sheet.box), width, height);
    }
    return {trials_.solveAt(scale, Goal::Fewest, kShortStep, pages_), scale};
  }

  [[nodiscard]] ScaledCover described(ScaledCover cover) {
    if (fits(cover.result)) trials_.finish(cover);
    Result& result = cover.result;
    result.lowerBound = std::min(bound_, cover.scale);
    result.optimal = false;
    if (!fits(result)) {
      // A failure at one scale says nothing about the others.
      if (result.status == Status::Undecided) return cover;
      result = {};
      result.reason = "No scale was found at which the pages are enough. Give more pages.";
      return cover;
    }
    const std::size_t count = result.rectangles.size();
    const double larger = roundScaleBelow(cover.scale, rounding_);
    result.optimal = larger == 0 || larger < bound_;
    result.reason = std::to_string(count) + (count == 1 ? " sheet at " : " sheets at ") +
                    scaleText(cover.scale);
    if (result.optimal) {
      result.reason += "; no larger round scale fits";
    } else if (bound_ >= 1) {
      result.reason += "; no scale larger than " + scaleText(std::floor(bound_)) + " can fit";
    }
    return cover;
  }

  const Problem& given_;
  ScaleTrials trials_;
  Problem& problem_;  ///< The trials' own.
  Size frame_;
  bool anyAngle_;
  std::size_t pages_;
  Rounding rounding_;
  double overlapOnPaper_;
  double overlapOnGround_;
  Box extent_;
  ScaledCover best_;  ///< Its scale need not be round.
  double bound_ = 0;
  double smallestTrial_ = 1;  ///< Below it, the solver would refuse the sheets as too small.
};

}  // namespace

ScaledCover coverOnPages(const Problem& problem, const PageBudget& budget, const Limits& limits,
                         Observer& observer) {
  const std::size_t pages = budget.pages;
  if (problem.sizes.size() != 1) throw InvalidProblem("Finding a scale takes one map frame.");
  if (pages == 0 || pages > kMaxRectangles) {
    throw InvalidProblem("The number of pages must be from 1 to " + std::to_string(kMaxRectangles) +
                         ", not " + std::to_string(pages) + ".");
  }
  if (!problem.start.empty()) {
    throw InvalidProblem(
        "Sheets to start from have a scale already: give that scale and no number of pages.");
  }
  const Size& frame = problem.sizes.front();
  if (!(budget.overlapOnPaper >= 0 &&
        budget.overlapOnPaper < std::min(frame.width, frame.height))) {
    throw InvalidProblem("The overlap on paper must be less than the map frame's shorter side.");
  }
  const Target& target = problem.target;
  if (target.polygons.empty() && target.lines.empty() && !target.points.empty() &&
      target.points.size() <= pages && problem.margin == 0) {
    throw InvalidProblem(
        "Each point can have a page to itself, at any scale. Give a margin to show around the "
        "points, or give the scale.");
  }
  ScaleSearch search(problem, budget, limits, observer);
  return problem.tidyRows ? search.inRows() : search.freely();
}

}  // namespace rectcover
