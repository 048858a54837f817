#include "solver/search/improver.h"

#include <algorithm>
#include <cmath>

#include "solver/search/tuning.h"

namespace rectcover::search {

Improver::Improver(double share, Incumbent& incumbent, Slider& slider, std::uint64_t seed)
    : Task(share), incumbent_(incumbent), slider_(slider), random_(seed) {}

bool Improver::advance(Budget& budget) {
  while (!budget.exhausted() && !incumbent_.settled()) {
    // Another thread may have got there first.
    if (repair_ && whole_ &&
        incumbent_.price() <= Incumbent::cheaperThan(incumbent_.stock().priceOf(freed_))) {
      repair_.reset();
    }
    if (!repair_) openWindow(budget);
    const Repair::State state = repair_->advance(budget);
    if (state == Repair::State::Working) continue;
    if (state == Repair::State::Covered) handIn();
    LocalSearch& search = repair_->search();
    if (lowering_ && state == Repair::State::GaveUp) {
      lowering_ = false;
      search.capPrice(incumbent_.stock().priceOf(freed_));
      repair_->allow(patience_ / 4);
    } else if (lowering_ && search.price() > 0) {
      lower();
    } else {
      steps_ += search.steps() + 1;
      repair_.reset();
    }
  }
  return !incumbent_.settled();
}

void Improver::openWindow(Budget& budget) {
  Layout cover = incumbent_.cover();
  const auto count = static_cast<double>(cover.size());
  const double effort = std::clamp(static_cast<double>(steps_) / count / tuning::P("EFFDIV", 4),
                                   tuning::P("EFFMIN", 10), tuning::P("EFFMAX", 1000));
  const double largest = std::min(tuning::P("WINMAX", 300),
                                  tuning::P("WINBASE", 30) + effort * tuning::P("WINGROW", 1));
  const auto size = static_cast<std::size_t>(largest * random_.between(0.4, 1));
  whole_ = size + size / 3 >= cover.size();
  const auto end = whole_ ? cover.end() : cover.begin() + static_cast<std::ptrdiff_t>(size);
  if (!whole_) {
    const Box middle = cover[random_.below(cover.size())].box;
    const Point centre = centreOf(middle);
    const double stretch = std::exp(random_.between(-1, 1) * tuning::P("STRETCH", 1));
    std::ranges::nth_element(cover, end, {}, [&](const Placement& placement) {
      const Point at = centreOf(placement.box);
      return std::max(std::abs(at.x - centre.x) / middle.width() * stretch,
                      std::abs(at.y - centre.y) / middle.height());
    });
  }
  freed_.assign(cover.begin(), end);
  cover.erase(cover.begin(), end);
  Stock stock = incumbent_.stock();
  for (const Placement& placement : cover) stock.take(placement.size);
  Box window = kNoBox;
  for (const Placement& placement : freed_) window = hull(window, placement.box);
  const Ground& ground = incumbent_.ground();
  repair_.emplace(ground.within(grown(window, ground.slack()), boxesOf(cover)), stock, slider_,
                  freed_, random_.next());
  budget.spend(20 + std::ssize(cover) / 20 + std::ssize(stock.shapes()) / 50);
  patience_ = static_cast<std::int64_t>(effort * static_cast<double>(freed_.size()));
  lowering_ = true;
  // Trading several small rectangles for a large one needs room in the price.
  if (stock.rows() > 1) {
    while (random_.chance(0.5)) repair_->search().dropAny();
  }
  lower();
}

void Improver::lower() {
  repair_->search().capPrice(Incumbent::cheaperThan(incumbent_.stock().priceOf(freed_)));
  repair_->allow(patience_);
}

void Improver::handIn() {
  LocalSearch& search = repair_->search();
  search.dropRedundant();
  if (whole_) {
    incumbent_.offer(search.layout());
  } else {
    incumbent_.exchange(freed_, search.layout());
  }
  freed_ = search.layout();
}

}  // namespace rectcover::search
