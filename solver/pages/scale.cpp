#include "rectcover/scale.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "solver/base/format.h"

namespace rectcover {
namespace {

/// A share of the limits. There are at most nine such steps, and one long one takes the rest.
constexpr double kShortStep = 0.06;
constexpr int kQuickTries = 3;
constexpr int kRowSteps = 16;

/// The last round scale below a round one; 0 if there is none.
double roundScaleBelow(double scale, Rounding rounding) {
  if (scale <= 1) return 0;
  if (rounding == Rounding::Whole) return scale - 1;
  double below = roundScale(scale / 2, rounding);
  while (roundScale(below + 1, rounding) < scale) below = roundScale(below + 1, rounding);
  return below;
}

/// Runs the solver several times as one run: limits and progress are shared out. The log of each
/// step stays unseen, because it speaks of factors and of scales that were only tried.
class ScaleSearch : private Observer {
 public:
  ScaleSearch(const Problem& problem, std::size_t pages, Rounding rounding, const Limits& limits,
              Observer& observer)
      : problem_(problem),
        frame_(problem.sizes.front()),
        anyAngle_(problem.searchAngle),
        pages_(pages),
        rounding_(rounding),
        limits_(limits),
        observer_(observer) {
    problem_.wantProof = false;
    // Polygons may overlap, so only the largest is sure to need all of its area.
    const double frameArea = frame_.width * frame_.height * static_cast<double>(pages);
    bound_ = (1 - 1e-6) * std::sqrt(largestArea() / frameArea);
  }

  /// A quick fit, and a verdict on the next round scale, often settle it. The verdict also finds
  /// an exact fit, which the search for a factor only comes near.
  ScaledCover freely() {
    shrink(kShortStep);
    if (!fits(best_.result)) return described(std::move(best_));
    for (int tries = 0; tries < kQuickTries && isOpen() && tryNextScale(); ++tries) {
      if (anyAngle_) shrink(kShortStep);
    }
    if (isOpen()) shrink(1 - spent_ - share_ - 2 * kShortStep);
    if (isOpen()) tryNextScale();
    return described(finished());
  }

  /// Rows need an unlimited stock, which rules out the factor as a goal: bisect instead.
  ScaledCover inRows() {
    const auto coverAt = [&](double scale) {
      return ScaledCover{solveAt(scale, Goal::Fewest, 1.0 / kRowSteps), scale};
    };
    ScaledCover best = coverAt(roundScale(scaleForOnePage(), rounding_));
    double low = std::max(bound_, best.scale / static_cast<double>(4 * pages_));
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
  bool cancelled() override { return observer_.cancelled(); }
  void progress(double fraction) override { observer_.progress(spent_ + share_ * fraction); }

  [[nodiscard]] bool fits(const Result& result) const {
    return result.status == Status::Covered && result.rectangles.size() <= pages_;
  }

  [[nodiscard]] double largestArea() const {
    double largest = 0;
    for (const Polygon& polygon : problem_.target.polygons) {
      double area = std::abs(signedArea(polygon.shell));
      for (const Ring& hole : polygon.holes) area -= std::abs(signedArea(hole));
      largest = std::max(largest, area);
    }
    return largest;
  }

  /// Large enough at any angle.
  [[nodiscard]] double scaleForOnePage() const {
    const Box bounds = boundsOf(problem_.target);
    const double span = isEmpty(bounds) ? 0 : std::hypot(bounds.width(), bounds.height());
    const double side = 1.01 * (span + 2 * problem_.margin + problem_.overlap);
    return std::max(1.0, side / std::min(frame_.width, frame_.height));
  }

  Result solveAt(double scale, Goal goal, double share) {
    const auto count = problem_.tidyRows ? kUnlimited : std::optional(pages_);
    problem_.sizes = {{frame_.width * scale, frame_.height * scale, count}};
    problem_.goal = goal;
    Limits limits = limits_;
    limits.seconds *= share;
    limits.work = static_cast<std::int64_t>(std::ceil(static_cast<double>(limits.work) * share));
    spent_ += std::exchange(share_, share);
    return solve(problem_, limits, *this);
  }

  [[nodiscard]] double nextScale() const {
    return roundScaleBelow(roundScale(best_.scale, rounding_), rounding_);
  }
  [[nodiscard]] bool isOpen() { return nextScale() >= std::max(1.0, bound_) && !cancelled(); }

  /// Keeps the best angle so far: which one is better shows only at a scale that is tight.
  void shrink(double share) {
    const double guess = scaleForOnePage() / std::sqrt(static_cast<double>(pages_)) +
                         2 * problem_.overlap / std::min(frame_.width, frame_.height);
    problem_.searchAngle = false;
    Result fit = solveAt(guess, Goal::SmallestFactor, share);
    if (!anyAngle_) bound_ = std::max(bound_, guess * fit.lowerBound.value_or(0));
    const double scale = guess * fit.factor;
    if (!fits(best_.result) || (fits(fit) && scale < best_.scale)) best_ = {std::move(fit), scale};
  }

  bool tryNextScale() {
    const double scale = nextScale();
    problem_.searchAngle = anyAngle_;
    Result verdict = solveAt(scale, Goal::AnyCover, kShortStep);
    if (verdict.status == Status::Impossible) bound_ = std::nextafter(scale, kInfinity);
    if (!fits(verdict)) return false;
    problem_.angle = verdict.angle;
    best_ = {std::move(verdict), scale};
    return true;
  }

  /// Grows the sheets to the round scale, and has the solver check, thin out and balance them.
  ScaledCover finished() {
    const double scale = roundScale(best_.scale, rounding_);
    problem_.searchAngle = false;
    problem_.start = best_.result.rectangles;
    for (Placement& sheet : problem_.start) {
      const double width = scale * (sheet.turned ? frame_.height : frame_.width);
      const double height = scale * (sheet.turned ? frame_.width : frame_.height);
      sheet.box = boxAround(centreOf(sheet.box), width, height);
    }
    return {solveAt(scale, Goal::Fewest, kShortStep), scale};
  }

  [[nodiscard]] ScaledCover described(ScaledCover cover) const {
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

  Problem problem_;
  Size frame_;
  bool anyAngle_;
  std::size_t pages_;
  Rounding rounding_;
  Limits limits_;
  Observer& observer_;
  ScaledCover best_;  ///< Its scale need not be round.
  double bound_ = 0;
  double spent_ = 0;
  double share_ = 0;
};

}  // namespace

double roundScale(double denominator, Rounding rounding) {
  const double whole = std::max(1.0, std::ceil(denominator));
  if (rounding == Rounding::Whole) return whole;
  double unit = 1;
  while (whole > 100 * unit) unit *= 10;
  if (rounding == Rounding::TwoDigits || whole <= 10) return std::ceil(whole / unit) * unit;
  constexpr std::array kSteps{12.5, 15.0, 20.0, 25.0, 30.0, 40.0, 50.0, 60.0, 75.0, 100.0};
  return std::ceil(*std::lower_bound(kSteps.begin(), kSteps.end() - 1, whole / unit) * unit);
}

std::string scaleText(double denominator) {
  std::string text = numberText(denominator, 12);
  for (std::size_t at = std::min(text.find_first_of(".e"), text.size()); at > 3; at -= 3) {
    text.insert(at - 3, 1, ',');
  }
  return std::string("1:").append(text);
}

ScaledCover coverOnPages(const Problem& problem, std::size_t pages, Rounding rounding,
                         const Limits& limits, Observer& observer) {
  if (problem.sizes.size() != 1) throw InvalidProblem("Finding a scale takes one map frame.");
  if (pages == 0 || pages > kMaxRectangles) {
    throw InvalidProblem("The number of pages must be from 1 to " + std::to_string(kMaxRectangles) +
                         ", not " + std::to_string(pages) + ".");
  }
  if (!problem.start.empty()) {
    throw InvalidProblem(
        "A start layout has a scale already: give that scale and no number of pages.");
  }
  const Target& target = problem.target;
  if (target.polygons.empty() && target.lines.empty() && !target.points.empty() &&
      target.points.size() <= pages && problem.margin == 0) {
    throw InvalidProblem(
        "Each point can have a page to itself, at any scale. Give a margin to show around the "
        "points, or give the scale.");
  }
  ScaleSearch search(problem, pages, rounding, limits, observer);
  return problem.tidyRows ? search.inRows() : search.freely();
}

}  // namespace rectcover
