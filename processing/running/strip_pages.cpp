#include "processing/running/strip_pages.h"

#include <algorithm>
#include <cmath>

#include "processing/base/wording.h"
#include "processing/reading/strip_route.h"
#include "rectcover/box.h"

namespace rectcover::host {

EditedStrip::EditedStrip(const DrawnRectangles& drawn, const std::vector<Line>& route, Run& run)
    : drawn_(drawn), places_(drawn.features.size()), isStale_(drawn.features.size()) {
  if (!route.empty()) followed_ = routeOnSheets(drawn.features, drawn.rectangles, route, run);
  if (followed_) {
    order_ = followed_->sheets;
    if (followed_->unshown > 0) {
      run.warning(wording::tr("%1 of the route is on no page. 'Verify a cover' shows where.")
                      .arg(wording::figure(followed_->unshown, unitOf(drawn.crs))));
    }
  } else {
    if (run.isSet("INPUT")) {
      run.warning(wording::tr("%1 is not the route of this strip, so its distances and match "
                              "lines are not worked out afresh.")
                      .arg(run.label("INPUT")));
    } else {
      run.info(wording::tr("To have the strip's distances and match lines worked out afresh, give "
                           "its route as %1.")
                   .arg(run.label("INPUT")));
    }
    sortByStoredDistances();
    findStaleSheets(run);
  }
  for (std::size_t place = 0; place < order_.size(); ++place) places_[order_[place]] = place;
}

void EditedStrip::sortByStoredDistances() {
  std::vector<double> starts;
  std::vector<std::size_t> unplaced;
  for (const QgsFeature& feature : drawn_.features) {
    bool isNumber = false;
    starts.push_back(textIn(feature, "from_dist").toDouble(&isNumber));
    (isNumber && std::isfinite(starts.back()) ? order_ : unplaced).push_back(starts.size() - 1);
  }
  if (order_.empty()) return;
  std::ranges::stable_sort(order_, {}, [&](std::size_t sheet) { return starts[sheet]; });
  for (const std::size_t sheet : unplaced) insertNearest(sheet);
}

/// Where it lengthens the way from middle to middle the least.
void EditedStrip::insertNearest(std::size_t sheet) {
  const auto between = [&](std::size_t one, std::size_t other) {
    const Point from = centreOf(boxInFrame(drawn_.rectangles[one], 0));
    const Point to = centreOf(boxInFrame(drawn_.rectangles[other], 0));
    return std::hypot(to.x - from.x, to.y - from.y);
  };
  std::pair best{between(order_.back(), sheet), order_.size()};
  for (std::size_t place = 0; place < order_.size(); ++place) {
    double detour = between(sheet, order_[place]);
    if (place > 0)
      detour += between(order_[place - 1], sheet) - between(order_[place - 1], order_[place]);
    if (detour < best.first) best = {detour, place};
  }
  order_.insert(order_.begin() + static_cast<std::ptrdiff_t>(best.second), sheet);
}

void EditedStrip::findStaleSheets(Run& run) {
  QStringList stale;
  for (std::size_t sheet = 0; sheet < isStale_.size(); ++sheet) {
    const QgsFeature& feature = drawn_.features[sheet];
    const bool isCopy = !pages_.try_emplace(textIn(feature, "page").toLongLong(), sheet).second;
    isStale_[sheet] = isCopy || textIn(feature, "from_dist").isEmpty();
    for (const MatchLine& line : matchLinesIn(textIn(feature, "match")))
      isStale_[sheet] = isStale_[sheet] || !crossesOn(line, drawn_.rectangles[sheet]);
    if (isStale_[sheet]) stale << QString::number(feature.id());
  }
  if (stale.isEmpty()) return;
  run.warning(wording::tr("These sheets were moved or added, and are left without distances and "
                          "match lines: features %1. Give the route as %2 to have them worked out.")
                  .arg(wording::shortList(stale), run.label("INPUT")));
}

QVariantMap EditedStrip::valuesOf(std::size_t sheet, const std::vector<qlonglong>& numbers) const {
  QVariantMap values;
  if (!order_.empty()) {
    const std::size_t place = places_[sheet];
    values["page_prev"] = place > 0 ? QVariant(numbers[order_[place - 1]]) : QVariant();
    values["page_next"] =
        place + 1 < order_.size() ? QVariant(numbers[order_[place + 1]]) : QVariant();
  }
  const QgsFeature& feature = drawn_.features[sheet];
  std::vector<MatchLine> lines;
  if (followed_) {
    const StripPage& page = followed_->pages[places_[sheet]];
    lines = matchLinesOf(page, [&](std::size_t other) { return numbers[order_[other - 1]]; });
    for (const auto& [name, fresh] : {std::pair{"from_dist", page.from}, {"to_dist", page.to}}) {
      // The match lines are stored rounded, which must not make an untouched strip drift.
      const QString stored = textIn(feature, name);
      if (page.stretches.empty()) {
        values[name] = QVariant();
      } else if (stored.isEmpty() ||
                 std::abs(stored.toDouble() - fresh) > 2e-4 * page.sheet.box.width()) {
        values[name] = fresh;
      }
    }
  } else if (isStale_[sheet]) {
    values["from_dist"] = values["to_dist"] = QVariant();
  } else {
    for (const MatchLine& line : matchLinesIn(textIn(feature, "match"))) {
      const auto other = pages_.find(line.page);
      if (other != pages_.end() && !isStale_[other->second])
        lines.push_back({line.from, line.to, numbers[other->second]});
    }
  }
  values["match"] = matchTextOf(lines);
  return values;
}

}  // namespace rectcover::host
