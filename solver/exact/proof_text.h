// Writes proofs in the format of docs/proofs.md.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "solver/base/instance.h"
#include "solver/exact/proof_grid.h"

namespace rectcover::exact {

/// Ends every reason why no cover exists.
inline constexpr const char* kCure = "; add a rectangle or use larger ones";

/// A whole proof: the header that names the instance, the argument, and the checksum.
std::string proofText(const Instance& instance, const ProofGrid& grid, std::string_view argument);

enum class StepKind : std::uint8_t {
  Try,  ///< Two cases: the group's rectangle holds the witness, or it does not.
  Put,  ///< No other group can take the witness.
  End,  ///< No group can take the witness, so the case is closed.
};

struct ProofStep {
  StepKind kind = StepKind::End;
  std::uint16_t group = 0;
  std::uint32_t witness = 0;  ///< Its index in the proof's own list.
};

/// The argument that sorts witnesses into groups.
std::string groupingArgument(const std::vector<GridPoint>& witnesses,
                             const std::vector<ProofStep>& steps);

}  // namespace rectcover::exact
