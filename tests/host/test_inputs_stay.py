"""No output replaces what its run reads, however that is reached."""
import sqlite3
from contextlib import closing

from harness import layer_of
from osgeo import gdal
from output_checks import PLOT, OutputTest, layers_in
from qgis.core import QgsRasterLayer, QgsVectorLayer, QgsVirtualLayerDefinition

REFUSAL = "would overwrite the input"


class InputsStay(OutputTest):
    def two_tables(self):
        self.save(layer_of(PLOT), "plan.gpkg", "a")
        return self.save(layer_of(PLOT), "plan.gpkg", "b")

    def vrt(self, name, source, layer):
        path = self.folder / name
        path.write_text(f'''<OGRVRTDataSource><OGRVRTLayer name="seen">
            <SrcDataSource relativeToVRT="1">{source.name}</SrcDataSource>
            <SrcLayer>{layer}</SrcLayer></OGRVRTLayer></OGRVRTDataSource>''')
        return path

    def assertKeepsB(self, source, package):
        """The table b is refused, and another of the file is not."""
        self.assertRefused(REFUSAL, **{**self.problem, "INPUT": source},
                           OUTPUT=f"{package}|layername=b")
        self.cover(INPUT=source, OUTPUT=f"{package}|layername=cover")
        self.assertEqual(layers_in(package)["b"], 1)

    def test_an_input_is_never_overwritten(self):
        package, shapes = self.save(layer_of(PLOT)), self.save(layer_of(PLOT), "land.shp")
        database = self.save(layer_of(PLOT), "land.sqlite")
        (self.folder / "link.shp").symlink_to(shapes)
        for source, output in [
                (package, package), (package, f"ogr:dbname='{package}' table=\"LAND\" (geom)"),
                (f"{package}|layername=land", f"{package}|layername=land"),
                (shapes, self.folder / "link.shp"), (shapes, self.folder / "land.dbf"),
                (shapes, f"{self.folder}/../{self.folder.name}/land.shp"),
                (database, f"spatialite://dbname='{database}' table=\"land\" (geom)"),
                (shapes, self.problem["SIZES"])]:
            with self.subTest(output):
                self.assertRefused("would overwrite the input",
                                   **{**self.problem, "INPUT": source, "OUTPUT": output})
        self.assertEqual(layers_in(package), {"land": 1})
        self.assertHarmless("PROOF would overwrite the input SIZES", PROOF=self.problem["SIZES"])

    def test_a_shapefile_may_not_replace_the_crs_of_a_csv_input(self):
        source = self.table(f'"{PLOT}",1', header="WKT,id", name="land.csv")
        source.with_suffix(".prj").write_text(self.problem["INPUT"].crs().toWkt())
        self.assertHarmless("would overwrite the input", INPUT=source,
                            OUTPUT=source.with_suffix(".shp"))

    def test_a_shapefile_read_through_its_folder_stays(self):
        shapes = self.save(layer_of(PLOT), "land.shp")
        source = f"{self.folder}|layername=land"
        self.assertHarmless(REFUSAL, INPUT=source, OUTPUT=shapes)
        for _ in range(2):
            self.cover(INPUT=source, OUTPUT=self.folder / "cover.shp")

    def test_a_rasters_geopackage_stays(self):
        package = self.folder / "image.gpkg"
        image = gdal.GetDriverByName("GPKG").Create(str(package), 20, 20)
        image.SetGeoTransform([654320, 1, 0, 5432120, 0, -1])
        image.SetProjection(self.problem["INPUT"].crs().toWkt())
        del image
        self.assertRefused(REFUSAL, "tiles", INPUT=self.problem["INPUT"], WIDTH=8, REPORT=package,
                           RASTER=QgsRasterLayer(f"GPKG:{package}:image"))

    def test_a_shapefile_in_capitals_stays(self):
        self.save(layer_of(PLOT), "land.shp")
        for part in list(self.folder.glob("land.*")):
            part.rename(part.with_name(part.name.upper()))
        self.assertHarmless(REFUSAL, INPUT=self.folder / "LAND.SHP",
                            OUTPUT=self.folder / "LAND.shp")

    def test_what_lies_behind_a_vrt_stays(self):
        shapes, package = self.save(layer_of(PLOT), "land.shp"), self.two_tables()
        inner = self.vrt("inner.vrt", shapes, "land")
        for source in [inner, self.vrt("outer.vrt", inner, "seen")]:
            self.assertHarmless(REFUSAL, INPUT=source, OUTPUT=shapes)
        self.assertKeepsB(self.vrt("table.vrt", package, "b"), package)

    def test_what_lies_behind_a_virtual_layer_stays(self):
        shapes = self.save(layer_of(PLOT), "land.shp")
        land = self.in_project(QgsVectorLayer(str(shapes), "land"))
        for source in [[], ["land", land.id()], ["land", str(shapes), "ogr"]]:
            definition = QgsVirtualLayerDefinition()
            definition.setQuery("SELECT * FROM land")
            if source:
                definition.addSource(*source)
            self.assertHarmless(REFUSAL, OUTPUT=shapes,
                                INPUT=QgsVectorLayer(definition.toString(), "query", "virtual"))

    def test_a_table_behind_a_query_or_a_view_stays(self):
        package = self.two_tables()
        self.assertKeepsB(f"{package}|subset=SELECT * FROM b", package)
        with closing(sqlite3.connect(package)) as database:
            database.executescript("""
                CREATE VIEW seen AS SELECT fid, geom FROM b;
                INSERT INTO gpkg_contents (table_name, data_type, srs_id)
                    VALUES ('seen', 'features', 32631);
                INSERT INTO gpkg_geometry_columns
                    VALUES ('seen', 'geom', 'POLYGON', 32631, 0, 0)""")
        self.assertKeepsB(f"{package}|layername=seen", package)
