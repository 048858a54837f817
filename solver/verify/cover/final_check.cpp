#include "solver/verify/cover/final_check.h"

#include <algorithm>
#include <cmath>

#include "rectcover/box.h"
#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "solver/verify/cover/footprint_check.h"
#include "solver/verify/cover/share_check.h"
#include "solver/verify/cover/verify.h"

namespace rectcover {
namespace {

/// Beyond these, the gains of a whole cover would take longer than its check.
constexpr std::size_t kMostRectanglesForGains = 5000;
constexpr std::size_t kMostVerticesForGains = 200'000;
/// What the sums of the shares may fall short by.
constexpr double kShareRounding = 1e-11;

std::vector<Ring> ringsOf(std::span<const Placement> layout, double angle) {
  std::vector<Ring> rings;
  rings.reserve(layout.size());
  for (const Placement& placement : layout) rings.push_back(ringOf({placement.box, angle}));
  return rings;
}

double costOfLayout(const Problem& problem, std::span<const Placement> layout, double factor) {
  double cost = 0;
  for (const Placement& placement : layout) {
    const Size& size = problem.sizes[placement.size];
    cost += size.cost.value_or(size.width * size.height * factor * factor);
  }
  return cost;
}

bool comesFromStock(const Problem& problem, std::span<const Placement> layout, double factor,
                    double tolerance) {
  std::vector<std::size_t> used(problem.sizes.size());
  return std::ranges::all_of(layout, [&](const Placement& placement) {
    const Size& size = problem.sizes[placement.size];
    const auto matches = [&](double length, double side) {
      return std::abs(length - side * factor) <= tolerance + 1e-14 * length;
    };
    const Box& box = placement.box;
    return ++used[placement.size] <= size.count.value_or(layout.size()) &&
           (problem.quarterTurns || !placement.turned) &&
           matches(box.width(), placement.turned ? size.height : size.width) &&
           matches(box.height(), placement.turned ? size.width : size.height);
  });
}

/// Whether a size in stock can be placed so that it holds the box.
bool stockCouldHold(const Problem& problem, const Result& result, double tolerance, Box box) {
  if (const auto& snap = problem.snap) {
    const auto widen = [](double& low, double& high, double origin, double step) {
      low = origin + step * std::floor((low - origin) / step);
      high = origin + step * std::ceil((high - origin) / step);
    };
    widen(box.x0, box.x1, snap->origin.x, snap->stepX);
    widen(box.y0, box.y1, snap->origin.y, snap->stepY);
  }
  const Box room = grown(demandsOf(problem).extent.value_or(kPlane), tolerance / 8);
  const auto holds = [&](double width, double height) {
    const Box rectangle{0, 0, width * result.factor, height * result.factor};
    const Box onMap = boxInFrame(Rectangle{rectangle, result.angle}, 0);
    return box.width() <= rectangle.x1 && box.height() <= rectangle.y1 &&
           onMap.width() <= room.width() && onMap.height() <= room.height();
  };
  return std::ranges::any_of(problem.sizes, [&](const Size& size) {
    return size.count != 0 && (holds(size.width, size.height) ||
                               (problem.quarterTurns && holds(size.height, size.width)));
  });
}

cover_check::Shares sharesIn(const Problem& problem, const Target& dissolved,
                             std::span<const Placement> layout, const Result& result,
                             const Budget& budget) {
  if (!problem.footprints.empty())
    return cover_check::sharesOf(problem, &dissolved, layout, budget);
  const double tolerance = toleranceOf(problem.target);
  const auto couldHold = [&](const Box& box) {
    return stockCouldHold(problem, result, tolerance, box);
  };
  Demands demands = demandsOf(problem);
  // A whole cover has its margin everywhere.
  if (result.status == Status::Covered) demands.margin = 0;
  return cover_check::sharesOf(problem.target, &dissolved, problem.weights,
                               ringsOf(layout, result.angle), demands,
                               {.angle = result.angle, .couldHold = couldHold}, budget);
}

bool acceptChoice(const Problem& problem, std::vector<Placement> chosen, Result& result,
                  const Budget& budget) {
  if (!cover_check::isChoiceOfFootprints(problem, chosen)) return false;
  const std::optional<Status> status = cover_check::statusOfChoice(problem, chosen, budget);
  if (!status) return false;
  result.cost = costOfLayout(problem, chosen, 1);
  result.rectangles = std::move(chosen);
  result.status = *status;
  return true;
}

}  // namespace

bool acceptCover(const Problem& problem, std::vector<Placement> layout, Result& result,
                 const Budget& budget) {
  if (!problem.footprints.empty()) return acceptChoice(problem, std::move(layout), result, budget);
  const double tolerance = toleranceOf(problem.target);
  if (!comesFromStock(problem, layout, result.factor, tolerance)) return false;
  const std::vector<Ring> rings = ringsOf(layout, result.angle);
  const auto couldHold = [&](const Box& box) {
    return stockCouldHold(problem, result, tolerance, box);
  };
  const Verification verification = verify(problem.target, rings, demandsOf(problem),
                                           {.angle = result.angle, .couldHold = couldHold}, budget);
  if (!verification.covered) return false;
  result.clearance = verification.clearance;
  result.cost = costOfLayout(problem, layout, result.factor);
  result.rectangles = std::move(layout);
  result.status = Status::Covered;
  return true;
}

double shareOf(const Problem& problem, const Target& dissolved, std::span<const Placement> layout,
               double angle, const Budget& budget) {
  Result plain;
  plain.angle = angle;
  return cover_check::totalOf(sharesIn(problem, dissolved, layout, plain, budget));
}

bool acceptPart(const Problem& problem, const Target& dissolved, std::vector<Placement> layout,
                Result& result, const Budget& budget) {
  const double tolerance = toleranceOf(problem.target);
  const bool isAllowed =
      problem.footprints.empty()
          ? comesFromStock(problem, layout, 1, tolerance) &&
                misplaced(ringsOf(layout, result.angle), demandsOf(problem), tolerance).empty()
          : cover_check::isChoiceOfFootprints(problem, layout);
  if (!isAllowed) return false;
  Result part = result;
  part.rectangles = std::move(layout);
  part.cost = costOfLayout(problem, part.rectangles, 1);
  part.status = Status::Partial;
  addShares(
      problem, [&]() -> const Target& { return dissolved; }, part, budget);
  if (budget.stopped() ||
      !(problem.portion.budget ? isWithinBudget(problem, part) : part.meetsCoverage))
    return false;
  if (part.share > 1 - 1e-4 && acceptCover(problem, part.rectangles, part, budget) &&
      part.status == Status::Covered) {
    part.share = 1;
    part.meetsCoverage = true;
  }
  result = std::move(part);
  return true;
}

bool isWithinBudget(const Problem& problem, const Result& result) {
  const double price =
      problem.goal == Goal::Cheapest ? result.cost : static_cast<double>(result.rectangles.size());
  return price <= problem.portion.budget.value_or(kInfinity) * (1 + 1e-11);
}

void addShares(const Problem& problem, const std::function<const Target&()>& dissolved,
               Result& result, const Budget& budget) {
  const bool isWhole = result.status == Status::Covered;
  if (!isWhole && result.status != Status::Partial) return;
  result.share = isWhole ? std::optional(1.0) : std::nullopt;
  result.meetsCoverage = isWhole;
  result.gains.clear();
  result.tail.clear();
  const bool isQuick = result.rectangles.size() <= kMostRectanglesForGains &&
                       vertexCount(problem.target) <= kMostVerticesForGains;
  if ((problem.weights.values.empty() && isMixed(problem.target)) ||
      (isWhole && !(problem.wantGains && isQuick)))
    return;
  const cover_check::Shares shares =
      sharesIn(problem, dissolved(), result.rectangles, result, budget);
  if (!isWhole) {
    const double coverage = problem.portion.coverage;
    result.share = cover_check::totalOf(shares);
    result.meetsCoverage = coverage < 1 && result.share >= coverage - kShareRounding;
  }
  cover_check::addGains(shares, problem, result);
}

}  // namespace rectcover
