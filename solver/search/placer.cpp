#include "solver/search/placer.h"

#include <algorithm>

#include "solver/geometry/box.h"

namespace rectcover::search {
namespace {

void stops(std::span<const Need> needs, double Box::*low, double Box::*high, double length,
           const Box& spot, double slack, std::vector<double>& found) {
  const auto [first, last] = std::minmax({spot.*high - length, spot.*low});
  found.assign({first, last});
  for (const Need& need : needs) {
    for (const double stop : {need.box.*low, need.box.*high - length}) {
      if (stop > first && stop < last) found.push_back(stop);
    }
  }
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end(),
                          [&](double a, double b) { return b - a < slack / 4; }),
              found.end());
}

double heldShare(double low, double high, double from, double to, double slack) {
  return std::max(0.0, std::min(high, to) - std::max(low, from) + slack) *
         (1 / (high - low + slack));
}

}  // namespace

Placer::Choice Placer::best(std::span<const Need> needs, double width, double height,
                            const Box& spot, Random& random) {
  stops(needs, &Box::x0, &Box::x1, width, spot, slack_, xs_);
  stops(needs, &Box::y0, &Box::y1, height, spot, slack_, ys_);
  const std::size_t nx = xs_.size();
  gains_.assign(nx * ys_.size(), 0);
  wholeX_.resize(nx);
  partX_.resize(nx);
  nanos_ += 200 + std::ssize(needs) * (30 + std::ssize(gains_) / 4);
  for (const Need& need : needs) {
    for (std::size_t i = 0; i < nx; ++i) {
      wholeX_[i] =
          xs_[i] <= need.box.x0 + slack_ && need.box.x1 <= xs_[i] + width + slack_ ? need.whole : 0;
      partX_[i] = need.part * static_cast<float>(heldShare(need.box.x0, need.box.x1, xs_[i],
                                                           xs_[i] + width, slack_));
    }
    for (std::size_t j = 0; j < ys_.size(); ++j) {
      const auto part =
          static_cast<float>(heldShare(need.box.y0, need.box.y1, ys_[j], ys_[j] + height, slack_));
      if (part == 0) continue;
      const float whole =
          ys_[j] <= need.box.y0 + slack_ && need.box.y1 <= ys_[j] + height + slack_ ? 1 : 0;
      float* row = &gains_[j * nx];
      for (std::size_t i = 0; i < nx; ++i) row[i] += whole * wholeX_[i] + part * partX_[i];
    }
  }
  const float most = *std::ranges::max_element(gains_);
  std::size_t chosen = 0;
  std::size_t ties = 0;
  for (std::size_t at = 0; at < gains_.size(); ++at) {
    if (gains_[at] >= most * (1 - 1e-6F) && random.below(++ties) == 0) chosen = at;
  }
  return {xs_[chosen % nx], ys_[chosen / nx], most};
}

float Placer::gainAt(std::span<const Need> needs, const Box& box) const {
  const Box cover = grown(box, slack_);
  float gain = 0;
  for (const Need& need : needs) {
    if (contains(cover, need.box)) {
      gain += need.whole + need.part;
    } else {
      gain += need.part *
              static_cast<float>(heldShare(need.box.x0, need.box.x1, box.x0, box.x1, slack_) *
                                 heldShare(need.box.y0, need.box.y1, box.y0, box.y1, slack_));
    }
  }
  return gain;
}

std::int64_t Placer::takeWork() {
  const std::int64_t units = nanos_ / 1000;
  nanos_ %= 1000;
  return units;
}

}  // namespace rectcover::search
