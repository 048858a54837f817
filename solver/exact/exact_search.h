#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/base/instance.h"
#include "solver/exact/refutation.h"

namespace rectcover {

struct ExactOptions {
  bool recordProof = false;                  ///< Ignored with maxCount or costBelow.
  std::optional<std::size_t> maxCount = {};  ///< Use at most this many rectangles.
  std::optional<double> costBelow = {};      ///< The cost must be strictly less than this.
  std::uint64_t seed = 1;
};

enum class Verdict { Open, Covered, Impossible, GaveUp };

/// Decides whether a cover exists. Resumable and deterministic.
class ExactSearch {
 public:
  /// False when there are too many rectangles for the search to be of use. Cheap.
  static bool suits(const Instance& instance, const ExactOptions& options);

  /// The instance must outlive the search.
  ExactSearch(const Instance& instance, ExactOptions options);
  ExactSearch(ExactSearch&&) noexcept;
  ExactSearch& operator=(ExactSearch&&) noexcept;
  ~ExactSearch();

  /// Spots that another search found hard to cover. They need not lie inside the target.
  void addBarePoints(std::span<const Point> points);
  /// Works until the budget ends or the verdict is no longer Open.
  Verdict advance(Budget& budget);
  /// After Covered. The rectangles have their stock sizes and may need half the tolerance.
  [[nodiscard]] std::vector<Placement> cover() const;
  /// After Impossible.
  [[nodiscard]] Refutation refutation() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace rectcover
