#pragma once

class QString;
class QgsProcessingContext;

namespace rectcover::host {

enum class Style {
  Sheets,     ///< See-through blue, with page numbers.
  Partial,    ///< See-through orange, dashed, with page numbers.
  Redundant,  ///< Hatched.
  Gaps,       ///< Red.
  Witnesses,  ///< Red dots.
};

/// Styles an output layer that QGIS is to load, unless the user has a style for it, and offers its
/// CRS to print layouts.
void styleOnLoad(QgsProcessingContext& context, const QString& layerId, Style style);

}  // namespace rectcover::host
