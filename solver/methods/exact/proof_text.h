// Writes proofs in the format of docs/proofs.md.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "solver/base/instance.h"
#include "solver/methods/exact/proof_grid.h"

namespace rectcover::exact {

/// Ends every reason why no cover exists.
inline Message withCure(Message fault) {
  return {"%1; add a {rectangle} or use larger ones", {std::move(fault)}};
}

/// A whole proof: the header that names the instance, the argument, and the checksum.
std::string proofText(const Instance& instance, const ProofGrid& grid, std::string_view argument,
                      int version = 1);

enum class StepKind : std::uint8_t {
  Try,    ///< Two cases: the group's rectangle holds the witness, or it does not.
  Put,    ///< No other group can take the witness.
  End,    ///< No group can take the witness, so the case is closed.
  Weigh,  ///< The rectangles cannot hold some weights, so the case is closed.
};

struct ProofStep {
  StepKind kind = StepKind::End;
  std::uint16_t group = 0;
  std::uint32_t subject = 0;  ///< The index of its witness, or of its numbers if it weighs.
};

struct WitnessWeight {
  GridPoint point;
  std::int64_t weight = 0;
};

/// Weights that the rectangles of a case cannot hold.
struct Weighing {
  std::vector<WitnessWeight> weights;
  std::vector<std::int64_t> allowances;  ///< By group; see Capacity.
};

/// The argument that sorts witnesses into groups.
struct GroupingArgument {
  std::vector<GridPoint> witnesses;
  std::vector<ProofStep> steps;
  std::vector<std::string> numbers;  ///< What follows the word of each step that weighs.

  [[nodiscard]] std::string text() const;
  /// The oldest format that has all its steps, so that as many releases as possible can check it.
  [[nodiscard]] int version() const { return numbers.empty() ? 1 : 2; }
};

}  // namespace rectcover::exact
