#pragma once

#include <qgscoordinatetransformcontext.h>

#include <optional>
#include <vector>

#include "processing/crs/frame.h"
#include "processing/reading/earlier_pages.h"
#include "processing/reading/layer_source.h"
#include "processing/reading/remembered_demands.h"
#include "rectcover/solver.h"

namespace rectcover::host {

struct DrawnBook {
  double longSide = 0;  ///< Of a sheet of the middle size, in metres on the ground.
  double shortSide = 0;
  bool hasPortrait = false;
  bool hasLandscape = false;
  std::optional<double> scale;  ///< From the field `scale`, if its values agree.
  QgsCoordinateReferenceSystem crs;
};

/// The parameters START, LOCK_FIELD, KEEP_DEMANDS and KEEP_NUMBERS.
class StartRectangles {
 public:
  StartRectangles() = default;
  /// Call on the main thread.
  explicit StartRectangles(Run& run);

  [[nodiscard]] bool isGiven() const { return static_cast<bool>(layer_); }
  [[nodiscard]] const RememberedDemands& demands() const { return demands_; }
  [[nodiscard]] bool keepsNumbers() const { return keepsNumbers_; }
  /// In step with the Problem::start that apply() fills.
  [[nodiscard]] std::vector<EarlierPage> earlierPages(const std::optional<QString>& key) const;
  /// The projection that a batch in degrees named for this target. Invalid unless it is to be kept.
  [[nodiscard]] QgsCoordinateReferenceSystem keptCrs(const QString& key) const;
  /// Start and Locks, as far as there are any.
  [[nodiscard]] Options options() const;
  /// Throws unless the rectangles say, in a field `target`, which target of a batch they are for.
  void requireKeys(const Run& run) const;
  /// What sheets tell of the book that they are from. Empty if there are none.
  [[nodiscard]] std::optional<DrawnBook> book() const;

  /// Matches each rectangle to one of the problem's sizes and fills Problem::start, in `frame`. A
  /// locked one that matches none brings its own. A problem with no angle takes theirs. A `key`
  /// picks the rectangles of one target.
  void apply(Problem& problem, const QgsCoordinateReferenceSystem& workingCrs, const Frame& frame,
             const std::optional<QString>& key, Reporter& reporter) const;

 private:
  struct Drawn {
    QString title;
    QString key;
    Ring ring;
    bool locked = false;
    double angle = 0;  ///< These are from the fields of a result, and 0 where there are none.
    double scale = 0;
    double width = 0;
    double height = 0;
    EarlierPage page = {};
  };

  LayerSource layer_;
  RememberedDemands demands_;
  bool keepsNumbers_ = false;
  QHash<QString, QString> keptCrsNames_;  ///< By target.
  QgsCoordinateTransformContext transformContext_;
  std::vector<Drawn> drawn_;  ///< Locked ones first, so that they have first pick of the stock.
};

}  // namespace rectcover::host
