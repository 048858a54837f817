#include "solver/engines/strip/ruin_and_recreate.h"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <utility>

#include "rectcover/target.h"
#include "solver/base/random.h"
#include "solver/engines/strip/greedy.h"
#include "solver/engines/strip/uncarried.h"

namespace rectcover::strip {
namespace {

/// The search ends after this many rounds without gain, for each page that is passed twice.
constexpr std::size_t kRoundsPerPage = 60;
/// Or after this many of the watch's steps, which is about a second.
constexpr std::int64_t kMostRuinSteps = 250'000;
/// Both grow in step with a limit beyond this one, of ten seconds.
constexpr double kUsualAllowance = 1e7;
constexpr std::size_t kMostRuined = 7;
constexpr double kRecreatePrecision = 2e-3;

bool isPassedTwice(const PathIndex& index, const Window& window, const Pose& pose) {
  const Window around = window.grownBy(window.shorterSide() / 2);
  const auto passes = index.within(rectangleAt(pose, around.width, around.height));
  const double diagonal = normOf({around.width, around.height});
  return !passes.empty() && (passes.back().to - passes.front().from > 2 * diagonal ||
                             passes.back().from > index.path().partAt(passes.front().from).to);
}

/// Sorts the sections, and joins those that meet.
std::vector<Section> united(std::vector<Section> sections) {
  std::ranges::sort(sections, {}, &Section::from);
  std::vector<Section> result;
  for (const Section& section : sections) {
    if (result.empty() || result.back().to < section.from) result.push_back(section);
    result.back().to = std::max(result.back().to, section.to);
  }
  return result;
}

class PageExchange {
 public:
  PageExchange(const PathIndex& index, const Window& window, const std::vector<Pose>& poses,
               Watch& watch)
      : index_(index), window_(window), watch_(watch), random_(watch.seed) {
    pages_.reserve(poses.size());
    for (const Pose& pose : poses) pages_.push_back(laidAt(pose));
  }

  [[nodiscard]] std::size_t count() const { return pages_.size(); }
  [[nodiscard]] std::size_t passedTwice() const {
    return static_cast<std::size_t>(std::ranges::count_if(pages_, &LaidPage::passedTwice));
  }
  [[nodiscard]] std::vector<Pose> poses() const {
    std::vector<Pose> poses;
    poses.reserve(pages_.size());
    for (const LaidPage& page : pages_) poses.push_back(page.pose);
    return poses;
  }

  /// Keeps a result with as many pages too, which moves the slack to where it may be of use.
  void round() {
    watch_.step(1 + std::ssize(pages_) / 100);
    const std::size_t first = pickLast();
    Uncarried open = carriedOnlyFrom(first);
    const Path local = shuffledPath(open);
    const GreedyRule rule{
        .precision = kRecreatePrecision * window_.shorterSide(),
        .sweep = random_.below(3) == 0 ? 0 : kSweeps[random_.below(kSweeps.size())]};
    const auto poses = layPages(PathIndex(local, index_.overlap()), window_, rule,
                                pages_.size() - first, true, watch_);
    if (!poses) return;
    std::vector<LaidPage> fresh;
    for (const Pose& pose : *poses) {
      for (const Section& places : fresh.emplace_back(laidAt(pose)).carried) open.remove(places);
    }
    if (!open.empty()) return;  // Rounding left a sliver.
    pages_.resize(first);
    pages_.insert(pages_.end(), fresh.begin(), fresh.end());
  }

 private:
  struct LaidPage {
    Pose pose;
    Point centre;  ///< On the map.
    std::vector<Section> carried;
    bool passedTwice = false;
  };

  LaidPage laidAt(const Pose& pose) {
    std::vector<Section> carried = index_.carriedBy(pose, window_);
    watch_.step(1 + std::ssize(carried));
    return {pose, rotated(pose.centre, pose.angle), std::move(carried),
            isPassedTwice(index_, window_, pose)};
  }

  /// Moves a few pages that lie together to the end of the list. Returns the first one's index.
  std::size_t pickLast() {
    auto seed = std::find_if(pages_.begin() + static_cast<std::ptrdiff_t>(random_.below(count())),
                             pages_.end(), [](const LaidPage& page) { return page.passedTwice; });
    const Point centre = (seed == pages_.end() ? pages_[random_.below(count())] : *seed).centre;
    const double side = window_.shorterSide();
    const Point middle{centre.x + random_.between(-side, side),
                       centre.y + random_.between(-side, side)};
    const std::size_t first = count() - std::min(count(), 2 + random_.below(kMostRuined - 1));
    std::ranges::nth_element(pages_, pages_.begin() + static_cast<std::ptrdiff_t>(first),
                             std::greater(),
                             [&](const LaidPage& page) { return gapBetween(page.centre, middle); });
    return first;
  }

  [[nodiscard]] Uncarried carriedOnlyFrom(std::size_t first) const {
    std::vector<Section> carried;
    for (std::size_t i = first; i < count(); ++i) {
      carried.insert(carried.end(), pages_[i].carried.begin(), pages_[i].carried.end());
    }
    Uncarried open(united(std::move(carried)));
    for (std::size_t i = 0; i < first; ++i) {
      for (const Section& places : pages_[i].carried) open.remove(places);
    }
    return open;
  }

  /// The open sections in a random order, each in a random direction.
  Path shuffledPath(const Uncarried& open) {
    std::vector<Section> sections;
    open.forEachIn({0, kInfinity},
                   [&](Section places) { sections.push_back(index_.withOverlap(places)); });
    random_.shuffle(sections);
    Path local;
    for (const Section& section : sections) {
      const double start = local.places.empty() ? 0 : local.places.back() + window_.shorterSide();
      local.addPart(index_.path(), section, start, random_.below(2) == 0);
    }
    watch_.step(std::ssize(local.points) / 10);
    return local;
  }

  const PathIndex& index_;
  const Window& window_;
  Watch& watch_;
  Random random_;
  std::vector<LaidPage> pages_;
};

}  // namespace

bool comesBack(const PathIndex& index, const Window& window, const std::vector<Pose>& poses,
               Watch& watch) {
  return std::ranges::any_of(poses, [&](const Pose& pose) {
    watch.step();
    return isPassedTwice(index, window, pose);
  });
}

void ruinAndRecreate(const PathIndex& index, const Window& window, std::size_t enough, bool isOnly,
                     std::vector<Pose>& poses, Watch& watch) {
  if (poses.size() <= enough || window.followsRoute() || !watch.hasRoom()) return;
  PageExchange search(index, window, poses, watch);
  const double longer =
      isOnly ? std::max(1.0, static_cast<double>(watch.scheduler.allowance()) / kUsualAllowance)
             : 1;
  const auto rounds = longer * static_cast<double>(kRoundsPerPage * search.passedTwice());
  const std::int64_t first = watch.steps();
  const auto hasStalled = [&](std::size_t idle) {
    return !(isOnly && watch.scheduler.usesAllTime()) &&
           (static_cast<double>(idle) >= rounds ||
            static_cast<double>(watch.steps() - first) >= longer * kMostRuinSteps);
  };
  for (std::size_t idle = 0; !hasStalled(idle) && poses.size() > enough && watch.hasRoom();
       ++idle) {
    search.round();
    if (search.count() < poses.size()) {
      poses = search.poses();
      idle = 0;
    }
  }
}

}  // namespace rectcover::strip
