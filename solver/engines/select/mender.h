#pragma once

#include <span>

#include "solver/engines/select/gap_finder.h"
#include "solver/engines/select/selection.h"
#include "solver/methods/setcover/weighting_search.h"

namespace rectcover::select {

/// Turns any choice into one that leaves no gap and has nothing to spare.
class Mender {
 public:
  /// The selection must outlive this.
  explicit Mender(Selection& selection, std::uint64_t seed = 0);

  /// Makes the selection's first choice, with its first witnesses. Only a stop keeps it from that.
  void begin(Budget& budget);
  /// Adds the witnesses of this choice's gaps, and offers it when it is mended.
  void mend(std::span<const Index> choice, Budget& budget);

  /// The set cover of the witnesses, for a search of its own between the calls above.
  setcover::WeightingSearch& cover() { return cover_; }
  void takeNewRows();
  /// Makes rows of the gaps that the cover's columns leave. False if there are none, and no stop.
  bool findGaps(Budget& budget);

 private:
  void sample(Budget& budget);
  /// Covers the witnesses, and finds more, until there are none.
  void closeGaps(Budget& budget);
  /// The anchors of these footprints that lie in the target, and in none of `others`.
  std::vector<Witness> anchorsOf(std::span<const Index> footprints, Indices others, Budget& budget);

  Selection& selection_;
  const Catalogue& catalogue_;
  GapFinder finder_;
  setcover::WeightingSearch cover_;
  Prober prober_;
};

}  // namespace rectcover::select
