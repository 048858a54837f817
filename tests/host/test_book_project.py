"""rectcover:book: its layouts in the project, templates, threads and the command line."""
import time

from harness import APPLICATION, Log, box, call, layer_of, new_context, qgis_process, run
from printed_book import BookTest, links_of, pages_of
from qgis.core import (
    QgsLayoutExporter, QgsLayoutItemLabel, QgsLayoutItemMap, QgsPrintLayout,
    QgsProcessingAlgRunnerTask, QgsReadWriteContext)
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QImage

ELL = ("POLYGON((500000 5000000, 504600 5000000, 504600 5001850, 501850 5001850, 501850 5004600,"
       "500000 5004600, 500000 5000000))")


class InProject(BookTest):
    def setUp(self):
        super().setUp()
        self.land = self.project.addMapLayer(layer_of(ELL))
        self.pages = self.project.addMapLayer(self.sheets(self.land, SCALE=10_000, ORIENTATION=3))

    def layout(self, name="Map book"):
        return self.project.layoutManager().layoutByName(name)


class Layouts(InProject):
    def test_the_maps_show_the_visible_layers_but_no_sheets(self):
        self.project.addMapLayer(self.sheets(self.land, SCALE=20_000))
        hidden = self.project.addMapLayer(layer_of(ELL))
        self.project.layerTreeRoot().findLayer(hidden).setItemVisibilityChecked(False)
        for name in "Map book", "Map book 2":
            self.assertEqual(run("book", SHEETS=self.pages, INPUT=self.land)["LAYOUT"], name)
            self.assertEqual(self.layout(name).itemById("Map").layers(), [self.land])

    def test_the_atlas_of_temporary_sheets_prints_the_same_after_saving_and_opening(self):
        self.project.removeMapLayer(self.land)
        for suffix in "qgz", "qgs":
            name = self.book(self.pages, INPUT=layer_of(ELL), LAYOUT_NAME=suffix)["LAYOUT"]
            path = str(self.folder / f"project.{suffix}")
            self.assertTrue(self.project.write(path))
            self.project.clear()
            self.assertTrue(self.project.read(path))
            self.pages = self.layout(name).atlas().coverageLayer()
            target, = self.layout(name).itemById("Map").layers()
            self.assertEqual(next(target.getFeatures()).geometry().area(), 4600**2 - 2750**2)

            own = self.folder / "own.pdf"
            QgsLayoutExporter.exportToPdf(self.layout(name).atlas(), str(own),
                                          QgsLayoutExporter.PdfExportSettings())
            self.assertEqual([page.size for page in pages_of(own)],
                             [page.size for page in pages_of(self.pdf)[1:]])
            for layout, sheet in self.atlas_pages(name):
                self.assertAlmostEqual(layout.itemById("Map").scale(), 10_000, 2)
                self.assertEqual(layout.itemById("Page number").currentText(), str(sheet["page"]))

    def test_a_projection_that_has_no_code_survives_saving(self):
        crs = "PROJ:+proj=stere +lat_0=45.17 +lon_0=3.03 +datum=WGS84 +units=m"
        sheets = self.sheets(self.land, SCALE=10_000, CRS=crs)
        run("book", SHEETS=sheets)
        path = str(self.folder / "project.qgz")
        self.assertTrue(self.project.write(path))
        self.project.clear()
        self.assertTrue(self.project.read(path))
        for (layout, _), sheet in zip(self.atlas_pages(), sheets.getFeatures(), strict=True):
            item = layout.itemById("Map")
            self.assertIn("+lat_0=45.17", item.crs().toProj())
            self.assertLess(item.extent().center().distance(
                sheet.geometry().boundingBox().center()), 0.001)

    def test_items_can_be_dragged_when_all_pages_are_alike(self):
        run("book", SHEETS=self.sheets(self.land, SCALE=10_000))
        for name in "Title", "Page number", "Scale bar", "North arrow", "Locator":
            item = self.layout().itemById(name)
            item.attemptMoveBy(3, 0)
            moved_to = item.pos()
            self.assertEqual({item.pos().x() for _ in self.atlas_pages()}, {moved_to.x()})


class Templates(InProject):
    def saved(self, layout):
        path = self.folder / "page.qpt"
        self.assertTrue(layout.saveAsTemplate(str(path), QgsReadWriteContext()))
        return path

    def plain(self, width, height):
        layout = QgsPrintLayout(self.project)
        layout.initializeDefaults()
        label = QgsLayoutItemLabel(layout)
        label.setText("Sheet [% page %] [% scale_text %]")
        frame = QgsLayoutItemMap(layout)
        frame.setId("Map")
        for item, place in (frame, (30, 30, width, height)), (label, (30, 9, 90, 9)):
            layout.addLayoutItem(item)
            item.attemptSetSceneRect(QRectF(*place))
        return self.saved(layout)

    def test_a_plain_layout_with_a_map_becomes_the_page(self):
        sheets = self.sheets(self.land, SCALE=15_000, FRAME_WIDTH=200, FRAME_HEIGHT=150, ANGLE=10)
        for frame in (200, 150), (240, 160):
            outcome = self.assertPrintsTrue(sheets, self.land, 15_000, TEMPLATE=self.plain(*frame))
            size = self.layout(outcome["LAYOUT"]).itemById("Map").rect()
            self.assertEqual((round(size.width(), 3), round(size.height(), 3)), frame)
            self.assertIn("Sheet 2", pages_of(self.pdf)[2].text)

    def test_the_books_own_page_serves_other_sheets_and_keeps_its_links(self):
        run("book", SHEETS=self.pages)
        self.layout().itemById("Title").setText("My own words")
        other = layer_of(box(400_000, 4_000_000, 411_000, 4_004_000), crs="EPSG:32633")
        sheets = self.sheets(other, SCALE=25_000)
        self.assertPrintsTrue(sheets, other, 25_000, TEMPLATE=self.saved(self.layout()))
        self.assertIn("My own words", pages_of(self.pdf)[1].text)
        self.assertEqual(links_of(self.pdf)[1:], [[(2, 3)], [(1, 2)]])

    def test_a_template_with_too_few_labels_for_the_neighbours_is_a_warning(self):
        sheets = run("number", SCALE=10_000, RECTANGLES=layer_of(
            box(0, 0, 2770, 1900), box(2770, 0, 5540, 1900), box(1000, 1900, 3770, 3800)))
        run("book", SHEETS=sheets.layer())
        self.layout().itemById("Neighbour down 2").setId("Something else")
        outcome = run("book", SHEETS=sheets.layer(), TEMPLATE=self.saved(self.layout()))
        self.assertRegex(outcome.warnings, "^Page 1 lacks .* 'Neighbour down 2'[^\n]*$")

    def test_a_template_that_would_cut_the_sheets_is_refused(self):
        for output in {}, {"PDF": self.pdf}:
            self.assertRefused(r"is 200 × 150 mm, but page 1 needs .* Resize", "book",
                               SHEETS=self.pages, TEMPLATE=self.plain(200, 150), **output)
        self.assertIsNone(self.layout())

    def test_a_file_that_is_no_template_with_a_map_is_refused(self):
        empty = QgsPrintLayout(self.project)
        empty.initializeDefaults()
        path = self.saved(empty)
        self.assertRefused("qpt' has no page with a map", "book", SHEETS=self.pages, TEMPLATE=path)
        for text in "width,height", "<qgis/>":
            path.write_text(text)
            self.assertRefused("qpt' is not a layout", "book", SHEETS=self.pages, TEMPLATE=path)


class TaskLog(Log):
    def reportError(self, line, fatal=False):
        self.lines.append(line)


class InBackground(InProject):
    def start(self):
        self.log, self.context, self.ends = TaskLog(), new_context(), []
        self.task = QgsProcessingAlgRunnerTask(
            APPLICATION.processingRegistry().algorithmById("rectcover:book"),
            {"SHEETS": self.pages, "PDF": str(self.pdf)}, self.context, self.log)
        self.task.executed.connect(lambda succeeded, _: self.ends.append(succeeded))
        APPLICATION.taskManager().addTask(self.task)

    def wait_until(self, condition):
        for _ in range(60_000):
            if condition():
                return
            APPLICATION.processEvents()
            time.sleep(0.001)
        self.fail("the task hangs")

    def test_the_main_thread_gets_back_to_its_events_between_pages(self):
        self.start()
        seen = set()
        self.wait_until(lambda: seen.add(self.log.progress()) or self.ends)
        self.assertEqual(self.ends, [True])
        self.assertEqual(len(pages_of(self.pdf)), 1 + self.pages.featureCount())
        self.assertTrue(any(0 < progress < 100 for progress in seen))
        self.assertIsNotNone(self.layout())

    def test_cancel_leaves_neither_a_file_nor_a_layout(self):
        self.start()
        self.wait_until(self.log.progress)
        self.task.cancel()
        self.wait_until(lambda: self.ends)
        self.assertEqual((self.ends, self.pdf.exists(), self.layout()), ([False], False, None))

    def test_cancel_ends_the_run_even_if_the_main_thread_never_answers(self):
        self.start()
        self.wait_until(lambda: self.log.lines)
        self.task.cancel()
        for _ in range(6000):
            if any("Cancelled" in line for line in self.log.lines):
                break
            time.sleep(0.01)
        else:
            self.fail("the task waits for the main thread")
        self.wait_until(lambda: self.ends)

    def test_closing_the_project_in_mid_book_is_an_error_and_no_crash(self):
        self.pages = self.sheets(self.land, SCALE=4000)
        self.start()
        self.wait_until(self.log.progress)
        self.project.clear()
        self.wait_until(lambda: self.ends)
        self.assertEqual((self.ends, self.pdf.exists()), ([False], False))


class CommandLine(InProject):
    def test_without_a_project_the_book_shows_the_target(self):
        sheets = self.save(self.pages, "sheets.gpkg")
        results = qgis_process("book", SHEETS=sheets, INPUT=self.save(self.land), PDF=self.pdf)
        self.assertEqual(len(pages_of(self.pdf)), 1 + results["COUNT"])
        call(["pdftoppm", "-r", "10", "-f", "2", "-singlefile", "-png", self.pdf, "page"],
             cwd=self.folder)
        page = QImage(str(self.folder / "page.png"))
        self.assertEqual(page.pixelColor(page.width() // 2, page.height() // 2).name(), "#f0e7c8")
