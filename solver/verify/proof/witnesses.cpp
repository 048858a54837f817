// The argument that sorts witnesses into groups, one for each rectangle, until every case fails.
#include <optional>
#include <string>
#include <vector>

#include "solver/verify/proof/arguments.h"
#include "solver/verify/proof/cases.h"
#include "solver/verify/proof/weighing.h"

namespace rectcover::proof_check {

void checkWitnesses(Words& words, const Facts& facts, Budget& budget) {
  std::vector<GridBox> witnesses;
  for (std::int64_t left = words.whole(1, INT32_MAX); left > 0; --left) {
    const auto [x, y] = readWitness(words, facts, budget);
    witnesses.push_back({x, y, x, y});
  }
  GridBox bounds = witnesses.front();
  for (const GridBox& witness : witnesses) bounds = bounds.with(witness);
  Cases cases(facts, bounds);
  for (bool open = true; open;) {
    stopIfAsked(budget);
    const std::string_view move = words.next();
    if (move == "weigh") {
      checkWeighing(words, witnesses, cases, budget);
      open = cases.nextCase();
      continue;
    }
    if (move != "try" && move != "put" && move != "end") {
      words.fail("a case is still open, so 'try', 'put', 'end' or 'weigh' must follow");
    }
    const std::size_t index = words.index(witnesses.size());
    if (move == "try") {
      cases.split(witnesses[index], words.index(cases.groups()));
      continue;
    }
    std::optional<std::size_t> group;
    if (move == "put") group = words.index(cases.groups() + 1);
    if (const auto taker = cases.taker(witnesses[index], group)) {
      words.fail("witness " + std::to_string(index) + " could also lie in " +
                 (*taker < cases.groups() ? "group " + std::to_string(*taker) : "a new group"));
    }
    if (group) {
      cases.put(witnesses[index], *group);
    } else {
      open = cases.nextCase();
    }
  }
}

}  // namespace rectcover::proof_check
