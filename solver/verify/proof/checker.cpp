#include "solver/verify/proof/checker.h"

#include <array>
#include <string>

#include "solver/verify/proof/arguments.h"
#include "solver/verify/proof/header.h"

namespace rectcover {
namespace proof_check {
namespace {

struct Argument {
  std::string_view name;
  void (*check)(Words&, const Facts&, Budget&);
  std::string_view finding;
};

constexpr std::array<Argument, 5> kArguments{{
    {"area", checkArea, "the rectangles have less area than the target"},
    {"shadow", checkShadow, "end to end, the rectangles are shorter than the target"},
    {"bars", checkBars, "the rectangles cannot cover a set of parallel lines across the target"},
    {"weights", checkWeights, "the rectangles cannot hold a set of weighted points of the target"},
    {"witnesses", checkWitnesses, "every placement misses a witness point of the target"},
}};

/// The checksum comes last, so that a broken step is named by its line.
void checkEnding(Words& words) {
  const std::string checksum = std::to_string(checksumOf(words.read()));
  words.expect("checksum");
  if (words.next() != checksum) words.fail("the checksum differs, so the text has been changed");
  if (!words.atEnd()) words.fail("there is text after the checksum");
}

std::string_view findingOf(const Instance& instance, Words& words, Budget& budget) {
  checkHeader(words, instance);
  words.expect("grid");
  const auto exponent = static_cast<int>(words.whole(-kMaxGridExponent, kMaxGridExponent));
  const ExactTarget target(instance, exponent);
  const std::string_view name = words.next();
  for (const Argument& argument : kArguments) {
    if (argument.name != name) continue;
    argument.check(words, factsOf(instance, target), budget);
    checkEnding(words);
    return argument.finding;
  }
  words.fail("expected 'area', 'shadow', 'bars', 'weights' or 'witnesses'");
}

}  // namespace
}  // namespace proof_check

ProofVerdict checkProofText(const Instance& instance, std::string_view proof, Budget& budget) {
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  if (proof.starts_with(kByteOrderMark)) proof.remove_prefix(kByteOrderMark.size());
  try {
    proof_check::Words words(proof);
    const std::string finding(proof_check::findingOf(instance, words, budget));
    return {true, "The proof is valid: no cover exists, because " + finding + "."};
  } catch (const proof_check::Rejection& rejection) {
    return {false, rejection.what()};
  }
}

}  // namespace rectcover
