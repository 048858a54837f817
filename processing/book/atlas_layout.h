// The print layout of the map pages.
#pragma once

#include "processing/book/book_options.h"
#include "processing/book/layout_items.h"
#include "processing/book/own_layers.h"

namespace rectcover::host::book {

/// An atlas of the template, or else of the built-in page.
std::unique_ptr<QgsPrintLayout> newAtlasLayout(QgsProject& project, const BookPlan& plan,
                                               const BookLayers& layers,
                                               const BookOptions& options);

/// With the atlas on this page: throws if a template's map does not show the sheet at its scale,
/// and warns if the template has labels for some of the neighbours but not for all.
void checkPage(const QgsLayout& layout, const BookPart& part, const BookPage& page,
               const PageTemplate& pageTemplate, Reporter& reporter);

}  // namespace rectcover::host::book
