#include "processing/base/parameters.h"

namespace rectcover::host::parameter {

Definition* withHelp(Definition* definition, const QString& help) {
  definition->setHelp(help);
  return definition;
}

Definition* advanced(Definition* definition) {
  definition->setFlags(definition->flags() | compat::kAdvanced);
  return definition;
}

Definition* optional(Definition* definition) {
  definition->setFlags(definition->flags() | compat::kOptional);
  return definition;
}

Definition* flag(const QString& name, const QString& label, const QString& help) {
  return withHelp(new QgsProcessingParameterBoolean(name, label, false), help);
}

Definition* number(const QString& name, const QString& label, const QVariant& preset,
                   double minimum, const QString& help) {
  return withHelp(
      new QgsProcessingParameterNumber(name, label, compat::kDouble, preset, false, minimum), help);
}

Definition* whole(const QString& name, const QString& label, const QVariant& preset, int minimum,
                  const QString& help) {
  return withHelp(
      new QgsProcessingParameterNumber(name, label, compat::kInteger, preset, false, minimum),
      help);
}

Definition* layer(const QString& name, const QString& label, compat::SourceType type,
                  const QString& help) {
  return withHelp(new QgsProcessingParameterFeatureSource(name, label, {static_cast<int>(type)}),
                  help);
}

Definition* field(const QString& name, const QString& label, const QString& layerName,
                  const QString& help) {
  return optional(withHelp(new QgsProcessingParameterField(name, label, {}, layerName), help));
}

Definition* sink(const QString& name, const QString& label, compat::SourceType type,
                 const QString& help) {
  return withHelp(new QgsProcessingParameterFeatureSink(name, label, type), help);
}

Definition* extraSink(const QString& name, const QString& label, compat::SourceType type,
                      const QString& help) {
  return withHelp(new QgsProcessingParameterFeatureSink(name, label, type, {}, true, false), help);
}

Definition* extraFile(const QString& name, const QString& label, const QString& filter,
                      const QString& help) {
  return withHelp(new QgsProcessingParameterFileDestination(name, label, filter, {}, true, false),
                  help);
}

Definition* input() {
  return layer("INPUT", "Target layer", compat::kGeometryLayer,
               "The polygons, lines or points to cover.");
}

Definition* crs() {
  return advanced(optional(withHelp(
      new QgsProcessingParameterCrs("CRS", "Working CRS"),
      "Sizes, distances and outputs are in this CRS. By default it is the layer's own, or a local "
      "projection in metres if the layer is in degrees. Give a geographic CRS to work in "
      "degrees.")));
}

Definition* repair() {
  return advanced(flag("REPAIR", "Repair invalid geometries",
                       "Repairs invalid polygons for this run and logs each repair. The layer "
                       "itself is not changed."));
}

Definition* fillRings() {
  return advanced(flag("FILL_RINGS", "Closed lines stand for the area inside them",
                       "For a boundary that is drawn as a line, as in most CAD files."));
}

Definition* margin() {
  return number("MARGIN", "Margin around the target (working CRS units)", 0, 0,
                "The rectangles together reach at least this far beyond the target. For a line "
                "it is the corridor on each side. In metres if the layer is in degrees.");
}

Definition* overlap() {
  return number("OVERLAP", "Overlap between rectangles (working CRS units)", 0, 0,
                "The rectangles still cover when each side is moved inwards by half of this. In "
                "metres if the layer is in degrees.");
}

Definition* quarterTurns() {
  return flag("QUARTER_TURNS", "Allow quarter turns",
              "Any rectangle may swap its width and height.");
}

Definition* angle() {
  return advanced(number("ANGLE", "Angle of the layout (degrees anticlockwise)", 0, -360,
                         "Turns all rectangles by one common angle."));
}

Definition* start() {
  return advanced(optional(layer("START", "Layout to start from", compat::kPolygonLayer,
                                 "Rectangles to repair or improve, such as an earlier result "
                                 "edited by hand. Each must have one of the sizes.")));
}

Definition* lockField() {
  return advanced(field("LOCK_FIELD", "Field that locks a rectangle in place", "START",
                        "A rectangle of the starting layout is neither moved nor dropped where "
                        "this field is true, yes or a number other than 0."));
}

}  // namespace rectcover::host::parameter
