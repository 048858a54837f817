// Chooses among footprints that exist. See docs/set-cover.md.
#pragma once

#include "solver/engines/engine.h"
#include "solver/engines/select/selection.h"

namespace rectcover::engines {

class SelectEngine : public Engine {
 public:
  /// `target` is dissolved, and in the frame.
  SelectEngine(const Job& job, Target target);
  Solution run() override;

 private:
  Solution coverAll();
  Solution coverPart();
  void improve(select::Selection& selection);
  void reserveForCheckOf(const select::Indices& choice);
  /// Adds the free footprints that the others need.
  [[nodiscard]] select::Indices withFreeOnes(const select::Indices& paid,
                                             const select::Indices& free) const;

  Job job_;
  const NormalisedProblem& problem_;
  Scheduler& scheduler_;
  select::Catalogue catalogue_;
};

}  // namespace rectcover::engines
