#include "solver/engines/select/gap_finder.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace rectcover::select {
namespace {

struct HeldSection {
  Section section;
  Index holder;
};

/// The middle of the part of `allowed` that the fewest sections hold.
double leastHeldPlace(std::span<const HeldSection> held, const Sections& allowed) {
  std::vector<std::pair<double, int>> events;
  events.reserve(2 * held.size());
  for (const auto& [section, holder] : held) {
    if (section.from > allowed.front().from) events.emplace_back(section.from, 1);
    if (section.to < allowed.back().to) events.emplace_back(section.to, -1);
  }
  std::ranges::sort(events);
  std::pair best(kInfinity, 0.0);
  double place = allowed.front().from;
  double depth = 0;
  auto event = events.begin();
  for (const Section& section : allowed) {
    for (double from = section.from; from < section.to;) {
      for (; event != events.end() && event->first <= from; ++event) depth += event->second;
      const double to = event == events.end() ? section.to : std::min(section.to, event->first);
      if (const std::pair rank(depth, from - to); rank < best) {
        best = rank;
        place = (from + to) / 2;
      }
      from = to;
    }
  }
  return place;
}

}  // namespace

GapFinder::GapFinder(const Catalogue& catalogue, std::span<const Index> fixed)
    : catalogue_(catalogue),
      isChosen_(catalogue.size()),
      stays_(catalogue.size()),
      doubts_(catalogue.size(), kNoBox),
      isDoubtful_(catalogue.patches.size(), 1),
      doubtfulPatches_(catalogue.patches.size()) {
  std::iota(doubtfulPatches_.begin(), doubtfulPatches_.end(), Index{0});
  for (const Index footprint : fixed) {
    isChosen_[footprint] = 1;
    doubtOutline(footprint, kPlane);
  }
}

std::vector<Witness> GapFinder::gapsOf(std::span<const Index> choice, Budget& budget) {
  change(choice);
  const auto isClean = [&](auto probe) {
    budget.spend(prober_.meter.take());
    if (budget.stopped()) return false;
    const std::size_t before = found_.size();
    probe();
    endRun();
    return found_.size() == before;
  };
  std::erase_if(doubtfulPatches_, [&](Index patch) {
    if (!isClean([&] { probePatch(catalogue_.patches[patch]); })) return false;
    isDoubtful_[patch] = 0;
    return true;
  });
  std::erase_if(doubtfulOutlines_, [&](Index footprint) {
    if (isChosen_[footprint] && !isClean([&] { probeOutline(footprint); })) return false;
    doubts_[footprint] = kNoBox;
    return true;
  });
  budget.spend(1 + prober_.meter.take());
  return std::exchange(found_, {});
}

void GapFinder::change(std::span<const Index> choice) {
  prober_.meter.add(5 * choice.size());
  for (const Index footprint : choice) {
    stays_[footprint] = 1;
    if (!std::exchange(isChosen_[footprint], 1)) doubtOutline(footprint, kPlane);
  }
  for (const Index footprint : choice_) {
    if (stays_[footprint]) continue;
    isChosen_[footprint] = 0;
    const Box bared = grown(catalogue_.shapes[footprint].box(), catalogue_.tolerance);
    catalogue_.forEachNear(bared, prober_.meter, [&](Index other) {
      if (isChosen_[other]) doubtOutline(other, bared);
    });
    catalogue_.patchTree.forEach([&](const Box& box) { return meets(box, bared); },
                                 [&](std::size_t patch) {
                                   if (!std::exchange(isDoubtful_[patch], 1))
                                     doubtfulPatches_.push_back(static_cast<Index>(patch));
                                 });
  }
  choice_.assign(choice.begin(), choice.end());
  for (const Index footprint : choice) stays_[footprint] = 0;
}

void GapFinder::doubtOutline(Index footprint, const Box& where) {
  const Box inTarget = intersection(where, catalogue_.area.box());
  if (isEmpty(inTarget)) return;
  if (isEmpty(doubts_[footprint])) doubtfulOutlines_.push_back(footprint);
  doubts_[footprint] = hull(doubts_[footprint], inTarget);
}

void GapFinder::gatherChosenNear(const Box& box) {
  near_.clear();
  catalogue_.forEachNear(box, prober_.meter, [&](Index footprint) {
    if (isChosen_[footprint]) near_.push_back(footprint);
  });
}

void GapFinder::probeOutline(Index footprint) {
  const Shape& shape = catalogue_.shapes[footprint];
  const Box doubt = intersection(grown(doubts_[footprint], catalogue_.tolerance),
                                 grown(shape.box(), catalogue_.tolerance));
  if (isEmpty(doubt)) return;
  gatherChosenNear(doubt);
  // It holds its own probes only at an inner corner, so it is asked last.
  std::erase(near_, footprint);
  near_.push_back(footprint);
  for (std::size_t index = 0; index < shape.chains(); ++index) {
    const Shape::Chain chain = shape.chain(index);
    prober_.meter.add(20 * chain.size());
    for (std::size_t i = 1; i < chain.size(); ++i) {
      const Point a = chain[i - 1];
      const Point b = chain[i];
      if (a == b) continue;
      const double scale = catalogue_.standOff / gapBetween(a, b);
      const Point out{(b.y - a.y) * scale, (a.x - b.x) * scale};
      const Point from{a.x + out.x, a.y + out.y};
      const Point to{b.x + out.x, b.y + out.y};
      const auto part = sectionWithin(from, to, doubt);
      if (!part) {
        endRun();
        continue;
      }
      const Probe probe(pointBetween(from, to, part->from), pointBetween(from, to, part->to));
      findBare(probe);
      if (!bare_.empty()) prober_.intersect(bare_, prober_.near(catalogue_.area, probe, 0));
      extendRun(probe);
    }
  }
}

void GapFinder::probePatch(const Catalogue::Patch& patch) {
  const auto vertices = patch.vertices;
  gatherChosenNear(boundsOfPath(vertices));
  const std::size_t back = patch.isPath ? 1 : 0;
  for (std::size_t i = back; i < vertices.size(); ++i) {
    const Probe probe(vertices[i - back], vertices[i]);
    findBare(probe);
    if (patch.isPath || !bare_.empty()) extendRun(probe);
  }
}

void GapFinder::findBare(const Probe& probe) {
  bare_.assign(1, {0, probe.length});
  for (Index& footprint : near_) {
    prober_.subtract(bare_, prober_.near(catalogue_.shapes[footprint], probe, catalogue_.hold));
    // It is likely to hold the next edge too.
    if (bare_.empty()) return std::swap(footprint, near_.front());
  }
}

void GapFinder::extendRun(const Probe& probe) {
  if (bare_.empty()) endRun();
  for (const Section& section : bare_) {
    if (section.from > 0) endRun();
    run_.emplace_back(probe.at(section.from), probe.at(section.to));
    if (section.to < probe.length) endRun();
  }
}

void GapFinder::endRun() {
  if (run_.empty()) return;
  std::swap(run_.front(), run_[run_.size() / 2]);
  for (const Probe& stretch : run_) {
    if (addWitnessOn(stretch)) break;
  }
  run_.clear();
}

bool GapFinder::addWitnessOn(const Probe& stretch) {
  std::vector<HeldSection> held;
  const Sections whole{{0, stretch.length}};
  Sections beyond = whole;
  catalogue_.forEachNear(stretch.box, prober_.meter, [&](Index footprint) {
    const Shape& shape = catalogue_.shapes[footprint];
    const std::size_t before = held.size();
    for (const Section& section : prober_.near(shape, stretch, catalogue_.hold))
      held.push_back({section, footprint});
    if (held.size() > before && !beyond.empty() && !isChosen_[footprint])
      prober_.subtract(beyond, prober_.near(shape, stretch, catalogue_.reach));
  });
  Sections asked = whole;
  prober_.subtract(asked, beyond);
  if (asked.empty()) return false;
  prober_.meter.add(300 + 60 * held.size());
  const double place = leastHeldPlace(held, asked);
  Witness witness{stretch.at(place), {}};
  for (const auto& [section, holder] : held) {
    if (section.from <= place && place <= section.to) witness.holders.push_back(holder);
  }
  // Rounding may put the very end of a stretch back within a chosen footprint's hold.
  if (witness.holders.empty() ||
      std::ranges::any_of(witness.holders, [&](Index holder) { return isChosen_[holder] != 0; }))
    return false;
  std::ranges::sort(witness.holders);
  found_.push_back(std::move(witness));
  return true;
}

}  // namespace rectcover::select
