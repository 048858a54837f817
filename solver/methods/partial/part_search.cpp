#include "solver/methods/partial/part_search.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <memory>
#include <utility>

namespace rectcover::partial {
namespace {

using Care = PieceLayout::Care;

constexpr std::int64_t kFirstSettling = 20'000;
constexpr std::int64_t kPolishEach = 250;
/// Within a neighbourhood, a piece may go so many sides beyond all the others.
constexpr double kZoneRim = 1.0;

}  // namespace

class PartSearch::Worker {
 public:
  Worker(PartSearch& search, std::uint64_t seed) : search_(search), random_(seed) {}

  bool advance(Budget& budget) {
    const auto& parameters = budget.parameters<PartSearchParameters>();
    while (!budget.exhausted() && !search_.best_.settled()) {
      const std::int64_t before = budget.spent();
      if (!annealer_) {
        Neighbourhood part = search_.claim(claim_, random_, budget);
        const auto sweeps = static_cast<int>(parameters.sweepsPerPiece *
                                             static_cast<double>(part.pieces.size() + 2));
        const double heat =
            parameters.leastHeat *
            std::pow(parameters.mostHeat / parameters.leastHeat, random_.between(0, 1));
        annealer_.emplace(search_.ground_, search_.rules_, std::move(part), sweeps, heat,
                          random_.next(), budget.parameters<AnnealerParameters>());
      }
      const bool isDone = annealer_->advance(budget);
      work_ += budget.spent() - before;
      if (!isDone) break;
      const auto settling = search_.commit(claim_, annealer_->pieces(), std::exchange(work_, 0));
      annealer_.reset();
      if (!settling) continue;
      Budget slice = budget.slice(*settling);
      search_.settle(slice);
      budget.spend(slice.spent());
    }
    return !search_.best_.settled();
  }

 private:
  PartSearch& search_;
  Random random_;
  Claim claim_;
  std::optional<Annealer> annealer_;
  std::int64_t work_ = 0;
};

PartSearch::PartSearch(const Ground& ground, const PieceRules& rules, BestPart& best,
                       Measure measure)
    : ground_(ground),
      rules_(rules),
      best_(best),
      measure_(std::move(measure)),
      layout_(ground, rules, {}),
      nextSettling_(kFirstSettling) {}

Task PartSearch::worker(std::uint64_t seed) {
  return taskOf<Worker>("part search", 1, *this, seed);
}

double PartSearch::shareOf(PieceLayout& layout) const {
  return measure_ ? measure_(rules_.layoutOf(layout.pieces())) : layout.worth(Care::Exact);
}

double PartSearch::thin(PieceLayout& layout, double share) const {
  if (!best_.reaches(share)) return share;
  const auto order = layout.dropOrder(Care::Exact);
  // The losses are only near the true ones if there is a measure, which then has the last word.
  for (double boldness = 1; boldness > 0.01; boldness /= 4) {
    PieceLayout rest = layout;
    double left = share;
    for (const auto& [slot, loss] : order) {
      if (!best_.reaches(share - (share - left + loss) / boldness)) break;
      left -= loss;
      rest.remove(slot);
    }
    if (rest.count() == layout.count()) break;
    if (measure_) left = shareOf(rest);
    if (!best_.reaches(left)) continue;
    layout = std::move(rest);
    return left;
  }
  return share;
}

double PartSearch::offer(PieceLayout& layout) {
  if (best_.hasBudget()) layout.dropDownTo(best_.priceCap());
  const double whole = shareOf(layout);
  const double share = thin(layout, whole);
  best_.offer({rules_.layoutOf(layout.pieces()), layout.price(), share});
  layout.dropDownTo(best_.priceCap());
  return whole;
}

void PartSearch::consider(PieceLayout layout) {
  const double worth = layout.worth(Care::Rough);
  const std::lock_guard lock(mutex_);
  if (worth <= worth_ && layout_.price() <= best_.priceCap()) return;
  worth_ = worth;
  settledWorth_ = -1;
  layout_ = std::move(layout);
  isClaimed_.assign(layout_.slots(), false);
  ++generation_;
}

void PartSearch::startFrom(const Pieces& pieces) {
  PieceLayout layout(ground_, rules_, pieces);
  offer(layout);
  consider(std::move(layout));
}

void PartSearch::complete(std::uint64_t seed, Budget& budget) {
  Random random(seed);
  PieceLayout layout = layout_;
  for (int round = 0; round < 4; ++round) {
    const std::size_t count = layout.count();
    layout.fill(best_.priceCap(), best_.wanted() - (best_.hasBudget() ? 0 : shareOf(layout)),
                random, budget);
    if (layout.count() == count) return;
    startFrom(layout.pieces());
    if (best_.hasAnswer()) return;
  }
}

void PartSearch::propose(PieceLayout layout, Random& random, Budget& budget) {
  Budget polishing = budget.slice(kPolishEach * static_cast<std::int64_t>(layout.count()));
  layout.polish(polishing);
  Budget filling = budget.slice(polishing.spent() + kFirstSettling);
  if (!best_.hasBudget())
    layout.fill(best_.priceCap(), best_.wanted() - layout.worth(Care::Exact), random, filling);
  offer(layout);
  budget.spend(polishing.spent() + filling.spent() + layout.meter.take());
  consider(std::move(layout));
}

Neighbourhood PartSearch::claim(Claim& claim, Random& random, Budget& budget) {
  const auto& parameters = budget.parameters<PartSearchParameters>();
  const std::lock_guard lock(mutex_);
  const Point side = rules_.stock.longest();
  Neighbourhood part{{}, {}, {}, layout_.left(), best_.priceCap() - layout_.price()};
  claim = {{}, generation_};
  std::vector<std::pair<double, std::size_t>> open;
  for (std::size_t slot = 0; slot < layout_.slots(); ++slot) {
    if (layout_.has(slot) && !isClaimed_[slot]) open.emplace_back(0, slot);
  }
  const auto addZone = [&](Point centre, std::size_t count) {
    for (auto& [distance, slot] : open) {
      const Point own = centreOf(layout_[slot].box);
      const Point apart{(own.x - centre.x) / side.x, (own.y - centre.y) / side.y};
      distance = apart.x * apart.x + apart.y * apart.y;
    }
    const auto first = open.end() - static_cast<std::ptrdiff_t>(std::min(count, open.size()));
    std::ranges::partial_sort(open.rbegin(), std::make_reverse_iterator(first), open.rend());
    Box zone = boxAround(centre, side.x, side.y);
    for (const auto& [distance, slot] : std::span(first, open.end())) {
      zone = hull(zone, layout_[slot].box);
      isClaimed_[slot] = true;
      claim.slots.push_back(slot);
      part.pieces.push_back(layout_[slot]);
    }
    open.erase(first, open.end());
    part.zones.push_back(grown(zone, kZoneRim * side.x, kZoneRim * side.y));
  };
  const auto drawSpot = [&] { return ground_.spots()[random.below(ground_.spots().size())]; };
  const auto drawPiece = [&] { return open[random.below(open.size())].second; };
  const std::size_t count =
      parameters.fewestPieces + random.below(parameters.mostPieces - parameters.fewestPieces + 1);
  // A second zone lets a piece pass from where it adds little to where much is bare.
  const bool hasTwo = random.chance(0.5);
  Point centre = open.empty() ? drawSpot() : centreOf(layout_[drawPiece()].box);
  double extreme = kInfinity;
  for (int draw = 0; draw < 6 && hasTwo && !open.empty(); ++draw) {
    const std::size_t slot = drawPiece();
    const double gain = layout_.gainOf(layout_[slot], Care::Rough, slot);
    if (gain < std::exchange(extreme, std::min(extreme, gain)))
      centre = centreOf(layout_[slot].box);
  }
  addZone(centre, hasTwo ? count / 2 : count);
  extreme = -1;
  for (int draw = 0; draw < 24 && hasTwo; ++draw) {
    const Point spot = drawSpot();
    const double gain =
        layout_.gainOf(rules_.pieceAround(random.below(rules_.shapes()), spot), Care::Rough);
    if (gain > std::exchange(extreme, std::max(extreme, gain))) centre = spot;
  }
  if (hasTwo) addZone(centre, count / 2);
  std::vector<std::size_t> own = claim.slots;
  std::ranges::sort(own);
  for (const Box& zone : part.zones)
    layout_.collect(
        zone, [&](std::size_t slot) { return !std::ranges::binary_search(own, slot); }, part.fixed);
  budget.spend(layout_.meter.take() + 1 + static_cast<std::int64_t>(layout_.slots() / 50));
  return part;
}

std::optional<std::int64_t> PartSearch::commit(const Claim& claim, const Pieces& pieces,
                                               std::int64_t work) {
  const std::lock_guard lock(mutex_);
  work_ += work;
  if (claim.generation != generation_) return std::nullopt;
  // The neighbours may have moved meanwhile, so the change is measured again.
  double change = 0;
  Pieces former;
  for (const std::size_t slot : claim.slots) {
    former.push_back(layout_[slot]);
    layout_.remove(slot);
    isClaimed_[slot] = false;
    change -= layout_.gainOf(former.back(), Care::Rough);
  }
  std::vector<std::size_t> added;
  for (const Piece& piece : pieces) {
    if (layout_.left().left(rules_.rowOf(piece.shape)) == 0) break;
    change += layout_.gainOf(piece, Care::Rough);
    added.push_back(layout_.add(piece));
  }
  if (change > 0 && layout_.price() <= best_.priceCap() &&
      layout_.count() + rules_.fixed.size() <= kMaxRectangles) {
    worth_ += change;
  } else {
    for (const std::size_t slot : added) layout_.remove(slot);
    for (const Piece& piece : former) layout_.add(piece);
  }
  isClaimed_.resize(layout_.slots());
  assert(layout_.count() > 200 || std::abs(worth_ - layout_.worth(Care::Rough)) < 1e-4);
  const bool mayBeThere = worth_ + offset_ >= best_.wanted();
  if (worth_ <= settledWorth_ + 1e-9 || (work_ < nextSettling_ && !mayBeThere)) return std::nullopt;
  if (work_ >= nextSettling_) nextSettling_ = 2 * work_;
  settledWorth_ = worth_;
  return nextSettling_ / 32;
}

void PartSearch::settle(Budget& budget) {
  std::unique_lock lock(mutex_);
  PieceLayout layout = layout_;
  const double rough = worth_;
  lock.unlock();
  if (budget.parameters<PartSearchParameters>().polishes) layout.polish(budget);
  const double share = offer(layout);
  budget.spend(layout.meter.take());
  lock.lock();
  offset_ = share - rough;
  const bool isTooDear = layout_.price() > best_.priceCap();
  lock.unlock();
  if (isTooDear) consider(std::move(layout));
}

}  // namespace rectcover::partial
