#pragma once

#include <any>
#include <map>
#include <typeindex>

#include "solver/base/statistics.h"

namespace rectcover {

/// What a benchmark or a test changes and watches in one run. Each component has a struct of
/// parameters beside it, which it reads through its Budget or Scheduler. They trade time against
/// quality, and none of them bears on whether an answer is true.
class Experiment {
 public:
  /// The parameters of a component, to be changed before the run.
  template <typename Parameters>
  Parameters& edit() {
    return std::any_cast<Parameters&>(
        edited_.try_emplace(typeid(Parameters), Parameters{}).first->second);
  }

  /// The defaults, unless there is an experiment that changes them.
  template <typename Parameters>
  static const Parameters& parametersIn(const Experiment* experiment) {
    static constexpr Parameters kDefaults{};
    if (experiment == nullptr) return kDefaults;
    const auto found = experiment->edited_.find(typeid(Parameters));
    return found == experiment->edited_.end() ? kDefaults
                                              : std::any_cast<const Parameters&>(found->second);
  }

  Statistics* statistics = nullptr;  ///< Filled unless it is null.

 private:
  std::map<std::type_index, std::any> edited_;
};

}  // namespace rectcover
