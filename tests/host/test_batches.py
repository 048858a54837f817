"""One cover for each feature or group."""
from harness import HostTest, box, layer_of, moved, run
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

WGS84 = "EPSG:4326"
DISCS = [(QgsGeometry.fromWkt(f"POINT({200 * index} 0)").buffer(20 + 3 * index, 6).asWkt(), name)
         for index, name in enumerate("abcde")]


def shapes_of(result, decimals=17):
    return sorted(row.geometry().asWkt(decimals) for row in result.features())


class Batches(HostTest):
    def test_each_group_has_the_full_stock_and_a_summary_row(self):
        layer = layer_of((box(0, 0, 4, 4), "b"), (box(50, 0, 54, 4), "a"), (box(90, 0, 94, 4), "b"),
                         (box(0, 50, 4, 54), None), fields="zone:string")
        result = run("cover", INPUT=layer, SIZES=self.table("5,5,2"), GROUP_FIELD="zone", GOAL=1,
                     SUMMARY="TEMPORARY_OUTPUT")
        self.assertEqual((result["STATUS"], result["COUNT"], result["LOWER_BOUND"]),
                         ("covered", 4, 4))
        self.assertEqual(
            [(row["target"] or None, row["count"], row["bound"], row["crs"])
             for row in result.features("SUMMARY")],
            [(None, 1, 1, "EPSG:32631"), ("a", 1, 1, "EPSG:32631"), ("b", 2, 2, "EPSG:32631")])
        self.assertCovers([row for row in result.features() if row["target"] == "a"],
                          box(50, 0, 54, 4))

    def test_bad_features_do_not_end_the_batch(self):
        problem = dict(SIZES=self.table("5,5,1"), EACH_FEATURE=True, INPUT=layer_of(
            "POLYGON((0 0, 2 2, 2 0, 0 2, 0 0))", None, box(0, 0, 9, 9), box(20, 0, 24, 4)))
        result = run("cover", SUMMARY=self.folder / "summary.csv", GAPS="TEMPORARY_OUTPUT",
                     **problem)
        summary = result.features("SUMMARY")
        self.assertEqual([row["status"] for row in summary],
                         ["error", "error", "impossible", "covered"])
        self.assertIn("REPAIR", summary[0]["reason"])
        self.assertEqual([row["target"] for row in result.features()], [4])
        self.assertEqual({row["target"] for row in result.features("GAPS")}, {3})
        self.assertEqual(result["STATUS"], "impossible")
        self.assertRefused("1 of 4 targets are covered", REQUIRE_COVER=True, **problem)

    def test_neither_shards_nor_the_order_of_features_change_a_cover(self):
        for split in (dict(EACH_FEATURE=True), dict(GROUP_FIELD="name")):
            def cover(rows, **options):
                return shapes_of(run("cover", INPUT=layer_of(*rows, fields="name:string"), GOAL=1,
                                     SIZES=self.tiles(13, 9), WORK_LIMIT=30, **split, **options))
            whole = cover(DISCS)
            self.assertGreater(len(whole), 50)
            self.assertEqual(cover(DISCS[::-1], THREADS=1), whole)
            shards = [cover(DISCS, SHARD=f"{k}/6") for k in range(1, 7)]
            self.assertEqual(sorted(sum(shards, [])), whole)

    def test_targets_in_degrees_are_true_to_size_and_written_in_degrees(self):
        places = [box(10, 60, 10.3, 60.1), box(-70.2, -33.1, -70, -33),
                  box(179.9, -17, 180, -16.9), box(-180, 89.95, 180, 90)]
        result = run("cover", INPUT=layer_of(*places, crs=WGS84), SIZES=self.tiles(25_000),
                     EACH_FEATURE=True, GOAL=1, OUTPUT=self.folder / "cover.geojson")
        self.assertEqual((result.layer().crs().authid(), result["COUNT"]), (WGS84, 4))
        for row, place in zip(result.features(), places):
            self.assertTrue(row.geometry().isGeosValid())
            self.assertCovers([row], place)
            crs = QgsCoordinateReferenceSystem(row["crs"])
            extent = moved(row.geometry(), result.layer().crs(), crs).boundingBox()
            self.assertAlmostEqual(extent.width(), 25_000, delta=1)
            self.assertAlmostEqual(extent.center().x(), row["center_x"], delta=0.1)

    def test_a_worker_that_is_done_leaves_the_others_their_working_crs(self):
        # Each zone is new to QGIS, and is loaded by whichever worker comes first.
        for east in range(-177, 180, 6):
            routes = layer_of(f"LINESTRING({east} 46, {east + 0.02} 46.01)",
                              f"LINESTRING({east} 46.011, {east + 0.03} 46)", crs=WGS84)
            result = run("strip", INPUT=routes, EACH_FEATURE=True, SCALE=25_000, THREADS=2)
            self.assertEqual(result["STATUS"], "covered", result.warnings)

    def test_a_batch_can_start_from_its_own_output(self):
        layer = layer_of(DISCS[0], (DISCS[1][0], None), fields="name:string")
        problem = dict(INPUT=layer, SIZES=self.tiles(19),
                       GROUP_FIELD="name")
        first = run("cover", **problem)
        again = run("cover", START=first.layer(), LOCK_FIELD="size", SEED=2, **problem)
        self.assertEqual(shapes_of(again, 9), shapes_of(first, 9))

    def test_the_log_of_a_large_batch_counts_what_it_does_not_list(self):
        points = layer_of(*(f"POINT({index} 0)" for index in range(1200)), None)
        result = run("tiles", INPUT=points, WIDTH=5, EACH_FEATURE=True)
        self.assertEqual(result.log.count(": covered."), 1000)
        self.assertIn("Another 200 targets are covered", result.log)
        self.assertIn("Target 1201: error", result.warnings)

    def test_options_that_make_no_sense_are_refused(self):
        problem = dict(INPUT=layer_of(*DISCS, fields="name:string"), SIZES=self.tiles(19))
        for pattern, options in [
                ("k from 1 to n", dict(EACH_FEATURE=True, SHARD="0/4")),
                ("k from 1 to n", dict(EACH_FEATURE=True, SHARD="half")),
                ("splits a batch", dict(SHARD="1/2")),
                ("no field 'zone'", dict(GROUP_FIELD="zone")),
                ("is for one target", dict(EACH_FEATURE=True, PROOF=self.folder / "p.txt")),
                ("needs a field", dict(EACH_FEATURE=True, START=layer_of(box(0, 0, 19, 19))))]:
            self.assertRefused(pattern, **problem, **options)
