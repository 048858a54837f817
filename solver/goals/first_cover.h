#pragma once

#include <optional>

#include "solver/core/run.h"
#include "solver/goals/setting.h"
#include "solver/proof/refutation.h"

namespace rectcover::goals {

struct Decision {
  Status status = Status::Undecided;
  Layout layout = {};  ///< The cover, or else the best attempt.
  Refutation refutation = {};
  std::optional<std::size_t> gridCount = {};
};

/// The decision problem: finds any cover, or proves that there is none.
Decision findFirstCover(Run& run, const Frame& frame, const Setting& setting);

}  // namespace rectcover::goals
