// What goes into the cover of one target, and what comes out.
#pragma once

#include <qgscoordinatereferencesystem.h>

#include <optional>
#include <vector>

#include "processing/base/run.h"
#include "processing/reading/target_source.h"
#include "processing/tables/size_table.h"
#include "processing/writing/table.h"
#include "rectcover/solver.h"

namespace rectcover::host {

/// What all targets of a run share.
struct Request {
  Problem problem;          ///< Without a target and sizes.
  tables::SizeTable stock;  ///< Names and carried columns may be left empty.
  Limits limits;
};

/// Reads the parameters that the algorithm shares with others.
Request sharedRequest(const Run& run);

/// Takes the target's shapes. Its slack, if any, is added to the margin.
Problem problemOf(const Request& request, WorkingTarget& target);

struct Solution {
  Result result;
  std::optional<double> scale = {};  ///< The denominator of a map's scale.
};

/// The rows of the output layers.
struct OutputRows {
  std::vector<Row> rectangles;
  std::vector<Row> partial;
  std::vector<Row> gaps;
  std::vector<Row> witnesses;
};

struct Outcome {
  QVariant key;   ///< Names the target in a batch.
  QString error;  ///< Why there was no answer at all. Only a batch goes on after it.
  QgsCoordinateReferenceSystem crs;
  Problem problem;  ///< A batch keeps the target only if a report is wanted.
  Solution solution;
  std::vector<Polygon> gaps;  ///< What the best attempt leaves bare, if that is asked for.
  OutputRows rows;
  double seconds = 0;

  [[nodiscard]] bool covered() const { return solution.result.status == Status::Covered; }
};

}  // namespace rectcover::host
