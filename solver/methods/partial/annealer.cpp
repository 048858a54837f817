#include "solver/methods/partial/annealer.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace rectcover::partial {
namespace {

constexpr int kLandings = 6;
constexpr std::size_t kMostPushed = 8;

struct Axis {
  double Point::*along;
  double Box::*low;
  double Box::*high;
  double Box::*lowAcross;
  double Box::*highAcross;

  [[nodiscard]] double overlapAcross(const Box& one, const Box& other) const {
    return std::min(one.*highAcross, other.*highAcross) -
           std::max(one.*lowAcross, other.*lowAcross);
  }
};
constexpr Axis kAlongX{&Point::x, &Box::x0, &Box::x1, &Box::y0, &Box::y1};
constexpr Axis kAlongY{&Point::y, &Box::y0, &Box::y1, &Box::x0, &Box::x1};

/// The shift nearest to `wanted` after which the box abuts one of the others, if there is one.
double shiftToAbut(const Box& box, std::span<const Box> others, const Axis& axis, double wanted,
                   double slack) {
  double best = wanted;
  double least = kInfinity;
  for (const Box& other : others) {
    if (axis.overlapAcross(box, other) <= 4 * slack) continue;
    for (const double shift : {other.*axis.low - box.*axis.high + 2 * slack,
                               other.*axis.high - box.*axis.low - 2 * slack}) {
      if (std::abs(shift) <= slack || std::abs(shift - wanted) >= least) continue;
      least = std::abs(shift - wanted);
      best = shift;
    }
  }
  return best;
}

}  // namespace

Annealer::Annealer(const Ground& ground, const PieceRules& rules, Neighbourhood part, int sweeps,
                   double heat, std::uint64_t seed, const AnnealerParameters& parameters)
    : ground_(ground),
      rules_(rules),
      parameters_(parameters),
      part_(std::move(part)),
      sweeps_(sweeps),
      random_(seed) {
  for (const Point spot : ground.spots()) {
    if (std::ranges::any_of(part_.zones, [&](const Box& zone) { return contains(zone, spot); }))
      spots_.push_back(spot);
  }
  meter_.add(4 * ground.spots().size());
  for (std::size_t i = 0; i < part_.pieces.size(); ++i)
    gains_.push_back(gainOf(part_.pieces[i], i));
  trade();
  double total = 0;
  for (const double gain : gains_) total += gain;
  firstTemperature_ = heat * total / static_cast<double>(std::max<std::size_t>(1, gains_.size()));
}

bool Annealer::advance(Budget& budget) {
  for (; done_ < sweeps_ && budget.spend(meter_.take()); ++done_) {
    temperature_ = firstTemperature_ * std::max(0.0, 1 - 1.05 * done_ / sweeps_);
    for (std::size_t i = 0; i < part_.pieces.size(); ++i) {
      gains_[i] = wander(part_.pieces[i], i, parameters_.shiftsPerVisit);
      if (random_.chance(parameters_.pushChance)) push(i);
      if (rules_.shapes() > 1 && random_.chance(parameters_.reshapeChance)) reshape(i);
      if (!random_.chance(parameters_.jumpChance)) continue;
      std::size_t weakest = i;
      for (int draw = 0; draw < 4; ++draw) {
        const std::size_t other = random_.below(gains_.size());
        if (gains_[other] < gains_[weakest]) weakest = other;
      }
      jump(weakest);
    }
    meter_.add(100);
  }
  return done_ == sweeps_;
}

void Annealer::gather(const Box& reach, std::size_t except) {
  near_.clear();
  for (std::size_t i = 0; i < part_.pieces.size(); ++i) {
    if (meets(part_.pieces[i].served, reach) && i != except)
      near_.push_back(part_.pieces[i].served);
  }
  for (const Box& box : part_.fixed) {
    if (meets(box, reach)) near_.push_back(box);
  }
  meter_.add(20 + 3 * (part_.pieces.size() + part_.fixed.size()));
}

double Annealer::gainOf(const Piece& piece, std::size_t except) {
  gather(piece.served, except);
  return ground_.roughGainOf(piece.served, near_, meter_);
}

bool Annealer::isInZone(const Piece& piece) const {
  return std::ranges::any_of(part_.zones,
                             [&](const Box& zone) { return contains(zone, piece.served); });
}

bool Annealer::accepts(double change) {
  return change >= 0 ||
         (change > -8 * temperature_ && random_.chance(std::exp(change / temperature_)));
}

double Annealer::drawShift(double side) {
  const double draw = random_.between(-1, 1);
  const double longest = parameters_.longestShift;
  const double shortest = parameters_.shortestShift;
  return side * draw * (shortest + (longest - shortest) * draw * draw);
}

bool Annealer::isAffordable(std::size_t shape) const {
  return part_.left.left(rules_.rowOf(shape)) > 0 && rules_.priceOf(shape) <= part_.spare;
}

void Annealer::take(std::size_t shape) {
  part_.left.take(rules_.rowOf(shape));
  part_.spare -= rules_.priceOf(shape);
}

void Annealer::giveBack(std::size_t shape) {
  part_.left.putBack(rules_.rowOf(shape));
  part_.spare += rules_.priceOf(shape);
}

double Annealer::wander(Piece& piece, std::size_t except, int steps) {
  const Point sides{piece.box.width(), piece.box.height()};
  const Box reach =
      grown(piece.served, parameters_.longestShift * sides.x, parameters_.longestShift * sides.y);
  gather(reach, except);
  double gain = ground_.roughGainOf(piece.served, near_, meter_);
  for (int step = 0; step < steps; ++step) {
    const std::uint64_t draw = random_.next();
    Point by;
    const auto shiftAlong = [&](const Axis& axis) {
      by.*axis.along = drawShift(sides.*axis.along);
      if (random_.chance(parameters_.snapChance))
        by.*axis.along = shiftToAbut(piece.served, near_, axis, by.*axis.along, rules_.slack);
    };
    if (draw % 5 <= 2) shiftAlong(kAlongX);
    if (draw % 5 >= 2) shiftAlong(kAlongY);
    const Piece next = rules_.moved(piece, by);
    meter_.add(70);
    if (!contains(reach, next.served) || !isInZone(next)) continue;
    const double then = ground_.roughGainOf(next.served, near_, meter_);
    if (!accepts(then - gain)) continue;
    gain = then;
    piece = next;
  }
  return gain;
}

/// Shifts a piece together with those that it would run into, or leave behind.
void Annealer::push(std::size_t index) {
  const Axis& axis = random_.chance(0.5) ? kAlongX : kAlongY;
  Pieces& pieces = part_.pieces;
  Point by;
  const double shift =
      by.*axis.along = drawShift(pieces[index].box.*axis.high - pieces[index].box.*axis.low) / 2;
  pushed_.assign(1, {index, pieces[index]});
  for (std::size_t next = 0; next < pushed_.size(); ++next) {
    const Box box = pushed_[next].second.served;
    for (std::size_t i = 0; i < pieces.size() && pushed_.size() < kMostPushed; ++i) {
      const Box& other = pieces[i].served;
      const double gap = std::min(std::abs(other.*axis.low - box.*axis.high),
                                  std::abs(other.*axis.high - box.*axis.low));
      if (gap < std::abs(shift) &&
          axis.overlapAcross(box, other) > (box.*axis.highAcross - box.*axis.lowAcross) / 5 &&
          std::ranges::count(pushed_, i, &std::pair<std::size_t, Piece>::first) == 0)
        pushed_.emplace_back(i, pieces[i]);
    }
    meter_.add(4 * pieces.size());
  }
  if (pushed_.size() == 1) return;
  double change = 0;
  for (const auto& [i, before] : pushed_) {
    pieces[i] = rules_.moved(before, by);
    gather(hull(before.served, pieces[i].served), i);
    change += ground_.roughGainOf(pieces[i].served, near_, meter_) -
              ground_.roughGainOf(before.served, near_, meter_);
    if (!isInZone(pieces[i])) change = -kInfinity;
  }
  if (accepts(change)) return;
  for (const auto& [i, before] : pushed_) pieces[i] = before;
}

std::pair<Piece, double> Annealer::landing(std::size_t shape, std::size_t except) {
  std::pair<Piece, double> best{{}, -kInfinity};
  for (int attempt = 0; attempt < kLandings; ++attempt) {
    const Box zone = intersection(part_.zones[random_.below(part_.zones.size())], ground_.bounds());
    const Piece piece = rules_.pieceAround(
        shape, attempt % 3 > 0 && !spots_.empty()
                   ? spots_[random_.below(spots_.size())]
                   : Point{random_.between(zone.x0, zone.x1), random_.between(zone.y0, zone.y1)});
    if (!isInZone(piece)) continue;
    if (const double gain = gainOf(piece, except); gain > best.second) best = {piece, gain};
  }
  if (best.second > -kInfinity)
    best.second = wander(best.first, except, 2 * parameters_.shiftsPerVisit);
  return best;
}

void Annealer::jump(std::size_t index) {
  Piece& piece = part_.pieces[index];
  const auto [next, gain] = landing(piece.shape, index);
  if (!accepts(gain - gainOf(piece, index))) return;
  piece = next;
  gains_[index] = gain;
}

/// Gives a piece another shape: from the stock, or in exchange with another piece.
void Annealer::reshape(std::size_t index) {
  Pieces& pieces = part_.pieces;
  const auto change = [&](std::size_t at, std::size_t shape) {
    const double before = gainOf(pieces[at], at);
    const Piece next = rules_.pieceAround(shape, centreOf(pieces[at].box));
    if (!isInZone(next)) return -kInfinity;
    pieces[at] = next;
    return wander(pieces[at], at, parameters_.shiftsPerVisit) - before;
  };
  const Piece before = pieces[index];
  const std::size_t shape =
      (before.shape + 1 + random_.below(rules_.shapes() - 1)) % rules_.shapes();
  const std::size_t other = random_.below(pieces.size());
  const Piece otherBefore = pieces[other];
  giveBack(before.shape);
  const bool isFromStock = isAffordable(shape) && random_.chance(0.7);
  if (isFromStock) {
    if (!accepts(change(index, shape))) pieces[index] = before;
  } else if (rules_.rowOf(otherBefore.shape) != rules_.rowOf(before.shape)) {
    const double first = change(index, otherBefore.shape);
    if (!accepts(first + change(other, before.shape))) {
      pieces[index] = before;
      pieces[other] = otherBefore;
    }
  }
  take(isFromStock ? pieces[index].shape : before.shape);
}

/// Where the prices differ, a few pieces may go back. What is spare then buys others.
void Annealer::trade() {
  Pieces& pieces = part_.pieces;
  const auto& prices = rules_.stock.prices();
  if (std::ranges::min(prices) < std::ranges::max(prices)) {
    for (std::size_t sold = random_.below(4); sold > 0 && !pieces.empty(); --sold) {
      const auto rate = [&](std::size_t i) {
        return gains_[i] / std::max(rules_.priceOf(pieces[i].shape), 1e-100);
      };
      const std::size_t one = random_.below(pieces.size());
      const std::size_t other = random_.below(pieces.size());
      const std::size_t index = rate(one) <= rate(other) ? one : other;
      giveBack(pieces[index].shape);
      pieces.erase(pieces.begin() + static_cast<std::ptrdiff_t>(index));
      gains_.erase(gains_.begin() + static_cast<std::ptrdiff_t>(index));
    }
  }
  for (int attempt = 0; attempt < 24; ++attempt) {
    const std::size_t shape = random_.below(rules_.shapes());
    if (!isAffordable(shape)) continue;
    const auto [piece, gain] = landing(shape, pieces.size());
    if (gain <= 0) continue;
    take(shape);
    pieces.push_back(piece);
    gains_.push_back(gain);
  }
}

}  // namespace rectcover::partial
