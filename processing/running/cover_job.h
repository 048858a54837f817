#pragma once

#include <map>
#include <vector>

#include "processing/project/styles.h"
#include "processing/reading/extent_source.h"
#include "processing/reading/start_rectangles.h"
#include "processing/reading/target_source.h"
#include "processing/reading/weight_source.h"
#include "processing/running/batch.h"
#include "processing/running/copied_fields.h"
#include "processing/running/cover_layers.h"
#include "processing/running/portion.h"
#include "processing/running/request.h"

namespace rectcover::host {

/// The part of an algorithm that reads the targets, has each one covered, and makes the outputs.
class CoverJob {
 public:
  CoverJob() = default;
  /// Call on the main thread. `defaultCrs` is the working CRS unless the user gives one.
  CoverJob(Run& run, StartRectangles start, const QgsCoordinateReferenceSystem& defaultCrs = {});

  static std::map<QString, Style> styles();

  [[nodiscard]] const LayerSource& layer() const { return source_.layer(); }
  [[nodiscard]] bool isBatch() const { return batch_.isAskedFor(); }
  /// The working CRS or, if that is picked for each target, another in metres.
  [[nodiscard]] QgsCoordinateReferenceSystem unitCrs() const { return source_.unitCrs(); }
  /// From the shared parameters. The algorithm adds its stock and its own options, and leaves to
  /// Request::fit what depends on a target's values.
  [[nodiscard]] Request request(Run& run, const Outputs& outputs,
                                const std::optional<RasterPixels>& pixels = {}) const;

  /// Sees what was found before the outputs take it, to add results or make a book of the
  /// rectangles.
  using Finish =
      std::function<void(const std::vector<Outcome>&, Table& rectangles, QVariantMap& results)>;
  /// Returns the results that are not destinations.
  QVariantMap execute(const Request& request, Run& run, Outputs& outputs,
                      const Finish& finish = {});

 private:
  Outcome coverOne(std::vector<QgsFeature> features, const QVariant& key, const Request& request,
                   const Limits& limits, const CoverLayers& layers, Reporter& reporter) const;
  /// Gives the problem its weights, and the outcome its worth.
  void weigh(std::span<const QgsFeature> features, std::span<const Target> shapes,
             const Request& request, Problem& problem, Outcome& outcome) const;
  std::vector<Outcome> coverBatch(const Request& request, const CoverLayers& layers,
                                  bool keepsTargets, Run& run);
  Outcome coverWhole(const Request& request, const CoverLayers& layers, Run& run);

  StartRectangles start_;
  TargetSource source_;
  ExtentSource extent_;
  Batch batch_;
  FeatureValues values_;
  CopiedFields copied_;
  WeightSource weights_;
  BudgetCheck budget_;
};

}  // namespace rectcover::host
