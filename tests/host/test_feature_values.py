"""Numbers that a field or an expression gives for each target."""
from harness import APPLICATION, HostTest, box, layer_of, qgis_process, run
from qgis.core import QgsProperty, QgsVectorLayer
from test_laps import turned
from test_raster_pixels import RasterTest, window

STEADY = dict(THREADS=2, WORK_LIMIT=50, TIME_LIMIT=600)
BATCH = dict(EACH_FEATURE=True, SUMMARY="TEMPORARY_OUTPUT", **STEADY)
X, Y = 500_000, 5_000_000
VALUE = QgsProperty.fromField("value")


def plots(*values, kind="double", width=20, height=10):
    return layer_of(*((box(X, Y + 2 * height * n, X + width, Y + height * (2 * n + 1)), value)
                      for n, value in enumerate(values)), fields=f"value:{kind}")


def column(done, name):
    return [row[name] for row in done.features("SUMMARY")]


class Batches(HostTest):
    def test_each_feature_gets_its_margin(self):
        done = run("tiles", INPUT=plots(0, 5), WIDTH=10, MARGIN=VALUE, **BATCH)
        self.assertEqual(column(done, "count"), [2, 6])
        self.assertGreater(column(done, "clearance")[1], 5 - 1e-6)
        self.assertEqual({(item["target"], item["min_margin"]) for item in done.features()},
                         {(1, 0), (2, 5)})

    def test_sides_overlaps_and_angles(self):
        def counts(*values, **job):
            return column(run("tiles", INPUT=plots(*values), **job, **BATCH), "count")

        self.assertEqual(counts(10, 5, WIDTH=VALUE), [2, 8])
        self.assertEqual(counts(10, 5, WIDTH=20, HEIGHT=VALUE), [1, 2])
        self.assertEqual(counts(0, 5, WIDTH=10, OVERLAP=VALUE), [2, 8])
        self.assertEqual(counts(0, 50, WIDTH=10, OVERLAP_X=VALUE, OVERLAP_UNIT=1), [2, 4])
        done = run("cover", INPUT=plots(0, 90), SIZES=self.tiles(10, 20), GOAL=1, ANGLE=VALUE,
                   **BATCH)
        self.assertEqual((column(done, "angle"), column(done, "count")), ([0, 90], [2, 1]))

    def test_the_manuals_expression_lays_the_width_along_the_longer_side(self):
        from_east = (0, 30, 60, 90, 120, 160)
        beds = layer_of(*(turned(box(X, Y, X + 18, Y + 4), angle) for angle in from_east))
        done = run("tiles", INPUT=beds, WIDTH=20, HEIGHT=5, **BATCH,
                   ANGLE=QgsProperty.fromExpression("90 - main_angle($geometry)"))
        self.assertEqual(column(done, "count"), [1] * len(from_east))

    def test_each_book_gets_its_scale_and_its_overlap_on_paper(self):
        done = run("sheets", INPUT=plots(10_000, 5000, width=2600, height=1700), SCALE=VALUE,
                   OVERLAP_MM=QgsProperty.fromExpression("value / 1000"), **BATCH)
        self.assertEqual((column(done, "count"), done["MAP_SCALE"]), ([1, 4], 10_000))
        self.assertEqual({(item["scale"], item["overlap_x"]) for item in done.features()},
                         {(10_000, 100), (5000, 25)})

    def test_each_route_gets_its_scale(self):
        road = f"LINESTRING({X} {Y}, {X + 5000} {Y})"
        done = run("strip", INPUT=layer_of((road, 20_000), (road, 10_000), fields="value:integer"),
                   SCALE=VALUE, **BATCH)
        self.assertEqual(column(done, "count"), [1, 2])

    def test_an_expression_sees_the_shape_and_the_layer_in_degrees(self):
        places = layer_of("POINT(8 46)", "POINT(20 46)", crs="EPSG:4326")
        done = run("tiles", INPUT=places, **BATCH,
                   WIDTH=QgsProperty.fromExpression("$x * length(@layer_name)"))
        self.assertEqual([item["width"] for item in done.features()], [32, 80])

    def test_a_bad_value_fails_its_own_target_by_name(self):
        done = run("tiles", INPUT=plots("0", None, "wide", "-1", kind="string"), WIDTH=10,
                   MARGIN=VALUE, **BATCH)
        self.assertEqual(column(done, "status"), ["covered", "error", "error", "error"])
        for reason, pattern in zip(column(done, "reason")[1:], [
                "feature 2 .*MARGIN.* NULL", "feature 3 .*'wide'", "feature 4 .*at least 0"]):
            self.assertRegex(reason, pattern)

    def test_qgis_process_takes_a_field_and_an_expression(self):
        output = self.folder / "tiles.shp"
        results = qgis_process("tiles", INPUT=self.save(plots(10, 5)), WIDTH="field:value",
                               HEIGHT="expression:value * 2", EACH_FEATURE="true", OUTPUT=output)
        self.assertEqual(results["COUNT"], 2 + 4)
        self.assertEqual({(item["width"], item["height"])
                          for item in QgsVectorLayer(str(output)).getFeatures()},
                         {(10, 20), (5, 10)})

    def test_the_dialogs_offer_them(self):
        overlaps = {"MARGIN", "OVERLAP", "OVERLAP_X", "OVERLAP_Y", "ANGLE", "BUDGET"}
        for name, expected in [("cover", overlaps), ("tiles", overlaps | {"WIDTH", "HEIGHT"}),
                               ("sheets", overlaps | {"SCALE", "OVERLAP_MM"}), ("verify", set())]:
            algorithm = APPLICATION.processingRegistry().algorithmById(f"rectcover:{name}")
            self.assertEqual({item.name() for item in algorithm.parameterDefinitions()
                              if item.isDynamic() and item.dynamicLayerParameterName() == "INPUT"},
                             expected)


class OnPixels(RasterTest):
    def test_each_label_gets_its_number_of_pixels(self):
        transform = (X, 0.5, 0, Y, 0, -0.8)
        labels = layer_of(*((window(transform, 0, 0, 64, 64), side) for side in (64, 32, 2.5)),
                          fields="value:double")
        done = run("tiles", INPUT=labels, RASTER=self.raster(transform), WIDTH=VALUE, **BATCH)
        self.assertEqual(column(done, "count"), [1, 4, 0])
        self.assertIn("whole number of pixels", column(done, "reason")[2])


class OneTarget(HostTest):
    def test_features_that_are_covered_together_must_agree(self):
        self.assertEqual(run("tiles", INPUT=plots(20, 20), WIDTH=VALUE, **STEADY)["COUNT"], 2)
        self.assertRefused("is 1 for feature 1 .* 2 for feature 2.*EACH_FEATURE", "tiles",
                           INPUT=plots(1, 2), WIDTH=10, MARGIN=VALUE)

    def test_a_property_is_never_taken_as_the_default(self):
        job = dict(name="tiles", INPUT=plots(1), WIDTH=10)
        self.assertRefused("has no field 'gap'", MARGIN=QgsProperty.fromField("gap"), **job)
        self.assertRefused("cannot be read", MARGIN=QgsProperty.fromExpression("1 +"), **job)
        self.assertRefused("TIME_LIMIT.*each feature", TIME_LIMIT=VALUE, **job)
        given = dict(INPUT=plots(1), RECTANGLES=layer_of(box(X - 2, Y - 2, X + 22, Y + 12)))
        for name in "verify", "adjust":
            self.assertRefused("MARGIN.*each feature", name, MARGIN=VALUE, **given)
        self.assertRefused("must be a number", "verify",
                           MARGIN=QgsProperty.fromExpression("@missing"), **given)
        self.assertFalse(
            run("verify", MARGIN=QgsProperty.fromExpression("1 + 2"), **given)["COVERED"])
