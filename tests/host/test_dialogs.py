"""The order of the dialogs, and what adjust and verify offer a map maker."""
from harness import APPLICATION, HostTest, box, layer_of, run

LAND = box(0, 0, 1700, 700)


def pair(scales=(10_000, None), crs="EPSG:32631"):
    """They share a band of 100."""
    return layer_of((box(-100, -100, 900, 900), scales[0]), (box(800, -100, 1800, 900), scales[1]),
                    fields="scale:double", crs=crs)


class Dialogs(HostTest):
    def test_the_paper_margin_and_tidy_rows_stand_before_seeds_and_shards(self):
        for name in "sheets", "strip", "tiles", "cover":
            algorithm = APPLICATION.processingRegistry().algorithmById(f"rectcover:{name}")
            order = [item.name() for item in algorithm.parameterDefinitions()
                     if item.name() in ("PAPER_MARGIN", "TIDY_ROWS", "SEED", "SHARD")]
            self.assertGreater(len(order), 2)
            self.assertCountEqual(order[-2:], ["SEED", "SHARD"])


class OverlapOnPaper(HostTest):
    def test_it_is_taken_at_the_scale_of_the_sheets_and_in_the_unit_of_their_crs(self):
        for crs, fits in ("EPSG:32631", 10), ("EPSG:2263", 3.048):
            job = {"INPUT": layer_of(LAND, crs=crs), "RECTANGLES": pair(crs=crs)}
            self.assertTrue(run("verify", OVERLAP_MM=fits, **job)["COVERED"])
            self.assertFalse(run("verify", OVERLAP_MM=1.01 * fits, **job)["COVERED"])
            adjusted = run("adjust", OVERLAP_MM=1.2 * fits, **job)
            self.assertAlmostEqual(adjusted["MOVED"], 20, delta=0.01)

    def test_it_is_refused_without_one_scale_or_beside_another_overlap(self):
        for name in "verify", "adjust":
            for pattern, job in [
                    ("no field 'scale' with a value", {"RECTANGLES": pair((None, None))}),
                    ("have several", {"RECTANGLES": pair((10_000, 20_000))}),
                    ("Give only one", {"RECTANGLES": pair(), "OVERLAP": 5}),
                    ("leaves nothing", {"RECTANGLES": pair((1e6, 1e6))})]:
                self.assertRefused(pattern, name, INPUT=layer_of(LAND), OVERLAP_MM=5, **job)


class TroubleSpots(HostTest):
    def test_a_failed_adjustment_marks_bare_ground_and_a_cover_marks_none(self):
        job = {"RECTANGLES": pair((1, 1)), "LOCK_FIELD": "scale", "WITNESSES": "TEMPORARY_OUTPUT"}
        failed = run("adjust", INPUT=layer_of(box(0, 0, 1900, 700)), **job)
        spot, = failed.features("WITNESSES")
        self.assertTrue(1800 <= spot.geometry().asPoint().x() <= 1900, spot.geometry())
        self.assertEqual(run("adjust", INPUT=layer_of(LAND), **job).features("WITNESSES"), [])
