#include "processing/book/route_marks.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "processing/book/match_lines.h"

namespace rectcover::host::book {
namespace {

// Millimetres.
constexpr double kLeastMarkSpacing = 30;
constexpr double kMarkRadius = 1.5;
constexpr double kLeastArrowStretch = 10;

/// To 1, 2 or 5 times a power of ten.
double roundedUpStep(double value) {
  const double power = std::pow(10, std::floor(std::log10(value)));
  for (const double digit : {1, 2, 5}) {
    if (value <= digit * power) return digit * power;
  }
  return 10 * power;
}

class RouteMarker {
 public:
  RouteMarker(std::size_t page, const PartRoute& route, const BookPart& part,
              const PrintedWords& words, PageSpace& space)
      : page_(page),
        route_(route),
        words_(words),
        space_(space),
        unit_(routeUnitOf(part)),
        millimetre_(part.pages.at(route.numberOf(page)).groundLength()) {
    const BookPage& first = part.pages.begin()->second;
    step_ = roundedUpStep(kLeastMarkSpacing * first.groundLength() * first.stretch.width() /
                          unit_.mapUnits);
  }

  std::vector<RouteMark> marks() && {
    const std::vector<Stretch>& stretches = route_.strip().pages[page_ - 1].stretches;
    for (const Stretch& stretch : stretches) addEnds(stretch);
    for (const Stretch& stretch : stretches) addArrows(stretch);
    for (const Stretch& stretch : stretches) addDistances(stretch);
    return std::move(marks_);
  }

 private:
  [[nodiscard]] bool isAt(const StretchEnd& end, double distance) const {
    return end.page == 0 && std::abs(end.distance - distance) < 1e-3 * millimetre_;
  }

  [[nodiscard]] QString textAt(double distance) const {
    return words_.number(route_.groundDistanceAt(distance) / unit_.mapUnits, unit_.decimals) + ' ' +
           unit_.name;
  }

  /// The page on which the route goes on, or from which it came, across a gap. 0 if there is none.
  [[nodiscard]] std::size_t pageAcrossGap(const StretchEnd& end, StretchEnd Stretch::*other) const {
    const FollowedStrip& strip = route_.strip();
    if (end.page != 0 || end.distance > strip.mainLength - millimetre_) return 0;
    for (std::size_t page = 1; page <= strip.pages.size(); ++page) {
      for (const Stretch& stretch : strip.pages[page - 1].stretches) {
        if (page != page_ && isAt(stretch.*other, end.distance)) return page;
      }
    }
    return 0;
  }

  void addEnds(const Stretch& stretch) {
    constexpr int kRound = 24;
    const auto& [from, to] = stretch;
    const double length = route_.strip().mainLength;
    if (isAt(from, 0)) addRing("start", from, kRound, kMarkRadius, words_.printed("Start"));
    if (isAt(to, length))
      addRing("end", to, 4, 2 * kMarkRadius, words_.printed("End, %1").arg(textAt(length)));
    const auto beginsHere = [&](const MeasuredLine& line) {
      return isAt(stretch.from, line.distances.front());
    };
    if (length > 0 && from.distance > length - 1e-3 * millimetre_ &&
        std::ranges::any_of(route_.strip().route, beginsHere)) {
      addRing("branch", from, kRound, kMarkRadius / 2,
              words_.printed("Branch, from %1").arg(textAt(from.distance)));
    }
    if (const std::size_t page = pageAcrossGap(from, &Stretch::to)) {
      addRing("gap", from, kRound, kMarkRadius / 2,
              words_.printed("Continued from page %1").arg(route_.numberOf(page)));
    }
    if (const std::size_t page = pageAcrossGap(to, &Stretch::from)) {
      addRing("gap", to, kRound, kMarkRadius / 2,
              words_.printed("Continues on page %1").arg(route_.numberOf(page)));
    }
  }

  void addRing(const QString& kind, const StretchEnd& end, int corners, double radius,
               const QString& text) {
    const QgsVector centre = space_.onPaper(end.point);
    std::vector<QgsVector> ring;
    for (int corner = 0; corner <= corners; ++corner)
      ring.push_back(centre +
                     QgsVector(radius, 0).rotateBy(std::numbers::pi * (2 * corner + 1) / corners));
    addLabel(draw(kind, ring), text, centre, {1, 0}, radius, false);
  }

  /// The place at a distance, and the direction of travel there.
  [[nodiscard]] std::pair<QgsVector, QgsVector> poseAt(double distance,
                                                       const Stretch& stretch) const {
    const auto at = [&](double millimetres) {
      // A hair keeps it off the far side of a gap.
      const double last = std::max(stretch.from.distance, stretch.to.distance - 1e-3 * millimetre_);
      return space_.onPaper(route_.pointAt(
          std::clamp(distance + millimetres * millimetre_, stretch.from.distance, last)));
    };
    const QgsVector chord = at(2) - at(-2);
    return {at(0), chord.length() > 0 ? chord.normalized() : QgsVector(1, 0)};
  }

  /// Visits the places on the stretch that lie `offset` steps beyond a whole number of steps.
  template <typename Visit>
  void forEachStep(const Stretch& stretch, double offset, Visit visit) const {
    const double length = step_ * unit_.mapUnits;
    const double end = route_.groundDistanceAt(stretch.to.distance) / length;
    const double start = route_.groundDistanceAt(stretch.from.distance) / length;
    for (auto count = std::llround(std::floor(start - offset)) + 1;
         static_cast<double>(count) + offset < end; ++count) {
      const double steps = static_cast<double>(count) + offset;
      visit(route_.distanceAt(steps * length), steps * step_);
    }
  }

  void addArrows(const Stretch& stretch) {
    const std::size_t before = marks_.size();
    const auto add = [&](double distance, double /*figure*/) {
      const auto [place, along] = poseAt(distance, stretch);
      const QgsVector wing = along.perpVector() * (0.8 * kMarkRadius);
      const QgsVector tail = place - along * (0.7 * kMarkRadius);
      if (isFree(place))
        draw("arrow", {tail + wing, place + along * (0.7 * kMarkRadius), tail - wing});
    };
    forEachStep(stretch, 0.5, add);
    const double length = stretch.to.distance - stretch.from.distance;
    if (marks_.size() == before && length > kLeastArrowStretch * millimetre_)
      add(stretch.from.distance + length / 2, 0);
  }

  void addDistances(const Stretch& stretch) {
    const int decimals = std::max(0, static_cast<int>(std::ceil(-std::log10(step_) - 1e-9)));
    forEachStep(stretch, 0, [&](double distance, double figure) {
      const auto [place, along] = poseAt(distance, stretch);
      const QgsVector right = -along.perpVector();
      const QString text = words_.number(figure, decimals) + ' ' + unit_.name;
      // Laps would otherwise bury the route under their marks.
      if (!isFree(place)) return;
      RouteMark& mark =
          draw("distance", {place - right * kMarkRadius, place + right * kMarkRadius});
      if (!addLabel(mark, text, place, right, kMarkRadius, true)) marks_.pop_back();
    });
  }

  [[nodiscard]] bool isFree(QgsVector place) const {
    return std::ranges::none_of(marks_, [&](const RouteMark& mark) {
      return (space_.onPaper(mark.line.front()) - place).length() < 2.5 * kMarkRadius;
    });
  }

  RouteMark& draw(const QString& kind, const std::vector<QgsVector>& points) {
    RouteMark& mark = marks_.emplace_back(RouteMark{kind, {}});
    for (std::size_t index = 0; index < points.size(); ++index) {
      mark.line.push_back(space_.onMap(points[index]));
      if (index > 0) space_.addLine(points[index - 1], points[index]);
    }
    return mark;
  }

  /// Level, and as near as can be to the side `towards`.
  bool addLabel(RouteMark& mark, const QString& text, QgsVector centre, QgsVector towards,
                double radius, bool mayBeLeftOut) {
    const QSizeF size = routeLabelSizeOf(text);
    const auto places = placesRound(centre, towards, size, {radius + 1, radius + 3});
    const std::optional<QgsVector> place = space_.place(size, {1, 0}, places, mayBeLeftOut);
    if (!place) return false;
    mark.text = text;
    mark.label = space_.onMap(*place);
    return true;
  }

  std::size_t page_;
  const PartRoute& route_;
  const PrintedWords& words_;
  PageSpace& space_;
  GroundUnit unit_;
  double millimetre_;  ///< On the map.
  double step_ = 1;    ///< Between two distance marks, in `unit_`.
  std::vector<RouteMark> marks_;
};

}  // namespace

std::vector<RouteMark> routeMarksOn(std::size_t page, const PartRoute& route, const BookPart& part,
                                    const PrintedWords& words, PageSpace& space) {
  return RouteMarker(page, route, part, words, space).marks();
}

}  // namespace rectcover::host::book
