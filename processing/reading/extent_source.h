// The parameter WITHIN.
#pragma once

#include <optional>

#include "processing/base/run.h"

namespace rectcover::host {

class ExtentSource {
 public:
  ExtentSource() = default;
  /// Call on the main thread.
  explicit ExtentSource(const Run& run);

  /// Invalid if no extent is given, or if it names no CRS.
  [[nodiscard]] const QgsCoordinateReferenceSystem& crs() const { return crs_; }
  explicit operator bool() const { return box_.has_value(); }
  /// Throws unless the extent is in this CRS: in another, its sides would be slanted and bent.
  [[nodiscard]] std::optional<Box> boxIn(const QgsCoordinateReferenceSystem& workingCrs,
                                         const Run& run) const;

 private:
  std::optional<Box> box_;
  QgsCoordinateReferenceSystem crs_;
};

}  // namespace rectcover::host
