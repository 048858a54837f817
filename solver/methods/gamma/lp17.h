// LP (17): maximise χ over the positions that satisfy one chosen inequality for each pair.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/methods/gamma/linear_program.h"
#include "solver/methods/gamma/lp_point.h"

namespace rectcover::gamma {

/// What one unit of χ does. This is all that tells the objectives apart.
struct Rates {
  std::vector<Point> inwards;  ///< How far each free rectangle's sides move in, along x and y.
  double margin = 0;           ///< How much the margin grows.
};

/// What a unit of each costs, where one of χ is worth 1.
struct Prices {
  double move = 1e-6;
  /// Of the amount by which every row may fall short, so that the program always has a solution.
  std::optional<double> shortfall = {};
};

/// Of the layouts with the best χ it takes the one nearest to the start, so that rectangles which
/// are not needed stay put and open no new boxes.
class Lp17 {
 public:
  /// `unit` is a typical length.
  Lp17(LpPoint start, Rates rates, double unit, Prices prices = {});

  /// Returns a number for the inequality, the same one each time. It only binds when chosen.
  std::size_t rowOf(const Inequality& inequality);
  [[nodiscard]] const Inequality& inequality(std::size_t row) const {
    return rows_[row].inequality;
  }

  /// The best layout with χ at most `cap` that satisfies the chosen rows.
  std::optional<LpPoint> maximise(std::span<const std::size_t> chosen, double cap, Budget& budget);
  /// Whether the row holds χ down in the last solution.
  [[nodiscard]] bool binds(std::size_t row) const;
  /// The row's dual value in the last solution, if any row was chosen.
  [[nodiscard]] double dual(std::size_t row) const;
  /// How far the rows fall short in the last solution. See Prices.
  [[nodiscard]] double shortfall() const { return shortfall_; }
  [[nodiscard]] std::size_t rowCount() const { return rows_.size(); }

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
  Prices prices_;
  double shortfall_ = 0;
  std::vector<Constraint> rows_;
  LinearProgram program_;
};

}  // namespace rectcover::gamma
