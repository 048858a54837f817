// The parameters that say how a book is printed.
#pragma once

#include <vector>

#include "processing/base/parameters.h"
#include "processing/reading/map_frame.h"

namespace rectcover::host::book {

/// Those that `book` shares with the algorithms that print their own sheets. All are advanced.
std::vector<parameter::Definition*> newPrintParameters();
/// For those algorithms, when they have no PDF to print: warns of what then has no effect.
void warnOfIdlePrintParameters(Run& run);
/// Takes GUTTER off a frame that fills its paper: off its width, or off its shorter side if the
/// book has pages of both orientations.
void allowForGutter(MapFrame& frame, bool isMixed, const Run& run);

}  // namespace rectcover::host::book
