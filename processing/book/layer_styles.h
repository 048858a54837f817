#pragma once

#include "processing/book/own_layers.h"

namespace rectcover::host::book {

/// The colour of sheets and of the numbers that refer to them.
inline const QColor kSheetColour(168, 32, 48);

/// Names and styles one of the book's own layers.
void styleAs(LayerRole role, QgsVectorLayer& layer);

}  // namespace rectcover::host::book
