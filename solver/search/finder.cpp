#include "solver/search/finder.h"

#include <utility>

#include "solver/base/tuning.h"
#include "solver/search/plain_grid.h"
#include "solver/search/starts.h"

namespace rectcover::search {
Finder::Finder(double share, const Ground& ground, const Stock& stock, Slider& slider, Layout start,
               std::uint64_t seed, Report report)
    : Task(share),
      ground_(ground),
      stock_(stock),
      slider_(slider),
      start_(std::move(start)),
      random_(seed),
      report_(std::move(report)) {}

bool Finder::advance(Budget& budget) {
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

void Finder::restart(Budget& budget) {
  ++attempts_;
  Layout layout = std::exchange(start_, {});
  if (layout.empty()) {
    const Point longest = stock_.longest();
    const double cells = plainGridCount(ground_, longest.x, longest.y, kMaxRectangles);
    auto shapes = largestShapes(stock_, 1.5 * cells * longest.x * longest.y, random_);
    const Start start = drawStart(shapes.size(), random_);
    layout = layStart(start, ground_, std::move(shapes), random_, budget);
  }
  repair_.emplace(ground_, stock_, slider_, layout, random_.next());
  repair_->allow(luby(attempts_) * (std::ssize(layout) + 1) * tuning::kStartPatience);
}

}  // namespace rectcover::search
