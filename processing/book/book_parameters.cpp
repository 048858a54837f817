#include "processing/book/book_parameters.h"

#include "processing/base/wording.h"
#include "processing/book/printed_words.h"

namespace rectcover::host::book {
namespace {

constexpr double kWidestGutter = 50;

parameter::Definition* newText(const char* name, const QString& label, const QString& help) {
  return parameter::withHelp(new QgsProcessingParameterString(name, label), help);
}

}  // namespace

std::vector<parameter::Definition*> newPrintParameters() {
  using wording::tr;
  std::vector<parameter::Definition*> definitions{
      // In the order of Grid.
      parameter::withHelp(
          new QgsProcessingParameterEnum("GRID", tr("Grid on the maps"),
                                         {tr("None"), tr("Squares (A1, B2)"), tr("Coordinates")}),
          tr("An index refers to the squares, and by default a book with an index has them. "
             "Coordinates are in the sheets' CRS.")),
      newText("CREDITS", tr("Credits"),
              tr("Printed on every map, beside the layers' own attributions.")),
      parameter::flag("LEGEND", tr("Add a legend"),
                      tr("A page with the legend of the maps' layers.")),
      parameter::flag("DUPLEX", tr("Facing pages"),
                      tr("For printing on both sides: the numbers are on the outside, and the maps "
                         "begin on a right-hand page.")),
      parameter::withHelp(
          new QgsProcessingParameterNumber("GUTTER", tr("Gutter for the binding (mm)"),
                                           compat::kDouble, 0, true, 0, kWidestGutter),
          tr("Added to the inner margin. Give the same when making the sheets and when printing "
             "them, so that their size allows for it.")),
      newText("LANGUAGE", tr("Language of the book"),
              tr("A code such as de, for the printed words and the order of the index. By default "
                 "QGIS's own. There are words for %1.")
                  .arg(translatedLanguages()))};
  for (auto* definition : definitions) parameter::advanced(parameter::optional(definition));
  return definitions;
}

void warnOfIdlePrintParameters(Run& run) {
  QStringList idle;
  for (const char* name : {"GRID", "CREDITS", "LANGUAGE"}) {
    if (run.isSet(name)) idle << run.label(name);
  }
  for (const char* name : {"LEGEND", "DUPLEX"}) {
    if (run.flag(name)) idle << run.label(name);
  }
  if (run.number("GUTTER") > 0 && (run.isSet("LAYOUT") || run.isSet("FRAME_WIDTH"))) {
    idle << run.label("GUTTER");
  }
  if (idle.isEmpty()) return;
  run.warning(wording::tr("Without %1, these change nothing: %2. Give them to 'Print a map book'.")
                  .arg(run.label("PDF"), idle.join(", ")));
}

void allowForGutter(MapFrame& frame, bool isMixed, const Run& run) {
  const double gutter = run.number("GUTTER");
  if (!frame.paper || gutter == 0) return;
  double& side = isMixed && frame.height < frame.width ? frame.height : frame.width;
  if (gutter >= side) {
    throw QgsProcessingException(wording::tr("%1 and %2 leave no room for the map. Give less.")
                                     .arg(run.label("GUTTER"), run.label("PAPER_MARGIN")));
  }
  side -= gutter;
  frame.origin += wording::tr(" and a gutter of %1 mm").arg(gutter);
}

}  // namespace rectcover::host::book
