#include "processing/book/map_grids.h"

#include <qgslayoutitemmapgrid.h>

#include <algorithm>
#include <cmath>

#include "processing/book/layout_items.h"

namespace rectcover::host::book {
namespace {

using MapGrid = QgsLayoutItemMapGrid;

constexpr double kSquareSide = 45;
constexpr double kWidestStep = 75;
constexpr int kMostColumns = 26;
constexpr const char* kSquares = "Squares";
constexpr const char* kSquareNames = "Letters and numbers of the squares";
constexpr const char* kCoordinates = "Coordinates";
const QColor kGridColour(20, 80, 140);

MapGrid* gridNamed(QgsLayoutItemMap& map, const QString& name) {
  const QList<MapGrid*> grids = map.grids()->asList();
  const auto found = std::ranges::find(grids, name, &MapGrid::name);
  return found == grids.end() ? nullptr : *found;
}

MapGrid& addGrid(QgsLayoutItemMap& map, const QString& name) {
  auto* grid = new MapGrid(name, &map);
  map.grids()->addGrid(grid);
  grid->setGridLineColor(QColor(120, 135, 165));
  grid->setGridLineWidth(0.12);
  return *grid;
}

/// Within the frame, since the margin is the neighbours' and may be narrow.
void annotate(MapGrid& grid, double points, bool bold) {
  QgsTextBufferSettings halo;
  halo.setEnabled(true);
  halo.setSize(0.5);
  QgsTextFormat format;
  format.setFont(bookFont(points, bold));
  format.setSize(points);
  format.setColor(kGridColour);
  format.setBuffer(halo);
  grid.setAnnotationTextFormat(format);
  grid.setAnnotationEnabled(true);
  grid.setAnnotationFormat(MapGrid::CustomFormat);
  grid.setAnnotationFrameDistance(0.8);
  for (const auto side : {MapGrid::Left, MapGrid::Right, MapGrid::Top, MapGrid::Bottom}) {
    grid.setAnnotationPosition(MapGrid::InsideMapFrame, side);
  }
}

void addSquares(QgsLayoutItemMap& map) {
  if (gridNamed(map, kSquares) == nullptr) addGrid(map, kSquares);
  if (gridNamed(map, kSquareNames) != nullptr) return;
  // A grid names its lines, so the squares are named by a second that runs through their middles.
  MapGrid& names = addGrid(map, kSquareNames);
  names.setStyle(MapGrid::FrameAnnotationsOnly);
  annotate(names, 9, true);
}

/// The squares divide the sheet, which is in the middle of the map.
void followSquares(QgsLayoutItemMap& map, bool keepsScale) {
  const QSizeF frame = map.rect().size() / millimetreIn(*map.layout());
  const auto sideOf = [&](ItemProperty property, const char* sheet, double fixed) {
    return map.dataDefinedProperties().isActive(property) ? sheet : QString::number(fixed, 'g', 10);
  };
  const QString width = sideOf(ItemProperty::ItemWidth, "map_w", frame.width());
  const QString height = sideOf(ItemProperty::ItemHeight, "map_h", frame.height());
  const QString zoom =
      keepsScale ? "" : QString(" * min(%1 / map_w, %2 / map_h)").arg(width, height);
  const QString across = "square_w" + zoom;
  const QString upwards = "square_h" + zoom;
  const QString left = QString("(%1 - map_w%2) / 2").arg(width, zoom);
  const QString bottom = QString("(%1 - map_h%2) / 2").arg(height, zoom);
  for (const char* name : {kSquares, kSquareNames}) {
    MapGrid* grid = gridNamed(map, name);
    if (grid == nullptr) continue;
    const bool isNames = name == kSquareNames;
    grid->setUnits(MapGrid::MM);
    define(*grid, ItemProperty::MapGridIntervalX, across);
    define(*grid, ItemProperty::MapGridIntervalY, upwards);
    define(*grid, ItemProperty::MapGridOffsetX, isNames ? left + " + " + across + " / 2" : left);
    define(*grid, ItemProperty::MapGridOffsetY,
           isNames ? bottom + " + " + upwards + " / 2" : bottom);
    if (!isNames) continue;
    grid->setAnnotationExpression(
        QString("with_variable('column', ceil((@grid_number - %1) / (%2)),\n"
                "with_variable('row', grid_rows - floor((@grid_number - %3) / (%4)), CASE\n"
                "WHEN @grid_axis = 'x' AND @column >= 1 AND @column <= grid_cols\n"
                "THEN char(64 + @column)\n"
                "WHEN @grid_axis = 'y' AND @row >= 1 AND @row <= grid_rows THEN to_int(@row)\n"
                "END))")
            .arg(left, across, bottom, upwards));
  }
}

void addCoordinates(QgsLayoutItemMap& map) {
  if (gridNamed(map, kCoordinates) != nullptr) return;
  MapGrid& grid = addGrid(map, kCoordinates);
  define(grid, ItemProperty::MapGridIntervalX, "grid_step");
  define(grid, ItemProperty::MapGridIntervalY, "grid_step");
  // On a turned map, a side names only the lines that meet it steeply, or their numbers would
  // clash. QGIS names a line by the axis along which it runs.
  const QString shown = "if(abs(tan(radians(angle))) <= 1, '%1_only', '%2_only')";
  define(grid, ItemProperty::MapGridAnnotationDisplayTop, shown.arg("y", "x"));
  define(grid, ItemProperty::MapGridAnnotationDisplayBottom, shown.arg("y", "x"));
  define(grid, ItemProperty::MapGridAnnotationDisplayLeft, shown.arg("x", "y"));
  define(grid, ItemProperty::MapGridAnnotationDisplayRight, shown.arg("x", "y"));
  annotate(grid, 6, false);
  grid.setAnnotationExpression("round(@grid_number, 6)");
  for (const auto side : {MapGrid::Left, MapGrid::Right}) {
    grid.setAnnotationDirection(MapGrid::Vertical, side);
  }
}

}  // namespace

QSize squaresOn(QSizeF frame) {
  const double side = std::max(kSquareSide, frame.width() / kMostColumns);
  return (frame / side).toSize().expandedTo({1, 1});
}

double coordinateStepOf(double groundLength) { return roundedDown(kWidestStep * groundLength); }

QString squareName(int column, int row) { return QChar('A' + column) + QString::number(row + 1); }

void showGrid(QgsLayoutItemMap& map, Grid grid, bool isOnlyGrid, bool keepsScale,
              const QgsCoordinateReferenceSystem& sheetsCrs) {
  if (grid == Grid::Squares) addSquares(map);
  if (grid == Grid::Coordinates) addCoordinates(map);
  followSquares(map, keepsScale);
  for (const auto& [name, kind] : {std::pair{kSquares, Grid::Squares},
                                   {kSquareNames, Grid::Squares},
                                   {kCoordinates, Grid::Coordinates}}) {
    MapGrid* own = gridNamed(map, name);
    if (own == nullptr) continue;
    if (kind == grid || isOnlyGrid) own->setEnabled(kind == grid);
    if (kind == Grid::Coordinates) own->setCrs(sheetsCrs);
  }
}

}  // namespace rectcover::host::book
