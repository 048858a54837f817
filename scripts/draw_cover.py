"""Draws a target and its rectangles as a PNG picture. Needs QGIS's own Python."""
import argparse
import os
import sys
import tempfile

from qgis.core import (QgsApplication, QgsFillSymbol, QgsMapRendererSequentialJob, QgsMapSettings,
                       QgsVectorLayer)
from qgis.PyQt.QtCore import QSize

LONGER_SIDE = 1000  # pixels


def styled_layer(source: str, fill: str, outline: str) -> QgsVectorLayer:
    layer = QgsVectorLayer(source, "", "ogr")
    if not layer.isValid() or layer.featureCount() == 0:
        raise ValueError(f"{source} cannot be opened, or has no features")
    layer.renderer().setSymbol(QgsFillSymbol.createSimple(
        {"color": fill, "outline_color": outline, "outline_width": "0.3"}))
    return layer


def draw(target_source: str, rectangles_source: str, picture: str) -> None:
    target = styled_layer(target_source, "226,214,180", "120,105,70")
    rectangles = styled_layer(rectangles_source, "40,110,190,45", "25,80,150")
    extent = rectangles.extent()
    extent.scale(1.06)
    pixels_per_unit = LONGER_SIDE / max(extent.width(), extent.height())

    settings = QgsMapSettings()
    settings.setLayers([rectangles, target])
    settings.setDestinationCrs(rectangles.crs())
    settings.setOutputSize(QSize(round(extent.width() * pixels_per_unit),
                                 round(extent.height() * pixels_per_unit)))
    settings.setExtent(extent)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    if not job.renderedImage().save(picture):
        raise ValueError(f"{picture} cannot be written")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("target", "rectangles", "picture"):
        parser.add_argument(name)
    arguments = parser.parse_args()

    with tempfile.TemporaryDirectory() as profile:
        os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=profile,
                          XDG_RUNTIME_DIR=profile)
        application = QgsApplication([], False)
        application.initQgis()
        status = 0
        try:
            draw(arguments.target, arguments.rectangles, arguments.picture)
        except ValueError as error:
            print(error, file=sys.stderr)
            status = 1
        application.exitQgis()
    return status


if __name__ == "__main__":
    sys.exit(main())
