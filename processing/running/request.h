// What goes into the cover of one target, and what comes out.
#pragma once

#include <qgscoordinatereferencesystem.h>

#include <algorithm>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "processing/base/run.h"
#include "processing/reading/asked_demands.h"
#include "processing/reading/candidates.h"
#include "processing/reading/raster_pixels.h"
#include "processing/reading/target_source.h"
#include "processing/running/page_fields.h"
#include "processing/tables/size_table.h"
#include "processing/writing/table.h"
#include "rectcover/solver.h"

namespace rectcover::host {

/// What was found for one target, by whichever entry point of the solver.
struct Solution {
  struct Sheet {
    Rectangle rectangle;
    std::size_t size = 0;
    bool turned = false;
    bool locked = false;
    std::optional<std::size_t> origin = {};  ///< In an edition, its place in Problem::start.
  };

  Status status = Status::Undecided;
  QString reason;
  std::vector<Sheet> sheets = {};     ///< Those of the answer, or else of the best attempt.
  std::vector<Size> sizes = {};       ///< On the ground, before the factor.
  std::vector<StripPage> strip = {};  ///< In a strip map, in step with `sheets`.
  std::optional<double> scale = {};   ///< The denominator of a map's scale.
  // The rest is as in Result.
  double angle = 0;
  double cost = 0;
  double factor = 1;
  std::optional<double> clearance = {};
  std::optional<double> lowerBound = {};
  std::optional<double> upperBound = {};
  bool optimal = false;
  std::optional<std::size_t> gridCount = {};
  std::string proof = {};
  std::vector<Point> witnesses = {};
  std::vector<OversizeFeature> tooLarge = {};
  std::optional<double> share = {};
  bool meetsCoverage = false;
  std::vector<double> gains = {};
  std::vector<Subset> tail = {};

  [[nodiscard]] bool covered() const { return status == Status::Covered; }
  /// Whether the sheets are a checked answer, for all of the target or for a part.
  [[nodiscard]] bool answered() const { return covered() || status == Status::Partial; }
  [[nodiscard]] std::size_t count() const { return answered() ? sheets.size() : 0; }
  /// The sheets' corners, in the problem's coordinates.
  [[nodiscard]] std::vector<Ring> rings() const {
    std::vector<Ring> all;
    all.reserve(sheets.size());
    for (const Sheet& sheet : sheets) all.push_back(ringOf(sheet.rectangle));
    return all;
  }
  /// The share that OUTPUT covers. A mixed target may have none.
  [[nodiscard]] std::optional<double> shareOfOutput() const {
    return status == Status::Partial ? share : std::optional(covered() ? 1.0 : 0.0);
  }
};

/// A share of the limits, for one of several steps.
Limits partOf(Limits limits, double share);
/// Words the result, and warns of its notes.
Solution solutionOf(Result result, std::vector<Size> sizes, Reporter& reporter);
Solution solved(const Problem& problem, const Limits& limits, Reporter& reporter);
/// "A size of 3 × 4 m would hold each."
QString sizeThatWouldHold(const Size& size, const Solution& solution, const std::string& unit);

/// What the targets of a run are to be covered with. In a batch, its functions are called on
/// several threads at once.
struct Request {
  Problem problem;  ///< Without a target, sizes and `demands`.
  DemandOptions options;
  AskedDemands demands;     ///< Set by fittedTo().
  tables::SizeTable stock;  ///< Names and carried columns may be left empty.
  Limits limits;
  PageNumbering numbering;
  bool isOrder = false;  ///< The rectangles are pieces to order, and not pages.
  bool isStrip = false;  ///< The pages follow a route, each at its own angle.
  /// The raster that tiles lie on. A second size is then the first with its pixels swapped.
  std::optional<RasterPixels> pixels;
  /// The footprints to choose from, in place of a stock. They outlive the request.
  const Candidates* candidates = nullptr;

  /// The algorithm's own part of fittedTo().
  std::function<void(Request&, const TargetValues&, Reporter&)> fit = [](auto&, auto&, auto&) {};
  /// Puts a target's features in the order in which they are read.
  std::function<void(std::vector<QgsFeature>&)> sortFeatures = [](auto&) {};
  std::function<Solution(const Problem&, const Limits&, Reporter&)> solve = solved;
  /// A sentence on what would hold features of this size, in the terms in which the user gave
  /// sizes.
  std::function<QString(const Size&, const Solution&, const std::string& unit)> whatWouldHold =
      sizeThatWouldHold;

  /// The coordinates of `problem`.
  [[nodiscard]] Frame frame() const { return pixels ? pixels->frame() : Frame(); }
  /// As the solver measures shares.
  [[nodiscard]] Measure measure() const {
    return candidates != nullptr ? candidates->measure() : Measure();
  }
  /// Whether a size's cost is anything but its area.
  [[nodiscard]] bool hasPrices() const {
    return std::ranges::any_of(stock.sizes, [](const Size& size) {
      return size.cost && *size.cost != size.width * size.height;
    });
  }
};

/// Reads the parameters that the algorithm shares with others.
Request sharedRequest(const Run& run, const std::optional<RasterPixels>& pixels = {});

/// The request for a target that has these values. It uses only the labels of `run`.
Request fittedTo(const TargetValues& values, Request request, const Run& run, Reporter& reporter);

/// Throws if the overlaps leave nothing of one of the sizes, however it may be turned.
void requireRoomForOverlap(const Request& request, const Run& run);

/// Takes the target's shapes, and puts them in the request's frame. The margin is widened by any
/// slack and stretch.
Problem problemOf(const Request& request, const AskedDemands& demands, WorkingTarget& target);

/// The pieces of one size.
struct BillLine {
  static constexpr std::size_t kNotInTable = std::numeric_limits<std::size_t>::max();

  std::size_t row = kNotInTable;  ///< In the stock. A locked rectangle may bring a size of its own.
  double width = 0;
  double height = 0;
  std::size_t count = 0;
  double cost = 0;  ///< Of them all.
};

struct Bill {
  std::vector<BillLine> lines;
  double area = 0;        ///< Of all pieces, added up.
  double targetArea = 0;  ///< Of the part that they cover.

  [[nodiscard]] std::optional<double> waste() const {
    return area > 0 ? std::optional(std::max(0.0, 1 - targetArea / area)) : std::nullopt;
  }
};

/// A footprint that was taken.
struct Chosen {
  std::size_t candidate = 0;
  std::vector<Polygon> polygons;  ///< At the target's longitudes.
  double cost = 0;
  bool locked = false;
  std::optional<double> gain;
};

/// The rows of the output layers.
struct OutputRows {
  std::vector<Row> rectangles;
  std::vector<Row> partial;
  std::vector<Row> gaps;
  std::vector<Row> witnesses;
  std::vector<Row> assigned;
  std::vector<Row> bill;
};

struct Outcome {
  QVariant key;   ///< Names the target in a batch.
  QString error;  ///< Why there was no answer at all. Only a batch goes on after it.
  QgsCoordinateReferenceSystem crs;
  QString crsIdentifier;  ///< QGIS cannot describe a CRS once the thread that made it has ended.
  Frame frame;            ///< The coordinates of the target and its solution.
  Target target;          ///< A batch keeps it only if a report is wanted.
  std::string unit;
  QgsAttributes copied;  ///< Its values in COPY_FIELDS.
  AskedDemands demands;
  Portion portion;
  std::optional<Magnitude> worth;  ///< In a batch: what a share of this target is a share of.
  Solution solution;
  std::vector<Chosen> chosen;  ///< Footprints, in their layer's order.
  Bill bill;                   ///< Empty unless it is answered, and the request is an order.
  std::vector<Page> pages;     ///< Of Solution::sheets.
  std::vector<Polygon> gaps;   ///< What is left bare on the map, if that is asked for.
  std::optional<PageNumbering> keptNumbering;
  OutputRows rows;
  double seconds = 0;

  [[nodiscard]] bool covered() const { return solution.covered(); }
  [[nodiscard]] bool answered() const { return solution.answered(); }
  /// All of the target is covered, or the share of it that was asked for.
  [[nodiscard]] bool meetsCoverage() const { return covered() || solution.meetsCoverage; }
  /// That, or as much as the budget buys. Anything else deserves a warning, such as a place out of
  /// reach, where the bound is still on the price.
  [[nodiscard]] bool isAsAsked() const {
    return meetsCoverage() || (solution.count() > 0 && portion.budget && !solution.lowerBound);
  }
  [[nodiscard]] const PageNumbering& numbering(const Request& request) const {
    return keptNumbering ? *keptNumbering : request.numbering;
  }
  /// The layout's angle on the map, and the corners there of one of Solution::sheets.
  [[nodiscard]] double angle() const { return solution.angle + frame.angle(); }
  [[nodiscard]] Ring outlineOf(std::size_t index) const {
    return frame.toMap(ringOf(solution.sheets[index].rectangle));
  }
};

}  // namespace rectcover::host
