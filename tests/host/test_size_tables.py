"""Every way that a size table reaches SIZES. What its cells mean is tested in tests/processing."""
import json

from harness import METRIC, HostTest, Log, box, layer_of, new_context, qgis_process, run
from osgeo import gdal
from qgis.core import (QgsProcessingFeatureSourceDefinition, QgsProcessingModelAlgorithm,
                       QgsProcessingModelChildAlgorithm, QgsProcessingModelChildParameterSource,
                       QgsProcessingModelOutput, QgsProcessingUtils, QgsProject, QgsVectorLayer)

DOT = box(500000, 0, 500001, 1)


def sides(feature):
    extent = feature.geometry().boundingBox()
    return round(extent.width(), 6), round(extent.height(), 6)


class SizeTables(HostTest):
    def setUp(self):
        super().setUp()
        self.addCleanup(QgsProject.instance().clear)

    def file(self, name, text, encoding="utf-8"):
        path = self.folder / name
        path.write_bytes(text.encode(encoding))
        return path

    def workbook(self, name, text, *open_options):
        """Every cell is text unless GDAL is told to detect types."""
        source = gdal.OpenEx(str(self.file("cells.csv", text)), gdal.OF_VECTOR,
                             open_options=list(open_options))
        gdal.VectorTranslate(str(self.folder / name), source)
        return self.folder / name

    def load(self, source, provider="ogr"):
        layer = QgsVectorLayer(str(source), "stock", provider)
        self.assertTrue(layer.isValid(), source)
        return QgsProject.instance().addMapLayer(layer)

    def cover(self, sizes, crs=METRIC, **options):
        return run("cover", INPUT=layer_of(DOT, crs=crs), SIZES=sizes, **options)

    def assertOnlySize(self, sizes, expected, **options):
        outcome = self.cover(sizes, **options)
        self.assertIn(": 1 size,", outcome.log)
        (feature,) = outcome.features()
        self.assertEqual(sides(feature), expected)
        return feature

    def test_files_that_qgis_would_misread_are_read_loaded_or_not(self):
        for index, (text, encoding) in enumerate([
                ("name;width;height\nGröße;12,5;8\n", "cp1252"),
                ("Stock\n\nname,width,height\nGröße,12.5,8\n", "utf-8"),
                ("sep=;\nname;width;height\nGröße;12,5;8\n", "utf-8-sig"),
                ("name;width, m;height, m\nGröße;12,5;8\n", "utf-8")]):
            with self.subTest(text):
                path = self.file(f"sizes{index}.csv", text, encoding)
                self.assertEqual(self.assertOnlySize(path, (12.5, 8))["name"], "Größe")
                layer = self.load(path.as_uri() + "?type=csv&geomType=none", "delimitedtext")
                self.assertEqual(self.assertOnlySize(layer, (12.5, 8))["name"], "Größe")

    def test_excels_unicode_text_passes_through_qgis_process(self):
        sizes = self.file("sizes.txt", "Width (cm)\tHeight (cm)\r\n1250\t800\r\n", "utf-16")
        results = qgis_process("cover", INPUT=self.save(layer_of(DOT)), SIZES=sizes,
                               OUTPUT=self.folder / "out.gpkg")
        (feature,) = QgsVectorLayer(results["OUTPUT"]).getFeatures()
        self.assertEqual(sides(feature), (12.5, 8))

    def test_workbooks_are_read_whether_their_cells_are_numbers_or_text(self):
        for suffix in ("xlsx", "ods"):
            for typed in ("YES", "NO"):
                with self.subTest(suffix=suffix, typed=typed):
                    path = self.workbook(f"{typed}.{suffix}", "W,H,qty\n12.5,8,2\n",
                                         f"AUTODETECT_TYPE={typed}")
                    self.assertOnlySize(path, (12.5, 8))
                    self.assertOnlySize(f"{path}|layername=cells", (12.5, 8))
                    self.assertOnlySize(self.load(path), (12.5, 8))

    def test_a_stored_number_is_never_ambiguous(self):
        stock = layer_of((None, 1.125, "2,5"), kind="None", fields="width:double,height:string")
        self.assertOnlySize(stock, (1.125, 2.5))
        self.assertOnlySize(self.save(stock, "stock.gpkg"), (1.125, 2.5))

    def test_a_filter_a_selection_a_limit_and_an_unsaved_edit_are_respected(self):
        layer = self.load(self.table("3,4,1", "5,6,1"))
        layer.setSubsetString("width = '5'")
        self.assertOnlySize(layer, (5, 6))
        self.assertOnlySize(layer.source(), (5, 6))
        layer.setSubsetString("")
        layer.selectByExpression("width = '5'")
        self.assertOnlySize(QgsProcessingFeatureSourceDefinition(layer.id(), True), (5, 6))
        self.assertOnlySize(QgsProcessingFeatureSourceDefinition(layer.id(), False, 1), (3, 4))
        layer.startEditing()
        layer.deleteSelectedFeatures()
        self.assertOnlySize(layer, (3, 4))
        self.assertOnlySize(layer.source(), (3, 4))

    def test_a_selection_works_where_qgis_took_the_header_for_data(self):
        layer = self.load(self.workbook("text.xlsx", "width,height\n3,4\n5,6\n"))
        layer.selectByIds([max(layer.allFeatureIds())])
        self.assertOnlySize(QgsProcessingFeatureSourceDefinition(layer.id(), True), (5, 6))

    def test_an_empty_selection_is_refused(self):
        layer = self.load(self.table("3,4,1"))
        self.assertRefused("no sizes.*selection", INPUT=layer_of(DOT),
                           SIZES=QgsProcessingFeatureSourceDefinition(layer.id(), True))

    def test_a_layers_own_separator_and_encoding_are_used(self):
        path = self.file("odd.txt", "name:width:height\nŁódź:3:4\n", "cp1250")
        layer = self.load(path.as_uri() + "?type=csv&delimiter=:&encoding=windows-1250"
                          "&geomType=none", "delimitedtext")
        self.assertEqual(self.assertOnlySize(layer, (3, 4))["name"], "Łódź")

    def test_a_memory_table_from_an_earlier_step_of_a_model_is_read(self):
        source = QgsProcessingModelChildParameterSource
        model = QgsProcessingModelAlgorithm("model")
        steps = {
            "pick": ("native:extractbyexpression", {
                "INPUT": source.fromStaticValue(str(self.table("3,4,1", "5,6,1"))),
                "EXPRESSION": source.fromStaticValue("width = '5'")}),
            "cover": ("rectcover:cover", {
                "INPUT": source.fromStaticValue(str(self.save(layer_of(DOT)))),
                "SIZES": source.fromChildOutput("pick", "OUTPUT")})}
        for name, (algorithm, parameters) in steps.items():
            step = QgsProcessingModelChildAlgorithm(algorithm)
            step.setChildId(name)
            for key, value in parameters.items():
                step.addParameterSources(key, [value])
            if name == "cover":
                output = QgsProcessingModelOutput("out")
                output.setChildOutputName("OUTPUT")
                step.setModelOutputs({"out": output})
            model.addChildAlgorithm(step)
        model.updateDestinationParameters()
        (key,) = (parameter.name() for parameter in model.destinationParameterDefinitions())

        context, log = new_context(), Log()
        results, succeeded = model.run({key: "TEMPORARY_OUTPUT"}, context, log)
        self.assertTrue(succeeded, log.lines)
        layer = QgsProcessingUtils.mapLayerFromString(results[key], context)
        self.assertEqual([sides(feature) for feature in layer.getFeatures()], [(5, 6)])

    def test_columns_are_chosen_by_the_field_parameters(self):
        sizes = self.table("4,3,2,9,big", header="a,b,c,d,e")
        outcome = self.cover(sizes, WIDTH_FIELD="b", HEIGHT_FIELD="1", COUNT_FIELD="c",
                             COST_FIELD="d", NAME_FIELD="e")
        (feature,) = outcome.features()
        self.assertEqual((sides(feature), outcome["COST"], feature["name"]), ((3, 4), 9, "big"))

    def test_a_price_list_without_counts_says_that_one_of_each_is_taken(self):
        outcome = run("cover", INPUT=layer_of(box(0, 0, 10, 10)),
                      SIZES=self.table("3,4,9.5", header="width,height,price"))
        self.assertEqual(outcome["STATUS"], "impossible")
        self.assertRegex(outcome.warnings, 'only one rectangle of each size.*"count".*"unlimited"')

    def test_micrometres_are_converted(self):
        self.assertOnlySize(self.table("3e6,4e6", header="width (µm),height (micron)"), (3, 4))

    def test_one_column_gives_both_sides_in_a_file_a_workbook_and_a_layer(self):
        text = "name,size\nsmall,300 x 400 cm\n"
        workbook = self.workbook("sizes.xlsx", text)
        stock = layer_of((None, "3 × 4 m"), kind="None", fields="size:string")
        for sizes in self.file("sizes.csv", text), workbook, self.load(workbook), stock:
            self.assertOnlySize(sizes, (3, 4))

    def test_units_are_converted_to_the_foot_that_the_crs_has(self):
        sizes = self.table("1200 m,2400 m,1")
        self.assertOnlySize(sizes, (3937, 7874), crs="EPSG:2263")
        self.assertOnlySize(self.table("3048 m,6096 m,1"), (10000, 20000), crs="EPSG:2222")

    def test_other_columns_reach_the_output_and_text_stays_text(self):
        sizes = self.table("3,4,007,=1+1,x,y", header="width,height,code,note,fid,note")
        for suffix in ("gpkg", "xlsx", "ods"):
            with self.subTest(suffix):
                outcome = self.cover(sizes, OUTPUT=self.folder / f"out.{suffix}")
                (feature,) = outcome.features()
                self.assertEqual([feature[name] for name in ("code", "note", "fid_2", "note_2")],
                                 ["007", "=1+1", "x", "y"])

    def test_a_layers_numbers_are_carried_as_numbers(self):
        stock = layer_of((None, 3, 4, 7, 2.5), kind="None",
                         fields="width:integer,height:integer,lot:integer,mass:double")
        self.cover(stock, OUTPUT=self.folder / "out.geojson")
        (feature,) = json.loads((self.folder / "out.geojson").read_text())["features"]
        self.assertEqual((feature["properties"]["lot"], feature["properties"]["mass"]), (7, 2.5))

    def test_errors_name_the_file_the_row_and_the_cure(self):
        for sizes, pattern in [
                (self.table("3,4,1", "5,six,1"), r'sizes\.csv, line 3: the height "six".*Write'),
                (self.table("3,4,1e12", name="many.csv"), r"many\.csv, line 2.*limit.*unlimited"),
                (self.file("empty.csv", ""), r"empty\.csv: it is empty"),
                (self.file("junk.gpkg", "\1\2\3\4"), r"junk\.gpkg: this is not a text file"),
                (self.folder / "absent.csv", r"absent\.csv not found")]:
            with self.subTest(pattern):
                self.assertRefused(pattern, INPUT=layer_of(DOT), SIZES=sizes)
