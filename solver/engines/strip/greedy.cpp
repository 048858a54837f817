#include "solver/engines/strip/greedy.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "solver/engines/strip/uncarried.h"

namespace rectcover::strip {
namespace {

class Greedy {
 public:
  Greedy(const PathIndex& index, const Window& window, const GreedyRule& rule, Watch& watch)
      : index_(index), window_(window), rule_(rule), watch_(watch), open_(index.path().parts) {}

  [[nodiscard]] bool done() const { return open_.empty(); }

  /// Nothing if not even the overlap fits.
  std::optional<Pose> nextPage() {
    held_ = {};
    if (!take(index_.hullWith(held_, {open_.first().from, open_.first().from}))) return {};
    if (rule_.sweep > 0) sweepOn();
    while (!done() && takeFrom(open_.first())) {
    }
    const std::optional<Pose> pose = poseFor(held_, window_);
    if (pose && rule_.reuse) {
      for (const Section& carried : index_.carriedBy(*pose, window_)) open_.remove(carried);
    }
    return pose;
  }

 private:
  bool take(ConvexHull hull) {
    watch_.step();
    if (!fits(hull, window_)) return false;
    held_ = std::move(hull);
    return true;
  }

  /// Takes as much from the start of the section as fits, by doubling and then halving the step.
  /// Returns whether that was all of it.
  bool takeFrom(Section open) {
    double reached = open.from;
    double tooFar = kInfinity;
    bool tookAny = false;
    for (double step = window_.shorterSide(); tooFar - reached > rule_.precision; step *= 2) {
      const double next =
          tooFar == kInfinity ? std::min(open.to, reached + step) : (reached + tooFar) / 2;
      if (next == tooFar || (next == reached && next < open.to)) break;
      if (take(index_.hullWith(held_, {reached, next}))) {
        reached = next;
        tookAny = true;
        if (reached == open.to) break;
      } else {
        tooFar = next;
      }
    }
    if (tookAny) open_.remove({open.from, reached});
    return tookAny && reached == open.to;
  }

  /// Moves a square along the route, and takes all that is open in it for as long as that fits.
  void sweepOn() {
    const Path& path = index_.path();
    const double radius = rule_.sweep * window_.shorterSide();
    const double stride = std::min(radius / 2, window_.shorterSide() / 12);
    std::set<std::pair<double, double>> cells;
    for (auto part = path.parts.begin() + (&path.partAt(swept_) - path.parts.data());
         part != path.parts.end(); ++part) {
      swept_ = std::max(swept_, part->from);
      for (bool last = false; !last; swept_ = std::min(part->to, swept_ + stride)) {
        last = swept_ == part->to;
        watch_.step();
        const Point at = path.pointAt(swept_);
        if (!cells.emplace(std::floor(at.x / stride), std::floor(at.y / stride)).second) continue;
        if (!takeAllIn(grown(boxOf(at), radius)) || done()) return;
      }
    }
  }

  bool takeAllIn(const Box& square) {
    const std::vector<Section> sections = index_.within({square}, &open_);
    watch_.step(std::ssize(sections) / 4);
    std::vector<Point> points;
    for (const Section& section : sections) {
      open_.forEachIn(section, [&](Section open) { index_.collect(open, points); });
    }
    if (points.empty()) return true;
    if (!take(held_.with(points))) return false;
    for (const Section& section : sections) open_.remove(section);
    return true;
  }

  const PathIndex& index_;
  const Window& window_;
  const GreedyRule& rule_;
  Watch& watch_;
  Uncarried open_;
  ConvexHull held_;   ///< What the page that is being laid has taken.
  double swept_ = 0;  ///< The square's place. It may lag behind the pages.
};

}  // namespace

std::optional<std::vector<Pose>> layPages(const PathIndex& index, const Window& window,
                                          const GreedyRule& rule, std::size_t most, bool optional,
                                          Watch& watch) {
  Greedy greedy(index, window, rule, watch);
  std::vector<Pose> poses;
  while (!greedy.done()) {
    if (poses.size() == most || (optional && !watch.hasRoom())) return std::nullopt;
    const std::optional<Pose> pose = greedy.nextPage();
    if (!pose) return std::nullopt;
    poses.push_back(*pose);
  }
  return poses;
}

}  // namespace rectcover::strip
