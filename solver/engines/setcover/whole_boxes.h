#pragma once

#include <optional>
#include <span>
#include <vector>

#include "solver/geometry/box_tree.h"
#include "solver/geometry/region.h"
#include "solver/methods/setcover/set_cover.h"
#include "solver/model/normalised_problem.h"

namespace rectcover::engines {

/// What whole features ask for, as boxes that must each lie in one rectangle.
class WholeBoxes {
 public:
  /// The problem must outlive this.
  WholeBoxes(const NormalisedProblem& problem, const Budget& budget);

  /// Cuts each rectangle's part of the region by a grid. The rectangle holds each piece with
  /// `inset` to spare, so that becomes a sufficient box. If `isNeeded`, any cover must hold each
  /// point of the region so.
  void addPieces(const Region& region, Point inset, bool isNeeded, const Placements& cover,
                 Budget& budget);
  /// What is left to hold when every feature gets its overlap from such pieces.
  void leaveOverlapToPieces() { sufficient = features_; }

  [[nodiscard]] setcover::SetCoverProblem setCoverOf(std::vector<Box> boxes) const;
  /// A rectangle at its true size, centred on a box that it is to hold, as far as the extent
  /// allows.
  [[nodiscard]] std::optional<Placement> placedOn(const Box& held, Placement placement) const;
  /// Adds a rectangle from the stock for the boxes that the layout does not hold. Empty if it runs
  /// out.
  [[nodiscard]] std::optional<Placements> completed(Placements layout, std::span<const Box> boxes,
                                                    const Budget& budget) const;
  /// The boxes of the features themselves, with their margin.
  [[nodiscard]] const std::vector<Box>& features() const { return features_; }
  /// A rectangle holds what is this much wider and higher than itself.
  [[nodiscard]] double slack() const;

  std::vector<Box> sufficient;  ///< Holding these and covering `rest` solves the problem.
  std::vector<Box> necessary;   ///< Every solution holds these, so bounds rest on them.
  /// The features that are too large, and those that have room for the margin but not the overlap.
  Target rest;
  std::vector<OversizeFeature> tooLarge;

 private:
  void addFeature(std::size_t index);
  /// What a rectangle must hold to give all points of the box this overlap.
  [[nodiscard]] Box withOverlap(const Box& box, Point overlap) const;
  /// The box, cut to a strict extent.
  [[nodiscard]] Box inExtent(const Box& box) const;
  [[nodiscard]] Box onPixels(const Box& box) const;
  /// Adds it, cut and widened so, unless a locked rectangle holds it.
  void demand(const Box& box, std::vector<Box>& boxes) const;

  const NormalisedProblem& problem_;
  Stock stock_;
  Overlaps overlaps_;
  std::optional<Region> seams_;  ///< The target, if the overlap is for its seams only.
  Box extent_;
  BoxTree locks_;
  std::vector<Box> features_;
};

}  // namespace rectcover::engines
