// rectcover:convexparts
#include <qgsprocessingoutputs.h>

#include "processing/algorithms/algorithms.h"
#include "processing/base/geometry.h"
#include "processing/base/parameters.h"
#include "processing/reading/valid_target.h"
#include "processing/running/algorithm.h"
#include "processing/writing/columns.h"
#include "rectcover/gamma.h"

namespace rectcover::host {
namespace {

/// The layer's own fields, then the part's number under a name that is still free.
QgsFields partFields(QgsFields fields) {
  for (int index = 0; index < fields.count(); ++index) {
    // A GeoPackage's key would no longer be unique.
    if (fields.at(index).name().toLower() != "fid") continue;
    fields.rename(index, freeFieldName(fields, "source_fid"));
  }
  fields.append(compat::integerField(freeFieldName(fields, "part")));
  return fields;
}

class ConvexParts : public Algorithm {
 public:
  ConvexParts()
      : Algorithm(
            {"convexparts",
             "Convex parts",
             {"convex", "split", "decompose"},
             "Splits polygons into convex parts.",
             "Splits each polygon, holes and all, into convex parts that fill it without "
             "overlapping. They are few, but not always the fewest possible.\n"
             "Each part keeps its feature's fields and the layer's CRS, and gets a number in the "
             "field <b>part</b>. Curves become short chords; Z and M are dropped.",
             newConvexPartsAlgorithm}) {}

 protected:
  void defineParameters() override {
    addParameter(
        parameter::layer("INPUT", "Input layer", compat::kPolygonLayer, "The polygons to split."));
    addParameter(parameter::repair());
    addParameter(parameter::sink("OUTPUT", "Convex parts", compat::kPolygonLayer,
                                 "One feature for each part."));
    addOutput(new QgsProcessingOutputNumber("COUNT", "Number of parts"));
  }

  void gather(Run& run) override { layer_ = LayerSource(run, "INPUT"); }

  QVariantMap execute(Run& run, Outputs& outputs) override {
    Table table{compat::WkbType::Polygon, layer_.crs(), partFields(layer_.fields())};
    ShapeReader reader(layer_.name(), onInvalidOf(run, layer_), run);
    const std::vector<QgsFeature> features = layer_.read(run, kMaxVertices);
    double done = 0;
    int notAreas = 0;
    for (QgsFeature feature : features) {
      QgsGeometry geometry = feature.geometry();
      geometry.convertToStraightSegment();
      feature.setGeometry(geometry);
      const Target shapes = reader.shapesOf(feature);
      notAreas += static_cast<int>(shapes.lines.size() + shapes.points.size());
      qlonglong number = 0;
      for (const Ring& part : convexParts(shapes.polygons, run)) {
        QgsAttributes attributes = feature.attributes();
        attributes << ++number;
        table.rows.push_back({geometryOf(Polygon{part}), attributes});
      }
      run.throwIfCancelled();
      run.progress(++done / static_cast<double>(features.size()));
    }
    reader.reportSkipped();
    if (notAreas > 0) run.warning(QString("Skipped %1 lines and points.").arg(notAreas));
    const auto count = static_cast<qlonglong>(table.rows.size());
    outputs.setLayer("OUTPUT", std::move(table));
    return {{"COUNT", count}};
  }

 private:
  LayerSource layer_;
};

}  // namespace

QgsProcessingAlgorithm* newConvexPartsAlgorithm() { return new ConvexParts; }

}  // namespace rectcover::host
