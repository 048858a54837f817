#include "processing/book/index_references.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "processing/base/geometry.h"
#include "processing/book/map_grids.h"
#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host::book {
namespace {

// Millimetres on paper.
constexpr double kSampleStep = 2;
constexpr double kSliverLength = 5;
constexpr double kSliverWidth = 2;

/// From the CRS to millimetres from the top left of a page's map.
QTransform toPaperOf(const BookPage& page) {
  const double scale = 1 / page.groundLength();
  return QTransform().rotate(-page.sheet.angle) *
         QTransform::fromTranslate(-page.sheet.box.x0, -page.sheet.box.y1) *
         QTransform::fromScale(scale, -scale);
}

/// A piece of a feature that stands for so much length or area. A point weighs 1.
struct Sample {
  QPointF place;
  double weight;
  int dimension;
};

/// What one page shows of a name.
class ShownPart {
 public:
  explicit ShownPart(const BookPage& page)
      : page_(&page),
        toPaper_(toPaperOf(page)),
        frame_{0, 0, page.sheet.box.width() / page.groundLength(),
               page.sheet.box.height() / page.groundLength()} {}

  void add(Target feature) {
    forEachVertex(feature,
                  [&](Point& point) { toPaper_.map(point.x, point.y, &point.x, &point.y); });
    const std::size_t before = samples_.size();
    // A point on the edge between two sheets must not fall between them.
    const Box tolerant = grown(frame_, 1e-6);
    for (const Point point : feature.points) {
      if (contains(tolerant, point)) samples_.push_back({{point.x, point.y}, 1, 0});
    }
    for (const Line& line : feature.lines) {
      for (std::size_t end = 1; end < line.size(); ++end) {
        addSegment(line[end - 1], line[end], tolerant, 1, 1);
      }
    }
    for (const Polygon& polygon : feature.polygons) addPolygon(polygon);
    if (!contains(tolerant, boundsOf(feature))) return;
    ++wholeFeatures_;
    // It has neither length nor area.
    forEachVertex(feature, [&](Point point) {
      if (samples_.size() == before) samples_.push_back({{point.x, point.y}, 1, 0});
    });
  }

  [[nodiscard]] const BookPage& page() const { return *page_; }
  [[nodiscard]] bool isEmpty() const { return samples_.empty(); }

  /// The amount, with a little more for what lies far from the edge.
  [[nodiscard]] double merit(std::size_t features) const {
    const double half = std::min(frame_.width(), frame_.height()) / 2;
    double sum = 0;
    for (const Sample& sample : samples_) {
      sum += sample.weight * (1 + 0.05 * clearanceOf(sample.place) / half);
    }
    return wholeFeatures_ == features ? 2 * sum : sum;
  }

  /// Drops what a page that is listed shows too.
  void leaveTo(const ShownPart& listed) {
    if (samples_.empty()) return;
    const QTransform toListed = toPaper_.inverted() * listed.toPaper_;
    std::erase_if(samples_, [&](const Sample& sample) {
      return listed.clearanceOf(toListed.map(sample.place)) > -1e-6;
    });
  }

  /// Whether all that is left is a short end, or a narrow rim, just beyond the listed pages.
  [[nodiscard]] bool isSliverBeside(const std::vector<ShownPart>& listed) const {
    const QTransform toGround = toPaper_.inverted();
    double length = 0;
    for (const Sample& sample : samples_) {
      if (sample.dimension == 1) length += sample.weight;
      const QPointF ground = toGround.map(sample.place);
      const double reach = sample.dimension == 1 ? kSliverLength : kSliverWidth;
      const auto isBeside = [&](const ShownPart& other) {
        return other.clearanceOf(other.toPaper_.map(ground)) > -reach;
      };
      if (sample.dimension == 0 || std::ranges::none_of(listed, isBeside)) return false;
    }
    return length < kSliverLength;
  }

  /// The fullest first, or of equals the nearest to the middle of the whole.
  [[nodiscard]] QStringList squares() const {
    const QSize counts = squaresOn(page_->frame);
    const QSizeF size(frame_.width() / counts.width(), frame_.height() / counts.height());
    QPointF middle;
    for (const Sample& sample : samples_) middle += sample.place;
    middle /= static_cast<double>(samples_.size());
    std::map<std::pair<int, int>, double> weights;
    std::set<std::pair<int, int>> withPoints;
    for (const auto& [place, weight, dimension] : samples_) {
      const std::pair square(
          std::clamp(static_cast<int>(place.x() / size.width()), 0, counts.width() - 1),
          std::clamp(static_cast<int>(place.y() / size.height()), 0, counts.height() - 1));
      weights[square] += weight / (1 + QLineF(place, middle).length() / (4 * size.width()));
      if (dimension == 0) withPoints.insert(square);
    }
    const auto fullest =
        std::ranges::max_element(weights, {}, [](const auto& one) { return one.second; })->first;
    withPoints.erase(fullest);
    QStringList names{squareName(fullest.first, fullest.second)};
    for (const auto& [column, row] : withPoints) names << squareName(column, row);
    return names;
  }

 private:
  [[nodiscard]] double clearanceOf(QPointF place) const {
    return std::min({place.x(), place.y(), frame_.x1 - place.x(), frame_.y1 - place.y()});
  }

  void addSegment(Point from, Point to, const Box& room, double width, int dimension) {
    double first = 0;
    double last = 1;
    for (const auto& [start, step, low, high] :
         {std::array{from.x, to.x - from.x, room.x0, room.x1},
          std::array{from.y, to.y - from.y, room.y0, room.y1}}) {
      if (step == 0) {
        if (start < low || start > high) return;
        continue;
      }
      first = std::max(first, ((step > 0 ? low : high) - start) / step);
      last = std::min(last, ((step > 0 ? high : low) - start) / step);
    }
    const QLineF segment(from.x, from.y, to.x, to.y);
    const double length = (last - first) * segment.length();
    // What is shorter only touches the page.
    if (!(length > 1e-5)) return;
    const int count = static_cast<int>(std::ceil(length / kSampleStep));
    for (int piece = 0; piece < count; ++piece) {
      samples_.push_back({segment.pointAt(first + (last - first) * (piece + 0.5) / count),
                          width * length / count, dimension});
    }
  }

  /// By level lines and the even-odd rule, which needs no valid polygon.
  void addPolygon(const Polygon& polygon) {
    Box bounds = kNoBox;
    for (const Point point : polygon.shell) bounds = hull(bounds, boxOf(point));
    bounds = intersection(bounds, frame_);
    if (!(bounds.width() > 1e-5 && bounds.height() > 1e-5)) return;
    const int rows = std::max(8, static_cast<int>(std::ceil(bounds.height() / kSampleStep)));
    const double step = bounds.height() / rows;
    const auto levelOf = [&](int row) { return bounds.y0 + (row + 0.5) * step; };
    const auto rowFrom = [&](double y) {
      return static_cast<int>(std::clamp(std::ceil((y - bounds.y0) / step - 0.5), 0.0, 1.0 * rows));
    };
    std::vector<std::vector<double>> crossings(rows);
    const auto cross = [&](const Ring& ring) {
      for (std::size_t index = 0; index < ring.size(); ++index) {
        const Point from = ring[index];
        const Point to = ring[(index + 1) % ring.size()];
        const int end = rowFrom(std::max(from.y, to.y));
        for (int row = rowFrom(std::min(from.y, to.y)); row < end; ++row) {
          crossings[row].push_back(
              std::lerp(from.x, to.x, (levelOf(row) - from.y) / (to.y - from.y)));
        }
      }
    };
    cross(polygon.shell);
    std::ranges::for_each(polygon.holes, cross);
    for (int row = 0; row < rows; ++row) {
      std::vector<double>& xs = crossings[row];
      std::ranges::sort(xs);
      for (std::size_t end = 1; end < xs.size(); end += 2) {
        addSegment({xs[end - 1], levelOf(row)}, {xs[end], levelOf(row)}, frame_, step, 2);
      }
    }
  }

  const BookPage* page_;
  QTransform toPaper_;
  Box frame_;
  std::vector<Sample> samples_;
  std::size_t wholeFeatures_ = 0;
};

}  // namespace

std::vector<IndexReference> referencesTo(const std::vector<QgsGeometry>& features,
                                         const BookPart& part, const PageFinder& finder,
                                         bool hasSquares) {
  std::map<qlonglong, ShownPart> open;
  for (const QgsGeometry& feature : features) {
    Target shape;
    appendParts(feature, shape);
    for (const qlonglong number : finder.pagesNear(feature)) {
      open.try_emplace(number, part.pages.at(number)).first->second.add(shape);
    }
  }
  std::map<qlonglong, double> merits;
  for (const auto& [number, shown] : open) merits[number] = shown.merit(features.size());

  std::vector<ShownPart> listed;
  while (!merits.empty()) {
    const auto best =
        std::ranges::max_element(merits, {}, [](const auto& one) { return one.second; });
    ShownPart shown = std::move(open.at(best->first));
    merits.erase(best);
    if (shown.isEmpty() || shown.isSliverBeside(listed)) continue;
    for (const qlonglong number : finder.pagesNear(shapeOf(shown.page().sheet))) {
      if (!merits.contains(number)) continue;
      open.at(number).leaveTo(shown);
      merits[number] = open.at(number).merit(features.size());
    }
    listed.push_back(std::move(shown));
  }

  std::vector<IndexReference> references;
  for (const ShownPart& shown : listed) {
    for (const QString& square : hasSquares ? shown.squares() : QStringList{""}) {
      references.push_back({shown.page().number, square});
    }
  }
  if (!references.empty()) {
    std::ranges::stable_sort(references.begin() + 1, references.end(), {}, &IndexReference::page);
  }
  return references;
}

}  // namespace rectcover::host::book
