#include <algorithm>
#include <cmath>

#include "solver/engines/strip/slack.h"

namespace rectcover::strip {
namespace {

constexpr int kEveningRounds = 12;
constexpr int kShiftHalvings = 7;
/// A smaller share of a stretch is not worth moving.
constexpr double kLeastShift = 0.02;
/// A page that is read more often than this is held in place by its other stretches.
constexpr std::size_t kMostReadings = 8;

/// Pages are compared by the diameter of what they show, which noise does not inflate as it does
/// the length. Returns whether the boundary between readings `second - 1` and `second` moved.
bool balance(Itinerary& itinerary, std::size_t second,
             const std::vector<std::vector<std::size_t>>& byPage, const PathIndex& index,
             const Window& window, Watch& watch) {
  Reading& before = itinerary.readings[second - 1];
  Reading& after = itinerary.readings[second];
  if (before.places.to != after.places.from || before.page == after.page ||
      std::max(byPage[before.page].size(), byPage[after.page].size()) > kMostReadings) {
    return false;
  }
  const auto hullFor = [&](const Reading& reading) {
    watch.step();
    return itinerary.hullOf(byPage[reading.page], index);
  };
  const bool backwards = hullFor(before).diameter() > hullFor(after).diameter();
  const Reading& giver = backwards ? before : after;
  const Reading& taker = backwards ? after : before;
  const double origin = after.places.from;
  const double limit = backwards ? before.places.from : after.places.to;
  const auto shift = [&](double share) {
    before.places.to = after.places.from = std::lerp(origin, limit, share);
  };
  const auto tryShift = [&](double share) {
    shift(share);
    const ConvexHull taken = hullFor(taker);
    const ConvexHull kept = hullFor(giver);
    if (taken.diameter() > kept.diameter()) return false;
    const std::optional<Pose> takerPose = poseFor(taken, window);
    const std::optional<Pose> giverPose = takerPose ? poseFor(kept, window) : std::nullopt;
    if (!takerPose || !giverPose) return false;
    itinerary.poses[taker.page] = *takerPose;
    itinerary.poses[giver.page] = *giverPose;
    return true;
  };
  Section shares{tryShift(kLeastShift) ? kLeastShift : 0, 1};
  for (int i = 0; i < kShiftHalvings && shares.from > 0; ++i) {
    const double middle = (shares.from + shares.to) / 2;
    (tryShift(middle) ? shares.from : shares.to) = middle;
  }
  shift(shares.from);
  return shares.from > 0;
}

}  // namespace

void evenOut(Itinerary& itinerary, const PathIndex& index, const Window& window, Watch& watch) {
  const auto byPage = itinerary.readingsByPage();
  const std::size_t count = itinerary.readings.size();
  std::vector<bool> unsettled(count + 1, true);
  for (int round = 0; round < kEveningRounds; ++round) {
    // The slack is at the end, so it is handed on from there.
    for (std::size_t second = count; second-- > 1 && watch.hasRoom();) {
      if (!unsettled[second]) continue;
      unsettled[second] = false;
      if (balance(itinerary, second, byPage, index, window, watch)) {
        unsettled[second - 1] = unsettled[second + 1] = true;
      }
    }
  }
}

}  // namespace rectcover::strip
