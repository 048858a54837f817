#include "processing/reading/filled_rings.h"

#include <qgsexception.h>

#include <cmath>
#include <utility>

#include "processing/base/geometry.h"
#include "processing/base/wording.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

/// A repair would leave out what the line goes round twice, so every face is taken instead.
Target facesEnclosedBy(const Line& line) {
  const QgsGeometry noded = QgsGeometry::unaryUnion({lineGeometryOf(line)});
  const QgsGeometry faces = noded.isNull() ? noded : QgsGeometry::polygonize({noded});
  if (faces.isNull()) {
    throw QgsProcessingException(
        QString("The closed line that starts at %1 could not be filled. Redraw it as a polygon.")
            .arg(wording::place(line.front())));
  }
  Target result;
  appendParts(faces, result);
  return repaired(std::move(result));
}

}  // namespace

bool isClosedLine(const Line& line) {
  if (line.size() <= 3) return false;
  // The end of an arc is worked out from its centre, and so misses the start by a rounding error.
  const double gap = std::hypot(line.back().x - line.front().x, line.back().y - line.front().y);
  return gap == 0 || gap <= toleranceOf({{}, {line}}) / 2;
}

void fillRings(Target& target) {
  for (Line& line : std::exchange(target.lines, {})) {
    if (isClosedLine(line)) {
      line.back() = line.front();
      Polygon inside{Ring(line.begin(), line.end() - 1)};
      if (invalidity(geometryOf(inside)).isEmpty()) {
        target.polygons.push_back(std::move(inside));
        continue;
      }
      appendParts(facesEnclosedBy(line), target);
    }
    target.lines.push_back(std::move(line));
  }
}

}  // namespace rectcover::host
