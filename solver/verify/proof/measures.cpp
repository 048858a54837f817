// The arguments that weigh the whole target against the whole stock.
#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/verify/proof/arguments.h"
#include "solver/verify/proof/big_numbers.h"

namespace rectcover::proof_check {
namespace {

/// Positive for an anticlockwise ring.
mpz_class doubledArea(const EdgeRun& ring, const ExactTarget& target, Budget& budget) {
  mpz_class sum;
  mpz_class lastX = target.exact(ring.points.back().x);
  mpz_class lastY = target.exact(ring.points.back().y);
  for (const Point point : ring.points) {
    stopIfAsked(budget);
    mpz_class x = target.exact(point.x);
    mpz_class y = target.exact(point.y);
    sum += lastX * y - lastY * x;
    lastX = std::move(x);
    lastY = std::move(y);
  }
  budget.spend(static_cast<std::int64_t>(ring.points.size() / 4));
  return sum;
}

/// Reads an axis. Returns whether it is y, in which case x and y change places.
bool readSwap(Words& words) {
  const std::string_view axis = words.next();
  if (axis != "x" && axis != "y") words.fail("expected x or y");
  return axis == "y";
}

/// The sum over the stock of the most that `measure(along, across)` gives for each rectangle.
template <typename Measure>
mpz_class supply(const Facts& facts, bool swap, Measure measure) {
  mpz_class sum;
  for (const StockRow& row : facts.rows) {
    const mpz_class plain = measure(row.width, row.height);
    const mpz_class turned = measure(row.height, row.width);
    sum += (facts.quarterTurns ? std::max(plain, turned)
            : swap             ? turned
                               : plain) *
           bigCount(row.count);
  }
  return sum;
}

mpz_class floorOf(const mpz_class& numerator, const mpz_class& denominator) {
  mpz_class quotient;
  mpz_fdiv_q(quotient.get_mpz_t(), numerator.get_mpz_t(), denominator.get_mpz_t());
  return quotient;
}

}  // namespace

void checkArea(Words& words, const Facts& facts, Budget& budget) {
  mpz_class doubled;
  for (const EdgeRun& chain : facts.target.chains()) {
    if (chain.role == EdgeRun::Role::Open) continue;
    doubled += abs(doubledArea(chain, facts.target, budget)) *
               (chain.role == EdgeRun::Role::Shell ? 1 : -1);
  }
  // By the Brunn-Minkowski inequality, the margin adds at least what it adds to a disc.
  const mpz_class area = doubled > 0 ? mpz_class(doubled / 2) : 0;
  const mpz_class disc = facts.margin * facts.margin * 314159 / 100000;
  const mpz_class demand = area + 2 * sqrt(area * disc) + disc;
  const auto areaOf = [](const mpz_class& a, const mpz_class& b) { return mpz_class(a * b); };
  if (supply(facts, false, areaOf) >= demand) words.fail("the rectangles have area enough");
}

void checkShadow(Words& words, const Facts& facts, Budget& budget) {
  const bool swap = readSwap(words);
  std::vector<std::pair<double, double>> shadows;
  for (const EdgeRun& chain : facts.target.chains()) {
    Box box{HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    for (const Point point : chain.points) include(box, point);
    shadows.emplace_back(swap ? box.y0 : box.x0, swap ? box.y1 : box.x1);
  }
  std::sort(shadows.begin(), shadows.end());
  mpz_class demand;
  mpz_class reached = facts.target.exact(shadows.front().first) - facts.margin;
  for (const auto& [low, high] : shadows) {
    stopIfAsked(budget);
    const mpz_class start = std::max<mpz_class>(reached, facts.target.exact(low) - facts.margin);
    reached = std::max<mpz_class>(reached, facts.target.exact(high) + facts.margin);
    demand += reached - start;
  }
  const auto lengthOf = [](const mpz_class& along, const mpz_class&) { return along; };
  if (supply(facts, swap, lengthOf) >= demand) words.fail("the rectangles are long enough");
}

void checkBars(Words& words, const Facts& facts, Budget& budget) {
  constexpr std::int64_t kMostBars = 10'000;
  const ExactTarget& target = facts.target;
  const bool swap = readSwap(words);
  const mpz_class first =
      target.step() * bigNumber(words.whole(-kMaxGridCoordinate, kMaxGridCoordinate));
  const mpz_class spacing = target.step() * bigNumber(words.whole(1, kMaxGridCoordinate));
  const std::int64_t bars = words.whole(1, kMostBars);
  /// How many bars lie below the point.
  const auto barsBelow = [&](Point point) {
    return clampedTo(-floorOf(first - target.exact(swap ? point.x : point.y), spacing), bars);
  };

  // The length of a bar inside the target is the sum of where it leaves, less where it enters.
  mpz_class demand;
  for (const EdgeRun& ring : target.chains()) {
    if (ring.role == EdgeRun::Role::Open) continue;
    const int turn = sgn(doubledArea(ring, target, budget)) * (swap ? -1 : 1) *
                     (ring.role == EdgeRun::Role::Shell ? 1 : -1);
    std::int64_t atEnd = barsBelow(ring.points.front());
    for (std::size_t edge = 0; edge < ring.points.size(); ++edge) {
      stopIfAsked(budget);
      Point from = ring.points[edge];
      Point to = ring.after(edge);
      const std::int64_t atStart = std::exchange(atEnd, barsBelow(to));
      if (swap) {
        std::swap(from.x, from.y);
        std::swap(to.x, to.y);
      }
      for (std::int64_t bar = std::min(atStart, atEnd); bar < std::max(atStart, atEnd); ++bar) {
        const mpz_class x = target.exact(from.x);
        const mpz_class y = target.exact(from.y);
        const mpz_class rise = target.exact(to.y) - y;
        const mpz_class crossingTimesRise =
            x * rise + (first + spacing * bigNumber(bar) - y) * (target.exact(to.x) - x);
        demand += floorOf(turn * crossingTimesRise, abs(rise));
      }
    }
  }
  const auto lengthOf = [&](const mpz_class& along, const mpz_class& across) {
    return mpz_class(along * (across / spacing + 1));
  };
  if (supply(facts, swap, lengthOf) >= demand) words.fail("the rectangles can cover these bars");
}

}  // namespace rectcover::proof_check
