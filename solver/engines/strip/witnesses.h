#pragma once

#include <cstddef>

#include "solver/engines/strip/path_index.h"
#include "solver/engines/strip/watch.h"

namespace rectcover::strip {

/// A number of pages that every cover of the path needs, however it uses them: that of some points
/// of which no two fit in one window, or 2 if the whole path fits in none. It stops
/// counting once it is past `most`.
std::size_t pagesNeeded(const PathIndex& index, const Window& window, std::size_t most,
                        Watch& watch);

}  // namespace rectcover::strip
