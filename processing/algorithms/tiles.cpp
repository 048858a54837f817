// rectcover:tiles
#include <cmath>

#include "processing/algorithms/algorithms.h"
#include "processing/base/parameters.h"
#include "processing/crs/working_crs.h"
#include "processing/reading/raster_pixels.h"
#include "processing/running/cover_algorithm.h"
#include "rectcover/box.h"

namespace rectcover::host {
namespace {

void checkAlignable(const Problem& problem, const QgsCoordinateReferenceSystem& rasterCrs,
                    const QgsCoordinateReferenceSystem& crs, const Run& run) {
  if (problem.angle != 0 || problem.searchAngle) {
    throw QgsProcessingException(
        QString("Tiles on a raster's pixels cannot be turned. Leave out %1 and %2.")
            .arg(run.label("ANGLE"), run.label("SEARCH_ANGLE")));
  }
  if (!rasterCrs.isValid() && crs.isValid()) {
    throw QgsProcessingException(
        "The raster has no CRS, so its pixels cannot be placed on the target. Give it one with "
        "Assign projection.");
  }
  if (crs != rasterCrs) {
    throw QgsProcessingException(
        QString("Tiles on a raster's pixels are in its CRS, %1. Leave out %2.")
            .arg(identifierOf(rasterCrs), run.label("CRS")));
  }
}

/// Without STAY_INSIDE or WITHIN, tiles still move onto the raster where that costs nothing.
Extent extentOf(const RasterPixels& pixels, const std::optional<Extent>& given, const Run& run) {
  if (!given) return {pixels.extent, run.flag("STAY_INSIDE")};
  const Box box = pixels.wholePixelsIn(given->box);
  return {run.flag("STAY_INSIDE") ? intersection(box, pixels.extent) : box};
}

class Tiles : public CoverAlgorithm {
 public:
  [[nodiscard]] QString name() const override { return "tiles"; }
  [[nodiscard]] QString displayName() const override { return "Cover with tiles"; }
  [[nodiscard]] QStringList tags() const override {
    return {"tiles", "chips", "patches", "scenes", "raster", "pixels", "grid", "fewest"};
  }
  [[nodiscard]] QString shortDescription() const override {
    return "Covers a layer with the fewest tiles of one size, in map units or in pixels.";
  }
  [[nodiscard]] QString shortHelpString() const override {
    return "Covers polygons, lines or points with the fewest tiles of one size. Unlike the cells "
           "of a grid, each tile goes where it is needed, so there are fewer of them.\n"
           "The <b>width</b> and <b>height</b> are in the layer's units, or in metres if it is in "
           "degrees.\n"
           "With a <b>raster</b> they are in its pixels. The tiles are then in its CRS, and their "
           "corners lie on pixel corners, so clipping needs no resampling. The margin and the "
           "overlap stay in map units.\n"
           "For training chips, <b>keep every feature whole</b> and <b>keep tiles inside the "
           "raster</b>. The fields <b>col_off</b> and <b>row_off</b> give each tile's place in "
           "pixels.\n"
           "To tile many areas in one run, choose <i>Cover each feature separately</i> under "
           "Advanced.";
  }

 protected:
  [[nodiscard]] QgsProcessingAlgorithm* createInstance() const override { return new Tiles; }
  [[nodiscard]] QString noun() const override { return "tile"; }

  [[nodiscard]] std::vector<parameter::Definition*> newOwnParameters() const override {
    return {
        parameter::number("WIDTH", "Tile width (metres or the CRS's own unit, or pixels)", {}, 0,
                          "In pixels if a raster is given. Otherwise in the layer's units, or "
                          "in metres if it is in degrees."),
        parameter::optional(parameter::number(
            "HEIGHT", "Tile height", {}, 0, "In the unit of the width. Leave it out for squares.")),
        parameter::optional(parameter::withHelp(
            new QgsProcessingParameterRasterLayer("RASTER", "Measure in the pixels of a raster"),
            "The tiles take its CRS, and their corners lie on the corners of its pixels.")),
        parameter::flag("STAY_INSIDE", "Keep tiles inside the raster",
                        "No tile reaches past the raster's edge, and no margin or overlap is "
                        "needed beyond it."),
        parameter::advanced(parameter::quarterTurns()),
        parameter::advanced(parameter::flag("TIDY_ROWS", "Keep tiles in tidy rows",
                                            "Rows take a few more tiles than free placement."))};
  }

  // There are as many tiles as it takes, so there is always a cover.
  void adaptParameters(parameter::List& parameters) override {
    parameters.remove({"PARTIAL", "GAPS", "WITNESSES", "PROOF"});
  }

  void gatherOwn(Run& run) override {
    if (!run.isSet("RASTER")) {
      if (!run.flag("STAY_INSIDE")) return;
      throw QgsProcessingException(QString("%1 needs a raster. Without one, give an %2.")
                                       .arg(run.label("STAY_INSIDE"), run.label("WITHIN")));
    }
    const QgsRasterLayer* raster =
        parameterAsRasterLayer(run.parameters(), "RASTER", run.context());
    if (raster == nullptr) {
      throw QgsProcessingException(invalidRasterError(run.parameters(), "RASTER"));
    }
    pixels_ = pixelsOf(*raster);
  }

  [[nodiscard]] QgsCoordinateReferenceSystem defaultCrs() const override {
    return pixels_ ? pixels_->crs : QgsCoordinateReferenceSystem();
  }

  void completeRequest(Request& request, const QgsCoordinateReferenceSystem& unitCrs,
                       Run& run) override {
    Size size{sideOf("WIDTH", run), sideOf(run.isSet("HEIGHT") ? "HEIGHT" : "WIDTH", run),
              kUnlimited};
    if (pixels_) {
      checkAlignable(request.problem, pixels_->crs, unitCrs, run);
      request.problem.snap = pixels_->lattice;
      request.problem.within = extentOf(*pixels_, request.problem.within, run);
      size.width *= pixels_->lattice.stepX;
      size.height *= pixels_->lattice.stepY;
      run.info(QString("A tile measures %1 × %2 in the units of the raster's CRS.")
                   .arg(size.width)
                   .arg(size.height));
    }
    request.stock.sizes = {size};
    requireRoomForOverlap(request, run);
    request.problem.goal = Goal::Fewest;
    request.problem.tidyRows = run.flag("TIDY_ROWS");
  }

  [[nodiscard]] QString whatWouldHold(const Size& size, const Outcome& outcome) const override {
    if (!pixels_) return CoverAlgorithm::whatWouldHold(size, outcome);
    // A feature may begin anywhere in its first pixel.
    return QString("Tiles of %1 × %2 pixels would hold each.")
        .arg(std::llround(std::ceil(size.width / pixels_->lattice.stepX)) + 1)
        .arg(std::llround(std::ceil(size.height / pixels_->lattice.stepY)) + 1);
  }

 private:
  [[nodiscard]] double sideOf(const QString& name, const Run& run) const {
    const double side = run.number(name);
    if (side > 0 && (!pixels_ || side == std::floor(side))) return side;
    throw QgsProcessingException(
        QString("%1 is %2, but must be %3.")
            .arg(run.label(name), QString::number(side),
                 pixels_ ? "a whole number of pixels, at least 1" : "above 0"));
  }

  std::optional<RasterPixels> pixels_;
};

}  // namespace

QgsProcessingAlgorithm* newTilesAlgorithm() { return new Tiles; }

}  // namespace rectcover::host
