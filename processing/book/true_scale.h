// Makes the printed scale true on the ground, in a projection that stretches lengths.
#pragma once

#include <qgslayoutitemmap.h>

#include "processing/book/book_plan.h"

namespace rectcover::host::book {

/// Gives each part and its pages their stretch, if any is worth a reader's notice, and warns of it.
void measureStretch(BookPlan& plan, Reporter& reporter);

/// The denominator across the middle of the page.
std::optional<double> groundScaleOf(const BookPage& page);
/// "1:25,000". An arrow follows it if it holds only from left to right.
QString scaleTextOf(const BookPage& page, const PrintedWords& words);

/// Has the scale bars of an atlas's main map measure the ground, by the pages' field `ground_mm`.
void makePageBarsTrue(QgsLayoutItemMap& map, const BookPlan& plan);
/// The same for a map of a whole part, or of each part in turn.
void makeOverviewBarsTrue(QgsLayoutItemMap& map, const BookPlan& plan, const BookPart& part);

}  // namespace rectcover::host::book
