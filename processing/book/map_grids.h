// The grid on the map pages, which is made of QGIS's own map grids.
#pragma once

#include <qgslayoutitemmap.h>

#include <QSize>

#include <cstdint>

namespace rectcover::host::book {

/// Scripts name these by their numbers.
enum class Grid : std::uint8_t { None, Squares, Coordinates };

/// The columns and rows into which a sheet's map of so many millimetres is divided evenly.
QSize squaresOn(QSizeF frame);
/// A round distance between lines of coordinates, where a millimetre is `groundLength` in the CRS.
double coordinateStepOf(double groundLength);
/// "C3" for column 2 and row 2, which count from 0 at the top left.
QString squareName(int column, int row);

/// Gives an atlas's map the grid. Those that a template has from an earlier book keep their looks,
/// and are switched off only if `isOnlyGrid`. A map that is larger than the sheet shows it at its
/// scale if `keepsScale`, and otherwise as large as fits.
void showGrid(QgsLayoutItemMap& map, Grid grid, bool isOnlyGrid, bool keepsScale,
              const QgsCoordinateReferenceSystem& sheetsCrs);

}  // namespace rectcover::host::book
