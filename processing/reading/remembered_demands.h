// The fields in which rectangles carry the demands that they were made with.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "processing/reading/asked_demands.h"
#include "processing/reading/layer_source.h"

namespace rectcover::host {

QgsFields demandFields();
QgsAttributes demandAttributes(const AskedDemands& demands,
                               const QgsCoordinateReferenceSystem& crs);
/// Only all of them together count, since a user's own column may have one of the names.
bool hasDemandFields(const QgsFields& fields);

/// What a layer of rectangles remembers. That is nothing if KEEP_DEMANDS is off.
class RememberedDemands {
 public:
  RememberedDemands() = default;
  RememberedDemands(const Run& run, const LayerSource& layer, std::span<const QgsFeature> features);

  [[nodiscard]] bool hasAny() const;
  [[nodiscard]] bool hasWholeFeatures() const;
  /// Adds what the user did not give, in the unit of `crs`, and says so. A `key` picks the
  /// rectangles of one target. Safe on several threads at once.
  [[nodiscard]] AskedDemands addedTo(AskedDemands given, const QgsCoordinateReferenceSystem& crs,
                                     const std::optional<QString>& key, Reporter& reporter) const;

 private:
  struct Entry {
    QString key;
    AskedDemands demands;
    std::optional<double> metres;  ///< In the unit of its lengths; 0 for degrees.
  };

  [[nodiscard]] AskedDemands sharedBy(const std::optional<QString>& key,
                                      const QgsCoordinateReferenceSystem& crs,
                                      Reporter& reporter) const;

  std::vector<Entry> entries_;
  QString layerName_;
  QString switchLabel_;
};

}  // namespace rectcover::host
