"""Makes the project, the sheets and the model in examples/map-book afresh.

In the Python console of a QGIS desktop that has the plugin:
    import runpy; runpy.run_path("scripts/make_map_book.py", run_name="__main__")
"""
import re
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import processing
from qgis.core import (
    QgsApplication, QgsCoordinateReferenceSystem, QgsFillSymbol, QgsLayoutItem, QgsLayoutItemLabel,
    QgsLayoutItemMap, QgsLayoutItemScaleBar, QgsLayoutObject, QgsLayoutPoint, QgsLayoutSize,
    QgsPalLayerSettings, QgsPrintLayout, QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm, QgsProcessingModelOutput, QgsProcessingModelParameter,
    QgsProcessingParameterFeatureSource, QgsProcessingParameterLayout, QgsProcessingParameterNumber,
    QgsProject, QgsProjectMetadata, QgsProperty, QgsRectangle, QgsReferencedRectangle,
    QgsScaleBarSettings, QgsTextFormat, QgsUnitTypes, QgsVectorLayer, QgsVectorLayerSimpleLabeling)
from qgis.core import QgsProcessingModelChildParameterSource as Source
from qgis.PyQt.QtCore import QPointF, Qt
from qgis.PyQt.QtGui import QColor, QFont

FOLDER = Path(__file__).resolve().parents[1] / "examples/map-book"
CRS = QgsCoordinateReferenceSystem("EPSG:32633")
SCALE = 750_000
SEA = QColor(222, 236, 245)
WIDTH = "if(orient = 'portrait', 210, 297)"
HEIGHT = "if(orient = 'portrait', 297, 210)"


def world_layer(name: str, table: str, subset: str, fill: str, outline: str) -> QgsVectorLayer:
    """The project names QGIS's own data as inbuilt:/data, wherever that is installed."""
    world = f"{QgsApplication.pkgDataPath()}/resources/data/world_map.gpkg"
    layer = QgsVectorLayer(f"{world}|layername={table}|subset={subset}", name, "ogr",
                           QgsVectorLayer.LayerOptions(False))
    layer.renderer().setSymbol(QgsFillSymbol.createSimple(
        {"color": fill, "outline_color": outline, "outline_width": "0.2"}))
    return QgsProject.instance().addMapLayer(layer)


def show_names_on_pages(layer: QgsVectorLayer) -> None:
    text = QgsTextFormat()
    text.setSize(13)
    text.setColor(QColor(90, 80, 50))
    labels = QgsPalLayerSettings()
    labels.fieldName = "name"
    labels.setFormat(text)
    labels.placement = QgsPalLayerSettings.Horizontal
    labels.scaleVisibility = True
    labels.minimumScale = 3_000_000
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


def define(item: QgsLayoutItem, **expressions: str) -> None:
    for name, expression in expressions.items():
        item.dataDefinedProperties().setProperty(getattr(QgsLayoutObject, name),
                                                 QgsProperty.fromExpression(expression))


def add_map(layout: QgsPrintLayout, size: QgsLayoutSize, extent: QgsRectangle) -> QgsLayoutItemMap:
    item = QgsLayoutItemMap(layout)
    layout.addLayoutItem(item)
    item.setId("Map")
    item.attemptMove(QgsLayoutPoint(10, 10))
    item.attemptResize(size)
    item.setCrs(CRS)
    item.setExtent(extent)  # A new item has none to zoom from.
    item.attemptResize(size)
    item.zoomToExtent(extent)
    item.setBackgroundColor(SEA)
    item.setFrameEnabled(True)
    return item


def add_note(layout: QgsPrintLayout, text: str, x: str, y: str, width: float = 10) -> None:
    """Text in the paper's margin, centred on a place that follows the page's size."""
    label = QgsLayoutItemLabel(layout)
    layout.addLayoutItem(label)
    label.setText(f"[% {text} %]")
    label.setFont(QFont("Sans", 11))
    label.setHAlign(Qt.AlignHCenter)
    label.setVAlign(Qt.AlignVCenter)
    label.setReferencePoint(QgsLayoutItem.Middle)
    label.attemptResize(QgsLayoutSize(width, 10))
    define(label, PositionX=x, PositionY=y)


def new_layout(name: str) -> QgsPrintLayout:
    layout = QgsPrintLayout(QgsProject.instance())
    layout.initializeDefaults()
    layout.setName(name)
    QgsProject.instance().layoutManager().addLayout(layout)
    return layout


def add_book(sheets: QgsVectorLayer, layers: list[QgsVectorLayer]) -> None:
    layout = new_layout("Map book")
    atlas = layout.atlas()
    atlas.setEnabled(True)
    atlas.setCoverageLayer(sheets)
    atlas.setPageNameExpression("page")
    atlas.setSortFeatures(True)
    atlas.setSortExpression("page")
    define(layout.pageCollection().page(0), PaperOrientation="orient")

    item = add_map(layout, QgsLayoutSize(277, 190), sheets.extent())
    item.setLayers(layers)
    item.setKeepLayerSet(True)
    item.setScale(SCALE)
    item.setAtlasDriven(True)
    item.setAtlasScalingMode(QgsLayoutItemMap.Fixed)
    define(item, ItemWidth=f"{WIDTH} - 20", ItemHeight=f"{HEIGHT} - 20", MapScale='"scale"',
           MapRotation='"angle"')

    add_note(layout, "'Page ' || page || ' (' || label || ')'", "27", "5", 40)
    add_note(layout, "'1:' || format_number(\"scale\", 0)", f"{WIDTH} - 23", "5", 40)
    add_note(layout, "'▲ ' || page_up", f"{WIDTH} / 2", "5", 20)
    add_note(layout, "'▼ ' || page_down", f"{WIDTH} / 2", f"{HEIGHT} - 5", 20)
    add_note(layout, "'◀\\n' || page_left", "5", f"{HEIGHT} / 2")
    add_note(layout, "'▶\\n' || page_right", f"{WIDTH} - 5", f"{HEIGHT} / 2")

    bar = QgsLayoutItemScaleBar(layout)
    layout.addLayoutItem(bar)
    bar.setLinkedMap(item)
    bar.setStyle("Line Ticks Up")
    bar.applyDefaultSize(QgsUnitTypes.DistanceKilometers)
    bar.setNumberOfSegmentsLeft(0)
    bar.setSegmentSizeMode(QgsScaleBarSettings.SegmentSizeFitWidth)
    bar.setMinimumBarWidth(25)
    bar.setMaximumBarWidth(60)
    bar.setHeight(1.5)
    bar.setLabelBarSpace(0.8)
    bar.setBoxContentSpace(0)
    text = QgsTextFormat()
    text.setSize(8)
    bar.setTextFormat(text)
    define(bar, PositionX="10", PositionY=f"{HEIGHT} - 8.5")


def add_index(sheets: QgsVectorLayer) -> None:
    layout = new_layout("Index")
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(210, 297))
    add_map(layout, QgsLayoutSize(190, 277), sheets.extent().buffered(20_000))


def write_project(project: QgsProject, path: Path) -> None:
    """Layouts note the absolute paths of their layers, which would be wrong anywhere else."""
    project.write(str(path))
    member = path.with_suffix(".qgs").name
    with ZipFile(path) as archive:
        text = archive.read(member).decode()
    text = text.replace(f"{FOLDER}/", "./")
    text = text.replace(f"{QgsApplication.pkgDataPath()}/resources/", "inbuilt:/")
    with ZipFile(path, "w", ZIP_DEFLATED) as archive:
        archive.writestr(member, re.sub(r' saveUser\w*="[^"]*"', "", text))


def write_model() -> None:
    model = QgsProcessingModelAlgorithm("Area to PDF", "Map books")
    inputs = [QgsProcessingParameterFeatureSource("area", "Area"),
              QgsProcessingParameterNumber("pages", "Number of pages", defaultValue=6, minValue=1),
              QgsProcessingParameterLayout("layout", "Print layout with an atlas")]
    for place, definition in enumerate(inputs):
        parameter = QgsProcessingModelParameter(definition.name())
        parameter.setPosition(QPointF(130 + 240 * place, 60))
        model.addModelParameter(definition, parameter)

    def step(name: str, algorithm: str, place: QPointF,
             **sources: Source) -> QgsProcessingModelChildAlgorithm:
        child = QgsProcessingModelChildAlgorithm(algorithm)
        child.setChildId(name)
        child.setDescription(child.algorithm().displayName())
        child.setPosition(place)
        for parameter, source in sources.items():
            child.addParameterSources(parameter, [source])
        return child

    given, fixed = Source.fromModelParameter, Source.fromStaticValue
    model.addChildAlgorithm(step(
        "sheets", "rectcover:sheets", QPointF(250, 180), INPUT=given("area"), PAGES=given("pages"),
        LAYOUT=given("layout"), ORIENTATION=fixed(3), TIME_LIMIT=fixed(3),
        REQUIRE_COVER=fixed(True)))
    printing = step("printing", "native:atlaslayouttopdf", QPointF(490, 300),
                    LAYOUT=given("layout"), SORTBY_EXPRESSION=fixed("page"),
                    COVERAGE_LAYER=Source.fromChildOutput("sheets", "OUTPUT"))
    pdf = QgsProcessingModelOutput("pdf", "pdf")
    pdf.setChildId("printing")
    pdf.setChildOutputName("OUTPUT")
    pdf.setPosition(QPointF(610, 400))
    printing.setModelOutputs({"pdf": pdf})
    model.addChildAlgorithm(printing)
    model.updateDestinationParameters()
    model.toFile(str(FOLDER / "area-to-pdf.model3"))


def main() -> None:
    project = QgsProject.instance()
    project.clear()
    project.setBackgroundColor(SEA)
    neighbours = world_layer(
        "Neighbours", "countries",
        "iso_a2 IN ('FR','CH','AT','SI','HR','BA','ME','AL','GR','TN','DZ','MT','SM','VA','MC',"
        "'LI','DE','HU','RS','SK','MK','XK','CZ','RO','BG','UA')", "246,245,241", "200,200,195")
    italy = world_layer("Italy", "countries", "NAME = 'Italy'", "240,229,190", "120,105,70")
    provinces = world_layer("Provinces", "states_provinces", "admin = 'Italy'", "0,0,0,0",
                            "150,135,95,110")
    show_names_on_pages(provinces)

    (FOLDER / "sheets.geojson").unlink(missing_ok=True)
    processing.runAndLoadResults("rectcover:sheets", {
        "INPUT": italy, "SCALE": SCALE, "ORIENTATION": 3, "MARGIN": 1000, "CRS": CRS,
        "REQUIRE_COVER": True, "OUTPUT": str(FOLDER / "sheets.geojson")})
    sheets, = (layer for layer in project.mapLayers().values() if "sheets" in layer.source())
    sheets.setName("Sheets")
    project.setCrs(CRS)  # Only now: the desktop takes the CRS of the first layer.
    add_book(sheets, [provinces, italy, neighbours])
    add_index(sheets)

    project.viewSettings().setDefaultViewExtent(
        QgsReferencedRectangle(sheets.extent().buffered(30_000), CRS))
    project.setMetadata(QgsProjectMetadata())
    project.setTitle("A map book of Italy")
    write_project(project, FOLDER / "map-book.qgz")
    write_model()


if __name__ == "__main__":
    main()
