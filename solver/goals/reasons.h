// The sentences with which every way of solving explains a result that is not a plain success.
#pragma once

#include <string>

#include "solver/base/scheduler.h"

namespace rectcover::goals {

inline std::string limitReason(const Scheduler& scheduler) {
  return std::string("The ") + (scheduler.outOfWork() ? "work" : "time") +
         " limit came before a cover or a proof that there is none. Raise it, or add rectangles.";
}

inline constexpr const char* kFailedCheckReason =
    "The rectangles that were found failed the final check, so they are not reported as a cover. "
    "Try another seed.";

inline constexpr const char* kBeatenBoundFault =
    "the cover beats the bound that was proved, so no bound is given";

/// Says it in the log and in the result.
inline void warnOfInternalError(const std::string& fault, Scheduler& scheduler, Result& result) {
  const std::string warning = "Warning, internal error: " + fault +
                              ". The cover itself has been checked. Please report this.";
  scheduler.say(warning);
  result.reason += ". " + warning;
}

}  // namespace rectcover::goals
