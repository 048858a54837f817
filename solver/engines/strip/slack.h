// Spends the room that is left once the number of pages is settled.
#pragma once

#include "solver/engines/strip/itinerary.h"
#include "solver/engines/strip/watch.h"

namespace rectcover::strip {

/// Moves the places where the page is turned, so that a page with little on it takes some of its
/// neighbour's stretch, for as long as that fits in the window.
void evenOut(Itinerary& itinerary, const PathIndex& index, const Window& window, Watch& watch);

/// Centres each page on what is read on it, at the angle that is nearest to the wished one. Before
/// that comes keeping the route `comfort` inside the window, and before that, that no page with
/// north at the top flips against the one before it.
void setUpright(Itinerary& itinerary, const PathIndex& index, const Window& window, double comfort,
                Watch& watch);

}  // namespace rectcover::strip
