#include "solver/verify/proof/exact_target.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace rectcover::proof_check {
namespace {

constexpr int kMantissaBits = std::numeric_limits<double>::digits;
constexpr std::size_t kEdgesPerStretch = 256;

}  // namespace

ExactTarget::ExactTarget(const Instance& instance, int gridExponent)
    : chains_(chainsOf(instance.target)), gridExponent_(gridExponent) {
  const double step = std::ldexp(1.0, gridExponent);
  double smallest = step;
  const auto note = [&](double value) {
    if (value != 0) smallest = std::min(smallest, std::abs(value));
  };
  note(instance.margin);
  note(instance.tolerance);
  for (const Size& size : instance.sizes) note(std::min(size.width, size.height));
  for (std::size_t index = 0; index < chains_.size(); ++index) {
    const EdgeRun& chain = chains_[index];
    for (std::size_t edge = 0; edge < chain.points.size(); ++edge) {
      const Point from = chain.points[edge];
      note(from.x);
      note(from.y);
      if (edge % kEdgesPerStretch == 0) {
        stretches_.push_back({index, edge, edge, {from.x, from.y, from.x, from.y}});
      }
      ++stretches_.back().end;
      include(stretches_.back().bounds, chain.after(edge));
    }
  }
  unitExponent_ = std::ilogb(smallest) + 1 - kMantissaBits;
  step_ = exact(step);
  const mpz_class reach = exact(instance.margin) + step_;
  reachSquared_ = reach * reach;
  reachAtMost_ = std::nextafter(instance.margin + step, HUGE_VAL);
}

mpz_class ExactTarget::exact(double value) const {
  if (value == 0) return 0;
  int exponent = 0;
  mpz_class whole(std::ldexp(std::frexp(value, &exponent), kMantissaBits));
  whole <<= static_cast<mp_bitcnt_t>(exponent - kMantissaBits - unitExponent_);
  return whole;
}

bool ExactTarget::isNear(Point point, Point from, Point to) const {
  const mpz_class runX = exact(to.x) - exact(from.x);
  const mpz_class runY = exact(to.y) - exact(from.y);
  mpz_class x = exact(point.x) - exact(from.x);
  mpz_class y = exact(point.y) - exact(from.y);
  const mpz_class along = x * runX + y * runY;
  if (along > 0) {
    const mpz_class lengthSquared = runX * runX + runY * runY;
    if (along < lengthSquared) {
      const mpz_class across = x * runY - y * runX;
      return across * across <= reachSquared_ * lengthSquared;
    }
    x -= runX;
    y -= runY;
  }
  return x * x + y * y <= reachSquared_;
}

bool ExactTarget::passesRightOf(Point point, Point from, Point to) const {
  if ((from.y > point.y) == (to.y > point.y) || std::max(from.x, to.x) <= point.x) return false;
  if (std::min(from.x, to.x) > point.x) return true;
  if (from.y > to.y) std::swap(from, to);
  return (exact(to.x) - exact(from.x)) * (exact(point.y) - exact(from.y)) >
         (exact(point.x) - exact(from.x)) * (exact(to.y) - exact(from.y));
}

bool ExactTarget::isWitness(std::int64_t x, std::int64_t y, Budget& budget) const {
  const Point point{std::ldexp(static_cast<double>(x), gridExponent_),
                    std::ldexp(static_cast<double>(y), gridExponent_)};
  // Rounding here could only pass over a near edge, and so refuse a true witness.
  const auto mayBeNear = [&](const Box& box) {
    return std::max({box.x0 - point.x, point.x - box.x1, box.y0 - point.y, point.y - box.y1}) <=
           reachAtMost_;
  };
  budget.spend(1 + static_cast<std::int64_t>(stretches_.size() / 256));
  bool inside = false;
  for (const auto& [index, begin, end, bounds] : stretches_) {
    const EdgeRun& chain = chains_[index];
    const bool mayCross =
        chain.role != EdgeRun::Role::Open && bounds.y0 <= point.y && point.y < bounds.y1;
    if (!mayCross && !mayBeNear(bounds)) continue;
    budget.spend(1);
    for (std::size_t edge = begin; edge < end; ++edge) {
      const Point from = chain.points[edge];
      const Point to = chain.after(edge);
      Box box{from.x, from.y, from.x, from.y};
      include(box, to);
      if (mayBeNear(box)) {
        budget.spend(1);
        if (isNear(point, from, to)) return true;
      }
      if (mayCross && passesRightOf(point, from, to)) inside = !inside;
    }
  }
  return inside;
}

}  // namespace rectcover::proof_check
