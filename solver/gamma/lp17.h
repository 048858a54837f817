// LP (17): maximise χ over the positions that satisfy one chosen inequality for each pair.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/gamma/linear_program.h"
#include "solver/gamma/lp_point.h"

namespace rectcover::gamma {

/// What one unit of χ does. This is all that tells the objectives apart.
struct Rates {
  std::vector<Point> inwards;  ///< How far each free rectangle's sides move in, along x and y.
  double margin = 0;           ///< How much the margin grows.
};

/// Of the layouts with the best χ it takes the one nearest to the start, so that rectangles which
/// are not needed stay put and open no new boxes.
class Lp17 {
 public:
  /// `unit` is a typical length.
  Lp17(LpPoint start, Rates rates, double unit);

  /// Returns a number for the inequality, the same one each time. It only binds when chosen.
  std::size_t rowOf(const Inequality& inequality);
  [[nodiscard]] const Inequality& inequality(std::size_t row) const {
    return rows_[row].inequality;
  }

  /// The best layout with χ at most `cap` that satisfies the chosen rows.
  std::optional<LpPoint> maximise(std::span<const std::size_t> chosen, double cap, Budget& budget);
  /// Whether the row holds χ down in the last solution.
  [[nodiscard]] bool binds(std::size_t row) const;

 private:
  struct Constraint {
    Inequality inequality;
    double slackAtStart = 0;
    double perChi = 0;
    std::optional<double> bound;  ///< As the linear program has it, once it has the row.
    std::size_t place = 0;
  };

  void setBound(Constraint& row, double bound);
  [[nodiscard]] LpPoint layoutOf(std::span<const double> values, double cap) const;

  LpPoint start_;
  Rates rates_;
  double unit_;
  std::vector<Constraint> rows_;
  LinearProgram program_;
};

}  // namespace rectcover::gamma
