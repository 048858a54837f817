// Column and row generation for the set cover relaxation. Pricing adds the placements that hold too
// much weight, and separation adds the samples that the fractional cover leaves bare. For the
// terms, see the column_generation module in the manual of scirs2-optimize.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/methods/bound/kinds.h"
#include "solver/methods/bound/master_lp.h"
#include "solver/methods/bound/separation.h"

namespace rectcover::bound {

/// How the column generation begins and goes on. Spots and placements are counted along the side of
/// a rectangle.
struct Schedule {
  int stage = 0;    ///< The first.
  int rounds = 30;  ///< Of that stage. They double with each, up to the next number.
  int mostRounds = 30;
  int roughRounds = 0;      ///< So many at first pass over the samples that are nearly covered.
  int polishingRounds = 2;  ///< Before a certificate, as is the next.
  int levelPasses = 3;
  std::size_t steps = 15;  ///< Of a round.
  int idleRounds = 2;      ///< For which a placement stays without a share.
  double calming = 0.8;    ///< The share by which the step size falls within a stage.
  std::int64_t firstSpots = 1;
  double firstWeight = 1;
  std::int64_t newSpots = 2;  ///< The most that a later round adds, as is the next.
  std::int64_t newPlacements = 4;
};

/// Solves the linear program over all samples and all placements, a round at a time. A round adds
/// the barest samples and the most overloaded placements, and then takes a few steps.
class ColumnGeneration {
 public:
  /// As for MasterLp.
  ColumnGeneration(std::vector<Kind> kinds, double typicalCost, Span typical, std::int64_t top,
                   const Schedule& schedule, std::uint64_t seed);

  /// Does the next small part of a round. Returns whether that completed it.
  bool advance(const SamplePool& pool, double stepSize, Budget& budget);
  /// The same for a short round that adds no spots. New spots draw weight to where no placement is
  /// known yet, and these rounds let the placements catch up.
  bool polish(double stepSize, Budget& budget);
  /// After rough rounds, many more spots come in, and they take one more.
  [[nodiscard]] int polishingRounds() const {
    const bool isPastRough = schedule_.roughRounds > 0 && rounds_ > schedule_.roughRounds;
    return schedule_.polishingRounds + (isPastRough ? 1 : 0);
  }
  /// The last full round found no sample barer, and no placement heavier, than by this fraction.
  [[nodiscard]] bool settledWithin(double fraction) const { return violation_ <= fraction; }
  /// The program has outgrown its memory, and rounds do nothing.
  [[nodiscard]] bool full() const { return full_; }

  [[nodiscard]] std::vector<WeightedSpot> weights() const { return lp_.meanWeights(); }
  /// Divides each weight by the worst overload of a placement that holds it. None is overloaded
  /// after that, and slack is taken up, so one bad place does not spoil the whole bound.
  void levelOut(std::vector<WeightedSpot>& spots, Budget& budget) const;
  /// Of the fractional cover: more than any bound from these samples, once settled.
  [[nodiscard]] double coverCost() const { return lp_.coverCost() * typicalCost_; }
  [[nodiscard]] std::span<const Kind> kinds() const { return kinds_; }
  [[nodiscard]] const Schedule& schedule() const { return schedule_; }

 private:
  void addBareSpots(const SamplePool& pool, Budget& budget);
  /// Does the next part after the spots, of a round with so many steps.
  bool priceAndStep(std::size_t steps, double stepSize, double& violation, Budget& budget);
  /// Returns the share by which the heaviest is overloaded.
  double addHeavyPlacements(std::size_t kind, Budget& budget);

  std::vector<Kind> kinds_;
  double typicalCost_;
  Schedule schedule_;
  MasterLp lp_;
  std::size_t part_ = 0;
  double violation_ = 1;
  bool hasNewSpots_ = false;
  int rounds_ = 0;
  bool full_ = false;
};

}  // namespace rectcover::bound
