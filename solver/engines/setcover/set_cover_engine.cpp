#include "solver/engines/setcover/set_cover_engine.h"

#include <algorithm>
#include <utility>

#include "solver/engines/free/free_engine.h"
#include "solver/geometry/paths.h"
#include "solver/methods/setcover/centring.h"
#include "solver/model/validation.h"

namespace rectcover::engines {
namespace {

constexpr std::size_t kMostBareWitnesses = 1000;

}  // namespace

SetCoverEngine::SetCoverEngine(const Job& job)
    : job_(job),
      problem_(job.problem),
      scheduler_(job.scheduler),
      parameters_(scheduler_.parameters<WholeParameters>()),
      stock_(problem_.freeStock()),
      lockedPrice_(stock_.priceOf(problem_.locked)),
      boxes_(problem_, scheduler_.essential()) {}

Solution SetCoverEngine::run() {
  solution_.tooLarge = boxes_.tooLarge;
  if (solution_.tooLarge.size() > job_.mostTooLarge) bound_ = kInfinity;
  std::size_t vertices = 0;
  for (const Target& feature : problem_.demands.wholeFeatures) vertices += vertexCount(feature);
  // That is what centring and checking a cover take.
  scheduler_.reserve(0.01 + 5e-6 * static_cast<double>(boxes_.necessary.size()) +
                     6e-7 * static_cast<double>(vertices));
  if (!isDone() && !problem_.start.empty()) offerIfItPasses(problem_.start);

  const bool hasRest = vertexCount(boxes_.rest) > 0;
  const bool isExact = !hasRest && boxes_.necessary == boxes_.sufficient;
  Solution rest{.covers = true, .layout = problem_.start};
  if (hasRest && !isDone()) {
    scheduler_.say("The features that cannot be kept whole are covered first, by themselves.");
    // A limited stock must leave as much as it can for the whole features.
    const bool saves = problem_.goal == Goal::AnyCover && stock_.total() < Stock::kPlenty / 2;
    rest = cutIntoPieces(boxes_.rest, saves ? Goal::Fewest : problem_.goal, {});
    if (!rest.covers && !solution_.covers) solution_.layout = rest.layout;
    if (rest.covers) scheduler_.say("Now they are joined with the whole features.");
  }
  if (rest.covers && !isDone()) coverSufficient(rest.layout, isExact);
  if (!isExact && !isDone()) retryFrom(boundByNecessary());

  const double unit = problem_.prices.unit;
  solution_.bound = {(bound_ + lockedPrice_) * unit, 1e-9 * (price_ + lockedPrice_) * unit};
  if (bound_ == kInfinity && !solution_.refutation) {
    solution_.refutation = {
        "these {rectangles} cannot cover the target with each feature whole in one of them; add a "
        "{rectangle} or use larger ones",
        {},
        solution_.witnesses};
  }
  return std::move(solution_);
}

bool SetCoverEngine::isDone() const {
  return scheduler_.cancelled() || bound_ >= price_ ||
         (problem_.goal == Goal::AnyCover && solution_.covers);
}

void SetCoverEngine::offer(Placements layout, Leeway leeway) {
  // So a start that nothing beats stays.
  if (stock_.priceOf(layout) >= price_ * (1 - 1e-12)) return;
  if (layout.size() > kMaxRectangles) refuseAsTooMany(problem_, static_cast<double>(layout.size()));
  price_ = stock_.priceOf(layout);
  solution_.covers = true;
  solution_.layout = std::move(layout);
  solution_.leeway = std::move(leeway);
}

void SetCoverEngine::offerIfItPasses(const Placements& layout) {
  Placements generous = layout;
  for (Placement& placement : generous) placement.box = grown(placement.box, boxes_.slack());
  // That rules most out, and costs far less than the check.
  const bool holdsAll =
      setcover::assignBoxes(generous, boxes_.features(), scheduler_.essential()).bare.empty();
  if (holdsAll && stock_.priceOf(layout) < price_ && job_.passes(layout)) offer(layout);
}

Solution SetCoverEngine::cutIntoPieces(const Target& features, Goal goal, Placements start) {
  NormalisedProblem ordinary = problem_;
  ordinary.goal = goal;
  ordinary.start = std::move(start);
  // A piece may pass to a rectangle of another size, so each gets the largest overlap.
  const Overlaps overlaps = problem_.overlaps();
  const auto [x, y] = overlaps.most();
  const bool isTrue = overlaps.least() == overlaps.most();
  if (!isTrue) ordinary.demands.laps = {x, y, false, problem_.demands.laps.seamsOnly};
  const Target target = problem_.frame.toFrame(dissolved(features));
  const Scheduler::Stage stage(scheduler_, parameters_.restShare);
  FreeEngine engine({scheduler_, ordinary}, target);
  Solution solution = engine.run();
  if (solution.refutation && isTrue) {
    bound_ = kInfinity;
    solution_.refutation = {{"even if features may be cut, %1", {solution.refutation->reason}},
                            {},
                            solution.refutation->witnesses};
  }
  if (!solution.covers) return solution;
  if (goal == problem_.goal && isTrue)
    bound_ = std::max(bound_, solution.bound.value / problem_.prices.unit - lockedPrice_);
  solution.layout = engine.tidied().front();
  Placements cover = problem_.locked;
  cover.insert(cover.end(), solution.layout.begin(), solution.layout.end());
  const Region region(target, 0);
  const double margin = problem_.demands.margin;
  Budget budget = scheduler_.essential();
  if (Point{x, y} == Point() || margin > std::min(x, y) / 2)
    boxes_.addPieces(region.withMargin(margin), {}, true, cover, budget);
  if (overlaps.isSeamsOnly()) {
    const Point taken = engine.inner().overlap();
    boxes_.addPieces(Region(engine.inner().target(), 0), {taken.x / 2, taken.y / 2}, false, cover,
                     budget);
  } else if (Point{x, y} != Point()) {
    boxes_.addPieces(region, {x / 2, y / 2}, isTrue, cover, budget);
  }
  return solution;
}

void SetCoverEngine::coverSufficient(const Placements& start, bool isExact) {
  const std::vector<Box>& boxes = boxes_.sufficient;
  setcover::SetCoverProblem setCover = boxes_.setCoverOf(boxes);
  setCover.start = start;
  setCover.anyWillDo = problem_.goal == Goal::AnyCover;
  setCover.enoughBound = price_;
  setCover.onProgress = [&](std::size_t count, double price, double bound) {
    const double unit = problem_.prices.unit;
    job_.announce(count + problem_.locked.size(), (price + lockedPrice_) * unit,
                  {((isExact ? bound : bound_) + lockedPrice_) * unit});
  };
  const Scheduler::Stage stage(scheduler_, isExact ? 1 : parameters_.sufficientShare);
  const setcover::SetCoverResult found = setcover::solveSetCover(scheduler_, setCover);
  if (isExact) bound_ = found.bound;
  Leeway leeway;
  Placements layout = centred(found.layout, boxes, leeway);
  if (found.price < kInfinity) {
    // Within a fence, the boxes of a rectangle that found no place need others.
    auto cover = problem_.fence ? boxes_.completed(layout, boxes, scheduler_.essential()) : layout;
    if (cover) return offer(std::move(*cover), problem_.fence ? Leeway() : std::move(leeway));
  }
  if (solution_.covers) return;
  solution_.layout = std::move(layout);
  solution_.witnesses.clear();
  const std::vector<Box> bare =
      setcover::assignBoxes(found.layout, boxes, scheduler_.essential()).bare;
  for (std::size_t i = 0; i < bare.size(); i += 1 + bare.size() / kMostBareWitnesses)
    solution_.witnesses.push_back(centreOf(bare[i]));
}

Placements SetCoverEngine::boundByNecessary() {
  if (scheduler_.over()) return {};
  setcover::SetCoverProblem setCover = boxes_.setCoverOf(boxes_.necessary);
  setCover.anyWillDo = problem_.goal == Goal::AnyCover || !solution_.covers;
  setCover.enoughBound = price_;
  const Scheduler::Stage stage(scheduler_, solution_.covers ? 1 : parameters_.restShare);
  const setcover::SetCoverResult found = setcover::solveSetCover(scheduler_, setCover);
  bound_ = std::max(bound_, found.bound);
  if (found.price >= price_) return {};
  Leeway unused;
  // It may happen to solve the problem, too.
  Placements layout = centred(found.layout, boxes_.necessary, unused);
  offerIfItPasses(layout);
  return layout;
}

/// A tight stock may not hold the pieces of one cover, and hold those of another.
void SetCoverEngine::retryFrom(const Placements& near) {
  if (solution_.covers || isDone()) return;
  const Target features = allOf(problem_.demands.wholeFeatures);
  for (int retry = 0;
       retry < parameters_.mostRetries && !solution_.covers && !isDone() && !scheduler_.over();
       ++retry) {
    boxes_.leaveOverlapToPieces();
    const Solution ordinary =
        cutIntoPieces(features, Goal::AnyCover, retry % 2 == 0 ? near : Placements());
    if (ordinary.covers) offerIfItPasses(ordinary.layout);
    if (ordinary.covers && !solution_.covers) coverSufficient(ordinary.layout, false);
  }
  if (solution_.covers && !isDone()) boundByNecessary();
}

Placements SetCoverEngine::centred(Placements layout, std::span<const Box> boxes,
                                   Leeway& leeway) const {
  const std::vector<Box> assigned = setcover::centre(layout, boxes, scheduler_.essential());
  Placements placed;
  double exact = 0;
  double least = 0;
  leeway.margin = kInfinity;
  for (std::size_t index = 0; index < layout.size(); ++index) {
    const Box& held = assigned[index];
    const auto [width, height] = problem_.sidesOf(layout[index]);
    const double slack = 0.9 * boxes_.slack();
    exact = std::max({exact, held.width() / width, held.height() / height});
    least = std::max({least, (held.width() - slack) / width, (held.height() - slack) / height});
    leeway.margin =
        std::min({leeway.margin, (width - held.width()) / 2, (height - held.height()) / 2});
    leeway.cores.emplace_back(layout[index]).box = held;
    if (const auto placement = boxes_.placedOn(held, layout[index])) placed.push_back(*placement);
  }
  // A cover makes use of the tolerance only where that decides whether it meets its bound.
  leeway.factor = exact < 1 - 1e-7 ? exact : least;
  if (!problem_.locked.empty() || problem_.demands.pixels) leeway = {};
  return placed;
}

}  // namespace rectcover::engines
