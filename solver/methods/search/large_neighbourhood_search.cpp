#include "solver/methods/search/large_neighbourhood_search.h"

#include <algorithm>
#include <cmath>

namespace rectcover::search {

LargeNeighbourhoodSearch::LargeNeighbourhoodSearch(const NeighbourhoodParameters& parameters,
                                                   SharedCover& incumbent, LpPolisher& polisher,
                                                   std::uint64_t seed)
    : parameters_(parameters), incumbent_(incumbent), polisher_(polisher), random_(seed) {}

bool LargeNeighbourhoodSearch::advance(Budget& budget) {
  const Stock& stock = incumbent_.stock();
  if (repair_ && !claim_ && incumbent_.value() <= SharedCover::cheaperThan(stock.priceOf(freed_))) {
    // Another thread got there first. The weights learned here are still worth keeping.
    freed_ = incumbent_.best().layout;
    repair_->search().restartFrom(freed_);
    lower();
  }
  while (!budget.exhausted() && !incumbent_.settled()) {
    if (!repair_) open(budget);
    const Repair::State state = repair_->advance(budget);
    if (state == Repair::State::GaveUp && lowering_) {
      lowering_ = false;
      repair_->search().capPrice(stock.priceOf(freed_));
      repair_->allow(patience_ / 4);
    } else if (state == Repair::State::Covered && handIn() && lowering_ &&
               stock.priceOf(freed_) > 0) {
      lower();
    } else if (state != Repair::State::Working) {
      close();
    }
  }
  return !incumbent_.settled();
}

void LargeNeighbourhoodSearch::open(Budget& budget) {
  Placements others = incumbent_.best().layout;
  const std::int64_t count = std::ssize(others);
  const bool mixed = incumbent_.stock().rows() > 1;
  const std::size_t largest = mixed ? parameters_.largestMixedWindow : parameters_.largestWindow;
  if (others.size() > largest) {
    freeWindow(others, largest);
  } else {
    freed_ = std::exchange(others, {});
  }
  Stock stock = incumbent_.stock();
  for (const Placement& placement : others) stock.take(placement.size);
  const Residual& residual = incumbent_.residual();
  repair_.emplace(residual.within(grown(boundsOf(freed_), residual.slack()), boxesOf(others)),
                  stock, polisher_, freed_, random_.next(), budget);
  budget.spend(20 + count / 20 + std::ssize(stock.shapes()) / 50);

  const std::int64_t wholePatience = mixed ? parameters_.mixedPatience : parameters_.wholePatience;
  const std::int64_t least = claim_ ? parameters_.windowPatience : wholePatience;
  const std::int64_t lag = claim_ ? parameters_.windowPatienceLag : parameters_.wholePatienceLag;
  patience_ = std::ssize(freed_) * std::max(least, steps_ / (lag * count + 1));
  repair_->search().allowTrades();
  // Trading many small rectangles for a large one needs room in the price.
  while (mixed && random_.chance(0.5)) repair_->search().dropAny();
  lower();
}

void LargeNeighbourhoodSearch::freeWindow(Placements& cover, std::size_t largest) {
  double size = static_cast<double>(largest) *
                random_.between(parameters_.leastWindowShare, parameters_.mostWindowShare);
  for (int attempt = 1; !claim_; ++attempt) {
    const auto end = cover.begin() + static_cast<std::ptrdiff_t>(size);
    const Box middle = drawOnBorder(cover);
    const Point centre = centreOf(middle);
    const double stretch = std::exp(random_.between(-1, 1));
    std::ranges::nth_element(cover, end, {}, [&](const Placement& placement) {
      const Point at = centreOf(placement.box);
      return std::max(std::abs(at.x - centre.x) / middle.width() * stretch,
                      std::abs(at.y - centre.y) / middle.height());
    });
    freed_.assign(cover.begin(), end);
    if (incumbent_.claim(boundsOf(freed_), attempt == parameters_.windowTries)) {
      claim_ = boundsOf(freed_);
      cover.erase(cover.begin(), end);
    }
    size *= parameters_.windowShrink;
  }
}

Box LargeNeighbourhoodSearch::drawOnBorder(const Placements& cover) {
  Box box;
  for (int draw = 0; draw < parameters_.borderDraws; ++draw) {
    box = cover[random_.below(cover.size())].box;
    if (!incumbent_.residual().region().fills(box)) break;
  }
  return box;
}

void LargeNeighbourhoodSearch::close() {
  steps_ += repair_->search().steps() + 1;
  repair_.reset();
  if (claim_) incumbent_.release(*claim_);
  claim_.reset();
}

void LargeNeighbourhoodSearch::lower() {
  lowering_ = true;
  repair_->search().capPrice(SharedCover::cheaperThan(incumbent_.stock().priceOf(freed_)));
  repair_->allow(patience_);
}

bool LargeNeighbourhoodSearch::handIn() {
  LocalSearch& search = repair_->search();
  search.dropRedundant();
  const bool taken =
      claim_ ? incumbent_.exchange(freed_, search.layout()) : incumbent_.offer(search.layout());
  freed_ = search.layout();
  return taken;
}

}  // namespace rectcover::search
