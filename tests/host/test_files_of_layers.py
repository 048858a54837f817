"""A path to a file that holds several layers."""
import zipfile

from harness import HostTest, box, layer_of, run
from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProject, QgsVectorLayer


def points(tag, *longitudes):
    return "".join(f'<{tag} lat="47" lon="{longitude}"/>' for longitude in longitudes)


def track(name, *longitudes):
    return f"<trk><name>{name}</name><trkseg>{points('trkpt', *longitudes)}</trkseg></trk>"


def route(name, *longitudes):
    return f"<rte><name>{name}</name>{points('rtept', *longitudes)}</rte>"


def placemark(longitude):
    return f"<Placemark><Point><coordinates>{longitude},47</coordinates></Point></Placemark>"


START = '<wpt lat="47" lon="9"><name>start</name></wpt>'
FOLDERS = f"""<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{placemark(9)}
  <Folder><name>Day</name>{placemark(9.1)}<Folder><name>Day</name>{placemark(9.2)}</Folder></Folder>
  <Folder><name>Empty</name></Folder>
  <Folder><name>A|B</name><Placemark><LineString><coordinates>9.3,47 9.301,47</coordinates>
    </LineString></Placemark></Folder></Document></kml>"""


class FilesOfLayers(HostTest):
    def gpx(self, *elements):
        path = self.folder / "walk.gpx"
        path.write_text('<?xml version="1.0"?><gpx version="1.1" creator="test" '
                        f'xmlns="http://www.topografix.com/GPX/1/1">{"".join(elements)}</gpx>')
        return path

    def tiles_of(self, source, **options):
        return run("tiles", INPUT=source, WIDTH=1000, **options)

    def test_a_gpx_file_is_its_waypoints_routes_and_tracks(self):
        path = self.gpx(START, route("ferry", 9.1, 9.101), track("walk", 9.2, 9.201))
        result = self.tiles_of(path)
        self.assertEqual((result["COUNT"], result.warnings), (3, ""))
        limited = QgsProcessingFeatureSourceDefinition(str(path), False, 2)
        self.assertEqual(self.tiles_of(limited)["COUNT"], 2)

    def test_tracks_and_routes_keep_the_order_of_the_file(self):
        path = self.gpx(track("a", 9, 9.001), route("b", 9.1, 9.101), track("c", 9.2, 9.201))
        each = self.tiles_of(path, EACH_FEATURE=True)
        self.assertEqual([(tile["target"], round(tile.geometry().centroid().asPoint().x(), 1))
                          for tile in each.features()], [(1, 9), (2, 9.1), (3, 9.2)])
        groups = self.tiles_of(path, GROUP_FIELD="name")
        self.assertEqual([tile["target"] for tile in groups.features()], ["a", "b", "c"])

    def test_a_gpx_file_that_breaks_off_is_refused(self):
        path = self.gpx(START, *(track("day", *[9.1, 9.2] * 100) for _ in range(20)))
        path.write_bytes(path.read_bytes()[:-5000])
        # A newer GDAL does not even open it.
        self.assertRefused("could not be read in full|Could not load source layer", "tiles",
                           INPUT=path, WIDTH=1000)

    def test_a_kml_or_kmz_file_is_all_its_folders(self):
        (self.folder / "trip.kml").write_text(FOLDERS)
        with zipfile.ZipFile(self.folder / "trip.kmz", "w") as archive:
            archive.writestr("doc.kml", FOLDERS)
        for name in "trip.kml", "trip.kmz":
            result = self.tiles_of(self.folder / name)
            self.assertEqual((result["COUNT"], result.warnings), (4, ""))

    def test_one_layer_of_a_gpx_file_can_still_be_chosen(self):
        path = self.gpx(START, track("walk", 9.2, 9.201))
        result = self.tiles_of(f"{path}|layername=tracks")
        self.assertEqual((result["COUNT"], result.warnings), (1, ""))
        result = self.tiles_of(QgsVectorLayer(str(path), "walk"))
        self.assertEqual(result["COUNT"], 1)
        self.assertRegex(result.warnings, "Only the layer 'waypoints'.*'tracks'")

    def test_for_other_formats_a_warning_names_the_layer_read_and_the_others(self):
        path = self.save(layer_of(box(0, 0, 9, 9)), layer_name="fields")
        self.save(layer_of((None, 1), kind="None", fields="n:integer"), layer_name="notes")
        self.assertEqual(self.tiles_of(path).warnings, "")
        self.save(layer_of(box(5000, 0, 5009, 9)), layer_name="woods")
        self.assertRegex(self.tiles_of(path).warnings,
                         r"Only the layer 'fields' .* and not 'woods'\. .*\|layername=")
        self.assertEqual(self.tiles_of(f"{path}|layername=woods").warnings, "")
        self.addCleanup(QgsProject.instance().clear)
        loaded = QgsProject.instance().addMapLayer(QgsVectorLayer(str(path), "Fields"))
        self.assertEqual(self.tiles_of(loaded.id()).warnings, "")

    def test_the_same_warning_holds_for_tables_of_sizes(self):
        for name in "small", "large":
            path = self.save(layer_of((None, 9, 9), kind="None", fields="w:integer,h:integer"),
                             "stock.gpkg", name)
        result = run("cover", INPUT=layer_of(box(0, 0, 9, 9)), SIZES=path)
        self.assertRegex(result.warnings, "Only the layer 'small' .* and not 'large'")
