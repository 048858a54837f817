#include "solver/search/slider.h"

#include <utility>

#include "rectcover/target.h"
#include "solver/base/tuning.h"

namespace rectcover::search {

Slider::Slider(std::shared_ptr<const Instance> instance) {
  if (vertexCount(instance->target) <= tuning::kMostVerticesToSlide)
    instance_ = std::move(instance);
}

bool Slider::suits(const Ground& ground, std::size_t rectangles) const {
  return instance_ && !ground.snap() && rectangles > 0 && rectangles <= tuning::kMostToSlide;
}

std::optional<Slider::Slid> Slider::slide(const Ground& ground, std::span<const Placement> layout,
                                          SlideOptions options, std::int64_t allowance,
                                          Random& random, Budget& budget) {
  {
    const std::lock_guard lock(mutex_);
    if (!model_) {
      GammaModel model(*instance_, budget);
      if (budget.stopped()) return std::nullopt;
      model_ = std::move(model);
    }
  }
  std::vector<Box> boxes = boxesOf(layout);
  boxes.insert(boxes.end(), ground.fixed().begin(), ground.fixed().end());
  options.locked.assign(layout.size(), false);
  options.locked.resize(boxes.size(), true);
  options.margin = ground.region().margin();
  options.window = ground.window();
  Budget slice = budget.slice(allowance);
  const Slide slide = model_->slide(boxes, options, random, slice);
  budget.spend(slice.spent());
  if (!slide.covered) return std::nullopt;
  Slid slid{{layout.begin(), layout.end()}, slide.factor};
  for (std::size_t i = 0; i < layout.size(); ++i) slid.layout[i].box = slide.boxes[i];
  return slid;
}

}  // namespace rectcover::search
