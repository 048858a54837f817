#include "solver/goals/answer.h"

#include "solver/base/format.h"

namespace rectcover {

std::string describeCover(const Problem& problem, std::size_t count, const Result& figures) {
  std::string text = rectanglesText(count);
  const auto add = [&](const char* proved, const std::optional<double>& bound, const auto& phrase) {
    if (figures.optimal) {
      text += std::string("; ") + proved;
    } else if (bound) {
      text += "; " + phrase(*bound);
    }
  };
  switch (problem.goal) {
    case Goal::AnyCover:
      text += count == 1 ? " covers the target" : " cover the target";
      break;
    case Goal::Fewest:
      add("no cover has fewer", figures.lowerBound, [](double bound) {
        return "at least " + numberText(bound) + (bound == 1 ? " is needed" : " are needed");
      });
      break;
    case Goal::Cheapest:
      text += " at a cost of " + numberText(figures.cost);
      add("no cover costs less", figures.lowerBound,
          [](double bound) { return "any cover costs at least " + numberText(bound); });
      break;
    case Goal::WidestMargin:
      text += " with a margin of " + lengthText(figures.clearance.value_or(0), problem.unit);
      add("no cover has a wider one", figures.upperBound,
          [&](double bound) { return "no margin exceeds " + lengthText(bound, problem.unit); });
      break;
    case Goal::SmallestFactor:
      text += " at " + numberText(figures.factor) + " times their size";
      add("no smaller factor will do", figures.lowerBound,
          [](double bound) { return "the factor must be at least " + numberText(bound); });
      break;
  }
  const bool counts = problem.goal == Goal::AnyCover || problem.goal == Goal::Fewest;
  if (counts && figures.gridCount)
    text += "; a plain grid takes " + std::to_string(*figures.gridCount);
  return text;
}

}  // namespace rectcover
