#include "solver/methods/setcover/max_cover.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "solver/base/patience.h"
#include "solver/methods/setcover/max_cover_tree.h"

namespace rectcover::setcover {
namespace {

/// Each level of the tree keeps a list of columns.
constexpr std::size_t kMostColumnsToBranch = 5000;

/// The least worth, if all others are whole multiples of it; and else 0.
double worthStepOf(std::span<const double> worths) {
  double least = kInfinity;
  for (const double worth : worths) least = worth > 0 ? std::min(least, worth) : least;
  double error = 0;
  for (const double worth : worths) error += std::abs(std::remainder(worth, least));
  return least < kInfinity && least > 1e-7 && error < 1e-7 * least ? least : 0;
}

}  // namespace

MaxCoverResult solveMaxCover(Scheduler& scheduler, const MaxCoverProblem& problem) {
  const CoverMatrix& matrix = problem.matrix;
  std::vector<double> prices;
  prices.reserve(matrix.supplies.size());
  for (const CoverMatrix::Supply& supply : matrix.supplies) prices.push_back(supply.price);
  const double worthStep = worthStepOf(matrix.weights);
  const search::Aim aim{problem.budget, problem.quota - 1e-12, search::priceStepOf(prices),
                        std::max(1e-10, worthStep * (1 - 1e-5))};
  BestColumns best(aim, [&] {
    if (best.settled()) scheduler.endPhase();
    if (!problem.onProgress || !best.hasAnswer()) return;
    const BestColumns::Part part = best.best();
    problem.onProgress(part.layout.size(), part.price, part.share, best.bound());
  });

  const IndexLists holders = matrix.holders();
  Budget budget = scheduler.essential();
  MaxCoverSearch first(matrix, holders, best, 0);
  first.complete({}, budget);
  if (!problem.start.empty()) {
    std::map<Index, Index> columnAt;
    for (Index column = 0; column < matrix.columns.size(); ++column)
      columnAt[matrix.columns[column].position] = column;
    std::vector<Index> start;
    for (const Index position : problem.start) {
      if (columnAt.contains(position)) start.push_back(columnAt[position]);
    }
    first.complete(start, budget);
  }

  Tasks tasks;
  const bool branches = matrix.columns.size() <= kMostColumnsToBranch;
  // The tree finds the best choice of a small matrix, and ends the search there.
  if (problem.seeksBound || branches)
    tasks.push_back(
        taskOf<MaxCoverTree>("max cover tree", 1, matrix, holders, best, worthStep, branches));
  for (unsigned i = 0;
       i < std::max(1U, scheduler.threads() - (branches ? 1 : 0)) && problem.seeksChoice; ++i)
    tasks.push_back(
        taskOf<MaxCoverSearch>("max cover search", 1, matrix, holders, best, scheduler.newSeed()));
  // A tree shows no gain until it is through.
  Patience patience(
      scheduler, [&] { return best.progress(); },
      branches ? PatienceRule{.ofLimit = 0.5} : PatienceRule());
  for (Task& task : tasks) task = patience.watch(std::move(task));
  if (!best.settled()) scheduler.perform(std::move(tasks));

  const BestColumns::Part part = best.best();
  MaxCoverResult result{{{}, part.price}, std::max(0.0, part.share), best.bound()};
  if (best.settled() && best.hasAnswer()) result.bound = problem.budget ? result.worth : part.price;
  for (const Index column : part.layout)
    result.choice.positions.push_back(matrix.columns[column].position);
  return result;
}

}  // namespace rectcover::setcover
