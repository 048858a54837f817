// The SIZES parameter: where QGIS meets the table reader.
#pragma once

#include <qgsattributes.h>
#include <qgscoordinatereferencesystem.h>
#include <qgsfields.h>
#include <qgsprocessingalgorithm.h>

#include <cstddef>
#include <optional>
#include <vector>

#include "processing/base/crs_unit.h"
#include "processing/tables/size_table.h"

namespace rectcover::tables {

/// SIZES itself. The algorithm that adds it takes ownership.
QgsProcessingParameterDefinition* newSizesParameter();

/// WIDTH_FIELD, HEIGHT_FIELD, COUNT_FIELD, COST_FIELD and NAME_FIELD: optional and advanced.
std::vector<QgsProcessingParameterDefinition*> newColumnParameters();

/// A copy of the table's cells, which may be read on any thread.
class SizeSource {
 public:
  SizeSource() = default;
  /// Call in prepareAlgorithm. Throws QgsProcessingException.
  SizeSource(const QgsProcessingAlgorithm& algorithm, const QVariantMap& parameters,
             QgsProcessingContext& context);

  /// The sizes in the unit of `workingCrs` or, if that is invalid, in any `drawingUnit`. Notes and
  /// warnings go to `feedback` unless it is null. Throws QgsProcessingException.
  [[nodiscard]] SizeTable read(const QgsCoordinateReferenceSystem& workingCrs,
                               QgsProcessingFeedback* feedback,
                               const std::optional<host::LengthUnit>& drawingUnit = {}) const;

  /// The file that holds the table, which no output may overwrite. Empty if there is none.
  [[nodiscard]] const QString& path() const { return path_; }

 private:
  CellGrid grid_;
  ColumnChoice choice_;
  QString path_;
};

/// Appends the carried columns, renamed where `fields` has the name already.
void appendCarriedFields(const SizeTable& table, QgsFields& fields);

/// The values of those fields for one of the table's sizes.
QgsAttributes carriedAttributes(const SizeTable& table, std::size_t size);

}  // namespace rectcover::tables
