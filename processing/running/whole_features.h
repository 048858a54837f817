// What the user is told of single features: their pages, and which of them are not whole.
#pragma once

#include <qgsfeature.h>

#include <span>
#include <vector>

#include "processing/base/reporter.h"
#include "processing/writing/table.h"
#include "rectcover/assignment.h"

namespace rectcover::host {

/// "7 (Sudan), 12 and 3 more", for some of the features.
QString featureList(std::span<const QgsFeature> features, std::span<const std::size_t> indices);
/// A warning without its cure, such as "Too large to lie whole in one sheet: ...".
QString tooLargeText(std::span<const QgsFeature> features,
                     std::span<const OversizeFeature> tooLarge, const QString& layerName,
                     const QString& noun);
/// The smallest size that would hold each of them.
Size sizeHolding(std::span<const OversizeFeature> tooLarge, bool quarterTurns);

/// The fields of the output ASSIGNED, and its rows. `pages` has a number for each sheet.
QgsFields assignedFields(const QgsFields& keyFields, const QgsFields& layerFields);
std::vector<Row> assignedRows(std::span<const QgsFeature> features,
                              std::span<const Assignment> assignments,
                              std::span<const QVariant> pages, const QgsAttributes& key);
/// A layer of the narrowest geometry type that holds all the rows.
Table tableOfFeatures(std::vector<Row> rows, const QgsCoordinateReferenceSystem& crs,
                      const QgsFields& fields);

}  // namespace rectcover::host
