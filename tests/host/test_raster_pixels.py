"""Tiles on a raster are in the pixels of its file, whatever its geotransform."""
import math
import random

from harness import METRIC, HostTest, box, layer_of, run
from osgeo import gdal, ogr, osr
from qgis.core import QgsGeometry

QUICK = {"THREADS": 1, "WORK_LIMIT": 20, "TIME_LIMIT": 100}
ROTATED = (400_000, 0.8, 0.6, 5_000_000, 0.6, -0.8)
SHEARED = (400_000, 1, 0.5, 5_000_000, 0, -1)


def polygon(transform, *pixels):
    """The WKT on the map of a polygon whose corners are columns and rows."""
    corners = [gdal.ApplyGeoTransform(transform, *pixel) for pixel in (*pixels, pixels[0])]
    return "POLYGON((" + ", ".join(f"{x!r} {y!r}" for x, y in corners) + "))"


def window(transform, column, row, columns, rows):
    return polygon(transform, (column, row), (column + columns, row),
                   (column + columns, row + rows), (column, row + rows))


def offsets(tiles):
    return sorted((tile["col_off"], tile["row_off"]) for tile in tiles.features())


class RasterTest(HostTest):
    def raster(self, transform, columns=600, rows=600, crs=METRIC):
        path = self.folder / f"{len(list(self.folder.iterdir()))}.tif"
        dataset = gdal.GetDriverByName("GTiff").Create(str(path), columns, rows)
        dataset.SetGeoTransform(transform)
        dataset.SetProjection(osr.GetUserInputAsWKT(crs))
        return path


class Geotransforms(RasterTest):
    def test_offsets_count_from_the_first_pixel_of_a_south_up_or_mirrored_file(self):
        for across, down in (1, 1), (-1, -1), (-1, 1):
            transform = (400_000, across, 0, 5_000_000, 0, down)
            labels = layer_of(window(transform, 10, 0, 128, 128),
                              window(transform, 450, 41, 128, 128))
            tiles = run("tiles", INPUT=labels, RASTER=self.raster(transform), WIDTH=128,
                        KEEP_WHOLE=True, STAY_INSIDE=True)
            self.assertEqual(offsets(tiles), [(10, 0), (450, 41)])

    def test_a_quarter_turn_swaps_the_numbers_of_oblong_pixels(self):
        transform = (500_000, 0.5, 0, 4_000_000, 0, -0.8)
        job = {"INPUT": layer_of(window(transform, 0, 0, 128, 256)), "WIDTH": 256, "HEIGHT": 128,
               "RASTER": self.raster(transform), "QUARTER_TURNS": True}
        tiles = run("tiles", **job)
        tile, = tiles.features()
        self.assertEqual([tile[name] for name in ("col_off", "row_off", "turned", "size")],
                         [0, 0, 1, 1])
        self.assertEqual((tile["width"], tile["height"], tiles["OPTIMAL"]), (64, 204.8, True))
        self.assertEqual(run("tiles", START=tiles.layer(), **job).features()[0]["turned"], 1)

    def test_a_rotated_or_sheared_image_is_tiled_in_its_own_pixels(self):
        for transform in ROTATED, SHEARED, (400_000, 0, 2, 5_000_000, 3, 0):
            whole = window(transform, 0, 0, 600, 400)
            tiles = run("tiles", INPUT=layer_of(whole), RASTER=self.raster(transform, 600, 400),
                        WIDTH=200, STAY_INSIDE=True)
            self.assertEqual(offsets(tiles), [(x, y) for x in (0, 200, 400) for y in (0, 200)])
            self.assertEqual((tiles["OPTIMAL"], tiles.warnings), (True, ""))
            self.assertCovers(tiles.features(), whole, slack=1e-4)
            self.assertAlmostEqual(tiles["COST"], QgsGeometry.fromWkt(whole).area(), places=2)

    def test_rotated_tiles_have_their_angle_and_can_be_verified_and_locked(self):
        job = {"INPUT": layer_of(polygon(ROTATED, (50, 60), (400, 90), (200, 380))), "MARGIN": 7,
               "OVERLAP": 10}
        raster = {"RASTER": self.raster(ROTATED), "WIDTH": 128, **QUICK}
        tiles = run("tiles", **job, **raster)
        for angle in tiles["LAYOUT_ANGLE"], tiles.features()[0]["angle"]:
            self.assertAlmostEqual(angle, math.degrees(math.atan2(3, 4)))
        self.assertTrue(run("verify", RECTANGLES=tiles.layer(), **job)["COVERED"])
        again = run("tiles", START=tiles.layer(), LOCK_FIELD="page", SEED=2, **job, **raster)
        self.assertEqual(offsets(again), offsets(tiles))

    def test_a_margin_on_sheared_pixels_claims_no_bound(self):
        tiles = run("tiles", INPUT=layer_of(window(SHEARED, 50, 50, 20, 20)), WIDTH=128, MARGIN=5,
                    RASTER=self.raster(SHEARED))
        self.assertEqual((tiles["COUNT"], tiles["OPTIMAL"]), (1, False))
        self.assertFalse(tiles["LOWER_BOUND"])
        self.assertRegex(tiles.warnings, "sheared.*widened by 20%")

    def test_a_target_beyond_the_raster_is_named_by_its_place_on_the_map(self):
        job = {"INPUT": layer_of("POINT(399000 5000000)"), "RASTER": self.raster(ROTATED),
               "WIDTH": 16}
        self.assertRegex(run("tiles", **job).warnings, r"beyond raster.*\(399000, 5000000\)")
        self.assertRefused(r"beyond the extent.*\(399000, 5000000\)", "tiles", STAY_INSIDE=True,
                           **job)
        self.assertRefused("do not run along the sides of .*WITHIN", "tiles",
                           WITHIN="0,9e6,0,9e6", **job)

    def test_pixels_without_an_area_are_refused(self):
        self.assertRefused("without an area|Could not load", "tiles", WIDTH=16,
                           INPUT=layer_of("POINT(0 0)"), RASTER=self.raster((0, 1, 2, 0, 2, 4)))


class Longitudes(RasterTest):
    def tiles_on(self, west, *labels):
        raster = self.raster((west, 0.5, 0, 90, 0, -0.5), 720, 360, "EPSG:4326")
        layer = layer_of(*labels, crs="EPSG:4326")
        tiles = run("tiles", INPUT=layer, RASTER=raster, WIDTH=32, STAY_INSIDE=True)
        self.assertTrue(run("verify", INPUT=layer, RECTANGLES=tiles.layer())["COVERED"])
        return [column for column, _ in offsets(tiles)]

    def test_a_western_label_is_found_on_a_raster_from_0_to_360(self):
        column, = self.tiles_on(0, box(-100, 30, -97, 33))
        self.assertIn(column, range(494, 521))

    def test_a_label_beyond_180_is_found_on_a_raster_from_minus_180(self):
        column, = self.tiles_on(-180, box(260, 30, 263, 33))
        self.assertIn(column, range(134, 161))

    def test_a_label_across_the_rasters_seam_gets_a_tile_at_each_end(self):
        for label in box(-2, 50, 2, 52), "LINESTRING(-2 50, 2 52)":
            self.assertEqual(self.tiles_on(0, label), [0, 688])

    def test_parts_on_both_sides_of_the_antimeridian_share_a_tile(self):
        self.assertEqual(len(self.tiles_on(0, box(178, 0, 180, 2), box(-180, 0, -178, 2))), 1)


class RandomGeotransforms(RasterTest):
    COLUMNS, ROWS = 160, 120

    def random_transform(self, draw):
        across = draw.choice([0.3, 1, 10]) * draw.choice([1, 1, -1])
        down = abs(across) * draw.choice([1, 1, 0.7, 1.6]) * draw.choice([-1, -1, 1])
        shear = draw.choice([0, 0, 1e-9, draw.uniform(-0.6, 0.6)]) * down
        turn = draw.choice([0, math.pi / 2, draw.uniform(-math.pi, math.pi), draw.uniform(0, 0.1)])
        cos, sin = math.cos(turn), math.sin(turn)
        return (draw.uniform(4e5, 6e5), across * cos, shear * cos - down * sin,
                draw.uniform(4e6, 5e6), across * sin, shear * sin + down * cos)

    def random_label(self, draw, transform):
        column, row = draw.uniform(0, self.COLUMNS - 9), draw.uniform(0, self.ROWS - 9)
        if draw.random() < 0.3:
            return window(transform, int(column), int(row), 8, 8)
        return polygon(transform, (column, row), (column + draw.uniform(5, 9), row + 1),
                       (column + 1, row + draw.uniform(5, 9)))

    def burn(self, path, labels):
        """Adds 2 ** n to the pixels of the n-th label, and gives how many each has."""
        dataset = gdal.Open(str(path), gdal.GA_Update)
        for index, label in enumerate(labels):
            source = ogr.GetDriverByName("Memory").CreateDataSource("")
            layer = source.CreateLayer("label", dataset.GetSpatialRef())
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetGeometry(ogr.CreateGeometryFromWkt(label))
            layer.CreateFeature(feature)
            gdal.RasterizeLayer(dataset, [1], layer, burn_values=[2 ** index],
                                options=["MERGE_ALG=ADD"])
        return [self.pixels_of(index, dataset) for index in range(len(labels))]

    @staticmethod
    def pixels_of(index, dataset):
        values = dataset.ReadRaster()
        return sum(values.count(value) for value in set(values) if value >> index & 1)

    def cut(self, path, tile, sides):
        """The chip, and its outline by its own geotransform."""
        columns, rows = sides[::-1] if tile["turned"] else sides
        chip = gdal.Translate("", str(path), format="MEM",
                              srcWin=[tile["col_off"], tile["row_off"], columns, rows])
        return chip, QgsGeometry.fromWkt(window(chip.GetGeoTransform(), 0, 0, columns, rows))

    def check(self, seed):
        draw = random.Random(seed)
        transform = self.random_transform(draw)
        path = self.raster(transform, self.COLUMNS, self.ROWS)
        labels = [self.random_label(draw, transform) for _ in range(draw.randint(1, 8))]
        counts = self.burn(path, labels)
        pixel = math.hypot(transform[1], transform[4])
        margin, overlap = (draw.choice([0, draw.uniform(0, 2), 2]) * pixel for _ in range(2))
        sides = draw.choice([(32, 32), (48, 28), (28, 40)])
        whole, inside, turns = (draw.random() < 0.5 for _ in range(3))
        tiles = run("tiles", INPUT=layer_of(*labels), RASTER=path, WIDTH=sides[0], HEIGHT=sides[1],
                    MARGIN=margin, OVERLAP=overlap, KEEP_WHOLE=whole, STAY_INSIDE=inside,
                    QUARTER_TURNS=turns, ASSIGNED="TEMPORARY_OUTPUT", SEED=seed, **QUICK)
        self.assertEqual((tiles["STATUS"], tiles["TOO_LARGE_COUNT"]), ("covered", 0))

        def near_origin(geometry):
            """GEOS may drop a shape that is buffered by little, far from the origin."""
            geometry = QgsGeometry(geometry)
            geometry.translate(-transform[0], -transform[3])
            return geometry

        chips = {tile["page"]: self.cut(path, tile, sides) for tile in tiles.features()}
        image = near_origin(QgsGeometry.fromWkt(window(transform, 0, 0, self.COLUMNS, self.ROWS)))
        for tile in tiles.features():
            outline = chips[tile["page"]][1]
            self.assertLess(outline.hausdorffDistance(tile.geometry()), 1e-6)
            self.assertTrue(turns or not tile["turned"])
            self.assertTrue(not inside or image.buffer(1e-5, 1).contains(near_origin(outline)))
        outlines = [near_origin(outline).buffer(1e-5, 1) for _, outline in chips.values()]
        cores = QgsGeometry.unaryUnion([outline.buffer(-overlap / 2, 1) for outline in outlines])
        for index, row in enumerate(tiles.features("ASSIGNED")):
            label = near_origin(row.geometry())
            needed = label.buffer(margin, 16).intersection(image)
            self.assertTrue(QgsGeometry.unaryUnion(outlines).contains(needed))
            inner = label.intersection(image.buffer(-overlap, 1))
            self.assertTrue(inner.isEmpty() or cores.contains(inner))
            if whole:
                self.assertTrue(any(outline.contains(needed) for outline in outlines))
                self.assertEqual(row["whole"], 1)
            if row["whole"]:
                self.assertGreater(counts[index], 0)
                self.assertEqual(self.pixels_of(index, chips[row["page"]][0]), counts[index])

    def test_the_pixels_that_gdal_cuts_at_the_offsets_hold_their_labels(self):
        for seed in range(80):
            with self.subTest(seed):
                self.check(seed)
