#pragma once

#include <cstddef>
#include <optional>

#include "processing/book/book.h"
#include "processing/reading/display_names.h"
#include "processing/reading/map_frame.h"
#include "processing/running/cover_job.h"
#include "processing/running/cover_parameters.h"
#include "rectcover/scale.h"

namespace rectcover::host {

/// What one target's sheets are made at.
struct PageScale {
  std::optional<double> scale;  ///< Empty if it is to be found.
  PageBudget budget;
};

/// The part of an algorithm that takes its size from paper and scale, and prints the book.
class MapPages {
 public:
  static parameter::List parameters(CoverDialog dialog);
  static std::vector<QgsProcessingOutputDefinition*> newResults();

  MapPages() = default;
  /// Call on the main thread. Sheets that are to be repaired bring their scale and orientation.
  MapPages(Run& run, const std::optional<DrawnBook>& existing);

  [[nodiscard]] QgsCoordinateReferenceSystem defaultCrs() const;
  [[nodiscard]] std::optional<std::size_t> pages() const { return pages_; }
  /// The map frame at this scale, with as many of it as pages. It is ready after fillIn().
  [[nodiscard]] Size sheetAt(double scale) const;

  /// Gives the request what all targets share.
  void fillIn(Request& request, const QgsCoordinateReferenceSystem& unitCrs, Run& run);
  /// For Request::fit. Gives the request its one size: at the scale or, if that is to be found, at
  /// 1:1. It uses only the labels of `run`.
  PageScale fit(Request& request, const TargetValues& values, const Run& run) const;
  /// The reason for a solution that is no cover, when `enough` pages are known to do.
  [[nodiscard]] QString tooFewPages(Status status, double scale, std::size_t enough) const;
  /// Runs the job, adds the result MAP_SCALE, and prints the PDF.
  QVariantMap execute(CoverJob& job, const Request& request, Run& run, Outputs& outputs);

 private:
  [[nodiscard]] bool hasScale() const { return scale_ || scaleVaries_; }
  void orientFrame(const std::optional<DrawnBook>& book, const Run& run);
  void chooseCrs(const std::optional<DrawnBook>& existing, Run& run);
  void followStart(const DrawnBook& book, Run& run);
  [[nodiscard]] QString scaleThatWouldHold(const Size& size, const Solution& solution) const;

  MapFrame frame_;
  QgsCoordinateReferenceSystem chosenCrs_;  ///< Valid if it takes the place of the layer's.
  bool mixed_ = false;
  double unitsPerMetre_ = 1;
  std::optional<double> scale_;
  bool scaleVaries_ = false;  ///< Each target brings its own.
  std::optional<std::size_t> pages_;
  Rounding rounding_ = Rounding::TwoDigits;
  std::optional<DisplayNames> names_;  ///< If each feature gets a book.
  Book book_;
};

}  // namespace rectcover::host
