// The output layers of a cover: their fields, and their rows for one target.
#pragma once

#include <qgscoordinatetransformcontext.h>

#include <map>
#include <optional>
#include <vector>

#include "processing/running/copied_fields.h"
#include "processing/running/request.h"
#include "processing/writing/outputs.h"

namespace rectcover::host {

class CoverLayers {
 public:
  /// `keyField` is given in a batch. If its targets have working CRSs of their own, the layers are
  /// in `degreesCrs`, which is otherwise invalid.
  CoverLayers(Run& run, const Outputs& outputs, const Request& request,
              std::optional<QgsField> keyField, const QgsCoordinateReferenceSystem& degreesCrs,
              const CopiedFields& copied);

  /// Safe on several threads at once. `stock` is the target's own.
  [[nodiscard]] OutputRows draw(const Outcome& outcome, const tables::SizeTable& stock) const;
  /// The rows of ASSIGNED, if it is wanted. `shapes` are the features' in the working CRS.
  [[nodiscard]] std::vector<Row> assign(std::span<const QgsFeature> features,
                                        std::span<const Target> shapes, const Outcome& outcome,
                                        Reporter& reporter) const;
  /// Takes the outcomes' rows, and gives the layers by their parameters. `crs` is the working CRS
  /// that they share, if they do.
  [[nodiscard]] std::map<QString, Table> tablesOf(std::vector<Outcome>& outcomes,
                                                  const QgsCoordinateReferenceSystem& crs,
                                                  const LayerSource& target) const;
  [[nodiscard]] Table summaryTable(const std::vector<Outcome>& outcomes) const;

 private:
  [[nodiscard]] QgsFields keyFields() const;
  [[nodiscard]] QgsAttributes keyAttributes(const Outcome& outcome) const;
  [[nodiscard]] QgsFields rectangleFields() const;
  [[nodiscard]] QgsFields withCarriedFields(QgsFields fields) const;
  [[nodiscard]] QgsFields keyedBillFields() const;
  [[nodiscard]] std::vector<Row> rectangleRows(const Outcome& outcome,
                                               const tables::SizeTable& stock,
                                               const QgsCoordinateTransform& toDegrees) const;
  [[nodiscard]] std::vector<Row> gapRows(const Outcome& outcome,
                                         const QgsCoordinateTransform& toDegrees) const;

  const Request& request_;
  std::optional<QgsField> keyField_;
  QgsCoordinateTransformContext transformContext_;
  QgsCoordinateReferenceSystem degreesCrs_;
  bool inDegrees_;
  bool wantsPartial_;
  bool wantsGaps_;
  bool wantsAssigned_;
  QgsFields chosenFields_;  ///< Those of OUTPUT, if it holds footprints.
  QgsFields copiedFields_;  ///< They have the same names in every output.
};

}  // namespace rectcover::host
