// The attributions that the licences of a map's data demand.
#pragma once

#include "processing/book/layout_items.h"

namespace rectcover::host::book {

/// The layer's attribution and the rights in its metadata, as plain text.
QStringList creditsOf(const QgsMapLayer& layer);

/// An empty label that is kept for the credits.
QgsLayoutItemLabel* addCreditsLabel(QgsLayout& layout, const ItemPlace& place);
/// The label that is kept for them, or that shows those of an earlier book. May be null.
QgsLayoutItemLabel* creditsLabelOf(const QgsLayout& layout);
/// Shows the credits, and whatever rights the map's layers name when it is drawn. If `label` is
/// null or has no room for them, they lie on the lower left corner of the map.
void showCredits(const QStringList& credits, QgsLayoutItemMap& map, QgsLayoutItemLabel* label);

}  // namespace rectcover::host::book
