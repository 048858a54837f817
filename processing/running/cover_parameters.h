// The parameters that every algorithm that makes a cover starts from.
#pragma once

#include <vector>

#include "processing/base/parameters.h"

namespace rectcover::host {

std::vector<parameter::Definition*> newCoverOptions();
std::vector<parameter::Definition*> newCoverDestinations();

}  // namespace rectcover::host
