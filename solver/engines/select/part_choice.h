#pragma once

#include "solver/engines/engine.h"
#include "solver/engines/select/faces.h"
#include "solver/methods/setcover/max_cover.h"

namespace rectcover::select {

struct PartParameters {
  double mostExactEntries = 2e5;
  double coarseEntries = 1.5e6;
  /// The coarse bound counts the share of a cell that a footprint holds, and not all that it
  /// touches.
  bool countsShares = true;
  /// A choice from cells is improved on the true faces of a few such choices, and then on those of
  /// the footprints that the bound does not rule out.
  bool refines = true;
};

/// The largest share for a budget, or the lowest price for a share.
class PartChoice {
 public:
  /// The catalogue must outlive this.
  PartChoice(const engines::Job& job, const Catalogue& catalogue);

  /// Without the locked footprints. Empty after Cancel, or if the share cannot be reached.
  std::optional<Indices> run();
  [[nodiscard]] engines::ProvedBound bound() const { return reported(bound_); }

 private:
  struct Found {
    Indices choice;
    double share = 0;
    double bound = 0;  ///< For these faces, as `bound_` is for the true ones.
  };
  enum class Trust : std::uint8_t { Nothing, Choice, ChoiceAndBound };

  std::optional<Indices> chooseExactly(const Faces& faces, const Indices& start);
  std::optional<Indices> chooseCoarsely(const Indices& all);
  /// A choice for the sample, which joins those that were `tried`.
  Indices chooseFor(const Faces& sample, Indices& tried);
  /// Takes this share of the limits that are left.
  Found solveOn(const Faces& faces, double quota, const Indices& start, double share, Trust trust);
  /// Those of the locked footprints and these. Empty after Cancel, or if they are too many.
  [[nodiscard]] std::optional<Faces> facesOf(Indices footprints,
                                             double mostEntries = kInfinity) const;
  [[nodiscard]] bool isEnough(const Found& found) const;
  /// Of `bound_` and another of its kind.
  [[nodiscard]] double tighter(double other) const;
  [[nodiscard]] engines::ProvedBound reported(double proved) const;

  const engines::Job& job_;
  const NormalisedProblem& problem_;
  Scheduler& scheduler_;
  const PartParameters& parameters_;
  const Catalogue& catalogue_;
  Ground ground_;
  double slack_ = 0;
  /// With a budget, on the share. Otherwise on the price of the unlocked footprints.
  double bound_;
};

}  // namespace rectcover::select
