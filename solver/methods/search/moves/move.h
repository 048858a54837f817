// The interface between the local search and its moves. Each move is one function in one file.
#pragma once

#include <array>
#include <limits>
#include <optional>
#include <vector>

#include "solver/methods/search/coverage_tracker.h"

namespace rectcover::search {

struct LocalSearchParameters {
  bool shift = true;
  bool resize = true;
  bool swap = true;
  bool insert = true;
  bool relocate = true;
  bool trades = true;
  double cellsPerSide = 4;
  double mostCellsPerRectangle = 100;
  double mostCells = 1e6;
  double reach = 0.3;    ///< In sides: rectangles this near a bare spot are tried.
  int partnerDraws = 5;  ///< A swap takes the most alike of so many rectangles.
  std::size_t sparesTried = 2;
  /// In a trade, saved price earns this share of the weight that as much price holds on average.
  double tradeCredit = 0.4;
  double nextIdlest = 1.5;  ///< Estimated loss of each extra removal, as a multiple of the first's.
};

struct Reassignment {
  CoverageTracker::Id id = 0;  ///< One past the last for a new rectangle.
  Placement to;
};

/// One or two changes, and the weight that they would gain.
struct Proposal {
  float gain = -std::numeric_limits<float>::infinity();
  std::optional<Reassignment> first = {};
  std::optional<Reassignment> second = {};
};

/// The state of a local search in the middle of a step. Moves read it, and change only `best`.
struct MoveContext {
  using Id = CoverageTracker::Id;

  [[nodiscard]] Id count() const { return static_cast<Id>(coverage.layout().size()); }
  [[nodiscard]] bool isTabu(Id id) const { return steps < tabuUntil[id]; }
  /// Lists what the rectangle could earn within `reach`, and returns what it earns where it is.
  float gatherNeeds(Id id, const Box& reach, std::vector<Need>& found);
  /// The best placement of a shape over a box, and what it earns of the needs.
  std::pair<Placement, float> place(std::span<const Need> wanted, const OrientedSize& shape,
                                    const Box& over);
  /// Proposes that `id` takes this shape over the spot, if that beats the best despite `loss`.
  void propose(Id id, const OrientedSize& shape, float loss);
  /// A few random shapes that are in stock, and affordable once `refund` is taken off the price.
  std::span<const OrientedSize* const> drawSpares(double refund);
  /// Sets `idlest` and `weightPerPrice`.
  void findIdlest();
  /// In a trade, the weight that this rise in price costs.
  float weightOfRise(double rise);

  const LocalSearchParameters& parameters;
  Stock stock;  ///< What is not placed.
  CoverageTracker coverage;
  Placer placer;
  Random random;
  double price = 0;
  double priceCap = kInfinity;
  /// A move may pass the cap, and the idlest rectangles then go. Saving price earns weight.
  bool trades = false;
  float weightPerPrice = 0;
  std::optional<Id> idlest = {};  ///< Of least use for its price, among those that are not tabu.
  std::int64_t steps = 0;
  std::vector<std::int64_t> tabuUntil = {};
  const Budget* budget = nullptr;
  Box spot = {};                 ///< The bare spot that this step covers.
  Id subject = 0;                ///< For the near moves: a rectangle near the spot.
  float held = 0;                ///< What the subject earns where it is.
  std::vector<Need> needs = {};  ///< What the subject, or else a newcomer, could earn.
  Proposal best = {};
  std::vector<Need> partnerNeeds = {};  // These two are kept to save allocations.
  std::vector<const OrientedSize*> spares = {};
};

// Near moves are tried for each rectangle near the spot, and far moves once in a step.
void proposeShift(MoveContext& context);
void proposeResize(MoveContext& context);
void proposeSwap(MoveContext& context);
void proposeInsert(MoveContext& context);
void proposeRelocate(MoveContext& context);

struct Move {
  const char* name;
  void (*propose)(MoveContext&);
  bool LocalSearchParameters::*enabled;
};
inline constexpr std::array<Move, 3> kNearMoves{
    {{"move: shift", proposeShift, &LocalSearchParameters::shift},
     {"move: resize", proposeResize, &LocalSearchParameters::resize},
     {"move: swap", proposeSwap, &LocalSearchParameters::swap}}};
inline constexpr std::array<Move, 2> kFarMoves{
    {{"move: insert", proposeInsert, &LocalSearchParameters::insert},
     {"move: relocate", proposeRelocate, &LocalSearchParameters::relocate}}};

}  // namespace rectcover::search
