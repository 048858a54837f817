#include "solver/engines/select/part_choice.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <utility>

namespace rectcover::select {
namespace {

constexpr std::int64_t kMostWorkOfFaces = 1'500'000;
/// What the sums of the faces' worths may be off by.
constexpr double kFaceRounding = 1e-12;

Indices joined(Indices some, const Indices& more) {
  some.insert(some.end(), more.begin(), more.end());
  std::ranges::sort(some);
  some.erase(std::unique(some.begin(), some.end()), some.end());
  return some;
}

}  // namespace

PartChoice::PartChoice(const engines::Job& job, const Catalogue& catalogue)
    : job_(job),
      problem_(job.problem),
      scheduler_(job.scheduler),
      parameters_(scheduler_.parameters<PartParameters>()),
      catalogue_(catalogue),
      ground_(problem_, catalogue),
      bound_(problem_.budget ? 1 : 0) {}

engines::ProvedBound PartChoice::reported(double proved) const {
  if (problem_.budget) return {-std::min(1.0, proved + slack_), 2 * slack_ + 1e-9};
  const double price = (proved + catalogue_.lockedPrice) * problem_.prices.unit;
  return {price, 1e-9 * price};
}

std::optional<Indices> PartChoice::run() {
  Indices all(catalogue_.size());
  std::iota(all.begin(), all.end(), Index{0});
  const std::optional<Faces> faces = facesOf(all, parameters_.mostExactEntries);
  return faces ? chooseExactly(*faces, catalogue_.start) : chooseCoarsely(all);
}

std::optional<Indices> PartChoice::chooseExactly(const Faces& faces, const Indices& start) {
  slack_ = std::max(slack_, faces.slack);
  const double coverage = problem_.coverage;
  // The bound must hold for grown footprints, and so for a slightly smaller share.
  Found found = solveOn(faces, coverage - slack_, start, 1, Trust::ChoiceAndBound);
  if (!problem_.budget && found.share < coverage - slack_ - kFaceRounding) return std::nullopt;
  bound_ = tighter(found.bound);
  if (isEnough(found) || job_.passes(catalogue_.layoutOf(found.choice))) return found.choice;
  found = solveOn(faces, coverage, start, 1, Trust::Choice);
  return isEnough(found) ? std::optional(found.choice) : std::nullopt;
}

std::optional<Indices> PartChoice::chooseCoarsely(const Indices& all) {
  // A short run has no time for fine cells.
  const double fineness = std::clamp(static_cast<double>(scheduler_.allowance()) / 5e6, 0.1, 1.0);
  Budget essential = scheduler_.essential();
  CoarseFaces coarse = coarseFaces(ground_, all, fineness * parameters_.coarseEntries, essential);
  if (scheduler_.cancelled()) return std::nullopt;
  slack_ = coarse.sample.slack;
  std::vector<double> prices = catalogue_.prices;
  for (const Index footprint : catalogue_.locked) prices[footprint] = 0;
  setcover::CellBound relaxation(coarse.shares, prices, problem_.budget, problem_.coverage - slack_,
                                 parameters_.countsShares);
  {
    const Scheduler::Stage stage(scheduler_, 0.2);
    scheduler_.perform(
        {{"cell bound", 1, std::bind_front(&setcover::CellBound::advance, &relaxation)}});
  }
  bound_ = relaxation.bound();

  Indices tried = catalogue_.start;
  const Indices choice = chooseFor(std::exchange(coarse.sample, {}), tried);
  const auto goesOn = [&] { return parameters_.refines && !scheduler_.over(); };
  if (problem_.budget && !goesOn()) return choice;
  const Found found = solveOn(facesOf(tried).value_or(Faces()), problem_.coverage, choice,
                              goesOn() ? 1 : 0, Trust::Choice);
  if (!isEnough(found)) return std::nullopt;
  if (!goesOn()) return found.choice;
  double price = 0;
  for (const Index footprint : found.choice) price += prices[footprint];
  const Indices hopeful =
      relaxation.columnsFor(problem_.budget.value_or(price),
                            (problem_.budget ? found.share : problem_.coverage) - slack_);
  const auto faces = facesOf(joined(hopeful, found.choice), fineness * parameters_.coarseEntries);
  return faces ? chooseExactly(*faces, found.choice).value_or(found.choice) : found.choice;
}

Indices PartChoice::chooseFor(const Faces& sample, Indices& tried) {
  const auto totalOf = [](const Faces& faces) {
    return std::accumulate(faces.worths.begin(), faces.worths.end(), 0.0);
  };
  double quota = problem_.coverage;
  const auto choose = [&](const Indices& start, double share) {
    Found found = solveOn(sample, std::min(quota, totalOf(sample) * (1 - 1e-9)), start, share,
                          Trust::Nothing);
    tried = joined(std::move(tried), found.choice);
    return found;
  };
  const Found first = choose(catalogue_.start, 0.35);
  if (scheduler_.over()) return first.choice;
  // A choice that was made for a sample holds less of the target than of that.
  if (!problem_.budget) quota += first.share - totalOf(facesOf(first.choice).value_or(Faces()));
  return choose(first.choice, 0.5).choice;
}

PartChoice::Found PartChoice::solveOn(const Faces& faces, double quota, const Indices& start,
                                      double share, Trust trust) {
  setcover::MaxCoverProblem part{.matrix = {}, .budget = problem_.budget, .start = start};
  setcover::CoverMatrix& matrix = part.matrix;
  const auto isLocked = [&](Index footprint) { return catalogue_.isLocked[footprint] != 0; };
  double secured = 0;
  setcover::IndexLists holders;
  for (Index face = 0; face < faces.holders.size(); ++face) {
    if (!catalogue_.locked.empty() && std::ranges::any_of(faces.holders[face], isLocked)) {
      secured += faces.worths[face];
      continue;
    }
    for (const Index holder : faces.holders[face]) holders.push(holder);
    holders.close();
    matrix.weights.push_back(faces.worths[face]);
  }
  const setcover::IndexLists held = std::exchange(holders, {}).transposed(catalogue_.size());
  for (Index footprint = 0; footprint < held.size(); ++footprint) {
    for (const Index row : held[footprint]) matrix.held.push(row);
    if (!matrix.held.close()) continue;
    matrix.columns.push_back({footprint, static_cast<Index>(matrix.supplies.size())});
    matrix.supplies.push_back({catalogue_.prices[footprint], 1});
  }
  if (matrix.columns.empty() || (!part.budget && secured >= quota - kFaceRounding))
    return {{}, secured, part.budget ? secured : 0};
  part.quota = part.budget ? 0 : quota - secured;
  part.seeksBound = trust == Trust::ChoiceAndBound;
  const double offset = part.budget ? secured : 0;
  const double unit = problem_.prices.unit;
  if (trust != Trust::Nothing) {
    part.onProgress = [&](std::size_t count, double price, double worth, double proved) {
      const engines::ProvedBound shown =
          reported(part.seeksBound ? tighter(proved + offset) : bound_);
      job_.announce(count + catalogue_.locked.size(),
                    part.budget ? -(worth + secured) : (price + catalogue_.lockedPrice) * unit,
                    shown);
    };
  }
  const Scheduler::Stage stage(scheduler_, share);
  setcover::MaxCoverResult result = setcover::solveMaxCover(scheduler_, part);
  return {std::move(result.choice.positions), result.worth + secured, result.bound + offset};
}

std::optional<Faces> PartChoice::facesOf(Indices footprints, double mostEntries) const {
  Budget budget =
      scheduler_.essential(mostEntries < kInfinity ? kMostWorkOfFaces : Budget::kEndless);
  return exactFaces(ground_, joined(std::move(footprints), catalogue_.locked), mostEntries, budget);
}

bool PartChoice::isEnough(const Found& found) const {
  return problem_.budget || found.share >= problem_.coverage - kFaceRounding;
}

double PartChoice::tighter(double other) const {
  return problem_.budget ? std::min(bound_, other) : std::max(bound_, other);
}

}  // namespace rectcover::select
