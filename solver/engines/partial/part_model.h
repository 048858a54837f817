#pragma once

#include <optional>
#include <vector>

#include "solver/methods/partial/ground.h"
#include "solver/methods/partial/pieces.h"
#include "solver/methods/partial/share_bound.h"
#include "solver/model/normalised_problem.h"

namespace rectcover::engines {

/// A problem in the terms of the methods for covering in part. All of it is in the frame.
class PartModel {
 public:
  /// `target` is dissolved and on the map. The problem must outlive this.
  PartModel(const NormalisedProblem& problem, const Target& target, const Budget& budget);

  /// Where seams need no margin, or the target's edge no overlap, rectangles cover more together
  /// than the sum of what each serves.
  [[nodiscard]] bool isExact() const;
  /// Whether the margin reaches further than the overlap, so that the next call has a choice.
  [[nodiscard]] bool hasWideMargin() const;
  /// What these rules serve is truly covered if each rectangle keeps the margin by itself.
  [[nodiscard]] partial::PieceRules rules(bool keepsMargin) const;
  [[nodiscard]] partial::RelaxedPart relaxed() const;
  /// From the areas alone.
  [[nodiscard]] double plainBound(const partial::RelaxedPart& relaxed,
                                  const search::Aim& aim) const;
  [[nodiscard]] search::Aim aim() const;
  /// All there is to gain as boxes, if there is nothing but whole features and points.
  [[nodiscard]] std::optional<std::vector<partial::Item>> allAsItems() const;

  Worth worth;  ///< Without the whole features that fit in a rectangle, which are the items.
  std::vector<partial::Item> items;
  Target spread;  ///< Where `worth` lies.
  std::vector<OversizeFeature> tooLarge;

 private:
  [[nodiscard]] Point insetOf(Point sides, bool keepsMargin) const;

  const NormalisedProblem& problem_;
  Overlaps overlaps_;
};

}  // namespace rectcover::engines
