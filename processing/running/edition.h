// The sheets of a later edition, in which a page's number must go on meaning the same ground.
#pragma once

#include "processing/running/kept_numbers.h"
#include "processing/running/request.h"

namespace rectcover::host {

/// Keeps each sheet of Problem::start that is locked or still shows some of the target. They stay
/// where they are, and others are added, unless small moves alone close every gap. The first size
/// must be unlimited.
Solution nextEdition(Problem problem, const Limits& limits, Reporter& reporter);

/// Numbers the pages of such a solution. `earlier` runs in step with Problem::start.
PageNumbering numberingOfEdition(const PageNumbering& numbering,
                                 std::span<const EarlierPage> earlier, const Solution& solution,
                                 std::vector<Page>& pages, Reporter& reporter);

}  // namespace rectcover::host
