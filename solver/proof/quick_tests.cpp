#include "solver/proof/quick_tests.h"

namespace rectcover {

std::optional<Refutation> refuteQuickly(const Instance& /*instance*/, Budget& /*budget*/) {
  return std::nullopt;
}

}  // namespace rectcover
