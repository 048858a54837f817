#include "solver/methods/search/lp_polisher.h"

#include <utility>

#include "rectcover/target.h"

namespace rectcover::search {
namespace {

constexpr std::size_t kMostToSlide = 120;
constexpr std::size_t kMostVerticesToSlide = 20'000;

}  // namespace

LpPolisher::LpPolisher(std::shared_ptr<const Instance> instance) : enabled_(instance != nullptr) {
  if (instance && vertexCount(instance->target) <= kMostVerticesToSlide)
    instance_ = std::move(instance);
}

std::shared_ptr<LpPolisher> LpPolisher::forPart(const Instance& part) const {
  return std::make_shared<LpPolisher>(enabled_ ? std::make_shared<const Instance>(part) : nullptr);
}

bool LpPolisher::suits(const Residual& residual, std::size_t rectangles) const {
  return instance_ && !residual.snap() && rectangles > 0 && rectangles <= kMostToSlide;
}

bool LpPolisher::isTooDetailed(std::size_t most) const {
  return enabled_ && (!instance_ || vertexCount(instance_->target) > most);
}

std::optional<Arrangement> LpPolisher::slide(const Residual& residual,
                                             std::span<const Placement> layout,
                                             SlideOptions options, std::int64_t allowance,
                                             Random& random, Budget& budget) {
  if (!instance_ || residual.snap()) return std::nullopt;
  {
    const std::lock_guard lock(mutex_);
    if (!model_) {
      GammaModel model(*instance_, budget);
      if (budget.stopped()) return std::nullopt;
      model_ = std::move(model);
    }
  }
  std::vector<Box> boxes = boxesOf(layout);
  boxes.insert(boxes.end(), residual.fixed().begin(), residual.fixed().end());
  options.locked.assign(layout.size(), false);
  options.locked.resize(boxes.size(), true);
  options.margin = residual.region().margin();
  options.window = residual.window();
  Budget slice = budget.slice(allowance);
  const Slide slide = model_->slide(boxes, options, random, slice);
  budget.spend(slice.spent());
  budget.tally("move: LP polish", {.runs = 1, .successes = slide.covered ? 1 : 0});
  if (!slide.covered) return std::nullopt;
  Arrangement slid{{layout.begin(), layout.end()}, slide.factor};
  for (std::size_t i = 0; i < layout.size(); ++i) slid.layout[i].box = slide.boxes[i];
  return residual.admits(slid.layout) ? std::optional(std::move(slid)) : std::nullopt;
}

}  // namespace rectcover::search
