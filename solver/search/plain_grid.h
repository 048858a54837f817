#pragma once

#include "solver/search/residual.h"

namespace rectcover::search {

/// The cells that the region needs, of a grid laid from the top left corner of its extent, as
/// QGIS's Create grid lays it. Counting stops soon after `most`.
double plainGridCount(const Residual& residual, double width, double height, double most);

}  // namespace rectcover::search
