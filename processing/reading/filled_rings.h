// Closed lines that stand for areas, as the boundaries in a CAD drawing do.
#pragma once

#include "rectcover/solver.h"

namespace rectcover::host {

/// Whether the line ends where it starts, rounding aside, after at least two other vertices.
bool isClosedLine(const Line& line);

/// Replaces each closed line by valid polygons for all that it encloses. A line that crosses or
/// retraces itself is kept beside them, since parts of it may enclose nothing.
void fillRings(Target& target);

}  // namespace rectcover::host
