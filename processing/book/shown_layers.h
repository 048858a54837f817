#pragma once

#include "processing/book/book_options.h"

namespace rectcover::host::book {

/// Sets the options' layers, their styles and the credits. The first of these that there is counts:
/// LAYERS, the theme of the template's map, the locked layers of `frame`, the visible layers. For
/// the main thread.
void chooseLayers(BookOptions& options, const QgsLayoutItemMap* frame, Run& run);

}  // namespace rectcover::host::book
