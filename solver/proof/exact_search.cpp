#include "solver/proof/exact_search.h"

namespace rectcover {

class ExactSearch::State {};

bool ExactSearch::suits(const Instance& /*instance*/, const ExactOptions& /*options*/) {
  return false;
}
ExactSearch::ExactSearch(const Instance& /*instance*/, ExactOptions /*options*/) {}
ExactSearch::ExactSearch(ExactSearch&&) noexcept = default;
ExactSearch& ExactSearch::operator=(ExactSearch&&) noexcept = default;
ExactSearch::~ExactSearch() = default;
void ExactSearch::addBarePoints(std::span<const Point> /*points*/) {}
Verdict ExactSearch::advance(Budget& /*budget*/) { return Verdict::GaveUp; }
std::vector<Placement> ExactSearch::cover() const { return {}; }
Refutation ExactSearch::refutation() const { return {}; }

}  // namespace rectcover
