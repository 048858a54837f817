// Why a node of the whole tree fails, and a memory of such reasons.
#pragma once

#include <cstddef>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "solver/base/budget.h"
#include "solver/methods/gamma/configuration.h"

namespace rectcover::gamma {

/// Choices that cannot all stand, and what else the argument for that used.
struct Conflict {
  std::set<std::size_t> pairs;  ///< Those whose present choices are meant.
  std::set<std::size_t> rectangles;
  std::set<Couple> relations;
  std::optional<std::size_t> firstPair;  ///< The oldest whose choices were all ruled out.
  bool checked = true;
  bool local = false;  ///< It holds only within the trust region, so it proves nothing.

  void merge(const Conflict& other);
};

/// The choice that stands for each pair, if any.
using Chosen = std::span<const std::optional<std::size_t>>;

/// Short conflicts, kept so that a node which repeats one is pruned without an LP.
class Nogoods {
 public:
  void learn(const Conflict& conflict, Chosen chosen);
  /// A conflict that this choice would complete, less the pair itself.
  [[nodiscard]] std::optional<Conflict> against(std::size_t pair, std::size_t choice, Chosen chosen,
                                                Budget& budget) const;

 private:
  using PairAndChoice = std::pair<std::size_t, std::size_t>;
  struct Nogood {
    std::vector<PairAndChoice> choices;
    Conflict conflict;
  };

  std::deque<Nogood> all_;
  std::map<PairAndChoice, std::vector<std::size_t>> containing_;
};

}  // namespace rectcover::gamma
