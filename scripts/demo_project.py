"""Saves the layers of the example project for another country. Needs QGIS's own Python."""
import argparse
import os
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

from qgis.core import (QgsApplication, QgsDataProvider, QgsExpression, QgsFeature, QgsProject,
                       QgsRectangle, QgsVectorLayer)

EXAMPLE = Path(__file__).resolve().parents[1] / "examples/map-book/map-book.qgz"


def only(features: Iterable[QgsFeature]) -> str:
    return f"fid IN ({', '.join(str(feature.id()) for feature in features)})"


def source_of(table: str) -> str:
    return f"{QgsApplication.pkgDataPath()}/resources/data/world_map.gpkg|layername={table}"


def features_in(table: str, box: QgsRectangle) -> list[QgsFeature]:
    layer = QgsVectorLayer(source_of(table), table, "ogr")
    return list(layer.getFeatures(box))


def show(layer: QgsVectorLayer, table: str, subset: str) -> None:
    """The layer keeps its style."""
    layer.setDataSource(f"{source_of(table)}|subset={subset}", layer.name(), "ogr",
                        QgsDataProvider.ProviderOptions())


def save(country: str, path: str) -> None:
    project = QgsProject.instance()
    if not project.read(str(EXAMPLE)):
        raise ValueError(f"{EXAMPLE} cannot be opened")
    provinces, land, neighbours = (
        project.mapLayersByName(name)[0] for name in ("Provinces", "Italy", "Neighbours"))
    project.layoutManager().clear()
    project.removeMapLayers([key for key, layer in project.mapLayers().items()
                             if layer not in (provinces, land, neighbours)])
    project.layerTreeRoot().removeChildrenGroupWithoutLayers()
    project.setTitle(country)
    land.setName(country)
    show(land, "countries", f"NAME = {QgsExpression.quotedString(country)}")
    border = next(land.getFeatures()).geometry()
    show(provinces, "states_provinces", only(
        feature for feature in features_in("states_provinces", border.boundingBox())
        if border.intersects(feature.geometry().pointOnSurface())))
    # A local projection would fold the far side of the world over the pages.
    show(neighbours, "countries", only(features_in("countries", border.boundingBox().buffered(6))))
    if not project.write(path):
        raise ValueError(f"{path} cannot be written")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("country")
    parser.add_argument("project")
    arguments = parser.parse_args()

    with tempfile.TemporaryDirectory() as profile:
        os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=profile,
                          XDG_RUNTIME_DIR=profile)
        application = QgsApplication([], False)
        application.initQgis()
        status = 0
        try:
            save(arguments.country, arguments.project)
        except ValueError as error:
            print(error, file=sys.stderr)
            status = 1
        QgsProject.instance().clear()
        application.exitQgis()
    return status


if __name__ == "__main__":
    sys.exit(main())
