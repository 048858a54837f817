// Where each sheet's number can be read: on the overview, or on a larger map of a part of it.
#pragma once

#include "processing/book/own_layers.h"

namespace rectcover::host::book {

struct DetailView {
  QString name;  ///< "A"
  std::vector<qlonglong> pages;
  QgsRectangle extent;
  double points = 0;     ///< The size of its numbers.
  bool isInset = false;  ///< It takes a quarter of a page.
};

struct OverviewPlan {
  double points = 0;
  std::vector<DetailView> details;  ///< The insets come last.
};

/// The paper of a part's overview, and the place of its map, in millimetres.
struct OverviewPage {
  OverviewPage(const BookPlan& plan, std::optional<bool> isLeft);
  /// One of four, with room above it for its name.
  [[nodiscard]] QRectF inset(int number) const;

  QSizeF paper;
  QRectF room;
  QRectF map;
};

OverviewPlan overviewPlanOf(const BookPart& part, const BookPlan& plan, Reporter& reporter);
/// The frames of the details, for the overview. Nothing if there are none.
std::vector<OwnTable> detailTablesOf(const std::vector<OverviewPlan>& overviews,
                                     const BookPlan& plan,
                                     const QgsCoordinateTransformContext& context);

}  // namespace rectcover::host::book
