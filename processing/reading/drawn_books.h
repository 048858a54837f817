// Splits a layer of sheets into its books: one for each target of a batch, or else one.
#pragma once

#include <optional>
#include <vector>

#include "processing/reading/rectangle_layer.h"

namespace rectcover::host {

struct SheetsOfBook {
  QString key;  ///< Its value in the field `target`.
  std::vector<QgsFeature> sheets;
  std::vector<QgsFeature> targets = {};  ///< Its features of INPUT.
};

/// A sheet that was drawn by hand, with neither a target nor a page, joins the nearest book. If
/// `joinsNumberedThrough`, targets whose pages share no number are one book. `target` may be null.
std::vector<SheetsOfBook> booksOf(const RectangleLayer& sheets, const TargetSource* target,
                                  bool joinsNumberedThrough, Run& run);

/// The book's features of INPUT, in the CRS of its rectangles.
WorkingTarget workingTargetOf(const SheetsOfBook& book, const DrawnRectangles& drawn,
                              TargetSource target, const LayerSource& sheets, Reporter& reporter);

}  // namespace rectcover::host
