// What a book takes from the dialog and the project.
#pragma once

#include <qgsmaplayer.h>
#include <qgsproject.h>

#include <QPointer>

#include <optional>

#include "processing/book/map_grids.h"
#include "processing/book/page_range.h"
#include "processing/book/page_template.h"
#include "processing/book/printed_words.h"
#include "processing/reading/layer_source.h"

namespace rectcover::host::book {

/// A field that is not given is -1.
struct IndexSource {
  LayerSource layer;
  int nameField = -1;
  int groupField = -1;
  int sortField = -1;
};

struct BookOptions {
  QPointer<QgsProject> project;
  QgsCoordinateTransformContext transformContext;
  /// The top one first. Without any, the maps show the target.
  QList<QPointer<QgsMapLayer>> layers;
  /// The map theme from which they come, if any.
  QString theme;
  /// By layer id, where they are not the layers' present ones.
  QMap<QString, QString> styles;
  QStringList credits;
  PrintedWords words;
  QString title;
  /// Empty if the project is to get no layout.
  QString layoutName;
  std::optional<PageTemplate> pageTemplate;
  IndexSource index;
  Grid grid = Grid::None;
  bool isGridChosen = false;
  bool hasLegend = false;
  Binding binding;
  PageRange range;

  /// The user may work on between two pages, so these throw if a layer has been removed.
  void checkLayers() const;
  [[nodiscard]] QList<QgsMapLayer*> shownLayers() const;
  void applyStyles(QgsLayoutItemMap& map) const;
  static QString noLegendWarning();
};

/// Call on the main thread. If there is a `frame`, its layout is the page template.
BookOptions bookOptionsOf(Run& run, const QgsLayoutItemMap* frame);

}  // namespace rectcover::host::book
