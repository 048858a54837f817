#include "rectcover/options.h"

#include <algorithm>
#include <array>

#include "rectcover/demands.h"
#include "solver/base/format.h"

namespace rectcover {
namespace {

/// In the order of Option.
constexpr std::array kNames{"the fewest rectangles",
                            "the lowest cost",
                            "the widest margin",
                            "the smallest factor",
                            "the search for a scale",
                            "a margin",
                            "an overlap",
                            "quarter turns",
                            "an angle",
                            "the search for the best angle",
                            "tidy rows",
                            "a raster's pixels",
                            "start rectangles",
                            "locked rectangles",
                            "keeping every feature whole",
                            "an extent to stay within",
                            "an overlap for each axis",
                            "an overlap in per cent",
                            "an overlap at the seams only",
                            "a budget",
                            "a share to cover",
                            "weights",
                            "a proof file"};
static_assert(kNames.size() == static_cast<std::size_t>(Option::Proof) + 1);

constexpr const char* kPixelsAreUpright = "the {rectangles} must run along the pixels' edges";
constexpr const char* kPixelsAreWhole = "the sides must stay whole pixels";
constexpr const char* kLocksKeepTheirSize = "locked {rectangles} keep their size";
constexpr const char* kRowsAreLaidAfresh = "tidy rows are laid afresh";
constexpr const char* kBeyondProofs = "a proof file cannot state that demand";
constexpr const char* kAboutTheWhole = "that goal is about covering all of the target";

constexpr std::array<Conflict, 21> kConflicts{{
    {Option::Pixels, Option::Angle, kPixelsAreUpright},
    {Option::Pixels, Option::SearchAngle, kPixelsAreUpright},
    {Option::Pixels, Option::SmallestFactor, kPixelsAreWhole},
    {Option::Pixels, Option::Pages, kPixelsAreWhole},
    {Option::Locks, Option::SearchAngle, "locked {rectangles} keep their angle"},
    {Option::Locks, Option::SmallestFactor, kLocksKeepTheirSize},
    {Option::Locks, Option::Pages, kLocksKeepTheirSize},
    {Option::TidyRows, Option::Locks, kRowsAreLaidAfresh},
    {Option::TidyRows, Option::Start, kRowsAreLaidAfresh},
    {Option::TidyRows, Option::WholeFeatures, "the seams between rows would cut features"},
    {Option::Proof, Option::WholeFeatures, kBeyondProofs},
    {Option::Proof, Option::Extent, kBeyondProofs},
    {Option::Proof, Option::SeamsOnly, kBeyondProofs},
    {Option::Proof, Option::Budget, kBeyondProofs},
    {Option::Proof, Option::Coverage, kBeyondProofs},
    {Option::Budget, Option::WidestMargin, kAboutTheWhole},
    {Option::Budget, Option::SmallestFactor, kAboutTheWhole},
    {Option::Budget, Option::Pages, kAboutTheWhole},
    {Option::Coverage, Option::WidestMargin, kAboutTheWhole},
    {Option::Coverage, Option::SmallestFactor, kAboutTheWhole},
    {Option::Coverage, Option::Pages, kAboutTheWhole},
}};

}  // namespace

const char* nameOf(Option option) { return kNames.at(static_cast<std::size_t>(option)); }

std::span<const Conflict> conflicts() { return kConflicts; }

void requireCompatible(const Options& options) {
  for (const auto& [first, second, because] : kConflicts) {
    if (!options.contains(first) || !options.contains(second)) continue;
    refuse("You cannot combine %1 with %2, because %3. Leave out one of the two.",
           {first, second, because});
  }
}

Options optionsOf(const Problem& problem) {
  Options options;
  for (const auto& [option, isGiven] : std::initializer_list<std::pair<Option, bool>>{
           {Option::Fewest, problem.goal == Goal::Fewest},
           {Option::Cheapest, problem.goal == Goal::Cheapest},
           {Option::WidestMargin, problem.goal == Goal::WidestMargin},
           {Option::SmallestFactor, problem.goal == Goal::SmallestFactor},
           {Option::Margin, problem.margin > 0},
           {Option::Overlap, problem.overlap > 0},
           {Option::QuarterTurns, problem.quarterTurns},
           {Option::Angle, problem.angle != 0},
           {Option::SearchAngle, problem.searchAngle},
           {Option::TidyRows, problem.tidyRows},
           {Option::Pixels, problem.snap.has_value()},
           {Option::Start, !problem.start.empty()},
           {Option::Locks, std::ranges::any_of(problem.start, &Placement::locked)},
           {Option::WholeFeatures, !problem.wholeFeatures.empty()},
           {Option::Extent, problem.within && problem.within->strict},
           {Option::AxisOverlaps, problem.laps.x || problem.laps.y},
           {Option::OverlapShares, problem.laps.areShares},
           {Option::SeamsOnly, problem.laps.seamsOnly && demandsOf(problem).hasOverlap()},
           {Option::Budget, problem.portion.budget.has_value()},
           {Option::Coverage, problem.portion.coverage < 1},
           {Option::Weights, !problem.weights.values.empty()},
           // Released programs may set both, and then get no proof.
           {Option::Proof, problem.wantProof && problem.wholeFeatures.empty()}}) {
    if (isGiven) options.insert(option);
  }
  return options;
}

}  // namespace rectcover
