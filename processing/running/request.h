// What goes into the cover of one target, and what comes out.
#pragma once

#include <qgscoordinatereferencesystem.h>

#include <optional>
#include <vector>

#include "processing/base/run.h"
#include "processing/reading/target_source.h"
#include "processing/running/page_fields.h"
#include "processing/tables/size_table.h"
#include "processing/writing/table.h"
#include "rectcover/solver.h"

namespace rectcover::host {

/// What all targets of a run share.
struct Request {
  Problem problem;          ///< Without a target and sizes.
  tables::SizeTable stock;  ///< Names and carried columns may be left empty.
  Limits limits;
  PageNumbering numbering;
  bool keepsWhole = false;
  bool isStrip = false;  ///< The pages follow a route, each at its own angle.
};

/// Reads the parameters that the algorithm shares with others.
Request sharedRequest(const Run& run);

/// For a request with one size: throws if the overlap leaves nothing of it.
void requireRoomForOverlap(const Request& request, const Run& run);

/// Takes the target's shapes. Its slack, if any, is added to the margin.
Problem problemOf(const Request& request, WorkingTarget& target);

struct Solution {
  Result result;
  std::optional<double> scale = {};  ///< The denominator of a map's scale.
  /// In a strip map, in step with placements(). Each page has its own angle.
  std::vector<StripPage> strip = {};

  /// Those of the cover, or else of the best attempt.
  [[nodiscard]] const std::vector<Placement>& placements() const {
    return result.status == Status::Covered ? result.rectangles : result.partial;
  }
  [[nodiscard]] Rectangle sheet(std::size_t index) const {
    return strip.empty() ? Rectangle{placements()[index].box, result.angle} : strip[index].sheet;
  }
};

/// The rows of the output layers.
struct OutputRows {
  std::vector<Row> rectangles;
  std::vector<Row> partial;
  std::vector<Row> gaps;
  std::vector<Row> witnesses;
  std::vector<Row> assigned;
};

struct Outcome {
  QVariant key;   ///< Names the target in a batch.
  QString error;  ///< Why there was no answer at all. Only a batch goes on after it.
  QgsCoordinateReferenceSystem crs;
  Problem problem;  ///< A batch keeps the target only if a report is wanted.
  Solution solution;
  std::vector<Page> pages;    ///< Of Solution::placements().
  std::vector<Polygon> gaps;  ///< What the best attempt leaves bare, if that is asked for.
  OutputRows rows;
  double seconds = 0;

  [[nodiscard]] bool covered() const { return solution.result.status == Status::Covered; }
};

}  // namespace rectcover::host
