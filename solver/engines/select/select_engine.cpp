#include "solver/engines/select/select_engine.h"

#include <algorithm>
#include <utility>

#include "solver/base/patience.h"
#include "solver/engines/select/part_choice.h"
#include "solver/engines/select/prover.h"
#include "solver/engines/select/window_search.h"
#include "solver/methods/search/best_part.h"

namespace rectcover::engines {
namespace {

using select::Index;
using select::Indices;

/// Each keeps its own copy of the witnesses.
constexpr std::size_t kMostSearches = 4;

}  // namespace

SelectEngine::SelectEngine(const Job& job, Target target)
    : job_(job),
      problem_(job.problem),
      scheduler_(job.scheduler),
      catalogue_(problem_, std::move(target)) {}

Solution SelectEngine::run() { return problem_.isInPart() ? coverPart() : coverAll(); }

Solution SelectEngine::coverPart() {
  reserveForCheckOf(catalogue_.start);
  select::PartChoice part(job_, catalogue_);
  const std::optional<Indices> choice = part.run();
  if (!choice) return {};
  return {.covers = true, .layout = catalogue_.layoutOf(*choice), .bound = part.bound()};
}

Solution SelectEngine::coverAll() {
  const std::vector<double>& prices = catalogue_.prices;
  const double unit = problem_.prices.unit;
  Indices free;
  for (Index footprint = 0; footprint < prices.size(); ++footprint) {
    if (prices[footprint] == 0 && !catalogue_.isLocked[footprint]) free.push_back(footprint);
  }
  Indices fixed = catalogue_.locked;
  fixed.insert(fixed.end(), free.begin(), free.end());
  select::Selection selection(catalogue_, prices, fixed);
  const auto bound = [&] {
    // A later witness may lie just beyond the best choice's hold, yet within the tolerance.
    return ProvedBound{
        (std::min(selection.bound(), selection.price()) + catalogue_.lockedPrice) * unit,
        1e-9 * (selection.price() + catalogue_.lockedPrice) * unit};
  };
  selection.onProgress = [&] {
    // How many of the free ones are needed is known only in the end.
    if (free.empty())
      job_.announce(selection.best().size() + catalogue_.locked.size(),
                    (selection.price() + catalogue_.lockedPrice) * unit, bound());
    if (selection.isSettled()) scheduler_.endPhase();
  };
  Budget essential = scheduler_.essential();
  select::Mender(selection).begin(essential);
  if (scheduler_.cancelled()) return {};
  reserveForCheckOf(selection.best());
  if (problem_.goal != Goal::AnyCover) {
    selection.raiseBound(select::quickBound(selection));
    if (selection.isOpen()) improve(selection);
  }
  return {.covers = true,
          .layout = catalogue_.layoutOf(withFreeOnes(selection.best(), free)),
          .bound = bound()};
}

void SelectEngine::improve(select::Selection& selection) {
  const auto& parameters = scheduler_.parameters<select::WindowParameters>();
  const std::size_t windows = 1 + selection.best().size() / (2 * parameters.size);
  const std::size_t searches =
      parameters.enabled ? std::min<std::size_t>({scheduler_.threads(), windows, kMostSearches})
                         : 0;
  // A small choice is soon found, and takes long to prove. A large one is the other way round.
  Tasks tasks{taskOf<select::Prover>("row generation", windows == 1 ? 2 : 0.4, selection,
                                     scheduler_.allowance() / 2)};
  for (std::size_t search = 0; search < searches; ++search)
    tasks.push_back(
        taskOf<select::WindowSearch>("window search", 1, selection, scheduler_.newSeed()));
  // Branching shows no gain until it is through.
  Patience patience(
      scheduler_, [&] { return search::progressOfGap(1 - selection.bound() / selection.price()); },
      windows == 1 ? PatienceRule{.ofLimit = 0.5} : PatienceRule());
  for (Task& task : tasks) task = patience.watch(std::move(task));
  scheduler_.perform(std::move(tasks));
}

void SelectEngine::reserveForCheckOf(const Indices& choice) {
  std::size_t chains = 0;
  for (const Indices& some : {choice, catalogue_.locked}) {
    for (const Index footprint : some) chains += catalogue_.shapes[footprint].chains();
  }
  scheduler_.reserve(
      0.05 + 2e-4 * static_cast<double>(chains) +
      1e-3 * static_cast<double>(std::min(catalogue_.target.lines.size(), choice.size())) +
      3e-6 * static_cast<double>(vertexCount(catalogue_.target)));
}

Indices SelectEngine::withFreeOnes(const Indices& paid, const Indices& free) const {
  if (free.empty()) return paid;
  std::vector<double> prices(catalogue_.size(), 1e12);
  for (const Index footprint : free) prices[footprint] = 1;
  Indices fixed = catalogue_.locked;
  fixed.insert(fixed.end(), paid.begin(), paid.end());
  select::Selection selection(catalogue_, std::move(prices), std::move(fixed));
  Budget essential = scheduler_.essential();
  select::Mender(selection).begin(essential);
  Indices choice = selection.best();
  // Fewer footprints have other rims, on which a gap within the tolerance may come to light.
  if (selection.price() > static_cast<double>(free.size())) choice = free;
  choice.insert(choice.end(), paid.begin(), paid.end());
  return choice;
}

}  // namespace rectcover::engines
