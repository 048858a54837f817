"""rectcover:sheets and rectcover:tiles, and what every cover gets: page fields, styles, report."""
import re
from xml.etree import ElementTree

from harness import METRIC, HostTest, box, layer_of, new_context, run
from osgeo import gdal, osr
from qgis.core import (
    NULL, QgsCoordinateReferenceSystem, QgsGeometry, QgsLayoutItemMap, QgsLayoutSize,
    QgsPrintLayout, QgsProcessingOutputLayerDefinition, QgsProject, QgsRectangle, QgsUnitTypes)

QUICK = {"THREADS": 1, "WORK_LIMIT": 200, "TIME_LIMIT": 100}
FRAME = {"FRAME_WIDTH": 300, "FRAME_HEIGHT": 200, **QUICK}


def land(width, height, **options):
    return layer_of(box(500_000, 1000, 500_000 + width, 1000 + height), **options)


def sides_of(outcome):
    extents = [sheet.geometry().boundingBox() for sheet in outcome.features()]
    return {(round(extent.width(), 4), round(extent.height(), 4)) for extent in extents}


def column(outcome, name):
    return [sheet[name] for sheet in outcome.features()]


class Sheets(HostTest):
    def test_a_frame_at_a_scale_gives_sheets_with_all_that_an_atlas_needs(self):
        book = run("sheets", INPUT=land(6000, 4000), SCALE=10_000, **FRAME)
        self.assertEqual((book["STATUS"], book["OPTIMAL"], book["MAP_SCALE"]),
                         ("covered", True, 10_000))
        self.assertEqual(sides_of(book), {(3000, 2000)})
        names = "page label page_up page_right page_down page_left orient angle scale".split()
        self.assertEqual([[sheet[name] for name in names] for sheet in book.features()], [
            [1, "A1", NULL, 2, 3, NULL, "landscape", 0, 10_000],
            [2, "A2", NULL, NULL, 4, 1, "landscape", 0, 10_000],
            [3, "B1", 1, 4, NULL, NULL, "landscape", 0, 10_000],
            [4, "B2", 2, NULL, NULL, 3, "landscape", 0, 10_000]])
        self.assertEqual(column(book, "fill"), [1] * 4)

    def test_paper_loses_its_margins_and_turns_on_request(self):
        def sides(**options):
            return sides_of(run("sheets", INPUT=land(10, 10), SCALE=1000, **QUICK, **options))
        self.assertEqual(sides(), {(277, 190)})
        self.assertEqual(sides(PAPER=1, PAPER_MARGIN=5, ORIENTATION=1), {(287, 410)})
        self.assertEqual(sides(FRAME_WIDTH=100, FRAME_HEIGHT=150), {(100, 150)})
        self.assertEqual(sides(FRAME_WIDTH=100, FRAME_HEIGHT=150, ORIENTATION=2), {(150, 100)})

    def test_mixed_orientation_saves_a_page_on_a_corner(self):
        corner = layer_of(box(0, 0, 1900, 2900), box(1900, 0, 4800, 1900))
        books = [run("sheets", INPUT=corner, SCALE=10_000, ORIENTATION=way, **FRAME)
                 for way in (1, 2, 3)]
        self.assertEqual([book["COUNT"] for book in books], [3, 3, 2])
        self.assertEqual(column(books[2], "orient"), ["portrait", "landscape"])

    def test_a_scale_holds_in_feet(self):
        book = run("sheets", INPUT=layer_of(box(1e6, 2e5, 1e6 + 9, 2e5 + 9), crs="EPSG:2263"),
                   SCALE=1016, **FRAME)
        (width, _), = sides_of(book)
        self.assertAlmostEqual(width, 1000, delta=0.01)

    def test_pages_give_the_largest_round_scale_and_sheets_of_just_that_size(self):
        for options, scale in ({}, 23_000), ({"ROUNDING": 1}, 25_000), ({"TIDY_ROWS": 1}, 23_000):
            book = run("sheets", INPUT=land(13_560, 9040), PAGES=4, **FRAME, **options)
            self.assertEqual(book["MAP_SCALE"], scale)
            self.assertEqual(column(book, "scale"), [scale] * 4)
            self.assertEqual(column(book, "width"), [0.3 * scale] * 4)
            self.assertEqual(sides_of(book), {(0.3 * scale, 0.2 * scale)})
            self.assertCovers(book.features(), box(500_000, 1000, 513_560, 10_040))
            self.assertLessEqual(book["LOWER_BOUND"], 22_600.001)

    def test_too_few_pages_at_a_scale_are_impossible(self):
        book = run("sheets", INPUT=land(6000, 4000), SCALE=10_000, PAGES=3, **FRAME)
        self.assertEqual((book["STATUS"], book.features()), ("impossible", []))
        self.assertIn("does not fit on 3 pages at 1:10,000; 4 pages would do", book["REASON"])

    def test_a_point_with_a_margin_and_an_overlap_has_a_scale(self):
        book = run("sheets", INPUT=layer_of("POINT(500000 5000000)"), PAGES=4, MARGIN=25,
                   OVERLAP=100, **QUICK)
        self.assertEqual((book["STATUS"], book["MAP_SCALE"]), ("covered", 530))

    def test_an_overlap_on_paper_holds_at_a_given_scale_and_at_one_that_is_found(self):
        target = box(500_000, 1000, 514_000, 10_000)
        for options in {"SCALE": 25_000}, {"PAGES": 4}:
            book = run("sheets", INPUT=layer_of(target), OVERLAP_MM=20, **FRAME, **options)
            self.assertEqual((book["COUNT"], book["MAP_SCALE"]), (4, 25_000))
            inner = book.features()
            for sheet in inner:
                sheet.setGeometry(sheet.geometry().buffer(-250, 1))
            self.assertCovers(inner, target)

    def test_sheets_to_repair_bring_their_scale_orientation_and_paper(self):
        corner = layer_of(box(0, 0, 1800, 2700), box(1800, 0, 4500, 1800))
        for options in ({"ORIENTATION": 1}, {"ORIENTATION": 3}, {"PAPER": 5},
                        {"ORIENTATION": 3, "ANGLE": 70}):
            first = run("sheets", INPUT=corner, SCALE=10_000, **QUICK, **options)
            edited = first.layer()
            edited.dataProvider().deleteFeatures([first.features()[-1].id()]
                                                 if first["COUNT"] > 2 else [])
            again = run("sheets", INPUT=corner, START=edited, **QUICK)
            self.assertEqual((again["STATUS"], again["MAP_SCALE"]), ("covered", 10_000), options)
            self.assertEqual(again["LAYOUT_ANGLE"], options.get("ANGLE", 0))
            self.assertLessEqual(set(zip(column(first, "width"), column(first, "height"))),
                                 set(zip(column(again, "width"), column(again, "height"))))

    def test_the_log_speaks_of_sheets(self):
        book = run("sheets", INPUT=land(6000, 4000), SCALE=10_000, **FRAME)
        self.assertIn("Covered: 4 sheets", book.log)
        self.assertNotIn("rectangle", book.log)

    def test_tidy_rows_share_their_edges(self):
        triangle = "POLYGON((0 0, 20000 0, 7000 9000, 0 0))"
        book = run("sheets", INPUT=layer_of(triangle), SCALE=10_000, TIDY_ROWS=True, **FRAME)
        self.assertCovers(book.features(), triangle)
        rows = {(sheet["label"][0], sheet.geometry().boundingBox().yMaximum())
                for sheet in book.features()}
        self.assertEqual(sorted(letter for letter, _ in rows), list("ABCDE"))

    def test_a_route_is_numbered_from_its_start_and_its_corridor_is_covered(self):
        route = "LINESTRING(20000 0, 20000 15000, 9000 19000, 0 15000, 0 0)"
        book = run("sheets", INPUT=layer_of(route), SCALE=10_000, MARGIN=200, **FRAME)
        line = QgsGeometry.fromWkt(route)
        self.assertCovers(book.features(), line.buffer(199.9, 16))
        along = [line.lineLocatePoint(sheet.geometry().centroid()) for sheet in book.features()]
        self.assertEqual(along, sorted(along))
        self.assertEqual(column(book, "page"), list(range(1, book["COUNT"] + 1)))

    def test_a_layouts_map_gives_the_frame_the_scale_and_the_crs(self):
        project = QgsProject()
        layout = QgsPrintLayout(project)
        layout.setName("Book")
        layout.setUnits(QgsUnitTypes.LayoutInches)
        project.layoutManager().addLayout(layout)
        for name, size in ("Main", QgsLayoutSize(200, 100)), ("Key", QgsLayoutSize(40, 40)):
            item = QgsLayoutItemMap(layout)
            layout.addLayoutItem(item)
            item.setId(name)
            item.attemptResize(size)
            item.setCrs(QgsCoordinateReferenceSystem("EPSG:32632"))
            item.zoomToExtent(QgsRectangle(0, 0, 1000, 500))
        context = new_context()
        context.setProject(project)
        options = {"context": context, "INPUT": land(10, 10), "LAYOUT": "Book", **QUICK}
        book = run("sheets", MAP="Main", **options)
        self.assertEqual((sides_of(book), book["WORKING_CRS"]), ({(1000, 500)}, "EPSG:32632"))
        self.assertEqual(book["MAP_SCALE"], 5000)
        self.assertRefused("one of the map items.*'Key'", "sheets", **options)
        self.assertRefused("two ways", "sheets", FRAME_WIDTH=10, **options)

    def test_what_makes_no_sense_is_refused_with_the_cure(self):
        for pattern, options in [
                (r'Give a "Scale" \(SCALE\), or', {}),
                ("give 25000 for", {"SCALE": 0.00004}),
                ("must both be", {"SCALE": 1000, "FRAME_WIDTH": 100}),
                ("no room on A4", {"SCALE": 1000, "PAPER_MARGIN": 105}),
                ("in degrees", {"SCALE": 1000, "CRS": "EPSG:4326"}),
                ("no print layout 'Nope'", {"SCALE": 1000, "LAYOUT": "Nope"}),
                ("two ways to give the overlap", {"SCALE": 1000, "OVERLAP": 1, "OVERLAP_MM": 1}),
                ("leaves nothing of a map frame", {"PAGES": 2, "OVERLAP_MM": 190}),
                ("leaves nothing of a size of 277 × 190", {"SCALE": 1000, "OVERLAP": 190})]:
            self.assertRefused(pattern, "sheets", INPUT=land(10, 10), **options)


class Tiles(HostTest):
    def raster(self, transform=(499_990.25, 0.5, 0, 1300.75, 0, -0.4), crs=METRIC):
        path = self.folder / f"{len(list(self.folder.iterdir()))}.tif"
        dataset = gdal.GetDriverByName("GTiff").Create(str(path), 900, 800)
        if not transform:
            corners = (0, 0), (900, 0), (0, 800), (900, 800)
            dataset.SetGCPs([gdal.GCP(x, -y, 0, x, y) for x, y in corners],
                            osr.GetUserInputAsWKT(crs))
            return path
        dataset.SetGeoTransform(transform)
        if crs:
            dataset.SetProjection(osr.GetUserInputAsWKT(crs))
        return path

    def test_a_width_alone_gives_squares(self):
        tiles = run("tiles", INPUT=land(30, 20), WIDTH=10, **QUICK)
        self.assertEqual((tiles["COUNT"], sides_of(tiles)), (6, {(10, 10)}))
        self.assertEqual(set(column(tiles, "orient")), {"square"})

    def test_tiles_in_pixels_have_their_corners_on_pixel_corners(self):
        field = "POLYGON((500000 1000, 500233.3 1017.7, 500101.1 1222.2, 500000 1000))"
        tiles = run("tiles", INPUT=layer_of(field), WIDTH=128, HEIGHT=100, RASTER=self.raster(),
                    **QUICK)
        self.assertEqual(sides_of(tiles), {(64, 40)})
        self.assertCovers(tiles.features(), field)
        for tile in tiles.features():
            for corner in tile.geometry().vertices():
                for pixel in (corner.x() - 499_990.25) / 0.5, (1300.75 - corner.y()) / 0.4:
                    self.assertAlmostEqual(pixel, round(pixel), places=6)

    def test_tiles_take_the_rasters_crs(self):
        tiles = run("tiles", INPUT=layer_of("POINT(3 0.01)", crs="EPSG:4326"), WIDTH=16,
                    RASTER=self.raster(crs="EPSG:25831"), **QUICK)
        self.assertEqual((tiles.layer().crs().authid(), tiles["COUNT"]), ("EPSG:25831", 1))

    def test_what_cannot_be_aligned_is_refused(self):
        for pattern, options in [
                ("whole number of pixels", {"WIDTH": 10.5}),
                ("must run along the pixels", {"ANGLE": 10}),
                ('Leave out "Working CRS"', {"CRS": "EPSG:32632"}),
                ("has no CRS", {"RASTER": self.raster(crs=None)}),
                ("Warp it first", {"RASTER": self.raster(transform=None)}),
                ("above 0", {"WIDTH": 0, "RASTER": None})]:
            self.assertRefused(pattern, "tiles", **{
                "INPUT": land(10, 10), "WIDTH": 16, "RASTER": self.raster(), **options})


class EveryCover(HostTest):
    def loaded(self, name, outputs, **parameters):
        """The layers as the desktop shows them after a run."""
        for output in outputs:
            parameters[output] = QgsProcessingOutputLayerDefinition(
                "TEMPORARY_OUTPUT", QgsProject.instance())
        self.outcome = run(name, **parameters)
        context = self.outcome.context
        for output in outputs:
            details = context.layerToLoadOnCompletionDetails(self.outcome[output])
            details.postProcessor().postProcessLayer(self.outcome.layer(output), context, None)
        return [self.outcome.layer(output) for output in outputs]

    def test_sheets_load_see_through_and_numbered_and_gaps_red(self):
        for layer in self.loaded("cover", ["OUTPUT", "PARTIAL"], INPUT=land(9, 9),
                                 SIZES=self.table("5,5,1"), **QUICK):
            self.assertLess(layer.renderer().symbol().color().alpha(), 100)
            self.assertTrue(layer.labelsEnabled())
            self.assertEqual(layer.labeling().settings().fieldName, "page")
        gaps, = self.loaded("verify", ["GAPS"], INPUT=land(9, 9), RECTANGLES=land(5, 5))
        self.assertEqual(gaps.renderer().symbol().color().name(), "#e31a1c")

    def test_a_column_of_the_table_named_like_a_page_field_is_kept_beside_it(self):
        sizes = self.table("5,5,1,spare", header="width,height,count,label")
        sheet, = run("cover", INPUT=land(4, 4), SIZES=sizes, **QUICK).features()
        self.assertEqual(sheet["label"], "A1")
        self.assertIn("spare", sheet.attributes())

    def test_the_report_leaves_out_vertices_that_change_nothing_in_the_picture(self):
        report = self.folder / "report.html"
        dense = QgsGeometry.fromWkt("LINESTRING(0 0, 10 0, 5 0, 5 5)").densifyByCount(1000)
        run("tiles", INPUT=layer_of(dense.asWkt()), WIDTH=10, REPORT=report, **QUICK)
        path, = re.findall('"target line" d="(.*?)"', report.read_text(encoding="utf-8"))
        xs = [int(x) for x in re.findall(r"[ML](\d+)", path)]
        self.assertEqual(len(xs), 4)
        for x, expected in zip(xs, [40, 4040, 2040, 2040]):
            self.assertAlmostEqual(x, expected, delta=5)

    def test_the_report_gives_a_books_own_figures_with_units_and_lists_its_pages(self):
        report = self.folder / "report.html"
        run("sheets", INPUT=land(5800, 1800), SCALE=10_000, FIRST_PAGE=7, REPORT=report, **FRAME)
        html = report.read_text(encoding="utf-8")
        body = ElementTree.fromstring(html[html.index("<body>"):html.index("</html>")])
        figures, pages = ([[cell.text for cell in row] for row in table]
                          for table in body.iter("table"))
        self.assertEqual([name for name, _ in figures], [
            "Status", "Number of sheets", "Scale", "Proved best", "Fewer of them cover",
            "A plain grid takes", "Size on the ground", "Narrowest margin", "Working CRS"])
        self.assertEqual(dict(figures)["Size on the ground"], "3,000 × 2,000 m")
        self.assertEqual([row[:3] + row[4:] for row in pages[1:]], [
            ["7", "A1", "landscape", None, "8", None, None],
            ["8", "A2", "landscape", None, None, None, "7"]])

    def test_the_report_draws_each_target_and_keeps_names_as_text(self):
        farms = layer_of((box(0, 0, 19, 9), "<b>&Co"), (box(50, 0, 59, 9), "Zürich"),
                         (None, "Void"), fields="name:string")
        report = self.folder / "report.html"
        run("tiles", INPUT=farms, WIDTH=10, GROUP_FIELD="name", REPORT=report, **QUICK)
        html = report.read_text(encoding="utf-8")
        body = ElementTree.fromstring(html[html.index("<body>"):html.index("</html>")])
        sections = {section.findtext("h2"): section for section in body.iter("section")}
        self.assertEqual(list(sections), ["All targets", "<b>&Co", "Void", "Zürich"])
        self.assertEqual([text.text for text in sections["<b>&Co"].iter("text")], ["1", "2"])
        self.assertEqual(len(sections["Zürich"].findall("svg/path[@class='sheet']")), 1)
        figures = {name: dict((row[0].text, row[1].text) for row in section.iter("tr"))
                   for name, section in sections.items()}
        self.assertEqual(figures["All targets"]["Number of tiles"], "3")
        self.assertEqual(figures["Void"]["Status"], "error")
