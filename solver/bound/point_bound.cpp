#include "solver/bound/point_bound.h"

namespace rectcover {

class PointBound::Work {
 public:
  double value = 0;
};

PointBound::PointBound(const Instance& instance, std::vector<double> costs, std::uint64_t /*seed*/)
    : work_(std::make_unique<Work>(Work{areaBound(instance, costs)})) {}
PointBound::PointBound(PointBound&&) noexcept = default;
PointBound& PointBound::operator=(PointBound&&) noexcept = default;
PointBound::~PointBound() = default;

void PointBound::advance(Budget& /*budget*/) {}
double PointBound::value() const { return work_->value; }
void PointBound::aimAt(double /*bestKnownCost*/, std::span<const Placement> /*cover*/) {}
bool PointBound::finished() const { return true; }

}  // namespace rectcover
