#include "processing/base/parameters.h"

#include <algorithm>

#include "processing/base/wording.h"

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

Definition* choice(const QString& name, const QString& label, const QStringList& options,
                   const QString& help) {
  return withHelp(new QgsProcessingParameterEnum(name, label, options, false, 0), help);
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
  return number("MARGIN", "Margin around the target (metres, or the CRS's own unit)", 0, 0,
                "The rectangles together reach at least this far beyond the target. For a line "
                "it is the corridor on each side. It is in metres unless the layer's projection "
                "has another unit, such as feet.");
}

Definition* overlap() {
  return number("OVERLAP", "Overlap on the ground (metres, or the CRS's own unit)", 0, 0,
                "Neighbouring rectangles share a band this wide: they still cover the target when "
                "each side is moved inwards by half of this. It has the margin's unit, unless "
                "another is chosen under Advanced.");
}

Definition* quarterTurns() {
  return flag("QUARTER_TURNS", "Allow quarter turns",
              "Any rectangle may swap its width and height.");
}

Definition* angle() {
  return advanced(number("ANGLE", "Angle of the rectangles (degrees anticlockwise)", 0, -360,
                         "Turns all rectangles by one common angle."));
}

Definition* start() {
  return advanced(
      optional(layer("START", "Existing rectangles to repair or improve", compat::kPolygonLayer,
                     "An earlier result, perhaps edited by hand. Its gaps are closed, "
                     "and rectangles that are not needed are dropped.")));
}

Definition* lockField() {
  return advanced(field("LOCK_FIELD", "Field that locks existing rectangles in place", "START",
                        "Where this field is true, yes or a number other than 0, the rectangle is "
                        "neither moved nor dropped."));
}

Definition* order() {
  // In the order of PageOrder.
  return advanced(choice("ORDER", "Page order",
                         {"Automatic", "Reading order", "Along the route", "Serpentine"},
                         "Automatic follows a route, and otherwise goes island by island in rows "
                         "from the top left. Along the route also follows a long, thin polygon. "
                         "Serpentine goes left to right and right to left in turn."));
}

Definition* firstPage() {
  return advanced(whole("FIRST_PAGE", "Number of the first page", 1, 1,
                        "Use it to leave room for other pages, or to go on from another volume."));
}

Definition* keepWhole() {
  return flag("KEEP_WHOLE", "Keep every feature whole",
              "Each feature, with the margin, lies whole in one rectangle. One that is too large "
              "for that is named in the log, and is covered in the ordinary way.");
}

Definition* within() {
  return advanced(optional(withHelp(
      new QgsProcessingParameterExtent("WITHIN", "Extent to stay within"),
      "No rectangle may leave it, and no margin or overlap is needed beyond it. It must be in the "
      "working CRS.")));
}

Definition* assigned() {
  return extraSink("ASSIGNED", "Features with their pages", compat::kGeometryLayer,
                   "The target's features, each with the page on which it lies furthest from the "
                   "edge, or else the page that shows the most of it.");
}

Definition* keepDemands() {
  Definition* definition = flag(
      "KEEP_DEMANDS", wording::tr("Keep the demands that the rectangles were made with"),
      wording::tr("Existing rectangles bring their margin, overlaps and whole features in their "
                  "fields. These hold wherever none is given here."));
  definition->setDefaultValue(true);
  return advanced(optional(definition));
}

std::vector<Definition*> laps() {
  using wording::tr;
  return {
      advanced(optional(number("OVERLAP_X", tr("Overlap along the width"), {}, 0,
                               tr("Takes the place of the overlap between rectangles that "
                                  "stand side by side. It turns with the layout.")))),
      advanced(optional(number("OVERLAP_Y", tr("Overlap along the height"), {}, 0,
                               tr("Takes the place of the overlap between rectangles that "
                                  "stand one above the other. It turns with the layout.")))),
      // In the order of OverlapUnit.
      advanced(optional(choice(
          "OVERLAP_UNIT", tr("Unit of the overlaps"),
          {tr("A length"), tr("Per cent of each side"), tr("Pixels (for tiles on a raster)")},
          tr("For the overlap, and for those along the width and the height.")))),
      advanced(optional(flag("SEAMS_ONLY", tr("Overlap only at the seams"),
                             tr("The overlap is wanted where rectangles meet, and not beyond the "
                                "target's edge, as with the sheets of a roof."))))};
}

std::vector<std::unique_ptr<Definition>>::iterator List::find(const QString& name) {
  const auto found =
      std::find_if(definitions_.begin(), definitions_.end(),
                   [&](const auto& definition) { return definition->name() == name; });
  Q_ASSERT(found != definitions_.end());
  return found;
}

void List::append(const std::vector<Definition*>& definitions) {
  for (Definition* definition : definitions) definitions_.emplace_back(definition);
}

void List::insertAfter(const QString& name, Definition* definition) {
  definitions_.emplace(find(name) + 1, definition);
}

void List::makeAdvanced(const QStringList& names) {
  for (const QString& name : names) advanced(&at(name));
}

void List::makeDynamic(const QStringList& names) {
  for (const auto& definition : definitions_) {
    if (!names.contains(definition->name())) continue;
    definition->setIsDynamic(true);
    definition->setDynamicLayerParameterName("INPUT");
    definition->setDynamicPropertyDefinition(
        {definition->name(), definition->description(), QgsPropertyDefinition::Double});
  }
}

void List::reword(const QString& name, const QString& label, const QString& help) {
  withHelp(&at(name), help)->setDescription(label);
}

}  // namespace rectcover::host::parameter
