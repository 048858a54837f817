#include "processing/reading/start_rectangles.h"

#include <qgsprocessingcontext.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "processing/base/geometry.h"
#include "processing/crs/reprojection.h"
#include "rectcover/box.h"
#include "rectcover/rectangle.h"

namespace rectcover::host {
namespace {

/// Editing and rounding change a side by less than this share of it.
constexpr double kSideSlack = 1e-3;
/// The same for the noise of floating point alone.
constexpr double kSideNoise = 1e-10;

QString keyOf(const QVariant& value) { return value.isNull() ? QString() : value.toString(); }

bool meansLocked(const QVariant& value, const QString& title) {
  const QString text = value.toString().trimmed().toLower();
  if (value.isNull() || QStringList{"", "false", "f", "no", "n"}.contains(text)) return false;
  if (QStringList{"true", "t", "yes", "y", "x", "locked"}.contains(text)) return true;
  bool isNumber = false;
  const double number = text.toDouble(&isNumber);
  if (isNumber) return number != 0;
  throw QgsProcessingException(
      QString("%1 has '%2' in its lock field. Use 1 or 0, true or false, yes or no.")
          .arg(title, value.toString()));
}

/// The closest size that is still in stock.
Placement matchSize(const Box& box, const Problem& problem, const std::vector<std::size_t>& used,
                    const QString& title) {
  std::optional<Placement> best;
  double bestMisfit = kSideSlack;
  bool ranOut = false;
  for (const bool turned : {false, true}) {
    for (std::size_t row = 0; row < problem.sizes.size(); ++row) {
      if (turned && !problem.quarterTurns) break;
      const Size& size = problem.sizes[row];
      const double width = turned ? size.height : size.width;
      const double height = turned ? size.width : size.height;
      const double misfit =
          std::max(std::abs(box.width() / width - 1), std::abs(box.height() / height - 1));
      if (misfit >= bestMisfit) continue;
      if (size.count && used[row] >= *size.count) {
        ranOut = true;
        continue;
      }
      bestMisfit = misfit;
      best = {row, misfit < kSideNoise ? box : boxAround(centreOf(box), width, height), turned};
    }
  }
  if (best) return *best;
  throw QgsProcessingException(
      QString("%1 measures %2 × %3 at the layout's angle of %4°. %5")
          .arg(title, QString::number(box.width()), QString::number(box.height()),
               QString::number(problem.angle),
               ranOut
                   ? "The stock of that size is used up: raise its count or remove the rectangle."
                   : "No size matches that: add the size, allow quarter turns, or remove the "
                     "rectangle."));
}

}  // namespace

StartRectangles::StartRectangles(Run& run) : transformContext_(run.context().transformContext()) {
  if (!run.isSet("START")) {
    if (!run.isSet("LOCK_FIELD")) return;
    throw QgsProcessingException("LOCK_FIELD needs a START layout whose rectangles it locks.");
  }
  layer_ = LayerSource(run, "START");
  const int lockField = layer_.fieldIndex(run, "LOCK_FIELD");
  const int keyField = layer_.fields().lookupField("target");
  for (const QgsFeature& feature : layer_.read(run, 5 * kMaxRectangles)) {
    const QString title = QString("Feature %1 of START").arg(feature.id());
    QgsGeometry geometry = feature.geometry();
    geometry.convertToStraightSegment();
    Target parts;
    appendParts(geometry, parts);
    if (parts.polygons.size() != 1 || !parts.polygons.front().holes.empty()) {
      throw QgsProcessingException(title + " is not a single rectangle. Redraw or remove it.");
    }
    drawn_.push_back({title, keyOf(feature.attribute(keyField)), parts.polygons.front().shell,
                      meansLocked(feature.attribute(lockField), title)});
  }
  std::stable_partition(drawn_.begin(), drawn_.end(), [](const Drawn& one) { return one.locked; });
  if (drawn_.empty()) run.warning("START holds no rectangles, so the search starts afresh.");
}

void StartRectangles::requireKeys() const {
  if (!isGiven() || layer_.fields().lookupField("target") >= 0) return;
  throw QgsProcessingException(
      "In a batch, START needs a field 'target' that says which target each rectangle is for, as "
      "a batch's own output has.");
}

void StartRectangles::apply(Problem& problem, const QgsCoordinateReferenceSystem& workingCrs,
                            const std::optional<QString>& key, Reporter& reporter) const {
  if (drawn_.empty()) return;
  const bool moves = layer_.crs().isValid() && workingCrs.isValid() && layer_.crs() != workingCrs;
  const QgsCoordinateTransform transform(layer_.crs(), workingCrs, transformContext_);
  std::vector<const Drawn*> sources;
  std::vector<Rectangle> rectangles;
  for (const Drawn& drawn : drawn_) {
    if (key && drawn.key != *key) continue;
    const auto rectangle =
        rectangleOf(moves ? transformed(drawn.ring, transform) : drawn.ring, problem.angle);
    if (!rectangle) {
      throw QgsProcessingException(drawn.title +
                                   " is not a rectangle in the working CRS. Redraw or remove it, "
                                   "or work in the CRS in which it was drawn.");
    }
    sources.push_back(&drawn);
    rectangles.push_back(*rectangle);
  }
  if (problem.angle == 0 && commonAngle(rectangles) != 0) {
    problem.angle = commonAngle(rectangles);
    reporter.info(QString("The layout takes the angle of START, %1°.").arg(problem.angle));
  }

  std::vector<std::size_t> used(problem.sizes.size());
  for (std::size_t index = 0; index < rectangles.size(); ++index) {
    reporter.throwIfCancelled();
    Placement placement = matchSize(boxInFrame(rectangles[index], problem.angle), problem, used,
                                    sources[index]->title);
    placement.locked = sources[index]->locked;
    ++used[placement.size];
    problem.start.push_back(placement);
  }
}

}  // namespace rectcover::host
