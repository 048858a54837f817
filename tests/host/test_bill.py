"""BILL, WASTE, COPY_FIELDS, and the report as an order."""
import re

from harness import ROOT, HostTest, box, layer_of, qgis_process, run
from qgis.core import NULL, QgsVectorLayer

STEADY = dict(THREADS=1, WORK_LIMIT=50, TIME_LIMIT=600)
X, Y = 500_000, 5_000_000
FAULTS = ROOT / "tests/host/faults"


def land(width, height, shift=0):
    return box(X + shift, Y, X + shift + width, Y + height)


def rows(features, *names):
    return [tuple(item[name] for name in names) for item in features]


def cells(report):
    """The rows of the last list in a report."""
    table = report.read_text().rpartition('<table class="list">')[2]
    return [re.findall("<t[dh]>(.*?)</t", row) for row in re.findall("<tr>.*", table)]


class Bills(HostTest):
    def setUp(self):
        super().setUp()
        self.sizes = self.table("large,10,10,2,1200.25,A-1", "unused,1,1,1,9000,B-2",
                                "small,5,10,1,700.5,C-3",
                                header="name,width,height,count,cost,code")
        self.job = dict(SIZES=self.sizes, GOAL=2, BILL="TEMPORARY_OUTPUT", **STEADY)

    def test_it_has_a_row_for_each_size_that_is_used(self):
        done = run("cover", INPUT=layer_of(land(24, 10)), **self.job)
        self.assertEqual([item.attributes() for item in done.features("BILL")],
                         [["large", 10, 10, 2, 2400.5, "A-1"], ["small", 5, 10, 1, 700.5, "C-3"]])
        self.assertAlmostEqual(done["WASTE"], 10 / 250)

    def test_turned_pieces_count_as_their_size_and_shared_ground_counts_once(self):
        done = run("tiles", INPUT=layer_of(land(10, 2), land(2, 11)), WIDTH=10, HEIGHT=2,
                   QUARTER_TURNS=True, BILL="TEMPORARY_OUTPUT", **STEADY)
        self.assertEqual(sorted(rows(done.features(), "turned")), [(0,), (1,)])
        self.assertEqual(rows(done.features("BILL"), "width", "height", "count"), [(10, 2, 2)])
        self.assertAlmostEqual(done["WASTE"], 2 / 40)

    def test_without_a_cover_there_is_nothing_to_order(self):
        done = run("cover", INPUT=layer_of(land(100, 10)), **self.job)
        self.assertEqual((done.features("BILL"), done["WASTE"]), ([], NULL))

    def test_the_report_is_an_order_without_pages(self):
        report = self.folder / "order.html"
        run("cover", INPUT=layer_of(land(24, 10)), REPORT=report, **self.job)
        self.assertEqual(cells(report), [
            ["Size", "Name", "Count", "Price", "Cost", "code"],
            ["10 × 10 m", "large", "2", "1,200.25", "2,400.5", "A-1"],
            ["5 × 10 m", "small", "1", "700.5", "700.5", "C-3"],
            ["Total", "", "3", "", "3,101"]])
        self.assertIn("<th>Waste</th><td>4.0%</td>", report.read_text())
        self.assertNotIn("page", report.read_text().lower())
        run("tiles", INPUT=layer_of(land(20, 10)), WIDTH=10, REPORT=report)
        self.assertEqual(cells(report)[:2], [["Size", "Count"], ["10 × 10 m", "2"]])
        run("sheets", INPUT=layer_of(land(20, 10)), SCALE=1000, REPORT=report)
        self.assertEqual(cells(report)[0][0], "Page")

    def test_a_batch_has_rows_for_each_target_and_totals(self):
        roofs = layer_of((land(20, 10), "barn"), (land(9, 10, 100), "shed"),
                         (land(100, 10, 200), "hall"), fields="name:string")
        report = self.folder / "order.html"
        done = run("cover", INPUT=roofs, EACH_FEATURE=True, COPY_FIELDS=["name"], REPORT=report,
                   SUMMARY="TEMPORARY_OUTPUT", **self.job)
        self.assertEqual(rows(done.features("BILL"), "target", "name_", "name", "count"),
                         [(1, "barn", "large", 2), (2, "shed", "large", 1)])
        self.assertEqual(rows(done.features("SUMMARY"), "name_", "status"),
                         [("barn", "covered"), ("shed", "covered"), ("hall", "impossible")])
        self.assertEqual(rows(done.features(), "name_"), [("barn",), ("barn",), ("shed",)])
        self.assertAlmostEqual(done["WASTE"], 10 / 300)
        self.assertIn("<td>3</td><td>1,200.25</td><td>3,600.75</td>", report.read_text())

    def test_tidy_rows_on_a_table_of_sizes(self):
        gable = f"POLYGON(({X} {Y}, {X + 40} {Y + 7}, {X + 9} {Y + 33}, {X} {Y}))"
        job = dict(INPUT=layer_of(gable), SIZES=self.tiles(10), GOAL=1, TIDY_ROWS=True, **STEADY)
        done = run("cover", **job)
        levels = {round(item.geometry().boundingBox().yMinimum(), 6) for item in done.features()}
        self.assertEqual(len(levels), 4)
        self.assertRefused("TIDY_ROWS", KEEP_WHOLE=True, **job)

    def test_a_stock_that_is_far_too_small_still_has_a_best_attempt(self):
        done = run("cover", INPUT=FAULTS / "square100.geojson", SIZES=FAULTS / "stock11.csv",
                   PARTIAL="TEMPORARY_OUTPUT", **STEADY)
        self.assertEqual((done["STATUS"], len(done.features("PARTIAL"))), ("impossible", 11))


class CopiedFields(HostTest):
    def test_the_key_of_a_geopackage_joins_the_files_of_qgis_process(self):
        source = self.save(layer_of((land(20, 10), "007"), (land(10, 10, 50), "008"),
                                    fields="parcel:string"))
        files = {"OUTPUT": self.folder / "tiles.gpkg", "BILL": self.folder / "bill.csv",
                 "SUMMARY": self.folder / "summary.dbf"}
        qgis_process("tiles", INPUT=source, WIDTH=10, EACH_FEATURE="true",
                     COPY_FIELDS="fid;parcel", **files)
        for name, path in files.items():
            self.assertEqual(set(rows(QgsVectorLayer(str(path)).getFeatures(), "fid_", "parcel")),
                             {(1, "007"), (2, "008")}, name)

    def test_a_group_in_degrees_keeps_what_its_features_agree_on(self):
        fields = layer_of((box(8, 46, 8.001, 46.001), "a", "Ann", 1),
                          (box(8.001, 46, 8.002, 46.001), "a", "Ann", 2), crs="EPSG:4326",
                          fields="farm:string,owner:string,plot:integer")
        done = run("sheets", INPUT=fields, SCALE=5000, GROUP_FIELD="farm",
                   COPY_FIELDS=["owner", "plot"], **STEADY)
        self.assertEqual(rows(done.features(), "owner", "plot"), [("Ann", NULL)])
        self.assertIn("differ in 'plot'", done.warnings)
        self.assertRefused("has no field 'crop'", "tiles", INPUT=fields, WIDTH=500,
                           COPY_FIELDS=["crop"])
