#include "solver/methods/partial/piece_layout.h"

#include <cassert>
#include <cmath>
#include <queue>
#include <tuple>

namespace rectcover::partial {
namespace {

constexpr int kTriesToFill = 24;
constexpr int kMostFruitlessFills = 40;
constexpr double kFirstSlide = 1.0 / 32;  ///< Of a side, as are the next two.
constexpr double kLastSlide = 1.0 / 4096;
constexpr double kFinestSlide = 1e-8;
/// Smaller gains are rounding, or come of the slack.
constexpr double kNoGain = 1e-13;

}  // namespace

PieceLayout::PieceLayout(const Ground& ground, const PieceRules& rules, const Pieces& pieces)
    : ground_(&ground), rules_(&rules), fixed_(rules.fixed), left_(rules.stock) {
  const Point longest = rules.stock.longest();
  cell_ = {longest.x + 4 * rules.slack, longest.y + 4 * rules.slack};
  for (const Piece& piece : pieces) add(piece);
}

GridPoint PieceLayout::cellOf(Point point) const {
  const auto along = [](double cells) {
    return static_cast<std::int64_t>(std::floor(std::clamp(cells, -1e9, 1e9)));
  };
  return {along(point.x / cell_.x), along(point.y / cell_.y)};
}

std::size_t PieceLayout::add(const Piece& piece) {
  if (unused_.empty()) {
    unused_.push_back(pieces_.size());
    pieces_.emplace_back();
    isUsed_.push_back(false);
  }
  const std::size_t slot = unused_.back();
  unused_.pop_back();
  pieces_[slot] = piece;
  isUsed_[slot] = true;
  grid_[keyOf(cellOf({piece.served.x0, piece.served.y0}))].push_back(slot);
  left_.take(rules_->rowOf(piece.shape));
  price_ += rules_->priceOf(piece.shape);
  meter.add(60);
  return slot;
}

void PieceLayout::remove(std::size_t slot) {
  const Piece& piece = pieces_[slot];
  std::erase(grid_[keyOf(cellOf({piece.served.x0, piece.served.y0}))], slot);
  isUsed_[slot] = false;
  unused_.push_back(slot);
  left_.putBack(rules_->rowOf(piece.shape));
  price_ = count() == 0 ? 0 : price_ - rules_->priceOf(piece.shape);
}

void PieceLayout::replace(std::size_t slot, const Piece& piece) {
  remove(slot);
  [[maybe_unused]] const std::size_t same = add(piece);
  assert(same == slot);
}

Pieces PieceLayout::pieces() const {
  Pieces all;
  for (std::size_t slot = 0; slot < slots(); ++slot) {
    if (has(slot)) all.push_back(pieces_[slot]);
  }
  assert(std::abs(rules_->priceOf(all) - price_) <= 1e-6 * (1 + price_));
  return all;
}

double PieceLayout::gainAmong(const Box& box, Care care) {
  return care == Care::Exact ? ground_->gainOf(box, near_, meter)
                             : ground_->roughGainOf(box, near_, meter);
}

double PieceLayout::gainOf(const Piece& piece, Care care, std::size_t except) {
  near_.clear();
  collect(
      piece.served, [&](std::size_t slot) { return slot != except; }, near_);
  return gainAmong(piece.served, care);
}

double PieceLayout::worth(Care care) {
  double total = 0;
  for (std::size_t index = 0; index < rules_->fixed.size(); ++index) {
    const Box& box = rules_->fixed[index];
    near_.clear();
    fixed_.forEach([&](const Box& bounds) { return meets(bounds, box); },
                   [&](std::size_t other) {
                     if (other < index) near_.push_back(rules_->fixed[other]);
                   });
    // It may be of a size that the tiles are not made for.
    total += gainAmong(box, Care::Exact);
  }
  for (std::size_t slot = 0; slot < slots(); ++slot) {
    if (!has(slot)) continue;
    near_.clear();
    collect(
        pieces_[slot].served, [&](std::size_t other) { return other < slot; }, near_);
    total += gainAmong(pieces_[slot].served, care);
  }
  return total;
}

std::vector<std::pair<std::size_t, double>> PieceLayout::dropOrder(Care care) const {
  PieceLayout rest = *this;
  // A loss only grows as others go, so an old one is a lower bound.
  using Entry = std::pair<double, std::size_t>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (std::size_t slot = 0; slot < slots(); ++slot) {
    if (has(slot)) queue.emplace(-kInfinity, slot);
  }
  std::vector<std::pair<std::size_t, double>> order;
  while (!queue.empty()) {
    const std::size_t slot = queue.top().second;
    queue.pop();
    const double loss = rest.gainOf(pieces_[slot], care, slot);
    const double rate = loss / std::max(rules_->priceOf(pieces_[slot].shape), 1e-100);
    if (!queue.empty() && rate > queue.top().first) {
      queue.emplace(rate, slot);
    } else {
      order.emplace_back(slot, loss);
      rest.remove(slot);
    }
  }
  return order;
}

void PieceLayout::dropDownTo(double price) {
  if (price_ <= price) return;
  for (const auto& [slot, loss] : dropOrder(Care::Rough)) {
    if (price_ > price && rules_->priceOf(pieces_[slot].shape) > 0) remove(slot);
  }
}

void PieceLayout::fill(double price, double wanted, Random& random, Budget& budget) {
  const std::vector<Point>& spots = ground_->spots();
  const Box& bounds = ground_->bounds();
  for (int fruitless = 0; fruitless < kMostFruitlessFills && wanted > 0 && !spots.empty() &&
                          count() + rules_->fixed.size() < kMaxRectangles &&
                          budget.spend(meter.take());) {
    std::tuple<double, double> best{0, 0};
    Piece chosen;
    for (int attempt = 0; attempt < kTriesToFill; ++attempt) {
      const std::size_t shape = random.below(rules_->shapes());
      if (left_.left(rules_->rowOf(shape)) == 0 || price_ + rules_->priceOf(shape) > price)
        continue;
      const Piece piece =
          rules_->pieceAround(shape, attempt % 4 > 0 ? spots[random.below(spots.size())]
                                                     : Point{random.between(bounds.x0, bounds.x1),
                                                             random.between(bounds.y0, bounds.y1)});
      const double gain = gainOf(piece, Care::Exact);
      const std::tuple rank{gain / std::max(rules_->priceOf(shape), 1e-100), gain};
      if (gain <= kNoGain || rank <= best) continue;
      best = rank;
      chosen = piece;
    }
    const double gain = std::get<1>(best);
    fruitless = gain > 0 ? 0 : fruitless + 1;
    if (gain > 0) wanted -= slide(add(chosen), kLastSlide).second;
  }
}

std::pair<double, double> PieceLayout::slide(std::size_t slot, double lastStep) {
  Piece piece = pieces_[slot];
  const Box reach = grown(piece.served, piece.box.width() / 2, piece.box.height() / 2);
  near_.clear();
  collect(
      reach, [&](std::size_t other) { return other != slot; }, near_);
  const double before = gainAmong(piece.served, Care::Exact);
  double gain = before;
  const auto tryStep = [&](double Point::*axis, double length) {
    Point by;
    by.*axis = length;
    const Piece next = rules_->moved(piece, by);
    if (next.box == piece.box || !contains(reach, next.served)) return false;
    const double then = gainAmong(next.served, Care::Exact);
    if (then <= gain + kNoGain) return false;
    gain = then;
    piece = next;
    return true;
  };
  for (const auto& [axis, low, high] :
       {std::tuple{&Point::x, &Box::x0, &Box::x1}, std::tuple{&Point::y, &Box::y0, &Box::y1}}) {
    // The gain has its kinks where a side meets the target or a neighbour.
    const double side = piece.box.*high - piece.box.*low;
    const double slack = rules_->slack;
    const Box held = ground_->boundsOfGain(piece.served, near_);
    meter.add(3000);
    if (!isEmpty(held) && !tryStep(axis, held.*low - piece.served.*low - slack))
      tryStep(axis, held.*high - piece.served.*high + slack);
    for (double step = kFirstSlide * side; step >= lastStep * side; step /= 4) {
      const double sign = tryStep(axis, step) ? 1 : -1;
      while (tryStep(axis, sign * step)) continue;
    }
    for (const Box& other : near_) {
      for (const double gap : {other.*low - piece.served.*high + 2 * slack,
                               other.*high - piece.served.*low - 2 * slack}) {
        if (std::abs(gap) < kFirstSlide * side && tryStep(axis, gap)) break;
      }
    }
  }
  replace(slot, piece);
  return {gain - before, gain};
}

void PieceLayout::polish(Budget& budget) {
  for (const double lastStep : {kLastSlide, kFinestSlide}) {
    for (bool gains = true; gains;) {
      gains = false;
      for (std::size_t slot = 0; slot < slots(); ++slot) {
        if (!budget.spend(meter.take())) return;
        if (!has(slot)) continue;
        const auto [gained, gain] = slide(slot, lastStep);
        gains |= gained > 1e-5 * gain;
      }
    }
  }
}

void PieceLayout::tidy(const Box& wish, Budget& budget) {
  for (std::size_t slot = 0; slot < slots() && budget.spend(meter.take()); ++slot) {
    if (!has(slot)) continue;
    const Piece piece = pieces_[slot];
    near_.clear();
    collect(
        grown(piece.box, piece.box.width(), piece.box.height()),
        [&](std::size_t other) { return other != slot; }, near_);
    const Box held = ground_->boundsOfGain(piece.served, near_);
    if (isEmpty(held)) {
      remove(slot);
      continue;
    }
    const auto shift = [&](double Box::*low, double Box::*high) {
      const double least = held.*high - piece.served.*high + rules_->slack;
      const double most = std::max(least, held.*low - piece.served.*low - rules_->slack);
      const double wished = std::max(std::min((least + most) / 2, wish.*high - piece.box.*high),
                                     wish.*low - piece.box.*low);
      return std::clamp(wished, least, most);
    };
    const Piece next = rules_->moved(piece, {shift(&Box::x0, &Box::x1), shift(&Box::y0, &Box::y1)});
    if (contains(next.served, held)) replace(slot, next);
    meter.add(3000);
  }
}

}  // namespace rectcover::partial
