// What the sequence asks of an engine, and what it gets. All coordinates are in the frame.
#pragma once

#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "solver/base/scheduler.h"
#include "solver/methods/exact/refutation.h"
#include "solver/model/normalised_problem.h"

namespace rectcover::engines {

/// No cover has a lower value than this. A cover within `tolerance` of it is optimal.
struct ProvedBound {
  double value = 0;
  double tolerance = 0;
};

struct Job {
  Scheduler& scheduler;
  const NormalisedProblem& problem;
  /// Tells of a better cover or bound, from any thread. The locked rectangles count.
  std::function<void(std::size_t count, double value, ProvedBound)> announce = [](auto...) {};
  /// The final check, for a layout that the engine cannot vouch for.
  std::function<bool(const Placements&)> passes = {};
  /// Whether the cover's margin is to be widened in the end.
  bool widens = false;
  /// If more whole features than this fit in no size, there counts as being no cover.
  std::size_t mostTooLarge = std::numeric_limits<std::size_t>::max();
  /// The share that the final check would find, with the locked rectangles. For any thread.
  std::function<double(const Placements&)> shareOf = {};
};

/// What a cover has to spare. These are hints for the search over a value, which checks them.
struct Leeway {
  double factor = 1;      ///< All sides could be multiplied by this.
  double margin = 0;      ///< Or the margin could be this much wider.
  Placements cores = {};  ///< Where the rectangles would then be centred. Empty means in place.
};

/// With a budget, the value that `bound` is about is the share, with a minus sign.
struct Solution {
  bool covers = false;     ///< It covers what the problem asks for, which may be a part.
  Placements layout = {};  ///< A cover or else the best attempt, without the locked rectangles.
  ProvedBound bound = {};
  double factor = 1;
  std::optional<Refutation> refutation = {};
  std::vector<Point> witnesses = {};  ///< Where an attempt falls short.
  std::optional<std::size_t> gridCount = {};
  std::vector<OversizeFeature> tooLarge = {};
  Leeway leeway = {};
};

class Engine {
 public:
  virtual ~Engine() = default;
  /// Works until the goal is reached or the scheduler's stage is over. An engine splits its target
  /// into independent parts itself, since that depends on how much of the stock it finds it needs.
  virtual Solution run() = 0;
  /// After a cover: versions of it that look better at no higher price, the best first.
  virtual std::vector<Placements> tidied() { return {}; }
};

}  // namespace rectcover::engines
