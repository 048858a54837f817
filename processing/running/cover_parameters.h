// The parameters that every algorithm that makes a cover starts from.
#pragma once

#include <vector>

#include "processing/base/parameters.h"

namespace rectcover::host {

/// Which groups of them it has.
struct CoverDialog {
  bool placesFreely = true;  ///< As opposed to pages that follow a route.
  bool mayFallShort = true;  ///< Its stock may run out.
  bool proves = false;       ///< It can write a proof of that.
  bool bills = false;        ///< Its rectangles are pieces to order, and not pages.
  bool chooses = false;      ///< It takes footprints as they are, so nothing has a size.
};

/// INPUT, then the algorithm's own parameters, then the shared options and destinations.
parameter::List coverParameters(const std::vector<parameter::Definition*>& own, CoverDialog dialog);
/// Gives ownership of the definitions of the results that go with that dialog.
std::vector<QgsProcessingOutputDefinition*> coverResults(CoverDialog dialog);

}  // namespace rectcover::host
