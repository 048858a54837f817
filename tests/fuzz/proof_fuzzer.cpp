// Feeds the checker each input as a whole proof, and as an argument under a true header and
// checksum. Every instance here has a cover with no slack, so no input may be accepted.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <vector>

#include "solver/verify/proof/checker.h"
#include "solver/verify/proof/header.h"

namespace rectcover {
namespace {

std::vector<Instance> coverableInstances() {
  const Polygon frame{{{0, 0}, {50, 0}, {50, 50}, {0, 50}},
                      {{{10, 10}, {40, 10}, {40, 40}, {10, 40}}}};
  const Polygon triangle{{{0, 0}, {0, 60}, {60, 0}}};
  return {
      {.target = {{frame}}, .sizes = {{40, 10, 4}}, .quarterTurns = true},
      {.target = {{triangle}}, .sizes = {{20, 60}, {20, 40}, {20, 20}}},
      {.target = {.lines = {{{0, 0}, {60, 0}}}, .points = {{90, 0}}},
       .sizes = {{35, 10, 2}, {10, 10}},
       .margin = 5},
  };
}

void mustReject(const Instance& instance, std::string_view proof) {
  Budget budget;
  const ProofVerdict verdict = checkProofText(instance, proof, budget);
  if (verdict.valid || verdict.message.empty()) std::abort();
}

}  // namespace
}  // namespace rectcover

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::vector<rectcover::Instance> instances = rectcover::coverableInstances();
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  for (const rectcover::Instance& instance : instances) {
    rectcover::mustReject(instance, input);
    const std::string text = rectcover::proof_check::headerOf(instance).append(input) + '\n';
    const std::string checksum = std::to_string(rectcover::proof_check::checksumOf(text));
    rectcover::mustReject(instance, std::string(text).append("checksum ").append(checksum));
  }
  return 0;
}
