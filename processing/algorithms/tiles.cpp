// rectcover:tiles
#include <gdal.h>
#include <qgsrasterlayer.h>

#include <array>
#include <cmath>

#include "processing/algorithms/algorithms.h"
#include "processing/base/parameters.h"
#include "processing/crs/working_crs.h"
#include "processing/running/cover_algorithm.h"

namespace rectcover::host {
namespace {

/// QGIS shows such a raster resampled, so the pixels that it reports are not those of the file.
bool isRotatedOnDisk(const QgsRasterLayer& raster) {
  if (raster.providerType() != "gdal") return false;
  GDALDatasetH dataset =
      GDALOpenEx(raster.source().toUtf8().constData(), GDAL_OF_RASTER, nullptr, nullptr, nullptr);
  if (dataset == nullptr) return false;
  std::array<double, 6> transform{};
  const bool isAffine = GDALGetGeoTransform(dataset, transform.data()) == CE_None;
  const bool rotated =
      isAffine ? transform[2] != 0 || transform[4] != 0 : GDALGetGCPCount(dataset) > 0;
  GDALClose(dataset);
  return rotated;
}

Lattice pixelsOf(const QgsRasterLayer& raster) {
  if (raster.width() <= 0 || raster.height() <= 0) {
    throw QgsProcessingException(
        QString(
            "Raster '%1' has no fixed pixels, as a web map has none. Export it to a file first.")
            .arg(raster.name()));
  }
  if (isRotatedOnDisk(raster)) {
    throw QgsProcessingException(
        QString("The pixels of raster '%1' do not run along its CRS's axes. Warp it first.")
            .arg(raster.name()));
  }
  const QgsRectangle extent = raster.extent();
  return {{extent.xMinimum(), extent.yMaximum()},
          extent.width() / raster.width(),
          extent.height() / raster.height()};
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
           "corners lie on pixel corners, so clipping needs no resampling. A tile may reach past "
           "the raster's edge. The margin and the overlap stay in map units.\n"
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
        parameter::advanced(parameter::quarterTurns()),
        parameter::advanced(parameter::flag("TIDY_ROWS", "Keep tiles in tidy rows",
                                            "Rows take a few more tiles than free placement."))};
  }

  // There are as many tiles as it takes, so there is always a cover.
  void adaptParameters(parameter::List& parameters) override {
    parameters.remove({"PARTIAL", "GAPS", "WITNESSES", "PROOF"});
  }

  void gatherOwn(Run& run) override {
    if (!run.isSet("RASTER")) return;
    const QgsRasterLayer* raster =
        parameterAsRasterLayer(run.parameters(), "RASTER", run.context());
    if (raster == nullptr) {
      throw QgsProcessingException(invalidRasterError(run.parameters(), "RASTER"));
    }
    pixels_ = pixelsOf(*raster);
    rasterCrs_ = raster->crs();
  }

  [[nodiscard]] QgsCoordinateReferenceSystem defaultCrs() const override { return rasterCrs_; }

  void completeRequest(Request& request, const QgsCoordinateReferenceSystem& unitCrs,
                       Run& run) override {
    Size size{sideOf("WIDTH", run), sideOf(run.isSet("HEIGHT") ? "HEIGHT" : "WIDTH", run),
              kUnlimited};
    if (pixels_) {
      checkAlignable(request.problem, unitCrs, run);
      size.width *= pixels_->stepX;
      size.height *= pixels_->stepY;
      run.info(QString("A tile measures %1 × %2 in the units of the raster's CRS.")
                   .arg(size.width)
                   .arg(size.height));
    }
    request.stock.sizes = {size};
    requireRoomForOverlap(request, run);
    request.problem.goal = Goal::Fewest;
    request.problem.snap = pixels_;
    request.problem.tidyRows = run.flag("TIDY_ROWS");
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

  void checkAlignable(const Problem& problem, const QgsCoordinateReferenceSystem& crs,
                      const Run& run) const {
    if (problem.angle != 0 || problem.searchAngle) {
      throw QgsProcessingException(
          QString("Tiles on a raster's pixels cannot be turned. Leave out %1 and %2.")
              .arg(run.label("ANGLE"), run.label("SEARCH_ANGLE")));
    }
    if (!rasterCrs_.isValid() && crs.isValid()) {
      throw QgsProcessingException(
          "The raster has no CRS, so its pixels cannot be placed on the target. Give it one with "
          "Assign projection.");
    }
    if (crs != rasterCrs_) {
      throw QgsProcessingException(
          QString("Tiles on a raster's pixels are in its CRS, %1. Leave out %2.")
              .arg(identifierOf(rasterCrs_), run.label("CRS")));
    }
  }

  std::optional<Lattice> pixels_;
  QgsCoordinateReferenceSystem rasterCrs_;
};

}  // namespace

QgsProcessingAlgorithm* newTilesAlgorithm() { return new Tiles; }

}  // namespace rectcover::host
