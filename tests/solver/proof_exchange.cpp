// Writes the proofs of a fixed list of problems, or checks those that another system wrote.
// Usage: proof_exchange write|check FOLDER
#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>
#include <stdexcept>
#include <string>
#include <vector>

#include "rectcover/target.h"
#include "solver/methods/exact/exact_search.h"
#include "solver/methods/exact/refutation.h"
#include "solver/verify/proof/checker.h"

namespace rectcover {
namespace {

struct Puzzle {
  std::string argument;  ///< The kind of proof that it is there to produce.
  Ring outline;
  std::vector<Size> sizes;
};

std::vector<Puzzle> puzzles() {
  const Ring square{{0, 0}, {10, 0}, {10, 10}, {0, 10}};
  return {
      {"area", square, {{3, 3, 11}}},
      {"shadow", {{0, 0}, {10, 0}, {10, 1}, {0, 1}}, {{3, 3, 3}}},
      {"bars", square, {{7, 7, 2}, {10, 2}}},
      {"weights", square, {{9, 9, 3}}},
      {"witnesses", {{0, 0}, {10, 1}, {4, 9}}, {{3.6, 4.6, 2}, {4.6, 3.6}, {3, 3}}},
  };
}

Instance instanceOf(Puzzle puzzle, double scale, Point shift) {
  for (Point& point : puzzle.outline) {
    point = {point.x * scale + shift.x, point.y * scale + shift.y};
  }
  for (Size& size : puzzle.sizes) {
    size.width *= scale;
    size.height *= scale;
  }
  Instance instance;
  instance.target.polygons = {{puzzle.outline}};
  instance.sizes = puzzle.sizes;
  instance.tolerance = toleranceOf(instance.target);
  return instance;
}

std::string proofOf(const Instance& instance, const std::string& argument) {
  Budget budget;
  if (argument == "witnesses") {
    exact::ExactSearch search(instance, {.recordProof = true});
    return search.advance(budget) == exact::ProverState::Impossible ? search.refutation().proof
                                                                    : "";
  }
  std::vector<WeightedPoint> corners;
  for (const Point corner : instance.target.polygons[0].shell) {
    corners.push_back({corner, std::int64_t{1} << 35});
  }
  const auto refutation = argument == "weights" ? refuteByWeights(instance, corners, budget)
                                                : refuteQuickly(instance, budget);
  return refutation ? refutation->proof : "";
}

void write(const std::filesystem::path& file, const Instance& instance,
           const std::string& argument) {
  const std::string proof = proofOf(instance, argument);
  if (proof.find('\n' + argument) == std::string::npos) {
    throw std::runtime_error("no such proof for " + file.string() + ":\n" + proof);
  }
  // In text mode, so that each system writes its own line endings.
  if (!(std::ofstream(file) << proof)) throw std::runtime_error("cannot write " + file.string());
}

void check(const std::filesystem::path& file, Instance instance) {
  std::ifstream stream(file, std::ios::binary);
  const std::string proof(std::istreambuf_iterator<char>(stream), {});
  Budget budget;
  const ProofVerdict verdict = checkProofText(instance, proof, budget);
  if (!verdict.valid) throw std::runtime_error(file.string() + ": " + verdict.message);
  instance.sizes[0].width *= 4;
  if (checkProofText(instance, proof, budget).valid) {
    throw std::runtime_error(file.string() + " is accepted for larger rectangles too");
  }
}

void run(const std::string& command, const std::filesystem::path& folder) {
  int count = 0;
  for (const Puzzle& puzzle : puzzles()) {
    for (const double scale : {1e-3, 1.0, 137.1, 1e10}) {
      for (const Point shift : {Point{}, Point{-4321.1 * scale, 56789.3 * scale}}) {
        const Instance instance = instanceOf(puzzle, scale, shift);
        const auto file = folder / (std::to_string(++count) + '-' + puzzle.argument + ".txt");
        if (command == "write") {
          write(file, instance, puzzle.argument);
        } else {
          check(file, instance);
        }
      }
    }
  }
  std::cout << count << (command == "write" ? " proofs written\n" : " proofs valid\n");
}

}  // namespace
}  // namespace rectcover

int main(int count, char** words) {
  try {
    const std::string command = count == 3 ? words[1] : "";
    if (command != "write" && command != "check") {
      throw std::runtime_error("expected write or check, and a folder");
    }
    rectcover::run(command, words[2]);
  } catch (const std::exception& error) {
    std::cerr << "proof_exchange: " << error.what() << '\n';
    return 1;
  }
}
