#pragma once

#include <cstddef>
#include <numeric>
#include <vector>

namespace rectcover {

/// Union-find over the numbers below a count, each of which starts in a set of its own.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : parents_(count) {
    std::iota(parents_.begin(), parents_.end(), std::size_t{0});
  }

  [[nodiscard]] std::size_t size() const { return parents_.size(); }
  /// The member that stands for the set.
  std::size_t rootOf(std::size_t member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }
  void join(std::size_t member, std::size_t other) {
    const std::size_t root = rootOf(member);
    parents_[rootOf(other)] = root;
  }

 private:
  std::vector<std::size_t> parents_;
};

}  // namespace rectcover
