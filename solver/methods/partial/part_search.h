// A large neighbourhood search for the largest share within a price. To reach a share at the lowest
// price, it lowers that price each time that it gets there.
#pragma once

#include <functional>
#include <mutex>
#include <optional>

#include "solver/base/scheduler.h"
#include "solver/methods/partial/annealer.h"
#include "solver/methods/partial/piece_layout.h"

namespace rectcover::partial {

struct PartSearchParameters {
  bool enabled = true;
  bool polishes = true;
  std::size_t fewestPieces = 4;  ///< In a neighbourhood.
  std::size_t mostPieces = 100;
  double sweepsPerPiece = 8;
  double leastHeat = 0.008;
  double mostHeat = 0.03;
};

class PartSearch {
 public:
  /// Gives the true share, where the ground and the rules only come near it.
  using Measure = std::function<double(const Placements&)>;

  /// The first three must outlive this.
  PartSearch(const Ground& ground, const PieceRules& rules, BestPart& best, Measure measure);

  /// Offers what is best to keep of these, where they stand, and goes on from there.
  void startFrom(const Pieces& pieces);
  /// Spends what the budget leaves, or adds until the share is reached.
  void complete(std::uint64_t seed, Budget& budget);
  [[nodiscard]] PieceLayout emptyLayout() const { return {ground_, rules_, {}}; }
  /// Goes on from this layout if it is better, once it is polished. For any thread.
  void propose(PieceLayout layout, Random& random, Budget& budget);
  /// Several of these may run at once.
  [[nodiscard]] Task worker(std::uint64_t seed);
  /// Polishes the layout at hand, and offers it.
  void settle(Budget& budget);

 private:
  class Worker;
  struct Claim {
    std::vector<std::size_t> slots;
    std::uint64_t generation = 0;
  };

  [[nodiscard]] double shareOf(PieceLayout& layout) const;
  /// Drops all that the quota can do without. Returns the share that is left.
  double thin(PieceLayout& layout, double share) const;
  [[nodiscard]] Neighbourhood claim(Claim& claim, Random& random, Budget& budget);
  /// If it is time to settle, returns the work that this may take.
  std::optional<std::int64_t> commit(const Claim& claim, const Pieces& pieces, std::int64_t work);
  /// Offers what is best to keep of it, and drops what a better one must do without. Returns the
  /// share that it had.
  double offer(PieceLayout& layout);
  /// Takes its place if it is better, or if the one at hand has become too dear.
  void consider(PieceLayout layout);

  const Ground& ground_;
  const PieceRules& rules_;
  BestPart& best_;
  Measure measure_;
  std::mutex mutex_;
  PieceLayout layout_;
  std::vector<bool> isClaimed_;
  std::uint64_t generation_ = 0;  ///< Counts the times that the layout was replaced.
  double worth_ = -1;             ///< Its rough one.
  double offset_ = 0;             ///< What polishing and measuring last added to that.
  double settledWorth_ = -1;
  std::int64_t work_ = 0;
  std::int64_t nextSettling_ = 0;
};

}  // namespace rectcover::partial
