#include "processing/book/page_space.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host::book {
namespace {

/// Millimetres that a label keeps from a line and from the map's edge.
constexpr double kLabelAir = 0.9;

}  // namespace

PageSpace::PageSpace(const BookPage& page, const std::vector<Point>& route)
    : page_(page), routeSize_(route.size()) {
  drawn_.reserve(route.size());
  for (const Point& point : route) drawn_.push_back(onPaper(point));
}

QgsVector PageSpace::onPaper(Point onMap) const {
  const Point own = rotated(onMap, -page_.sheet.angle);
  const Point centre = centreOf(page_.sheet.box);
  return QgsVector(own.x - centre.x, own.y - centre.y) / page_.groundLength();
}

Point PageSpace::onMap(QgsVector onPaper) const {
  const Point centre = centreOf(page_.sheet.box);
  const QgsVector step = onPaper * page_.groundLength();
  return rotated(Point{centre.x + step.x(), centre.y + step.y()}, page_.sheet.angle);
}

double PageSpace::clearReach(QgsVector from, QgsVector along) const {
  constexpr double kSameCrossing = 3;
  double reach = kInfinity;
  for (const QgsVector& point : std::span(drawn_).first(routeSize_)) {
    const double out = std::abs((point - from) * along);
    if (out > kSameCrossing && std::abs((point - from) * along.perpVector()) < kLabelAir)
      reach = std::min(reach, out);
  }
  return reach;
}

void PageSpace::addLine(QgsVector from, QgsVector to) {
  const int steps = static_cast<int>((to - from).length()) + 1;
  for (int step = 0; step <= steps; ++step) drawn_.push_back(from + (to - from) * step / steps);
}

double PageSpace::Label::reach(QgsVector direction) const {
  return (std::abs(along * direction) * size.width() +
          std::abs(along.perpVector() * direction) * size.height()) /
         2;
}

bool PageSpace::Label::meets(const Label& other) const {
  return std::ranges::all_of(
      std::array{along, along.perpVector(), other.along, other.along.perpVector()},
      [&](QgsVector axis) {
        return std::abs((other.centre - centre) * axis) < reach(axis) + other.reach(axis);
      });
}

PageSpace::Label PageSpace::trialAt(QgsVector centre, QgsVector along, QSizeF size) const {
  Label label{{}, along, size + 2 * QSizeF(kLabelAir, kLabelAir)};
  const double roomX = std::max(0.0, page_.frame.width() / 2 - label.reach({1, 0}));
  const double roomY = std::max(0.0, page_.frame.height() / 2 - label.reach({0, 1}));
  label.centre = {std::clamp(centre.x(), -roomX, roomX), std::clamp(centre.y(), -roomY, roomY)};
  return label;
}

std::pair<std::ptrdiff_t, std::ptrdiff_t> PageSpace::clashesOf(const Label& label) const {
  return {std::ranges::count_if(labels_, [&](const Label& other) { return label.meets(other); }),
          std::ranges::count_if(drawn_, [&](QgsVector point) {
            const QgsVector step = point - label.centre;
            return std::abs(step * label.along) < label.size.width() / 2 &&
                   std::abs(step * label.along.perpVector()) < label.size.height() / 2;
          })};
}

std::optional<QgsVector> PageSpace::place(QSizeF size, QgsVector along,
                                          std::span<const QgsVector> centres, bool mayBeLeftOut) {
  std::optional<std::pair<std::ptrdiff_t, std::ptrdiff_t>> fewest;
  QgsVector best;
  for (const QgsVector& centre : centres) {
    const Label label = trialAt(centre, along, size);
    const auto clashes = clashesOf(label);
    if (fewest && clashes >= *fewest) continue;
    fewest = clashes;
    best = label.centre;
    if (clashes.first + clashes.second == 0) break;
  }
  if (!fewest || (mayBeLeftOut && fewest->first > 0)) return {};
  labels_.push_back({best, along, size});
  return best;
}

std::optional<QgsVector> PageSpace::placeClear(QSizeF size, QgsVector along,
                                               std::span<const QgsVector> centres) {
  constexpr double kLargestShift = 3;
  for (const QgsVector& centre : centres) {
    const Label label = trialAt(centre, along, size);
    if ((label.centre - centre).length() > kLargestShift) continue;
    if (const auto [labels, points] = clashesOf(label); labels + points > 0) continue;
    labels_.push_back({label.centre, along, size});
    return label.centre;
  }
  return {};
}

std::vector<QgsVector> placesRound(QgsVector place, QgsVector towards, QSizeF size,
                                   std::initializer_list<double> gaps) {
  std::vector<QgsVector> places;
  for (const double gap : gaps) {
    for (const double eighths : {0, 4, 1, -1, 3, -3, 2, -2}) {
      const QgsVector way = towards.rotateBy(eighths * std::numbers::pi / 4);
      const double reach = std::max(std::abs(way.x()), std::abs(way.y()));
      places.push_back(place + way * gap +
                       QgsVector(way.x() * size.width(), way.y() * size.height()) / (2 * reach));
    }
  }
  return places;
}

}  // namespace rectcover::host::book
