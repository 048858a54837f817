#include "solver/verify/proof/checker.h"

#include <gmock/gmock.h>

#include <atomic>
#include <cctype>
#include <fstream>
#include <iterator>
#include <limits>

#include "solver/base/random.h"
#include "solver/verify/proof/big_numbers.h"
#include "solver/verify/proof/header.h"
#include "tests/solver/exact/support.h"

namespace rectcover::proof_tests {
namespace {

using testing::HasSubstr;

Instance triangleInstance(double side = 3.6) {
  return instanceOf({{{{{0, 0}, {10, 1}, {4, 9}}}}},
                    {{side, side + 1, 2}, {side + 1, side}, {3, 3}});
}

std::string searchProof(const Instance& instance) {
  ExactSearch search(instance, {.recordProof = true});
  Budget budget;
  EXPECT_EQ(search.advance(budget), ProverState::Impossible);
  return search.refutation().proof;
}

TEST(Checker, TellsAnExactFitFromOneThatIsAnUlpShort) {
  const double shortOfTwo = std::nextafter(2.0, 0.0);
  for (const char* argument : {"grid 0 area", "grid 0 shadow x", "grid -2 bars x 1 5 1"}) {
    SCOPED_TRACE(argument);
    EXPECT_FALSE(holds(instanceOf(boxTarget(4, 1), {{2, 1, 2}}), argument));
    EXPECT_TRUE(holds(instanceOf(boxTarget(4, 1), {{shortOfTwo, 1, 2}}), argument));
  }
}

TEST(Checker, GivesTheRectanglesTheirTolerance) {
  const auto refuted = [](double width) {
    const Instance instance = instanceOf(boxTarget(1, 1), {{width, 1}});
    return check(instance, sealed(instance, "grid 0 shadow x")).valid;
  };
  EXPECT_FALSE(refuted(1 - 0.99e-9));
  EXPECT_TRUE(refuted(1 - 1.01e-9));
}

TEST(Checker, MeasuresBarsThroughHolesWhicheverWayTheRingsRun) {
  for (const bool reversed : {false, true}) {
    Target frame{{{boxRing(0, 0, 5, 5), {boxRing(1, 1, 4, 4)}}}};
    if (reversed) std::reverse(frame.polygons[0].shell.begin(), frame.polygons[0].shell.end());
    for (const char* argument : {"grid 0 bars x 0 2 3", "grid 0 bars y 0 2 3"}) {
      EXPECT_TRUE(holds(instanceOf(frame, {{1, 1, 11}}), argument));
      EXPECT_FALSE(holds(instanceOf(frame, {{1, 1, 12}}), argument));
    }
  }
}

TEST(Checker, AcceptsWitnessesOnlyWithinAStepOfTheTargetAndItsMargin) {
  const Polygon frame{boxRing(0, 0, 20, 20), {boxRing(4, 4, 16, 16)}};
  const auto isWitness = [&](const std::string& point, double margin) {
    const Target target{{frame}, {{{30, 0}, {60, 40}, {60, 0}}}};
    return holds(instanceOf(target, {}, margin), "grid 0 witnesses 1 " + point + " end 0");
  };
  EXPECT_TRUE(isWitness("2 10", 0));
  EXPECT_TRUE(isWitness("21 10", 0));
  EXPECT_FALSE(isWitness("21 21", 0));
  EXPECT_FALSE(isWitness("10 10", 0));
  EXPECT_FALSE(isWitness("55 10", 0));
  EXPECT_TRUE(isWitness("23 24", 4));
  EXPECT_FALSE(isWitness("23 24", 3.999));
  EXPECT_TRUE(isWitness("41 23", 4));
  EXPECT_FALSE(isWitness("41 23", 3.999));
}

TEST(Checker, AllowsForTheStepByWhichWitnessesMayMiss) {
  const std::string argument = "grid 0 witnesses 2 -1 0 11 0 put 0 0 end 1";
  EXPECT_FALSE(holds(instanceOf(boxTarget(10, 1), {{10, 1}}), argument));
  EXPECT_TRUE(holds(instanceOf(boxTarget(10, 1), {{9.9, 1}}), argument));
}

// The next four would go wrong where a number passed through a long of 32 bits.
TEST(Checker, KeepsSidesOfMoreThan32Bits) {
  constexpr double kSide = 0x1p40;
  for (const char* argument : {"grid 0 witnesses 2 0 0 1099511627776 0 put 0 0 end 1",
                               "grid 0 weights 2 0 0 1 1099511627776 0 1"}) {
    SCOPED_TRACE(argument);
    EXPECT_FALSE(holds(instanceOf(boxTarget(kSide, 1), {{kSide, 1}}), argument));
    EXPECT_TRUE(holds(instanceOf(boxTarget(kSide, 1), {{kSide - 3, 1}}), argument));
  }
}

TEST(Checker, KeepsCountsOfMoreThan32Bits) {
  constexpr std::size_t kCount = std::size_t{1} << 40;
  const Target row = boxTarget(0x1p40, 1);
  for (const char* argument : {"grid 0 area", "grid 0 shadow x", "grid -2 bars x 1 5 1"}) {
    SCOPED_TRACE(argument);
    EXPECT_FALSE(holds(instanceOf(row, {{1, 1, kCount}}), argument));
    EXPECT_TRUE(holds(instanceOf(row, {{1, 1, kCount - 1}}), argument));
  }
  EXPECT_FALSE(holds(instanceOf(row, {{1, 1, kCount}}), "grid 0 weights 1 0 0 1"));
}

TEST(Checker, KeepsWeightsOfMoreThan32Bits) {
  const std::string argument = "grid 0 weights 3 0 0 68719476736 10 0 1 20 0 68719476736";
  EXPECT_FALSE(holds(instanceOf(boxTarget(20, 1), {{10, 1, 2}}), argument));
  EXPECT_TRUE(holds(instanceOf(boxTarget(20, 1), {{10, 1}}), argument));
}

TEST(Checker, KeepsBarPlacesOfMoreThan32Bits) {
  // The bars lie at -1, 1 and 3, and the last two cross the target.
  const std::string argument = "grid -40 bars x -1099511627776 2199023255552 3";
  EXPECT_FALSE(holds(instanceOf(boxTarget(5, 4), {{1, 1, 10}}), argument));
  EXPECT_TRUE(holds(instanceOf(boxTarget(5, 4), {{1, 1, 9}}), argument));
}

TEST(BigNumbers, AgreeWithTheirDigitsOverAll64Bits) {
  using Limits = std::numeric_limits<std::int64_t>;
  for (const std::int64_t value : {Limits::min(), -(std::int64_t{1} << 32), std::int64_t{0},
                                   (std::int64_t{1} << 32) + 1, Limits::max() - 1}) {
    const mpz_class big(std::to_string(value));
    EXPECT_EQ(proof_check::bigNumber(value).get_str(), big.get_str());
    EXPECT_EQ(proof_check::clampedTo(big, Limits::max()), std::max<std::int64_t>(value, 0));
  }
  EXPECT_EQ(proof_check::bigCount(~std::uint64_t{0}).get_str(), "18446744073709551615");
  EXPECT_EQ(proof_check::clampedTo(mpz_class("18446744073709551617"), 7), 7);
}

TEST(Checker, WantsBothCasesOfASplit) {
  const Instance instance = instanceOf(boxTarget(100, 1), {{30, 1, 2}});
  const std::string start = "grid 0 witnesses 4 0 0 20 0 55 0 100 0 put 0 0 try 1 0 put 2 1 end 3";
  EXPECT_THAT(check(instance, sealed(instance, start)).message, HasSubstr("a case is still open"));
  EXPECT_TRUE(holds(instance, start + " put 1 1 end 3"));
}

TEST(Checker, KeepsARectangleOutOfAGapOnlyIfItIsTooWide) {
  // If group 0 does not hold the witness at 20, its rectangle spans 19 steps at most.
  const std::string argument =
      "grid 0 witnesses 4 0 0 20 0 60 0 100 0 put 0 0 try 1 0 put 2 1 end 3 end 0";
  EXPECT_TRUE(holds(instanceOf(boxTarget(100, 1), {{18, 1, 2}}), argument));
  const Instance narrower = instanceOf(boxTarget(100, 1), {{18, 1}, {17, 1}});
  EXPECT_FALSE(holds(narrower, argument));
}

TEST(Checker, AcceptsTheExampleInTheManual) {
  std::ifstream file(RECTCOVER_SOURCE_DIR "/docs/proofs.md");
  const std::string page(std::istreambuf_iterator<char>(file), {});
  const std::size_t start = page.find("rectcover-proof 1\n");
  ASSERT_NE(start, std::string::npos);
  const ProofVerdict verdict = check(instanceOf(boxTarget(10, 10), {{7, 7, 2}, {10, 2}}),
                                     page.substr(start, page.find("```", start) - start));
  EXPECT_TRUE(verdict.valid) << verdict.message;
}

TEST(Checker, RejectsATrueArgumentOnceTheSizesAllowACover) {
  const std::string argument = argumentOf(searchProof(triangleInstance()));
  EXPECT_TRUE(check(triangleInstance(), sealed(triangleInstance(), argument)).valid);
  const Instance larger = triangleInstance(4.6);
  ASSERT_EQ(decide(larger), ProverState::Covered);
  EXPECT_THAT(check(larger, sealed(larger, argument)).message, HasSubstr("could also lie in"));
}

TEST(Checker, WeighsPointsAsBruteForceDoes) {
  Random random(7);
  for (int round = 0; round < 200; ++round) {
    struct Spot {
      std::size_t x, y, weight;
    };
    std::vector<Spot> spots(12);
    std::string argument = "grid 0 weights 12";
    std::size_t total = 0;
    for (Spot& spot : spots) {
      // Close enough to be one cluster, given the long rectangle below.
      spot = {random.below(9), random.below(9), 1 + random.below(9)};
      for (const std::size_t number : {spot.x, spot.y, spot.weight}) {
        argument += ' ' + std::to_string(number);
      }
      total += spot.weight;
    }
    const auto heaviest = [&](std::size_t width, std::size_t height) {
      std::size_t most = 0;
      for (std::size_t corner = 0; corner < 81; ++corner) {
        std::size_t held = 0;
        for (const Spot& spot : spots) {
          if (spot.x - corner % 9 <= width && spot.y - corner / 9 <= height) held += spot.weight;
        }
        most = std::max(most, held);
      }
      return most;
    };
    const Instance instance = instanceOf(boxTarget(8, 8), {{6, 0.5}, {0.5, 6}});
    EXPECT_EQ(holds(instance, argument), heaviest(8, 2) + heaviest(2, 8) < total) << argument;
  }
}

TEST(Checker, RejectsAChangedArgumentByItsLogicWhenTheChecksumIsRight) {
  const Instance instance = triangleInstance();
  const std::string argument = argumentOf(searchProof(instance));
  ASSERT_TRUE(check(instance, sealed(instance, argument)).valid);

  // Without any one split or ending, a case stays open or a step is left over.
  int dropped = 0;
  for (std::size_t at = 0; at < argument.size(); at = argument.find('\n', at) + 1) {
    if (argument.compare(at, 4, "try ") != 0 && argument.compare(at, 4, "end ") != 0) continue;
    const std::string shorter = argument.substr(0, at) + argument.substr(argument.find('\n', at));
    EXPECT_FALSE(check(instance, sealed(instance, shorter)).valid) << at;
    ++dropped;
  }
  EXPECT_GE(dropped, 3);

  // A changed digit may leave a true proof, but never one for a stock that covers.
  double side = 3.6;
  while (decide(triangleInstance(side)) != ProverState::Covered) side += 0.05;
  const Instance coverable = triangleInstance(side);
  int rejected = 0;
  for (std::size_t i = 0; i < argument.size(); ++i) {
    if (std::isdigit(argument[i]) == 0) continue;
    std::string changed = argument;
    changed[i] = argument[i] == '1' ? '2' : '1';
    EXPECT_FALSE(check(coverable, sealed(coverable, changed)).valid) << i;
    rejected += check(instance, sealed(instance, changed)).valid ? 0 : 1;
  }
  EXPECT_GT(rejected, dropped);
}

TEST(Checker, TheChecksumTurnsAwayEveryChangedCharacter) {
  const Instance instance = triangleInstance();
  const std::string proof = searchProof(instance);
  for (std::size_t i = 0; i < proof.size(); ++i) {
    std::string changed = proof;
    changed[i] = std::isdigit(proof[i]) != 0 && proof[i] != '1' ? '1' : '2';
    EXPECT_FALSE(check(instance, changed).valid) << i;
  }
  EXPECT_THAT(check(instance, proof + "end 0").message, HasSubstr("text after the checksum"));
}

TEST(Checker, SaysThatAProofIsCutShortWhereverItIsCut) {
  const Instance instance = triangleInstance();
  const std::string proof = searchProof(instance);
  for (std::size_t length = proof.find(' '); length + 1 < proof.size(); ++length) {
    EXPECT_THAT(check(instance, proof.substr(0, length)).message, HasSubstr("cut short")) << length;
  }
}

TEST(Checker, SaysWhatAForeignProofWasMadeFor) {
  const std::string proof = searchProof(triangleInstance());
  const auto messageAfter = [&](auto change) {
    Instance instance = triangleInstance();
    change(instance);
    return check(instance, proof).message;
  };
  EXPECT_THAT(messageAfter([](Instance& it) { it.sizes[2].width = 2; }), HasSubstr("other sizes"));
  EXPECT_THAT(messageAfter([](Instance& it) { it.sizes[0].count = 1; }), HasSubstr("other sizes"));
  EXPECT_THAT(messageAfter([](Instance& it) { it.sizes.pop_back(); }), HasSubstr("other sizes"));
  EXPECT_THAT(messageAfter([](Instance& it) { it.target.polygons[0].shell[2].x = 5; }),
              HasSubstr("another target"));
  EXPECT_THAT(messageAfter([](Instance& it) { it.margin = 1; }), HasSubstr("another margin"));
  EXPECT_THAT(messageAfter([](Instance& it) { it.quarterTurns = true; }), HasSubstr("not turn"));
  EXPECT_THAT(check(triangleInstance(), "width,height").message, HasSubstr("not a proof"));
  EXPECT_THAT(check(triangleInstance(), "rectcover-proof 3\n").message, HasSubstr("version 3"));
}

TEST(Checker, OverlooksRowOrderLineEndingsAndTheLastDigitsOfTheTarget) {
  std::string proof = "\xEF\xBB\xBF";
  for (const char letter : searchProof(triangleInstance())) {
    proof += letter == '\n' ? "\r\n" : std::string(1, letter);
  }
  Instance instance = triangleInstance();
  std::swap(instance.sizes[0], instance.sizes[2]);
  instance.target.polygons[0].shell[1].x -= 4e-15;
  EXPECT_TRUE(check(instance, proof).valid);
}

TEST(Checker, AcceptsNothingOnceStopped) {
  const Instance instance = triangleInstance();
  const std::atomic<bool> stop = true;
  Budget budget(Budget::kEndless, &stop);
  const ProofVerdict verdict = checkProofText(instance, searchProof(instance), budget);
  EXPECT_FALSE(verdict.valid);
  EXPECT_THAT(verdict.message, HasSubstr("stopped"));
}

}  // namespace
}  // namespace rectcover::proof_tests
