// What the tasks that seek the cheapest choice share.
#pragma once

#include <deque>
#include <functional>
#include <mutex>
#include <span>
#include <unordered_set>
#include <vector>

#include "solver/engines/select/catalogue.h"

namespace rectcover::select {

/// The rows of the set cover so far. No two have the same holders. Safe for several threads.
class WitnessPool {
 public:
  /// Returns how many were new.
  std::size_t add(std::vector<Witness> witnesses);
  /// Those from this index on. They stay where they are.
  [[nodiscard]] std::vector<const Witness*> from(std::size_t first) const;
  [[nodiscard]] std::size_t entries() const { return entries_; }

 private:
  mutable std::mutex mutex_;
  std::deque<Witness> witnesses_;
  std::unordered_set<std::uint64_t> hashes_;
  std::atomic<std::size_t> entries_ = 0;
};

/// Choices and their prices leave out the fixed footprints, and no witness is held by one.
class Selection {
 public:
  /// `allPrices` are positive, but for those of the fixed footprints.
  Selection(const Catalogue& all, std::vector<double> allPrices, Indices taken)
      : catalogue(all), prices(std::move(allPrices)), fixed(std::move(taken)) {}

  [[nodiscard]] double priceOf(std::span<const Index> choice) const;
  [[nodiscard]] Indices best() const;
  [[nodiscard]] double price() const { return price_; }
  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] bool isSettled() const;
  /// It is not settled, and there is memory for more witnesses.
  [[nodiscard]] bool isOpen() const;
  /// The choice leaves no gap, and has nothing to spare. It is taken unless it costs more.
  void offer(Indices choice);
  void raiseBound(double bound);

  const Catalogue& catalogue;
  const std::vector<double> prices;
  const Indices fixed;
  WitnessPool pool;
  std::function<void()> onProgress = [] {};

 private:
  mutable std::mutex mutex_;
  Indices best_;
  std::atomic<double> price_ = kInfinity;
  std::atomic<double> bound_ = 0;
};

}  // namespace rectcover::select
