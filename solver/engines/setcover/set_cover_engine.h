// Features that must each lie whole in one rectangle. See docs/set-cover.md.
#pragma once

#include "solver/engines/engine.h"
#include "solver/engines/setcover/whole_boxes.h"

namespace rectcover::engines {

/// The stages, as shares of the limits that are left.
struct WholeParameters {
  double restShare = 0.35;
  double sufficientShare = 0.65;
  int mostRetries = 32;
};

/// Seeks any cover, or the one with the lowest price. Prices leave out the locked rectangles.
class SetCoverEngine : public Engine {
 public:
  explicit SetCoverEngine(const Job& job);
  Solution run() override;

 private:
  [[nodiscard]] bool isDone() const;
  void offer(Placements layout, Leeway leeway = {});
  void offerIfItPasses(const Placements& layout);
  /// Covers features in the ordinary way, as if they were alone, and cuts them into pieces along
  /// that cover.
  Solution cutIntoPieces(const Target& features, Goal goal, Placements start);
  void coverSufficient(const Placements& start, bool isExact);
  /// Returns the cover of the necessary boxes, if it finds one.
  Placements boundByNecessary();
  void retryFrom(const Placements& near);
  /// A set cover's rectangles at their true size, each centred on the boxes that are assigned to
  /// it.
  Placements centred(Placements layout, std::span<const Box> boxes, Leeway& leeway) const;

  Job job_;
  const NormalisedProblem& problem_;
  Scheduler& scheduler_;
  const WholeParameters& parameters_;
  Stock stock_;
  double lockedPrice_;
  WholeBoxes boxes_;
  Solution solution_;
  double price_ = kInfinity;
  double bound_ = 0;
};

}  // namespace rectcover::engines
