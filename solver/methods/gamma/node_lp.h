// LP (17) of the node at which the complete tree stands: the chosen rows, and those of the
// configuration that have been broken so far. It also says why a node fails, and checks that.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "rectcover/box.h"
#include "solver/base/budget.h"
#include "solver/methods/gamma/configuration.h"
#include "solver/methods/gamma/conflict.h"
#include "solver/methods/gamma/dual_check.h"
#include "solver/methods/gamma/lp17.h"

namespace rectcover::gamma {

/// The lengths that a tree works with.
struct TreeScales {
  double side = 0;       ///< A typical rectangle's.
  double allowance = 0;  ///< Rectangles cover if they do with each side moved out by this.
  /// If there is a cover, there is one in which no rectangle moves farther along an axis.
  double reach = 0;
};

class NodeLp {
 public:
  /// With `widens`, χ is the margin. Otherwise the margin is fixed, and the movement is minimised.
  NodeLp(const Configuration& configuration, double margin, bool widens, const TreeScales& scales);

  void choose(std::size_t pair, const Inequality& inequality);
  void drop(std::size_t pair);

  /// The trust region: no rectangle moves farther than this along an axis. It may be infinite.
  void setRadius(double radius);
  [[nodiscard]] double radius() const { return radius_; }
  /// Whether no point in the trust region satisfies the inequality at this margin.
  [[nodiscard]] bool isOutOfReach(const Inequality& inequality, double margin) const;

  /// The best point whose margin is at most `cap`. Empty if there is none, or none was found.
  std::optional<LpPoint> solve(double cap, Budget& budget);
  /// The pairs whose rows have a dual value in the last solution.
  [[nodiscard]] std::vector<std::size_t> tightPairs() const;
  [[nodiscard]] std::size_t solved() const { return solved_; }

  /// Why the rows allow no point with this margin, or none with less movement than this. If that
  /// cannot be shown, the conflict is not `checked`.
  Conflict refuteMargin(double margin, Budget& budget);
  Conflict refuteMovement(double movement, Budget& budget) const;

 private:
  struct NodeRow {
    Inequality inequality;
    std::optional<std::size_t> pair = {};
    std::optional<Couple> couple = {};  ///< A row that has neither is one of the trust region.
    std::size_t place = 0;
    double dual = 0;
    bool binds = false;
  };

  void add(NodeRow row);
  bool addBrokenRows(const LpPoint& point, Budget& budget);
  void rebuild();
  std::optional<LpPoint> solveAndSetDuals(Lp17& lp, std::vector<NodeRow>& rows, double cap,
                                          Budget& budget);
  bool setRefutingDuals(std::vector<NodeRow>& rows, const LpPoint& start, Budget& budget);
  [[nodiscard]] Rates rates(double margin) const;
  // These two take the rows that have a dual value.
  static std::vector<WeightedRow> weighted(const std::vector<NodeRow>& rows, Budget& budget);
  static Conflict conflictOf(const std::vector<NodeRow>& rows);

  const Configuration& configuration_;
  LpPoint start_;
  bool widens_;
  TreeScales scales_;
  double unit_;
  double radius_ = kInfinity;
  std::vector<NodeRow> rows_;
  std::optional<Lp17> lp_;
  std::size_t solved_ = 0;
};

}  // namespace rectcover::gamma
