#pragma once

#include <vector>

#include "processing/reading/start_rectangles.h"
#include "processing/reading/target_source.h"
#include "processing/running/algorithm.h"
#include "processing/running/batch.h"
#include "processing/running/cover_layers.h"
#include "processing/running/request.h"

namespace rectcover::host {

/// Reads the targets, runs the solver and writes the results. A subclass supplies the sizes.
class CoverAlgorithm : public Algorithm {
 protected:
  /// They follow INPUT. GOAL and QUARTER_TURNS are read if they are among them.
  virtual void defineOwnParameters() = 0;
  /// The shared parameters that make no sense for the subclass.
  [[nodiscard]] virtual QStringList omittedParameters() const { return {}; }
  /// On the main thread: takes tables, layouts and rasters from the project.
  virtual void gatherOwn(Run& /*run*/) {}
  /// The working CRS unless the user gives one. Asked after gatherOwn().
  [[nodiscard]] virtual QgsCoordinateReferenceSystem defaultCrs() const { return {}; }
  /// Sets Request::stock and any options, once for all targets. `unitCrs` is the working CRS or, if
  /// that is picked for each target, another in metres.
  virtual void completeRequest(Request& request, const QgsCoordinateReferenceSystem& unitCrs,
                               Run& run) = 0;
  /// Called on several threads at once in a batch. It must leave in `problem` the sizes that the
  /// result refers to.
  virtual Solution solveTarget(Problem& problem, const Limits& limits, Reporter& reporter) const;
  virtual void addOwnResults(const std::vector<Outcome>& /*outcomes*/,
                             QVariantMap& /*results*/) const {}

 private:
  void defineParameters() final;
  void gather(Run& run) final;
  QVariantMap execute(Run& run, Outputs& outputs) final;
  void decorate(Run& run, const QVariantMap& results) final;

  Outcome coverOne(WorkingTarget target, const QVariant& key, const Request& request,
                   const Limits& limits, const CoverLayers& layers, Reporter& reporter) const;

  TargetSource source_;
  StartRectangles start_;
  Batch batch_;
};

}  // namespace rectcover::host
