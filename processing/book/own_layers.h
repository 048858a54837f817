// The layers that a book makes for itself.
#pragma once

#include <qgsproject.h>
#include <qgsvectorlayer.h>

#include <cstdint>
#include <memory>
#include <vector>

#include "processing/book/book_plan.h"

namespace rectcover::host::book {

enum class LayerRole : std::uint8_t {
  Pages,    ///< The atlas's coverage, and the numbered sheets of the overview.
  Target,   ///< What the maps show when there is nothing else.
  Outline,  ///< The target on the overview.
  Locator,  ///< The target on the locator map.
  Details,  ///< The frames of the overview's details.
  MatchLines,
  MatchLabels,
  RouteMarks,  ///< A strip's start, end, arrows and distance marks.
  RouteLabels,
};

struct OwnTable {
  LayerRole role;
  Table table;
};

/// The target in each of its roles, as detailed as that needs. Without one, the locator map
/// shows the sheets. Safe on any thread.
std::vector<OwnTable> targetTablesOf(const Table& target, const BookPlan& plan, bool isOnMaps,
                                     const QgsCoordinateTransformContext& context,
                                     Reporter& reporter);

/// The layers of a book's maps, the top one first. For the main thread.
class BookLayers {
 public:
  /// Makes styled layers in memory of the tables, and owns them.
  BookLayers(const std::vector<OwnTable>& tables, QList<QgsMapLayer*> chosen);

  /// Hands the layers to the project, in a group that is switched off. They become attachments,
  /// which are saved within the project's file. A chosen layer that it lacks is added too.
  void moveInto(QgsProject& project, const QString& groupName);

  [[nodiscard]] QgsVectorLayer& pages() const;
  /// The user's own.
  [[nodiscard]] const QList<QgsMapLayer*>& chosen() const { return chosen_; }
  [[nodiscard]] QList<QgsMapLayer*> onPages() const;
  [[nodiscard]] QList<QgsMapLayer*> onOverview() const;
  [[nodiscard]] QList<QgsMapLayer*> onLocator() const;

 private:
  [[nodiscard]] QList<QgsMapLayer*> inRole(LayerRole role) const;
  [[nodiscard]] QList<QgsMapLayer*> content() const;

  QObject owner_;
  std::vector<std::pair<LayerRole, QgsVectorLayer*>> own_;
  QList<QgsMapLayer*> chosen_;
};

}  // namespace rectcover::host::book
