// Checks a strip map on the corners that are written, and on the stages as the user gave them. It
// shares no code with the search.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "rectcover/strip.h"

namespace rectcover {

/// The first promise that the pages break, if any. They must have the problem's size and keep to
/// its largest turn. Each piece of a stage as long as the overlap, and so each point, must lie
/// `margin` inside one page, less the tolerance. `poll` is called now and then, and may throw.
std::optional<std::string> findStripFault(
    const StripProblem& problem, const std::vector<StripPage>& pages, double margin,
    double tolerance, const std::function<void()>& poll = [] {});

}  // namespace rectcover
