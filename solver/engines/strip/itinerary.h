// On which page a traveller reads each place of the route.
#pragma once

#include <cstddef>
#include <vector>

#include "solver/engines/strip/path_index.h"

namespace rectcover::strip {

struct Reading {
  Section places;
  std::size_t page = 0;
};

struct Itinerary {
  std::vector<Pose> poses;        ///< In the order of first use.
  std::vector<Reading> readings;  ///< In the order of travel. Within a part, one meets the next.

  /// For each page, its indices in `readings`.
  [[nodiscard]] std::vector<std::vector<std::size_t>> readingsByPage() const;
  [[nodiscard]] ConvexHull hullOf(const std::vector<std::size_t>& indices,
                                  const PathIndex& index) const;
};

/// Chooses among `offers`, which are all that the pages carry. The traveller opens a new page only
/// when no earlier one goes on. The page is turned where one of `planned` ends, if possible, and
/// otherwise halfway along what both pages carry.
std::vector<Reading> readingsOf(const Path& path, std::vector<Reading> offers,
                                const std::vector<Reading>& planned);

/// Those readings on pages of one size. Pages that stay shut are dropped.
Itinerary itineraryOn(const PathIndex& index, const std::vector<Pose>& poses, const Window& window,
                      const std::vector<Reading>& planned = {});

}  // namespace rectcover::strip
