// What a book takes from the dialog and the project.
#pragma once

#include <qgsmaplayer.h>
#include <qgsproject.h>

#include <QPointer>

#include <optional>

#include "processing/book/page_template.h"
#include "processing/reading/layer_source.h"

namespace rectcover::host::book {

struct BookOptions {
  QPointer<QgsProject> project;
  QgsCoordinateTransformContext transformContext;
  /// The top one first. Without any, the maps show the target.
  QList<QPointer<QgsMapLayer>> layers;
  QString title;
  /// Empty if the project is to get no layout.
  QString layoutName;
  std::optional<PageTemplate> pageTemplate;
  LayerSource indexLayer;
  int indexField = -1;

  /// The user may work on between two pages, so these throw if a layer has been removed.
  void checkLayers() const;
  [[nodiscard]] QList<QgsMapLayer*> shownLayers() const;
};

/// Call on the main thread.
BookOptions bookOptionsOf(Run& run);

}  // namespace rectcover::host::book
