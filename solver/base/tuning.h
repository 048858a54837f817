// Every constant that trades time or memory against quality. None of them bears on whether an
// answer is true: tolerances and formats stay with the code that they belong to. Those of the
// searches were chosen on real borders with 50 to 1,700 equal sheets and on planted covers of 10 to
// 100 mixed rectangles; halving or doubling most of them changes little. Work is in Budget units.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace rectcover::tuning {

// The weights of the local search.
inline constexpr double kCellsPerSide = 4;
inline constexpr double kMostCellsPerRectangle = 100;
inline constexpr double kMostCells = 1e6;
/// What closing a cell's last gap earns, against 1 for a whole cell's area. Without it, slivers
/// would cost next to nothing and never go away.
inline constexpr float kWholeReward = 0.5F;
inline constexpr float kWeightStep = 0.05F;
/// What more rectangles than this leave bare is worked out half by half.
inline constexpr std::size_t kMostCoversAtOnce = 256;

// Moves.
inline constexpr double kReach = 0.3;  ///< In sides: rectangles this near a bare spot are tried.
inline constexpr std::int64_t kTabuTenure = 1;  ///< A moved rectangle may not move straight back.
inline constexpr int kPartnerDraws = 5;  ///< A swap takes the most alike of so many rectangles.
inline constexpr std::size_t kSparesTried = 2;
/// In a trade, saved price earns this share of the weight that as much price holds on average.
inline constexpr double kTradeCredit = 0.4;
inline constexpr double kNextIdlest = 1.5;      ///< What further drops lose, against the first.
inline constexpr std::size_t kMostStops = 128;  ///< Positions that a move tries on each axis.

// Patience, in steps for each rectangle.
inline constexpr std::int64_t kStartPatience = 500;
inline constexpr std::int64_t kWholePatience = 1000;
inline constexpr std::int64_t kMixedPatience = 30;
/// Many brief repairs drift further than a few long ones.
inline constexpr std::int64_t kWindowPatience = 8;
/// The patience is at least the steps so far, for each rectangle, divided by these.
inline constexpr std::int64_t kWholePatienceLag = 4;
inline constexpr std::int64_t kWindowPatienceLag = 40;
/// Up to this many rectangles, searching them all at once beats windows.
inline constexpr std::size_t kLargestWindow = 400;
/// The same for several sizes, where a trade between sizes pays off only nearby.
inline constexpr std::size_t kLargestMixedWindow = 100;

// The paper's LP.
/// Of the local search's work, for a mixed stock. With one size it earns nothing there.
inline constexpr double kSlideShare = 0.2;
inline constexpr double kSlideBelow = 4;  ///< In bare cells.
inline constexpr std::int64_t kSlideWork = 10'000;
inline constexpr std::int64_t kPolishWork = 50'000;
inline constexpr double kSlideThresholdRise = 1.002;
inline constexpr double kSlideThresholdFall = 0.7;
inline constexpr std::size_t kMostToSlide = 120;
inline constexpr std::size_t kMostVerticesToSlide = 20'000;

// The scheduler. Slices start short, so that easy problems end at once, and grow for the caches.
inline constexpr std::int64_t kShortestSlice = 300;
inline constexpr std::int64_t kLongestSlice = 15'000;

// Rows.
inline constexpr std::size_t kMostShapesTried = 64;
inline constexpr std::size_t kMostShapesMixed = 4;
inline constexpr int kFinestRows = 32;
/// Rows take at least this share of a grid's cells, so a dearer grid cannot win.
inline constexpr double kLeastShareOfGrid = 0.25;
inline constexpr std::int64_t kMostRowWork = 600'000;
inline constexpr std::int64_t kIslandRowWorkEach = 300;
/// Rows size by size. A size that runs out goes to the fullest of so many places for each
/// rectangle.
inline constexpr std::size_t kMostLayers = 24;
inline constexpr std::size_t kPlacesForEachLaid = 8;
inline constexpr double kFullnessSteps = 64;
inline constexpr double kBorderDiscount = 0.9;

// Starts and restarts.
inline constexpr std::size_t kVoronoiPointsPerCell = 16;
inline constexpr int kVoronoiRounds = 8;
/// Evening out the cells takes quadratic time.
inline constexpr std::size_t kMostVoronoiCells = 300;
inline constexpr double kStartSurplus = 1.5;  ///< A start has this many times the area of a grid.
inline constexpr std::int64_t kMendingSteps = 2000;
inline constexpr std::int64_t kMostAttemptWork = 300'000;

// Windows of the large-neighbourhood search. Shares are of the largest window.
inline constexpr double kLeastWindowShare = 0.25;
inline constexpr double kMostWindowShare = 0.8;
inline constexpr double kWindowShrink = 0.93;  ///< After each window that another thread holds.
inline constexpr int kWindowTries = 12;
inline constexpr int kBorderDraws = 50;
/// More islands than this are gathered into this many, to bound what each costs in memory.
inline constexpr std::size_t kMostIslands = 2000;

// Parametric search. A descent is a share of ParametricGoal::span().
inline constexpr int kRowBisections = 24;
inline constexpr std::int64_t kMostParametricRowWork = 1'000'000;
inline constexpr double kLeastDescent = 3e-4;
inline constexpr double kMostDescent = 3e-2;
inline constexpr std::int64_t kDescentPatience = 30;
inline constexpr std::size_t kMostToRestart = 40;
inline constexpr double kRestartChance = 0.3;
inline constexpr std::int64_t kBisectionPatience = 100'000;

// The search for an angle.
inline constexpr double kGivenAngleShare = 0.4;  ///< Of the limits that are left, as is the next.
inline constexpr double kOtherAngleShare = 0.3;
inline constexpr std::size_t kEdgesTried = 6;
inline constexpr int kFanAngles = 36;
inline constexpr std::int64_t kMostAngleWork = 2'000'000;
inline constexpr std::int64_t kExpectedAngles = 64;

// The last pass.
inline constexpr int kMostSweeps = 200;
/// Overshooting the centre spreads slack along a chain of rectangles much faster.
inline constexpr double kOvershoot = 1.5;
/// A sweep that moves no rectangle by this share of its side ends the pass.
inline constexpr double kSettled = 1e-5;
inline constexpr std::int64_t kLastPassWork = 100'000;
inline double secondsToFinish(double rectangles, double vertices) {
  return 0.01 + std::min(0.06, 4e-4 * rectangles) + 2e-5 * rectangles + 5e-7 * vertices;
}

// Widening the margin at a settled price. Lengths are shares of a rectangle's shorter side.
inline constexpr double kWideningSeconds = 1;
inline constexpr double kWideningShare = 0.2;  ///< Of the limits, where that is less.
/// Of that time, the share that a search gives up if it runs to the limit, and the share after
/// which the widening is told to stop.
inline constexpr double kKeptForWidening = 0.5;
inline constexpr double kWideningUse = 0.93;
inline double secondsKeptForWidening(double timeLimit) {
  return kKeptForWidening * std::min(kWideningSeconds, kWideningShare * timeLimit);
}
/// With more rectangles, a second goes into measuring the margin.
inline constexpr std::size_t kMostToWiden = 20'000;
inline constexpr double kMostWidening = 0.5;
inline constexpr int kMostRatchetTurns = 40;
inline constexpr double kLeastRatchetGain = 0.01;    ///< A share of all that it has gained.
inline constexpr double kWorthLeavingRows = 1.5;     ///< A factor on the margin.
inline constexpr std::size_t kWideningWindow = 100;  ///< For covers above kLargestWindow.
inline constexpr int kWideningSweeps = 3;
inline constexpr double kWindowReach = 0.1;

// The ascent of the margin: its levels, its LP and its repairs.
inline constexpr int kWideningLevels = 3;
inline constexpr double kLevelShare = 0.85;   ///< Of the work that is left.
inline constexpr double kAmpleMargin = 0.02;  ///< Beyond it, no further level is worth the time.
inline constexpr std::int64_t kEveningWorkEach = 100;
inline constexpr std::int64_t kSlideWorkEach = 400;
inline constexpr std::size_t kWideningStalls = 2;
inline constexpr double kLeastWideningGain = 0.01;  ///< A share of the margin.
/// With more vertices than this, a few boxes stand in for the target.
inline std::size_t mostVerticesToWiden(std::size_t rectangles) { return 1000 + 100 * rectangles; }
inline constexpr double kFinestOuterPart = 2e-4;
/// The work that may pass without a worthwhile gain, for the cube of the number of rectangles.
inline constexpr double kWideningPatience = 3;
inline constexpr double kLevelPatienceFall = 0.1;
inline constexpr double kWorthwhileGain = 1.05;
inline constexpr std::int64_t kLeastRepairWorkEach = 150;
inline constexpr double kLeastRaise = 5e-4;
inline constexpr double kMostRaise = 1.5e-2;
inline constexpr std::int64_t kRaisePatience = 30;  ///< In steps for each rectangle.

// The provers' shares, against 1 for the local search.
inline constexpr std::size_t kFewRectangles = 12;    ///< Up to here the exact search often wins.
inline constexpr std::pair kSharesForFew{2.0, 0.1};  ///< The exact search, and weighted points.
inline constexpr std::pair kSharesForMany{0.6, 0.4};
inline constexpr double kBoundShare = 0.5;
inline constexpr double kSlowBoundShare = 1;
inline constexpr double kExactShare = 0.3;
inline constexpr double kBisectionShare = 0.6;

// The exact search. The fewer the kinds, the more rectangles it can take on.
inline constexpr std::size_t kMostForExact =
    32;  ///< In the first cover, when it seeks a cheaper one.
inline constexpr std::size_t kFewKinds = 3;
inline constexpr std::size_t kMostOfFewKinds = 30;
inline constexpr std::size_t kMostOfManyKinds = 20;
inline constexpr std::size_t kFewVertices = 48;
inline constexpr std::size_t kWitnessesAtOnce = 6;
inline constexpr std::size_t kHintsAtOnce = 4;
inline constexpr std::int64_t kFirstRestart = 150;
inline constexpr std::int64_t kRestartGrowth = 2;
inline constexpr double kShareWorthKeeping = 0.15;
/// Each witness slows every step, so beyond this many the idle ones are dropped.
inline constexpr std::size_t kComfortableWitnesses = 512;
inline constexpr float kActivityHeadStart = 5;
inline constexpr float kActivityGrowth = 1.01F;
inline constexpr float kLeewayAllowance = 0.1F;
inline constexpr int kMostSelections = 20'000;
inline constexpr double kDeepEnough = 0.99;
inline constexpr int kDepthHalvings = 48;
inline constexpr int kNearnessHalvings = 20;

// The exact search's weights. Counts of points are for each rectangle.
inline constexpr std::int64_t kPlainHeadStart = 150'000;
inline constexpr std::int64_t kPlainTurn = 10'000;
/// The ratio of their work from then on. The plain tree does well on rectangles that are alike.
inline constexpr double kWeighedPerPlain = 3;
inline constexpr double kWeighedPerPlainOfFewKinds = 0.33;
inline constexpr std::size_t kSampleTries = 2500;
inline constexpr std::size_t kSamplesPerRound = 80;
/// A sample that misses the target by less than this share of a side is moved to its border.
inline constexpr double kSampleSnap = 0.15;
inline constexpr std::size_t kFirstSpots = 8;
inline constexpr std::size_t kSpotsKept = 28;
inline constexpr std::size_t kSpotsAdded = 4;
inline constexpr std::int64_t kNewSpotsPerSide = 4;
inline constexpr double kLeastNeglect = 0.05;
/// The mean load, in factors of e. A higher one is nearer to the true maximum, and slower to solve.
inline constexpr float kSharpness = 200;
inline constexpr float kSpotMomentum = 0.985F;
inline constexpr float kLongestSpotStride = 0.05F;
inline constexpr float kShortestSpotStride = 0.003F;
inline constexpr float kSpotStrideGrowth = 1.002F;
inline constexpr float kSpotStrideCut = 0.9F;
inline constexpr int kBalancingRounds = 3;
inline constexpr int kHeavyWithin = 6;  ///< Factors of e below the best window of the group.
inline constexpr int kStepsPerPass = 5;
inline constexpr int kPassesPerRound = 8;
inline constexpr int kRoundsPerCase = 6;
inline constexpr int kMoreRoundsAtRoot = 20;
/// A case is split sooner if the rectangles can hold more than this to spare for each round left.
inline constexpr double kSurplusPerRound = 0.02;
inline constexpr float kLeastFraction = 0.02F;
inline constexpr double kLeastShareToSplit = 0.04;

// The quick refutations.
/// Choosing the points and checking them takes time in the square of their number.
inline constexpr std::size_t kMostFarPoints = 2000;
inline constexpr double kMostLatticePoints = 16'000;
inline constexpr std::size_t kBarOffsets = 8;
inline constexpr std::int64_t kMostChords = 8192;
inline constexpr std::size_t kMostBarSpacings = 3;

// The lower bound: its mesh and stages.
inline constexpr std::size_t kMostSamples = 1'500'000;
/// The mesh is refined while it has fewer samples than this.
inline constexpr std::size_t kFewSamples = 400'000;
inline constexpr std::int64_t kMostDivisions = 2048;
inline constexpr std::int64_t kMostNodes = 16;
inline constexpr int kRoundsPerStage = 30;
/// Each of these has twice the rounds of the one before.
inline constexpr int kMostStagesAtFinest = 4;
inline constexpr double kFinalViolation = 1e-3;
inline constexpr int kLevelPasses = 2;
/// In the first rounds on a finer mesh, the weights prove less than those of the mesh before.
inline constexpr int kRoundsBeforeCertifying = 12;
/// The rectangles of a first bound that call for a dense start, and its rounds to a certificate.
inline constexpr std::pair kThinForDenseStart{150.0, 40'000.0};
inline constexpr std::pair kAreaForDenseStart{300.0, 1500.0};
inline constexpr double kMostForFineStart = 8000;
inline constexpr int kDenseRounds = 4;
inline std::int64_t workAtNextCertificate(std::int64_t work) {
  return work + std::min(work / 4, 400'000 + work / 16) + 50'000;
}
/// The mesh follows the main kind, unless the largest would then hold too many spots.
inline constexpr std::int64_t kMostPeriodsPerSide = 8;
/// Beyond this many vertices, those that crowd together are passed over.
inline constexpr std::size_t kAllVerticesUpTo = 20'000;
inline constexpr std::size_t kMostBoundKinds = 40;

// The lower bound: its linear program and knapsack.
inline constexpr double kFirstStride = 0.12;
inline constexpr double kStrideFall = 0.022;
inline constexpr double kLeastStride = 0.03;
inline constexpr std::size_t kStepsPerRound = 15;
/// The first stage, the spots that its first round adds along the side of a rectangle, their
/// weight, and the most spots and placements that a later round adds.
struct SpotDensity {
  int stage;
  std::int64_t firstSpots;
  double firstWeight;
  std::int64_t newSpots;
  std::int64_t newPlacements;
};
/// Spots a rectangle apart with the weight of a rectangle are often nearly the answer.
inline constexpr SpotDensity kSparseStart{0, 1, 1, 2, 4};
/// The answer on a fine mesh has many small weights.
inline constexpr SpotDensity kDenseStart{3, 6, 0.1, 1, 6};
inline constexpr SpotDensity kCoarseDenseStart{2, 4, 0.1, 2, 3};
inline constexpr SpotDensity kDenseStartOfArea{4, 6, 0.1, 2, 4};
inline constexpr double kNegligibleViolation = 5e-4;
/// A new spot's weight: enough for pricing to prefer a placement that holds it too.
inline constexpr double kNewcomerWeight = 1e-4;
inline constexpr std::size_t kMostEntries = 10'000'000;
inline constexpr std::size_t kMostRowsAndColumns = 500'000;
inline constexpr int kIdleRoundsOfSpots = 1;
inline constexpr int kIdleRoundsOfPlacements = 2;
/// Above 1, so that a spot alone can overload a placement and so call it in.
inline constexpr double kCeilingFactor = 1.25;
inline constexpr std::size_t kMostOffersToBranchOn = 64;
inline constexpr int kMostBranches = 2000;

// The relaxation on a raster: its cells.
inline constexpr std::size_t kMostRasterShapes = 8;
inline constexpr double kMostRasterCells = 2e6;
inline constexpr double kMostCellsInBounds = 1e8;
inline constexpr double kLongestWindow = 5;   ///< In sides of a typical rectangle.
inline constexpr double kCoarsestRaster = 6;  ///< Cells along a side, as are the next four.
inline constexpr double kFinestRaster = 256;
inline constexpr double kFirstCellsForOneShape = 12;
inline constexpr double kCellsForOneShape = 24;
inline constexpr double kCellsForMixedShapes = 26;
/// What the border costs, against the interior, for the same rounding of a side.
inline constexpr double kBorderLoss = 0.15;

// The relaxation on a raster: its steps.
struct RasterDynamics {
  float coupling;  ///< The product of the two step sizes. Much above 1, the solution swings.
  float damping;   ///< How many steps ahead of the weights the shares look.
  float shareBoost;
  float weightBoost;
};
inline constexpr RasterDynamics kBoundDynamics{1.1F, 1, 5, 10};
inline constexpr RasterDynamics kAnnealingDynamics{0.8F, 1.5F, 6, 12};
inline constexpr std::int64_t kStepBlocksPerSide = 4;
/// In one step. A weight that grew as fast as the shares that answer it would overflow.
inline constexpr float kFastestShare = 0.8F;
inline constexpr float kFastestWeight = 0.4F;
/// Against an even spread. What has fallen this low can still come back in a few steps.
inline constexpr float kLeastShare = 5e-3F;
inline constexpr float kLeastWeight = 1e-2F;
inline constexpr float kMostShare = 1.5F;

// The bound on a raster.
inline constexpr std::size_t kFewestForRaster = 700;  ///< Rectangles, as is the next.
inline constexpr std::size_t kFewestMixedForRaster = 100;
inline constexpr double kRasterShareAhead = 0.85;
inline constexpr double kRasterShareBehind = 0.35;
inline constexpr int kRasterSteps = 300;
inline constexpr int kMostRasterSteps = 1000;
inline constexpr int kCertificatesPerStage = 6;
/// The shares' pace rises through a stage, so that the weights first move fast and then converge.
inline constexpr float kFirstPace = 5;
inline constexpr float kLastPace = 15;
/// Each sample moves the weights' average by this share, divided by the steps so far.
inline constexpr float kAveragingLag = 8;
inline constexpr std::int64_t kLevelBlocksPerSide = 6;
inline constexpr std::int64_t kSmallestLevelBlock = 3;

// Annealing on a raster.
inline constexpr std::size_t kFewestToAnneal = 30;
inline constexpr double kFullestWorthAnnealing = 0.92;  ///< The target's share of a cover's area.
inline constexpr double kFewestCellsAnnealed = 120'000;
inline constexpr double kAnnealingSteps = 900;
inline constexpr double kFewestAnnealingSteps = 400;
inline double annealingWorkPerCell(std::size_t shapes) {
  return 1e-3 * static_cast<double>(1 + 3 * shapes);
}
inline constexpr double kEffortGrowth = 1.4;
/// Mending takes so many steps for each rectangle before the price may rise.
inline constexpr std::int64_t kMendingPatience = 3;
inline constexpr std::int64_t kMostToMendSlowly = 500;
inline constexpr double kLeastMendingRise = 0.002;
inline constexpr double kHopelessPrice = 1.1;     ///< Against the incumbent's.
inline constexpr double kImprovingWork = 40'000;  ///< For the root of the number of rectangles.
/// Of the limits, what one annealing may take for each of two threads. Then the shares of the first
/// attempt and the others.
inline constexpr double kAnnealingAllowance = 0.2;
inline constexpr double kFirstAnnealingShare = 2;
inline constexpr double kLaterAnnealingShare = 0.3;
inline constexpr double kLaterAllowance = 0.35;  ///< Of the first attempt's.
inline constexpr float kAnnealingPace = 4;
inline constexpr float kLastDiscount = 0.2F;
inline constexpr float kFirstRounding = 0.65F;  ///< A share of the steps.
inline constexpr float kLeastShareRounded = 0.05F;
inline constexpr int kStepsPerRounding = 20;

// The paper's model. Steps and gains are shares of a typical side.
inline constexpr double kFirstStep = 0.02;
inline constexpr double kLeastGain = 1e-9;
inline constexpr int kMostImprovements = 100;
/// Ends a node that only creeps along a curved border, or that rounding keeps from settling.
inline constexpr int kMostRoundsInNode = 60;
/// A failed node renews the patience if it cuts what χ lacks to this share.
inline constexpr double kProgress = 0.8;
/// A round part has very many functions, but only the best few are worth a branch.
inline constexpr std::size_t kMostChoices = 6;
/// GEOS cannot be interrupted, and its time grows faster than the vertices, most of all with holes.
inline constexpr std::size_t kMostVerticesToTriangulate = 10'000;
inline constexpr std::size_t kMostHolesToTriangulate = 200;

/// Fewer points are quick to settle in the ordinary way.
inline constexpr std::size_t kFewestPointsForSetCover = 1000;
/// Weighted points have this share beside the set cover, until its own bound is close to the price.
inline constexpr double kPointSetBoundShare = 3;
inline constexpr double kCloseBound = 0.92;
inline constexpr double kRowWorkEach = 1000;  ///< With less for each rectangle, they replace it.

// Whole features: the first cover, the shift search and the last pass.
inline constexpr std::size_t kShapesInBands = 2;
inline constexpr std::size_t kShapesDrawn = 3;
inline constexpr std::size_t kMostNeighbours = 32;
inline constexpr std::size_t kVictimsDrawn = 40;
inline constexpr std::size_t kShiftTenure = 2;
inline constexpr double kShiftShare = 1;  ///< Against 1 for the row generation.
inline constexpr int kCentringPasses = 2;
inline constexpr std::size_t kMostBareWitnesses = 1000;
inline double secondsToKeepWhole(double boxes, double vertices) {
  return 0.01 + 5e-6 * boxes + 6e-7 * vertices;
}

// Adjusting an arrangement.
/// A cover counts as better if it saves this share of the movement, or gains this share of a side
/// in margin. Twice as much is what a finished tree rules out.
inline constexpr double kLeastSaving = 5e-4;
inline constexpr double kLeastWidening = 5e-6;
/// The first step by which the margin is raised, as a share of a side.
inline constexpr double kFirstWidening = 0.005;
/// The work, for each second of the time limit, that goes into lessening a cover's movement.
inline constexpr double kSavingWorkPerSecond = 20'000;
/// The same for one configuration, if the next may be tried instead.
inline constexpr double kConfigurationWorkPerSecond = 30'000;
/// The trust region's radius in sides: at first, and before it is given up. It doubles when it
/// holds no cover, or after so many dead ends for each side of radius.
inline constexpr double kFirstRadius = 0.04;
inline constexpr double kLastRadius = 1.5;
inline constexpr double kDeadEndsPerSide = 5000;
inline constexpr std::size_t kLongestNogood = 12;
inline constexpr std::size_t kMostNogoods = 30'000;
/// The LP is built afresh once it has this many rows more than twice those in use.
inline constexpr std::size_t kSpareRows = 60;

// Whole features: the matrix and its rows.
inline constexpr std::int64_t kMostMatrixEntries = 8'000'000;
inline constexpr std::size_t kMostPositions = 600'000;
inline constexpr std::size_t kMostKindsInMatrix = 200;
/// All boxes are rows at once, unless they are this many times the first choice.
inline constexpr std::size_t kWorthChoosingRows = 2;
inline constexpr double kCoveredShare = 0.9;
inline constexpr std::size_t kRowsForEachNewOne = 50;
/// Reducing goes on while it leaves less than this share.
inline constexpr double kWorthReducing = 0.9;

// Whole features: the linear relaxation, the dive and the branching.
inline constexpr double kCoverStride = 0.1;
inline constexpr double kCoverStrideFall = 0.1;
inline constexpr double kCoreMargin = 0.1;
inline constexpr int kCorePasses = 5;
inline constexpr int kFullPasses = 4;
inline constexpr double kSettledGap = 1e-3;
inline constexpr int kRootRounds = 14;
inline constexpr int kNodeRounds = 8;
inline constexpr int kDiveRounds = 2;
inline constexpr std::size_t kMostRowsOfSmallBlock = 200;
inline constexpr double kSureShare = 0.9;
inline constexpr double kDiveShare = 0.05;
/// Each level of the tree keeps a matrix, so these two bound its memory.
inline constexpr std::int64_t kMostEntriesToBranch = 150'000;
inline constexpr int kDeepestBranch = 100;

// Whole features: the stages, as shares of the limits that are left, and the pieces of the rest.
inline constexpr double kRestShare = 0.35;
inline constexpr double kSufficientShare = 0.65;
inline constexpr double kFactorTrialShare = 0.12;
inline constexpr int kUndecidedFactorTrials = 8;
inline constexpr double kCloseFactors = 1.02;
inline constexpr int kPiecesPerSide = 8;
inline constexpr double kMostPieces = 50'000;

}  // namespace rectcover::tuning
