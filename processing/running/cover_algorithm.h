#pragma once

#include <vector>

#include "processing/base/parameters.h"
#include "processing/reading/extent_source.h"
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
  /// What the dialog, the log and the report call a rectangle.
  [[nodiscard]] virtual QString noun() const { return "rectangle"; }
  /// They follow INPUT. GOAL and QUARTER_TURNS are read if they are among them.
  [[nodiscard]] virtual std::vector<parameter::Definition*> newOwnParameters() const = 0;
  /// Removes or rewords the shared parameters, and adds results.
  virtual void adaptParameters(parameter::List& /*parameters*/) {}
  /// On the main thread: takes tables, layouts and rasters from the project.
  virtual void gatherOwn(Run& /*run*/) {}
  /// The working CRS unless the user gives one. Asked after gatherOwn().
  [[nodiscard]] virtual QgsCoordinateReferenceSystem defaultCrs() const { return {}; }
  /// Sets Request::stock and any options, once for all targets. `unitCrs` is the working CRS or, if
  /// that is picked for each target, another in metres.
  virtual void completeRequest(Request& request, const QgsCoordinateReferenceSystem& unitCrs,
                               Run& run) = 0;
  /// Puts a target's features in the order in which they are read. Safe on several threads.
  virtual void sortFeatures(std::vector<QgsFeature>& /*features*/) const {}
  /// Called on several threads at once in a batch. It must leave in `problem` the sizes that the
  /// result refers to.
  virtual Solution solveTarget(Problem& problem, const Limits& limits, Reporter& reporter) const;
  /// A sentence on what would hold features of this size, in the unit in which the user gave sizes.
  [[nodiscard]] virtual QString whatWouldHold(const Size& size, const Outcome& outcome) const;
  virtual void addOwnResults(const std::vector<Outcome>& /*outcomes*/,
                             QVariantMap& /*results*/) const {}
  /// Writes outputs that are made from the rectangles, such as a book.
  virtual void deliverOwn(const Table& /*rectangles*/, Run& /*run*/, Outputs& /*outputs*/) {}

  /// These are ready in gatherOwn() and completeRequest() respectively.
  [[nodiscard]] const StartRectangles& start() const { return start_; }
  [[nodiscard]] const LayerSource& targetLayer() const { return source_.layer(); }

 private:
  void defineParameters() final;
  void gather(Run& run) final;
  QVariantMap execute(Run& run, Outputs& outputs) final;
  void decorate(Run& run, const QVariantMap& results) final;

  Outcome coverOne(std::vector<QgsFeature> features, const QVariant& key, const Request& request,
                   const Limits& limits, const CoverLayers& layers, Reporter& reporter) const;
  [[nodiscard]] Request requestOf(Run& run, const Outputs& outputs);
  Solution solveInOwnWords(Problem& problem, const Limits& limits, Reporter& reporter) const;
  std::vector<Outcome> coverBatch(const Request& request, const CoverLayers& layers,
                                  bool keepsTargets, Run& run) const;

  TargetSource source_;
  ExtentSource extent_;
  StartRectangles start_;
  Batch batch_;
};

}  // namespace rectcover::host
