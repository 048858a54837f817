// The parts of the target that the same footprints hold, as the rows of a maximum coverage problem.
#pragma once

#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "solver/engines/select/cells.h"
#include "solver/methods/setcover/cell_bound.h"

namespace rectcover::select {

struct Faces {
  /// Adds to the face with just these holders, which come in any order, and whose keys sum to
  /// `key`.
  template <typename ListHolders>
  void add(std::uint64_t key, double worth, ListHolders listHolders) {
    if (key == 0 || !(worth > 0)) return;
    const auto [place, isNew] = places.try_emplace(key, holders.size());
    if (isNew) {
      listHolders([&](Index holder) { holders.push(holder); });
      holders.close();
      worths.push_back(0);
    }
    worths[place->second] += worth;
  }

  setcover::IndexLists holders;
  std::vector<double> worths;
  std::unordered_map<std::uint64_t, Index> places;
  /// The most that any choice gains if its footprints are grown by the tolerance.
  double slack = 0;
};

/// The true faces of these footprints. Empty if they have more than about `mostEntries` holders in
/// all, or the budget runs out.
std::optional<Faces> exactFaces(const Ground& ground, std::span<const Index> footprints,
                                double mostEntries, Budget& budget);

/// Cells of about equal worth, where the true faces are too many.
struct CoarseFaces {
  Faces sample;  ///< Each cell counts for the footprints that hold one point of it.
  setcover::CellShares shares;
};
CoarseFaces coarseFaces(const Ground& ground, std::span<const Index> footprints, double entries,
                        Budget& budget);

}  // namespace rectcover::select
