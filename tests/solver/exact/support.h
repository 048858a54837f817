#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>
#include <string>
#include <utility>
#include <vector>

#include "rectcover/target.h"
#include "solver/methods/exact/exact_search.h"
#include "solver/verify/cover/cover_check.h"
#include "solver/verify/proof/checker.h"
#include "solver/verify/proof/header.h"

namespace rectcover::proof_tests {

using exact::ExactOptions;
using exact::ExactSearch;
using exact::ProverState;

inline Ring boxRing(double x0, double y0, double x1, double y1) {
  return {{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}};
}
inline Target boxTarget(double width, double height) { return {{{boxRing(0, 0, width, height)}}}; }

/// A disc with a rippled rim, whose radius lies between 0.99 and 1.
inline Target rippledDisc(int vertices) {
  Ring ring;
  for (int i = 0; i < vertices; ++i) {
    const double angle = 2 * std::numbers::pi * i / vertices;
    const double radius = 0.995 + 0.005 * std::cos(400 * angle);
    ring.push_back({radius * std::cos(angle), radius * std::sin(angle)});
  }
  return {{{ring}}};
}

inline Instance instanceOf(Target target, std::vector<Size> sizes, double margin = 0,
                           bool quarterTurns = false) {
  const double tolerance = std::max(toleranceOf(target), 1e-9 * margin);
  return {std::move(target), std::move(sizes), margin, quarterTurns, tolerance, "m"};
}

inline ProofVerdict check(const Instance& instance, const std::string& proof) {
  Budget budget;
  return checkProofText(instance, proof, budget);
}

/// Gives any argument a true header and checksum, so that only its logic can fail.
inline std::string sealed(const Instance& instance, const std::string& argument) {
  const std::string text = proof_check::headerOf(instance) + argument + '\n';
  return text + "checksum " + std::to_string(proof_check::checksumOf(text)) + '\n';
}

inline bool holds(Instance instance, const std::string& argument) {
  instance.tolerance = 0;
  return check(instance, sealed(instance, argument)).valid;
}

inline std::string argumentOf(const std::string& proof) {
  const std::size_t start = proof.find("grid ");
  return proof.substr(start, proof.find("checksum") - start);
}

inline void expectTrueCover(const Instance& instance, const ExactOptions& options,
                            const std::vector<Placement>& cover) {
  std::vector<Box> boxes;
  std::vector<std::size_t> used(instance.sizes.size());
  double cost = 0;
  for (const Placement& placed : cover) {
    const Size& size = instance.sizes.at(placed.size);
    EXPECT_LE(++used[placed.size], size.count.value_or(cover.size()));
    EXPECT_TRUE(instance.quarterTurns || !placed.turned);
    EXPECT_NEAR(placed.box.width(), placed.turned ? size.height : size.width, instance.tolerance);
    EXPECT_NEAR(placed.box.height(), placed.turned ? size.width : size.height, instance.tolerance);
    cost += size.cost.value_or(size.width * size.height);
    boxes.push_back(placed.box);
  }
  EXPECT_LE(cover.size(), options.maxCount.value_or(cover.size()));
  EXPECT_LT(cost, options.costBelow.value_or(cost + 1));
  EXPECT_FALSE(findBarePoint(instance.target, boxes, instance.margin, instance.tolerance));
}

/// Leaves all the work to the tree that tries weights.
inline ExactOptions weighing(ExactOptions options = {}) {
  options.plainHeadStart = -Budget::kEndless / 16;
  return options;
}

/// Runs the search, and holds its cover or its proof to the independent checks.
inline ProverState decide(const Instance& instance, ExactOptions options = {}) {
  options.recordProof = true;
  ExactSearch search(instance, options);
  Budget budget(5'000'000);
  const ProverState verdict = search.advance(budget);
  if (verdict == ProverState::Covered) expectTrueCover(instance, options, search.cover());
  if (verdict == ProverState::Impossible && !options.maxCount && !options.costBelow &&
      options.overlap == 0) {
    const ProofVerdict proof = check(instance, search.refutation().proof);
    EXPECT_TRUE(proof.valid) << proof.message;
  }
  return verdict;
}

}  // namespace rectcover::proof_tests
