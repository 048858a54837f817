#include "processing/reading/filled_rings.h"

#include <qgsexception.h>

#include <utility>

#include "processing/base/geometry.h"
#include "processing/base/wording.h"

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

bool isClosedLine(const Line& line) { return line.size() > 3 && line.front() == line.back(); }

void fillRings(Target& target) {
  for (Line& line : std::exchange(target.lines, {})) {
    if (isClosedLine(line)) {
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
