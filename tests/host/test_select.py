"""rectcover:select"""
import itertools
import math
import random

from harness import METRIC, HostTest, box, layer_of, moved, run, union_of
from qgis.core import NULL, QgsCoordinateReferenceSystem, QgsGeometry, QgsWkbTypes

TEMPORARY = "TEMPORARY_OUTPUT"
DEGREES = "EPSG:4326"


def scenes(*rows, fields="name:string,cost:double,owned:integer", **options):
    """A row is a shape and its first values."""
    count = fields.count(",") + 2
    layer = layer_of(*((*row, *[NULL] * count)[:count] for row in rows), fields=fields, **options)
    layer.setName("scenes")
    return layer


def row_of_three():
    return scenes((box(0, 0, 30, 10), "all", 10), (box(0, 0, 16, 10), "west", 3),
                  (box(15, 0, 30, 10), "east", 4), (box(90, 0, 99, 9), "far", 1, 1))


def select(target, candidates, crs=METRIC, **options):
    target = layer_of(target, crs=crs) if isinstance(target, str) else target
    return run("select", INPUT=target, CANDIDATES=candidates, THREADS=1, **options)


def names(done):
    return [item["name"] for item in done.features()]


def circle(x, y, radius):
    return f"CIRCULARSTRING({x - radius} {y}, {x + radius} {y}, {x - radius} {y})"


class Choices(HostTest):
    def test_the_fewest_the_cheapest_and_the_locked(self):
        for options, chosen, cost in [
                ({}, ["all"], 1), (dict(COST_FIELD="cost"), ["west", "east"], 7),
                (dict(COST_FIELD="cost", LOCK_FIELD="owned"), ["west", "east", "far"], 8)]:
            done = select(box(0, 0, 30, 10), row_of_three(), **options)
            self.assertEqual((done["STATUS"], names(done), done["SHARE"]), ("covered", chosen, 1))
            self.assertEqual((done["COST"], done["LOWER_BOUND"], done["OPTIMAL"]),
                             (cost, cost, True))

    def test_seeded_cases_agree_with_brute_force(self):
        chance = random.Random(5)
        for _ in range(6):
            spots = [(chance.uniform(0, 9), chance.uniform(0, 9)) for _ in range(12)]
            discs = [QgsGeometry.fromWkt(f"POINT({x + 1} {y})").buffer(3, 3) for x, y in spots[:8]]
            costs = [chance.randint(1, 9) for _ in discs]
            reach = [{spot for spot in spots if disc.intersects(
                QgsGeometry.fromWkt("POINT(%r %r)" % spot))} for disc in discs]
            offers = [(sum(costs[n] for n in some), len(set().union(*(reach[n] for n in some))))
                      for size in range(9) for some in itertools.combinations(range(8), size)]
            job = (layer_of(*("POINT(%r %r)" % spot for spot in spots)),
                   scenes(*((disc.asWkt(), "", cost) for disc, cost in zip(discs, costs))))
            self.assertEqual(select(*job, COST_FIELD="cost")["COST"],
                             min(cost for cost, count in offers if count == offers[-1][1]))
            self.assertAlmostEqual(12 * select(*job, COST_FIELD="cost", BUDGET=9)["SHARE"],
                                   max(count for cost, count in offers if cost <= 9))

    def test_what_none_reaches_is_a_gap_and_the_rest_is_covered(self):
        report = self.folder / "report.html"
        done = select(box(0, 0, 40, 10), row_of_three(), COST_FIELD="cost", GAPS=TEMPORARY,
                      REPORT=report)
        self.assertEqual((done["STATUS"], names(done)), ("partial", ["west", "east"]))
        self.assertAlmostEqual(done["SHARE"], 0.75, 6)
        self.assertAlmostEqual(sum(gap["area"] for gap in done.features("GAPS")), 100, 4)
        self.assertEqual([round(item["gain"], 5) for item in done.features()], [15 / 40, 14 / 40])
        self.assertIn("Covered in part", done.warnings)
        self.assertIn("reaches the rest",
                      select(box(0, 0, 40, 10), row_of_three(), BUDGET=9).warnings)
        self.assertIn("<td>3 (east)</td><td>4</td><td>35.0%</td>", report.read_text())
        job = dict(INPUT=layer_of(box(0, 0, 40, 10)), CANDIDATES=row_of_three(), REQUIRE_COVER=True)
        self.assertRefused("Covered in part", "select", **job)
        self.assertEqual(run("select", COVERAGE=70, **job)["COUNT"], 1)

    def test_a_target_that_none_is_near_is_all_a_gap(self):
        done = select(box(500, 0, 510, 10), row_of_three(), GAPS=TEMPORARY)
        self.assertEqual((done["STATUS"], done["COUNT"], done["SHARE"]), ("partial", 0, 0))
        self.assertEqual([gap["area"] for gap in done.features("GAPS")], [100])
        self.assertIn("No footprint of 'scenes' reaches", done.warnings)

    def test_weights_and_a_budget(self):
        towns = layer_of(("POINT(1 1)", 1), ("POINT(29 1)", 3), fields="people:integer")
        done = select(towns, row_of_three(), COST_FIELD="cost", BUDGET=5, WEIGHT_FIELD="people")
        self.assertEqual((names(done), done["SHARE"], done.warnings), (["east"], 0.75, ""))

    def test_a_mixed_target_has_no_share_without_weights(self):
        mixed = self.table(f'"{box(0, 0, 5, 5)}",1', "POINT(50 0),3", header="WKT,people")
        done = select(mixed, row_of_three())
        self.assertEqual((done["STATUS"], done["COUNT"], done["SHARE"]), ("partial", 1, None))


class Output(HostTest):
    def test_features_are_unchanged_and_our_fields_give_way(self):
        shape = ("MULTIPOLYGONZ(((0 0 1, 9 0 2, 9 9 3, 0 9 4, 0 0 1),"
                 "(4 4 1, 5 4 1, 5 5 1, 4 4 1)),"
                 "((20 0 1, 21 0 1, 21 1 1, 20 0 1)))")
        offered = scenes((shape, "high", "moon"), fields="Gain:string,target:string")
        plots = layer_of((box(1, 1, 2, 2), "a"), (box(6, 6, 7, 7), "b"), fields="gain:string")
        done = select(plots, self.save(offered), EACH_FEATURE=True, COPY_FIELDS=["gain"],
                      OUTPUT=self.folder / "chosen.gpkg")
        self.assertEqual(done.layer().fields().names()[1:],
                         ["fid_", "Gain", "target", "target_", "gain_", "gain__"])
        self.assertEqual([item.attributes()[1:] for item in done.features()],
                         [[1, "high", "moon", 1, 1, "a"], [1, "high", "moon", 2, 1, "b"]])
        self.assertEqual(done.layer().wkbType(), QgsWkbTypes.MultiPolygonZ)
        self.assertEqual(done.features()[0].geometry().asWkb(), QgsGeometry.fromWkt(shape).asWkb())

    def test_each_target_of_a_batch_takes_only_the_locks_that_meet_it(self):
        plots = layer_of(box(0, 0, 10, 10), box(91, 1, 92, 2), box(99, 0, 109, 10))
        done = select(plots, row_of_three(), EACH_FEATURE=True, COST_FIELD="cost",
                      LOCK_FIELD="owned", SUMMARY=TEMPORARY)
        self.assertEqual([(item["target"], item["name"]) for item in done.features()],
                         [(1, "west"), (2, "far")])
        self.assertEqual([row["share"] for row in done.features("SUMMARY")], [1, 1, 0])
        self.assertEqual((done["STATUS"], done["COST"]), ("partial", 4))
        self.assertAlmostEqual(done["SHARE"], 101 / 201)


class Coordinates(HostTest):
    def test_tiles_in_degrees_meet_edge_to_edge_over_a_projected_target(self):
        # Like bricks, so that a corner of one lies on an edge of another.
        bricks = scenes(*((box(2 + column / 3 + row % 2 / 7, 45 + row / 3,
                               2 + (column + 1) / 3 + row % 2 / 7, 45 + (row + 1) / 3),)
                          for column in range(6) for row in range(4)), crs=DEGREES)
        target = box(470_000, 5_000_000, 530_000, 5_080_000)
        done = select(target, bricks)
        self.assertEqual((done["STATUS"], done["WORKING_CRS"], done.layer().crs().authid()),
                         ("covered", DEGREES, DEGREES))
        outline = moved(QgsGeometry.fromWkt(target).densifyByCount(50),
                        QgsCoordinateReferenceSystem(METRIC), bricks.crs())
        self.assertEqual(done["COUNT"], sum(item.geometry().intersects(outline)
                                            for item in bricks.getFeatures()))

    def test_shares_and_gaps_in_degrees_are_those_on_the_globe(self):
        done = select(box(0, 0, 1, 60), scenes((box(0, 0, 1, 30),), crs=DEGREES), DEGREES,
                      GAPS=TEMPORARY)
        self.assertAlmostEqual(done["SHARE"], 0.5 / math.sin(math.pi / 3), 6)
        gap, = done.features("GAPS")
        on_sphere = 6_371_000**2 * math.radians(1) * (math.sin(math.pi / 3) - 0.5)
        self.assertAlmostEqual(gap["area"] / on_sphere, 1, delta=0.01)

    def test_longitudes_that_differ_by_a_turn_are_one_place(self):
        def both(west, east):
            return f"MULTIPOLYGON({box(*west)[7:]}, {box(*east)[7:]})"

        split = both((179, -18, 180, -17), (-180, -18, -179, -17))
        targets = [layer_of(box(179, -18, 181, -17), crs=DEGREES), layer_of(split, crs=DEGREES),
                   layer_of(box(750_000, 8_020_000, 900_000, 8_100_000), crs="EPSG:32760")]
        for target, shapes in itertools.product(targets, [
                [box(178, -19, 182, -16)], [box(-182, -19, -178, -16)], [split],
                [box(178, -19, 180, -16), box(-180, -19, -178, -16)]]):
            done = select(target, scenes(*((shape,) for shape in shapes), crs=DEGREES))
            self.assertEqual((done["STATUS"], done["COUNT"]), ("covered", len(shapes)), shapes)
        done = select(box(-100.1, 0, -99.3, 1), scenes((box(259.9, 0, 260.7, 1),), crs=DEGREES),
                      DEGREES)
        self.assertEqual(done["STATUS"], "covered")
        self.assertEqual(union_of(done.features()).boundingBox().xMinimum(), 259.9)

    def test_a_scene_that_jumps_the_antimeridian_never_covers_the_rest_of_the_globe(self):
        fiji = scenes((box(179, -18, -179, -17), "Fiji"), crs=DEGREES)
        self.assertRefused(r"Feature 1 \(Fiji\) of 'scenes' has an edge.*REPAIR", "select",
                           INPUT=layer_of("POINT(30 -17.5)", crs=DEGREES), CANDIDATES=fiji)
        for x, count in (30, 0), (179.5, 1), (-179.5, 1):
            done = select(f"POINT({x} -17.5)", fiji, DEGREES, REPAIR=True)
            self.assertEqual(done["COUNT"], count)
            self.assertIn("the short way", done.warnings)

    def test_metres_that_pass_for_degrees_are_refused(self):
        large, small = (layer_of(box(0, 0, side, side), crs=DEGREES) for side in (5000, 5))
        for target, offered in (large, small), (small, large):
            self.assertRefused("Assign projection", "select", INPUT=target, CANDIDATES=offered)

    def test_a_target_that_the_candidates_crs_cannot_show(self):
        self.assertRefused("round a pole.*Reproject the candidates", "select",
                           INPUT=layer_of(box(-1e5, -1e5, 1e5, 1e5), crs="EPSG:3031"),
                           CANDIDATES=scenes((box(-180, -90, 180, -60),), crs=DEGREES))
        self.assertRefused("reproject the candidates", "select", CANDIDATES=row_of_three(),
                           INPUT=layer_of(box(-100, 0, -80, 10), crs=DEGREES))

    def test_candidates_without_a_crs_take_the_targets(self):
        done = select(box(8, 46, 9, 47), scenes((box(7, 45, 10, 48),), crs=""), DEGREES)
        self.assertEqual((done["STATUS"], done["WORKING_CRS"]), ("covered", DEGREES))
        self.assertIn("'scenes' has no CRS", done.warnings)


class Shapes(HostTest):
    def test_circles_stay_circles_and_claim_no_bound(self):
        ranges = scenes(*((f"CURVEPOLYGON({circle(x, 0, 10)})", str(x)) for x in (0, 8, 15)))
        done = select(box(-5, -5, 20, 5), ranges)
        self.assertEqual((done["STATUS"], names(done), done["LOWER_BOUND"], done["OPTIMAL"]),
                         ("covered", ["0", "15"], None, False))
        self.assertTrue(done.features()[0].geometry().constGet().hasCurvedSegments())

    def test_chords_across_a_round_hole_cover_nothing_inside_it(self):
        ring = scenes((f"CURVEPOLYGON({circle(0, 0, 20)}, {circle(0, 0, 10)})",))
        for radius, status in (10.001, "covered"), (9.9999, "undecided"):
            spot = f"{radius * math.cos(1)} {radius * math.sin(1)}"
            self.assertEqual(select(f"MULTIPOINT(({spot}), (-15 0))", ring)["STATUS"], status)

    def test_a_target_with_too_many_curves_is_covered_only_with_room_to_spare(self):
        ponds = layer_of(*(f"CURVEPOLYGON({circle(x, 0, 45)})" for x in range(30)))
        for top, status in (46, "covered"), (45, "undecided"):
            done = select(ponds, scenes((box(-50, -50, 80, top),)))
            self.assertEqual((done["STATUS"], done["LOWER_BOUND"]), (status, None))

    def test_an_invalid_footprint_is_refused_or_repaired_but_written_as_it_is(self):
        bow = "Polygon ((0 0, 10 10, 10 0, 0 10, 0 0))"
        job = dict(INPUT=layer_of("POINT(1 5)"), CANDIDATES=scenes((bow,)))
        self.assertRefused("Feature 1 of 'scenes' has an invalid geometry", "select", **job)
        done = run("select", REPAIR=True, **job)
        self.assertEqual([item.geometry().asWkt() for item in done.features()], [bow])


class Refusals(HostTest):
    def refused(self, pattern, candidates, **options):
        self.assertRefused(pattern, "select", INPUT=layer_of(box(0, 0, 30, 10)),
                           CANDIDATES=candidates, **options)

    def test_a_bad_cost_is_named(self):
        for value, fault in ("-1", "-1, which is negative"), (NULL, "empty"), ("ask", "'ask'"):
            offered = scenes((box(0, 0, 9, 9), "a", "0"), (box(0, 0, 9, 9), "b", value),
                             fields="name:string,cost:string")
            self.refused(rf"feature 2 \(b\) of 'scenes', the field 'cost' is {fault}.* Give it",
                         offered, COST_FIELD="cost")

    def test_a_budget_below_the_cheapest_that_is_near(self):
        self.refused(r"is 2 .*feature 2 \(west\) of 'scenes', which costs 3\. Give", row_of_three(),
                     COST_FIELD="cost", BUDGET=2)

    def test_layers_with_nothing_to_choose(self):
        self.refused("nothing to choose from: 'scenes'", scenes(kind="Polygon"))
        self.refused("Feature 1 of 'scenes' is no polygon.*Buffer", scenes(("POINT(1 1)",)))
        self.refused("Feature 1 .*is locked, but has no usable geometry",
                     scenes((None, "", 1, 1), kind="Polygon"), LOCK_FIELD="owned")
