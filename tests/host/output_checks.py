"""What the tests of outputs share."""
import json
import sqlite3
import sys
from contextlib import closing
from pathlib import Path

from harness import METRIC, HostTest, box, call, layer_of, run
from qgis.core import (
    QgsProcessingOutputLayerDefinition, QgsProject, QgsProperty, QgsRemappingSinkDefinition,
    QgsVectorLayer)
from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, QTime

# Its coordinates need all 17 digits.
PLOT = box(654321.1234567891, 5432109.987654321, 654331.1234567891, 5432116.987654321)
# Too wide for a UTM zone, so it gets a CRS without a code.
COUNTRY = box(4, 44, 16, 50)
VALUES = {"day": QDate(2024, 2, 29), "clock": QTime(13, 14, 15),
          "moment": QDateTime(QDate(2024, 2, 29), QTime(13, 14, 15)), "flag": True,
          "words": ["a,b", "ž"], "numbers": [1, 2], "reals": [0.5, 1234567.125],
          "nested": {"a": [1, "x"]}}
BLOB = QByteArray(b"\x00\xff\x80'")


def layers_in(path):
    with closing(sqlite3.connect(path)) as database:
        return {name: database.execute(f'SELECT count(*) FROM "{name}"').fetchone()[0]
                for name, in database.execute("SELECT table_name FROM gpkg_contents").fetchall()}


def ask(path, statement):
    """In another process, which the locks of this one must hold off."""
    done = call([sys.executable, "-c", "import sqlite3, sys\n"
                 "print(sqlite3.connect(sys.argv[1]).execute(sys.argv[2]).fetchone()[0])",
                 path, statement])
    return done.stdout.strip() or done.stderr


def appending_to(destination):
    remapping = QgsRemappingSinkDefinition()
    remapping.addMappedField("page", QgsProperty.fromField("page"))
    output = QgsProcessingOutputLayerDefinition(str(destination))
    output.setRemappingDefinition(remapping)
    return output


class OutputTest(HostTest):
    def setUp(self):
        super().setUp()
        self.problem = dict(INPUT=layer_of(PLOT), SIZES=self.tiles(10 / 3), THREADS=1)

    def cover(self, **changes):
        return run("cover", **{**self.problem, **changes})

    def contents(self):
        return {path.name: path.is_file() and path.read_bytes() for path in self.folder.iterdir()}

    def assertHarmless(self, pattern, **changes):
        before = self.contents()
        self.assertRefused(pattern, **{**self.problem, **changes})
        self.assertEqual(self.contents(), before)

    def country(self):
        return dict(INPUT=layer_of(COUNTRY, crs="EPSG:4326"), SIZES=self.tiles(2e6))

    def in_project(self, layer):
        self.assertTrue(layer.isValid())
        self.addCleanup(QgsProject.instance().clear)
        return QgsProject.instance().addMapLayer(layer)

    def vrt(self, source, choice, name="seen.vrt"):
        """A layer 'seen'. A path lies beside the file. `choice` is a SrcLayer or a SrcSQL."""
        path, is_path = self.folder / name, isinstance(source, Path)
        place = source.name if is_path else source
        path.write_text(f"""<OGRVRTDataSource><OGRVRTLayer name="seen">
            <SrcDataSource relativeToVRT="{is_path:d}">{place}</SrcDataSource>
            {choice}</OGRVRTLayer></OGRVRTDataSource>""")
        return path

    def square_with(self, copies=2, **properties):
        """A GeoJSON file, whose fields take their types from these values."""
        path = self.folder / "square.geojson"
        square = {"type": "Polygon", "coordinates": [[[0, 0], [9, 0], [9, 9], [0, 9], [0, 0]]]}
        path.write_text(json.dumps({
            "type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": METRIC}},
            "features": [{"type": "Feature", "geometry": square, "properties": properties}]
            * copies}))
        return path

    def all_types(self):
        layer = QgsVectorLayer(str(self.square_with(**{
            **VALUES, "day": "2024-02-29", "clock": "13:14:15", "moment": "2024-02-29T13:14:15"})))
        self.assertEqual(next(layer.getFeatures()).attributes(), list(VALUES.values()))
        return layer
