"""Whatever cover, sheets or tiles calls covered, verify accepts, and GEOS agrees with both."""
import math
import random

from harness import METRIC, HostTest, layer_of, run
from osgeo import gdal, osr
from qgis.core import QgsGeometry, QgsPointXY

ROUNDS = 150
EAST, NORTH = 512_345.6, 5_123_456.7
SPAN = 1000


def random_shapes(draw):
    def place():
        return EAST + draw.uniform(0, SPAN), NORTH + draw.uniform(0, SPAN)

    def text(points):
        return "(" + ", ".join(f"{x!r} {y!r}" for x, y in points) + ")"

    def star(centre, inner, outer):
        count = draw.randint(6, 14)
        ring = [(centre[0] + radius * math.cos(math.tau * i / count),
                 centre[1] + radius * math.sin(math.tau * i / count))
                for i in range(count) for radius in [draw.uniform(inner, outer)]]
        return text(ring + ring[:1])

    def polygon():
        centre = place()
        return f"POLYGON({star(centre, 200, 400)}{draw.choice(['', ',' + star(centre, 60, 150)])})"

    def exact_box():
        x, y = EAST + 300 * draw.randint(1, 3), NORTH + 200 * draw.randint(1, 3)
        return f"POLYGON({text([(EAST, NORTH), (x, NORTH), (x, y), (EAST, y), (EAST, NORTH)])})"

    make = draw.choice([polygon, polygon, exact_box,
                        lambda: "LINESTRING" + text(place() for _ in range(4)),
                        lambda: "MULTIPOINT" + text(place() for _ in range(5))])
    return [make() for _ in range(draw.randint(1, 3))]


def grown(sheet, by):
    """GEOS's own buffer can lose a sheet of which the overlap leaves only a sliver."""
    corners = [complex(point.x(), point.y()) for point in sheet.vertices()][:4]
    moved = [corner + by * sum((corner - other) / abs(corner - other)
                               for other in (corners[i - 1], corners[i - 3]))
             for i, corner in enumerate(corners)]
    return QgsGeometry.fromPolygonXY([[QgsPointXY(point.real, point.imag) for point in moved]])


def geos_covers(sheets, target, growth, margin, overlap):
    """With each sheet grown by `growth`. All is near the origin, where GEOS keeps its digits."""
    def union(by):
        return QgsGeometry.unaryUnion([grown(sheet, by) for sheet in sheets])
    if not sheets or not union(growth - overlap / 2).contains(target):
        return False
    full = union(growth)
    return QgsGeometry(full.constGet().boundary()).distance(target) >= margin


def near_origin(geometry):
    geometry.translate(-EAST, -NORTH)
    return geometry


class VerifyAgrees(HostTest):
    def raster(self):
        path = self.folder / "pixels.tif"
        dataset = gdal.GetDriverByName("GTiff").Create(str(path), 8, 8)
        dataset.SetGeoTransform((EAST - 0.3, 0.1, 0, NORTH + 0.7, 0, -0.1))
        dataset.SetProjection(osr.GetUserInputAsWKT(METRIC))
        return path

    def random_job(self, draw):
        """The algorithm and its own parameters."""
        turns, rows = draw.random() < 0.4, draw.random() < 0.2
        angle = draw.choice([{}, {}, {"ANGLE": draw.uniform(-180, 180)}, {"SEARCH_ANGLE": True}])
        kind = draw.choice(["cover", "sheets", "tiles"])
        if kind == "cover":
            goal = draw.randint(0, 4)
            count = "unlimited" if goal < 3 else 9
            sizes = self.table(f"300,200,{count}", f"650,500,{draw.choice([2, count])}")
            return kind, {"SIZES": sizes, "GOAL": goal, "QUARTER_TURNS": turns, **angle}
        if kind == "sheets":
            size = draw.choice([{"SCALE": 1000}, {"PAGES": draw.randint(1, 9)}])
            return kind, {"FRAME_WIDTH": 300, "FRAME_HEIGHT": 200, "ORIENTATION": 3 * turns,
                          "TIDY_ROWS": rows, **size, **angle}
        size = draw.choice([{"WIDTH": 300, "HEIGHT": 200, **angle},
                            {"WIDTH": 3000, "HEIGHT": 2000, "RASTER": self.raster()}])
        return kind, {"QUARTER_TURNS": turns, "TIDY_ROWS": rows, **size}

    def test_every_cover_is_accepted_and_rejected_without_a_rectangle_that_it_needs(self):
        covers = rejections = 0
        for seed in range(ROUNDS):
            draw = random.Random(seed)
            shapes = random_shapes(draw)
            kind, options = self.random_job(draw)
            margin, overlap = (draw.choice([0, 0, 10, draw.uniform(0, 60)]) for _ in range(2))
            if "PAGES" in options and "POINT" in shapes[0]:
                margin += 5
            demands = {"INPUT": layer_of(*shapes), "MARGIN": margin, "OVERLAP": overlap}
            output = draw.choice(["TEMPORARY_OUTPUT", self.folder / f"{seed}.fgb"])
            result = run(kind, SEED=seed, THREADS=1, WORK_LIMIT=10, TIME_LIMIT=100, OUTPUT=output,
                         **demands, **options)
            case = seed, kind, options, result["REASON"]
            if result["STATUS"] != "covered":
                self.assertEqual(options.get("GOAL"), 3, case)
                continue
            covers += 1
            verdict = run("verify", RECTANGLES=result.layer(), **demands)
            self.assertEqual((verdict["COVERED"], verdict["GAP_COUNT"]), (True, 0), case)

            target = QgsGeometry.unaryUnion(
                [near_origin(QgsGeometry.fromWkt(shape)) for shape in shapes])
            tolerance = 1e-9 * max(target.boundingBox().width(), target.boundingBox().height())
            self.assertAlmostEqual(verdict["CLEARANCE"], result["CLEARANCE"], delta=tolerance)
            written = [sheet.geometry().asWkt() for sheet in result.features()]
            sheets = [near_origin(QgsGeometry.fromWkt(sheet)) for sheet in written]
            self.assertTrue(geos_covers(sheets, target, 1.1 * tolerance, margin, overlap), case)

            dropped = draw.randrange(len(sheets))
            del written[dropped], sheets[dropped]
            if not geos_covers(sheets, target, 1.1 * tolerance, margin, overlap):
                rejections += 1
                rest = layer_of(*written, kind="Polygon")
                self.assertFalse(run("verify", RECTANGLES=rest, **demands)["COVERED"], case)
        self.assertGreater(covers, 0.9 * ROUNDS)
        self.assertGreater(rejections, 0.7 * ROUNDS)
