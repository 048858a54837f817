#include <algorithm>
#include <map>
#include <optional>

#include "solver/pages/order.h"

namespace rectcover {
namespace {

/// For each sheet, the index of one sheet of its island or cluster.
std::vector<std::size_t> clustersOf(const SheetSet& sheets, const std::vector<Land>& land) {
  std::vector<std::optional<std::size_t>> clusters(sheets.size());
  std::map<std::size_t, std::size_t> byIsland;
  for (std::size_t sheet = 0; sheet < sheets.size(); ++sheet) {
    if (land[sheet].island) {
      clusters[sheet] = byIsland.try_emplace(*land[sheet].island, sheet).first->second;
    }
  }
  // A sheet that shows only the margin belongs to the nearest island that it touches.
  for (std::size_t sheet = 0; sheet < sheets.size(); ++sheet) {
    if (land[sheet].fill > 0) continue;
    double nearest = kInfinity;
    sheets.forEachNear(sheet, [&](std::size_t other) {
      const double gap = gapBetween(land[sheet].middle, land[other].middle);
      if (!land[other].island || gap >= nearest) return;
      nearest = gap;
      clusters[sheet] = clusters[other];
    });
  }
  std::vector<std::size_t> result(sheets.size());
  for (std::size_t seed = 0; seed < sheets.size(); ++seed) {
    std::vector<std::size_t> open;
    const auto join = [&](std::size_t sheet) {
      if (clusters[sheet]) return;
      clusters[sheet] = seed;
      open.push_back(sheet);
    };
    for (join(seed); !open.empty();) {
      const std::size_t sheet = open.back();
      open.pop_back();
      sheets.forEachNear(sheet, join);
    }
    result[seed] = *clusters[seed];
  }
  return result;
}

Groups rowsOf(const std::vector<std::size_t>& members, const SheetSet& sheets) {
  std::vector<Box> bounds;
  bounds.reserve(members.size());
  for (const std::size_t sheet : members) bounds.push_back(sheets.bounds()[sheet]);
  Groups rows = readingOrder(bounds);
  for (std::vector<std::size_t>& row : rows) {
    for (std::size_t& index : row) index = members[index];
  }
  return rows;
}

}  // namespace

Groups islandOrder(const SheetSet& sheets, const std::vector<Land>& land) {
  Groups allRows = readingOrder(sheets.bounds());
  if (std::ranges::all_of(land, [](const Land& shown) { return shown.fill == 0; })) return allRows;
  const std::vector<std::size_t> clusters = clustersOf(sheets, land);
  Groups members(sheets.size());
  for (std::size_t sheet = 0; sheet < sheets.size(); ++sheet) {
    members[clusters[sheet]].push_back(sheet);
  }
  // An island comes where its first sheet would. Those that fit in one row share its letter.
  Groups groups;
  for (const std::vector<std::size_t>& row : allRows) {
    bool rowIsOpen = false;
    for (const std::size_t sheet : row) {
      std::vector<std::size_t>& cluster = members[clusters[sheet]];
      if (cluster.empty()) continue;
      const Groups rows = rowsOf(cluster, sheets);
      cluster.clear();
      if (rowIsOpen && rows.size() == 1) {
        groups.back().insert(groups.back().end(), rows[0].begin(), rows[0].end());
      } else {
        groups.insert(groups.end(), rows.begin(), rows.end());
      }
      rowIsOpen = rows.size() == 1;
    }
  }
  return groups;
}

}  // namespace rectcover
