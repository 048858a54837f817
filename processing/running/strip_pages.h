// The order and the fields of a strip's sheets, after they were edited by hand.
#pragma once

#include "processing/reading/rectangle_layer.h"
#include "processing/running/page_fields.h"

namespace rectcover::host {

class EditedStrip {
 public:
  /// Follows the route if there is one. Otherwise the fields hold, as far as they still can.
  /// `drawn` must outlive this.
  EditedStrip(const DrawnRectangles& drawn, const std::vector<Line>& route, Run& run);

  /// The sheets in the order of travel. Empty if that is not known.
  [[nodiscard]] const std::vector<std::size_t>& order() const { return order_; }
  /// A sheet's new values, by field. `numbers` holds the new number of each sheet.
  [[nodiscard]] QVariantMap valuesOf(std::size_t sheet,
                                     const std::vector<qlonglong>& numbers) const;

 private:
  void sortByStoredDistances();
  void insertNearest(std::size_t sheet);
  void findStaleSheets(Run& run);

  const DrawnRectangles& drawn_;
  std::optional<FollowedStrip> followed_;
  std::vector<std::size_t> order_;
  std::vector<std::size_t> places_;         ///< Of each sheet in `order_`.
  std::map<qlonglong, std::size_t> pages_;  ///< The sheet that had each number.
  std::vector<bool> isStale_;
};

}  // namespace rectcover::host
