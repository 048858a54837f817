// The parameters CANDIDATES, COST_FIELD and LOCK_FIELD: the footprints to choose from.
#pragma once

#include <qgsspatialindex.h>

#include <vector>

#include "processing/base/compat.h"
#include "processing/crs/measure.h"
#include "processing/reading/amounts.h"
#include "processing/reading/footprint_shapes.h"

namespace rectcover::host {

/// Those that one target may take, in the layer's order.
struct Offer {
  std::vector<Footprint> footprints;
  std::vector<std::size_t> candidates;  ///< In step with those.
  bool hasCurves = false;
};

class Candidates {
 public:
  Candidates() = default;
  /// Call on the main thread.
  explicit Candidates(Run& run);

  [[nodiscard]] const LayerSource& layer() const { return layer_; }
  [[nodiscard]] bool hasCosts() const { return static_cast<bool>(cost_); }
  [[nodiscard]] bool hasLocks() const { return lockField_ >= 0; }

  /// Reads and checks every feature. Its coordinates are those of `crs`, the working CRS.
  void read(const QgsCoordinateReferenceSystem& crs, Reporter& reporter);

  // The rest is ready after read(), and safe on several threads at once.
  [[nodiscard]] bool inDegrees() const { return inDegrees_; }
  [[nodiscard]] const Measure& measure() const { return measure_; }
  [[nodiscard]] compat::WkbType geometryType() const { return geometryType_; }
  [[nodiscard]] const QgsFeature& feature(std::size_t index) const { return all_[index].feature; }
  /// "feature 7 of 'scenes'"
  [[nodiscard]] QString titleOf(std::size_t index) const;

  /// Those near the target, at its longitudes. A locked one is among them if `takesAllLocks`, or
  /// else if it meets the target.
  [[nodiscard]] Offer offerFor(const Target& target, bool takesAllLocks) const;
  /// Whether its footprint may reach beyond its true shape, as the chords of a hollow arc do.
  [[nodiscard]] bool chordsMayOverreach(std::size_t index) const;
  /// Its footprint for this target, with chords that lie within `deviation` of its arcs.
  [[nodiscard]] Footprint tracedFinely(std::size_t index, const Target& target,
                                       double deviation) const;

 private:
  struct Candidate {
    QgsFeature feature;
    Footprint footprint;
    bool isCurved = false;
  };

  /// The whole turns of longitude that may bring a footprint onto the target.
  [[nodiscard]] std::vector<double> shifts() const;
  [[nodiscard]] Footprint movedOnto(const Box& around, const Footprint& footprint) const;

  LayerSource layer_;
  AmountField cost_;
  int lockField_ = -1;
  OnInvalid onInvalid_ = OnInvalid::Refuse;
  bool inDegrees_ = false;
  Measure measure_;
  compat::WkbType geometryType_ = compat::WkbType::Polygon;
  std::vector<Candidate> all_;
  std::vector<std::size_t> locked_;
  QgsSpatialIndex index_;
};

}  // namespace rectcover::host
