// rectcover:strip
#include "rectcover/strip.h"

#include <functional>
#include <utility>

#include "processing/algorithms/algorithms.h"
#include "processing/base/wording.h"
#include "processing/reading/strip_route.h"
#include "processing/running/algorithm.h"
#include "processing/running/map_pages.h"
#include "rectcover/box.h"

namespace rectcover::host {
namespace {

Solution solutionOf(StripResult found, const Size& size, double scale, const Reporter& reporter) {
  Solution solution{.status = found.status,
                    .reason = reporter.worded(found.summary),
                    .sizes = {size},
                    .scale = scale,
                    .clearance = found.clearance,
                    .lowerBound = found.lowerBound,
                    .optimal = found.optimal};
  for (const StripPage& page : found.pages) {
    solution.sheets.push_back({page.sheet, 0, page.turned});
    solution.cost += areaOf(page.sheet.box);
  }
  solution.strip = std::move(found.pages);
  return solution;
}

/// The first pages become the best attempt, and the place where they end is the trouble spot.
Solution cutShort(Solution all, std::size_t pages, const MapPages& map) {
  const Status status =
      all.lowerBound > static_cast<double>(pages) ? Status::Impossible : Status::Undecided;
  Solution first{status,
                 map.tooFewPages(status, all.scale.value_or(1), all.strip.size()),
                 std::move(all.sheets),
                 all.sizes,
                 std::move(all.strip),
                 all.scale};
  first.witnesses = {first.strip[pages].stretches.front().from.point};
  first.sheets.resize(pages);
  first.strip.resize(pages);
  return first;
}

class Strip : public Algorithm {
 public:
  Strip()
      : Algorithm(
            {"strip",
             "Strip map sheets",
             {"atlas", "strip map", "route", "trail", "gpx", "river", "road", "pipeline", "pdf"},
             "Finds the fewest pages along a route, each turned to follow it.",
             "Finds the fewest pages that carry a trail, a road, a river or a pipeline from its "
             "start to its end. Each page turns to follow the route, and a stretch that is passed "
             "again needs no second page.\n"
             "Give a <b>scale</b> to get the fewest sheets, or a <b>number of pages</b> to get the "
             "largest round scale that fits on them.\n"
             "The <b>corridor</b> keeps the route away from the page's edge: every point of it has "
             "that much map all round it on one page.\n"
             "Choose a file for the <b>map book</b> to get a finished PDF of the layers that are "
             "visible in the project.\n"
             "For an area or a network of lines, use <i>Map book sheets</i>.",
             newStripAlgorithm,
             CoverJob::styles(),
             "sheet"}) {}

 protected:
  void defineParameters() override {
    using parameter::advanced;
    parameter::List parameters = MapPages::parameters({.placesFreely = false});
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
    addShared(std::move(parameters), MapPages::newResults());
  }

  void gather(Run& run) override {
    map_ = MapPages(run, {});
    job_ = CoverJob(run, {}, map_.defaultCrs());
  }

  QVariantMap execute(Run& run, Outputs& outputs) override {
    Request request = job_.request(run, outputs);
    map_.fillIn(request, job_.unitCrs(), run);
    request.isStrip = true;
    request.numbering.order = PageOrder::AsGiven;
    orderField_ = job_.layer().fieldIndex(run, "ORDER_FIELD");
    options_.keepOrder = orderField_ >= 0;
    options_.reverse = run.flag("REVERSE");
    options_.maxTurn = run.number("MAX_TURN");
    options_.upright = static_cast<Upright>(run.choice("UPRIGHT"));
    request.fit = [&](Request& own, const TargetValues& values, Reporter& reporter) {
      const PageScale at = map_.fit(own, values, run);
      if (own.demands.margin == 0) {
        reporter.info(QString("With no %1, the route may touch the pages' edges and corners.")
                          .arg(run.label("MARGIN")));
      }
      // It is a length along the route, which the sheets' sides need not keep.
      own.demands.overlapOnPaper = 0;
      own.solve =
          std::bind_front(&Strip::laidAlong, this, at, std::exchange(own.demands.overlap, 0));
    };
    request.sortFeatures = [this](std::vector<QgsFeature>& features) {
      sortStages(features, orderField_, job_.layer().name());
    };
    return map_.execute(job_, request, run, outputs);
  }

 private:
  Solution laidAlong(const PageScale& at, double overlap, const Problem& problem,
                     const Limits& limits, Reporter& reporter) const {
    StripProblem strip = stripOf(problem, reporter);
    strip.overlap = overlap;
    if (const std::optional<double> scale = at.scale) {
      Solution all =
          solutionOf(solveStrip(strip, limits, reporter), map_.sheetAt(*scale), *scale, reporter);
      const std::size_t pages = map_.pages().value_or(all.strip.size());
      return all.strip.size() <= pages ? std::move(all) : cutShort(std::move(all), pages, map_);
    }
    const PageBudget& budget = at.budget;
    strip.overlapShare = budget.overlapOnPaper / strip.width;
    ScaledStrip found = stripOnPages(strip, budget.pages, budget.rounding, limits, reporter);
    return solutionOf(std::move(found.result), map_.sheetAt(found.scale), found.scale, reporter);
  }

  [[nodiscard]] StripProblem stripOf(const Problem& problem, Reporter& reporter) const {
    const Target& target = problem.target;
    if (!target.polygons.empty() || target.lines.empty()) {
      throw QgsProcessingException(
          QString("A strip map follows lines, but '%1' has %2. Use \"Map book sheets\" "
                  "(rectcover:sheets) for those.")
              .arg(job_.layer().name(), target.polygons.empty() ? "only points" : "polygons"));
    }
    if (!target.points.empty()) {
      reporter.warning(
          QString("The pages follow the lines of '%1'. They need not show its %2.")
              .arg(job_.layer().name(), wording::counted(target.points.size(), "point")));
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

  MapPages map_;
  CoverJob job_;
  StripProblem options_;
  int orderField_ = -1;
};

}  // namespace

QgsProcessingAlgorithm* newStripAlgorithm() { return new Strip; }

}  // namespace rectcover::host
