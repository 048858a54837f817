"""No output replaces what its run reads, however that is reached."""
import sqlite3
from contextlib import closing

from harness import box, layer_of, run
from osgeo import gdal
from output_checks import PLOT, OutputTest, layers_in
from qgis.core import (
    QgsMapLayerDependency, QgsRasterLayer, QgsVectorLayer, QgsVectorLayerJoinInfo,
    QgsVirtualLayerDefinition)

REFUSAL = "would overwrite the input"


class InputsStay(OutputTest):
    def two_tables(self):
        self.save(layer_of(PLOT), "plan.gpkg", "a")
        return self.save(layer_of(PLOT), "plan.gpkg", "b")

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

    def test_a_raster_stays_and_its_geopackage_takes_a_new_layer(self):
        package = self.folder / "image.gpkg"
        image = gdal.GetDriverByName("GPKG").Create(str(package), 20, 20)
        image.SetGeoTransform([654320, 1, 0, 5432120, 0, -1])
        image.SetProjection(self.problem["INPUT"].crs().toWkt())
        del image
        self.assertRefused(REFUSAL, "tiles", INPUT=self.problem["INPUT"], WIDTH=8, REPORT=package,
                           RASTER=QgsRasterLayer(f"GPKG:{package}:image"))
        tiles = dict(INPUT=self.problem["INPUT"], WIDTH=8, RASTER=package)
        for output in package, f"{package}|layername=image":
            self.assertRefused(REFUSAL, "tiles", **tiles, OUTPUT=output)
        for _ in range(2):
            result = run("tiles", **tiles, OUTPUT=f"{package}|layername=t")
            self.assertEqual(layers_in(package)["t"], result["COUNT"])
            self.assertEqual(QgsRasterLayer(str(package)).width(), 20)

    def test_a_shapefile_in_capitals_stays(self):
        self.save(layer_of(PLOT), "land.shp")
        for part in list(self.folder.glob("land.*")):
            part.rename(part.with_name(part.name.upper()))
        self.assertHarmless(REFUSAL, INPUT=self.folder / "LAND.SHP",
                            OUTPUT=self.folder / "LAND.shp")

    def test_what_lies_behind_a_vrt_stays(self):
        shapes, package = self.save(layer_of(PLOT), "land.shp"), self.two_tables()
        inner = self.vrt(shapes, "<SrcLayer>land</SrcLayer>", "inner.vrt")
        for source in [inner, self.vrt(inner, "", "outer.vrt")]:
            self.assertHarmless(REFUSAL, INPUT=source, OUTPUT=shapes)
        self.assertKeepsB(self.vrt(package, "<SrcLayer>b</SrcLayer>"), package)
        self.assertKeepsB(self.vrt(package, "<SrcSQL>SELECT * FROM b</SrcSQL>", "sql.vrt"), package)

    def test_a_layer_that_gives_an_extent_or_a_crs_stays(self):
        frame = self.save(layer_of(box(654300, 5432100, 654400, 5432200)), "frame.geojson")
        shown = self.in_project(QgsVectorLayer(str(frame), "frame"))
        for parameter in "WITHIN", "CRS":
            for value in frame, shown, shown.id(), "frame":
                with self.subTest(parameter, value=str(value)):
                    self.assertHarmless(f"{REFUSAL} {parameter}", **{parameter: value},
                                        OUTPUT=frame)

    def test_joined_layers_and_dependencies_stay(self):
        land = self.in_project(layer_of((PLOT, "1"), fields="id:string"))
        owners, towns, roads = (self.table("1,x", header="id,name", name=f"{name}.csv")
                                for name in ["owners", "towns", "roads"])
        layers = [land, *(self.in_project(QgsVectorLayer(str(path))) for path in [owners, towns])]
        for layer, joined in zip(layers, layers[1:]):
            join = QgsVectorLayerJoinInfo()
            join.setJoinLayer(joined)
            join.setJoinFieldName("id")
            join.setTargetFieldName("id")
            self.assertTrue(layer.addJoin(join))
        needed = self.in_project(QgsVectorLayer(str(roads)))
        land.setDependencies([QgsMapLayerDependency(needed.id())])
        for path in owners, towns, roads:
            self.assertHarmless(f"{REFUSAL} INPUT", INPUT=land, SUMMARY=path)

    def test_a_word_that_happens_to_name_a_layer_is_no_source(self):
        path = self.save(layer_of(PLOT), "name.geojson")
        self.in_project(QgsVectorLayer(str(path), "name"))
        result = self.cover(INPUT=layer_of((PLOT, "a"), fields="name:string"), GROUP_FIELD="name",
                            OUTPUT=path)
        self.assertEqual(len(result.features()), 9)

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
