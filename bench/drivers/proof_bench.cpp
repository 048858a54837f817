// Answers the benchmark scripts, one line for each line of input.
//   decide SECONDS INSTANCE -> the verdict, and the CPU seconds of the quick tests and exact search
//   prove SECONDS INSTANCE  -> the same, but a refutation must have a proof that the checker
//   accepts factor SECONDS INSTANCE -> the smallest common factor at which solve() finds a cover
#include <ctime>
#include <iostream>
#include <sstream>
#include <string>

#include "solver/methods/exact/exact_search.h"
#include "solver/methods/exact/refutation.h"
#include "solver/verify/proof/checker.h"
#include "tests/solver/exact/instance_text.h"

namespace rectcover {
namespace {

using exact::ExactSearch;
using exact::ProverState;

double cpuSeconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

void decide(const Instance& instance, double seconds, bool prove) {
  const double start = cpuSeconds();
  Budget endless;
  std::optional<Refutation> refutation = refuteQuickly(instance, endless);
  ProverState verdict = refutation ? ProverState::Impossible : ProverState::Open;
  ExactSearch search(instance, {.recordProof = prove});
  while (verdict == ProverState::Open && cpuSeconds() - start < seconds) {
    Budget slice(10'000);
    verdict = search.advance(slice);
  }
  const double spent = cpuSeconds() - start;
  if (verdict == ProverState::Impossible && prove) {
    const std::string proof = refutation ? refutation->proof : search.refutation().proof;
    const ProofVerdict check = checkProofText(instance, proof, endless);
    if (!check.valid) throw std::runtime_error(check.message);
  }
  std::cout << (verdict == ProverState::Covered      ? "covered "
                : verdict == ProverState::Impossible ? "impossible "
                                                     : "undecided ")
            << spent << std::endl;
}

void findFactor(const Instance& instance, double seconds) {
  const Problem problem{instance.target, instance.sizes, Goal::SmallestFactor};
  // A limit on work rather than time makes the same instances on any machine.
  const Result result = solve(
      problem, {.seconds = 3600, .threads = 1, .work = static_cast<std::int64_t>(1000 * seconds)});
  if (result.status != Status::Covered) throw std::runtime_error(result.reason);
  std::cout << result.factor << std::endl;
}

void answer(const std::string& line) {
  std::istringstream words(line);
  std::string command;
  double seconds = 0;
  words >> command >> seconds;
  const Instance instance = readInstance(words);
  if (command == "factor") {
    findFactor(instance, seconds);
  } else if (command == "decide" || command == "prove") {
    decide(instance, seconds, command == "prove");
  } else {
    throw std::runtime_error("unknown command " + command);
  }
}

}  // namespace
}  // namespace rectcover

int main() {
  try {
    for (std::string line; std::getline(std::cin, line);) rectcover::answer(line);
  } catch (const std::exception& error) {
    std::cerr << "proof_bench: " << error.what() << '\n';
    return 1;
  }
}
