// A large-neighbourhood search for routes that come back to where they were: a few pages that lie
// together are taken away, and what only they carried is laid again in another order.
#pragma once

#include <cstddef>
#include <vector>

#include "solver/engines/strip/path_index.h"
#include "solver/engines/strip/watch.h"

namespace rectcover::strip {

/// Whether the path passes near some page twice. If not, using a page again gains nothing much.
bool comesBack(const PathIndex& index, const Window& window, const std::vector<Pose>& poses,
               Watch& watch);

/// Replaces the pages, which carry the whole path, if it finds fewer. Stops at `enough`.
/// If it `isOnly`, and not one of several trials, a longer limit makes it more patient.
void ruinAndRecreate(const PathIndex& index, const Window& window, std::size_t enough, bool isOnly,
                     std::vector<Pose>& poses, Watch& watch);

}  // namespace rectcover::strip
