#include "processing/reading/batch_targets.h"

#include <qgsgeometry.h>

#include <optional>
#include <set>

namespace rectcover::host {

std::map<QString, std::vector<QgsFeature>> featuresByTarget(
    std::span<const QgsFeature> features, const std::map<QString, QgsRectangle>& extents) {
  constexpr int kId = -1;
  const auto keyOf = [](const QgsFeature& feature, int field) {
    const QVariant value = field == kId ? QVariant(feature.id()) : feature.attribute(field);
    return value.isNull() ? QString() : value.toString();
  };
  std::optional<int> best;
  std::ptrdiff_t bestScore = 0;
  for (int field = kId; !features.empty() && field < features[0].attributes().size(); ++field) {
    std::set<QString> found;
    std::ptrdiff_t score = 0;
    for (const QgsFeature& feature : features) {
      const auto extent = extents.find(keyOf(feature, field));
      if (extent == extents.end() || !feature.hasGeometry()) continue;
      const bool isNear = feature.geometry().boundingBoxIntersects(extent->second);
      score += isNear ? 1 : -1;
      if (isNear) found.insert(extent->first);
    }
    if (found.size() < extents.size() || (best && score <= bestScore)) continue;
    best = field;
    bestScore = score;
  }
  std::map<QString, std::vector<QgsFeature>> groups;
  for (const QgsFeature& feature : features) {
    if (best && extents.contains(keyOf(feature, *best)))
      groups[keyOf(feature, *best)].push_back(feature);
  }
  return groups;
}

}  // namespace rectcover::host
