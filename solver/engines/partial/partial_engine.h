// Covers a part of the target with rectangles that may stand anywhere: the largest share within a
// budget, or a share at the lowest price.
#pragma once

#include "solver/base/patience.h"
#include "solver/engines/engine.h"
#include "solver/engines/partial/part_model.h"

namespace rectcover::engines {

struct PartialParameters {
  bool listsPositions = true;  ///< For points and whole features.
  bool startsFromRows = true;
  double rowShare = 0.04;
  double listedShare = 0.6;   ///< Of the limits, as is the one before.
  double searchShare = 0.96;  ///< The rest is for polishing.
  PatienceRule searchPatience = {};
  PatienceRule boundPatience = {.ofPast = 2};  ///< Each stage takes longer than the one before.
  double leastShareGain = 2e-4;                ///< Of its own value, as is the next.
  double leastBoundGain = 2e-3;
};

class PartialEngine : public Engine {
 public:
  /// `target` is dissolved and on the map.
  PartialEngine(const Job& job, const Target& target);

  Solution run() override;
  /// Each rectangle is centred on what it adds, if that loses nothing.
  std::vector<Placements> tidied() override;

 private:
  void noteProgress();
  [[nodiscard]] ProvedBound provedBound() const;
  [[nodiscard]] bool isForSale(std::size_t row) const;
  /// They cover all of the target, whatever the stock has.
  [[nodiscard]] Placements wholeRows() const;
  [[nodiscard]] partial::Pieces piecesOf(const Placements& layout,
                                         const partial::PieceRules& rules) const;
  /// The bound is worked on beside them, unless its priority is 0.
  void performWhileGaining(Tasks searches, double boundPriority);
  void search(const partial::PieceRules& rules, bool isLast);
  void searchListed(const partial::PieceRules& rules, partial::Pieces& found);

  Job job_;
  const NormalisedProblem& problem_;
  Scheduler& scheduler_;
  const Target& target_;
  PartModel model_;
  partial::RelaxedPart relaxed_;
  partial::BestPart best_;
  partial::ShareBound bound_;
  std::optional<partial::Ground> ground_;
};

}  // namespace rectcover::engines
