#pragma once

#include <cstddef>
#include <optional>

#include "processing/book/book.h"
#include "processing/reading/map_frame.h"
#include "processing/running/cover_algorithm.h"
#include "rectcover/scale.h"

namespace rectcover::host {

/// A cover by the pages of a printed map: paper and scale give the size.
class MapAlgorithm : public CoverAlgorithm {
 protected:
  [[nodiscard]] QString noun() const override { return "sheet"; }
  [[nodiscard]] std::vector<parameter::Definition*> newOwnParameters() const override;
  void adaptParameters(parameter::List& parameters) override;
  void gatherOwn(Run& run) override;
  void completeRequest(Request& request, const QgsCoordinateReferenceSystem& unitCrs,
                       Run& run) override;

  /// At the scale that was given. The problem has its one size, and as many of it as pages.
  virtual Solution solveAtScale(const Problem& problem, const Limits& limits,
                                Reporter& reporter) const = 0;
  /// Finds the scale. The problem's one size is the map frame at 1:1.
  virtual Solution solveOnPages(const Problem& problem, const PageBudget& budget,
                                const Limits& limits, Reporter& reporter) const = 0;
  /// The reason for a result that is no cover, when `enough` pages are known to do.
  [[nodiscard]] std::string tooFewPages(Status status, std::size_t enough) const;

 private:
  [[nodiscard]] QgsCoordinateReferenceSystem defaultCrs() const final;
  Solution solveTarget(Problem& problem, const Limits& limits, Reporter& reporter) const final;
  void addOwnResults(const std::vector<Outcome>& outcomes, QVariantMap& results) const final;
  [[nodiscard]] QString whatWouldHold(const Size& size, const Outcome& outcome) const final;
  void deliverOwn(const Table& sheets, Run& run, Outputs& outputs) final;

  void orientFrame(const std::optional<DrawnBook>& book, const Run& run);
  void followStart(const DrawnBook& book, Run& run);

  MapFrame frame_;
  bool mixed_ = false;
  std::optional<double> scale_;
  std::optional<std::size_t> pages_;
  PageBudget budget_;
  Book book_;
};

}  // namespace rectcover::host
