#include "solver/methods/bound/knapsack.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "rectcover/box.h"

namespace rectcover::bound {
namespace {

constexpr std::size_t kMostOffersToBranchOn = 64;
constexpr int kMostBranches = 2000;

/// Far above the relative error of a sum over the largest table of sizes.
constexpr double kRoundingAllowance = 1e-10;

/// The cost if rectangles could be cut. Offers come best value first.
double fractionalCost(double total, std::span<const Offer> offers) {
  double cost = 0;
  for (const Offer& offer : offers) {
    if (total <= offer.count * offer.holds) return cost + offer.cost * (total / offer.holds);
    cost += offer.count * offer.cost;
    total -= offer.count * offer.holds;
  }
  return kInfinity;
}

/// Branches on how many of the first offer are taken. Branches that there is no time for count
/// with their fractional cost, so the result is a bound wherever the search stops.
void branchOnCounts(double total, std::span<const Offer> offers, double paid, double& least,
                    int& branchesLeft) {
  if (offers.empty()) return;
  const Offer& offer = offers.front();
  double taken = std::min(offer.count, std::floor(total / offer.holds) + 1);
  while (taken >= 0) {
    const double rest = total - taken * offer.holds;
    const double cost = paid + taken * offer.cost;
    if (rest <= 0) {
      least = std::min(least, cost);
    } else {
      // Taking fewer of the best offer only raises this.
      const double relaxed = cost + fractionalCost(rest, offers.subspan(1));
      if (relaxed >= least) return;
      if (--branchesLeft < 0) {
        least = relaxed;
        return;
      }
      branchOnCounts(rest, offers.subspan(1), cost, least, branchesLeft);
    }
    taken -= 1;
  }
}

/// The largest number that divides every cost. Exact, because fmod is.
double commonDivisor(std::span<const Offer> offers) {
  double divisor = 0;
  for (const Offer& offer : offers) {
    double other = offer.cost;
    while (other > 0) divisor = std::exchange(other, std::fmod(divisor, other));
  }
  return divisor;
}

}  // namespace

double leastCostToHold(double total, std::vector<Offer> offers) {
  std::erase_if(offers, [](const Offer& offer) { return offer.holds <= 0 || offer.count <= 0; });
  if (total <= 0) return 0;
  total *= 1 - kRoundingAllowance;
  std::ranges::stable_sort(offers, {}, [](const Offer& offer) { return offer.cost / offer.holds; });

  double least = fractionalCost(total, offers);
  const bool countable =
      std::ranges::all_of(offers, [&](const Offer& offer) { return total < offer.holds * 0x1p40; });
  if (least < kInfinity && countable && offers.size() <= kMostOffersToBranchOn) {
    least = kInfinity;
    int branchesLeft = kMostBranches;
    branchOnCounts(total, offers, 0, least, branchesLeft);
  }
  least *= 1 - kRoundingAllowance;
  const double divisor = commonDivisor(offers);
  return least < divisor * 0x1p40 ? std::ceil(least / divisor) * divisor : least;
}

}  // namespace rectcover::bound
