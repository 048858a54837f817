#include "solver/methods/search/restart_search.h"

#include <utility>

#include "solver/methods/search/plain_grid.h"
#include "solver/methods/search/starts.h"

namespace rectcover::search {

RestartSearch::RestartSearch(const Residual& residual, const Stock& stock, LpPolisher& polisher,
                             Placements start, std::uint64_t seed, Report report)
    : residual_(residual),
      stock_(stock),
      polisher_(polisher),
      start_(std::move(start)),
      random_(seed),
      report_(std::move(report)) {}

bool RestartSearch::advance(Budget& budget) {
  if (!repair_) restart(budget);
  const Repair::State state = repair_->advance(budget);
  if (state == Repair::State::Covered) {
    report_(repair_->search().layout(), std::nullopt);
    return false;
  }
  if (repair_->closestMiss() < reportedMiss_) {
    reportedMiss_ = repair_->closestMiss();
    report_(repair_->closest(), reportedMiss_);
  }
  if (state == Repair::State::GaveUp) repair_.reset();
  return true;
}

void RestartSearch::restart(Budget& budget) {
  const auto& parameters = budget.parameters<RestartParameters>();
  ++attempts_;
  Placements layout = std::exchange(start_, {});
  if (layout.empty()) {
    const Point longest = stock_.longest();
    const double cells = plainGridCount(residual_, longest.x, longest.y, kMaxRectangles, budget);
    auto shapes =
        largestShapes(stock_, parameters.startSurplus * cells * longest.x * longest.y, random_);
    Start start = drawStart(shapes.size(), random_);
    while (!parameters.starts.at(static_cast<std::size_t>(start))) start = drawStart(0, random_);
    layout = layStart(start, residual_, std::move(shapes), random_, budget);
  }
  repair_.emplace(residual_, stock_, polisher_, layout, random_.next(), budget);
  repair_->allow(luby(attempts_) * (std::ssize(layout) + 1) * parameters.startPatience);
}

}  // namespace rectcover::search
