// rectcover:tiles
#include <cmath>
#include <utility>

#include "processing/algorithms/algorithms.h"
#include "processing/base/parameters.h"
#include "processing/crs/working_crs.h"
#include "processing/reading/raster_pixels.h"
#include "processing/running/algorithm.h"
#include "processing/running/cover_job.h"
#include "processing/running/cover_parameters.h"
#include "rectcover/box.h"

namespace rectcover::host {
namespace {

void checkAlignable(const QgsCoordinateReferenceSystem& rasterCrs,
                    const QgsCoordinateReferenceSystem& crs, const Run& run) {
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
  if (!given) return {pixels.extent(), run.flag("STAY_INSIDE")};
  const std::optional<Box> inFrame = pixels.frame().fromMap(given->box);
  if (!inFrame) {
    throw QgsProcessingException(
        QString("The pixels of raster '%1' do not run along the sides of %2. Leave that out, and "
                "clip the target or turn on %3.")
            .arg(pixels.name(), run.label("WITHIN"), run.label("STAY_INSIDE")));
  }
  const Box box = pixels.wholePixelsIn(*inFrame);
  return {run.flag("STAY_INSIDE") ? intersection(box, pixels.extent()) : box};
}

void putOnPixels(const RasterPixels& pixels, Request& request, Reporter& reporter) {
  Problem& problem = request.problem;
  const Lattice lattice = pixels.lattice();
  const Size given = request.stock.sizes.front();
  const Size size = pixels.sizeOf(given.width, given.height);
  request.stock.sizes = {size};
  problem.snap = lattice;
  // A quarter turn swaps the numbers of pixels. Unless those are square, that makes another size.
  if (lattice.stepX != lattice.stepY && std::exchange(problem.quarterTurns, false) &&
      given.width != given.height) {
    request.stock.sizes.push_back(pixels.sizeOf(given.height, given.width));
  }
  reporter.info(QString("A tile measures %1 × %2 in the units of the raster's CRS.")
                    .arg(size.width)
                    .arg(size.height));
  const auto pixelsIn = [](double length, double step) {
    return std::llround(std::ceil(length / step * (1 - 2e-9)));
  };
  if (request.demands.hasOverlap() && !request.demands.laps.areShares) {
    reporter.info(QString("The overlap is %1 × %2 whole pixels.")
                      .arg(pixelsIn(request.demands.overlaps().x, lattice.stepX))
                      .arg(pixelsIn(request.demands.overlaps().y, lattice.stepY)));
  }
  request.whatWouldHold = [=](const Size& needed, const auto& /*solution*/, const auto& /*unit*/) {
    // A feature may begin anywhere in its first pixel.
    return QString("Tiles of %1 × %2 pixels would hold each.")
        .arg(pixelsIn(needed.width, lattice.stepX) + 1)
        .arg(pixelsIn(needed.height, lattice.stepY) + 1);
  };
}

class Tiles : public Algorithm {
 public:
  Tiles()
      : Algorithm(
            {"tiles",
             "Cover with tiles",
             {"tiles", "chips", "patches", "scenes", "raster", "pixels", "grid", "fewest"},
             "Covers a layer with the fewest tiles of one size, in map units or in pixels.",
             "Covers polygons, lines or points with the fewest tiles of one size. Unlike the cells "
             "of a grid, each tile goes where it is needed, so there are fewer of them.\n"
             "The <b>width</b> and <b>height</b> are in the layer's units, or in metres if it is "
             "in "
             "degrees.\n"
             "With a <b>raster</b> they are in its pixels. The tiles are then in its CRS, and "
             "their "
             "corners lie on pixel corners, so clipping needs no resampling. The margin and the "
             "overlap stay in map units, unless pixels are chosen as the overlap's unit.\n"
             "For training chips, <b>keep every feature whole</b> and <b>keep tiles inside the "
             "raster</b>. The fields <b>col_off</b> and <b>row_off</b> give each tile's first "
             "column "
             "and row in the file, even if that is rotated or has south at the top.\n"
             "To get the most for a number of tiles, give a <b>budget</b> under Advanced.\n"
             "To tile many areas in one run, choose <i>Cover each feature separately</i> under "
             "Advanced.",
             newTilesAlgorithm,
             CoverJob::styles(),
             "tile"}) {}

 protected:
  void defineParameters() override {
    const std::vector<parameter::Definition*> own{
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
    // There are as many tiles as it takes, so there is always an answer.
    const CoverDialog dialog{.mayFallShort = false, .bills = true};
    addShared(coverParameters(own, dialog), coverResults(dialog));
  }

  void gather(Run& run) override {
    if (run.isSet("RASTER")) {
      const QgsRasterLayer* raster =
          parameterAsRasterLayer(run.parameters(), "RASTER", run.context());
      if (raster == nullptr)
        throw QgsProcessingException(invalidRasterError(run.parameters(), "RASTER"));
      pixels_.emplace(*raster);
    } else if (run.flag("STAY_INSIDE")) {
      throw QgsProcessingException(QString("%1 needs a raster. Without one, give an %2.")
                                       .arg(run.label("STAY_INSIDE"), run.label("WITHIN")));
    }
    job_ = CoverJob(run, StartRectangles(run),
                    pixels_ ? pixels_->crs() : QgsCoordinateReferenceSystem());
  }

  QVariantMap execute(Run& run, Outputs& outputs) override {
    Request request = job_.request(run, outputs, pixels_);
    request.problem.goal = Goal::Fewest;
    if (pixels_) {
      checkAlignable(pixels_->crs(), job_.unitCrs(), run);
      request.problem.within = extentOf(*pixels_, request.problem.within, run);
    }
    request.fit = [&](Request& own, const TargetValues& values, Reporter& reporter) {
      own.stock.sizes = {{sideOf("WIDTH", values, run),
                          sideOf(values.contains("HEIGHT") ? "HEIGHT" : "WIDTH", values, run),
                          kUnlimited}};
      if (pixels_) putOnPixels(*pixels_, own, reporter);
      requireRoomForOverlap(own, run);
    };
    return job_.execute(request, run, outputs);
  }

 private:
  [[nodiscard]] double sideOf(const QString& name, const TargetValues& values,
                              const Run& run) const {
    const double side = values.value(name);
    if (side > 0 && (!pixels_ || side == std::floor(side))) return side;
    throw QgsProcessingException(
        QString("%1 is %2, but must be %3.")
            .arg(run.label(name), QString::number(side),
                 pixels_ ? "a whole number of pixels, at least 1" : "above 0"));
  }

  std::optional<RasterPixels> pixels_;
  CoverJob job_;
};

}  // namespace

QgsProcessingAlgorithm* newTilesAlgorithm() { return new Tiles; }

}  // namespace rectcover::host
