#include "solver/methods/exact/proof_text.h"

#include "solver/verify/proof/header.h"
#include "solver/verify/proof/words.h"

namespace rectcover::exact {

std::string proofText(const Instance& instance, const ProofGrid& grid, std::string_view argument,
                      int version) {
  std::string text = proof_check::headerOf(instance, version);
  text += "grid " + std::to_string(grid.exponent()) + '\n';
  text += argument;
  text += "checksum " + std::to_string(proof_check::checksumOf(text)) + '\n';
  return text;
}

std::string GroupingArgument::text() const {
  std::string text = "witnesses " + std::to_string(witnesses.size()) + '\n';
  for (const GridPoint point : witnesses) {
    text += std::to_string(point.x) + ' ' + std::to_string(point.y) + '\n';
  }
  for (const ProofStep& step : steps) {
    if (step.kind == StepKind::Weigh) {
      text += "weigh " + numbers[step.subject] + '\n';
      continue;
    }
    text += step.kind == StepKind::Try ? "try " : step.kind == StepKind::Put ? "put " : "end ";
    text += std::to_string(step.subject);
    if (step.kind != StepKind::End) (text += ' ') += std::to_string(step.group);
    text += '\n';
  }
  return text;
}

}  // namespace rectcover::exact
