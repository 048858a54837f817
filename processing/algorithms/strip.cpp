// rectcover:strip
#include "rectcover/strip.h"

#include <QCollator>

#include <algorithm>
#include <utility>

#include "processing/algorithms/algorithms.h"
#include "processing/base/wording.h"
#include "processing/running/map_algorithm.h"
#include "rectcover/box.h"

namespace rectcover::host {
namespace {

Solution solutionOf(StripResult found) {
  Solution solution;
  Result& result = solution.result;
  result.status = found.status;
  result.reason = std::move(found.reason);
  result.clearance = found.clearance;
  result.lowerBound = found.lowerBound;
  result.optimal = found.optimal;
  for (const StripPage& page : found.pages) {
    result.rectangles.push_back({0, page.sheet.box, page.turned});
    result.cost += areaOf(page.sheet.box);
  }
  solution.strip = std::move(found.pages);
  return solution;
}

/// The first pages become the best attempt, and the place where they end is the trouble spot.
Solution cutShort(Solution whole, std::size_t pages) {
  Solution first;
  Result& result = first.result;
  const bool proved = whole.result.lowerBound > static_cast<double>(pages);
  result.status = proved ? Status::Impossible : Status::Undecided;
  result.partial = std::move(whole.result.rectangles);
  result.partial.resize(pages);
  result.witnesses = {whole.strip[pages].stretches.front().from.point};
  first.strip = std::move(whole.strip);
  first.strip.resize(pages);
  return first;
}

class Strip : public MapAlgorithm {
 public:
  [[nodiscard]] QString name() const override { return "strip"; }
  [[nodiscard]] QString displayName() const override { return "Strip map sheets"; }
  [[nodiscard]] QStringList tags() const override {
    return {"atlas", "strip map", "route", "trail", "gpx", "river", "road", "pipeline", "pdf"};
  }
  [[nodiscard]] QString shortDescription() const override {
    return "Finds the fewest pages along a route, each turned to follow it.";
  }
  [[nodiscard]] QString shortHelpString() const override {
    return "Finds the fewest pages that carry a trail, a road, a river or a pipeline from its "
           "start to its end. Each page turns to follow the route, and a stretch that is passed "
           "again needs no second page.\n"
           "Give a <b>scale</b> to get the fewest sheets, or a <b>number of pages</b> to get the "
           "largest round scale that fits on them.\n"
           "The <b>corridor</b> keeps the route away from the page's edge: every point of it has "
           "that much map all round it on one page.\n"
           "Choose a file for the <b>map book</b> to get a finished PDF of the layers that are "
           "visible in the project.\n"
           "For an area or a network of lines, use <i>Map book sheets</i>.";
  }

 protected:
  [[nodiscard]] QgsProcessingAlgorithm* createInstance() const override { return new Strip; }

  void adaptParameters(parameter::List& parameters) override {
    using parameter::advanced;
    MapAlgorithm::adaptParameters(parameters);
    parameters.remove({"ORDER", "REPAIR", "FILL_RINGS", "ANGLE", "SEARCH_ANGLE", "START",
                       "LOCK_FIELD", "KEEP_WHOLE", "WITHIN", "ASSIGNED"});
    parameters.makeAdvanced({"OVERLAP_MM"});
    parameters.reword("INPUT", "Route", "Lines, in the order in which they are travelled.");
    parameters.reword("MARGIN", "Corridor on each side (metres, or the CRS's own unit)",
                      "Every point of the route has this much map all round it on one page.");
    parameters.reword("OVERLAP_MM", "Route repeated from the page before (mm on paper)",
                      "The length of route that each page shows again, whatever the scale.");
    parameters.reword("OVERLAP", "Route repeated, on the ground (metres, or the CRS's own unit)",
                      "The length of route that each page repeats from the one before.");
    // In the order of Upright.
    parameters.insertAfter(
        "ORIENTATION", parameter::choice("UPRIGHT", "Which way up",
                                         {"North as near the top as can be",
                                          "The route runs to the right", "The route runs upwards"},
                                         "Each page takes the angle nearest to this. Upwards suits "
                                         "portrait paper, and to the right suits landscape."));
    parameters.insertAfter("MARGIN", parameter::flag("REVERSE", "Travel the other way",
                                                     "Starts at the end of the last line."));
    parameters.insertAfter(
        "REVERSE",
        advanced(parameter::number("MAX_TURN", "Largest turn from north (degrees)", 90, 0,
                                   "0 keeps north up, and 90 allows any angle. Up to 180 lets "
                                   "narrow pages lean further, so that neighbours do not flip.")));
    parameters.insertAfter("MAX_TURN", advanced(parameter::field(
                                           "ORDER_FIELD", "Field that orders the stages", "INPUT",
                                           "By default the lines follow in the layer's order.")));
  }

  void completeRequest(Request& request, const QgsCoordinateReferenceSystem& unitCrs,
                       Run& run) override {
    MapAlgorithm::completeRequest(request, unitCrs, run);
    request.isStrip = true;
    request.numbering.order = PageOrder::AsGiven;
    orderField_ = targetLayer().fieldIndex(run, "ORDER_FIELD");
    options_.keepOrder = orderField_ >= 0;
    options_.reverse = run.flag("REVERSE");
    options_.maxTurn = run.number("MAX_TURN");
    options_.upright = static_cast<Upright>(run.choice("UPRIGHT"));
    if (request.problem.margin == 0) {
      run.info(QString("With no %1, the route may touch the pages' edges and corners.")
                   .arg(run.label("MARGIN")));
    }
    // It is a length along the route, which the sheets' sides need not keep.
    options_.overlap = std::exchange(request.problem.overlap, 0);
  }

  void sortFeatures(std::vector<QgsFeature>& features) const override {
    if (orderField_ < 0) return;
    for (const QgsFeature& feature : features) {
      if (!feature.attribute(orderField_).isNull()) continue;
      throw QgsProcessingException(
          QString("Feature %1 of '%2' has no value in '%3', which orders the stages. Give it one.")
              .arg(QString::number(feature.id()), targetLayer().name(),
                   targetLayer().fields().at(orderField_).name()));
    }
    // "Day 2" comes before "Day 10".
    QCollator collator{QLocale(QLocale::English)};
    collator.setNumericMode(true);
    std::stable_sort(features.begin(), features.end(), [&](const auto& one, const auto& other) {
      const QVariant first = one.attribute(orderField_);
      const QVariant second = other.attribute(orderField_);
      return holds<QString>(first) ? collator.compare(first.toString(), second.toString()) < 0
                                   : qgsVariantLessThan(first, second);
    });
  }

  Solution solveAtScale(const Problem& problem, const Limits& limits,
                        Reporter& reporter) const override {
    Solution solution = solutionOf(solveStrip(stripOf(problem, reporter), limits, reporter));
    const std::size_t needed = solution.strip.size();
    const std::size_t pages = problem.sizes.front().count.value_or(needed);
    if (needed <= pages) return solution;
    solution = cutShort(std::move(solution), pages);
    solution.result.reason = tooFewPages(solution.result.status, needed);
    return solution;
  }

  Solution solveOnPages(const Problem& problem, const PageBudget& budget, const Limits& limits,
                        Reporter& reporter) const override {
    StripProblem strip = stripOf(problem, reporter);
    strip.overlapShare = budget.overlapOnPaper / strip.width;
    ScaledStrip found = stripOnPages(strip, budget.pages, budget.rounding, limits, reporter);
    Solution solution = solutionOf(std::move(found.result));
    solution.scale = found.scale;
    return solution;
  }

 private:
  [[nodiscard]] StripProblem stripOf(const Problem& problem, Reporter& reporter) const {
    const Target& target = problem.target;
    if (!target.polygons.empty() || target.lines.empty()) {
      throw QgsProcessingException(
          QString("A strip map follows lines, but '%1' has %2. Use \"Map book sheets\" "
                  "(rectcover:sheets) for those.")
              .arg(targetLayer().name(), target.polygons.empty() ? "only points" : "polygons"));
    }
    if (!target.points.empty()) {
      reporter.warning(
          QString("The pages follow the lines of '%1'. They need not show its %2.")
              .arg(targetLayer().name(), wording::counted(target.points.size(), "point")));
    }
    StripProblem strip = options_;
    strip.stages = target.lines;
    strip.width = problem.sizes.front().width;
    strip.height = problem.sizes.front().height;
    strip.quarterTurns = problem.quarterTurns;
    strip.margin = problem.margin;
    strip.unit = problem.unit;
    return strip;
  }

  StripProblem options_;
  int orderField_ = -1;
};

}  // namespace

QgsProcessingAlgorithm* newStripAlgorithm() { return new Strip; }

}  // namespace rectcover::host
