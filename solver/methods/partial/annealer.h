#pragma once

#include <vector>

#include "solver/methods/partial/ground.h"
#include "solver/methods/partial/pieces.h"

namespace rectcover::partial {

struct AnnealerParameters {
  int shiftsPerVisit = 8;
  double snapChance = 0.3;
  double pushChance = 0.3;  ///< For each visit, as are the next two.
  double jumpChance = 0.1;
  double reshapeChance = 0.3;
  double longestShift = 0.5;  ///< Of a side, as is the next.
  double shortestShift = 0.01;
};

/// A part of a layout that is placed afresh while the rest stays.
struct Neighbourhood {
  Pieces pieces;
  std::vector<Box> zones;  ///< Each piece stays within one of them.
  std::vector<Box> fixed;  ///< All else that is served there.
  Stock left;              ///< Without any of the layout.
  double spare = 0;        ///< What the pieces may cost beyond their price.
};

/// Simulated annealing of a few rectangles at continuous positions, for the most that they add.
class Annealer {
 public:
  /// `heat` is the first temperature, as a share of what a typical piece adds.
  Annealer(const Ground& ground, const PieceRules& rules, Neighbourhood part, int sweeps,
           double heat, std::uint64_t seed, const AnnealerParameters& parameters);

  /// Works until the budget is used up. Returns whether all sweeps are done.
  bool advance(Budget& budget);
  [[nodiscard]] const Pieces& pieces() const { return part_.pieces; }

 private:
  void gather(const Box& reach, std::size_t except);
  [[nodiscard]] double gainOf(const Piece& piece, std::size_t except);
  [[nodiscard]] bool isInZone(const Piece& piece) const;
  [[nodiscard]] bool accepts(double change);
  [[nodiscard]] double drawShift(double side);
  [[nodiscard]] bool isAffordable(std::size_t shape) const;
  void take(std::size_t shape);
  void giveBack(std::size_t shape);
  /// Shifts a piece that is not, or is no longer, among the others. Returns its gain.
  double wander(Piece& piece, std::size_t except, int steps);
  /// The best of some places for a new piece, and its gain.
  [[nodiscard]] std::pair<Piece, double> landing(std::size_t shape, std::size_t except);
  void push(std::size_t index);
  void jump(std::size_t index);
  void reshape(std::size_t index);
  void trade();

  const Ground& ground_;
  const PieceRules& rules_;
  const AnnealerParameters& parameters_;
  Neighbourhood part_;
  int sweeps_;
  int done_ = 0;
  double firstTemperature_ = 0;
  double temperature_ = 0;
  Random random_;
  WorkMeter meter_;
  std::vector<Point> spots_;
  std::vector<double> gains_;  ///< Of each piece, when it was last moved.
  std::vector<Box> near_;
  std::vector<std::pair<std::size_t, Piece>> pushed_;
};

}  // namespace rectcover::partial
