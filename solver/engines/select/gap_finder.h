#pragma once

#include <span>
#include <vector>

#include "solver/engines/select/catalogue.h"

namespace rectcover::select {

/// Finds points that a choice leaves bare, although some footprint reaches them. The rim of a gap
/// runs along the target's outline or just outside a chosen footprint, so only those are probed,
/// and only where the choice has changed since they were last found covered.
///
/// Footprints that lie clear of both have no such rim. The caller watches their anchors.
class GapFinder {
 public:
  /// The `fixed` footprints are part of every choice. The catalogue must outlive this.
  GapFinder(const Catalogue& catalogue, std::span<const Index> fixed);

  /// Points of each gap's rim, with as few holders as can be. It works on past the budget's slice.
  /// After a stop, the answer means nothing.
  std::vector<Witness> gapsOf(std::span<const Index> choice, Budget& budget);

 private:
  void change(std::span<const Index> choice);
  void doubtOutline(Index footprint, const Box& where);
  void gatherChosenNear(const Box& box);
  void probeOutline(Index footprint);
  void probePatch(const Catalogue::Patch& patch);
  /// Leaves in `bare_` what the chosen ones do not hold.
  void findBare(const Probe& probe);
  /// Adds that to the run of bare stretches, which ends at anything that is covered.
  void extendRun(const Probe& probe);
  void endRun();
  bool addWitnessOn(const Probe& stretch);

  const Catalogue& catalogue_;
  Prober prober_;
  Indices choice_;
  Flags isChosen_;
  Flags stays_;
  std::vector<Box> doubts_;  ///< For each footprint, where its outline must be probed again.
  Indices doubtfulOutlines_;
  Flags isDoubtful_;
  Indices doubtfulPatches_;

  Indices near_;
  Sections bare_;
  std::vector<Probe> run_;
  std::vector<Witness> found_;
};

}  // namespace rectcover::select
