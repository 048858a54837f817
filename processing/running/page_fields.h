// The fields that a print layout's atlas needs; see docs/reference.md.
#pragma once

#include <qgsattributes.h>
#include <qgsfields.h>

#include <optional>
#include <vector>

#include "rectcover/pages.h"

namespace rectcover::host {

std::vector<Rectangle> sheetsOf(const std::vector<Placement>& placements, double angle);

/// page, label, page_up, page_right, page_down, page_left, orient, angle, scale, fill
QgsFields pageFields();

/// Their values for page `number` of pagesOf(), which shows `sheet`.
QgsAttributes pageAttributes(std::size_t number, const Page& page, const Rectangle& sheet,
                             std::optional<double> scale);

}  // namespace rectcover::host
