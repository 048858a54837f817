#include "solver/proof/checker/checker.h"

namespace rectcover {

ProofVerdict checkProofText(const Instance& /*instance*/, std::string_view /*proof*/,
                            Budget& /*budget*/) {
  return {false, "This is not a proof in a format that this version knows."};
}

}  // namespace rectcover
