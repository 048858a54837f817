#include "solver/methods/gamma/lp17.h"

#include <algorithm>

#include "rectcover/box.h"

namespace rectcover::gamma {
namespace {

// Column 0 is how far χ falls short of its cap. Then each free rectangle has four columns: its
// moves forwards and backwards along x, and along y. The shortfall, if it has a price, comes last.
constexpr std::size_t moveColumn(std::size_t box, std::size_t axis) {
  return 1 + 4 * box + 2 * axis;
}

/// Smaller dual values, as multiples of the price of moving, only say that moving has a price.
constexpr double kLeastBindingDual = 200;
/// lp_solve keeps rows to 1e-10, which at this scale is far below the tolerance.
constexpr double kStepsPerUnit = 16;
/// A row that is not chosen stays in the program, to keep the basis, and is relaxed by this.
constexpr double kRelaxation = 64 * kStepsPerUnit;

std::vector<double> costsFor(std::size_t freeCount, const Prices& prices) {
  std::vector<double> costs(moveColumn(freeCount, 0), prices.move);
  costs[0] = 1;
  if (prices.shortfall) costs.push_back(*prices.shortfall);
  return costs;
}

}  // namespace

Lp17::Lp17(LpPoint start, Rates rates, double unit, Prices prices)
    : start_(std::move(start)),
      rates_(std::move(rates)),
      unit_(unit / kStepsPerUnit),
      prices_(prices),
      program_(costsFor(rates_.inwards.size(), prices)) {}

std::size_t Lp17::rowOf(const Inequality& inequality) {
  const auto isSame = [&](const Constraint& row) { return row.inequality == inequality; };
  const auto known = std::find_if(rows_.begin(), rows_.end(), isSame);
  if (known != rows_.end()) return static_cast<std::size_t>(known - rows_.begin());

  double perChi = inequality.ofPhi ? -rates_.margin : 0;
  for (const Inequality::Term& term : inequality.terms) {
    if (term.weight == 0) continue;
    const Point inwards = rates_.inwards[term.box];
    const double rate = axisOfSide(term.side) == 0 ? inwards.x : inwards.y;
    perChi += term.weight * (isHighSide(term.side) ? -rate : rate);
  }
  rows_.push_back({inequality, inequality.slackAt(start_), perChi, std::nullopt});
  return rows_.size() - 1;
}

std::optional<LpPoint> Lp17::maximise(std::span<const std::size_t> chosen, double cap,
                                      Budget& budget) {
  std::vector<bool> isChosen(rows_.size());
  for (const std::size_t row : chosen) isChosen[row] = true;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    Constraint& row = rows_[i];
    const double bound = -(row.slackAtStart + row.perChi * (cap - start_.chi)) / unit_;
    if (isChosen[i]) {
      setBound(row, bound);
    } else if (row.bound) {
      setBound(row, bound - kRelaxation);
    }
  }
  shortfall_ = 0;
  if (chosen.empty())
    return layoutOf(std::vector<double>(moveColumn(rates_.inwards.size(), 0)), cap);
  if (!program_.solve(budget)) return std::nullopt;
  if (prices_.shortfall) shortfall_ = program_.values().back() * unit_;
  return layoutOf(program_.values(), cap);
}

bool Lp17::binds(std::size_t row) const { return dual(row) > kLeastBindingDual * prices_.move; }

double Lp17::dual(std::size_t row) const {
  return rows_[row].bound ? program_.duals()[rows_[row].place] : 0;
}

void Lp17::setBound(Constraint& row, double bound) {
  if (!row.bound) {
    std::vector<LinearProgram::Coefficient> entries;
    if (row.perChi != 0) entries.push_back({0, -row.perChi});
    for (const Inequality::Term& term : row.inequality.terms) {
      if (term.weight == 0) continue;
      const std::size_t forwards = moveColumn(term.box, axisOfSide(term.side));
      entries.insert(entries.end(), {{forwards, term.weight}, {forwards + 1, -term.weight}});
    }
    if (prices_.shortfall) entries.push_back({moveColumn(rates_.inwards.size(), 0), 1});
    row.place = program_.addRow(entries, bound);
  } else if (row.bound != bound) {
    program_.setBound(row.place, bound);
  }
  row.bound = bound;
}

LpPoint Lp17::layoutOf(std::span<const double> values, double cap) const {
  LpPoint layout = start_;
  layout.chi = cap - values[0] * unit_;
  const double gain = layout.chi - start_.chi;
  layout.margin += rates_.margin * gain;
  for (std::size_t i = 0; i < rates_.inwards.size(); ++i) {
    const auto move = [&](std::size_t axis) {
      return (values[moveColumn(i, axis)] - values[moveColumn(i, axis) + 1]) * unit_;
    };
    const Point inwards = rates_.inwards[i];
    layout.boxes[i] =
        grown(shifted(layout.boxes[i], move(0), move(1)), -inwards.x * gain, -inwards.y * gain);
  }
  return layout;
}

}  // namespace rectcover::gamma
