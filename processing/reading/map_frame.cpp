#include "processing/reading/map_frame.h"

#include <qgslayoutitemmap.h>
#include <qgslayoutitemregistry.h>
#include <qgsprintlayout.h>

#include <array>

#include "processing/base/crs_unit.h"

namespace rectcover::host {
namespace {

struct Paper {
  const char* name;
  double longSide;
  double shortSide;
};

/// Scripts name a paper by its position, so new ones go at the end.
constexpr std::array<Paper, 9> kPapers{{{"A4", 297, 210},
                                        {"A3", 420, 297},
                                        {"A2", 594, 420},
                                        {"A1", 841, 594},
                                        {"A0", 1189, 841},
                                        {"A5", 210, 148},
                                        {"Letter", 279.4, 215.9},
                                        {"Legal", 355.6, 215.9},
                                        {"Tabloid", 431.8, 279.4}}};

MapFrame frameOfPaper(const Run& run) {
  const Paper& paper = kPapers.at(static_cast<std::size_t>(run.choice("PAPER")));
  const double margin = run.number("PAPER_MARGIN");
  if (2 * margin >= paper.shortSide) {
    throw QgsProcessingException(
        QString("%1 is %2 mm, which leaves no room on %3 paper. Give it in millimetres.")
            .arg(run.label("PAPER_MARGIN"), QString::number(margin), paper.name));
  }
  return {paper.longSide - 2 * margin, paper.shortSide - 2 * margin,
          QString("%1 with margins of %2 mm").arg(paper.name).arg(margin),
          QSizeF(paper.longSide, paper.shortSide)};
}

MapFrame frameOfSides(const Run& run) {
  MapFrame frame{run.number("FRAME_WIDTH"), run.number("FRAME_HEIGHT"), "as given"};
  if (frame.width <= 0 || frame.height <= 0) {
    throw QgsProcessingException(
        QString(
            "%1 and %2 must both be above 0, in millimetres. Leave both out to use a paper size.")
            .arg(run.label("FRAME_WIDTH"), run.label("FRAME_HEIGHT")));
  }
  return frame;
}

/// The one that MAP names; otherwise the only one, or the only one that the atlas drives.
QgsLayoutItemMap* mapItemOf(QgsPrintLayout& layout, const Run& run) {
  QList<QgsLayoutItemMap*> maps;
  layout.layoutItems(maps);
  QStringList names;
  QList<QgsLayoutItemMap*> matches;
  const QString wanted = run.text("MAP");
  for (QgsLayoutItemMap* map : maps) {
    names.append("'" + map->displayName() + "'");
    if (wanted.isEmpty() ? maps.size() == 1 || map->atlasDriven()
                         : wanted == map->uuid() || wanted == map->displayName()) {
      matches.append(map);
    }
  }
  if (matches.size() == 1) return matches.front();
  throw QgsProcessingException(
      maps.isEmpty() ? QString("Layout '%1' has no map item. Add one.").arg(layout.name())
                     : QString("%1 must name one of the map items of layout '%2': %3.")
                           .arg(run.label("MAP"), layout.name(), names.join(", ")));
}

MapFrame frameOfLayout(const Run& run) {
  QgsPrintLayout* layout = QgsProcessingParameters::parameterAsLayout(
      run.algorithm().parameterDefinition("LAYOUT"), run.parameters(), run.context());
  if (layout == nullptr) {
    throw QgsProcessingException(
        QString("The project has no print layout '%1'. With qgis_process, name the project with "
                "--PROJECT_PATH.")
            .arg(run.text("LAYOUT")));
  }
  const QgsLayoutItemMap* map = mapItemOf(*layout, run);
  const double millimetre = layout->convertToLayoutUnits(QgsLayoutMeasurement(1));
  // In a unit that it does not know, QGIS takes the coordinates for degrees.
  const std::optional<double> metres = metresPerUnit(map->crs());
  const double exact =
      metres && map->crs().mapUnits() == compat::kUnknownUnit
          ? 1000 * *metres * map->extent().width() * millimetre / map->rect().width()
          : map->scale();
  // QGIS works the scale out with a rounded inch, which leaves 5000 as 4999.999995.
  const double scale = QString::number(exact, 'g', 8).toDouble();
  return {map->rect().width() / millimetre,
          map->rect().height() / millimetre,
          QString("'%1' of layout '%2'").arg(map->displayName(), layout->name()),
          {},
          scale,
          map->crs(),
          map};
}

}  // namespace

std::vector<parameter::Definition*> newFrameParameters() {
  using parameter::advanced;
  using parameter::optional;
  using parameter::withHelp;
  QStringList papers;
  for (const Paper& paper : kPapers) papers.append(paper.name);
  return {
      parameter::choice(
          "PAPER", "Paper", papers,
          "The map fills this paper up to its margins, unless a map frame or a print layout "
          "is given."),
      advanced(parameter::number("PAPER_MARGIN", "Paper margin (mm)", 10, 0,
                                 "The blank edge on each side of the paper.")),
      advanced(
          optional(parameter::number("FRAME_WIDTH", "Map frame width (mm)", {}, 0,
                                     "The width of the map on the page. Replaces the paper."))),
      advanced(optional(parameter::number("FRAME_HEIGHT", "Map frame height (mm)", {}, 0,
                                          "The height of the map on the page."))),
      advanced(optional(withHelp(
          new QgsProcessingParameterLayout("LAYOUT", "Take the map frame from a print layout"),
          "Its map item gives the frame and the working CRS, and also the scale if neither a scale "
          "nor a number of pages is given."))),
      advanced(optional(withHelp(
          new QgsProcessingParameterLayoutItem("MAP", "Map item", {}, "LAYOUT",
                                               QgsLayoutItemRegistry::LayoutMap),
          "Needed if the layout has several maps and the atlas does not drive just one.")))};
}

MapFrame mapFrameOf(const Run& run) {
  const bool hasSides = run.isSet("FRAME_WIDTH") || run.isSet("FRAME_HEIGHT");
  if (!run.isSet("LAYOUT")) {
    if (run.isSet("MAP")) {
      throw QgsProcessingException(
          QString("%1 needs its print layout, in %2.").arg(run.label("MAP"), run.label("LAYOUT")));
    }
    return hasSides ? frameOfSides(run) : frameOfPaper(run);
  }
  if (hasSides) {
    throw QgsProcessingException(
        QString("%1 and %2 are two ways to give the map frame. Give only one.")
            .arg(run.label("LAYOUT"), run.label("FRAME_WIDTH")));
  }
  return frameOfLayout(run);
}

}  // namespace rectcover::host
