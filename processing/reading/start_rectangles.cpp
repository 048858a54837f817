#include "processing/reading/start_rectangles.h"

#include <qgsprocessingcontext.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

#include "processing/base/crs_unit.h"
#include "processing/base/geometry.h"
#include "processing/base/wording.h"
#include "processing/crs/reprojection.h"
#include "processing/reading/rectangle_checks.h"
#include "rectcover/box.h"
#include "rectcover/rectangle.h"

namespace rectcover::host {
namespace {

/// Editing and rounding change a side by less than this share of it.
constexpr double kSideSlack = 1e-3;
/// The same for the noise of floating point alone.
constexpr double kSideNoise = 1e-10;

QString keyOf(const QVariant& value) { return value.isNull() ? QString() : value.toString(); }

/// A size for one locked rectangle. Among sizes that have prices, it has none.
Placement inOwnSize(const Box& box, Problem& problem) {
  const bool isPriced = std::ranges::any_of(problem.sizes, [](const Size& size) {
    return size.cost && *size.cost != size.width * size.height;
  });
  Size size{box.width(), box.height(), 1, isPriced ? std::optional(0.0) : std::nullopt};
  if (const auto& pixels = problem.snap) {
    size.width -= std::remainder(size.width, pixels->stepX);
    size.height -= std::remainder(size.height, pixels->stepY);
  }
  problem.sizes.push_back(size);
  return {problem.sizes.size() - 1, box};
}

/// The closest size that is still in stock, among those that `used` counts.
Placement matchSize(const Box& box, Problem& problem, const std::vector<std::size_t>& used,
                    const QString& title, bool mayBringSize) {
  std::optional<Placement> best;
  double bestMisfit = kSideSlack;
  bool ranOut = false;
  for (const bool turned : {false, true}) {
    for (std::size_t row = 0; row < used.size(); ++row) {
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
  if (mayBringSize && !ranOut) return inOwnSize(box, problem);
  throw QgsProcessingException(
      QString("%1 measures %2 × %3 at an angle of %4°. %5")
          .arg(title, QString::number(box.width()), QString::number(box.height()),
               QString::number(problem.angle),
               ranOut ? "That size is used up: allow more of it, or remove the feature."
                      : "No size matches that: give the size and orientation that it was made "
                        "with, lock it, or remove it."));
}

}  // namespace

StartRectangles::StartRectangles(Run& run)
    : keepsNumbers_(run.flag("KEEP_NUMBERS")), transformContext_(run.context().transformContext()) {
  if (!run.isSet("START")) {
    if (!run.isSet("LOCK_FIELD") && !keepsNumbers_) return;
    throw QgsProcessingException(
        QString("%1 needs a layer in %2.")
            .arg(run.label(keepsNumbers_ ? "KEEP_NUMBERS" : "LOCK_FIELD"), run.label("START")));
  }
  layer_ = LayerSource(run, "START");
  const int lockField = layer_.fieldIndex(run, "LOCK_FIELD");
  const int keyField = layer_.fields().lookupField("target");
  const std::vector<QgsFeature> features = layer_.read(run, 5 * kMaxRectangles);
  demands_ = RememberedDemands(run, layer_, features);
  const double layoutAngle = angleInFields(features, layer_.fields());
  for (const QgsFeature& feature : features) {
    const QString title = QString("Feature %1 of '%2'").arg(feature.id()).arg(layer_.name());
    QgsGeometry geometry = feature.geometry();
    geometry.convertToStraightSegment();
    Target parts;
    appendParts(geometry, parts);
    if (parts.polygons.size() != 1 || !parts.polygons.front().holes.empty()) {
      throw QgsProcessingException(title + " is not a single rectangle. Redraw or remove it.");
    }
    const auto number = [&](const char* field) {
      const double value = feature.attribute(layer_.fields().lookupField(field)).toDouble();
      return std::isfinite(value) ? value : 0;
    };
    drawn_.push_back({title, keyOf(feature.attribute(keyField)), parts.polygons.front().shell,
                      isLockValue(feature.attribute(lockField), title),
                      angleOf(feature, layer_.fields(), layoutAngle), number("scale"),
                      number("width"), number("height")});
  }
  if (keepsNumbers_) {
    auto drawn = drawn_.begin();
    for (const EarlierPage& page : earlierPagesOf(layer_, features, run)) drawn++->page = page;
    for (const QgsFeature& feature : features) {
      const QString name = textIn(feature, "crs");
      if (!name.isEmpty()) keptCrsNames_[textIn(feature, "target")] = name;
    }
  }
  std::stable_partition(drawn_.begin(), drawn_.end(), [](const Drawn& one) { return one.locked; });
  if (drawn_.empty()) run.warning(run.label("START") + " is empty, so the search starts afresh.");
}

std::vector<EarlierPage> StartRectangles::earlierPages(const std::optional<QString>& key) const {
  std::vector<EarlierPage> pages;
  std::set<qlonglong> numbers;
  for (const Drawn& drawn : drawn_) {
    if (key && drawn.key != *key) continue;
    pages.push_back(drawn.page);
    if (!drawn.page.number || numbers.insert(*drawn.page.number).second) continue;
    throw QgsProcessingException(
        wording::tr("%1 has the page number %2, as does a sheet of another target. Run a batch "
                    "again, or select the sheets of one target.")
            .arg(drawn.title, QString::number(*drawn.page.number)));
  }
  return pages;
}

QgsCoordinateReferenceSystem StartRectangles::keptCrs(const QString& key) const {
  return QgsCoordinateReferenceSystem(keptCrsNames_.value(key));
}

Options StartRectangles::options() const {
  if (drawn_.empty()) return {};
  return drawn_.front().locked ? Options{Option::Start, Option::Locks} : Options{Option::Start};
}

void StartRectangles::requireKeys(const Run& run) const {
  if (!isGiven() || layer_.fields().lookupField("target") >= 0) return;
  throw QgsProcessingException(
      QString("In a batch, %1 needs a field 'target' that says which target each is for, as a "
              "batch's own output has.")
          .arg(run.label("START")));
}

std::optional<DrawnBook> StartRectangles::book() const {
  const QgsCoordinateReferenceSystem& crs = layer_.crs();
  const double metres = metresPerUnit(crs).value_or(1);
  DrawnBook book;
  book.crs = crs;
  std::set<double> scales;
  std::vector<std::pair<double, double>> sides;
  for (const Drawn& drawn : drawn_) {
    if (drawn.scale > 0) scales.insert(drawn.scale);
    // Sheets in degrees are no rectangles, so their fields must tell.
    const auto rectangle = isAngular(crs) ? std::nullopt : rectangleOf(drawn.ring, drawn.angle);
    const double width = rectangle ? rectangle->box.width() : drawn.width;
    const double height = rectangle ? rectangle->box.height() : drawn.height;
    if (!(width > 0 && height > 0)) continue;
    (width < height ? book.hasPortrait : book.hasLandscape) = true;
    sides.emplace_back(std::max(width, height), std::min(width, height));
  }
  if (sides.empty()) return std::nullopt;
  const auto middle = sides.begin() + std::ssize(sides) / 2;
  std::nth_element(sides.begin(), middle, sides.end());
  book.longSide = middle->first * metres;
  book.shortSide = middle->second * metres;
  if (scales.size() == 1) book.scale = *scales.begin();
  return book;
}

void StartRectangles::apply(Problem& problem, const QgsCoordinateReferenceSystem& workingCrs,
                            const Frame& frame, const std::optional<QString>& key,
                            Reporter& reporter) const {
  if (drawn_.empty()) return;
  const bool moves = layer_.crs().isValid() && workingCrs.isValid() && layer_.crs() != workingCrs;
  const QgsCoordinateTransform transform(layer_.crs(), workingCrs, transformContext_);
  std::vector<const Drawn*> sources;
  std::vector<Rectangle> rectangles;
  for (const Drawn& drawn : drawn_) {
    if (key && drawn.key != *key) continue;
    Ring ring = moves ? transformed(drawn.ring, transform) : drawn.ring;
    for (Point& point : ring) point = frame.fromMap(point);
    const bool hasAngle = problem.angle != 0 || problem.snap;
    const auto rectangle = rectangleOf(ring, hasAngle ? problem.angle : drawn.angle);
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
    reporter.info(
        QString("The angle is taken from '%1': %2°.").arg(layer_.name()).arg(problem.angle));
  }

  std::vector<std::size_t> used(problem.sizes.size());
  for (std::size_t index = 0; index < rectangles.size(); ++index) {
    reporter.throwIfCancelled();
    const Drawn& drawn = *sources[index];
    const Box box = boxInFrame(rectangles[index], problem.angle);
    const bool isAtAngle = areaOf(box) <= (1 + kSideSlack) * areaOf(rectangles[index].box);
    if (drawn.locked && !isAtAngle) {
      throw QgsProcessingException(QString("%1 is locked, but does not stand at the layout's angle "
                                           "of %2°. Turn it, or remove it.")
                                       .arg(drawn.title, QString::number(problem.angle)));
    }
    Placement placement = matchSize(box, problem, used, drawn.title, drawn.locked);
    placement.locked = drawn.locked;
    if (placement.size < used.size()) ++used[placement.size];
    problem.start.push_back(placement);
  }
  if (const std::size_t own = problem.sizes.size() - used.size(); own > 0) {
    reporter.info(
        QString("Locked %1s of another size, which stay as they are: %2.%3")
            .arg(reporter.noun(), QString::number(own),
                 problem.sizes.back().cost ? " They have no price, so they cost 0." : ""));
  }
}

}  // namespace rectcover::host
