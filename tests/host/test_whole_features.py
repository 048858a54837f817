"""KEEP_WHOLE, ASSIGNED, WITHIN and STAY_INSIDE, and the manual's way from labels to chips."""
import os
import random
import re

from harness import METRIC, PLUGINS, ROOT, HostTest, box, call, layer_of, run
from osgeo import gdal, osr
from qgis.core import NULL, QgsGeometry, QgsRectangle

QUICK = {"THREADS": 1, "WORK_LIMIT": 100, "TIME_LIMIT": 100}
THREE = box(0, 0, 20, 20), box(230, 0, 280, 20), box(490, 0, 510, 20)


def column(outcome, name, output="OUTPUT"):
    return [row[name] for row in outcome.features(output)]


def farms(seed, count=40):
    draw = random.Random(seed)
    corners = [(draw.uniform(0, 900), draw.uniform(0, 900)) for _ in range(count)]
    return [f"POLYGON(({x} {y}, {x + draw.uniform(20, 90)} {y + 5}, {x + 9} "
            f"{y + draw.uniform(20, 90)}, {x} {y}))" for x, y in corners]


class WholeTest(HostTest):
    def assertWhole(self, outcome, shapes, margin=0):
        self.assertEqual(outcome["STATUS"], "covered", outcome["REASON"])
        inner = [row.geometry().buffer(2e-6 - margin, 1) for row in outcome.features()]
        for shape in map(QgsGeometry.fromWkt, shapes):
            self.assertTrue(any(sheet.contains(shape) for sheet in inner), shape.asWkt(1))

    def image(self, side=1024, name="image.tif"):
        """Its pixels measure 1, and its lower left corner is the origin."""
        dataset = gdal.GetDriverByName("GTiff").Create(str(self.folder / name), side, side)
        dataset.SetGeoTransform((0, 1, 0, side, 0, -1))
        dataset.SetProjection(osr.GetUserInputAsWKT(METRIC))
        return self.folder / name


class KeepWhole(WholeTest):
    def test_a_feature_between_two_tiles_gets_a_third(self):
        cut = run("tiles", INPUT=layer_of(*THREE), WIDTH=256, **QUICK)
        whole = run("tiles", INPUT=layer_of(*THREE), WIDTH=256, KEEP_WHOLE=True, **QUICK)
        self.assertEqual((cut["COUNT"], whole["COUNT"], whole["OPTIMAL"]), (2, 3, True))
        self.assertWhole(whole, THREE)
        verdict = run("verify", INPUT=layer_of(*THREE), RECTANGLES=cut.layer(), KEEP_WHOLE=True)
        self.assertEqual((verdict["COVERED"], verdict["CUT_COUNT"], verdict["GAP_COUNT"]),
                         (False, 1, 0))
        self.assertIn("lie whole in none: 2.", verdict.warnings)

    def test_it_holds_with_every_other_option_and_verify_agrees(self):
        sizes = self.table("300,200,unlimited,5", "120,120,6,1", header="width,height,count,cost")
        for seed, (name, options) in enumerate([
                ("tiles", {"WIDTH": 300, "HEIGHT": 200, "QUARTER_TURNS": True, "ANGLE": 25}),
                ("tiles", {"WIDTH": 256, "RASTER": self.image()}),
                ("cover", {"SIZES": sizes, "GOAL": 2}),
                ("sheets", {"SCALE": 1000, "ORIENTATION": 3}),
                ("sheets", {"PAGES": 9})]):
            shapes = farms(seed)
            demands = {"INPUT": layer_of(*shapes), "KEEP_WHOLE": True, "MARGIN": 7, "OVERLAP": 20}
            result = run(name, **demands, **options, **QUICK)
            self.assertWhole(result, shapes, 7)
            verdict = run("verify", RECTANGLES=result.layer(), **demands)
            self.assertEqual((verdict["COVERED"], verdict["TOO_LARGE_COUNT"]), (True, 0), options)

    def test_the_parts_of_a_feature_stay_together_in_a_batch_in_degrees(self):
        places = layer_of(("MULTIPOINT(9 47, 9.01 47)", "a"),
                          ("MULTIPOINT(9.012 47, 9.022 47)", "a"),
                          ("MULTIPOINT(9.024 47, 9.03 47)", "a"), ("MULTIPOINT(100 10)", "b"),
                          crs="EPSG:4326", fields="farm:string")
        result = run("tiles", INPUT=places, WIDTH=1200, GROUP_FIELD="farm", KEEP_WHOLE=True,
                     ASSIGNED="TEMPORARY_OUTPUT", **QUICK)
        self.assertEqual([(row["target"], row["page"], row["whole"])
                          for row in result.features("ASSIGNED")],
                         [("a", 1, 1), ("a", 2, 1), ("a", 3, 1), ("b", 1, 1)])

    def test_features_that_are_too_large_are_named_with_what_would_hold_them(self):
        shapes = box(0, 0, 20, 20), box(100, 0, 500, 150)
        layer = layer_of(*zip(shapes, ["Barn", "Moor"]), fields="name:string")
        for name, options, cure in [
                ("tiles", {"WIDTH": 256}, "A size of 400 × 150 m would hold"),
                ("tiles", {"WIDTH": 256, "RASTER": self.image()}, "Tiles of 401 × 151 pixels"),
                ("sheets", {"SCALE": 1000}, "At 1:1,500, each would fit")]:
            result = run(name, INPUT=layer, KEEP_WHOLE=True, **options, **QUICK)
            self.assertEqual(result["TOO_LARGE_COUNT"], 1)
            self.assertIn("namely 2 (Moor). " + cure, result.warnings)
            self.assertWhole(result, shapes[:1])
            self.assertCovers(result.features(), shapes[1])

    def test_pages_find_a_scale_at_which_the_largest_feature_fits(self):
        book = run("sheets", INPUT=layer_of(box(0, 0, 2770, 100)), PAGES=50, KEEP_WHOLE=True,
                   **QUICK)
        self.assertEqual((book["COUNT"], book["MAP_SCALE"], book["OPTIMAL"]), (1, 10_000, True))


class Assigned(WholeTest):
    def test_each_feature_gets_the_page_on_which_it_is_furthest_from_the_edge(self):
        sheets = layer_of((box(0, 0, 100, 100), 7), (box(60, 0, 160, 100), 8),
                          fields="page:integer")
        places = layer_of((box(62, 40, 70, 50), "west"), (box(85, 40, 95, 50), "east"),
                          (box(50, 40, 150, 50), "cut"), (box(500, 0, 510, 9), "far"),
                          (None, "void"), fields="page:string")
        verdict = run("verify", INPUT=places, RECTANGLES=sheets, ASSIGNED=self.folder / "a.gpkg")
        self.assertEqual(
            [[row[name] for name in ("page_", "page", "whole", "clearance")]
             for row in verdict.features("ASSIGNED")],
            [["west", 7, 1, 30], ["east", 8, 1, 25], ["cut", 8, 0, NULL], ["far", NULL, 0, NULL],
             ["void", NULL, 0, NULL]])

    def test_features_keep_their_own_shapes_and_crs_without_keep_whole_too(self):
        line = "LineStringZ (9 47 5, 9.01 47.01 6)"
        result = run("tiles", INPUT=layer_of(line, crs="EPSG:4326"), WIDTH=5000, FIRST_PAGE=4,
                     ASSIGNED=self.folder / "lines.gpkg", **QUICK)
        [row] = result.features("ASSIGNED")
        self.assertEqual(row["page"], 4)
        self.assertEqual(row.geometry().asWkt(2), QgsGeometry.fromWkt(line).asWkt(2))
        self.assertEqual(result.layer("ASSIGNED").crs().authid(), "EPSG:4326")

    def test_a_file_of_several_geometry_types_and_an_empty_shard_can_be_assigned(self):
        mixed = self.folder / "mixed.csv"
        mixed.write_text(f'WKT,name\n"POINT(1 1)",well\n"{box(0, 0, 9, 9)}",yard\n')
        for output in "TEMPORARY_OUTPUT", self.folder / "a.gpkg", self.folder / "a.geojson":
            result = run("tiles", INPUT=mixed, CRS=METRIC, WIDTH=10, ASSIGNED=output)
            self.assertEqual([(row["name"], row["page"], row.geometry().area())
                              for row in result.features("ASSIGNED")],
                             [("well", 1, 0), ("yard", 1, 81)])
        result = run("tiles", INPUT=layer_of(box(0, 0, 9, 9)), WIDTH=10, EACH_FEATURE=True,
                     SHARD="2/2", ASSIGNED="TEMPORARY_OUTPUT")
        self.assertEqual(result.features("ASSIGNED"), [])


class StayInside(WholeTest):
    def test_tiles_move_onto_the_image_where_that_costs_nothing(self):
        labels = layer_of(box(5, 5, 25, 25), box(990, 600, 1015, 620))
        for options in {}, {"KEEP_WHOLE": True}:
            tiles = run("tiles", INPUT=labels, RASTER=self.image(), WIDTH=256, **options, **QUICK)
            self.assertEqual(column(tiles, "col_off"), [768, 0])
            self.assertEqual(column(tiles, "row_off")[1], 768)

    def test_a_whole_image_needs_no_overlap_beyond_its_edge(self):
        job = {"INPUT": layer_of(box(0, 0, 1024, 1024)), "OVERLAP": 256}
        free = run("tiles", RASTER=self.image(), WIDTH=512, **job, **QUICK)
        inside = run("tiles", RASTER=self.image(), WIDTH=512, STAY_INSIDE=True, **job, **QUICK)
        self.assertEqual((free["COUNT"], inside["COUNT"], inside["OPTIMAL"]), (16, 9, True))
        self.assertEqual(set(column(inside, "col_off") + column(inside, "row_off")), {0, 256, 512})
        for tiles, outside in (inside, 0), (free, 12):
            verdict = run("verify", RECTANGLES=tiles.layer(), WITHIN="0,1024,0,1024", **job)
            self.assertEqual((verdict["COVERED"], verdict["OUTSIDE_COUNT"]), (not outside, outside))

    def test_every_goal_and_a_number_of_pages_keep_within_an_extent(self):
        job = {"INPUT": layer_of("POLYGON((0 0, 900 40, 500 700, 0 0))"), "MARGIN": 30,
               "OVERLAP": 10, "WITHIN": f"0,910,0,800 [{METRIC}]"}
        runs = [("cover", {"SIZES": self.table("400,300,8"), "GOAL": goal}) for goal in range(5)]
        for name, options in runs + [("sheets", {"PAGES": 5}), ("sheets", {"SCALE": 1000})]:
            result = run(name, **job, **options, **QUICK)
            extent = result.layer().extent()
            self.assertTrue(QgsRectangle(0, 0, 910, 800).buffered(1e-6).contains(extent), options)
            self.assertTrue(run("verify", RECTANGLES=result.layer(), **job)["COVERED"], options)

    def test_what_cannot_stay_inside_is_refused_with_the_cure(self):
        for pattern, options in [
                (r"target reaches beyond the extent.*\(90, 0\)", {"WITHIN": "0,80,0,100"}),
                ("tile of 50 x 50 m is larger than the extent", {"WITHIN": "0,100,0,45"}),
                ("angle of 5°, no tile that stays within", {"WITHIN": "0,100,0,100", "ANGLE": 5}),
                ("is in EPSG:3857, but", {"WITHIN": "0,100,0,100 [EPSG:3857]"}),
                ("needs a raster", {"STAY_INSIDE": True}),
                ("beyond the extent", {"STAY_INSIDE": True, "RASTER": self.image(64)}),
                ("in a projected CRS", {"WITHIN": "8,10,46,48 [EPSG:4326]",
                                        "INPUT": layer_of("POINT(9 47)", crs="EPSG:4326")})]:
            self.assertRefused(pattern, "tiles",
                               **{"INPUT": layer_of(box(0, 0, 90, 40)), "WIDTH": 50, **options})


class Manual(WholeTest):
    def test_its_commands_go_from_labels_to_chip_files(self):
        self.image()
        shapes = farms(9, 25)
        self.save(layer_of(*shapes), "labels.gpkg", "labels")
        page = (ROOT / "docs/image-chips.md").read_text(encoding="utf-8")
        commands = "".join(re.findall(r"^```sh\n(.*?)^```", page, re.MULTILINE | re.DOTALL))
        done = call(["bash", "-euc", commands.replace("scripts/", f"{ROOT}/scripts/")],
                    cwd=self.folder, env=dict(os.environ, RECTCOVER_PLUGINS=str(PLUGINS)))
        self.assertEqual(done.returncode, 0, done.stderr)
        chips = []
        for path in (self.folder / "chips").glob("*.tif"):
            chip = gdal.Open(str(path))
            self.assertEqual((chip.RasterXSize, chip.RasterYSize), (256, 256))
            left, _, _, top, _, _ = chip.GetGeoTransform()
            self.assertTrue(0 <= left <= 768 and 256 <= top <= 1024)
            chips.append(QgsGeometry.fromWkt(box(left, top - 256, left + 256, top)))
        for shape in map(QgsGeometry.fromWkt, shapes):
            self.assertTrue(any(chip.contains(shape) for chip in chips))
