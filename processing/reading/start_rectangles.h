#pragma once

#include <qgscoordinatetransformcontext.h>

#include <optional>
#include <vector>

#include "processing/reading/layer_source.h"
#include "rectcover/solver.h"

namespace rectcover::host {

/// The parameters START and LOCK_FIELD.
class StartRectangles {
 public:
  StartRectangles() = default;
  /// Call on the main thread.
  explicit StartRectangles(Run& run);

  [[nodiscard]] bool isGiven() const { return static_cast<bool>(layer_); }
  /// Throws unless the rectangles say, in a field `target`, which target of a batch they are for.
  void requireKeys() const;

  /// Matches each rectangle to one of the problem's sizes and fills Problem::start. A problem
  /// with no angle takes the layout's. A `key` picks the rectangles of one target.
  void apply(Problem& problem, const QgsCoordinateReferenceSystem& workingCrs,
             const std::optional<QString>& key, Reporter& reporter) const;

 private:
  struct Drawn {
    QString title;
    QString key;
    Ring ring;
    bool locked = false;
  };

  LayerSource layer_;
  QgsCoordinateTransformContext transformContext_;
  std::vector<Drawn> drawn_;  ///< Locked ones first, so that they have first pick of the stock.
};

}  // namespace rectcover::host
