#include "processing/running/whole_features.h"

#include <algorithm>
#include <set>

#include "processing/base/geometry.h"
#include "processing/base/wording.h"

namespace rectcover::host {

QString featureList(std::span<const QgsFeature> features, std::span<const std::size_t> indices) {
  QStringList names;
  for (const std::size_t index : indices) names << wording::nameOf(features[index]);
  return wording::shortList(names);
}

QString tooLargeText(std::span<const QgsFeature> features,
                     std::span<const OversizeFeature> tooLarge, const QString& layerName,
                     const QString& noun) {
  std::vector<std::size_t> indices;
  indices.reserve(tooLarge.size());
  for (const OversizeFeature& one : tooLarge) indices.push_back(one.feature);
  return QString("Too large to lie whole in one %1: %2 of '%3', namely %4.")
      .arg(noun, wording::counted(tooLarge.size(), "feature"), layerName,
           featureList(features, indices));
}

Size sizeHolding(std::span<const OversizeFeature> tooLarge, bool quarterTurns) {
  Size size;
  for (const auto& [feature, width, height] : tooLarge) {
    size.width = std::max(size.width, quarterTurns ? std::max(width, height) : width);
    size.height = std::max(size.height, quarterTurns ? std::min(width, height) : height);
  }
  return size;
}

QgsFields assignedFields(const QgsFields& keyFields, const QgsFields& layerFields) {
  QgsFields fields = keyFields;
  for (const char* name : {"page", "whole"}) fields.append(compat::integerField(name));
  fields.append(compat::realField("clearance"));
  const QgsFields own = fields;
  for (int index = 0; index < layerFields.count(); ++index) {
    QgsField field = layerFields.at(index);
    // A field of the user's that has one of our names is kept beside ours.
    while (own.lookupField(field.name()) >= 0 || fields.indexOf(field.name()) >= 0) {
      field.setName(field.name() + '_');
    }
    fields.append(field);
  }
  return fields;
}

std::vector<Row> assignedRows(std::span<const QgsFeature> features,
                              std::span<const Assignment> assignments,
                              std::span<const QVariant> pages, const QgsAttributes& key) {
  std::vector<Row> rows;
  rows.reserve(features.size());
  for (std::size_t index = 0; index < features.size(); ++index) {
    const auto& [sheet, clearance] = assignments[index];
    QgsAttributes attributes = key;
    attributes << (sheet ? pages[*sheet] : QVariant()) << (clearance ? 1 : 0)
               << (clearance ? QVariant(*clearance) : QVariant()) << features[index].attributes();
    rows.push_back({features[index].geometry(), attributes});
  }
  return rows;
}

Table tableOfFeatures(std::vector<Row> rows, const QgsCoordinateReferenceSystem& crs,
                      const QgsFields& fields) {
  std::set<compat::WkbType> types;
  for (const Row& row : rows) {
    if (!row.geometry.isNull()) types.insert(row.geometry.wkbType());
  }
  if (types.empty()) types.insert(compat::WkbType::Polygon);
  const compat::WkbType type = commonTypeOf(types);
  if (QgsWkbTypes::isMultiType(type)) {
    for (Row& row : rows) row.geometry.convertToMultiType();
  }
  return {type, crs, fields, std::move(rows)};
}

}  // namespace rectcover::host
