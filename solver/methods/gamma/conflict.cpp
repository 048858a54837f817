#include "solver/methods/gamma/conflict.h"

#include <algorithm>

namespace rectcover::gamma {
namespace {

constexpr std::size_t kLongestNogood = 12;
constexpr std::size_t kMostNogoods = 30'000;

}  // namespace

void Conflict::merge(const Conflict& other) {
  pairs.insert(other.pairs.begin(), other.pairs.end());
  rectangles.insert(other.rectangles.begin(), other.rectangles.end());
  relations.insert(other.relations.begin(), other.relations.end());
  if (other.firstPair) firstPair = std::min(*other.firstPair, firstPair.value_or(*other.firstPair));
  checked = checked && other.checked;
  local = local || other.local;
}

void Nogoods::learn(const Conflict& conflict, Chosen chosen) {
  if (conflict.pairs.size() > kLongestNogood) return;
  if (all_.size() == kMostNogoods) *this = {};
  Nogood& nogood = all_.emplace_back(Nogood{{}, conflict});
  for (const std::size_t pair : conflict.pairs) {
    nogood.choices.emplace_back(pair, chosen[pair].value());
    containing_[nogood.choices.back()].push_back(all_.size() - 1);
  }
}

std::optional<Conflict> Nogoods::against(std::size_t pair, std::size_t choice, Chosen chosen,
                                         Budget& budget) const {
  const auto found = containing_.find({pair, choice});
  if (found == containing_.end()) return std::nullopt;
  budget.spend(std::ssize(found->second) / 50);
  const auto stands = [&](const PairAndChoice& other) {
    return other.first == pair || chosen[other.first] == other.second;
  };
  for (const std::size_t index : found->second) {
    if (!std::ranges::all_of(all_[index].choices, stands)) continue;
    Conflict conflict = all_[index].conflict;
    conflict.pairs.erase(pair);
    return conflict;
  }
  return std::nullopt;
}

}  // namespace rectcover::gamma
