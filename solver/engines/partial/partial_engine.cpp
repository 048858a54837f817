#include "solver/engines/partial/partial_engine.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "solver/base/format.h"
#include "solver/engines/free/free_engine.h"
#include "solver/engines/partial/item_cover.h"
#include "solver/methods/partial/raster_start.h"

namespace rectcover::engines {
namespace {

constexpr std::int64_t kLeastFillWork = 500'000;
constexpr std::int64_t kLeastPolishWork = 5000;
constexpr std::size_t kMostToMeasureTwice = 1000;
/// For a smaller share, rows over all of the target would be wasted.
constexpr double kLeastShareForRows = 0.02;

}  // namespace

PartialEngine::PartialEngine(const Job& job, const Target& target)
    : job_(job),
      problem_(job.problem),
      scheduler_(job.scheduler),
      target_(target),
      model_(problem_, target, scheduler_.essential()),
      relaxed_(model_.relaxed()),
      best_(model_.aim(), [this] { noteProgress(); }),
      bound_(relaxed_, best_) {}

ProvedBound PartialEngine::provedBound() const {
  if (best_.hasBudget()) return {-best_.bound(), 2 * best_.aim().toleranceAt(best_.bound())};
  const double price =
      (best_.bound() + relaxed_.stock.priceOf(problem_.locked)) * problem_.prices.unit;
  return {price, 1e-9 * price};
}

void PartialEngine::noteProgress() {
  if (best_.settled()) scheduler_.endPhase();
  if (!best_.hasAnswer()) return;
  const auto [layout, price, share] = best_.best();
  const double whole = (price + relaxed_.stock.priceOf(problem_.locked)) * problem_.prices.unit;
  job_.announce(layout.size() + problem_.locked.size(), best_.hasBudget() ? -share : whole,
                provedBound());
}

bool PartialEngine::isForSale(std::size_t row) const {
  return relaxed_.stock.left(row) > 0 && relaxed_.stock.price(row) <= best_.priceCap();
}

Placements PartialEngine::wholeRows() const try {
  const auto& parameters = scheduler_.parameters<PartialParameters>();
  const double share = best_.hasBudget() ? best_.bound() : problem_.coverage;
  if (!problem_.tidyRows && (!parameters.startsFromRows || share < kLeastShareForRows)) return {};
  NormalisedProblem whole = problem_;
  for (std::size_t row = 0; row < whole.sizes.size(); ++row)
    whole.sizes[row].count = isForSale(row) ? kUnlimited : std::optional<std::size_t>(0);
  whole.goal = Goal::AnyCover;
  whole.start.clear();
  if (whole.stock().total() == 0) return {};
  const Scheduler::Stage stage(scheduler_, problem_.tidyRows ? 0.5 : parameters.rowShare,
                               Scheduler::Stage::Log::Quiet);
  return FreeEngine({scheduler_, whole}, problem_.frame.toFrame(target_)).run().layout;
} catch (const InvalidProblem&) {
  // They would be too many, or find no room in a fence. The search does without them.
  return {};
}

/// Where the stock does not hold them all, it goes to those that add most.
partial::Pieces PartialEngine::piecesOf(const Placements& layout,
                                        const partial::PieceRules& rules) const {
  partial::Pieces pieces;
  for (const Placement& placement : layout) {
    if (rules.stock.left(placement.size) == 0) continue;
    pieces.push_back(rules.pieceAt(rules.shapeOf(placement), {placement.box.x0, placement.box.y0}));
  }
  if (!ground_ || rules.stock.holds(rules.layoutOf(pieces))) return pieces;
  partial::PieceRules plenty = rules;
  for (std::size_t row = 0; row < plenty.stock.rows(); ++row) plenty.stock.makeUnlimited(row);
  auto order =
      partial::PieceLayout(*ground_, plenty, pieces).dropOrder(partial::PieceLayout::Care::Rough);
  std::ranges::reverse(order);
  Stock left = rules.stock;
  partial::Pieces kept;
  for (const auto& [slot, loss] : order) {
    if (left.left(rules.rowOf(pieces[slot].shape)) > 0)
      left.take(rules.rowOf(kept.emplace_back(pieces[slot]).shape));
  }
  return kept;
}

Solution PartialEngine::run() {
  const double count = std::max<double>(static_cast<double>(problem_.start.size()), 1);
  // That is what tidying and measuring take.
  scheduler_.reserve(0.02 + 1e-4 * count +
                     1e-6 * static_cast<double>(vertexCount(model_.spread) + model_.items.size()));
  const partial::PieceRules rules = model_.rules(true);
  best_.tighten(model_.plainBound(relaxed_, best_.aim()));
  if (std::ranges::none_of(relaxed_.shapes,
                           [&](const OrientedSize& shape) { return isForSale(shape.row); })) {
    best_.offer({{}, 0, job_.shareOf({})});
    best_.closeGap();
  } else {
    Budget budget = scheduler_.essential();
    ground_.emplace(model_.worth, model_.items, Region(model_.spread, 0, budget),
                    rules.stock.longest(), budget);
    if (budget.stopped()) return {};
    if (model_.hasWideMargin()) {
      // Which is better depends on how many seams there are, and only the checker can tell.
      const Scheduler::Stage stage(scheduler_, 0.5);
      search(rules, false);
    }
    search(model_.hasWideMargin() ? model_.rules(false) : rules, true);
  }
  Solution solution{best_.hasAnswer(), best_.best().layout, provedBound()};
  solution.tooLarge = model_.tooLarge;
  if (!solution.covers && best_.bound() == kInfinity) {
    solution.refutation = {
        {"these {rectangles} cannot cover %1% of the target; add {rectangles}, or ask for less",
         {100 * problem_.coverage}},
        {},
        {}};
  }
  return solution;
}

void PartialEngine::searchListed(const partial::PieceRules& rules, partial::Pieces& found) {
  const auto& parameters = scheduler_.parameters<PartialParameters>();
  const auto items = parameters.listsPositions ? model_.allAsItems() : std::nullopt;
  if (!items || scheduler_.over()) return;
  const Scheduler::Stage stage(scheduler_, parameters.listedShare);
  std::optional<ItemCover> cover = coverItems(scheduler_, *items, rules, best_.aim());
  if (!cover) return;
  found = std::move(cover->pieces);
  // Does a rectangle add nothing but what it serves? A point may have its margin from two, and a
  // whole feature its overlap.
  const Overlaps overlaps = problem_.overlaps();
  const bool keepsMargin = model_.hasWideMargin() && rules.insets != model_.rules(false).insets;
  const bool isNeeded = model_.items.empty() ? !keepsMargin && !overlaps.isSeamsOnly()
                                             : overlaps.most() == Point() &&
                                                   (!keepsMargin || model_.tooLarge.empty());
  if (isNeeded) best_.tighten(cover->bound);
}

void PartialEngine::performWhileGaining(Tasks searches, double boundPriority) {
  const auto& parameters = scheduler_.parameters<PartialParameters>();
  // A value that is no number always counts as changed.
  const auto stepOfAnswer = [&] {
    if (!best_.hasAnswer()) return std::nan("");
    return best_.hasBudget() ? std::floor(std::log(best_.share()) / parameters.leastShareGain)
                             : best_.priceOfAnswer();
  };
  const auto stepOfBound = [&] {
    if (!bound_.hasBeenTried() || !best_.hasAnswer()) return std::nan("");
    return std::floor(std::log(best_.bound()) / parameters.leastBoundGain);
  };
  Patience ofSearches(scheduler_, stepOfAnswer, parameters.searchPatience);
  Patience ofBound(scheduler_, stepOfBound, parameters.boundPatience);
  Tasks tasks;
  if (boundPriority > 0) {
    tasks.push_back(ofBound.watch(
        {"share bound", boundPriority, std::bind_front(&partial::ShareBound::advance, &bound_)}));
  }
  for (Task& search : searches) tasks.push_back(ofSearches.watch(std::move(search)));
  scheduler_.perform(std::move(tasks));
}

void PartialEngine::search(const partial::PieceRules& rules, bool isLast) {
  // On a large target, even the starts take long.
  const auto isDone = [&] {
    const bool spendsMost = best_.priceOfAnswer() >= 0.9 * problem_.budget.value_or(0);
    return scheduler_.cancelled() ||
           (best_.hasAnswer() && (best_.settled() || (scheduler_.over() && spendsMost)));
  };
  if (!ground_ || isDone()) return;
  const auto& parameters = scheduler_.parameters<PartialParameters>();
  partial::PartSearch search(*ground_, rules, best_, model_.isExact() ? nullptr : job_.shareOf);
  search.startFrom(piecesOf(problem_.start, rules));
  if (!isDone()) search.startFrom(piecesOf(wholeRows(), rules));
  if (isDone()) return;
  if (problem_.tidyRows) {
    // The rows stay as they are, and only the bound is worked on.
    if (isLast) performWhileGaining({}, 1);
    return;
  }
  Budget filling = scheduler_.essential(std::max(kLeastFillWork, scheduler_.allowanceLeft() / 2));
  search.complete(scheduler_.newSeed(), filling);
  if (!best_.settled()) {
    partial::Pieces listed;
    searchListed(rules, listed);
    if (!listed.empty()) search.startFrom(listed);
  }
  if (best_.settled()) return;
  {
    const Scheduler::Stage stage(scheduler_, parameters.searchShare);
    Tasks tasks;
    if (const auto& start = scheduler_.parameters<partial::RasterStartParameters>();
        start.enabled) {
      tasks.push_back(taskOf<partial::RasterStart>("raster start",
                                                   start.priority * scheduler_.threads(), relaxed_,
                                                   search, best_, scheduler_.newSeed()));
    }
    for (unsigned i = 0;
         i < scheduler_.threads() && scheduler_.parameters<partial::PartSearchParameters>().enabled;
         ++i)
      tasks.push_back(search.worker(scheduler_.newSeed()));
    const auto& bound = scheduler_.parameters<partial::ShareBoundParameters>();
    performWhileGaining(std::move(tasks),
                        bound.enabled ? bound.priority * scheduler_.threads() : 0);
  }
  const auto spare = static_cast<std::int64_t>((1 - parameters.searchShare) *
                                               static_cast<double>(scheduler_.allowance()));
  Budget last = scheduler_.essential(
      std::max(kLeastPolishWork, std::min(spare, scheduler_.allowanceLeft()) / 2));
  if (!best_.settled() && !last.stopped()) search.settle(last);
}

std::vector<Placements> PartialEngine::tidied() {
  const partial::BestPart::Part best = best_.best();
  if (!ground_ || problem_.tidyRows || scheduler_.cancelled() ||
      (!model_.isExact() && best.layout.size() > kMostToMeasureTwice))
    return {};
  const partial::PieceRules rules = model_.rules(false);
  partial::PieceLayout layout(*ground_, rules, piecesOf(best.layout, rules));
  Budget budget = scheduler_.essential();
  layout.tidy(problem_.wish.value_or(kPlane), budget);
  Placements centred = rules.layoutOf(layout.pieces());
  if (!model_.isExact() && job_.shareOf(centred) < best.share - 1e-12) return {};
  return {std::move(centred)};
}

}  // namespace rectcover::engines
