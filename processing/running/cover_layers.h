// The output layers of a cover: their fields, and their rows for one target.
#pragma once

#include <qgscoordinatetransformcontext.h>

#include <map>
#include <optional>
#include <vector>

#include "processing/running/request.h"
#include "processing/writing/outputs.h"

namespace rectcover::host {

class CoverLayers {
 public:
  /// `keyField` is given in a batch. `inDegrees` says that its targets have working CRSs of their
  /// own, so that the layers must be in WGS 84.
  CoverLayers(const Run& run, const Outputs& outputs, const Request& request,
              std::optional<QgsField> keyField, bool inDegrees);

  /// Safe on several threads at once.
  [[nodiscard]] OutputRows draw(const Outcome& outcome) const;
  /// The rows of ASSIGNED, if it is wanted. `shapes` are the features' in the working CRS.
  [[nodiscard]] std::vector<Row> assign(std::span<const QgsFeature> features,
                                        std::span<const Target> shapes, const Outcome& outcome,
                                        Reporter& reporter) const;
  /// Takes the outcomes' rows, and gives the layers by their parameters. `crs` is the working CRS
  /// that they share, if they do.
  [[nodiscard]] std::map<QString, Table> tablesOf(std::vector<Outcome>& outcomes,
                                                  const QgsCoordinateReferenceSystem& crs,
                                                  const LayerSource& target) const;

 private:
  [[nodiscard]] QgsFields keyFields() const;
  [[nodiscard]] QgsAttributes keyAttributes(const Outcome& outcome) const;
  [[nodiscard]] QgsFields rectangleFields() const;
  [[nodiscard]] std::vector<Row> rectangleRows(const Outcome& outcome,
                                               const QgsCoordinateTransform& toDegrees) const;
  [[nodiscard]] std::vector<Row> gapRows(const Outcome& outcome,
                                         const QgsCoordinateTransform& toDegrees) const;

  const Request& request_;
  std::optional<QgsField> keyField_;
  QgsCoordinateTransformContext transformContext_;
  bool inDegrees_;
  bool wantsPartial_;
  bool wantsGaps_;
  bool wantsAssigned_;
};

}  // namespace rectcover::host
