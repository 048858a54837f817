// Finds again which features each target of a batch was made of.
#pragma once

#include <qgsfeature.h>

#include <map>
#include <span>
#include <vector>

namespace rectcover::host {

/// `extents` holds, for each value of the sheets' field `target`, the bounds of its sheets in the
/// features' CRS. The values are taken as feature ids or as those of a field, whichever puts the
/// most features on their own sheets. Empty if neither gives every value a feature there.
std::map<QString, std::vector<QgsFeature>> featuresByTarget(
    std::span<const QgsFeature> features, const std::map<QString, QgsRectangle>& extents);

}  // namespace rectcover::host
