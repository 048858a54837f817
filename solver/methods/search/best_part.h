#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <mutex>
#include <optional>
#include <span>
#include <utility>

#include "rectcover/box.h"

namespace rectcover::search {

/// The largest share within a budget, or else a quota of it at the lowest price.
struct Aim {
  std::optional<double> budget;
  double quota = 1;
  double priceStep = 0;  ///< All prices are whole multiples of it, unless it is 0.
  /// A share so near to its bound is the largest: by the first, and by the second times the bound.
  double shareTolerance = 0;
  double relativeTolerance = 0;

  [[nodiscard]] double toleranceAt(double bound) const {
    return shareTolerance + relativeTolerance * bound;
  }
};

/// 1 if the prices are whole numbers, and else 0.
inline double priceStepOf(std::span<const double> prices) {
  return std::ranges::all_of(prices, [](double price) { return price == std::floor(price); }) ? 1
                                                                                              : 0;
}

/// Changes each time that the gap, as a share, has shrunk by 2% of itself and a little more. Shares
/// and bounds creep on for ever in smaller steps.
inline double progressOfGap(double gap) {
  return std::floor(std::log(std::max(0.0, gap) + 1e-3) / 0.02);
}

/// The best part so far and the best proved bound, shared among threads.
template <typename Layout>
class BestPart {
 public:
  /// Its price is without the locked rectangles, and its share with them.
  struct Part {
    Layout layout = {};
    double price = 0;
    double share = -1;
  };

  /// `onProgress` is called, without any lock held, when either improves.
  BestPart(Aim aim, std::function<void()> onProgress)
      : aim_(aim), bound_(aim.budget ? 1 : 0), onProgress_(std::move(onProgress)) {}

  [[nodiscard]] const Aim& aim() const { return aim_; }
  [[nodiscard]] bool hasBudget() const { return aim_.budget.has_value(); }
  /// Whether that meets a quota.
  [[nodiscard]] bool reaches(double share) const { return !hasBudget() && share >= aim_.quota; }

  [[nodiscard]] Part best() const {
    return locked([&] { return best_; });
  }
  [[nodiscard]] double share() const {
    return locked([&] { return best_.share; });
  }
  /// An upper one on the share with a budget, and else a lower one on the price.
  [[nodiscard]] double bound() const {
    return locked([&] { return bound_; });
  }
  [[nodiscard]] bool hasAnswer() const {
    return locked([&] { return isAnswer(best_); });
  }
  /// Infinite while there is none.
  [[nodiscard]] double priceOfAnswer() const {
    const std::lock_guard lock(mutex_);
    if (!isAnswer(best_)) return kInfinity;
    return best_.price;
  }
  /// A better part costs no more than this.
  [[nodiscard]] double priceCap() const {
    return locked([&] { return cap(); });
  }
  /// The share at which a search should stop and look.
  [[nodiscard]] double wanted() const {
    return hasBudget() ? bound() - aim_.toleranceAt(bound()) : aim_.quota;
  }
  [[nodiscard]] bool settled() const {
    return locked([&] {
      return hasBudget() ? best_.share >= bound_ - aim_.toleranceAt(bound_)
                         : bound_ > cap() || bound_ == kInfinity;
    });
  }
  /// For a Patience: see progressOfGap(). Without an answer it always counts as changed.
  [[nodiscard]] double progress() const {
    return locked([&] {
      if (!isAnswer(best_)) return std::nan("");
      return progressOfGap(hasBudget() ? bound_ - best_.share
                                       : 1 - bound_ / std::max(best_.price, 1e-300));
    });
  }

  void offer(Part part) {
    std::unique_lock lock(mutex_);
    if (part.price > cap()) return;
    part.share = std::max(0.0, part.share);
    if (!reaches(part.share) && (reaches(best_.share) || part.share <= best_.share)) return;
    best_ = std::move(part);
    lock.unlock();
    onProgress_();
  }
  void tighten(double bound) {
    std::unique_lock lock(mutex_);
    if (hasBudget() ? bound >= bound_ : bound <= bound_) return;
    bound_ = bound;
    lock.unlock();
    onProgress_();
  }
  /// For one who has shown that there is no better part.
  void closeGap() { tighten(hasBudget() ? best().share : priceOfAnswer()); }

 private:
  template <typename Read>
  [[nodiscard]] std::invoke_result_t<Read> locked(Read read) const {
    const std::lock_guard lock(mutex_);
    return read();
  }
  [[nodiscard]] bool isAnswer(const Part& part) const {
    return hasBudget() ? part.share >= 0 : reaches(part.share);
  }
  [[nodiscard]] double cap() const {
    if (hasBudget() || !reaches(best_.share)) return aim_.budget.value_or(kInfinity);
    return best_.price - std::max({aim_.priceStep, 1e-9 * best_.price, 1e-300});
  }

  Aim aim_;
  mutable std::mutex mutex_;
  Part best_;
  double bound_;
  std::function<void()> onProgress_;
};

}  // namespace rectcover::search
