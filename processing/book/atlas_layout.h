// The print layout of the map pages.
#pragma once

#include "processing/book/layout_items.h"
#include "processing/book/own_layers.h"
#include "processing/book/page_template.h"

namespace rectcover::host::book {

/// An atlas of the template, or else of the built-in page.
std::unique_ptr<QgsPrintLayout> newAtlasLayout(QgsProject& project, const BookPlan& plan,
                                               const BookLayers& layers, const QString& title,
                                               const std::optional<PageTemplate>& pageTemplate);

/// Throws if a template's map, with the atlas on this page, does not show the sheet at its scale.
void checkFrame(const QgsLayout& layout, const BookPart& part, const BookPage& page,
                const PageTemplate& pageTemplate);

}  // namespace rectcover::host::book
