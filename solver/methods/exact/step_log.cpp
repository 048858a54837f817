#include "solver/methods/exact/step_log.h"

#include <string>

namespace rectcover::exact {

void StepLog::clear() {
  argument_ = {};
  indexOfPoint_.clear();
  indexOfId_.fill(kUnlisted);
  length_ = 0;
  isComplete_ = keepSteps_;
}

std::uint32_t StepLog::listed(GridPoint point) {
  const auto next = static_cast<std::uint32_t>(argument_.witnesses.size());
  if (next == kMostWitnesses) {
    makeRoom(kMostSteps + 1);
    return next;
  }
  const auto [entry, isNew] = indexOfPoint_.try_emplace({point.x, point.y}, next);
  if (isNew) argument_.witnesses.push_back(point);
  return entry->second;
}

bool StepLog::makeRoom(std::size_t steps) {
  if (isComplete_ && (length_ += steps) > kMostSteps) {
    isComplete_ = false;
    argument_ = {std::move(argument_.witnesses), {}, {}};
  }
  return isComplete_;
}

void StepLog::add(const Weighing& weighing) {
  std::string numbers = std::to_string(weighing.weights.size());
  for (const auto& [point, weight] : weighing.weights) {
    const std::uint32_t index = listed(point);
    if (isComplete_) numbers += ' ' + std::to_string(index) + ' ' + std::to_string(weight);
  }
  if (!makeRoom(1 + weighing.weights.size())) return;
  for (const std::int64_t allowance : weighing.allowances)
    numbers += ' ' + std::to_string(allowance);
  argument_.steps.push_back(
      {StepKind::Weigh, 0, static_cast<std::uint32_t>(argument_.numbers.size())});
  argument_.numbers.push_back(std::move(numbers));
}

}  // namespace rectcover::exact
