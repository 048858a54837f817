// Strip maps: few pages along a route, each at an angle of its own. See docs/strip-maps.md.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "rectcover/rectangle.h"
#include "rectcover/scale.h"
#include "rectcover/solver.h"

namespace rectcover {

/// Which way up the pages are printed.
enum class Upright { North, RouteRight, RouteUp };

struct StripProblem {
  /// In the order of travel. A stage that was drawn backwards is turned round, branches go last,
  /// and parts that are plainly shuffled are joined end to end; the observer is told of each.
  std::vector<Line> stages;
  double width = 0;           ///< Of the map on a page, in map units.
  double height = 0;          ///< Likewise.
  bool quarterTurns = false;  ///< A page may swap its width and height.
  double margin = 0;          ///< Each point of the route has this much map round it on one page.
  double overlap = 0;         ///< The length of route that a page repeats from the one before.
  double overlapShare = 0;    ///< More overlap, as a share of `width`, so it grows with the scale.
  /// Degrees from north, 0 to 180. From 90 on a page may lie at any angle; more than that lets a
  /// page with north at the top lean further, where it would otherwise flip against its neighbour.
  double maxTurn = 90;
  Upright upright = Upright::North;
  bool keepOrder = false;  ///< The user named the order, so it holds whatever the stages look like.
  bool reverse = false;    ///< Travel from the end to the start.
  std::string unit = {};   ///< The unit of length in messages, such as "m".
};

/// Where a stretch begins or ends. A match line runs through `point`, across `direction`.
struct StretchEnd {
  double distance = 0;   ///< Along the route from its start. Gaps do not count.
  Point point;           ///< On the map.
  Point direction;       ///< Of travel on the map, of length 1; 0 if the route has no length there.
  std::size_t page = 0;  ///< The page, from 1, before or after it; 0 at an end or gap of the route.
};

/// An unbroken piece of the route that is read on one page.
struct Stretch {
  StretchEnd from;
  StretchEnd to;
};

struct StripPage {
  Rectangle sheet;      ///< The box's width runs across the printed page. Angle in (-180, 180].
  bool turned = false;  ///< Width and height are swapped.
  double from = 0;      ///< The distances between which the traveller first uses the page.
  double to = 0;
  std::vector<Stretch> stretches;  ///< In the order of travel; at least one.
  double overlap = 0;              ///< The length of route that it shares with the next page.
};

struct StripResult {
  Status status = Status::Undecided;
  std::string reason;            ///< `summary` in English.
  std::vector<StripPage> pages;  ///< Checked, in the order of first use; empty unless Covered.
  double length = 0;             ///< Of the route, without its gaps.
  /// Each point of the route has at least this much map round it on one page.
  std::optional<double> clearance;
  /// Proved for all pages of this size, margin and largest turn, however often each is used.
  std::optional<double> lowerBound;
  bool optimal = false;  ///< The result meets its bound.
  bool cancelled = false;
  Message summary;  ///< One line for the user.
};

/// The limits cut short only the search for a better result than the first. Safe to call from
/// several threads at once. Throws InvalidProblem, also for lines that form a network.
StripResult solveStrip(const StripProblem& problem, const Limits& limits, Observer& observer);

struct ScaledStrip {
  /// Its bound is on the denominator, and it is optimal when that rules out every larger round
  /// scale.
  StripResult result;
  double scale = 0;
};

/// The largest round scale found at which `pages` are enough. The problem's width and height are
/// the map frame at 1:1; its margin and overlap are on the ground. Throws InvalidProblem.
ScaledStrip stripOnPages(const StripProblem& problem, std::size_t pages, Rounding rounding,
                         const Limits& limits, Observer& observer);

/// Sheets that exist, and may have been moved, added or dropped. The rest is as in StripProblem.
struct GivenStrip {
  std::vector<Line> stages;
  std::vector<Rectangle> sheets;
  double margin = 0;  ///< This and the overlap give way if the sheets no longer have them.
  double overlap = 0;
  bool keepOrder = false;
  bool reverse = false;
  std::vector<Point> turns = {};  ///< The page is turned at these places wherever it can be.
};

/// An unbroken part of a route, with the distance from the route's start at each point.
struct MeasuredLine {
  Line points;
  std::vector<double> distances;
};

struct FollowedStrip {
  /// In the order of first use. Sheets that show none of the route come last, with no stretch.
  std::vector<StripPage> pages;
  std::vector<std::size_t> sheets;  ///< For each page, its place in GivenStrip::sheets.
  std::vector<MeasuredLine> route;  ///< In the order of travel.
  double mainLength = 0;            ///< The distance at which the route ends, and branches begin.
  double unshown = 0;               ///< The length of route that is on no page.
};

/// Works out which stretch is read on which sheet. Empty if there is no sheet or no line, if the
/// lines form a network, and after Cancel. Throws InvalidProblem.
std::optional<FollowedStrip> followStrip(const GivenStrip& given, Observer& observer);

}  // namespace rectcover
