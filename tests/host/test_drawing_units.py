"""A DXF drawing has no CRS, but may declare its unit."""
import zipfile

from harness import METRIC, HostTest, box, layer_of, run
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsVectorLayer

METRES = "width (m),height (m),count"


class DrawingUnits(HostTest):
    def drawing(self, code, side=6000, line_end="\n"):
        """A closed square line. Without a code, the header does not name a unit."""
        unit = "" if code is None else f"9 $INSUNITS 70 {code}"
        words = (f"999 $INSUNITS 0 SECTION 2 HEADER 9 $ACADVER 1 AC1015 {unit} 0 ENDSEC "
                 "0 SECTION 2 ENTITIES 0 LWPOLYLINE 8 ROOF 90 4 70 1 "
                 f"10 0 20 0 10 {side} 20 0 10 {side} 20 {side} 10 0 20 {side} 0 ENDSEC 0 EOF")
        path = self.folder / f"roof-{code}-{len(line_end)}.dxf"
        path.write_bytes("".join(f"{word:>3}{line_end}" for word in words.split()).encode())
        return path

    def cover(self, drawing, row="3,2,unlimited", header=METRES, **options):
        return run("cover", INPUT=drawing, SIZES=self.table(row, header=header), FILL_RINGS=True,
                   GOAL=1, **options)

    def assertSides(self, outcome, width, height):
        extent = outcome.features()[0].geometry().boundingBox()
        self.assertAlmostEqual(extent.width(), width)
        self.assertAlmostEqual(extent.height(), height)

    def test_a_table_in_metres_is_converted_to_the_millimetres_of_the_drawing(self):
        outcome = self.cover(self.drawing(4))
        self.assertEqual(outcome["COUNT"], 6)
        self.assertFalse(outcome.layer().crs().isValid())
        self.assertSides(outcome, 3000, 2000)
        self.assertEqual(outcome.log.count("the drawing says that it is in mm"), 1)
        self.assertEqual(outcome.warnings, "")

    def test_other_units_are_converted_too(self):
        for code, metres in [(1, 0.0254), (2, 0.3048), (5, 0.01), (6, 1), (13, 1e-6),
                             (21, 1200 / 3937)]:
            with self.subTest(code):
                self.assertSides(self.cover(self.drawing(code, side=1)), 3 / metres, 2 / metres)

    def test_plain_numbers_stay_in_the_unit_of_the_drawing(self):
        outcome = self.cover(self.drawing(4), "3000,2000,unlimited", "width,height,count")
        self.assertSides(outcome, 3000, 2000)

    def test_the_unit_is_found_with_windows_line_ends_in_an_archive_and_in_a_loaded_layer(self):
        self.addCleanup(QgsProject.instance().clear)
        path = self.drawing(4, line_end="\r\n")
        with zipfile.ZipFile(self.folder / "roof.zip", "w") as archive:
            archive.write(path, "roof.dxf")
        for source in f"{path}|geometrytype=LineString", f"/vsizip/{archive.filename}/roof.dxf":
            with self.subTest(source):
                layer = QgsProject.instance().addMapLayer(QgsVectorLayer(source, "roof"))
                self.assertSides(self.cover(layer, EACH_FEATURE=True), 3000, 2000)

    def test_messages_name_the_unit(self):
        drawing = self.drawing(4)
        self.assertRefused("6000 x 6000 mm", "tiles", INPUT=drawing, WIDTH=1, FILL_RINGS=True)
        report = self.folder / "report.html"
        run("verify", INPUT=drawing, FILL_RINGS=True, REPORT=report,
            RECTANGLES=layer_of(box(-50, -50, 6050, 6050), crs=""))
        self.assertIn("50 mm", report.read_text(encoding="utf-8"))
        adjusted = run("adjust", INPUT=drawing, FILL_RINGS=True,
                       RECTANGLES=layer_of(box(40, 0, 6040, 6000), crs=""))
        self.assertIn("40 mm", adjusted["REASON"])

    def test_a_proof_is_checked_in_the_same_unit(self):
        drawing, proof = self.drawing(4), self.folder / "proof.txt"
        self.assertEqual(self.cover(drawing, "3,2,5", PROOF=proof)["STATUS"], "impossible")
        checked = run("checkproof", INPUT=drawing, SIZES=self.table("3,2,5", header=METRES),
                      FILL_RINGS=True, PROOF=proof)
        self.assertIs(checked["VALID"], True)

    def test_a_drawing_that_declares_no_unit_has_none(self):
        exported = self.folder / "exported.dxf"
        # Without a CRS, every release of GDAL declares inches, though these are metres.
        land = self.save(layer_of(box(0, 0, 6, 6), crs=""), "land.shp")
        gdal.VectorTranslate(str(exported), str(land))
        for drawing in self.drawing(None, side=6), self.drawing(0, side=6), exported:
            with self.subTest(drawing.name):
                outcome = self.cover(drawing)
                self.assertSides(outcome, 3, 2)
                self.assertIn("does not know the unit", outcome.warnings)

    def test_a_crs_overrules_the_drawing(self):
        drawing = self.drawing(4, side=6)
        outcome = self.cover(drawing, CRS=METRIC)
        self.assertSides(outcome, 3, 2)
        self.assertIn("says that it is in mm, which is not the unit", outcome.warnings)
        self.assertNotIn("not the unit", self.cover(self.drawing(6, side=6), CRS=METRIC).warnings)
        layer = QgsVectorLayer(str(drawing), "roof")
        layer.setCrs(QgsCoordinateReferenceSystem(METRIC))
        self.assertSides(self.cover(layer), 3, 2)
