// Free placement: the rectangles may stand anywhere, and may cut any feature.
#pragma once

#include "solver/engines/free/first_cover.h"
#include "solver/methods/search/last_pass.h"

namespace rectcover::engines {

class FreeEngine : public Engine {
 public:
  /// `target` is dissolved and in the frame.
  FreeEngine(const Job& job, Target target);

  /// Whether it can pursue a parametric goal by itself, as part of its local search.
  static bool descends(const Problem& problem, const Scheduler& scheduler);

  Solution run() override;
  /// The cover is evened out. At no higher price, the plain grid is taken instead, or else the
  /// first cover's straight rows. Its margin is widened last, if the job says so.
  std::vector<Placements> tidied() override;
  [[nodiscard]] const InnerProblem& inner() const { return space_.inner; }
  /// The problem's start, which is a cover, with a wider margin; or nothing if it would not gain.
  std::optional<Placements> widenedStart();

 private:
  [[nodiscard]] Placements evened(Placements cover, search::Freedom freedom) const;

  Workspace space_;
  Decision first_;
  Improvement best_;
  // These two are those of the best cover, which a parametric goal changes.
  search::Residual residual_;
  Stock stock_;
};

}  // namespace rectcover::engines
