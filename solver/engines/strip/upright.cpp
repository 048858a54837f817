// Each page offers a few poses, and dynamic programming finds the cheapest row of them.
#include <algorithm>
#include <cmath>

#include "solver/engines/strip/slack.h"

namespace rectcover::strip {
namespace {

// Costs, in degrees of turn.
constexpr double kFlipCost = 1000;
constexpr double kCrampedCost = 200;
constexpr double kOtherOrientationCost = 1;
/// A reader follows a turn of this many degrees from page to page with ease.
constexpr double kEasySwing = 60;
constexpr int kComfortHalvings = 5;

struct PoseOption {
  Pose pose;
  double cost = 0;         ///< Its own, and then that of the cheapest row that ends with it.
  std::size_t before = 0;  ///< The option of the page before in that row.
};

double turnBetween(double a, double b) { return std::abs(std::remainder(a - b, 360)); }

/// For the turn from one page to the next.
double swingCost(double swing) {
  return swing > 90 ? kFlipCost : 2 * std::max(0.0, swing - kEasySwing);
}

/// The window less as much of `comfort` as the hull leaves.
Window roomiest(const ConvexHull& hull, const Window& window, double comfort) {
  if (fits(hull, window.grownBy(-comfort))) return window.grownBy(-comfort);
  Section inset{0, comfort};
  for (int i = 0; i < kComfortHalvings; ++i) {
    const double middle = (inset.from + inset.to) / 2;
    (fits(hull, window.grownBy(-middle)) ? inset.from : inset.to) = middle;
  }
  return window.grownBy(-inset.from);
}

std::vector<PoseOption> optionsFor(const ConvexHull& hull, double wish, const Window& window,
                                   double comfort) {
  std::vector<PoseOption> options;
  const auto offer = [&](const Window& room, double extra) {
    for (const AngleRange& range : anglesThatFit(hull, room)) {
      for (const double angle : {std::clamp(wish, range.from, range.to), range.from, range.to}) {
        const double cost =
            extra + turnBetween(angle, wish) + (range.turned ? kOtherOrientationCost : 0);
        options.push_back({centredOn(hull, angle, range.turned), cost});
      }
    }
  };
  if (comfort > 0) offer(roomiest(hull, window, comfort), 0);
  offer(window, kCrampedCost);
  return options;
}

/// From the start of the stretch to its end, unless it comes back.
Point courseOf(Section places, const PathIndex& index) {
  const Point chord =
      stepBetween(index.path().pointAt(places.from), index.path().pointAt(places.to));
  const Point outward = index.hullWith({}, places).outwardStep();
  return 2 * normOf(chord) >= normOf(outward) ? chord : outward;
}

void followOn(const std::vector<PoseOption>& before, bool northUp,
              std::vector<PoseOption>& options) {
  for (PoseOption& option : options) {
    double least = kInfinity;
    for (std::size_t i = 0; i < before.size(); ++i) {
      const double swing = turnBetween(before[i].pose.angle, option.pose.angle);
      const double cost = before[i].cost + (northUp ? swingCost(swing) : 0);
      if (cost >= least) continue;
      least = cost;
      option.before = i;
    }
    option.cost += least;
  }
}

}  // namespace

void setUpright(Itinerary& itinerary, const PathIndex& index, const Window& window, double comfort,
                Watch& watch) {
  const auto byPage = itinerary.readingsByPage();
  std::vector<std::vector<PoseOption>> options;
  for (std::size_t page = 0; page < byPage.size(); ++page) {
    watch.step();
    const Section first = itinerary.readings[byPage[page].front()].places;
    const double wish = wishedAngle(courseOf(first, index), window.upright);
    options.push_back(optionsFor(itinerary.hullOf(byPage[page], index), wish, window, comfort));
    // A page may carry a hair more than fits, by its play.
    if (options.back().empty()) options.back().push_back({itinerary.poses[page]});
    if (page > 0) {
      followOn(options[page - 1], window.upright == Upright::North, options[page]);
    }
  }
  if (options.empty()) return;
  auto chosen = static_cast<std::size_t>(
      std::ranges::min_element(options.back(), {}, &PoseOption::cost) - options.back().begin());
  for (std::size_t page = options.size(); page-- > 0;) {
    itinerary.poses[page] = options[page][chosen].pose;
    chosen = options[page][chosen].before;
  }
}

}  // namespace rectcover::strip
